/* Short cuts for the line of sprite dots: when sprites are drawn, and where they collide. */
#include "shortcut_kernels.h"

#ifndef V9938_PLAIN

/* Draws the sprites whose turn has come since the picture ended. The last place waits for the next line. */
NEVER_INLINE void shortcut_draw_sprites(v9938_t *vdp)
{
    enum { FIRST_DRAW = 1284, BETWEEN_DRAWS = 32 };
    const unsigned position = greater(vdp->sequencer.position, FIRST_DRAW);
    const unsigned places = (position - FIRST_DRAW + BETWEEN_DRAWS - 1) / BETWEEN_DRAWS;
    for (uint32_t due = vdp->sprites.valid & ((1U << places) - 1); due; due &= due - 1)
        vdp->derived.kernels->draw_sprite(vdp, lowest_bit(due));
}

/* Some positions in which no collision can come. No sprite is drawn during the picture. */
unsigned shortcut_collision_quiet(const v9938_t *vdp)
{
    enum { LOOK_AHEAD = 32 };
    const unsigned position = vdp->sequencer.position;
    const unsigned colliding = sprite_line_colliding_bit(vdp);
    if (position >= PICTURE_END || !colliding)
        return UNLIMITED;
    if (position < PICTURE_START)
        return PICTURE_START - position;
    if (!vdp->sprites.any_overlap)
        return UNLIMITED;
    unsigned x = (position - PICTURE_START) / 4;
    for (const unsigned last = lesser(x + LOOK_AHEAD, 255); x < last; x++)
        if (vdp->sprites.dots[x] & colliding)
            break;
    return PICTURE_START + 4 * x + 3 - position;
}

/* Finds the first collision of a span. */
NEVER_INLINE void shortcut_collide(v9938_t *vdp, unsigned position, unsigned positions)
{
    const unsigned from = greater(position, PICTURE_START);
    const unsigned end = lesser(position + positions, PICTURE_END);
    const unsigned colliding = sprite_line_colliding_bit(vdp);
    if (from >= end || !colliding)
        return;
    for (unsigned x = (from - PICTURE_START) / 4; x < (end - PICTURE_START) / 4; x++) {
        if (vdp->sprites.dots[x] & colliding) {
            sprite_line_collide(vdp, x);
            return;
        }
    }
}

#endif
