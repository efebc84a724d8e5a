/* A short cut that composes the picture half a cell at a time, from inks that were mixed beforehand. Pixels
 * are due PIXEL_DELAY positions before the beam, which lets the last few be owed until their half is whole.
 */
#include "shortcut_kernels.h"

#include <string.h>

#ifndef V9938_PLAIN

/* Pixels `first` up to `end` of a picture that R#27 has moved or MSK has masked. */
static NEVER_INLINE void compose_moved(v9938_t *vdp, unsigned first, unsigned end, unsigned width)
{
    const kernels_t *kernels = vdp->derived.kernels;
    uint32_t *out = &vdp->display.pixels[vdp->derived.picture_start];
    const unsigned shift = display_shift(vdp);
    const unsigned start = lesser(end, greater(first, greater(shift, display_masked_pixels(vdp))));
    if (first < start)
        kernels->fill(&out[first], start - first, vdp->derived.border[0], vdp->derived.border[1]);
    if (start < end) {
        uint32_t layer[512];
        kernels->compose[vdp->derived.layer](vdp, layer, (start - shift) / width,
                                             (end - shift + width - 1) / width);
        memcpy(&out[start], &layer[start - shift], (end - start) * sizeof *out);
    }
}

static NEVER_INLINE void overlay_sprites(v9938_t *vdp, unsigned from, unsigned to)
{
    from = greater(from, display_masked_pixels(vdp) / HALF_PIXELS);
    const uint32_t cells = vdp->sprites.cells & (uint32_t)((1ULL << (to + 1) / 2) - (1ULL << from / 2));
    if (cells && from < to && vdp->sequencer.sprites_shown)
        vdp->derived.kernels->overlay_sprites(vdp, &vdp->display.pixels[vdp->derived.picture_start],
                                              greater(from, 2 * lowest_bit(cells)), to);
}

static ALWAYS_INLINE void compose_whole(v9938_t *vdp, unsigned from, unsigned to, unsigned width)
{
    if (vdp->derived.moved)
        compose_moved(vdp, from * width, to * width, width);
    else
        vdp->derived.kernels->compose[vdp->derived.layer](
            vdp, &vdp->display.pixels[vdp->derived.picture_start], from, to);
    if (width == HALF_PIXELS && vdp->sprites.cells)
        overlay_sprites(vdp, from, to);
}

/* Some pixels of one half. It composes all, and puts the others back. */
static NEVER_INLINE void compose_part(v9938_t *vdp, unsigned first, unsigned end)
{
    const unsigned width = is_text(vdp->derived.layer) ? TEXT_HALF_PIXELS : HALF_PIXELS;
    const unsigned half = first / width;
    uint32_t *pixels = &vdp->display.pixels[vdp->derived.picture_start + half * width];
    uint32_t old[HALF_PIXELS];
    memcpy(old, pixels, sizeof old);
    compose_whole(vdp, half, half + 1, width);
    for (unsigned i = 0, skipped = first % width; i < HALF_PIXELS; i++)
        pixels[i] = i - skipped < end - first ? pixels[i] : old[i];
}

/* Stops at the last whole half, of `width` pixels. */
static ALWAYS_INLINE void compose_halves(v9938_t *vdp, unsigned first, unsigned end, unsigned width)
{
    unsigned from = first / width;
    const unsigned to = end / width;
    if (from >= to)
        return;
    vdp->derived.composed = (uint16_t)(vdp->derived.picture_start + to * width);
    if (first % width) {
        compose_part(vdp, first, ++from * width);
        if (from == to)
            return;
    }
    compose_whole(vdp, from, to, width);
}

static ALWAYS_INLINE void compose_picture(v9938_t *vdp, unsigned first, unsigned end)
{
    if (is_text(vdp->derived.layer))
        compose_halves(vdp, first, end, TEXT_HALF_PIXELS);
    else
        compose_halves(vdp, first, end, HALF_PIXELS);
}

static NEVER_INLINE void compose_border(v9938_t *vdp, unsigned first, unsigned end)
{
    vdp->derived.composed = (uint16_t)end;
    first = greater(first, FIRST_VISIBLE);
    end = lesser(end, LAST_VISIBLE);
    /* Dots start on odd pixels of the line. */
    if (first < end)
        vdp->derived.kernels->fill(&vdp->display.pixels[first], end - first,
                                   vdp->derived.border[(first + 1) % 2], vdp->derived.border[first % 2]);
}

static ALWAYS_INLINE unsigned pixels_due(const v9938_t *vdp)
{
    return (vdp->sequencer.position + PIXEL_DELAY) / 2U;
}

static NEVER_INLINE void compose_across_edges(v9938_t *vdp, unsigned first, unsigned end)
{
    const unsigned left = vdp->derived.picture_start;
    const unsigned right = left + vdp->derived.picture_pixels;
    if (first < left)
        compose_border(vdp, first, left);
    compose_picture(vdp, greater(first, left) - left, lesser(end, right) - left);
    if (end > right)
        compose_border(vdp, right, end);
}

