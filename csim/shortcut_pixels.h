/* Rows of pixels, in runs of a fixed length, which become vector code. */
#ifndef V9938_SHORTCUT_PIXELS_H
#define V9938_SHORTCUT_PIXELS_H

#include "shortcut_units.h"

#include <string.h>

enum { SHORT_RUN = 4, LONG_RUN = 16 };

/* `first` and `second` take turns. */
static ALWAYS_INLINE void fill_pixels(uint32_t *out, size_t count, uint32_t first, uint32_t second)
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

static ALWAYS_INLINE void copy_opaque(uint32_t *out, const uint32_t *in, size_t count)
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

#endif
