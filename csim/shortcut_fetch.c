/* Short cuts for the DRAM bus: goes from cycle to cycle, skips those without effect, and finishes each at
 * once if the span is long enough. */
#include "address.h"
#include "command.h"
#include "shortcut_units.h"
#include "vram.h"

#include <string.h>

#ifndef V9938_PLAIN

enum { WORTH_CELLS = 128 }; /* positions; a shorter span is quicker cycle by cycle */

static ALWAYS_INLINE bool is_within(unsigned age, uint64_t from, uint64_t end)
{
    return age >= from && age < end;
}

/* Takes a slot through those of its ages, from `from` up to `end`, at which it does anything. The write comes
 * last, because the compiler must take it to change any member. */
static ALWAYS_INLINE void serve_slot(v9938_t *vdp, uint64_t from, uint64_t end)
{
    if (vdp->cycle.owner == V9938_OWNER_CPU) {
        if (is_within(TAKES_DATA, from, end))
            vram_serve_cpu(vdp, TAKES_DATA);
        if (is_within(CAS_RISES, from, end))
            vram_serve_cpu(vdp, CAS_RISES);
        if (SLOT_ENDS < end)
            vram_serve_cpu(vdp, SLOT_ENDS);
        if (is_within(CAS_FALLS, from, end))
            vram_serve_cpu(vdp, CAS_FALLS);
    } else {
        if (is_within(COMMAND_STEPS, from, end))
            vram_serve_command(vdp, COMMAND_STEPS);
        if (SLOT_ENDS < end)
            vram_serve_command(vdp, SLOT_ENDS);
        if (is_within(CAS_FALLS, from, end))
            vram_serve_command(vdp, CAS_FALLS);
    }
}

/* Does what is left of the latest cycle, on the edges from `from` up to `end`. */
NEVER_INLINE FLATTEN void shortcut_finish_cycle(v9938_t *vdp, uint64_t from, uint64_t end)
{
    serve_slot(vdp, from - vdp->cycle.start, end - vdp->cycle.start);
}

/* The first edge, from `from` on, on which vram_step has anything to do. */
static uint64_t next_cycle_edge(const v9938_t *vdp, uint64_t from)
{
    const uint64_t start = vdp->cycle.start;
    const bool for_cpu = vdp->cycle.owner == V9938_OWNER_CPU;
    if (!(vdp->cycle.flags & (WRITES | UNUSED)))
        return start + (for_cpu && from <= start + CAS_RISES ? CAS_RISES : COMMAND_SEES_DATA);
    const unsigned first = for_cpu ? TAKES_DATA : COMMAND_STEPS;
    return start + (from <= start + first       ? first
                    : from <= start + CAS_FALLS ? CAS_FALLS
                                                : COMMAND_SEES_DATA);
}

/* Does what needs no slot, on the edges before `end`. */
static NEVER_INLINE void run_command_steps(v9938_t *vdp, uint64_t end)
{
    if (vdp->command.looks && vdp->command.tr) /* only the CPU clears TR, and it does so between spans */
        vdp->command.due = (end + 3) / 4 * 4;
    while (vdp->command.due < end && command_needs_no_slot(vdp))
        command_step(vdp, vdp->command.due);
}

static ALWAYS_INLINE void run_command(v9938_t *vdp, uint64_t end)
{
    if (vdp->command.due < end && command_needs_no_slot(vdp))
        run_command_steps(vdp, end);
}

static ALWAYS_INLINE void run_sprites(v9938_t *vdp, uint64_t end)
{
    while (vdp->sprites.y_due < end)
        sprites_step(vdp, vdp->sprites.y_due);
}

/* Offers a slot, and takes whoever gets it through all the edges on which it does anything. */
static ALWAYS_INLINE void use_slot(v9938_t *vdp, const planned_cycle_t *plan, uint64_t edge, uint64_t end)
{
    run_command(vdp, edge);
    vram_open_slot(vdp, plan, edge, vdp->derived.map.flags);
    vram_offer_slot(vdp, plan->purpose == COMMAND_SLOT);
    if (!vdp->cycle.unfinished)
        return;
    if (edge + SLOT_ENDS < end)
        serve_slot(vdp, 0, SLOT_ENDS + 1);
    else
        shortcut_finish_cycle(vdp, edge, end);
}

