/* The CPU's strobes. This is the one unit that counts master clocks, not grid positions.
 * It holds two accesses: the one whose strobe is low, and the one on its way to arriving. */
#include "units.h"
#include "vram.h"

enum {
    ARRIVAL_CLOCKS = ACCESS_ARRIVES - V9938_STROBE_CLOCKS, /* from the end of the strobe */
    EARLY_CLOCKS = 7, /* from its start, until port 0 has a write's byte */
    STROBES = V9938_IN_CSR | V9938_IN_CSW,
};

static uint64_t script_end(const v9938_t *vdp)
{
    return vdp->bus.script_start + V9938_STROBE_CLOCKS;
}

/* The CPU's pins during `clock`. */
static v9938_in_t cpu_pins(const v9938_t *vdp, uint64_t clock)
{
    if (!vdp->bus.scripted)
        return vdp->in;
    const uint8_t strobe = vdp->bus.script_writes ? V9938_IN_CSW : V9938_IN_CSR;
    return (v9938_in_t){.low = clock < script_end(vdp) ? strobe : 0,
                        .mode = vdp->bus.script_port,
                        .cd = vdp->bus.script_data};
}

static uint8_t port_value(const v9938_t *vdp, unsigned port)
{
    return port == 0 ? vdp->port.buffer : port == 1 ? v9938_peek_status(vdp, vdp->reg[15]) : 0xff;
}

static bool clears(const v9938_t *vdp, v9938_in_t pins, unsigned status)
{
    return !(pins.low & V9938_IN_CSW) && (pins.mode & 3) == 1 && vdp->reg[15] == status;
}

static void begin_strobe(v9938_t *vdp, v9938_in_t pins, uint64_t clock)
{
    vdp->bus.strobe = true;
    vdp->bus.strobe_writes = pins.low & V9938_IN_CSW;
    vdp->bus.strobe_port = pins.mode & 3;
    if (vdp->bus.strobe_writes && vdp->bus.strobe_port == 0)
        vdp->bus.early_at = clock + EARLY_CLOCKS - 1;
}

static void end_strobe(v9938_t *vdp, uint64_t clock)
{
    vdp->bus.strobe = false;
    if (vdp->bus.early_at != NEVER && vdp->bus.early_at > clock)
        vdp->bus.early_at = clock + 1;
    /* This replaces an access that has not arrived, which takes strobes beyond the chip's limits. */
    vdp->bus.arrival_at = clock + ARRIVAL_CLOCKS - 1;
    vdp->bus.writes = vdp->bus.strobe_writes;
    vdp->bus.port = vdp->bus.strobe_port;
    vdp->bus.data = vdp->bus.strobe_data;
}

bool cpu_bus_is_idle(const v9938_t *vdp)
{
    return vdp->bus.arrival_at == NEVER && !(vdp->bus.scripted | vdp->bus.strobe | (vdp->in.low & STROBES));
}

/* Before a span: a read returns the state from before its first clock ends. */
void cpu_bus_sample(v9938_t *vdp)
{
    const v9938_in_t pins = cpu_pins(vdp, vdp->time.clocks);
    if (!vdp->bus.strobe && (pins.low & STROBES) == V9938_IN_CSR)
        vdp->bus.sampled = port_value(vdp, pins.mode & 3U);
}

static unsigned clocks_through(const v9938_t *vdp, uint64_t last)
{
    const uint64_t clock = vdp->time.clocks;
    return last <= clock ? 1 : last - clock < UNLIMITED ? (unsigned)(last - clock) + 1 : UNLIMITED;
}

