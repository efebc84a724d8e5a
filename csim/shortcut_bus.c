/* Short cuts for the CPU's bus: how long it can be left alone. */
#include "shortcut_units.h"

#ifndef V9938_PLAIN

static uint64_t script_end(const v9938_t *vdp)
{
    return vdp->bus.script_start + V9938_STROBE_CLOCKS;
}

bool shortcut_bus_is_idle(const v9938_t *vdp)
{
    return vdp->bus.arrival_at == NEVER && !(vdp->bus.scripted | vdp->bus.strobe | (vdp->in.low & STROBES));
}

static unsigned clocks_through(const v9938_t *vdp, uint64_t last)
{
    const uint64_t clock = vdp->time.clocks;
    return last <= clock ? 1 : last - clock < UNLIMITED ? (unsigned)(last - clock) + 1 : UNLIMITED;
}

/* The clocks until cpu_bus_edge next has anything to do. */
unsigned shortcut_bus_quiet(const v9938_t *vdp)
{
    const v9938_in_t pins = cpu_bus_pins(vdp, vdp->time.clocks);
    const bool low = pins.low & STROBES;
    if (low != vdp->bus.strobe || (low && pins.cd != vdp->bus.strobe_data))
        return 1;
    const uint64_t next = vdp->bus.early_at < vdp->bus.arrival_at ? vdp->bus.early_at : vdp->bus.arrival_at;
    return clocks_through(vdp, vdp->bus.scripted && script_end(vdp) < next ? script_end(vdp) : next);
}

/* Reading S#2 changes nothing, and port 0 nothing but the DRAM bus. Programs do both all the time. */
static bool is_harmless(const v9938_t *vdp, bool writes, unsigned port)
{
    return port == 0 || (!writes && vdp->reg[15] == 2);
}

/* True if the callback may have to hear of a lost access or a spoilt write. */
bool shortcut_bus_may_fault(const v9938_t *vdp)
{
    return vdp->events.callback && (vdp->port.buffer_unstored || vdp->time.now <= vdp->port.free_at);
}

/* The clocks until it does anything that concerns more than the ports and the DRAM bus. */
unsigned shortcut_bus_unnoticed(const v9938_t *vdp)
{
    const bool in_flight = vdp->bus.arrival_at != NEVER;
    if ((vdp->in.low & STROBES) || vdp->bus.clearing_s0 || vdp->bus.clearing_s1 ||
        shortcut_bus_may_fault(vdp))
        return shortcut_bus_quiet(vdp);
    if (!vdp->bus.scripted && !vdp->bus.strobe)
        return in_flight && !is_harmless(vdp, vdp->bus.writes, vdp->bus.port)
                   ? clocks_through(vdp, vdp->bus.arrival_at)
                   : UNLIMITED;
    if (!vdp->bus.scripted || in_flight || (vdp->bus.strobe && vdp->time.clocks == vdp->bus.script_start))
        return shortcut_bus_quiet(vdp);

    const bool writes = vdp->bus.strobe ? vdp->bus.strobe_writes : vdp->bus.script_writes;
    if (is_harmless(vdp, writes, vdp->bus.strobe ? vdp->bus.strobe_port : vdp->bus.script_port))
        return UNLIMITED;
    return writes ? clocks_through(vdp, script_end(vdp) + ARRIVAL_CLOCKS - 1) : shortcut_bus_quiet(vdp);
}

/* True if the coming cpu_bus_edge concerns the DRAM bus. */
bool shortcut_bus_meets_memory(const v9938_t *vdp)
{
    const uint64_t clock = vdp->time.clocks - 1;
    const bool buffer_in_use = vdp->port.ready_at != NEVER || vdp->cycle.unfinished;
    return (clock >= vdp->bus.early_at && buffer_in_use) ||
           (clock >= vdp->bus.arrival_at && vdp->bus.port == 0);
}

#endif
