/* The cycles that outlast the edge that begins them: slots, and the writes of digitizing. */
#include "vram.h"

/* Edges after the one that fixes the address. */
enum {
    COMMAND_STEPS = 1,
    TAKES_DATA = 2,
    CAS_FALLS = 4,
    CAS_RISES = 5,
    COMMAND_SEES_DATA = 6,
    SECOND_CAS_FALLS = 6,
    BURST_STEP = 4
};

static void begin(v9938_t *vdp, uint32_t address, v9938_owner_t owner, unsigned flags)
{
    vdp->cycle.address = address;
    vdp->cycle.owner = (uint8_t)owner;
    vdp->cycle.flags = (uint8_t)flags;
    vdp->cycle.unfinished = owner != V9938_OWNER_DUMMY;
}

/* The cycle stands as an unused slot. The CPU always wins; where it cannot use the slot, it spoils it. */
static void grant_slot(v9938_t *vdp, bool command_only)
{
    const uint64_t edge = vdp->cycle.start;
    const unsigned flags = vram_flags(vdp);
    if (edge >= vdp->port.ready_at) {
        const unsigned access = (vdp->port.writing ? WRITES : 0) | (vdp->reg[ARG] & MXC ? EXPANSION : 0);
        if (command_only)
            begin(vdp, DUMMY_ADDRESS, V9938_OWNER_DUMMY, flags);
        else
            begin(vdp, cpu_port_grant(vdp, edge), V9938_OWNER_CPU, flags | access);
        return;
    }

    if (vdp->command.state >= BEGIN || vdp->command.looks)
        command_run(vdp, edge);
    if (edge <= vdp->command.due || vdp->command.state >= BEGIN)
        return;
    const command_access_t access = command_grant(vdp);
    vdp->cycle.unfinished = true;
    /* Outside the bitmap modes a command runs on, but leaves its slots unused. */
    if (is_bitmap(vdp->sequencer.mode)) {
        begin(vdp, access.address, V9938_OWNER_COMMAND,
              (flags & LARGE_CHIPS) | (access.writes ? WRITES : 0) | (access.expansion ? EXPANSION : 0));
        vdp->cycle.data[0] = vdp->cycle.data[1] = access.byte;
    }
}

static bool within(uint64_t edge, uint64_t from, uint64_t end)
{
    return edge >= from && edge < end;
}

static void finish_digitizing(v9938_t *vdp, uint64_t from, uint64_t end)
{
    const bool both = vdp->cycle.flags & BOTH_BANKS;
    uint64_t edge = vdp->cycle.start;
    for (unsigned n = 0; n < 4; n++, edge += BURST_STEP) {
        const uint32_t cell = vram_cell(vdp->cycle.address | n, vdp->cycle.flags);
        if (within(edge + TAKES_DATA, from, end))
            colour_bus_digitize(vdp, n, vdp->cycle.data);
        if (within(edge + CAS_FALLS, from, end))
            vram_write(vdp, both ? cell & 0xffff : cell, vdp->cycle.data[0]);
        if (both && within(edge + SECOND_CAS_FALLS, from, end))
            vram_write(vdp, cell | BANK1, vdp->cycle.data[1]);
    }
    vdp->cycle.unfinished = end <= edge - BURST_STEP + SECOND_CAS_FALLS;
}

/* Does what is left of the latest cycle, on the edges from `from` up to `end`. */
void vram_finish(v9938_t *vdp, uint64_t from, uint64_t end)
{
    if (vdp->cycle.waveform == BLOCK) {
        finish_digitizing(vdp, from, end);
        return;
    }
    const uint64_t start = vdp->cycle.start;
    const uint32_t cell = vram_cell(vdp->cycle.address, vdp->cycle.flags);
    const bool for_cpu = vdp->cycle.owner == V9938_OWNER_CPU;
    if (!for_cpu && vdp->command.in_flight && within(start + COMMAND_STEPS, from, end))
        command_access_begun(vdp);
    if (vdp->cycle.flags & WRITES) {
        if (for_cpu && within(start + TAKES_DATA, from, end)) {
            vdp->cycle.data[0] = vdp->cycle.data[1] = vdp->port.buffer;
            vdp->port.buffer_unstored = false;
        }
        if (within(start + CAS_FALLS, from, end))
            vram_write(vdp, cell, vdp->cycle.data[0]);
    } else if (for_cpu && within(start + CAS_RISES, from, end)) {
        vdp->port.buffer = vram_read(vdp, cell);
    }
    if (start + COMMAND_SEES_DATA < end) {
        vdp->cycle.unfinished = false;
        if (!for_cpu && vdp->command.in_flight) {
            const bool has_data = !(vdp->cycle.flags & (UNUSED | WRITES));
            command_access_done(vdp, start + COMMAND_SEES_DATA,
                                has_data ? vram_read(vdp, cell) : FLOATING_BUS);
        }
    }
}

/* The first edge, from `from` on, on which vram_finish has anything to do. */
uint64_t vram_next_edge(const v9938_t *vdp, uint64_t from)
{
    if (vdp->cycle.waveform == BLOCK)
        return from;
    const uint64_t start = vdp->cycle.start;
    const bool for_cpu = vdp->cycle.owner == V9938_OWNER_CPU;
    if (!(vdp->cycle.flags & (WRITES | UNUSED)))
        return start + (for_cpu && from <= start + CAS_RISES ? CAS_RISES : COMMAND_SEES_DATA);
    const unsigned first = for_cpu ? TAKES_DATA : COMMAND_STEPS;
    return start + (from <= start + first       ? first
                    : from <= start + CAS_FALLS ? CAS_FALLS
                                                : COMMAND_SEES_DATA);
}

void vram_offer_slot(v9938_t *vdp, bool command_only, uint64_t end)
{
    grant_slot(vdp, command_only);
    if (vdp->cycle.unfinished)
        vram_finish(vdp, vdp->cycle.start, end);
}

uint8_t v9938_peek_vram(const v9938_t *vdp, uint32_t address)
{
    return vram_read(vdp, vram_cell(address & DUMMY_ADDRESS, vram_flags(vdp)));
}
