/* For shortcut_display.c: the layer of each mode, half a cell at a time. With `mode` a constant, the compiler
 * keeps only that mode's code. */
#ifndef V9938_SHORTCUT_LAYERS_H
#define V9938_SHORTCUT_LAYERS_H

#include "colour.h"
#include "shortcut_pixels.h"

enum { CELL_PIXELS = 16, TEXT_CELL_PIXELS = 12 };
enum { YJK_LAYER = V9938_UNDEFINED_MODE + 1, YAE_LAYER, LAYERS }; /* as if they were modes */

static inline pair_t character_colours(const v9938_t *vdp, size_t colours)
{
    return (pair_t){vdp->derived.inks[colours >> 4], vdp->derived.inks[colours & 15]};
}

static inline pair_t text_colours(const v9938_t *vdp, bool marked)
{
    return marked ? display_marked_colours(vdp) : character_colours(vdp, vdp->reg[7]);
}

static inline unsigned nibble(unsigned byte, unsigned second)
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

/* A byte of a pixel, by a level that is not yet limited, from LOWEST up. The compiler works it out. */
enum { LOWEST = -32 };
/* clang-format off */
#define LEVEL(n)     BYTE_OF_5_BITS(LIMITED((n) + LOWEST))
#define LEVELS_4(n)  LEVEL(n), LEVEL((n) + 1), LEVEL((n) + 2), LEVEL((n) + 3)
#define LEVELS_16(n) LEVELS_4(n), LEVELS_4((n) + 4), LEVELS_4((n) + 8), LEVELS_4((n) + 12)
static const uint8_t level_bytes[] = {LEVELS_16(0), LEVELS_16(16), LEVELS_16(32), LEVELS_16(48), LEVELS_16(64), LEVELS_16(80)};
/* clang-format on */

static ALWAYS_INLINE uint32_t attribute_pixel(const v9938_t *vdp, uint32_t byte)
{
    const uint32_t ink = vdp->derived.inks[byte >> 4];
    return palette_is_transparent(vdp, byte >> 4) ? ink : byte << 24 | (ink & ~OPAQUE);
}

static ALWAYS_INLINE void compose_yjk_group(const v9938_t *restrict vdp, uint32_t *restrict out, size_t group,
                                            bool yae)
{
    const uint8_t *bytes = &vdp->display.bytes[YJK_GROUP * group];
    const ptrdiff_t k = yjk_chroma(&bytes[0]);
    const ptrdiff_t j = yjk_chroma(&bytes[2]);
    const uint8_t *levels = &level_bytes[-LOWEST];
    for (size_t i = 0; i < YJK_GROUP; i++) {
        const ptrdiff_t y = bytes[i] >> 3;
        if (yae && (bytes[i] & YJK_ATTRIBUTE))
            doubled(&out[2 * i], attribute_pixel(vdp, bytes[i]));
        else
            doubled(&out[2 * i], PIXEL(bytes[i], levels[y + j], levels[y + k],
                                       level_bytes[(size_t)(BLUE_QUARTERS(y, j, k) - 4 * LOWEST) / 4]));
    }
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
            doubled(&out[2 * i], graphic7_pixels[vdp->chip][bytes[4 * index + i]]);
        break;
    case YJK_LAYER:
    case YAE_LAYER:
        compose_yjk_group(vdp, out, index, mode == YAE_LAYER);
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

#endif
