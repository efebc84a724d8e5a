/* The kernels are the short cuts' innermost loops, over pixels and sprites. They come in two sets:
 * shortcut_portable.c, and shortcut_avx2.c for the processors that have those instructions. */
#ifndef V9938_SHORTCUT_KERNELS_H
#define V9938_SHORTCUT_KERNELS_H

#include "shortcut_units.h"

/* GCC for Windows does not align the stack for such vectors. */
#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32) && !defined(__CYGWIN__) &&                  \
    !defined(V9938_PORTABLE)
#define HAS_AVX2_KERNELS
#endif

/* Pixels are composed in halves of a cell, which has eight dots, or six in a text mode. */
enum { HALF_PIXELS = 8, TEXT_HALF_PIXELS = 6 };
enum { YJK_LAYER = V9938_UNDEFINED_MODE + 1, YAE_LAYER, LAYERS }; /* as if they were modes */

/* Writes halves `first` up to `end` of the layer. `out` is where half 0 would go. */
typedef void composer_t(const v9938_t *vdp, uint32_t *out, size_t first, size_t end);

typedef struct v9938_kernels {
    composer_t *compose[LAYERS];
    composer_t *overlay_sprites;
    void (*fill)(uint32_t *out, size_t count, uint32_t first, uint32_t second); /* the two take turns */
    void (*copy_opaque)(uint32_t *out, const uint32_t *in, size_t count);
    void (*draw_sprite)(v9938_t *vdp, unsigned place);
    uint32_t (*notable_sprites)(const v9938_t *vdp, const uint8_t *ys, size_t stride,
                                unsigned first); /* up to 32 */
} kernels_t;

BEGIN_PRIVATE
extern const kernels_t shortcut_portable_kernels, shortcut_avx2_kernels;
END_PRIVATE

static inline const kernels_t *best_kernels(const v9938_t *vdp)
{
#ifdef HAS_AVX2_KERNELS
    if (!vdp->options.no_vectors && __builtin_cpu_supports("avx2"))
        return &shortcut_avx2_kernels;
#endif
    (void)vdp;
    return &shortcut_portable_kernels;
}

/* A bit for each of these sprites whose Y is on this line or ends the search. The Ys lie `stride` apart. Bits
 * before `first` and after the end of the search have no meaning. */
static ALWAYS_INLINE uint32_t notable_sprites(const v9938_t *vdp, const uint8_t *ys, size_t stride,
                                              unsigned first, unsigned end)
{
    const unsigned line = vdp->tables.line, height = sprites_height(vdp), mark = sprites_end_mark(vdp);
    uint32_t notable = 0;
    for (unsigned number = first; number < end; number++) {
        const uint8_t y = ys[stride * number];
        if (y == mark)
            return notable | 1U << number;
        if ((uint8_t)(line - y) < height)
            notable |= 1U << number;
    }
    return notable;
}

/* The dots of a stroke, the leftmost in bit 31. */
static ALWAYS_INLINE uint32_t stroke_dots(stroke_t stroke)
{
    uint32_t bits = stroke.pattern;
    if (!stroke.magnified)
        return bits << 16;
    bits = (bits | bits << 8) & 0x00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333;
    return ((bits | bits << 1) & 0x55555555) * 3;
}

#endif
