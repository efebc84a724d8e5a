/* Short cuts for the line of sprite dots: many dots at a time. */
#include "shortcut_units.h"

#include <string.h>

#ifndef V9938_PLAIN

enum { GROUP_DOTS = 8 };

/* Eight bits as masks, the leftmost first: the compiler makes vector code of their use. */
/* clang-format off */
#define BIT(n, bit)   ((n) >> (bit) & 1 ? UINT16_MAX : 0)
#define BITS(n)       {BIT(n, 7), BIT(n, 6), BIT(n, 5), BIT(n, 4), BIT(n, 3), BIT(n, 2), BIT(n, 1), BIT(n, 0)}
#define BITS_4(n)     BITS(n), BITS((n) + 1), BITS((n) + 2), BITS((n) + 3)
#define BITS_16(n)    BITS_4(n), BITS_4((n) + 4), BITS_4((n) + 8), BITS_4((n) + 12)
#define BITS_64(n)    BITS_16(n), BITS_16((n) + 16), BITS_16((n) + 32), BITS_16((n) + 48)
static const uint16_t dot_masks[256][GROUP_DOTS] = {BITS_64(0), BITS_64(64), BITS_64(128), BITS_64(192)};
/* clang-format on */

static uint32_t each_bit_twice(uint32_t bits)
{
    bits = (bits | bits << 8) & 0x00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333;
    return ((bits | bits << 1) & 0x55555555) * 3;
}

static ALWAYS_INLINE bool are_empty(const uint16_t *dots, const uint16_t *masks)
{
    uint64_t have[2], want[2];
    memcpy(have, dots, sizeof have);
    memcpy(want, masks, sizeof want);
    return !((have[0] & want[0]) | (have[1] & want[1]));
}

static NEVER_INLINE void draw_dot_by_dot(v9938_t *vdp, stroke_t stroke)
{
    sprite_line_draw(vdp, stroke);
}

/* Draws a sprite by groups of eight dots. Only a group in which it meets another needs the rules of priority.
 */
NEVER_INLINE void shortcut_draw_sprite(v9938_t *vdp, unsigned place)
{
    stroke_t stroke = sprite_line_begin(vdp, place);
    const uint16_t dot = (uint16_t)(stroke.ink | stroke.colliders);
    const uint32_t bits = stroke.magnified ? each_bit_twice(stroke.pattern) : stroke.pattern << 16;
    uint64_t left = (uint64_t)bits << (32 - stroke.x % GROUP_DOTS);
    for (unsigned x = stroke.x & -(unsigned)GROUP_DOTS; left; x += GROUP_DOTS, left <<= GROUP_DOTS) {
        const size_t pattern = left >> 56;
        if (!pattern || x >= 256)
            continue;
        uint16_t *dots = &vdp->sprites.dots[x];
        if (are_empty(dots, dot_masks[pattern])) {
            for (size_t i = 0; i < GROUP_DOTS; i++)
                dots[i] |= dot & dot_masks[pattern][i];
            vdp->sprites.cells |= 1U << x / GROUP_DOTS;
        } else {
            draw_dot_by_dot(vdp, (stroke_t){x, (unsigned)pattern << 8, 0, stroke.ink, stroke.colliders});
        }
    }
}

static NEVER_INLINE void overlay_dot(v9938_t *vdp, uint32_t *pixels, unsigned x)
{
    if (sprite_line_shows(vdp, x))
        for (unsigned half = 0; half < 2; half++)
            pixels[2 * x + half] = display_sprite_pixel(vdp, sprite_line_colour(vdp, x), half);
}

/* Lays the sprites over a run of half cells, each of four dots. */
NEVER_INLINE void shortcut_overlay_sprites(v9938_t *vdp, unsigned first, unsigned end)
{
    const bool usual =
        vdp->sequencer.mode != V9938_GRAPHIC5 && !shows_direct_colours(vdp) && !(vdp->reg[8] & R8_TP);
    uint32_t *pixels = &vdp->display.pixels[vdp->derived.picture_start];
    for (size_t x = 4 * (size_t)first; x < 4 * (size_t)end; x += 4) {
        uint64_t any = 0;
        memcpy(&any, &vdp->sprites.dots[x], sizeof any);
        if (!any)
            continue;
        for (unsigned i = 0; !usual && i < 4; i++)
            overlay_dot(vdp, pixels, (unsigned)x + i);
        for (size_t i = 0; usual && i < 4; i++) {
            const size_t colour = vdp->sprites.dots[x + i] & DOT_COLOUR;
            if (colour)
                pixels[2 * (x + i)] = pixels[2 * (x + i) + 1] = vdp->derived.palette[colour];
        }
    }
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
