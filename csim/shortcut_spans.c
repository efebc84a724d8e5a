/* v9938_run by short cuts: time passes in the spans that shortcut_units.h describes. */
#include "shortcut_kernels.h"

#include <string.h>

#ifndef V9938_PLAIN

static bool is_v9958_unusual(const v9938_t *vdp)
{
    return (vdp->reg[25] & R25_VDS) || cpu_bus_waits(vdp) || (vdp->sequencer.late && (vdp->reg[9] & R9_S0));
}

/* True while the chip does something that no short cut knows of. Then clocks_run takes over. That can only
 * begin with an event, or with a change of the inputs. */
bool shortcut_must_stand_aside(const v9938_t *vdp)
{
    return !vdp->derived.next_event &&
           ((vdp->in.low & V9938_IN_RESET) || vdp->time.reset_due || vdp->time.reset_was_low ||
            vdp->palette.waiting || vdp->palette.loading || !pointer_is_quiet(vdp) ||
            !colour_bus_is_quiet(vdp) || (vdp->cycle.unfinished && vdp->cycle.waveform == BLOCK) ||
            (is_v9958(vdp) && is_v9958_unusual(vdp)));
}

/* The sequencer is no longer where it was heading. */
static void note_jump(v9938_t *vdp)
{
    vdp->derived.next_cycle = NULL;
    vdp->derived.prepared = false;
}

void shortcut_forget(v9938_t *vdp)
{
    vdp->derived.quiet_clocks = vdp->derived.ink_recipe = 0;
    vdp->derived.next_event = vdp->derived.idle_until = vdp->derived.easy_until = vdp->derived.steady_until =
        0;
    vdp->derived.shaped_cycle = NEVER;
    vdp->derived.regular = false;
    vdp->derived.kernels = best_kernels(vdp);
    vdp->derived.span_kind = CALM_SPAN;
    note_jump(vdp);
    shortcut_display_restart(vdp);
}

void shortcut_settle(v9938_t *vdp)
{
    shortcut_display_catch_up(vdp);
}

void shortcut_note_access(v9938_t *vdp, uint8_t value)
{
    if (vdp->derived.span_kind == STALLED_SPAN)
        vdp->derived.quiet_clocks = 0;
    vdp->derived.span_kind = NEW_ACCESS;
    vdp->derived.read_value = value;
    vdp->derived.idle_until = vdp->derived.easy_until = 0;
}

NEVER_INLINE void shortcut_stand_aside(v9938_t *vdp)
{
    shortcut_settle(vdp);
    clocks_run(vdp);
    shortcut_forget(vdp);
    events_end_clock(vdp);
}

/* No strobe is held within a span. */
static void run_bus_edge(v9938_t *vdp, bool stepped)
{
    cpu_bus_edge(vdp, cpu_bus_pins(vdp, vdp->time.clocks - 1), stepped);
}

static NEVER_INLINE void fit_span_to_bus(v9938_t *vdp, unsigned quiet)
{
    cpu_bus_sample(vdp, cpu_bus_pins(vdp, vdp->time.clocks));
    const unsigned bus_quiet = shortcut_bus_quiet(vdp);
    if (bus_quiet < quiet)
        quiet = lesser(quiet, shortcut_bus_unnoticed(vdp));
    vdp->derived.span_kind = bus_quiet < quiet ? BUSY_SPAN : CALM_SPAN;
    vdp->derived.quiet_clocks = quiet;
}

void shortcut_prepare(v9938_t *vdp)
{
    if (!vdp->derived.prepared) {
        shortcut_fetch_prepare(vdp);
        shortcut_display_prepare(vdp);
        vdp->derived.prepared = true;
    }
}

/* Returns the positions until the next event of the counters and flags. */
static unsigned plan_event(v9938_t *vdp)
{
    shortcut_prepare(vdp);
    vdp->derived.next_fetch = 0;
    const unsigned quiet =
        lesser(lesser(sync_quiet(vdp), sequencer_quiet(vdp)), lesser(status_quiet(vdp), address_quiet(vdp)));
    vdp->derived.next_event = vdp->time.now + quiet;
    return quiet;
}

