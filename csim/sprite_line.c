/* One line of sprite dots, drawn during the blanking before it. A dot keeps the result for both
 * values of TP, which acts only when the dot is shown. */
#include "units.h"

#include <string.h>

enum { EC = 0x80, CC = 0x40, IC = 0x20 };

static unsigned merged(unsigned old, unsigned ink, unsigned colliders)
{
    const bool same_group = ((old ^ ink) & DOT_GROUP) == 0;
    if (!(old & DOT_COLOUR))
        old = (old & ~(unsigned)DOT_GROUP) | ink | ((old & DOT_OCCUPIED) && !same_group ? DOT_COVERED : 0);
    else if (same_group)
        old |= ink;
    return old | colliders | (old & colliders) << 2;
}

/* Takes the sprite in `place` off the list. Its pattern is 0 if nothing of it can show. */
stroke_t sprite_line_begin(v9938_t *vdp, unsigned place)
{
    const unsigned colour = vdp->sprites.colour[place];
    vdp->sprites.valid &= (uint8_t) ~(1U << place);
    if (place == 0)
        vdp->sprites.group_open = false;
    if (!(colour & CC)) {
        vdp->sprites.group_open = true;
        vdp->sprites.group = (vdp->sprites.group + 1) & 7;
    }
    const unsigned width_mask = vdp->reg[1] & R1_SI ? 0xffff : 0xff00;
    return (stroke_t){
        .x = vdp->sprites.x[place] - (colour & EC ? 32U : 0),
        .pattern = vdp->sprites.group_open ? vdp->sprites.pattern[place] & width_mask : 0,
        .magnified = vdp->reg[1] & R1_MAG,
        .ink = (colour & DOT_COLOUR) | vdp->sprites.group << 4 | DOT_OCCUPIED,
        .colliders = colour & (CC | IC)    ? 0
                     : colour & DOT_COLOUR ? DOT_ONE | DOT_ONE_SOLID
                                           : DOT_ONE,
    };
}

void sprite_line_draw(v9938_t *vdp, stroke_t stroke)
{
    for (unsigned n = 0; (uint16_t)(stroke.pattern << (n >> stroke.magnified)); n++) {
        const unsigned x = stroke.x + n;
        if ((stroke.pattern << (n >> stroke.magnified) & 0x8000) && x < 256) {
            vdp->sprites.dots[x] = (uint16_t)merged(vdp->sprites.dots[x], stroke.ink, stroke.colliders);
            vdp->sprites.cells |= 1U << x / 8;
            vdp->sprites.any_overlap |= (vdp->sprites.dots[x] & DOT_TWO) != 0;
        }
    }
}

/* True if a sprite shows in dot `x`. */
bool sprite_line_shows(const v9938_t *vdp, unsigned x)
{
    return vdp->sequencer.sprites_shown &&
           (vdp->sprites.dots[x] & (vdp->reg[8] & R8_TP ? DOT_OCCUPIED : DOT_COLOUR));
}

unsigned sprite_line_colour(const v9938_t *vdp, unsigned x)
{
    const unsigned dot = vdp->sprites.dots[x];
    return (vdp->reg[8] & R8_TP) && (dot & DOT_COVERED) ? 0 : dot & DOT_COLOUR;
}

/* The bit of a dot that means a collision, or 0 if none can count now. */
unsigned sprite_line_colliding_bit(const v9938_t *vdp)
{
    if (!vdp->sequencer.sprites_shown || (vdp->status.s0 & S0_C) || vdp->bus.clearing_s0)
        return 0;
    return vdp->reg[8] & R8_TP ? DOT_TWO : DOT_TWO_SOLID;
}

void sprite_line_collide(v9938_t *vdp, unsigned x)
{
    vdp->status.s0 |= S0_C;
    if (!pointer_bits(vdp))
        status_store_beam(vdp, PICTURE_START + 4 * x, false);
}

/* A collision counts as its dot leaves the pins. */
void sprite_line_step(v9938_t *vdp)
{
    const unsigned position = vdp->sequencer.position;
    if (position < PICTURE_START || position >= PICTURE_END || (position - PICTURE_START) % 4 != 3)
        return;
    const unsigned x = (position - PICTURE_START) / 4;
    if (vdp->sprites.dots[x] & sprite_line_colliding_bit(vdp))
        sprite_line_collide(vdp, x);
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