static ALWAYS_INLINE void compose(v9938_t *vdp)
{
    const unsigned left = vdp->derived.picture_start;
    const unsigned width = vdp->derived.picture_pixels;
    const unsigned first = vdp->derived.composed;
    const unsigned end = pixels_due(vdp);
    if (first >= left && end - left <= width)
        compose_picture(vdp, first - left, end - left);
    else if (width == 0 || end <= left || first >= left + width)
        compose_border(vdp, first, end);
    else
        compose_across_edges(vdp, first, end);
}

/* The positions until the beam reaches a dot that is still owed, even in part: the colour bus may show both
 * its pixels at once. Dots start on odd pixels. */
unsigned shortcut_display_quiet(const v9938_t *vdp)
{
    return 2U * ((vdp->derived.composed - 1U) | 1) - vdp->sequencer.position;
}

/* Composes up to the sequencer's position, but may leave less than half a cell owed. */
void shortcut_display_run(v9938_t *vdp)
{
    if (pixels_due(vdp) >= vdp->derived.composed + (unsigned)HALF_PIXELS)
        compose(vdp);
}

static NEVER_INLINE void compose_owed(v9938_t *vdp)
{
    const unsigned left = vdp->derived.picture_start;
    compose(vdp);
    if (vdp->derived.composed < pixels_due(vdp))
        compose_part(vdp, vdp->derived.composed - left, pixels_due(vdp) - left);
    vdp->derived.composed = (uint16_t)pixels_due(vdp);
}

static NEVER_INLINE void count_solid_zeros(v9938_t *vdp)
{
    const unsigned end = pixels_due(vdp);
    const unsigned count = lesser(end - vdp->derived.settled, 16);
    const unsigned right = lesser(end, vdp->derived.picture_start + vdp->derived.picture_pixels);
    unsigned zeros = (unsigned)vdp->display.solid_zeros << count;
    for (unsigned number = greater(end - count, vdp->derived.picture_start); number < right; number++)
        if (vdp->display.pixels[number] >> 24 == 0)
            zeros |= (unsigned)display_is_solid_zero(vdp, number) << (end - 1 - number);
    vdp->display.solid_zeros = (uint16_t)zeros;
    vdp->derived.settled = (uint16_t)end;
}

/* Leaves nothing owed. This must come before any change to what the pixels depend on. */
void shortcut_display_catch_up(v9938_t *vdp)
{
    if (vdp->derived.composed < lesser(pixels_due(vdp), LAST_VISIBLE))
        compose_owed(vdp);
    if (vdp->sequencer.late | vdp->display.solid_zeros)
        count_solid_zeros(vdp);
}

/* After the sequencer's position may have jumped. */
void shortcut_display_restart(v9938_t *vdp)
{
    vdp->derived.composed = vdp->derived.settled = (uint16_t)pixels_due(vdp);
}

/* In GRAPHIC 5 the inks of the second half of a dot lie 4 further, and a sprite has a code for each half. */
static NEVER_INLINE FLATTEN void mix_palette(v9938_t *vdp)
{
    uint32_t *inks = vdp->derived.inks;
    for (unsigned code = 0; code < 16; code++)
        inks[code] = palette_pixel(vdp, code);
    memcpy(vdp->derived.sprite_inks, inks, sizeof vdp->derived.sprite_inks);
    if (vdp->sequencer.mode == V9938_GRAPHIC5)
        memcpy(&inks[4], inks, 4 * sizeof *inks);
    for (unsigned colour = 0; shows_direct_colours(vdp) && colour < 16; colour++)
        vdp->derived.sprite_inks[colour] = display_sprite_pixel(vdp, colour, 0);
}

static NEVER_INLINE void mix_backdrop(v9938_t *vdp)
{
    for (unsigned half = 0; half < 2; half++)
        vdp->derived.border[half] = palette_backdrop(vdp, half);
    vdp->derived.inks[0] = palette_ink(vdp, 0, 0);
    if (vdp->sequencer.mode == V9938_GRAPHIC5)
        vdp->derived.inks[4] = palette_ink(vdp, 0, 1);
}

/* Works out what holds for every pixel until a register or the line changes. The palette itself changes only
 * while the short cuts stand aside. */
void shortcut_display_prepare(v9938_t *vdp)
{
    const unsigned layer = !shows_yjk(vdp) ? vdp->sequencer.mode : vdp->display.yae ? YAE_LAYER : YJK_LAYER;
    const uint16_t recipe = (uint16_t)((layer + 1) << 8 | (vdp->reg[8] & R8_TP) << 8 | vdp->reg[7]);
    if (recipe != vdp->derived.ink_recipe) {
        if (!vdp->derived.ink_recipe || layer != vdp->derived.layer)
            mix_palette(vdp);
        mix_backdrop(vdp);
    }
    vdp->derived.ink_recipe = recipe;
    vdp->derived.layer = (uint8_t)layer;
    vdp->derived.moved = display_shift(vdp) || display_masked_pixels(vdp);
    vdp->derived.picture_start = (uint16_t)display_picture_start(vdp);
    vdp->derived.picture_pixels = (uint16_t)display_picture_pixels(vdp);
}

#endif
