/* Short cuts for the slots of the CPU and the commands. A span's slots are served before its fetches, which
 * catch up only before a write to memory that this line may read. */
#include "command.h"
#include "shortcut_memory.h"

#ifndef V9938_PLAIN

static ALWAYS_INLINE bool is_within(unsigned age, uint64_t from, uint64_t end)
{
    return age >= from && age < end;
}

/* Takes a slot through those of its ages, from `from` up to `end`, at which it does anything. The write is
 * left to finish_write, because the compiler must take it to change any member. */
static ALWAYS_INLINE void serve_slot(v9938_t *vdp, uint64_t from, uint64_t end)
{
    if (vdp->cycle.owner == V9938_OWNER_CPU) {
        if (is_within(TAKES_DATA, from, end))
            vram_serve_cpu(vdp, TAKES_DATA);
        if (is_within(CAS_RISES, from, end))
            vram_serve_cpu(vdp, CAS_RISES);
        if (SLOT_ENDS < end)
            vram_serve_cpu(vdp, SLOT_ENDS);
    } else {
        if (is_within(COMMAND_STEPS, from, end))
            vram_serve_command(vdp, COMMAND_STEPS);
        if (SLOT_ENDS < end)
            vram_serve_command(vdp, SLOT_ENDS);
    }
}

/* Does what is left of the latest cycle, on the edges from `from` up to `end`. The fetches before it must
 * have been made. */
NEVER_INLINE FLATTEN void shortcut_finish_cycle(v9938_t *vdp, uint64_t from, uint64_t end)
{
    from -= vdp->cycle.start;
    end -= vdp->cycle.start;
    serve_slot(vdp, from, end);
    if (is_within(CAS_FALLS, from, end) && (vdp->cycle.flags & WRITES))
        vram_write(vdp, vram_cell(vdp->cycle.address, vdp->cycle.flags), vdp->cycle.data[0]);
}

/* Does what needs no slot, on the edges before `end`. */
NEVER_INLINE void shortcut_command_steps(v9938_t *vdp, uint64_t end)
{
    if (vdp->command.looks && vdp->command.tr) /* only the CPU clears TR, and it does so between spans */
        vdp->command.due = (end + 3) / 4 * 4;
    while (vdp->command.due < end && command_needs_no_slot(vdp))
        command_step(vdp, vdp->command.due);
}

/* The rows that a rectangle has left after this one, at least. */
static unsigned rows_left(const v9938_t *vdp)
{
    const unsigned rows = (uint8_t)(vdp->reg[NY] - 1);
    if (command_code(vdp) < LMMV || vdp->command.last_row || vdp->options.fast_commands)
        return 0;
    return vdp->reg[ARG] & DIY ? lesser(rows, lesser(vdp->reg[SY], vdp->reg[DY])) : rows;
}

/* The positions in which CE cannot fall before the last. A callback needs a span to end there. */
NEVER_INLINE unsigned shortcut_command_quiet(const v9938_t *vdp)
{
    enum { AFTER_AN_ACCESS = 20, BETWEEN_ROWS = 96 }; /* no command is quicker */
    const uint64_t now = vdp->time.now, due = vdp->command.due;
    const unsigned wait = due > now && due != NEVER ? (unsigned)(due - now) : 0;
    if (vdp->command.state == IDLE)
        return UNLIMITED;
    return wait + (vdp->command.state < BEGIN ? AFTER_AN_ACCESS + BETWEEN_ROWS * rows_left(vdp) : 1);
}

static NEVER_INLINE void fetch_before(v9938_t *vdp, const planned_cycle_t *slot, uint64_t end)
{
    shortcut_fetch_before(vdp, slot, end);
}

static ALWAYS_INLINE void finish_write(v9938_t *vdp, const planned_cycle_t *slot, uint32_t cell, uint64_t end)
{
    if (vdp->derived.pages_read & page_bit(cell))
        fetch_before(vdp, slot, end);
    vdp->vram[cell] = vdp->cycle.data[0];
}

/* Serves any slot, as far as the span goes. */
static NEVER_INLINE FLATTEN void offer_slot(v9938_t *vdp, const planned_cycle_t *slot, uint64_t edge,
                                            uint64_t end)
{
    run_command(vdp, edge);
    vram_open_slot(vdp, slot, edge, vdp->derived.map.flags);
    vram_offer_slot(vdp, slot->purpose == COMMAND_SLOT);
    if ((vdp->cycle.flags & WRITES) && edge + CAS_FALLS < end)
        fetch_before(vdp, slot, end);
    if (vdp->cycle.unfinished)
        shortcut_finish_cycle(vdp, edge, end);
}

/* The next two need plain RAM. */
static ALWAYS_INLINE void serve_cpu(v9938_t *vdp, const planned_cycle_t *slot, uint64_t edge, uint64_t end)
{
    const unsigned flags = vdp->derived.map.flags | LARGE_CHIPS;
    const bool writes = vdp->port.writing;
    const uint32_t address = cpu_port_grant(vdp, edge);
    const uint32_t cell = vram_cell(address, flags & (LARGE_CHIPS | ROTATED));
    vram_open_cycle(vdp, slot, edge, writes ? flags | WRITES : flags);
    vdp->cycle.address = address;
    vdp->cycle.owner = V9938_OWNER_CPU;
    vdp->cycle.unfinished = edge + SLOT_ENDS >= end;
    if (writes && edge + TAKES_DATA < end)
        vram_serve_cpu(vdp, TAKES_DATA);
    if (writes && edge + CAS_FALLS < end)
        finish_write(vdp, slot, cell, end);
    if (!writes && edge + CAS_RISES < end)
        vdp->port.buffer = vdp->vram[cell];
}

