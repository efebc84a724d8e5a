/* v9938_run on regular lines, which are nearly all. Such a line has its four pauses, and no flag, register,
 * input or field changes in it. So the counters' events come at known places, and one span can take in all of
 * them, up to the line latch. */
#include "shortcut_units.h"

#ifndef V9938_PLAIN

enum { NEXT_LATCH = LINE_LATCH + GRID, LINE_SAMPLE = RELOAD + 4 };

static ALWAYS_INLINE bool is_stalled(unsigned clock)
{
    return stalls_before(clock + 1) != stalls_before(clock);
}

/* What must be asked again on each line. */
static ALWAYS_INLINE bool is_line_quiet(const v9938_t *vdp)
{
    return sync_is_line_ordinary(vdp) && status_quiet(vdp) >= (unsigned)NEXT_LATCH - vdp->sequencer.position;
}

/* True if the beam is where its clock says, and the next reload will find the sequencer where it should be.
 */
static bool are_counters_in_step(const v9938_t *vdp)
{
    const unsigned clock = vdp->sync.clock, x = vdp->sync.x;
    return clocks_pauses(vdp) == 4 && x == clock - stalls_before(clock) &&
           vdp->time.stalled == is_stalled(clock) && vdp->sync.adjust == (vdp->reg[18] & 15) &&
           !vdp->sequencer.waiting && vdp->sync.visible_end % VISIBLE_END == 0 &&
           (vdp->sequencer.position + sync_reload_position(vdp) + GRID - x) % GRID == RELOAD - GRID;
}

/* Between two spans, finds out whether the line is regular from here on. */
NEVER_INLINE bool shortcut_find_regular(v9938_t *vdp)
{
    if (!shortcut_bus_is_idle(vdp) || (vdp->events.callback && vdp->command.state != IDLE) ||
        !is_line_quiet(vdp))
        return false;
    const bool follows_inputs = (vdp->in.low & (V9938_IN_HRESET | V9938_IN_VRESET)) ||
                                vdp->sync.hreset_was_low || vdp->sync.vreset_lows;
    if (follows_inputs || (vdp->reg[1] & R1_BLINK_BY_LINE) || address_quiet(vdp) != UNLIMITED ||
        !are_counters_in_step(vdp))
        return false;
    shortcut_prepare(vdp);
    vdp->derived.next_event = 0;
    vdp->derived.span_kind = CALM_SPAN;
    vdp->derived.regular = true;
    return true;
}

static ALWAYS_INLINE void pass_clocks(v9938_t *vdp, unsigned clocks)
{
    vdp->time.clocks += clocks;
    vdp->time.sixth = (uint8_t)((vdp->time.sixth + clocks) % 6);
}

static ALWAYS_INLINE void run_memory(v9938_t *vdp, unsigned positions)
{
    shortcut_fetch(vdp, positions);
    pass_positions(vdp, positions);
}

/* A span that ends before the picture does. */
static ALWAYS_INLINE void run_within_picture(v9938_t *vdp, unsigned clocks)
{
    const unsigned from = vdp->sequencer.position, clock = vdp->sync.clock;
    run_memory(vdp, clocks);
    shortcut_display_run(vdp);
    if (vdp->sprites.any_overlap)
        shortcut_collide(vdp, from, clocks);
    if (vdp->frame)
        shortcut_frame_output_regular(vdp, (int)(from - clock), clock, clock + clocks);
    vdp->sync.x = vdp->sync.clock = (uint16_t)(clock + clocks);
    vdp->time.extra = false;
    pass_clocks(vdp, clocks);
}

static ALWAYS_INLINE void run_beam(v9938_t *vdp, int lead, unsigned clocks)
{
    unsigned clock = vdp->sync.clock, end = clock + clocks;
    vdp->time.stalled = is_stalled(end);
    vdp->time.extra = is_stalled(end - 1);
    if (end >= V9938_LINE_CLOCKS) {
        if (vdp->frame)
            shortcut_frame_output_regular(vdp, lead, clock, V9938_LINE_CLOCKS);
        vdp->sync.clock = V9938_LINE_CLOCKS;
        sync_end_line(vdp);
        clock = 0;
        end -= V9938_LINE_CLOCKS;
    }
    if (vdp->frame)
        shortcut_frame_output_regular(vdp, lead, clock, end);
    vdp->sync.clock = (uint16_t)end;
    vdp->sync.x = (uint16_t)(end - stalls_before(end));
    pass_clocks(vdp, clocks);
}

