/* A short cut that composes the picture half a cell at a time, from inks that were mixed beforehand. Pixels
 * are due PIXEL_DELAY positions before the beam, which lets the last few be owed until their half is whole.
 */
#include "shortcut_pixels.h"

#ifndef V9938_PLAIN

enum { CELL_PIXELS = 16, TEXT_CELL_PIXELS = 12 };

static pair_t character_colours(const v9938_t *vdp, size_t colours)
{
    return (pair_t){vdp->derived.inks[colours >> 4], vdp->derived.inks[colours & 15]};
}

static pair_t text_colours(const v9938_t *vdp, bool marked)
{
    return marked ? display_marked_colours(vdp) : character_colours(vdp, vdp->reg[7]);
}

static unsigned nibble(unsigned byte, unsigned second)
{
    return second ? byte & 15 : byte >> 4;
}

/* Four bits as masks, two pixels to a bit and then one: the compiler makes vector code of their use. */
#define MASK(n, bit) ((n) & (bit) ? UINT32_MAX : 0)
#define WIDE(n)                                                                                              \
    {                                                                                                        \
        MASK(n, 8), MASK(n, 8), MASK(n, 4), MASK(n, 4), MASK(n, 2), MASK(n, 2), MASK(n, 1), MASK(n, 1)       \
    }
#define NARROW(n)                                                                                            \
    {                                                                                                        \
        MASK(n, 8), MASK(n, 4), MASK(n, 2), MASK(n, 1)                                                       \
    }
#define FOUR(kind, n) kind(n), kind((n) + 1), kind((n) + 2), kind((n) + 3)
static const uint32_t wide[16][8] = {FOUR(WIDE, 0), FOUR(WIDE, 4), FOUR(WIDE, 8), FOUR(WIDE, 12)};
static const uint32_t narrow[16][4] = {FOUR(NARROW, 0), FOUR(NARROW, 4), FOUR(NARROW, 8), FOUR(NARROW, 12)};

static ALWAYS_INLINE void expand(uint32_t *restrict out, pair_t colours, const uint32_t *masks, size_t count)
{
    for (size_t i = 0; i < count; i++)
        out[i] = colours.off ^ ((colours.on ^ colours.off) & masks[i]);
}

static ALWAYS_INLINE void expand_narrow(uint32_t *out, pair_t colours, size_t pattern)
{
    expand(out, colours, narrow[pattern >> 4], 4);
    expand(out + 4, colours, narrow[pattern & 15], 2);
}

static ALWAYS_INLINE void doubled(uint32_t *out, uint32_t pixel)
{
    out[0] = out[1] = pixel;
}

/* The same pixels as display.c gives. */
static ALWAYS_INLINE void compose_half(const v9938_t *restrict vdp, uint32_t *restrict out, unsigned mode,
                                       size_t cell, size_t half)
{
    const uint8_t *bytes = vdp->display.bytes;
    const size_t index = 2 * cell + half;
    switch (mode) {
    case V9938_GRAPHIC1:
        expand(out, character_colours(vdp, vdp->display.colours[cell]), wide[nibble(bytes[cell], half)], 8);
        break;
    case V9938_MULTICOLOUR: {
        const uint32_t ink = vdp->derived.inks[nibble(bytes[cell], half)];
        fill_pixels(out, 8, ink, ink);
        break;
    }
    case V9938_GRAPHIC4:
        for (size_t i = 0; i < 2; i++) {
            const size_t byte = bytes[2 * index + i];
            doubled(&out[4 * i], vdp->derived.inks[byte >> 4]);
            doubled(&out[4 * i + 2], vdp->derived.inks[byte & 15]);
        }
        break;
    case V9938_GRAPHIC5: /* the inks of the second half of a dot lie 4 further */
        for (size_t i = 0; i < 8; i++)
            out[i] = vdp->derived.inks[4 * (i % 2) + (bytes[2 * index + i / 4] >> (6 - 2 * (i % 4)) & 3)];
        break;
    case V9938_GRAPHIC6:
        for (size_t i = 0; i < 8; i++)
            out[i] = vdp->derived.inks[nibble(bytes[4 * index + i / 2], i % 2)];
        break;
    case V9938_GRAPHIC7:
        for (size_t i = 0; i < 4; i++)
            doubled(&out[2 * i], graphic7_pixels[bytes[4 * index + i]]);
        break;
    case V9938_TEXT1:
        expand(out, text_colours(vdp, false), wide[bytes[cell] >> (half ? 1 : 4) & 15], 6);
        break;
    case V9938_TEXT2:
        expand_narrow(out, text_colours(vdp, display_is_marked(vdp, (unsigned)index)), bytes[index]);
        break;
    default:
        fill_pixels(out, 8, vdp->derived.inks[15], vdp->derived.inks[15]);
    }
}

static NEVER_INLINE FLATTEN void compose_singly(v9938_t *vdp, unsigned first, unsigned end)
{
    for (unsigned n = first; n < end; n++)
        display_compose(vdp, vdp->derived.picture_start + n);
}

