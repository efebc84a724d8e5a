/* Short cuts for the CPU's bus: how long it can be left alone, and accesses that are played out at once. */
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
static bool may_report_fault(const v9938_t *vdp)
{
    return vdp->events.callback && (vdp->port.buffer_unstored || vdp->time.now <= vdp->port.free_at);
}

/* The clocks until it does anything that concerns more than the ports and the DRAM bus. */
unsigned shortcut_bus_unnoticed(const v9938_t *vdp)
{
    const bool in_flight = vdp->bus.arrival_at != NEVER;
    if ((vdp->in.low & STROBES) || vdp->bus.clearing_s0 || vdp->bus.clearing_s1 || may_report_fault(vdp))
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

/* True if an access may arrive early, because no other unit could tell. A request that it makes still waits
 * for its proper time. */
static bool is_private(const v9938_t *vdp, bool writes, unsigned port, uint8_t value)
{
    const bool idle = vdp->port.ready_at == NEVER;
    if (port == 0)
        return idle;
    if (!writes)
        return vdp->reg[15] == 2;
    if (port == 1)
        return !vdp->port.second_byte || (value < 0x80 && idle);
    return port == 2 && !vdp->port.second_colour;
}

/* Plays out at once the access that begins now, if it can. The caller must then run ACCESS_ARRIVES clocks
 * that have no stall and no reset. */
bool shortcut_bus_play_ahead(v9938_t *vdp)
{
    const bool writes = vdp->bus.script_writes;
    const uint8_t port = vdp->bus.script_port;
    const uint8_t value = vdp->bus.script_data;
    if (vdp->bus.strobe || vdp->bus.arrival_at != NEVER || !is_private(vdp, writes, port, value))
        return false;
    vdp->bus.scripted = false;
    vdp->bus.writes = vdp->bus.strobe_writes = writes;
    vdp->bus.port = vdp->bus.strobe_port = port;
    vdp->bus.data = vdp->bus.strobe_data = value;
    if (vdp->cycle.unfinished && vdp->cycle.owner == V9938_OWNER_CPU) /* it ends before the byte is loaded */
        shortcut_finish_cycle(vdp, vdp->time.now, vdp->time.now + EARLY_CLOCKS);
    if (!writes)
        vdp->bus.sampled = vdp->derived.read_value;
    else if (port == 0)
        cpu_port_load(vdp, value);
    cpu_port_arrive(vdp, vdp->time.now + ACCESS_ARRIVES, writes, port, value);
    return true;
}

#endif
