/* The slots and the fetches of a line, from the DRAM pins. */
#include "accuracy.h"

#include <string.h>

enum { PROBED_LINE = TOP + 2 };

typedef struct {
    int count, length;
    clock_number_t start;
    cycle_t cycles[256];
} line_t;

static const line_t *capture_line(setting_t setting, int length)
{
    static line_t line;
    power_on();
    write_register(9, length == LINE ? 0 : R9_S0);
    show_setting(setting);
    line = (line_t){.length = length, .start = PROBED_LINE * length};
    for (cycle_t cycle = next_cycle(line.start); cycle.ras < line.start + length;
         cycle = next_cycle(cycle.end))
        line.cycles[line.count++] = cycle;
    return &line;
}

static const cycle_t *cycle_for(const line_t *line, const row_t *row)
{
    clock_number_t ras = line->start + number_in(row, line->length == LINE ? "clock" : "clock_1365");
    for (int i = 0; i < line->count; i++)
        if (line->cycles[i].ras == ras)
            return &line->cycles[i];
    return NULL;
}

/* A request that arrives as late as a slot allows gets it, unless it is for commands only. */
static bool cpu_gets(const row_t *row, int line)
{
    grid_t slot = grid(line, number_in(row, "grid"));
    clock_number_t arrival = clock_of(dot_start(slot) - 16);
    write_port_at(arrival, 0, 0);
    return next_cycle_of(V9938_OWNER_CPU, arrival).ras == clock_of(slot);
}

/* Nobody asks for a slot on the captured line, so its slots are the pulses of /RAS without /CAS. */
static void compare_slots_of(setting_t setting)
{
    const line_t *line = capture_line(setting, LINE);
    int real = 0, ours = 0, real_cpu = 0, our_cpu = 0, same = 0;
    for (int i = 0; i < line->count; i++)
        ours += !line->cycles[i].count;
    FOR_EACH_ROW (row, "access-slots.csv") {
        if (!row_has(row, "schedule", setting.slots))
            continue;
        const cycle_t *cycle = cycle_for(line, row);
        bool for_cpu = cpu_gets(row, PROBED_LINE + 2 + real + (number_in(row, "grid") < SCHEDULE_START));
        real++;
        real_cpu += number_in(row, "cpu");
        our_cpu += for_cpu;
        same += cycle && !cycle->count && for_cpu == number_in(row, "cpu");
    }
    report(real && ours == real && same == real, "%-11s %9d %5d  %13d %5d  %9d", setting.fetches, real, ours,
           real_cpu, our_cpu, same);
}

void compare_slots(void)
{
    begin_table("Slots in a line", "schedule    real chip  ours  CPU's on chip  ours  identical");
    for (int i = 0; i < SETTINGS; i++)
        compare_slots_of(schedule_settings[i]);
}

static int columns_of(const row_t *row)
{
    const char *waveform = text_in(row, "waveform");
    if (!strncmp(text_in(row, "access"), "slot", 4))
        return 0;
    return !strncmp(waveform, "burst", 5) ? waveform[5] - '0' : !strcmp(waveform, "block") ? 4 : 1;
}

static void compare_fetches_of(setting_t setting, int length)
{
    const line_t *line = capture_line(setting, length);
    int real = 0, same = 0;
    FOR_EACH_ROW (row, "fetch-schedule.csv") {
        if (!row_has(row, "schedule", setting.fetches))
            continue;
        const cycle_t *cycle = cycle_for(line, row);
        real++;
        same += cycle && cycle->count == columns_of(row);
    }
    report(real && line->count == real && same == real, "%-11s %6d  %9d %5d  %9d", setting.fetches, length,
           real, line->count, same);
}

void compare_fetches(void)
{
    begin_table("Pulses of /RAS in a line; identical ones have the same clock and number of bytes",
                "schedule    clocks  real chip  ours  identical");
    for (int i = 0; i < SETTINGS; i++) {
        compare_fetches_of(schedule_settings[i], LINE);
        compare_fetches_of(schedule_settings[i], 1365);
    }
}

/* Of the captured machine's sprites, only the last eight lay on the captured lines. */
static void show_captured_sprites(void)
{
    enum { ATTRIBUTES = 0xd780, PATTERNS = 0xd800 };
    power_on();
    show(V9938_GRAPHIC1);
    set_bits(1, R1_MAG);
    write_register(5, ATTRIBUTES >> 7 & 0xff);
    write_register(11, ATTRIBUTES >> 15);
    write_register(6, PATTERNS >> 11);
    for (unsigned n = 24; n < 32; n++) {
        const unsigned bytes[] = {64, 16 * (32 - n), 4 * n, n - 16};
        for (unsigned i = 0; i < COUNT(bytes); i++)
            poke(ATTRIBUTES + 4 * n + i, bytes[i]);
    }
}

static unsigned sprite_read(int line, int round, int read)
{
    enum { FIRST_ROUND = 1238, ROUND = 64 };
    cycle_t cycle = next_cycle(clock_of(grid(TOP + line - 1, FIRST_ROUND + ROUND * round)));
    for (; read >= cycle.count; cycle = next_cycle(cycle.end))
        read -= cycle.count;
    return cycle.columns[read].cell;
}

void compare_sprite_reads(void)
{
    int real = 0, same = 0;
    begin_table("Addresses read for sprites in sprite mode 1, dummy reads included", "real chip  identical");
    show_captured_sprites();
    FOR_EACH_ROW (row, "sprite-reads.csv") {
        real++;
        same += sprite_read(number_in(row, "line"), number_in(row, "round"), number_in(row, "read")) ==
                (unsigned)number_in(row, "address");
    }
    report(real && same == real, "%9d  %9d", real, same);
}