/* A whole slot. With `code` and `state` constants, the compiler keeps only their part of the engine. */
static ALWAYS_INLINE void serve_command(v9938_t *vdp, const planned_cycle_t *slot, uint64_t edge,
                                        uint64_t end, unsigned code, unsigned state)
{
    ASSUME(command_code(vdp) == code && vdp->command.state == state && is_bitmap(vdp->sequencer.mode));
    const command_access_t access = command_grant(vdp);
    command_access_begun(vdp);
    command_access_done(vdp, edge + COMMAND_SEES_DATA,
                        access.writes ? FLOATING_BUS : vdp->vram[access.address]);
    vram_open_cycle(vdp, slot, edge, access.writes ? LARGE_CHIPS | WRITES : LARGE_CHIPS);
    vdp->cycle.address = access.address;
    vdp->cycle.owner = V9938_OWNER_COMMAND;
    vdp->cycle.data[0] = vdp->cycle.data[1] = access.byte;
    if (access.writes)
        finish_write(vdp, slot, access.address, end);
}

/* The first slot from `plan` on that is not before `time`, or NULL if there is none before `stop`. */
static ALWAYS_INLINE const planned_cycle_t *slot_from(const planned_cycle_t *plan, uint64_t time,
                                                      uint64_t origin, unsigned stop)
{
    if (time >= origin + stop)
        return NULL;
    const uint16_t edge = time > origin ? (uint16_t)(time - origin) : 0;
    while (plan->edge < edge)
        plan++;
    for (; plan->edge < stop; plan++)
        if (is_slot(plan))
            return plan;
    return NULL;
}

static ALWAYS_INLINE bool is_plain(const v9938_t *vdp)
{
    return vdp->derived.plain_ram && !(vdp->reg[ARG] & (MXS | MXD | MXC));
}

static ALWAYS_INLINE const planned_cycle_t *run_accesses(v9938_t *vdp, const planned_cycle_t *plan,
                                                         unsigned stop, uint64_t end, unsigned code)
{
    const uint64_t origin = line_origin(vdp);
    for (;;) {
        const planned_cycle_t *slot = slot_from(plan, vdp->command.due + 1, origin, stop);
        if (!slot)
            return plan;
        const unsigned state = vdp->command.state;
        if (state == WRITE)
            serve_command(vdp, slot, origin + slot->edge, end, code, WRITE);
        else if (state == READ_DESTINATION && code < HMMV)
            serve_command(vdp, slot, origin + slot->edge, end, code, READ_DESTINATION);
        else if (state == READ_SOURCE && (code == LMMM || code > HMMV))
            serve_command(vdp, slot, origin + slot->edge, end, code, READ_SOURCE);
        else
            return plan;
        plan = slot + 1;
    }
}

/* Serves a command's slots from `plan` up to `stop`, if it is one of those that run long without the CPU.
 * Returns the cycle after the last that it served. */
static NEVER_INLINE FLATTEN const planned_cycle_t *
run_usual_command(v9938_t *vdp, const planned_cycle_t *plan, unsigned stop, uint64_t end)
{
    switch (command_code(vdp)) {
    case LINE:
        return run_accesses(vdp, plan, stop, end, LINE);
    case LMMV:
        return run_accesses(vdp, plan, stop, end, LMMV);
    case LMMM:
        return run_accesses(vdp, plan, stop, end, LMMM);
    case HMMV:
        return run_accesses(vdp, plan, stop, end, HMMV);
    case HMMM:
        return run_accesses(vdp, plan, stop, end, HMMM);
    case YMMM:
        return run_accesses(vdp, plan, stop, end, YMMM);
    default:
        return plan;
    }
}

/* Serves the slots that begin before `stop`, and returns the cycle after the last. `end` is that position's
 * time. */
const planned_cycle_t *shortcut_run_slots(v9938_t *vdp, unsigned stop, uint64_t end)
{
    const uint64_t origin = end - stop;
    const planned_cycle_t *plan = vdp->derived.next_cycle;
    do {
        const uint64_t ready_at = vdp->port.ready_at;
        uint64_t wanted = ready_at;
        if (vdp->command.due < end) {
            /* Its slots must end in this span, and come before the CPU's turn. */
            const uint64_t limit = ready_at < end - SLOT_ENDS ? ready_at : end - SLOT_ENDS;
            if (limit > origin && is_plain(vdp) && is_bitmap(vdp->sequencer.mode))
                plan = run_usual_command(vdp, plan, (unsigned)(limit - origin), end);
            wanted = vdp->command.due < ready_at ? vdp->command.due + 1 : ready_at;
        }
        const planned_cycle_t *slot = slot_from(plan, wanted, origin, stop);
        if (!slot)
            break;
        const uint64_t edge = origin + slot->edge;
        if (edge >= ready_at && slot->purpose == SLOT && is_plain(vdp))
            serve_cpu(vdp, slot, edge, end);
        else
            offer_slot(vdp, slot, edge, end);
        plan = slot + 1;
    } while (vdp->port.ready_at < end || vdp->command.due < end);
    return plan;
}

#endif
