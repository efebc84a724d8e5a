/* v9938_tick by short cuts. It takes the spans one clock at a time, and most clocks need only a part of what
 * a span does. */
#include "shortcut_units.h"

#include <string.h>

#ifndef V9938_PLAIN

/* How many of the next clocks are easy: they end no span, and change no steady pin. */
static unsigned count_easy_clocks(v9938_t *vdp)
{
    if (vdp->derived.quiet_clocks <= 1 || vdp->derived.span_kind == STALLED_SPAN)
        return 0;
    unsigned clocks = lesser(vdp->derived.quiet_clocks - 1, UINT16_MAX - vdp->sync.clock);
    if (vdp->derived.span_kind == BUSY_SPAN)
        clocks = lesser(clocks, shortcut_bus_quiet(vdp) - 1);
    if (vdp->sprites.any_overlap || vdp->sprites.valid)
        clocks = lesser(clocks, shortcut_collision_quiet(vdp));
    shortcut_pins_prepare(vdp);
    return lesser(clocks, (unsigned)(vdp->derived.steady_until - vdp->time.now));
}

/* An easy clock is idle if neither the DRAM bus nor the display has anything to do. */
static ALWAYS_INLINE void count_idle_clocks(v9938_t *vdp)
{
    const uint64_t composes = vdp->time.now + shortcut_display_quiet(vdp) - 1;
    const uint64_t work = vdp->derived.next_fetch < composes ? vdp->derived.next_fetch : composes;
    vdp->derived.idle_until = work < vdp->derived.easy_until ? work : vdp->derived.easy_until;
}

static NEVER_INLINE v9938_out_t tick_plainly(v9938_t *vdp)
{
    shortcut_settle(vdp);
    const v9938_out_t out = pins_now(vdp);
    shortcut_stand_aside(vdp);
    return out;
}

static NEVER_INLINE FLATTEN v9938_out_t tick_fully(v9938_t *vdp, v9938_in_t in)
{
    vdp->derived.regular = false;
    if (memcmp(&in, &vdp->in, sizeof in) != 0) {
        vdp->in = in;
        vdp->derived.next_event = vdp->derived.quiet_clocks = 0;
    }
    if (shortcut_must_stand_aside(vdp))
        return tick_plainly(vdp);
    shortcut_pins_prepare(vdp);
    const v9938_out_t out = shortcut_pins(vdp, vdp->time.extra, false);
    shortcut_run_one(vdp);
    if (vdp->derived.span_kind == BUSY_SPAN)
        shortcut_settle_cpu_data(vdp);
    vdp->derived.easy_until = vdp->time.now + count_easy_clocks(vdp);
    vdp->derived.bare_ticks = vdp->derived.ordinary_pins && !vdp->frame;
    count_idle_clocks(vdp);
    return out;
}

static ALWAYS_INLINE void pass_easy_clock(v9938_t *vdp, bool bare)
{
    if (!bare && vdp->frame)
        frame_output(vdp, vdp->sequencer.position);
    vdp->time.sixth = next_sixth(vdp);
    vdp->sync.clock++;
    vdp->sync.x++;
    vdp->time.clocks++;
    vdp->derived.quiet_clocks--;
    pass_positions(vdp, 1);
}

/* What shortcut_run_one comes to on an easy clock. */
static NEVER_INLINE FLATTEN v9938_out_t tick_easily(v9938_t *vdp)
{
    const v9938_out_t out = shortcut_pins(vdp, false, false);
    if (vdp->derived.next_fetch <= vdp->time.now) {
        shortcut_fetch_one(vdp);
        shortcut_shape_cycle(vdp);
    }
    pass_easy_clock(vdp, false);
    shortcut_display_run(vdp);
    count_idle_clocks(vdp);
    return out;
}

static NEVER_INLINE FLATTEN v9938_out_t tick_idly(v9938_t *vdp)
{
    const v9938_out_t out = shortcut_pins(vdp, false, false);
    pass_easy_clock(vdp, false);
    return out;
}

/* A bare, idle clock stays here, where it needs no stack. */
FLATTEN v9938_out_t v9938_tick(v9938_t *vdp, v9938_in_t in)
{
    if (memcmp(&in, &vdp->in, sizeof in) != 0)
        return tick_fully(vdp, in);
    if (vdp->time.now >= vdp->derived.idle_until)
        return vdp->time.now < vdp->derived.easy_until ? tick_easily(vdp) : tick_fully(vdp, in);
    if (!vdp->derived.bare_ticks)
        return tick_idly(vdp);
    const v9938_out_t out = shortcut_pins(vdp, false, true);
    pass_easy_clock(vdp, true);
    return out;
}

void shortcut_note_frame(v9938_t *vdp)
{
    vdp->derived.bare_ticks = false;
}

#endif