static NEVER_INLINE void take_scattered_pixels(v9938_t *vdp, const planned_cycle_t *plan, uint64_t edge)
{
    fetch_take(vdp, plan, edge, &vdp->derived.map);
}

static ALWAYS_INLINE void take_pixels(v9938_t *vdp, const planned_cycle_t *plan, uint64_t edge)
{
    const size_t column = plan->index;
    const uint32_t address = address_of_pixels(&vdp->derived.map, plan->index);
    if (!vdp->derived.plain_ram) {
        take_scattered_pixels(vdp, plan, edge);
        return;
    }
    vram_open_cycle(vdp, plan, edge, LARGE_CHIPS);
    vdp->cycle.address = address;
    vdp->cycle.owner = V9938_OWNER_DISPLAY;
    if (vdp->sequencer.interleaved) {
        vdp->cycle.flags |= BOTH_BANKS;
        shortcut_weave(&vdp->display.bytes[8 * column], &vdp->vram[address & 0xffff]);
    } else {
        memcpy(&vdp->display.bytes[4 * column], &vdp->vram[address], 4);
    }
}

static ALWAYS_INLINE void take(v9938_t *vdp, const planned_cycle_t *plan, uint64_t edge, uint64_t end)
{
    if (plan->purpose == PIXELS) {
        take_pixels(vdp, plan, edge);
    } else if (plan->purpose == SPRITE_DRAW) {
        if (vdp->sprites.valid >> plan->index & 1)
            shortcut_draw_sprite(vdp, plan->index);
    } else {
        fetch_take(vdp, plan, edge, &vdp->derived.map);
        if (plan->purpose == SPRITE_Y || plan->purpose == SPRITE_ATTRIBUTE)
            run_sprites(vdp, end);
    }
}

static ALWAYS_INLINE bool has_effect(const planned_cycle_t *plan, uint32_t purposes)
{
    return purposes >> plan->purpose & 1;
}

/* The time of this line's position 0. */
static ALWAYS_INLINE uint64_t line_origin(const v9938_t *vdp)
{
    return vdp->time.now - vdp->sequencer.position;
}

/* The first edge on which the CPU or a command may want a slot, or `stop` if that is sooner. It is negative
 * if they have waited since an earlier line. */
static ALWAYS_INLINE int64_t slots_wanted_from(const v9938_t *vdp, uint64_t origin, unsigned stop)
{
    const uint64_t first = vdp->port.ready_at < vdp->command.due ? vdp->port.ready_at : vdp->command.due;
    return (int64_t)(first < origin + stop ? first : origin + stop) - (int64_t)origin;
}

/* Takes the cycles before `stop`. It skips those without effect, but for the last, which the pins show. */
static ALWAYS_INLINE void walk(v9938_t *vdp, unsigned stop, uint64_t end)
{
    const planned_cycle_t *const first = vdp->derived.next_cycle;
    if (first->edge >= stop)
        return;
    const planned_cycle_t *plan = first;
    const uint64_t origin = line_origin(vdp);
    const uint32_t purposes = vdp->derived.purposes;
    for (int64_t wanted = slots_wanted_from(vdp, origin, stop);; plan++) {
        while (plan->edge < wanted && !has_effect(plan, purposes))
            plan++;
        if (plan->edge >= stop)
            break;
        if (has_effect(plan, purposes)) {
            take(vdp, plan, origin + plan->edge, end);
        } else if (is_slot(plan)) {
            use_slot(vdp, plan, origin + plan->edge, end);
            wanted = slots_wanted_from(vdp, origin, stop);
        }
    }
    vdp->derived.next_cycle = plan;

    const planned_cycle_t *last = plan - 1;
    if (last->purpose == SPRITE_DRAW && last > first)
        last--;
    if (last->purpose != SPRITE_DRAW && vdp->cycle.start != origin + last->edge)
        fetch_idle(vdp, last, origin + last->edge, &vdp->derived.map);
}

