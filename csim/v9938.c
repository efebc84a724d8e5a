/* The passing of time, cut into the spans that units.h describes. */
#include "units.h"
#include "vram.h"

#include <string.h>

enum { FLYBACK_CLOCKS = LINE_LATCH + V9938_LINE_CLOCKS - PICTURE_END };

static void reset(v9938_t *vdp)
{
    registers_reset(vdp);
    cpu_bus_reset(vdp);
    cpu_port_reset(vdp);
    status_reset(vdp);
    palette_reset(vdp);
    command_reset(vdp);
    memset(&vdp->pointer, 0, sizeof vdp->pointer);
}

void v9938_init(v9938_t *vdp, uint8_t vram[V9938_VRAM_BYTES], unsigned ram)
{
    memset(vdp, 0, sizeof *vdp);
    vdp->vram = vram;
    vdp->ram = (uint16_t)ram;
    vdp->time.now =
        GRID + 2; /* long after the last DRAM cycle; dots start at positions that are 2 modulo 4 */
    vdp->sync.vertical = VSYNC;
    vdp->colour_bus.was_vsync = true;
    vdp->sequencer.position = GRID;
    vdp->sequencer.picture_line = 219; /* as if a field of 192 lines had just ended */
    vdp->sequencer.schedule = CHAR1_SCHEDULE;
    vdp->status.vr = true;
    vdp->sprites.y_due = NEVER;
    vdp->bus.script_start = NEVER;
    vdp->cycle.address = DUMMY_ADDRESS;
    vdp->cycle.flags = UNUSED;
    vdp->derived.shaped_cycle = NEVER;
    reset(vdp);
    schedule_seek(vdp);
    display_restart(vdp);
}

void v9938_set_frame(v9938_t *vdp, uint32_t *frame, size_t pitch)
{
    vdp->frame = frame;
    vdp->pitch = pitch;
    vdp->derived.bare_ticks = false;
}

static bool needs_every_clock(const v9938_t *vdp)
{
    return (vdp->in.low & V9938_IN_RESET) || vdp->time.reset_due || vdp->time.reset_was_low ||
           vdp->palette.waiting || vdp->palette.loading || !pointer_is_quiet(vdp) ||
           !colour_bus_is_quiet(vdp);
}

static NEVER_INLINE void fit_span_to_bus(v9938_t *vdp, unsigned quiet)
{
    cpu_bus_sample(vdp);
    const unsigned bus_quiet = cpu_bus_quiet(vdp);
    if (bus_quiet < quiet)
        quiet = lesser(quiet, cpu_bus_unnoticed(vdp));
    vdp->derived.span_kind = bus_quiet < quiet ? BUSY_SPAN : PLAIN_SPAN;
    vdp->derived.quiet_clocks = quiet;
}

/* Returns the positions until the next event of the counters and flags. If every clock is one, `next_event`
 * stays 0. */
static unsigned plan_event(v9938_t *vdp)
{
    const bool every_clock = needs_every_clock(vdp);
    /* The palette is read a position after the pixel is composed, and so sees a write made meanwhile. */
    if ((vdp->palette.waiting || vdp->palette.loading) && vdp->time.now % 2 && !vdp->time.stalled)
        palette_store(vdp);
    if (vdp->derived.inks_stale)
        palette_mix_inks(vdp);
    if (vdp->derived.tables_stale)
        address_prepare(vdp);
    vdp->derived.next_fetch = 0;
    if (every_clock)
        return 1;

    const unsigned quiet =
        lesser(lesser(sync_quiet(vdp), sequencer_quiet(vdp)), lesser(status_quiet(vdp), address_quiet(vdp)));
    vdp->derived.next_event = vdp->time.now + quiet;
    return quiet;
}