static ALWAYS_INLINE bool passes(unsigned from, unsigned to, unsigned position)
{
    return from < position && position <= to;
}

/* Any other span, up to the line latch at most. No fetch in it depends on what the counters change. The
 * pixels are not composed if they are `unseen`: no frame gets them, and the next line replaces them. */
static NEVER_INLINE FLATTEN void run_into_flyback(v9938_t *vdp, unsigned clocks, bool unseen)
{
    const unsigned from = vdp->sequencer.position, clock = vdp->sync.clock;
    const int lead = (int)from - vdp->sync.x;
    const unsigned to = from + clocks - (stalls_before(clock + clocks) - stalls_before(clock));
    run_memory(vdp, to - from);
    if (!unseen)
        shortcut_display_catch_up(vdp);
    if (from < PICTURE_END) {
        if (vdp->sprites.any_overlap)
            shortcut_collide(vdp, from, to - from);
        sprite_line_clear(vdp, 256);
    }
    if (vdp->sprites.valid)
        shortcut_draw_sprites(vdp);
    run_beam(vdp, lead, clocks);

    if (passes(from, to, RELOAD))
        sequencer_count_line(vdp);
    if (passes(from, to, LINE_SAMPLE))
        address_sample(vdp);
    if (to == NEXT_LATCH) {
        sequencer_edge(vdp);
        shortcut_display_restart(vdp);
        vdp->derived.next_cycle = NULL;
        vdp->derived.prepared = false;
        shortcut_prepare(vdp);
        vdp->derived.regular = is_line_quiet(vdp);
    }
}

static ALWAYS_INLINE unsigned clocks_to_latch(const v9938_t *vdp)
{
    const unsigned positions = NEXT_LATCH - vdp->sequencer.position, clock = vdp->sync.clock;
    return positions + stalls_before(clock + positions + 4) - stalls_before(clock);
}

/* Plays out the access that begins now, and returns the clocks that it has run for. If it cannot, the line is
 * no longer regular. */
static ALWAYS_INLINE unsigned play_access(v9938_t *vdp, uint64_t clocks)
{
    const unsigned clock = vdp->sync.clock;
    unsigned length = ACCESS_ARRIVES, positions = ACCESS_ARRIVES;
    if (clock + ACCESS_ARRIVES > FIRST_PAUSE) { /* nothing arrives on a stalled clock */
        length += is_stalled(clock + ACCESS_ARRIVES - 1);
        positions = length - (stalls_before(clock + length) - stalls_before(clock));
    }
    const bool in_line = vdp->sequencer.position + length < NEXT_LATCH;
    if (clocks >= length && shortcut_access_ahead(vdp, positions, in_line))
        return 0;
    const unsigned done = clocks >= length && in_line ? shortcut_access_in_steps(vdp, length, positions) : 0;
    vdp->derived.regular &= done > 0;
    return done;
}

/* Runs for as long as the lines are regular, and returns the clocks that are left. */
FLATTEN uint64_t shortcut_run_lines(v9938_t *vdp, uint64_t clocks)
{
    if (vdp->derived.span_kind == NEW_ACCESS)
        clocks -= play_access(vdp, clocks);
    while (clocks > 0 && vdp->derived.regular) {
        if (clocks < GRID && vdp->sequencer.position + clocks < PICTURE_END) {
            run_within_picture(vdp, (unsigned)clocks);
            return 0;
        }
        const unsigned most = clocks_to_latch(vdp);
        const unsigned span = clocks < most ? (unsigned)clocks : most;
        clocks -= span;
        run_into_flyback(vdp, span,
                         !vdp->frame && clocks >= V9938_LINE_CLOCKS && !vdp->events.callback &&
                             !vdp->display.solid_zeros);
    }
    return clocks;
}

#endif
