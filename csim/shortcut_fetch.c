/* Short cuts for the DRAM bus. A span serves its slots, makes its fetches in bulk, and takes only its last
 * cycle as the plain model does, since the pins show that one. */
#include "address.h"
#include "shortcut_memory.h"

#include <string.h>

#ifndef V9938_PLAIN

static ALWAYS_INLINE void run_sprites(v9938_t *vdp, uint64_t end)
{
    while (vdp->sprites.y_due < end)
        sprites_step(vdp, vdp->sprites.y_due);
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
    ASSUME(plan->purpose != SPRITE_DRAW);
    if (plan->purpose == PIXELS) {
        take_pixels(vdp, plan, edge);
    } else {
        fetch_take(vdp, plan, edge, &vdp->derived.map);
        if (plan->purpose == SPRITE_Y || plan->purpose == SPRITE_ATTRIBUTE)
            run_sprites(vdp, end);
    }
}

/* Drawing a sprite does not count: shortcut_draw_sprites sees to that. */
static ALWAYS_INLINE bool has_effect(const planned_cycle_t *plan, uint32_t purposes)
{
    return purposes >> plan->purpose & 1;
}

/* Makes the fetches from `plan` up to the cycle on edge `stop` as the plain model does, but leaves `cycle`
 * alone. */
NEVER_INLINE FLATTEN void shortcut_fetch_singly(v9938_t *vdp, const planned_cycle_t *plan, unsigned stop)
{
    const uint64_t origin = line_origin(vdp);
    const uint32_t purposes = vdp->derived.purposes;
    uint8_t cycle[sizeof vdp->cycle];
    memcpy(cycle, &vdp->cycle, sizeof cycle);
    for (; plan->edge < stop; plan++) {
        if (has_effect(plan, purposes)) {
            run_sprites(vdp, origin + stop);
            take(vdp, plan, origin + plan->edge, origin + stop);
        }
    }
    memcpy(&vdp->cycle, cycle, sizeof cycle);
}

/* Makes the fetches that come before the cycle `next`. The span ends at the time `end`. */
void shortcut_fetch_before(v9938_t *vdp, const planned_cycle_t *next, uint64_t end)
{
    const planned_cycle_t *plan = vdp->derived.next_cycle;
    const unsigned stop = next->edge;
    if (plan == next)
        return;
    vdp->derived.next_cycle = next;
    if (!vdp->derived.plain_ram) {
        shortcut_fetch_singly(vdp, plan, stop);
    } else if (vdp->sequencer.schedule == TEXT_SCHEDULE) {
        shortcut_fetch_text(vdp, plan, stop);
    } else {
        if (plan->edge < FIRST_ROUND)
            shortcut_fetch_cells(vdp, plan, stop);
        if (stop > FIRST_ROUND && vdp->sequencer.sprites_wanted)
            shortcut_fetch_rounds(
                vdp, plan->edge < FIRST_ROUND ? schedule_end(vdp) - 4 * round_cycles(vdp) : plan, stop);
    }
    run_sprites(vdp, end);
}

static ALWAYS_INLINE void finish_last_cycle(v9938_t *vdp, uint64_t end)
{
    if (vdp->cycle.unfinished)
        shortcut_finish_cycle(vdp, vdp->time.now, end);
    run_sprites(vdp, end);
}

static NEVER_INLINE FLATTEN void take_last(v9938_t *vdp, const planned_cycle_t *plan, uint64_t edge,
                                           uint64_t end)
{
    take(vdp, plan, edge, end);
}

/* Runs the DRAM bus for the next `positions`. The caller then passes them, and draws the sprites. */
FLATTEN void shortcut_fetch(v9938_t *vdp, unsigned positions)
{
    enum { LAST_PLACE = 7, LAST_DRAW = 144 }; /* it is drawn in the next line, before it is fetched again */
    const uint64_t end = vdp->time.now + positions;
    const unsigned stop = vdp->sequencer.position + positions;
    const planned_cycle_t *const first = vdp->derived.next_cycle;
    finish_last_cycle(vdp, end);
    if (first->edge < stop) {
        if (first->edge == LAST_DRAW && vdp->sprites.valid >> LAST_PLACE)
            vdp->derived.kernels->draw_sprite(vdp, LAST_PLACE);
        const bool wanted = vdp->port.ready_at < end || vdp->command.due < end;
        const planned_cycle_t *const next =
            seek(vdp, wanted ? shortcut_run_slots(vdp, stop, end) : first, stop);
        const planned_cycle_t *last = next - 1;
        if (last->purpose == SPRITE_DRAW && last > first)
            last--;
        const uint64_t edge = end - stop + last->edge;
        shortcut_fetch_before(vdp, last, end);
        vdp->derived.next_cycle = next;
        if (has_effect(last, vdp->derived.purposes))
            take_last(vdp, last, edge, end);
        else if (vdp->cycle.start != edge && last->purpose != SPRITE_DRAW)
            fetch_idle(vdp, last, edge, &vdp->derived.map);
    }
    run_command(vdp, end);
    vdp->derived.next_fetch = 0;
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

/* One position, with its sprite. It also notes the next edge on which there is anything to do. */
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
        } else if (plan->purpose != SPRITE_DRAW) {
            fetch_idle(vdp, plan, now, &vdp->derived.map);
            if (is_slot(plan))
                vram_offer_slot(vdp, plan->purpose == COMMAND_SLOT);
        } else if (vdp->sprites.valid >> plan->index & 1) {
            vdp->derived.kernels->draw_sprite(vdp, plan->index);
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

/* A table of up to two kilobytes. */
static uint64_t table_pages(const v9938_t *vdp, uint32_t address)
{
    return 3 * page_bit(vram_cell(address, LARGE_CHIPS | (vdp->derived.map.flags & ROTATED)));
}

/* The pages of plain RAM that this line's fetches may read. */
static uint64_t pages_read(const v9938_t *vdp)
{
    const address_map_t *map = &vdp->derived.map;
    const uint32_t other_page = ~(uint32_t)map->left_page_clears;
    uint64_t pages = 0;
    if (vdp->sequencer.sprites_wanted)
        pages = table_pages(vdp, map->attributes) | table_pages(vdp, address_of_sprite_pattern(vdp, 0, 0));
    if (!vdp->sequencer.display)
        return pages;
    if (is_bitmap(vdp->sequencer.mode))
        return pages | page_bit(map->pixels) | page_bit(map->pixels & other_page);
    if (is_text(vdp->sequencer.mode))
        return UINT64_MAX;
    return pages | page_bit(map->names) | page_bit(map->names & other_page) |
           table_pages(vdp, map->patterns) | table_pages(vdp, map->colours);
}

/* Works out what holds for every cycle until a register, a table or the line changes. */
void shortcut_fetch_prepare(v9938_t *vdp)
{
    vdp->derived.map = address_map(vdp);
    vdp->derived.purposes = fetch_purposes(vdp) & ~(1U << SPRITE_DRAW);
    vdp->derived.plain_ram = (vdp->reg[8] & R8_VR) && (vdp->ram & ~V9938_RAM_EXPANSION) == V9938_RAM_128K;
    vdp->derived.pages_read = pages_read(vdp);
    vdp->derived.next_cycle = vdp->derived.next_cycle ? vdp->derived.next_cycle : schedule_next(vdp);
}

#endif
