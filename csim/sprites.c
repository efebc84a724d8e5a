/* The search for the next line's sprites, and the row that each one shows there. */
#include "units.h"

enum { PLACES = 8, END_MARK1 = 208, END_MARK2 = 216 };

/* Sprite mode 1 uses every second place of the list. */
static void found(v9938_t *vdp, unsigned number)
{
    if (vdp->sprites.count < PLACES) {
        vdp->sprites.list[vdp->sprites.count] = (uint8_t)number;
        vdp->sprites.count += is_sprite_mode2(vdp->sequencer.mode) ? 1 : 2;
    } else if (!vdp->sprites.overflowed) {
        vdp->sprites.overflowed = true;
        if (!(vdp->status.s0 & (S0_F | S0_5S)) && !vdp->bus.clearing_s0)
            vdp->status.s0 = (uint8_t)((vdp->status.s0 & S0_C) | S0_5S | number);
    }
}

static unsigned size(const v9938_t *vdp)
{
    return vdp->reg[1] & R1_SI ? 16 : 8;
}

static unsigned row(const v9938_t *vdp)
{
    return (uint8_t)(vdp->tables.line - vdp->sprites.y) >> (vdp->reg[1] & R1_MAG);
}

static unsigned end_mark(const v9938_t *vdp)
{
    return is_sprite_mode2(vdp->sequencer.mode) ? END_MARK2 : END_MARK1;
}

static void judge_y(v9938_t *vdp)
{
    const unsigned number = vdp->sprites.y_number;
    const bool is_end_mark = vdp->sprites.y == end_mark(vdp);
    if (!is_end_mark && row(vdp) < size(vdp))
        found(vdp, number);
    if (is_end_mark || number == 31) {
        vdp->sprites.ended = true;
        if (!(vdp->status.s0 & S0_5S))
            vdp->status.s0 = (uint8_t)((vdp->status.s0 & ~S0_NUMBER) | number);
    }
}

void sprites_run(v9938_t *vdp, uint64_t end)
{
    if (vdp->sprites.y_due < end) {
        vdp->sprites.y_due = NEVER;
        if (vdp->sprites.y_place != SEARCHING)
            vdp->sprites.row[vdp->sprites.y_place] = row(vdp) & (size(vdp) - 1);
        else if (!vdp->sprites.ended && vdp->sequencer.sprites_wanted)
            judge_y(vdp);
    }
}

/* Searches several sprites at once. Their Ys lie `stride` bytes apart. */
void sprites_search(v9938_t *vdp, const uint8_t *ys, size_t stride, unsigned first, unsigned end)
{
    const unsigned line = vdp->tables.line;
    const unsigned height = size(vdp) << (vdp->reg[1] & R1_MAG);
    const unsigned mark = end_mark(vdp);
    for (unsigned number = first; number < end && !vdp->sprites.ended; number++) {
        const uint8_t y = ys[stride * number];
        if ((uint8_t)(line - y) < height || y == mark || number == 31) {
            vdp->sprites.y = y;
            vdp->sprites.y_number = (uint8_t)number;
            judge_y(vdp);
        }
    }
    vdp->sprites.y = ys[stride * (end - 1)];
    vdp->sprites.y_number = (uint8_t)(end - 1);
    vdp->sprites.y_place = SEARCHING;
}

void sprites_new_line(v9938_t *vdp)
{
    vdp->sprites.count = 0;
    vdp->sprites.ended = vdp->sprites.overflowed = false;
}