/* The clocks until cpu_bus_edge next has anything to do. */
unsigned cpu_bus_quiet(const v9938_t *vdp)
{
    const v9938_in_t pins = cpu_pins(vdp, vdp->time.clocks);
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

/* The clocks until it does anything that concerns more than the ports and the DRAM bus. */
unsigned cpu_bus_unnoticed(const v9938_t *vdp)
{
    const bool in_flight = vdp->bus.arrival_at != NEVER;
    if ((vdp->in.low & STROBES) || vdp->bus.clearing_s0 || vdp->bus.clearing_s1)
        return cpu_bus_quiet(vdp);
    if (!vdp->bus.scripted && !vdp->bus.strobe)
        return in_flight && !is_harmless(vdp, vdp->bus.writes, vdp->bus.port)
                   ? clocks_through(vdp, vdp->bus.arrival_at)
                   : UNLIMITED;
    if (!vdp->bus.scripted || in_flight || (vdp->bus.strobe && vdp->time.clocks == vdp->bus.script_start))
        return cpu_bus_quiet(vdp);

    const bool writes = vdp->bus.strobe ? vdp->bus.strobe_writes : vdp->bus.script_writes;
    if (is_harmless(vdp, writes, vdp->bus.strobe ? vdp->bus.strobe_port : vdp->bus.script_port))
        return UNLIMITED;
    return writes ? clocks_through(vdp, script_end(vdp) + ARRIVAL_CLOCKS - 1) : cpu_bus_quiet(vdp);
}

/* True if the coming cpu_bus_edge concerns the DRAM bus. */
bool cpu_bus_meets_memory(const v9938_t *vdp)
{
    const uint64_t clock = vdp->time.clocks - 1;
    const bool buffer_in_use = vdp->port.ready_at != NEVER || vdp->cycle.unfinished;
    return (clock >= vdp->bus.early_at && buffer_in_use) ||
           (clock >= vdp->bus.arrival_at && vdp->bus.port == 0);
}

void cpu_bus_edge(v9938_t *vdp, bool stepped)
{
    const uint64_t clock = vdp->time.clocks - 1;
    const v9938_in_t pins = cpu_pins(vdp, clock);
    const bool low = pins.low & STROBES;
    const bool begins = low && !vdp->bus.strobe;
    const bool clears_s0 = begins && clears(vdp, pins, 0);
    const bool clears_s1 = begins && clears(vdp, pins, 1);

    if (stepped && clock >= vdp->bus.early_at) {
        vdp->bus.early_at = NEVER;
        cpu_port_load(vdp, vdp->bus.strobe_data);
    }
    if (stepped && clock >= vdp->bus.arrival_at) {
        vdp->bus.arrival_at = NEVER;
        cpu_port_arrive(vdp, vdp->time.now, vdp->bus.writes, vdp->bus.port, vdp->bus.data);
        if (!vdp->bus.strobe)
            vdp->bus.clearing_s0 = vdp->bus.clearing_s1 = false;
    }

    if (begins) {
        begin_strobe(vdp, pins, clock);
        vdp->bus.clearing_s0 = clears_s0;
        vdp->bus.clearing_s1 = clears_s1;
    }
    if (low)
        vdp->bus.strobe_data = pins.cd;
    else if (vdp->bus.strobe)
        end_strobe(vdp, clock);
    if (!low)
        vdp->bus.scripted = false;
}

/* Plays out at once the access that begins now, if it can. The caller must then run ACCESS_ARRIVES clocks
 * that have no stall and no reset. */
bool cpu_bus_play_ahead(v9938_t *vdp)
{
    const bool writes = vdp->bus.script_writes;
    const uint8_t port = vdp->bus.script_port;
    const uint8_t value = vdp->bus.script_data;
    if (vdp->bus.strobe || vdp->bus.arrival_at != NEVER || !cpu_port_is_private(vdp, writes, port, value))
        return false;
    vdp->bus.scripted = false;
    vdp->bus.writes = vdp->bus.strobe_writes = writes;
    vdp->bus.port = vdp->bus.strobe_port = port;
    vdp->bus.data = vdp->bus.strobe_data = value;
    if (vdp->cycle.unfinished && vdp->cycle.owner == V9938_OWNER_CPU) /* it ends before the byte is loaded */
        vram_finish(vdp, vdp->time.now, vdp->time.now + EARLY_CLOCKS);
    if (!writes)
        vdp->bus.sampled = vdp->derived.read_value;
    else if (port == 0)
        cpu_port_load(vdp, value);
    cpu_port_arrive(vdp, vdp->time.now + ACCESS_ARRIVES, writes, port, value);
    return true;
}

void cpu_bus_reset(v9938_t *vdp)
{
    vdp->bus.strobe = vdp->bus.clearing_s0 = vdp->bus.clearing_s1 = false;
    vdp->bus.early_at = vdp->bus.arrival_at = NEVER;
    vdp->bus.sampled = 0;
}

static void begin_script(v9938_t *vdp, bool writes, unsigned port, uint8_t value)
{
    const uint64_t since_last = vdp->time.clocks - vdp->bus.script_start;
    if (vdp->bus.script_start != NEVER && since_last < V9938_ACCESS_CLOCKS)
        v9938_run(vdp, V9938_ACCESS_CLOCKS - since_last);
    vdp->in.low &= (uint8_t)~STROBES;
    vdp->bus.scripted = true;
    vdp->bus.script_start = vdp->time.clocks;
    vdp->bus.script_writes = writes;
    vdp->bus.script_port = port & 3;
    vdp->bus.script_data = value;
    if (vdp->derived.span_kind == STALLED_SPAN)
        vdp->derived.quiet_clocks = 0;
    vdp->derived.span_kind = NEW_ACCESS;
    vdp->derived.idle_until = vdp->derived.easy_until = 0;
}

void v9938_write(v9938_t *vdp, unsigned port, uint8_t value)
{
    begin_script(vdp, true, port, value);
}

uint8_t v9938_read(v9938_t *vdp, unsigned port)
{
    begin_script(vdp, false, port, 0);
    vdp->derived.read_value = port_value(vdp, port & 3);
    return vdp->derived.read_value;
}