static NEVER_INLINE void plan_span(v9938_t *vdp)
{
    const uint64_t next_event = vdp->derived.next_event;
    unsigned quiet = next_event ? (unsigned)(next_event - vdp->time.now) : plan_event(vdp);
    if (vdp->events.callback)
        quiet = lesser(quiet, shortcut_command_quiet(vdp));

    /* A stall only makes a span cover fewer positions, so a limit in positions holds for clocks too. */
    const unsigned x = vdp->sync.x;
    const bool may_stall =
        vdp->reg[9] & R9_DC ? vdp->in.low & V9938_IN_DLCLK : x >= FIRST_PAUSE - 1 && x <= LAST_PAUSE;
    if (may_stall || vdp->time.stalled) {
        /* Such a span shows its pixels before it composes, so it must not outrun those that are ready. */
        vdp->derived.quiet_clocks = lesser(quiet, PIXEL_DELAY - 2);
        vdp->derived.span_kind = STALLED_SPAN;
        if (!shortcut_bus_is_idle(vdp)) {
            cpu_bus_sample(vdp, cpu_bus_pins(vdp, vdp->time.clocks));
            vdp->derived.quiet_clocks = lesser(vdp->derived.quiet_clocks, shortcut_bus_quiet(vdp));
        }
    } else if (shortcut_bus_is_idle(vdp)) {
        vdp->derived.quiet_clocks = stop_at(quiet, x, FIRST_PAUSE - 1);
        vdp->derived.span_kind = CALM_SPAN;
    } else {
        fit_span_to_bus(vdp, stop_at(quiet, x, FIRST_PAUSE - 1));
    }
}

static ALWAYS_INLINE void have_span(v9938_t *vdp)
{
    if (vdp->derived.quiet_clocks == 0)
        plan_span(vdp);
    else if (vdp->derived.span_kind == NEW_ACCESS)
        fit_span_to_bus(vdp, vdp->derived.quiet_clocks);
}

static ALWAYS_INLINE void run_memory(v9938_t *vdp, unsigned positions)
{
    if (vdp->derived.next_fetch < vdp->time.now + positions) {
        if (positions == 1)
            shortcut_fetch_one(vdp);
        else
            shortcut_fetch(vdp, positions);
    }
    pass_positions(vdp, positions);
    if (positions != 1 && vdp->sprites.valid)
        shortcut_draw_sprites(vdp);
}

static ALWAYS_INLINE void run_picture(v9938_t *vdp, unsigned position, unsigned positions)
{
    shortcut_display_run(vdp);
    if (vdp->sprites.any_overlap)
        shortcut_collide(vdp, position, positions);
}

static ALWAYS_INLINE void move_beam(v9938_t *vdp, unsigned clocks, unsigned positions)
{
    vdp->time.sixth = clocks == 1 ? next_sixth(vdp) : (uint16_t)(vdp->time.sixth + clocks) % 6;
    vdp->sync.clock = (uint16_t)lesser(vdp->sync.clock + clocks, UINT16_MAX);
    vdp->sync.x = (uint16_t)(vdp->sync.x + positions);
}

static ALWAYS_INLINE void run_beam(v9938_t *vdp, unsigned position, unsigned clocks)
{
    if (vdp->frame && clocks == 1)
        frame_output(vdp, position);
    else if (vdp->frame)
        shortcut_frame_output(vdp, position, clocks);
    move_beam(vdp, clocks, clocks);
}

static NEVER_INLINE void run_stalled(v9938_t *vdp, unsigned clocks)
{
    const unsigned position = vdp->sequencer.position;
    unsigned positions = 0;
    if (clocks > 1)
        shortcut_display_catch_up(vdp);
    for (unsigned i = 0; i < clocks; i++) {
        const bool steps = !vdp->time.stalled;
        vdp->time.stalled = clocks_stall_next(vdp);
        vdp->time.extra = !steps;
        if (vdp->frame)
            frame_output(vdp, position + positions);
        move_beam(vdp, 1, steps);
        positions += steps;
    }
    vdp->time.clocks += clocks;
    run_memory(vdp, positions);
    run_picture(vdp, position, positions);
}

/* The memory catches up with the CPU's bus wherever the two meet, and the picture need not. The span's
 * last edge is left to end_span. */
static NEVER_INLINE void run_memory_and_bus(v9938_t *vdp, unsigned clocks)
{
    unsigned behind = 0;
    for (unsigned left = vdp->derived.quiet_clocks; clocks > 0;) {
        const unsigned quiet = shortcut_bus_quiet(vdp);
        const unsigned part = lesser(quiet, clocks);
        vdp->time.clocks += part;
        behind += part;
        clocks -= part;
        left -= part;
        if (part < quiet || left == 0)
            break;
        if (shortcut_bus_meets_memory(vdp)) {
            run_memory(vdp, behind);
            behind = 0;
        }
        run_bus_edge(vdp, true);
    }
    run_memory(vdp, behind);
}

