/* A short cut that composes the picture half a cell at a time, from inks that were mixed beforehand. Pixels
 * are due PIXEL_DELAY positions before the beam, which lets the last few be owed until their half is whole.
 */
#include "shortcut_layers.h"

#ifndef V9938_PLAIN

static NEVER_INLINE FLATTEN void compose_singly(v9938_t *vdp, unsigned first, unsigned end)
{
    for (unsigned n = first; n < end; n++)
        display_compose(vdp, vdp->derived.picture_start + n);
}

/* The rest of a half cell that was begun, and the sprites over halves `from` up to `to`. */
static NEVER_INLINE void compose_extras(v9938_t *vdp, unsigned first, unsigned from, unsigned to,
                                        unsigned width)
{
    if (first < from * width)
        compose_singly(vdp, first, from * width);
    if (vdp->sprites.cells && vdp->sequencer.sprites_shown && !is_text(vdp->sequencer.mode))
        shortcut_overlay_sprites(vdp, greater(from, display_masked_pixels(vdp) / width), to);
}

/* Pixels `first` up to `end` of a picture that R#27 has moved or MSK has masked. */
static ALWAYS_INLINE void compose_moved(v9938_t *vdp, unsigned mode, unsigned first, unsigned end,
                                        unsigned width)
{
    uint32_t *out = &vdp->display.pixels[vdp->derived.picture_start];
    const unsigned shift = display_shift(vdp);
    const unsigned start = lesser(end, greater(first, greater(shift, display_masked_pixels(vdp))));
    fill_pixels(&out[first], start - first, vdp->derived.border[0], vdp->derived.border[1]);
    if (start < end) {
        uint32_t layer[512];
        compose_halves(vdp, layer, mode, (start - shift) / width, (end - shift + width - 1) / width);
        memcpy(&out[start], &layer[start - shift], (end - start) * sizeof *out);
    }
}

/* Stops at the last whole half of a cell. */
static ALWAYS_INLINE void compose_mode(v9938_t *vdp, unsigned mode, bool moved, unsigned first, unsigned end)
{
    const unsigned left = vdp->derived.picture_start;
    const unsigned width = (is_text(mode) ? TEXT_CELL_PIXELS : CELL_PIXELS) / 2;
    const unsigned from = (first + width - 1) / width;
    const unsigned to = end / width;
    if (from > to)
        return;
    vdp->derived.composed = (uint16_t)(left + to * width);
    if (moved)
        compose_moved(vdp, mode, from * width, to * width, width);
    else if (from < to)
        compose_halves(vdp, &vdp->display.pixels[left], mode, from, to);
    if (first % width || vdp->sprites.cells)
        compose_extras(vdp, first, from, to, width);
}

/* Two functions for each layer, with the choices made outside their loops. */
#define COMPOSERS(name, mode)                                                                                \
    static FLATTEN void name(v9938_t *vdp, unsigned first, unsigned end)                                     \
    {                                                                                                        \
        compose_mode(vdp, mode, false, first, end);                                                          \
    }                                                                                                        \
    static FLATTEN void name##_moved(v9938_t *vdp, unsigned first, unsigned end)                             \
    {                                                                                                        \
        compose_mode(vdp, mode, true, first, end);                                                           \
    }
COMPOSERS(characters, V9938_GRAPHIC1)
COMPOSERS(multicolour, V9938_MULTICOLOUR)
COMPOSERS(graphic4, V9938_GRAPHIC4)
COMPOSERS(graphic5, V9938_GRAPHIC5)
COMPOSERS(graphic6, V9938_GRAPHIC6)
COMPOSERS(graphic7, V9938_GRAPHIC7)
COMPOSERS(text1, V9938_TEXT1)
COMPOSERS(text2, V9938_TEXT2)
COMPOSERS(undefined, V9938_UNDEFINED_MODE)
COMPOSERS(yjk, YJK_LAYER)
COMPOSERS(yae, YAE_LAYER)

#define BOTH(name) name, name##_moved
static void (*const composers[2 * LAYERS])(v9938_t *vdp, unsigned first, unsigned end) = {
    BOTH(characters), BOTH(characters), BOTH(characters), BOTH(multicolour), BOTH(graphic4),
    BOTH(graphic5),   BOTH(graphic6),   BOTH(graphic7),   BOTH(text1),       BOTH(text2),
    BOTH(undefined),  BOTH(yjk),        BOTH(yae)};

static NEVER_INLINE void compose_border(v9938_t *vdp, unsigned first, unsigned end)
{
    vdp->derived.composed = (uint16_t)end;
    first = greater(first, FIRST_VISIBLE);
    end = lesser(end, LAST_VISIBLE);
    /* Dots start on odd pixels of the line. */
    if (first < end)
        fill_pixels(&vdp->display.pixels[first], end - first, vdp->derived.border[(first + 1) % 2],
                    vdp->derived.border[first % 2]);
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
    composers[vdp->derived.composer](vdp, greater(first, left) - left, lesser(end, right) - left);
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
        composers[vdp->derived.composer](vdp, first - left, end - left);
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
    if (pixels_due(vdp) >= vdp->derived.composed + CELL_PIXELS / 2U)
        compose(vdp);
}

static NEVER_INLINE void compose_owed(v9938_t *vdp)
{
    const unsigned left = vdp->derived.picture_start;
    compose(vdp);
    if (vdp->derived.composed < pixels_due(vdp))
        compose_singly(vdp, vdp->derived.composed - left, pixels_due(vdp) - left);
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

static NEVER_INLINE void mix_inks(v9938_t *vdp)
{
    const bool by_halves = vdp->sequencer.mode == V9938_GRAPHIC5;
    for (unsigned code = 0; code < 16; code++) {
        vdp->derived.palette[code] = palette_pixel(vdp, code);
        vdp->derived.inks[code] = palette_ink(vdp, by_halves ? code % 4 : code, code / 4);
    }
    for (unsigned half = 0; half < 2; half++)
        vdp->derived.border[half] = palette_backdrop(vdp, half);
}

/* Works out what holds for every pixel until a register or the line changes. The palette itself changes only
 * while the short cuts stand aside. */
void shortcut_display_prepare(v9938_t *vdp)
{
    const unsigned layer = !shows_yjk(vdp) ? vdp->sequencer.mode : vdp->display.yae ? YAE_LAYER : YJK_LAYER;
    const uint16_t recipe = (uint16_t)((layer + 1) << 8 | (vdp->reg[8] & R8_TP) << 8 | vdp->reg[7]);
    if (recipe != vdp->derived.ink_recipe)
        mix_inks(vdp);
    vdp->derived.ink_recipe = recipe;
    vdp->derived.composer = (uint8_t)(2 * layer + (display_shift(vdp) || display_masked_pixels(vdp)));
    vdp->derived.picture_start = (uint16_t)display_picture_start(vdp);
    vdp->derived.picture_pixels = (uint16_t)display_picture_pixels(vdp);
}

#endif