static NEVER_INLINE void plan_span(v9938_t *vdp)
{
    const uint64_t next_event = vdp->derived.next_event;
    const unsigned quiet = next_event ? (unsigned)(next_event - vdp->time.now) : plan_event(vdp);

    /* A stall only makes a span cover fewer positions, so a limit in positions holds for clocks too. */
    const unsigned x = vdp->sync.x;
    const bool may_stall =
        vdp->reg[9] & R9_DC ? vdp->in.low & V9938_IN_DLCLK : x >= FIRST_PAUSE - 1 && x <= LAST_PAUSE;
    if (may_stall || vdp->time.stalled) {
        /* Such a span shows its pixels before it composes, so it must not outrun those that are ready. */
        vdp->derived.quiet_clocks = lesser(quiet, PIXEL_DELAY - 2);
        vdp->derived.span_kind = STALLED_SPAN;
        if (!cpu_bus_is_idle(vdp)) {
            cpu_bus_sample(vdp);
            vdp->derived.quiet_clocks = lesser(vdp->derived.quiet_clocks, cpu_bus_quiet(vdp));
        }
    } else if (cpu_bus_is_idle(vdp)) {
        vdp->derived.quiet_clocks = stop_at(quiet, x, FIRST_PAUSE - 1);
        vdp->derived.span_kind = PLAIN_SPAN;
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

static bool stalls_next(const v9938_t *vdp, unsigned x)
{
    const bool stalled = vdp->time.stalled;
    /* A leader's /DLCLK is high in the second position of a dot unless it has paused. */
    if (vdp->reg[9] & R9_DC)
        return (vdp->in.low & (V9938_IN_DLCLK | V9938_IN_RESET)) == V9938_IN_DLCLK && (stalled || x % 4 == 3);
    const unsigned last = vdp->reg[9] & (R9_S1 | R9_S0) ? FIRST_PAUSE : LAST_PAUSE;
    return !stalled && x % 4 == 1 && x >= FIRST_PAUSE - 1 && x < last;
}

static ALWAYS_INLINE void run_memory(v9938_t *vdp, unsigned positions)
{
    if (vdp->derived.next_fetch < vdp->time.now + positions) {
        if (positions == 1)
            fetch_run_one(vdp);
        else
            fetch_run(vdp, positions);
    }
    pass_positions(vdp, positions);
}

static ALWAYS_INLINE void run_picture(v9938_t *vdp, unsigned position, unsigned positions)
{
    display_run(vdp);
    if (vdp->sprites.any_overlap)
        sprite_line_collide(vdp, position, positions);
}

static ALWAYS_INLINE void move_beam(v9938_t *vdp, unsigned clocks, unsigned positions)
{
    vdp->time.sixth = clocks == 1 ? next_sixth(vdp) : (uint8_t)((vdp->time.sixth + clocks) % 6);
    vdp->sync.clock = (uint16_t)lesser(vdp->sync.clock + clocks, UINT16_MAX);
    vdp->sync.x = (uint16_t)(vdp->sync.x + positions);
}

static ALWAYS_INLINE void run_beam(v9938_t *vdp, unsigned position, unsigned clocks)
{
    if (vdp->frame && clocks == 1)
        frame_output_one(vdp, position);
    else if (vdp->frame)
        frame_output(vdp, position, clocks);
    move_beam(vdp, clocks, clocks);
}

static ALWAYS_INLINE void run_beam_through_pauses(v9938_t *vdp, unsigned position)
{
    if (vdp->frame)
        frame_output_pauses(vdp, position);
    move_beam(vdp, PAUSE_CLOCKS, PAUSE_POSITIONS);
}

/* True if these clocks are just those of a line's four pauses. */
static bool are_the_usual_pauses(const v9938_t *vdp, unsigned clocks)
{
    return clocks == PAUSE_CLOCKS && vdp->sync.x == FIRST_PAUSE - 1 && vdp->sync.clock == FIRST_PAUSE - 1 &&
           !vdp->time.stalled && has_four_pauses(vdp);
}

static NEVER_INLINE void run_stalled(v9938_t *vdp, unsigned clocks)
{
    const unsigned position = vdp->sequencer.position;
    unsigned positions = 0;
    if (clocks > 1)
        display_catch_up(vdp);
    if (are_the_usual_pauses(vdp, clocks)) {
        run_beam_through_pauses(vdp, position);
        positions = PAUSE_POSITIONS;
        vdp->time.extra = false;
    } else {
        for (unsigned i = 0; i < clocks; i++) {
            const bool steps = !vdp->time.stalled;
            vdp->time.stalled = stalls_next(vdp, vdp->sync.x);
            vdp->time.extra = !steps;
            if (vdp->frame)
                frame_output_one(vdp, position + positions);
            move_beam(vdp, 1, steps);
            positions += steps;
        }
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
        const unsigned quiet = cpu_bus_quiet(vdp);
        const unsigned part = lesser(quiet, clocks);
        vdp->time.clocks += part;
        behind += part;
        clocks -= part;
        left -= part;
        if (part < quiet || left == 0)
            break;
        if (cpu_bus_meets_memory(vdp)) {
            run_memory(vdp, behind);
            behind = 0;
        }
        cpu_bus_edge(vdp, true);
    }
    run_memory(vdp, behind);
}

static void reset_edge(v9938_t *vdp, bool stepped)
{
    const bool reset_low = vdp->in.low & V9938_IN_RESET;
    if (vdp->time.reset_due && stepped)
        reset(vdp);
    if (reset_low && !vdp->time.reset_was_low)
        vdp->time.sixth = 0;
    vdp->time.reset_due = reset_low || (vdp->time.reset_due && !stepped);
    vdp->time.reset_was_low = reset_low;
}

/* Each unit sees the state from before the edge, which gives this order. */
static NEVER_INLINE void end_span(v9938_t *vdp)
{
    const bool stepped = !vdp->time.extra;
    const bool bus_is_idle = cpu_bus_is_idle(vdp);
    const bool every_clock = vdp->derived.next_event == 0;
    if (vdp->time.now < vdp->derived.next_event && bus_is_idle) /* only the kind of span changes */
        return;
    vdp->derived.next_event = vdp->derived.steady_until = 0;
    display_catch_up(vdp);
    if (stepped) {
        if (every_clock && dot_ended(vdp)) {
            pointer_edge(vdp);
            colour_bus_edge(vdp);
        }
        status_edge(vdp);
        address_edge(vdp);
        sequencer_edge(vdp);
        sync_edge(vdp);
    }
    display_restart(vdp);
    if (!bus_is_idle)
        cpu_bus_edge(vdp, stepped);
    if (every_clock)
        reset_edge(vdp, stepped);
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
                cpu_bus_edge(vdp, true);
        }
        run_picture(vdp, position, clocks);
        run_beam(vdp, position, clocks);
        vdp->time.extra = false;
    }
    vdp->derived.quiet_clocks -= clocks;
    if (vdp->derived.quiet_clocks == 0)
        end_span(vdp);
}

