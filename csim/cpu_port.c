/* What the four ports do as an access arrives, and the CPU's request for a VRAM slot. */
#include "units.h"

enum {
    ADDRESS_MASK = 0x3fff,
    FIXED_POINTER = 0x80, /* in R#17 */
    /* A request gets a slot whose dot starts 16 positions after it, and that is granted a dot before. */
    LOOK_AHEAD = 16 - 4,
    BUSY_AFTER_RAS = 8,
};

/* One request at a time: a second merges with it, until the dot of its slot begins. */
static void request(v9938_t *vdp, uint64_t now, bool writes)
{
    if (now <= vdp->port.free_at) {
        vdp->port.writing |= writes;
        vdp->port.lost_accesses++;
        vdp->events.noted |= ACCESS_LOST;
        return;
    }
    vdp->port.writing = writes;
    vdp->port.ready_at = (now + 3) / 4 * 4 + LOOK_AHEAD;
    vdp->port.free_at = NEVER;
}

/* True if this access will ask for a slot when it arrives. */
bool cpu_port_will_request(const v9938_t *vdp, bool writes, unsigned port, uint8_t value)
{
    return port == 0 || (writes && port == 1 && vdp->port.second_byte && value < 0x40);
}

bool cpu_port_is_busy(const v9938_t *vdp)
{
    return vdp->port.ready_at != NEVER || vdp->time.now < vdp->port.busy_until;
}

uint32_t v9938_peek_vram_pointer(const v9938_t *vdp)
{
    return (uint32_t)vdp->reg[14] << 14 | vdp->port.address;
}

/* Returns the address, and steps it. */
uint32_t cpu_port_grant(v9938_t *vdp, uint64_t edge)
{
    const uint32_t address = v9938_peek_vram_pointer(vdp);
    vdp->port.ready_at = NEVER;
    vdp->port.free_at = (edge | 3) + 1;
    vdp->port.busy_until = edge + RAS_DELAY + BUSY_AFTER_RAS;
    vdp->port.address = (vdp->port.address + 1) & ADDRESS_MASK;
    if (vdp->port.address == 0 && vdp->sequencer.long_address)
        vdp->reg[14] = (vdp->reg[14] + 1) & 7;
    return address;
}

void cpu_port_load(v9938_t *vdp, uint8_t value)
{
    if (vdp->port.buffer_unstored && value != vdp->port.buffer) {
        vdp->port.spoilt_writes++;
        vdp->events.noted |= WRITE_SPOILT;
    }
    vdp->port.buffer_unstored = true;
    vdp->port.buffer = value;
}

static void write_control(v9938_t *vdp, uint64_t now, uint8_t value)
{
    vdp->port.second_byte = !vdp->port.second_byte;
    if (vdp->port.second_byte) {
        vdp->port.latch = value;
    } else if (value < 0x80) {
        vdp->port.address = (value << 8 | vdp->port.latch) & ADDRESS_MASK;
        if (value < 0x40)
            request(vdp, now, false);
    } else if (value < 0xc0) {
        registers_write(vdp, value & 0x3fU, vdp->port.latch);
    }
}

static void write_palette(v9938_t *vdp, uint8_t value)
{
    vdp->port.second_colour = !vdp->port.second_colour;
    if (vdp->port.second_colour)
        vdp->port.latch = value;
    else
        palette_write(vdp, vdp->port.latch, value);
}

static void write_indirect(v9938_t *vdp, uint8_t value)
{
    const unsigned number = vdp->reg[17] & 0x3fU;
    vdp->port.latch = value;
    if (!(vdp->reg[17] & FIXED_POINTER))
        vdp->reg[17] = (number + 1) & 0x3f;
    if (number != 17)
        registers_write(vdp, number, value);
}

void cpu_port_arrive(v9938_t *vdp, uint64_t now, bool writes, unsigned port, uint8_t value)
{
    if (port == 0) {
        vdp->port.second_byte = false;
        request(vdp, now, writes);
    } else if (!writes) {
        if (port == 1) {
            vdp->port.second_byte = false;
            status_read_arrives(vdp);
        }
    } else if (port == 1) {
        write_control(vdp, now, value);
    } else if (port == 2) {
        write_palette(vdp, value);
    } else {
        write_indirect(vdp, value);
    }
}

void cpu_port_reset(v9938_t *vdp)
{
    vdp->port.ready_at = NEVER;
    vdp->port.free_at = vdp->port.busy_until = 0;
    vdp->port.address = vdp->port.latch = vdp->port.buffer = 0;
    vdp->port.second_byte = vdp->port.second_colour = vdp->port.writing = vdp->port.buffer_unstored = false;
}
