#include "rig/measure.h"

#include <string.h>

enum { INTERRUPT_LINE = 2, INT_PIN = 16 };

typedef struct {
    const char *name;
    int line;
    unsigned status, bit, value, r0, r1;
} flag_event_t;

static const flag_event_t flag_events[] = {
    {"HR falls", TOP + 1, 2, S2_HR, 0, 0, 0},
    {"HR rises", TOP + 1, 2, S2_HR, S2_HR, 0, 0},
    {"VR falls", TOP - 1, 2, S2_VR, 0, 0, 0},
    {"VR rises", BOTTOM, 2, S2_VR, S2_VR, 0, 0},
    {"F rises", BOTTOM, 0, S0_F, S0_F, 0, 0},
    {"/INT falls for F", BOTTOM, INT_PIN, 0, 0, 0, R1_IE0},
    {"FH rises", TOP + INTERRUPT_LINE, 1, S1_FH, S1_FH, R0_IE1, 0},
    {"/INT falls for FH", TOP + INTERRUPT_LINE, INT_PIN, 0, 0, R0_IE1, 0}};

static void prepare_flag(const flag_event_t *event, v9938_mode_t mode, unsigned adjust)
{
    power_on();
    write_register(18, adjust);
    write_register(19, INTERRUPT_LINE);
    show(mode);
    set_bits(0, event->r0);
    set_bits(1, event->r1);
}

int measure_flag(const char *name, v9938_mode_t mode, unsigned adjust, int near)
{
    const flag_event_t *event = flag_events;
    while (strcmp(event->name, name) != 0)
        if (++event == flag_events + COUNT(flag_events))
            rig_fail(format_string("no flag event is called '%s'", name));
    if (event->status == INT_PIN) {
        prepare_flag(event, mode, adjust);
        return (int)(first_level(OUT_INT_N, 0, 0) - at(event->line, 0));
    }

    /* A read disturbs the flag, so each gets a run to itself. */
    int before = near - 16, after = near + 16;
    while (after - before > 1) {
        int middle = (before + after) / 2;
        prepare_flag(event, mode, adjust);
        if ((status_at(at(event->line, middle), event->status) & event->bit) == event->value)
            after = middle;
        else
            before = middle;
    }
    return after;
}

unsigned command_code(const char *name)
{
    static const char *const names[16] = {"STOP", "",     "",     "",     "POINT", "PSET", "SRCH", "LINE",
                                          "LMMV", "LMMM", "LMCM", "LMMC", "HMMV",  "HMMM", "YMMM", "HMMC"};
    for (unsigned i = 0; i < COUNT(names); i++)
        if (!strcmp(names[i], name))
            return i << 4;
    rig_fail(format_string("no command is called '%s'", name));
}

/* The measuring program's own times, in clocks. It stopped each command from an interrupt. */
enum { FIRST_CPU_WRITE = 660, CPU_WRITE_SPACING = 72, INTERRUPT_TO_STOP = 1650 };
enum { DESTINATION_Y = 256, CPU_ADDRESS = 224 * 256 };

int measure_throughput(const row_t *row, int phase, engine_t engine)
{
    bool pal = row_has(row, "standard", "PAL"), tall = number_in(row, "lines") == 212;
    int top = (tall ? TOP_212 : TOP) + (pal ? 27 : 0), bottom = top + number_in(row, "lines");
    bool display = row_has(row, "window", "display");
    clock_number_t start = display ? at(top + 2, 466) : at(bottom + 1, 776);
    clock_number_t stop = display ? at(bottom + 1, 452) : at((pal ? PAL : NTSC) + top + 2, 142);
    unsigned width = (unsigned)number_in(row, "row_length");

    power_on_with(V9938_RAM_128K, engine);
    write_register(9, (pal ? R9_NT : 0) | (tall ? R9_LN : 0));
    show(V9938_GRAPHIC7);
    clear_bits(1, row_has(row, "setting", "blank") ? R1_BL : 0);
    set_bits(8, row_has(row, "setting", "sprites_off") ? R8_SPD : 0);
    fill(0, 128 * 256, 1);
    set_write_address(CPU_ADDRESS);
    prepare_command((command_t){.dx = 256 - width, .dy = DESTINATION_Y, .nx = width, .ny = 256, .colour = 1});

    write_register_at(start, 46, command_code(text_in(row, "command")));
    if (number_in(row, "cpu_writes"))
        for (clock_number_t clock = start + FIRST_CPU_WRITE + 4 * phase; clock < stop - INTERRUPT_TO_STOP;
             clock += CPU_WRITE_SPACING)
            write_port_at(clock, 0, 0);
    write_register_at(stop, 46, CMD_STOP);
    run_for(SAFE_SPACING);

    int pixels = 0;
    for (unsigned address = DESTINATION_Y * 256; address < 0x20000; address++)
        pixels += peek(address) != 0;
    return pixels;
}
