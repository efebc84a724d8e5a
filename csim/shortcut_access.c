/* Short cuts for the access that v9938_read or v9938_write has just begun. They leave out its strobe, and do
 * only what other units can notice. The bus must have been idle. */
#include "shortcut_units.h"

#ifndef V9938_PLAIN

enum { NO_REGISTER = 64 };

/* The register that the access writes. */
static unsigned register_written(const v9938_t *vdp)
{
    if (vdp->bus.script_writes && vdp->bus.script_port == 3)
        return vdp->reg[17] & 0x3fU;
    const bool names_one = vdp->bus.script_port == 1 && vdp->port.second_byte && vdp->bus.script_data >= 0x80;
    return vdp->bus.script_writes && names_one ? vdp->bus.script_data & 0x3fU : NO_REGISTER;
}

/* True if a write to this register concerns only the ports, or a command that has yet to start. */
static bool is_private_register(const v9938_t *vdp, unsigned number)
{
    if (number == 15 || number == 17)
        return true;
    return vdp->port.ready_at == NEVER && (number == 14 || number == NO_REGISTER ||
                                           (number >= SX && number < CMD && vdp->command.state == IDLE));
}

/* True if a read of the status finds no flag to clear, and none can rise meanwhile but at an event. */
static NEVER_INLINE bool finds_no_flag(const v9938_t *vdp)
{
    if (vdp->reg[15] == 1)
        return !vdp->status.fh && !vdp->pointer.fl;
    const bool may_overflow = vdp->sprites.count >= 8 && !vdp->sprites.overflowed && !vdp->sprites.ended;
    return vdp->reg[15] == 0 && vdp->status.s0 <= S0_NUMBER && !may_overflow &&
           shortcut_collision_quiet(vdp) > ACCESS_ARRIVES;
}

/* True if the access may arrive early, because no other unit could tell. A request that it makes still waits
 * for its proper time. */
static ALWAYS_INLINE bool is_private(const v9938_t *vdp, bool foreseen)
{
    const unsigned port = vdp->bus.script_port;
    if (port == 0)
        return vdp->port.ready_at == NEVER;
    if (!vdp->bus.script_writes)
        return vdp->reg[15] == 2 || (foreseen && finds_no_flag(vdp));
    if (port == 2)
        return !vdp->port.second_colour;
    return (port == 1 && !vdp->port.second_byte) || is_private_register(vdp, register_written(vdp));
}

/* Leaves the bus as it will be when the access has arrived. */
static ALWAYS_INLINE void skip_strobe(v9938_t *vdp)
{
    vdp->bus.scripted = false;
    vdp->bus.writes = vdp->bus.strobe_writes = vdp->bus.script_writes;
    vdp->bus.port = vdp->bus.strobe_port = vdp->bus.script_port;
    vdp->bus.data = vdp->bus.strobe_data = vdp->bus.script_data;
    if (!vdp->bus.writes)
        vdp->bus.sampled = vdp->derived.read_value;
    vdp->derived.span_kind = CALM_SPAN;
}

static ALWAYS_INLINE void arrive(v9938_t *vdp, uint64_t now)
{
    cpu_port_arrive(vdp, now, vdp->bus.writes, vdp->bus.port, vdp->bus.data);
}

/* Plays the access out at once, if it can. The caller must then run until it has arrived, which takes so many
 * `positions`, and without a reset. They are `foreseen` if no event of the counters and flags lies in them.
 */
bool shortcut_access_ahead(v9938_t *vdp, unsigned positions, bool foreseen)
{
    if (!is_private(vdp, foreseen) || (vdp->events.callback && (!foreseen || shortcut_bus_may_fault(vdp))))
        return false;
    skip_strobe(vdp);
    if (vdp->bus.port == 0 && vdp->bus.writes) {
        if (vdp->cycle.unfinished &&
            vdp->cycle.owner == V9938_OWNER_CPU) /* it ends before the byte is loaded */
            shortcut_finish_cycle(vdp, vdp->time.now, vdp->time.now + EARLY_CLOCKS);
        cpu_port_load(vdp, vdp->bus.data);
    }
    arrive(vdp, vdp->time.now + positions);
    return true;
}

/* The last request is still waiting. Most often it gets its slot before this byte is loaded. */
static unsigned write_behind_another(v9938_t *vdp)
{
    skip_strobe(vdp);
    shortcut_run_lines(vdp, EARLY_CLOCKS);
    cpu_port_load(vdp, vdp->bus.data);
    if (vdp->port.ready_at == NEVER) {
        arrive(vdp, vdp->time.now + ACCESS_ARRIVES - EARLY_CLOCKS);
        return EARLY_CLOCKS;
    }
    shortcut_run_lines(vdp, ACCESS_ARRIVES - EARLY_CLOCKS);
    arrive(vdp, vdp->time.now);
    return ACCESS_ARRIVES;
}

/* The sprites' flags are cleared by the second clock, and held clear from the first on. */
static unsigned read_sprite_flags(v9938_t *vdp)
{
    skip_strobe(vdp);
    shortcut_run_lines(vdp, 1);
    vdp->bus.clearing_s0 = true;
    const bool clears = vdp->status.s0 > S0_NUMBER;
    shortcut_run_lines(vdp, clears);
    vdp->status.s0 &= S0_NUMBER;
    shortcut_run_lines(vdp, ACCESS_ARRIVES - 1 - clears);
    vdp->bus.clearing_s0 = false;
    arrive(vdp, vdp->time.now);
    return ACCESS_ARRIVES;
}

static unsigned run_to_arrival(v9938_t *vdp, unsigned clocks)
{
    const bool changes_line = register_written(vdp) < SX || vdp->bus.script_port == 2 || vdp->events.callback;
    skip_strobe(vdp);
    shortcut_run_lines(vdp, clocks);
    if (changes_line) {
        shortcut_display_catch_up(vdp);
        vdp->derived.regular = vdp->derived.prepared = false;
    }
    arrive(vdp, vdp->time.now);
    events_end_clock(vdp);
    return clocks;
}

/* Runs a regular line with any other access, which arrives after so many `clocks` and `positions`. Returns
 * the clocks that it has run for, or 0 if it cannot. */
NEVER_INLINE unsigned shortcut_access_in_steps(v9938_t *vdp, unsigned clocks, unsigned positions)
{
    const bool writes = vdp->bus.script_writes;
    const unsigned port = vdp->bus.script_port;
    if (port == 0 && writes)
        return clocks == positions && !vdp->events.callback ? write_behind_another(vdp) : 0;
    if (port != 1 || writes || vdp->reg[15] > 1)
        return run_to_arrival(vdp, clocks);
    return clocks == positions && vdp->reg[15] == 0 && vdp->status.s0 < S0_F ? read_sprite_flags(vdp) : 0;
}

#endif
