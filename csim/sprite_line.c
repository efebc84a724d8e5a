/* One line of sprite dots, drawn during the blanking before it. A dot keeps the result for both
 * values of TP, which acts only when the dot is shown. */
#include "units.h"

#include <string.h>

enum { EC = 0x80, CC = 0x40, IC = 0x20 };
enum {
    COLOUR_BITS = 0x000f, /* of the group that wins with TP = 0 */
    GROUP_BITS = 0x0070,
    OCCUPIED = 0x0080,
    COVERED = 0x0100, /* an earlier group has a dot of colour 0 */
    ONE = 0x0200,     /* a sprite that can collide is here */
    ONE_SOLID = 0x0400,
    TWO = ONE << 2,
    TWO_SOLID = ONE_SOLID << 2,
    FIRST_PIXEL = PICTURE_START / 2,
};

static unsigned merged(unsigned old, unsigned ink, unsigned colliders)
{
    const bool same_group = ((old ^ ink) & GROUP_BITS) == 0;
    if (!(old & COLOUR_BITS))
        old = (old & ~(unsigned)GROUP_BITS) | ink | ((old & OCCUPIED) && !same_group ? COVERED : 0);
    else if (same_group)
        old |= ink;
    return old | colliders | (old & colliders) << 2;
}

void sprite_line_draw(v9938_t *vdp, unsigned place)
{
    const unsigned colour = vdp->sprites.colour[place];
    vdp->sprites.valid &= (uint8_t) ~(1U << place);
    if (place == 0)
        vdp->sprites.group_open = false;
    if (!(colour & CC)) {
        vdp->sprites.group_open = true;
        vdp->sprites.group = (vdp->sprites.group + 1) & 7;
    }
    if (!vdp->sprites.group_open)
        return;

    const unsigned ink = (colour & COLOUR_BITS) | vdp->sprites.group << 4 | OCCUPIED;
    const unsigned colliders = colour & (CC | IC) ? 0 : colour & COLOUR_BITS ? ONE | ONE_SOLID : ONE;
    const unsigned magnified = vdp->reg[1] & R1_MAG;
    unsigned pattern = vdp->sprites.pattern[place] & (vdp->reg[1] & R1_SI ? 0xffff : 0xff00);
    unsigned all = 0;
    uint32_t cells = 0;
    /* Left of the picture, x is a huge number. */
    for (unsigned n = 0, x = vdp->sprites.x[place] - (colour & EC ? 32 : 0); pattern & 0xffff; n++, x++) {
        if ((pattern & 0x8000) && x < 256) {
            const unsigned old = vdp->sprites.dots[x];
            const unsigned dot = old ? merged(old, ink, colliders) : ink | colliders;
            vdp->sprites.dots[x] = (uint16_t)dot;
            cells |= 1U << x / 8;
            all |= dot;
        }
        pattern <<= (n | ~magnified) & 1;
    }
    vdp->sprites.cells |= cells;
    vdp->sprites.any_overlap |= (all & TWO) != 0;
}

/* GRAPHIC 7 has no palette, and fixed colours for its sprites. */
static ALWAYS_INLINE uint32_t sprite_pixel(const v9938_t *vdp, unsigned colour, unsigned half)
{
    static const uint8_t fixed[16] = {0x00, 0x01, 0x0c, 0x0d, 0x60, 0x61, 0x6c, 0x6d,
                                      0x9d, 0x03, 0x1c, 0x1f, 0xe0, 0xe3, 0xfc, 0xff};
    if (vdp->sequencer.mode == V9938_GRAPHIC7)
        return graphic7_pixels[fixed[colour]];
    return vdp->derived.palette[vdp->sequencer.mode != V9938_GRAPHIC5 ? colour
                                : half                                ? colour & 3
                                                                      : colour >> 2];
}

