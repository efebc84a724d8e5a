/* The search for the next line's sprites, and the row that each one shows there. */
#include "units.h"

enum { PLACES = 8, END_MARK1 = 208, END_MARK2 = 216 };
enum { THREE_BYTES = 12 }; /* of a burst, in positions */

/* Sprite mode 1 uses every second place of the list. */
void sprites_found(v9938_t *vdp, unsigned number)
{
    if (vdp->sprites.count < PLACES) {
        vdp->sprites.list[vdp->sprites.count] = (uint8_t)number;
        vdp->sprites.count += has_sprite_pairs(vdp) ? 1 : 2;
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

/* How far this line lies below a sprite's top. */
static uint8_t distance(const v9938_t *vdp, unsigned y)
{
    return (uint8_t)(vdp->tables.line - y);
}

static uint8_t row_at(const v9938_t *vdp, unsigned lines_down)
{
    return (uint8_t)(lines_down >> (vdp->reg[1] & R1_MAG) & (size(vdp) - 1));
}

/* The row that a sprite at `y` shows on this line. */
uint8_t sprites_row(const v9938_t *vdp, unsigned y)
{
    return row_at(vdp, distance(vdp, y));
}

/* The sprite that is fetched for a place of the list, even an empty one. */
unsigned sprites_listed(const v9938_t *vdp, unsigned place)
{
    if (place < vdp->sprites.count)
        return vdp->sprites.list[place];
    return has_sprite_pairs(vdp) ? 0 : 31;
}

/* In lines. */
unsigned sprites_height(const v9938_t *vdp)
{
    return size(vdp) << (vdp->reg[1] & R1_MAG);
}

/* The Y that ends the search. */
unsigned sprites_end_mark(const v9938_t *vdp)
{
    return is_sprite_mode2(vdp->sequencer.mode) ? END_MARK2 : END_MARK1;
}

void sprites_judge_y(v9938_t *vdp)
{
    const unsigned number = vdp->sprites.y_number;
    const bool is_end_mark = vdp->sprites.y == sprites_end_mark(vdp);
    if (!is_end_mark && distance(vdp, vdp->sprites.y) < sprites_height(vdp))
        sprites_found(vdp, number);
    if (is_end_mark || number == 31) {
        vdp->sprites.ended = true;
        if (!(vdp->status.s0 & S0_5S))
            vdp->status.s0 = (uint8_t)((vdp->status.s0 & ~S0_NUMBER) | number);
    }
}

/* In sprite mode 1 an odd place holds no sprite, but gets a row too: its `x` is first the byte that serves as
 * Y, and then the distance. */
static void choose_row(v9938_t *vdp, uint64_t edge)
{
    const unsigned place = vdp->sprites.y_place;
    const bool single = !has_sprite_pairs(vdp);
    vdp->sprites.row[place] =
        single && place % 2 ? row_at(vdp, vdp->sprites.x[place]) : sprites_row(vdp, vdp->sprites.y);
    if (single && place % 2 == 0) {
        vdp->sprites.x[place + 1] = distance(vdp, vdp->sprites.x[place + 1]);
        vdp->sprites.y_place++;
        vdp->sprites.y_due = edge + THREE_BYTES;
    }
}

/* Uses the Y that was last fetched, once it is due. */
void sprites_step(v9938_t *vdp, uint64_t edge)
{
    if (edge < vdp->sprites.y_due)
        return;
    vdp->sprites.y_due = NEVER;
    if (vdp->sprites.y_place != SEARCHING)
        choose_row(vdp, edge);
    else if (!vdp->sprites.ended && vdp->sequencer.sprites_wanted)
        sprites_judge_y(vdp);
}

void sprites_new_line(v9938_t *vdp)
{
    vdp->sprites.count = 0;
    vdp->sprites.ended = vdp->sprites.overflowed = false;
}
