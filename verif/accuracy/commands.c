/* The commands' gaps, and the accesses that a logic analyser caught. */
#include "accuracy.h"

#include <limits.h>
#include <string.h>

/* A gap lies before the access with this number, in a command of 2 by 2 units, or a LINE that steps
 * aside after its second pixel. */
static const struct {
    const char *command, *step;
    int access;
} gap_places[] = {{"HMMV", "write>write", 1},
                  {"HMMV", "write>next_row", 2},
                  {"LMMM", "read_source>read_dest", 1},
                  {"LMMM", "read_dest>write", 2},
                  {"LMMM", "write>read_source", 3},
                  {"LMMM", "write>next_row", 6},
                  {NULL, "start", 0},
                  {NULL, "read>write", 1},
                  {NULL, "write>read", 2},
                  {NULL, "write>next_row", 4},
                  {NULL, "write>read_after_minor_step", 4}};

static int access_after_gap(const row_t *row)
{
    for (size_t i = 0; i < COUNT(gap_places); i++)
        if (row_has(row, "step", gap_places[i].step) &&
            (!gap_places[i].command || row_has(row, "command", gap_places[i].command)))
            return gap_places[i].access;
    rig_fail(format_string("no gap is called '%s'", text_in(row, "step")));
}

/* A gap shows as the least distance between two accesses, over every start within a line. The schedule
 * with sprites off has slots at all the distances that this needs. */
static int measure_gap(unsigned code, int access)
{
    command_t command = {.dx = 254, .nx = 2, .ny = 2, .colour = 1};
    if (code == CMD_LINE)
        command = (command_t){.nx = 4, .ny = 1};
    power_on();
    show_setting((setting_t){.mode = V9938_GRAPHIC7, .sprites_off = true});
    grid_t least = INT_MAX;
    for (int dot = 0; dot < GRID / 4; dot++) {
        write_register(46, CMD_STOP);
        prepare_command(command);
        grid_t before = grid(TOP + 3 * dot, 2 + 4 * dot), after = before;
        write_register_at(clock_of(before), 46, code);
        for (int i = 0; i <= access; i++) {
            before = after;
            after = grid_of(next_cycle_of(V9938_OWNER_COMMAND, clock_of(before) + 1).ras);
        }
        grid_t distance = dot_start(after) - next_dot_start(before);
        least = distance < least ? distance : least;
    }
    return (int)least;
}

/* From the last /RAS, or STOP's arrival, to the first clock on which S#2 shows CE clear. */
static int measure_ce_hold(unsigned code)
{
    power_on();
    show_setting((setting_t){.mode = V9938_GRAPHIC7, .blanked = true});
    for (int delay = 0;; delay++) {
        prepare_command((command_t){.dx = 255, .nx = code != CMD_LINE, .ny = 1});
        status(2);
        clock_number_t start = at(line_now() + 1, 302), last = start;
        write_register_at(start, 46, code);
        unsigned s2 = status_at(start + 1 + delay, 2);
        for (cycle_t cycle = next_cycle(start); cycle.ras < start + 600; cycle = next_cycle(cycle.end))
            last = cycle.owner == V9938_OWNER_COMMAND ? cycle.ras : last;
        if (!(s2 & S2_CE) || delay == 600)
            return (int)(start + 1 + delay - last);
    }
}

void compare_gaps(void)
{
    begin_table("Command gaps, in clocks", "command  step                         real chip  ours");
    FOR_EACH_ROW (row, "command-gaps.csv") {
        if (row_has(row, "measured_min", ""))
            continue;
        unsigned code = command_code(text_in(row, "command"));
        int low = number_in(row, "measured_min"), high = number_in(row, "measured_max");
        int ours = row_has(row, "step", "ce_hold") ? measure_ce_hold(code)
                                                   : measure_gap(code, access_after_gap(row));
        int slack = row_has(row, "step", "start"); /* the arrival of R#46 is known to a clock */
        report(ours >= low - slack && ours <= high + slack, "%-8s %-28s %4d-%-4d %5d",
               text_in(row, "command"), text_in(row, "step"), low, high, ours);
    }
}

/* --- Captures --- */

static bool same_capture(const row_t *row, const row_t *first)
{
    return row->heading && row_has(row, "capture", text_in(first, "capture"));
}

static bool is_access(const cycle_t *cycle, const row_t *row, clock_number_t origin)
{
    const column_t *column = &cycle->columns[0];
    bool in_source = !(column->cell & 0x8000); /* the destination is in the second page */
    int per_byte = row_has(row, "command", "LMMM") ? 2 : 1;
    return cycle->ras == origin + at(number_in(row, "line"), number_in(row, "clock")) &&
           row_has(row, "access",
                   column->write ? "write"
                   : in_source   ? "read_source"
                                 : "read_dest") &&
           (int)(column->cell % 128) == number_in(row, "position") / per_byte;
}

/* Nobody recorded when the captured command began. So ours begins `delay` clocks into a line, and is
 * compared from the first access that is like the capture's first. Returns how many then agree. */
static int replay(const row_t *first, int delay)
{
    setting_t setting = {0};
    for (int i = 0; i < SETTINGS; i++)
        if (row_has(first, "schedule", schedule_settings[i].fetches))
            setting = schedule_settings[i];
    int per_byte = row_has(first, "command", "LMMM") ? 2 : 1;
    power_on();
    show_setting(setting);
    prepare_command(
        (command_t){.dy = 256, .nx = (unsigned)(number_in(first, "row_length") * 2 / per_byte), .ny = 200});
    write_register_at(at(TOP, delay), 46, command_code(text_in(first, "command")));

    cycle_t cycle = {.end = now()};
    do
        cycle = next_cycle_of(V9938_OWNER_COMMAND, cycle.end);
    while (!is_access(&cycle, first, cycle.ras / LINE * LINE) && line_now() < TOP + 20);
    clock_number_t origin = cycle.ras / LINE * LINE;
    int same = 0;
    for (const row_t *row = first; same_capture(row, first); row++) {
        same += is_access(&cycle, row, origin);
        cycle = next_cycle_of(V9938_OWNER_COMMAND, cycle.end);
    }
    return same;
}

void compare_captures(void)
{
    begin_table("Captured commands, access by access", "command  schedule    real chip  identical");
    for (const row_t *first = table("captured-commands.csv"); first->heading;) {
        int real = 0, best = 0;
        while (same_capture(first + real, first))
            real++;
        for (int delay = 0; delay < LINE && best < real; delay += 8) {
            int same = replay(first, delay);
            best = same > best ? same : best;
        }
        report(best == real, "%-8s %-11s %9d  %9d", text_in(first, "command"), text_in(first, "schedule"),
               real, best);
        first += real;
    }
}