static ALWAYS_INLINE bool dot_colour(const v9938_t *vdp, unsigned x, unsigned *colour)
{
    const unsigned dot = vdp->sprites.dots[x];
    const bool tp = vdp->reg[8] & R8_TP;
    *colour = tp && (dot & COVERED) ? 0 : dot & COLOUR_BITS;
    return dot & (tp ? OCCUPIED : COLOUR_BITS);
}

/* `n` counts the picture's 512 pixels. */
void sprite_line_overlay_one(v9938_t *vdp, unsigned n)
{
    unsigned colour = 0;
    if (dot_colour(vdp, n / 2, &colour))
        vdp->display.pixels[FIRST_PIXEL + n] = sprite_pixel(vdp, colour, n % 2);
}

/* The same for a run of half cells, each of four dots. */
NEVER_INLINE void sprite_line_overlay(v9938_t *vdp, unsigned first, unsigned end)
{
    const bool plain = vdp->sequencer.mode != V9938_GRAPHIC5 && vdp->sequencer.mode != V9938_GRAPHIC7 &&
                       !(vdp->reg[8] & R8_TP);
    uint32_t *pixels = &vdp->display.pixels[FIRST_PIXEL];
    for (size_t x = 4 * (size_t)first; x < 4 * (size_t)end; x += 4) {
        uint64_t any = 0;
        memcpy(&any, &vdp->sprites.dots[x], sizeof any);
        if (!any)
            continue;
        for (unsigned n = 0; !plain && n < 8; n++)
            sprite_line_overlay_one(vdp, 2 * (unsigned)x + n);
        for (size_t i = 0; plain && i < 4; i++) {
            const size_t colour = vdp->sprites.dots[x + i] & COLOUR_BITS;
            if (colour)
                pixels[2 * (x + i)] = pixels[2 * (x + i) + 1] = vdp->derived.palette[colour];
        }
    }
}

static bool can_collide(const v9938_t *vdp)
{
    return vdp->sequencer.sprites_shown && !(vdp->status.s0 & S0_C) && !vdp->bus.clearing_s0;
}

static unsigned colliding_bit(const v9938_t *vdp)
{
    return vdp->reg[8] & R8_TP ? TWO : TWO_SOLID;
}

/* Some positions for which sprite_line_collide has nothing to do. No sprite is drawn during the picture. */
unsigned sprite_line_quiet(const v9938_t *vdp)
{
    enum { LOOK_AHEAD = 32 };
    const unsigned position = vdp->sequencer.position;
    if (position >= PICTURE_END || !can_collide(vdp))
        return UNLIMITED;
    if (position < PICTURE_START)
        return PICTURE_START - position;
    if (!vdp->sprites.any_overlap)
        return UNLIMITED;
    unsigned x = (position - PICTURE_START) / 4;
    for (const unsigned last = lesser(x + LOOK_AHEAD, 255); x < last; x++)
        if (vdp->sprites.dots[x] & colliding_bit(vdp))
            break;
    return PICTURE_START + 4 * x + 3 - position;
}

/* A collision counts as its dot leaves the pins. */
NEVER_INLINE void sprite_line_collide(v9938_t *vdp, unsigned position, unsigned positions)
{
    const unsigned from = greater(position, PICTURE_START);
    const unsigned end = lesser(position + positions, PICTURE_END);
    if (from >= end || !can_collide(vdp))
        return;
    const unsigned two = colliding_bit(vdp);
    for (unsigned x = (from - PICTURE_START) / 4; x < (end - PICTURE_START) / 4; x++) {
        if (vdp->sprites.dots[x] & two) {
            vdp->status.s0 |= S0_C;
            if (!(vdp->reg[8] & (R8_MS | R8_LP)))
                status_store_beam(vdp, PICTURE_START + 4 * x, false);
            return;
        }
    }
}

void sprite_line_clear(v9938_t *vdp, unsigned dots)
{
    if (!vdp->sprites.cells)
        return;
    memset(vdp->sprites.dots, 0, dots * sizeof vdp->sprites.dots[0]);
    if (dots == 256) {
        vdp->sprites.cells = 0;
        vdp->sprites.any_overlap = false;
    }
}
