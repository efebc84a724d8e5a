/* The CPU's strobes. This is the one unit that counts master clocks, not grid positions.
 * It holds two accesses: the one whose strobe is low, and the one on its way to arriving. */
#include "units.h"

/* A script is the strobe that v9938_read or v9938_write makes. */
void cpu_bus_begin_script(v9938_t *vdp, bool writes, unsigned port, uint8_t value)
{
    vdp->bus.scripted = true;
    vdp->bus.script_start = vdp->time.clocks;
    vdp->bus.script_writes = writes;
    vdp->bus.script_port = (uint8_t)port;
    vdp->bus.script_data = value;
}

/* The CPU's pins during `clock`. */
v9938_in_t cpu_bus_pins(const v9938_t *vdp, uint64_t clock)
{
    if (!vdp->bus.scripted)
        return vdp->in;
    const uint8_t strobe = vdp->bus.script_writes ? V9938_IN_CSW : V9938_IN_CSR;
    return (v9938_in_t){.low = clock < vdp->bus.script_start + V9938_STROBE_CLOCKS ? strobe : 0,
                        .mode = vdp->bus.script_port,
                        .cd = vdp->bus.script_data};
}

/* BUSY: from the end of the strobe that asks for VRAM, until just after its slot. */
static bool is_busy(const v9938_t *vdp)
{
    return cpu_port_is_busy(vdp) ||
           (vdp->bus.arrival_at != NEVER &&
            cpu_port_will_request(vdp, vdp->bus.writes, vdp->bus.port, vdp->bus.data));
}

/* True while the chip sees no new strobe. One that has begun is never cut in two. */
bool cpu_bus_holds(const v9938_t *vdp)
{
    return (vdp->reg[25] & R25_WTE) && !vdp->options.ignore_wte && !vdp->bus.strobe && is_busy(vdp);
}

/* True while /WAIT is low. */
bool cpu_bus_waits(const v9938_t *vdp)
{
    return cpu_bus_holds(vdp) && (cpu_bus_pins(vdp, vdp->time.clocks).low & STROBES);
}

/* What a read would return now. */
uint8_t cpu_bus_value(const v9938_t *vdp, unsigned port)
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

/* As a clock begins: a read returns the state from before its first clock ends. */
void cpu_bus_sample(v9938_t *vdp, v9938_in_t pins)
{
    if (!vdp->bus.strobe && (pins.low & STROBES) == V9938_IN_CSR)
        vdp->bus.sampled = cpu_bus_value(vdp, pins.mode & 3U);
}

void cpu_bus_edge(v9938_t *vdp, v9938_in_t pins, bool stepped)
{
    const uint64_t clock = vdp->time.clocks - 1;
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

void cpu_bus_reset(v9938_t *vdp)
{
    vdp->bus.strobe = vdp->bus.clearing_s0 = vdp->bus.clearing_s1 = false;
    vdp->bus.early_at = vdp->bus.arrival_at = NEVER;
    vdp->bus.sampled = 0;
}
