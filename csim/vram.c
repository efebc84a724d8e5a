/* The cycles that outlast the edge that begins them: slots, and the writes of digitizing. */
#include "vram.h"

enum { BURST_BYTES = 4, BURST_STEP = 4 };

static void grant_to_cpu(v9938_t *vdp, unsigned flags)
{
    vdp->cycle.flags =
        (uint8_t)(flags | (vdp->port.writing ? WRITES : 0) | (vdp->reg[ARG] & MXC ? EXPANSION : 0));
    vdp->cycle.address = cpu_port_grant(vdp, vdp->cycle.start);
    vdp->cycle.owner = V9938_OWNER_CPU;
    vdp->cycle.unfinished = true;
}

static void grant_to_command(v9938_t *vdp, unsigned flags)
{
    const command_access_t access = command_grant(vdp);
    vdp->cycle.unfinished = true;
    /* Outside the bitmap modes a command runs on, but leaves its slots unused unless CMD is set. */
    if (!is_bitmap(vdp->sequencer.mode) && !(vdp->reg[25] & R25_CMD))
        return;
    vdp->cycle.flags =
        (uint8_t)((flags & LARGE_CHIPS) | (access.writes ? WRITES : 0) | (access.expansion ? EXPANSION : 0));
    vdp->cycle.address = access.address;
    vdp->cycle.owner = V9938_OWNER_COMMAND;
    vdp->cycle.data[0] = vdp->cycle.data[1] = access.byte;
}

/* The cycle stands as an unused slot. The CPU always wins; where it cannot use the slot, it spoils it. */
void vram_offer_slot(v9938_t *vdp, bool command_only)
{
    const uint64_t edge = vdp->cycle.start;
    const unsigned flags = vdp->cycle.flags & ~(unsigned)UNUSED;
    if (edge < vdp->port.ready_at) {
        if (edge > vdp->command.due && vdp->command.state < BEGIN)
            grant_to_command(vdp, flags);
    } else if (command_only) {
        vdp->cycle.flags = (uint8_t)flags;
        vdp->cycle.owner = V9938_OWNER_DUMMY;
    } else {
        grant_to_cpu(vdp, flags);
    }
}

static uint32_t slot_cell(const v9938_t *vdp)
{
    return vram_cell(vdp->cycle.address, vdp->cycle.flags);
}

void vram_serve_cpu(v9938_t *vdp, unsigned age)
{
    const bool writes = vdp->cycle.flags & WRITES;
    if (age == TAKES_DATA && writes) {
        vdp->cycle.data[0] = vdp->cycle.data[1] = vdp->port.buffer;
        vdp->port.buffer_unstored = false;
    }
    if (age == CAS_FALLS && writes)
        vram_write(vdp, slot_cell(vdp), vdp->cycle.data[0]);
    if (age == CAS_RISES && !writes)
        vdp->port.buffer = vram_read(vdp, slot_cell(vdp));
    if (age >= SLOT_ENDS)
        vdp->cycle.unfinished = false;
}

/* The access of a command that was replaced meanwhile is no longer in flight, but still writes. */
void vram_serve_command(v9938_t *vdp, unsigned age)
{
    const unsigned flags = vdp->cycle.flags;
    if (age == COMMAND_STEPS && vdp->command.in_flight)
        command_access_begun(vdp);
    if (age == CAS_FALLS && (flags & WRITES))
        vram_write(vdp, slot_cell(vdp), vdp->cycle.data[0]);
    if (age == COMMAND_SEES_DATA && vdp->command.in_flight)
        command_access_done(vdp, vdp->cycle.start + age,
                            flags & (UNUSED | WRITES) ? FLOATING_BUS : vram_read(vdp, slot_cell(vdp)));
    if (age >= SLOT_ENDS)
        vdp->cycle.unfinished = false;
}

static void digitize(v9938_t *vdp, unsigned age)
{
    const bool both = vdp->cycle.flags & BOTH_BANKS;
    for (unsigned n = 0; n < BURST_BYTES; n++) {
        const uint32_t cell = vram_cell(vdp->cycle.address | n, vdp->cycle.flags);
        if (age == BURST_STEP * n + TAKES_DATA)
            colour_bus_digitize(vdp, n, vdp->cycle.data);
        if (age == BURST_STEP * n + CAS_FALLS)
            vram_write(vdp, both ? cell & 0xffff : cell, vdp->cycle.data[0]);
        if (age == BURST_STEP * n + SECOND_CAS_FALLS && both)
            vram_write(vdp, cell | BANK1, vdp->cycle.data[1]);
    }
    if (age >= BURST_STEP * (BURST_BYTES - 1) + SECOND_CAS_FALLS)
        vdp->cycle.unfinished = false;
}

/* Goes on with the latest cycle. */
void vram_step(v9938_t *vdp, uint64_t edge)
{
    if (!vdp->cycle.unfinished)
        return;
    const unsigned age = (unsigned)(edge - vdp->cycle.start);
    if (vdp->cycle.waveform == BLOCK)
        digitize(vdp, age);
    else if (vdp->cycle.owner == V9938_OWNER_CPU)
        vram_serve_cpu(vdp, age);
    else
        vram_serve_command(vdp, age);
}

uint8_t v9938_peek_vram(const v9938_t *vdp, uint32_t address)
{
    return vram_read(vdp, vram_cpu_cell(vdp, address));
}
