/* The cycles that outlast the edge that begins them: slots, and the writes of digitizing. */
#include "vram.h"

#include "command.h"

#include <string.h>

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

static ALWAYS_INLINE void begin(v9938_t *vdp, uint32_t address, v9938_owner_t owner, unsigned flags)
{
    vdp->cycle.address = address;
    vdp->cycle.owner = (uint8_t)owner;
    vdp->cycle.flags = (uint8_t)flags;
    vdp->cycle.unfinished = owner != V9938_OWNER_DUMMY;
}

/* Some edges of the latest cycle, counted from the one that fixes its address. */
typedef struct {
    uint64_t from, end;
} edges_t;

static const edges_t whole_access = {0, COMMAND_SEES_DATA + 1};

static ALWAYS_INLINE bool within(unsigned edge, edges_t edges)
{
    return edge >= edges.from && edge < edges.end;
}

static NEVER_INLINE void finish_digitizing(v9938_t *vdp, edges_t edges)
{
    const bool both = vdp->cycle.flags & BOTH_BANKS;
    unsigned edge = 0;
    for (unsigned n = 0; n < 4; n++, edge += BURST_STEP) {
        const uint32_t cell = vram_cell(vdp->cycle.address | n, vdp->cycle.flags);
        if (within(edge + TAKES_DATA, edges))
            colour_bus_digitize(vdp, n, vdp->cycle.data);
        if (within(edge + CAS_FALLS, edges))
            vram_write(vdp, both ? cell & 0xffff : cell, vdp->cycle.data[0]);
        if (both && within(edge + SECOND_CAS_FALLS, edges))
            vram_write(vdp, cell | BANK1, vdp->cycle.data[1]);
    }
    vdp->cycle.unfinished = edges.end <= edge - BURST_STEP + SECOND_CAS_FALLS;
}

static ALWAYS_INLINE void finish_for_cpu(v9938_t *vdp, edges_t edges)
{
    const uint32_t cell = vram_cell(vdp->cycle.address, vdp->cycle.flags);
    vdp->cycle.unfinished = edges.end <= COMMAND_SEES_DATA;
    if (vdp->cycle.flags & WRITES) {
        if (within(TAKES_DATA, edges)) {
            vdp->cycle.data[0] = vdp->cycle.data[1] = vdp->port.buffer;
            vdp->port.buffer_unstored = false;
        }
        if (within(CAS_FALLS, edges))
            vram_write(vdp, cell, vdp->cycle.data[0]);
    } else if (within(CAS_RISES, edges)) {
        vdp->port.buffer = vram_read(vdp, cell);
    }
}

static ALWAYS_INLINE void finish_for_command(v9938_t *vdp, edges_t edges)
{
    const unsigned flags = vdp->cycle.flags;
    const uint32_t cell = vram_cell(vdp->cycle.address, flags);
    const bool in_flight = vdp->command.in_flight;
    vdp->cycle.unfinished = edges.end <= COMMAND_SEES_DATA;
    if (in_flight && within(COMMAND_STEPS, edges))
        command_access_begun(vdp);
    if (in_flight && edges.end > COMMAND_SEES_DATA)
        command_access_done(vdp, vdp->cycle.start + COMMAND_SEES_DATA,
                            flags & (UNUSED | WRITES) ? FLOATING_BUS : vram_read(vdp, cell));
    /* Last, because the compiler must take it to change any member. */
    if ((flags & WRITES) && within(CAS_FALLS, edges))
        vram_write(vdp, cell, vdp->cycle.data[0]);
}

/* Does what is left of the latest cycle, on the edges from `from` up to `end`. */
NEVER_INLINE void vram_finish(v9938_t *vdp, uint64_t from, uint64_t end)
{
    const edges_t edges = {from - vdp->cycle.start, end - vdp->cycle.start};
    if (vdp->cycle.waveform == BLOCK)
        finish_digitizing(vdp, edges);
    else if (vdp->cycle.owner == V9938_OWNER_CPU)
        finish_for_cpu(vdp, edges);
    else
        finish_for_command(vdp, edges);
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

static ALWAYS_INLINE void grant_to_cpu(v9938_t *vdp, uint64_t end)
{
    const uint64_t edge = vdp->cycle.start;
    const unsigned access = (vdp->port.writing ? WRITES : 0) | (vdp->reg[ARG] & MXC ? EXPANSION : 0);
    begin(vdp, cpu_port_grant(vdp, edge), V9938_OWNER_CPU, vdp->derived.cycle_flags | access);
    if (edge + COMMAND_SEES_DATA < end)
        finish_for_cpu(vdp, whole_access);
    else
        vram_finish(vdp, edge, end);
}

static ALWAYS_INLINE void serve_command(v9938_t *vdp, uint64_t end)
{
    const uint64_t edge = vdp->cycle.start;
    const command_access_t access = command_grant(vdp);
    vdp->cycle.unfinished = true;
    /* Outside the bitmap modes a command runs on, but leaves its slots unused. */
    if (is_bitmap(vdp->sequencer.mode)) {
        begin(vdp, access.address, V9938_OWNER_COMMAND,
              (vdp->derived.cycle_flags & LARGE_CHIPS) | (access.writes ? WRITES : 0) |
                  (access.expansion ? EXPANSION : 0));
        vdp->cycle.data[0] = vdp->cycle.data[1] = access.byte;
    }
    if (edge + COMMAND_SEES_DATA < end)
        finish_for_command(vdp, whole_access);
    else
        vram_finish(vdp, edge, end);
}

/* The commands that run longest get a copy each, from which the compiler drops what only others need. */
static NEVER_INLINE FLATTEN void grant_to_command(v9938_t *vdp, uint64_t end)
{
    switch (command_code(vdp)) {
    case LINE: /* NOLINT(bugprone-branch-clone) */
        serve_command(vdp, end);
        break;
    case LMMV:
        serve_command(vdp, end);
        break;
    case LMMM:
        serve_command(vdp, end);
        break;
    case HMMV:
        serve_command(vdp, end);
        break;
    case HMMM:
        serve_command(vdp, end);
        break;
    default:
        serve_command(vdp, end);
    }
}

/* The cycle stands as an unused slot. The CPU always wins; where it cannot use the slot, it spoils it. */
void vram_offer_slot(v9938_t *vdp, bool command_only, uint64_t end)
{
    const uint64_t edge = vdp->cycle.start;
    if (edge >= vdp->port.ready_at) {
        if (command_only)
            begin(vdp, DUMMY_ADDRESS, V9938_OWNER_DUMMY, vdp->derived.cycle_flags);
        else
            grant_to_cpu(vdp, end);
        return;
    }
    if (command_needs_no_slot(vdp))
        command_run(vdp, edge);
    if (edge > vdp->command.due && vdp->command.state < BEGIN)
        grant_to_command(vdp, end);
}

/* Four bytes from each bank of plain RAM, in turn, as GRAPHIC 6 and 7 show them. Weaving sixteen is one
 * vector instruction, and the array's third bank leaves room to read them. */
NEVER_INLINE void vram_weave(uint8_t out[8], const uint8_t *even)
{
    uint8_t woven[32];
    for (size_t i = 0; i < 16; i++) {
        woven[2 * i] = even[i];
        woven[2 * i + 1] = even[BANK1 + i];
    }
    memcpy(out, woven, 8);
}

uint8_t v9938_peek_vram(const v9938_t *vdp, uint32_t address)
{
    return vram_read(vdp, vram_cell(address & DUMMY_ADDRESS, vram_flags(vdp)));
}