/* The edges of clocks_run, but for those that have nothing to do unless the short cuts stand aside. */
static NEVER_INLINE void end_span(v9938_t *vdp)
{
    const bool stepped = !vdp->time.extra;
    const bool bus_is_idle = shortcut_bus_is_idle(vdp);
    const unsigned position = vdp->sequencer.position;
    if (vdp->time.now < vdp->derived.next_event && bus_is_idle) /* only the kind of span changes */
        return;
    vdp->derived.next_event = vdp->derived.steady_until = 0;
    shortcut_display_catch_up(vdp);
    uint8_t tables[sizeof vdp->tables];
    memcpy(tables, &vdp->tables, sizeof tables);
    if (stepped)
        clocks_raster_edge(vdp);
    const bool may_write_register = vdp->bus.arrival_at != NEVER && vdp->bus.writes && vdp->bus.port != 0;
    if (may_write_register || memcmp(tables, (const uint8_t *)&vdp->tables, sizeof tables) != 0)
        vdp->derived.prepared = false;
    if (vdp->sequencer.position != position)
        note_jump(vdp);
    shortcut_display_restart(vdp);
    if (!bus_is_idle)
        run_bus_edge(vdp, stepped);
}

static ALWAYS_INLINE void run_quietly(v9938_t *vdp, unsigned clocks)
{
    if (vdp->derived.span_kind == STALLED_SPAN) {
        run_stalled(vdp, clocks);
    } else {
        const unsigned position = vdp->sequencer.position;
        const bool busy = vdp->derived.span_kind == BUSY_SPAN;
        if (busy && clocks > 1) {
            run_memory_and_bus(vdp, clocks);
        } else {
            run_memory(vdp, clocks);
            vdp->time.clocks += clocks;
            if (busy && vdp->derived.quiet_clocks > 1)
                run_bus_edge(vdp, true);
        }
        run_picture(vdp, position, clocks);
        run_beam(vdp, position, clocks);
        vdp->time.extra = false;
    }
    vdp->derived.quiet_clocks -= clocks;
    if (vdp->derived.quiet_clocks == 0) {
        end_span(vdp);
        events_end_clock(vdp);
    }
}

/* True if neither a stall nor a reset can come before an access that begins now has arrived. */
static ALWAYS_INLINE bool is_clear_ahead(const v9938_t *vdp)
{
    return !(vdp->in.low | vdp->time.reset_due | vdp->time.stalled | vdp->bus.strobe) &&
           vdp->bus.arrival_at == NEVER &&
           (vdp->sync.x + ACCESS_ARRIVES < FIRST_PAUSE || vdp->sync.x > LAST_PAUSE);
}

static NEVER_INLINE void run_spans(v9938_t *vdp, uint64_t clocks)
{
    vdp->derived.idle_until = vdp->derived.easy_until = vdp->derived.steady_until = 0;
    if (vdp->derived.span_kind == NEW_ACCESS && clocks >= ACCESS_ARRIVES && is_clear_ahead(vdp))
        shortcut_access_ahead(vdp, ACCESS_ARRIVES, false);
    while (clocks > 0) {
        if (vdp->derived.quiet_clocks == 0) {
            if (shortcut_must_stand_aside(vdp)) {
                shortcut_stand_aside(vdp);
                clocks--;
                continue;
            }
            if (shortcut_find_regular(vdp)) {
                clocks = shortcut_run_lines(vdp, clocks);
                continue;
            }
        }
        have_span(vdp);
        if (vdp->derived.span_kind == BUSY_SPAN) /* after the access the line may be regular again */
            vdp->derived.quiet_clocks = lesser(vdp->derived.quiet_clocks, ACCESS_ARRIVES + 1);
        const unsigned span =
            clocks < vdp->derived.quiet_clocks ? (unsigned)clocks : vdp->derived.quiet_clocks;
        run_quietly(vdp, span);
        clocks -= span;
    }
}

void v9938_run(v9938_t *vdp, uint64_t clocks)
{
    if (vdp->derived.regular)
        clocks = shortcut_run_lines(vdp, clocks);
    if (clocks > 0)
        run_spans(vdp, clocks);
}

/* One clock of a span, as v9938_tick needs it. It has made sure that there can be one. */
void shortcut_run_one(v9938_t *vdp)
{
    have_span(vdp);
    run_quietly(vdp, 1);
}

#endif