/* True if, from the picture's end to the line latch, nothing will happen but what happens on every line. */
static bool is_flyback_plain(const v9938_t *vdp)
{
    return vdp->derived.span_kind == PLAIN_SPAN &&
           vdp->derived.next_event >= vdp->time.now + GRID - vdp->sync.x && cpu_bus_is_idle(vdp) &&
           sync_is_regular(vdp);
}

/* The six spans from the picture's end to the line latch, as one. No fetch in them depends on what they
 * change. */
static NEVER_INLINE void run_flyback(v9938_t *vdp)
{
    enum { AFTER_PAUSES = FIRST_PAUSE - 1 + PAUSE_POSITIONS };
    const int lead = PICTURE_END - vdp->sync.x; /* of the sequencer over the beam */
    run_memory(vdp, LINE_LATCH + GRID - PICTURE_END);
    display_catch_up(vdp);

    run_beam(vdp, PICTURE_END, FIRST_PAUSE - 1 - vdp->sync.x);
    run_beam_through_pauses(vdp, (unsigned)(FIRST_PAUSE - 1 + lead));
    run_beam(vdp, (unsigned)(AFTER_PAUSES + lead), GRID - AFTER_PAUSES);
    sync_edge(vdp);
    run_beam(vdp, (unsigned)(GRID + lead), (unsigned)(LINE_LATCH - lead));
    vdp->time.clocks += FLYBACK_CLOCKS;
    vdp->time.extra = false;

    sequencer_count_line(vdp);
    address_sample(vdp);
    sequencer_edge(vdp);
    display_restart(vdp);
    vdp->derived.next_event = vdp->derived.quiet_clocks = 0;
}

/* True if neither a stall nor a reset can come before an access that begins now has arrived. */
static ALWAYS_INLINE bool is_clear_ahead(const v9938_t *vdp)
{
    return !(vdp->in.low | vdp->time.reset_due | vdp->time.stalled) &&
           (vdp->sync.x + ACCESS_ARRIVES < FIRST_PAUSE || vdp->sync.x > LAST_PAUSE);
}

void v9938_run(v9938_t *vdp, uint64_t clocks)
{
    vdp->derived.idle_until = vdp->derived.easy_until = vdp->derived.steady_until = 0;
    if (vdp->derived.span_kind == NEW_ACCESS && clocks >= ACCESS_ARRIVES && is_clear_ahead(vdp) &&
        cpu_bus_play_ahead(vdp))
        vdp->derived.span_kind = PLAIN_SPAN;
    while (clocks > 0) {
        have_span(vdp);
        if (clocks >= FLYBACK_CLOCKS && vdp->sequencer.position == PICTURE_END && is_flyback_plain(vdp)) {
            run_flyback(vdp);
            clocks -= FLYBACK_CLOCKS;
            continue;
        }
        unsigned span = clocks < vdp->derived.quiet_clocks ? (unsigned)clocks : vdp->derived.quiet_clocks;
        if (clocks > FLYBACK_CLOCKS) /* then the flyback may be run as one */
            span = stop_at(span, vdp->sequencer.position, PICTURE_END);
        run_quietly(vdp, span);
        clocks -= span;
    }
}

/* One clock of a span, as v9938_tick needs it. */
void span_run_one(v9938_t *vdp)
{
    have_span(vdp);
    run_quietly(vdp, 1);
}
