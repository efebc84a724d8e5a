/* For shortcut_portable.c: the layer of each mode, half a cell at a time. With `mode` a constant, the
 * compiler keeps only that mode's code. */
#ifndef V9938_SHORTCUT_LAYERS_H
#define V9938_SHORTCUT_LAYERS_H

#include "colour.h"
#include "shortcut_kernels.h"

#include <string.h>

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

/* The four parts of both pixels of a YJK dot: by its byte, and by levels that are not yet limited. */
enum { LOWEST = -32, LOWEST_QUARTER = -96 };
/* clang-format off */
#define TWICE(pixel)     ((uint64_t)(pixel) << 32 | (pixel))
#define CODE(n)          TWICE(PIXEL(n, 0, 0, 0))
#define RED(n)           TWICE(PIXEL(0, BYTE_OF_5_BITS(LIMITED((n) + LOWEST)), 0, 0))
#define GREEN(n)         TWICE(PIXEL(0, 0, BYTE_OF_5_BITS(LIMITED((n) + LOWEST)), 0))
#define BLUE(n)          TWICE(PIXEL(0, 0, 0, BYTE_OF_5_BITS(LIMITED(((n) + LOWEST_QUARTER) / 4))))
#define SIXTEEN(kind, n) FOUR(kind, n), FOUR(kind, (n) + 4), FOUR(kind, (n) + 8), FOUR(kind, (n) + 12)
#define ROW(kind, n)     SIXTEEN(kind, 32 * (n)), SIXTEEN(kind, 32 * (n) + 16)
#define FOUR_ROWS(kind, n) ROW(kind, n), ROW(kind, (n) + 1), ROW(kind, (n) + 2), ROW(kind, (n) + 3)
static const struct {
    uint64_t code[256], red[128], green[128], blue[384];
} yjk_parts = {{FOUR_ROWS(CODE, 0), FOUR_ROWS(CODE, 4)}, {FOUR_ROWS(RED, 0)}, {FOUR_ROWS(GREEN, 0)},
               {FOUR_ROWS(BLUE, 0), FOUR_ROWS(BLUE, 4), FOUR_ROWS(BLUE, 8)}};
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
    const uint64_t *red = &yjk_parts.red[j - LOWEST];
    const uint64_t *green = &yjk_parts.green[k - LOWEST];
    const uint64_t *blue = &yjk_parts.blue[BLUE_QUARTERS(0, j, k) - LOWEST_QUARTER];
    for (size_t i = 0; i < YJK_GROUP; i++) {
        const size_t byte = bytes[i], y = byte >> 3;
        const uint64_t dot =
            yjk_parts.code[byte] | red[y] | green[y] | blue[BLUE_QUARTERS(y, 0, 0) - BLUE_QUARTERS(0, 0, 0)];
        if (yae && (byte & YJK_ATTRIBUTE))
            doubled(&out[2 * i], attribute_pixel(vdp, (uint32_t)byte));
        else
            memcpy(&out[2 * i], &dot, sizeof dot);
    }
}

/* The same pixels as display.c gives. `direct` is this chip's colours of GRAPHIC 7. */
static ALWAYS_INLINE void compose_half(const v9938_t *restrict vdp, uint32_t *restrict out, unsigned mode,
                                       const uint32_t *direct, size_t cell, size_t half)
{
    const uint8_t *bytes = vdp->display.bytes;
    const size_t index = 2 * cell + half;
    switch (mode) {
    case V9938_GRAPHIC1:
        expand(out, character_colours(vdp, vdp->display.colours[cell]), wide[nibble(bytes[cell], half)], 8);
        break;
    case V9938_MULTICOLOUR: {
        const uint32_t ink = vdp->derived.inks[nibble(bytes[cell], half)];
        for (size_t i = 0; i < HALF_PIXELS; i++)
            out[i] = ink;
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
            doubled(&out[2 * i], direct[bytes[4 * index + i]]);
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
        for (size_t i = 0; i < HALF_PIXELS; i++)
            out[i] = vdp->derived.inks[15];
    }
}

static ALWAYS_INLINE void compose_cell(const v9938_t *vdp, uint32_t *out, unsigned mode,
                                       const uint32_t *direct, size_t cell, size_t width)
{
    if (mode == V9938_GRAPHIC1) { /* its halves share their colours */
        const pair_t colours = character_colours(vdp, vdp->display.colours[cell]);
        const size_t pattern = vdp->display.bytes[cell];
        expand(out, colours, wide[pattern >> 4], 8);
        expand(out + 8, colours, wide[pattern & 15], 8);
    } else {
        compose_half(vdp, out, mode, direct, cell, 0);
        compose_half(vdp, out + width / 2, mode, direct, cell, 1);
    }
}

static ALWAYS_INLINE void compose_halves(const v9938_t *restrict vdp, uint32_t *restrict out, unsigned mode,
                                         size_t first, size_t end)
{
    const size_t width = is_text(mode) ? 2 * TEXT_HALF_PIXELS : 2 * HALF_PIXELS;
    const uint32_t *direct = graphic7_pixels[vdp->chip];
    if (mode == V9938_TEXT2 && !blink_is_on(vdp)) { /* all characters have the same colours */
        const pair_t colours = text_colours(vdp, false);
        for (size_t character = first; character < end; character++)
            expand_narrow(&out[character * (width / 2)], colours, vdp->display.bytes[character]);
        return;
    }
    if (first % 2)
        compose_half(vdp, &out[first * (width / 2)], mode, direct, first / 2, 1);
    for (size_t cell = (first + 1) / 2; cell < end / 2; cell++)
        compose_cell(vdp, &out[cell * width], mode, direct, cell, width);
    if (end % 2)
        compose_half(vdp, &out[end / 2 * width], mode, direct, end / 2, 0);
}

#endif