static ALWAYS_INLINE void compose_cell(const v9938_t *vdp, uint32_t *out, unsigned mode, size_t cell,
                                       size_t width)
{
    if (mode == V9938_GRAPHIC1) { /* its halves share their colours */
        const pair_t colours = character_colours(vdp, vdp->display.colours[cell]);
        const size_t pattern = vdp->display.bytes[cell];
        expand(out, colours, wide[pattern >> 4], 8);
        expand(out + 8, colours, wide[pattern & 15], 8);
    } else {
        compose_half(vdp, out, mode, cell, 0);
        compose_half(vdp, out + width / 2, mode, cell, 1);
    }
}

static ALWAYS_INLINE void compose_halves(const v9938_t *restrict vdp, uint32_t *restrict out, unsigned mode,
                                         size_t first, size_t end)
{
    const size_t width = is_text(mode) ? TEXT_CELL_PIXELS : CELL_PIXELS;
    if (mode == V9938_TEXT2 && !blink_is_on(vdp)) { /* all characters have the same colours */
        const pair_t colours = text_colours(vdp, false);
        for (size_t character = first; character < end; character++)
            expand_narrow(&out[character * (width / 2)], colours, vdp->display.bytes[character]);
        return;
    }
    if (first % 2)
        compose_half(vdp, &out[first * (width / 2)], mode, first / 2, 1);
    for (size_t cell = (first + 1) / 2; cell < end / 2; cell++)
        compose_cell(vdp, &out[cell * width], mode, cell, width);
    if (end % 2)
        compose_half(vdp, &out[end / 2 * width], mode, end / 2, 0);
}

/* The rest of a half cell that was begun, and the sprites over halves `from` up to `to`. */
static NEVER_INLINE void compose_extras(v9938_t *vdp, unsigned first, unsigned from, unsigned to,
                                        unsigned width)
{
    if (first < from * width)
        compose_singly(vdp, first, from * width);
    if (vdp->sprites.cells && vdp->sequencer.sprites_shown && !is_text(vdp->sequencer.mode))
        shortcut_overlay_sprites(vdp, from, to);
}

/* Stops at the last whole half of a cell. */
static ALWAYS_INLINE void compose_mode(v9938_t *vdp, unsigned mode, unsigned first, unsigned end)
{
    const unsigned left = (is_text(mode) ? TEXT_START : PICTURE_START) / 2;
    const unsigned width = (is_text(mode) ? TEXT_CELL_PIXELS : CELL_PIXELS) / 2;
    const unsigned from = (first + width - 1) / width;
    const unsigned to = end / width;
    if (from > to)
        return;
    vdp->derived.composed = (uint16_t)(left + to * width);
    if (from < to)
        compose_halves(vdp, &vdp->display.pixels[left], mode, from, to);
    if (first % width || vdp->sprites.cells)
        compose_extras(vdp, first, from, to, width);
}

/* One function for each mode, with the choice made outside its loop. */
#define COMPOSER(name, mode)                                                                                 \
    static FLATTEN void name(v9938_t *vdp, unsigned first, unsigned end)                                     \
    {                                                                                                        \
        compose_mode(vdp, mode, first, end);                                                                 \
    }
COMPOSER(compose_characters, V9938_GRAPHIC1)
COMPOSER(compose_multicolour, V9938_MULTICOLOUR)
COMPOSER(compose_graphic4, V9938_GRAPHIC4)
COMPOSER(compose_graphic5, V9938_GRAPHIC5)
COMPOSER(compose_graphic6, V9938_GRAPHIC6)
COMPOSER(compose_graphic7, V9938_GRAPHIC7)
COMPOSER(compose_text1, V9938_TEXT1)
COMPOSER(compose_text2, V9938_TEXT2)
COMPOSER(compose_undefined, V9938_UNDEFINED_MODE)

static void (*const composers[])(v9938_t *vdp, unsigned first, unsigned end) = {
    compose_characters, compose_characters, compose_characters, compose_multicolour,
    compose_graphic4,   compose_graphic5,   compose_graphic6,   compose_graphic7,
    compose_text1,      compose_text2,      compose_undefined};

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
    composers[vdp->sequencer.mode](vdp, greater(first, left) - left, lesser(end, right) - left);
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
        composers[vdp->sequencer.mode](vdp, first - left, end - left);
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
    shortcut_display_restart(vdp);
}

/* Leaves nothing owed. This must come before any change to what the pixels depend on. */
void shortcut_display_catch_up(v9938_t *vdp)
{
    if (vdp->derived.composed < lesser(pixels_due(vdp), LAST_VISIBLE))
        compose_owed(vdp);
}

/* After the sequencer's position may have jumped. */
void shortcut_display_restart(v9938_t *vdp)
{
    vdp->derived.composed = (uint16_t)pixels_due(vdp);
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
    const uint16_t recipe =
        (uint16_t)((vdp->sequencer.mode + 1) << 8 | (vdp->reg[8] & R8_TP) << 8 | vdp->reg[7]);
    if (recipe != vdp->derived.ink_recipe)
        mix_inks(vdp);
    vdp->derived.ink_recipe = recipe;
    vdp->derived.picture_start = (uint16_t)display_picture_start(vdp);
    vdp->derived.picture_pixels = (uint16_t)display_picture_pixels(vdp);
}

#endif
