/* The sync counters: position in the line, line in the field, and the external resets of both. */
#include "units.h"

enum { FIRST_COMPARISON = 81, HALF_LINE = 680, FIELD_TEST = 926, LINE_MASK = 511, EXTERNAL_RESTART = 16 };

/* An interlaced frame is an odd number of lines: its first field ends in mid-line. */
static bool is_first_of_two(const v9938_t *vdp)
{
    return (vdp->reg[9] & R9_IL) && !vdp->sync.field;
}

static bool is_second_of_two(const v9938_t *vdp)
{
    return (vdp->reg[9] & R9_IL) && vdp->sync.field;
}

static unsigned final_line(const v9938_t *vdp)
{
    return is_pal(vdp) ? 312U - is_second_of_two(vdp) : 261U + is_first_of_two(vdp);
}

/* Where the sequencer is set to RELOAD. */
unsigned sync_reload_position(const v9938_t *vdp)
{
    return (unsigned)(RELOAD - GRID - 4 * signed_nibble(vdp->sync.adjust));
}

static bool is_adjust_pending(const v9938_t *vdp)
{
    return vdp->sync.adjust != (vdp->reg[18] & 15) && vdp->sync.x < sync_reload_position(vdp);
}

/* Until this line's reload has come, the counter is compared with R#18 once a dot, a position before the
 * reload would be. If the place for a new value has passed, the reload comes at once. */
static void compare_adjust(v9938_t *vdp)
{
    const int latest = (RELOAD - GRID - (vdp->sync.x + 1)) / 4;
    const int wanted = signed_nibble(vdp->reg[18] & 15);
    vdp->sync.adjust = (wanted < latest ? wanted : latest) & 15;
}

unsigned sync_quiet(const v9938_t *vdp)
{
    const bool hreset = vdp->in.low & V9938_IN_HRESET;
    const bool vreset = vdp->in.low & V9938_IN_VRESET;
    if (hreset != vdp->sync.hreset_was_low || vdp->sync.vreset_lows != (vreset ? 3 : 0))
        return 1;
    const unsigned x = vdp->sync.x;
    unsigned quiet = stop_at(GRID - x, x, sync_reload_position(vdp));
    if (is_adjust_pending(vdp))
        quiet = stop_at(quiet, x, greater(FIRST_COMPARISON, (x + 3) / 4 * 4 + 1));
    if (vdp->reg[9] & R9_IL)
        quiet = stop_at(quiet, x, HALF_LINE);
    return vdp->sync.line > 260 ? stop_at(quiet, x, FIELD_TEST) : quiet;
}

/* True if neither the field nor vertical sync changes in this line or as it ends. */
bool sync_is_line_ordinary(const v9938_t *vdp)
{
    const unsigned line = vdp->sync.line, final = final_line(vdp);
    if (vdp->sync.last_line || vdp->sync.vertical == VSYNC || line >= final)
        return false;
    return !(vdp->reg[9] & R9_IL) || (line > 5 && line < final - 3);
}

static void blank_from_here(v9938_t *vdp, unsigned vertical)
{
    vdp->sync.vertical = (uint8_t)vertical;
    vdp->sync.visible_end = (uint16_t)lesser(vdp->sync.visible_end, vdp->sync.x + 2U);
}

static void pass_half_line(v9938_t *vdp)
{
    const unsigned line = vdp->sync.line;
    if (is_first_of_two(vdp) && (line == final_line(vdp) - 3 || line == final_line(vdp)))
        blank_from_here(vdp, line == final_line(vdp) ? VSYNC : EQUALISING);
    if (is_second_of_two(vdp) && (line == 2 || line == 5))
        blank_from_here(vdp, line == 2 ? EQUALISING : BLANKED_LINE);
}

static void end_field(v9938_t *vdp)
{
    const unsigned lines = vdp->sync.line + 1U;
    vdp->sync.fields++;
    vdp->sync.line = 0;
    picture_end_field(vdp, lines);
}

void sync_end_line(v9938_t *vdp)
{
    const unsigned line = vdp->sync.line;
    frame_end_row(vdp);
    if (vdp->sync.last_line || (vdp->reg[1] & R1_BLINK_BY_LINE))
        blink_tick(vdp);

    if (vdp->sync.last_line)
        vdp->sync.vertical = VSYNC;
    else if (line == 2 || (line == final_line(vdp) - 3 && !is_first_of_two(vdp)))
        vdp->sync.vertical = EQUALISING;
    else if (line == 5)
        vdp->sync.vertical = BLANKED_LINE;
    else if (line == 15)
        vdp->sync.vertical = VISIBLE_LINE;

    if (vdp->sync.last_line)
        end_field(vdp);
    else
        vdp->sync.line = (line + 1) & LINE_MASK;
    vdp->sync.last_line = false;
    vdp->sync.x = vdp->sync.clock = 0;
    vdp->sync.adjust = vdp->reg[18] & 15;
    vdp->sync.visible_end = vdp->sync.vertical == VISIBLE_LINE ? VISIBLE_END : 0;
}

/* A falling edge on line 6 restarts the line; three low samples, 64 positions apart, the field. */
static void obey_external_sync(v9938_t *vdp)
{
    const bool hreset = vdp->in.low & V9938_IN_HRESET;
    const bool vreset = vdp->in.low & V9938_IN_VRESET;
    const bool restarts_line =
        hreset && !vdp->sync.hreset_was_low && vdp->sync.line == 6 && vdp->sync.x != GRID;
    vdp->sync.hreset_was_low = hreset;

    if (vdp->sync.x % 64 == 0) {
        if (vreset && vdp->sync.vreset_lows == 2) {
            blank_from_here(vdp, VSYNC);
            vdp->sync.field = vdp->sync.last_line = false;
            if (vdp->sync.line != 0)
                end_field(vdp);
            else
                picture_restart(vdp);
        }
        vdp->sync.vreset_lows = vreset ? (uint8_t)lesser(vdp->sync.vreset_lows + 1U, 3) : 0;
    }
    if (restarts_line)
        vdp->sync.x = vdp->sync.clock = EXTERNAL_RESTART;
}

void sync_edge(v9938_t *vdp)
{
    const unsigned x = vdp->sync.x;
    if (x % 4 == 1 && x >= FIRST_COMPARISON && is_adjust_pending(vdp))
        compare_adjust(vdp);
    if (x == HALF_LINE)
        pass_half_line(vdp);
    if (x == FIELD_TEST) {
        /* An equality test: a count that has passed its end runs on to 511. */
        const bool is_final = vdp->sync.line == final_line(vdp);
        vdp->sync.last_line = is_final || vdp->sync.line == LINE_MASK;
        vdp->sync.field ^= is_final;
    }
    if (x % 4 == 0)
        obey_external_sync(vdp);
    if (x == GRID)
        sync_end_line(vdp);
}

uint32_t v9938_clocks_to_field_end(const v9938_t *vdp)
{
    const unsigned x = vdp->sync.x;
    const unsigned line = vdp->sync.line;
    const unsigned pauses = clocks_pauses(vdp);
    const unsigned pauses_begun = x < FIRST_PAUSE ? 0 : lesser((x - FIRST_PAUSE) / 4 + 1, pauses);
    const unsigned this_line = GRID - x + pauses - pauses_begun + vdp->time.stalled;
    if (vdp->sync.last_line)
        return this_line;
    const bool in_time = line + (x >= FIELD_TEST) <= final_line(vdp);
    return this_line + ((in_time ? final_line(vdp) : LINE_MASK) - line) * (GRID + pauses);
}