/* The same for a stretch in which nobody wants a slot, and that a later cycle of the span follows. */
static NEVER_INLINE FLATTEN void walk_undisturbed(v9938_t *vdp, unsigned stop, uint64_t end)
{
    const uint64_t origin = line_origin(vdp);
    const uint32_t purposes = vdp->derived.purposes;
    const planned_cycle_t *plan = vdp->derived.next_cycle;
    for (; plan->edge < stop; plan++)
        if (has_effect(plan, purposes))
            take(vdp, plan, origin + plan->edge, end);
    vdp->derived.next_cycle = plan;
}

/* Takes whole cells and whole rounds, as far as nobody wants a slot. */
static NEVER_INLINE FLATTEN void walk_by_strides(v9938_t *vdp, unsigned stop, uint64_t end)
{
    const int64_t wanted = slots_wanted_from(vdp, line_origin(vdp), stop);
    const unsigned undisturbed = wanted < 0 ? 0 : (unsigned)wanted;
    const cells_t cells = shortcut_cells_between(vdp, vdp->derived.next_cycle->edge, undisturbed);
    if (cells.first < cells.end) {
        walk_undisturbed(vdp, cells.edge, end);
        shortcut_fetch_cells(vdp, cells);
    }
    if (undisturbed < ROUNDS_END || !vdp->sequencer.sprites_wanted ||
        vdp->derived.next_cycle->edge > round_edge(1))
        return;
    walk_undisturbed(vdp, round_edge(2), end);
    if (vdp->sprites.count <= 2)
        shortcut_repeat_round(vdp);
}

static ALWAYS_INLINE void finish_last_cycle(v9938_t *vdp, uint64_t end)
{
    if (vdp->cycle.unfinished)
        shortcut_finish_cycle(vdp, vdp->time.now, end);
    run_sprites(vdp, end);
}

FLATTEN void shortcut_fetch(v9938_t *vdp, unsigned positions)
{
    const uint64_t end = vdp->time.now + positions;
    const unsigned stop = vdp->sequencer.position + positions;
    finish_last_cycle(vdp, end);
    if (positions >= WORTH_CELLS && vdp->command.due > vdp->time.now + WORTH_CELLS)
        walk_by_strides(vdp, stop, end);
    walk(vdp, stop, end);
    run_command(vdp, end);
    vdp->derived.next_fetch = 0;
}

/* The same for one position. It also notes the next edge on which there is anything to do. */
void shortcut_fetch_one(v9938_t *vdp)
{
    const uint64_t now = vdp->time.now;
    const uint64_t end = now + 1;
    const uint64_t origin = line_origin(vdp);
    const planned_cycle_t *plan = vdp->derived.next_cycle;
    finish_last_cycle(vdp, end);
    if (origin + plan->edge == now) {
        if (has_effect(plan, vdp->derived.purposes)) {
            take(vdp, plan, now, end);
        } else {
            fetch_idle(vdp, plan, now, &vdp->derived.map);
            if (is_slot(plan))
                vram_offer_slot(vdp, plan->purpose == COMMAND_SLOT);
        }
        vdp->derived.next_cycle = ++plan;
    }
    run_command(vdp, end);

    uint64_t next = origin + plan->edge;
    if (vdp->sprites.y_due < next)
        next = vdp->sprites.y_due;
    if (vdp->command.due < next && command_needs_no_slot(vdp))
        next = vdp->command.due;
    if (vdp->cycle.unfinished && next_cycle_edge(vdp, end) < next)
        next = next_cycle_edge(vdp, end);
    vdp->derived.next_fetch = next;
}

/* Works out what holds for every cycle until a register, a table or the line changes. */
void shortcut_fetch_prepare(v9938_t *vdp)
{
    vdp->derived.map = address_map(vdp);
    vdp->derived.purposes = fetch_purposes(vdp);
    vdp->derived.plain_ram = (vdp->reg[8] & R8_VR) && (vdp->ram & ~V9938_RAM_EXPANSION) == V9938_RAM_128K;
    vdp->derived.next_cycle = vdp->derived.next_cycle ? vdp->derived.next_cycle : schedule_next(vdp);
}

#endif
