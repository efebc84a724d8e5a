/* What the short cuts for the DRAM bus share. "Plain RAM" is the usual 128 KB with VR set, where a cell is an
 * index into the array. */
#ifndef V9938_SHORTCUT_MEMORY_H
#define V9938_SHORTCUT_MEMORY_H

#include "command.h"
#include "shortcut_kernels.h"
#include "vram.h"

BEGIN_PRIVATE

/* shortcut_slots.c */
void shortcut_command_steps(v9938_t *vdp, uint64_t end);
const planned_cycle_t *shortcut_run_slots(v9938_t *vdp, unsigned stop, uint64_t end);

/* shortcut_fetch.c */
void shortcut_fetch_singly(v9938_t *vdp, const planned_cycle_t *plan, unsigned stop);
void shortcut_fetch_before(v9938_t *vdp, const planned_cycle_t *next, uint64_t end);

/* shortcut_cells.c and shortcut_rounds.c make the fetches from `plan` up to the cycle on edge `stop`. They
 * need plain RAM, and leave `cycle` alone. */
void shortcut_fetch_cells(v9938_t *vdp, const planned_cycle_t *plan, unsigned stop);
void shortcut_fetch_text(v9938_t *vdp, const planned_cycle_t *plan, unsigned stop);
void shortcut_fetch_rounds(v9938_t *vdp, const planned_cycle_t *plan, unsigned stop);
void shortcut_weave(uint8_t out[8], const uint8_t *even);

END_PRIVATE

enum { FIRST_ROUND = 1238 - RAS_DELAY, ROUND_POSITIONS = 64 };

/* The cycles of a round, and its two draws. */
static ALWAYS_INLINE size_t round_cycles(const v9938_t *vdp)
{
    return has_sprite_pairs(vdp) ? 9 : 8;
}

/* The time of this line's position 0. */
static ALWAYS_INLINE uint64_t line_origin(const v9938_t *vdp)
{
    return vdp->time.now - vdp->sequencer.position;
}

/* A bit for each kilobyte of a bank. All banks share them. */
static ALWAYS_INLINE uint64_t page_bit(uint32_t cell)
{
    return (uint64_t)1 << (cell >> 10 & 63);
}

/* The first cycle from `plan` on whose edge is not before `edge`. It leaps over as many as must lie between:
 * of every 32 positions, a bitmap's line has three cycles and any other four, give or take two. */
static ALWAYS_INLINE const planned_cycle_t *seek(const v9938_t *vdp, const planned_cycle_t *plan,
                                                 unsigned edge)
{
    while (plan->edge + 96U < edge) {
        const unsigned schedule = vdp->sequencer.schedule;
        if (edge == LINE_LATCH + GRID)
            return schedule_end(vdp);
        plan += (edge - plan->edge) *
                    (schedule == BITMAP_SCHEDULE || schedule == BITMAP_SPRITES_SCHEDULE ? 3 : 4) / 32 -
                2;
    }
    while (plan->edge < (uint16_t)edge)
        plan++;
    return plan;
}

static ALWAYS_INLINE void run_command(v9938_t *vdp, uint64_t end)
{
    if (vdp->command.due < end && command_needs_no_slot(vdp))
        shortcut_command_steps(vdp, end);
}

#endif
