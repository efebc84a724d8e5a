/* The kernels in portable C. They work in runs of a fixed length, of which a compiler can make vector code.
 */
#include "shortcut_layers.h"

#ifndef V9938_PLAIN

#define COMPOSER(name, layer)                                                                                \
    static FLATTEN void name(const v9938_t *vdp, uint32_t *out, size_t first, size_t end)                    \
    {                                                                                                        \
        compose_halves(vdp, out, layer, first, end);                                                         \
    }
COMPOSER(characters, V9938_GRAPHIC1)
COMPOSER(multicolour, V9938_MULTICOLOUR)
COMPOSER(graphic4, V9938_GRAPHIC4)
COMPOSER(graphic5, V9938_GRAPHIC5)
COMPOSER(graphic6, V9938_GRAPHIC6)
COMPOSER(graphic7, V9938_GRAPHIC7)
COMPOSER(text1, V9938_TEXT1)
COMPOSER(text2, V9938_TEXT2)
COMPOSER(undefined, V9938_UNDEFINED_MODE)
COMPOSER(yjk, YJK_LAYER)
COMPOSER(yae, YAE_LAYER)

enum { SHORT_RUN = 4, LONG_RUN = 16 };

static void fill(uint32_t *out, size_t count, uint32_t first, uint32_t second)
{
    const uint32_t run[SHORT_RUN] = {first, second, first, second};
    for (; count >= LONG_RUN; count -= LONG_RUN, out += LONG_RUN)
        for (size_t i = 0; i < LONG_RUN; i += SHORT_RUN)
            memcpy(&out[i], run, sizeof run);
    for (size_t part = LONG_RUN / 2; part > 0; part /= 2) {
        if (count & part) {
            for (size_t i = 0; i < part; i++)
                out[i] = run[i % 2];
            out += part;
        }
    }
}

/* By way of a buffer, so that the compiler need not test whether the rows overlap. */
static ALWAYS_INLINE void copy_run(uint32_t *out, const uint32_t *in)
{
    uint32_t run[SHORT_RUN];
    memcpy(run, in, sizeof run);
    for (size_t i = 0; i < SHORT_RUN; i++)
        run[i] |= OPAQUE;
    memcpy(out, run, sizeof run);
}

static void copy_opaque(uint32_t *out, const uint32_t *in, size_t count)
{
    size_t done = 0;
    for (; done + LONG_RUN <= count; done += LONG_RUN)
        for (size_t i = 0; i < LONG_RUN; i += SHORT_RUN)
            copy_run(&out[done + i], &in[done + i]);
    for (; done + SHORT_RUN <= count; done += SHORT_RUN)
        copy_run(&out[done], &in[done]);
    for (size_t i = 0; i < SHORT_RUN - 1 && done + i < count; i++)
        out[done + i] = in[done + i] | OPAQUE;
}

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
static void draw_sprite(v9938_t *vdp, unsigned place)
{
    stroke_t stroke = sprite_line_begin(vdp, place);
    const uint16_t dot = (uint16_t)(stroke.ink | stroke.colliders);
    uint64_t left = (uint64_t)stroke_dots(stroke) << (32 - stroke.x % GROUP_DOTS);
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

static FLATTEN void overlay_sprites(const v9938_t *restrict vdp, uint32_t *restrict out, size_t first,
                                    size_t end)
{
    const uint32_t *inks = vdp->derived.sprite_inks;
    const bool by_halves = vdp->sequencer.mode == V9938_GRAPHIC5;
    ASSUME(vdp->sequencer.sprites_shown);
    for (size_t half = first; half < end; half++) {
        uint64_t any = 0;
        memcpy(&any, &vdp->sprites.dots[4 * half], sizeof any);
        for (unsigned x = 4 * (unsigned)half, i = 0; any && i < 4; i++, x++) {
            if (sprite_line_shows(vdp, x)) {
                const unsigned colour = sprite_line_colour(vdp, x);
                out[HALF_PIXELS * half + 2 * (size_t)i] = inks[by_halves ? colour >> 2 : colour];
                out[HALF_PIXELS * half + 2 * (size_t)i + 1] = inks[by_halves ? colour & 3 : colour];
            }
        }
    }
}

static uint32_t all_notable_sprites(const v9938_t *vdp, const uint8_t *ys, size_t stride, unsigned first)
{
    return notable_sprites(vdp, ys, stride, first, 32);
}

const kernels_t shortcut_portable_kernels = {{characters, characters, characters, multicolour, graphic4,
                                              graphic5, graphic6, graphic7, text1, text2, undefined, yjk,
                                              yae},
                                             overlay_sprites,
                                             fill,
                                             copy_opaque,
                                             draw_sprite,
                                             all_notable_sprites};

#endif
