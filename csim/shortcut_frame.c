/* A short cut that copies a whole span of pixels to the caller's frame. */
#include "shortcut_pixels.h"

#ifndef V9938_PLAIN

static ALWAYS_INLINE uint32_t *row(const v9938_t *vdp)
{
    return &vdp->frame[vdp->sync.line * vdp->pitch];
}

static NEVER_INLINE void output_partly_lit(const v9938_t *vdp, uint32_t *out, const uint32_t *in, unsigned x,
                                           unsigned count)
{
    const unsigned lit = lesser(count, (greater(VISIBLE_START, x) - x + 1) / 2);
    const unsigned dark = greater(lit, lesser(count, (greater(vdp->sync.visible_end, x) - x + 1) / 2));
    fill_pixels(out, lit, OPAQUE, OPAQUE);
    copy_opaque(out + lit, in + lit, dark - lit);
    fill_pixels(out + dark, count - dark, OPAQUE, OPAQUE);
}

/* No clock of the span may be stalled. */
void shortcut_frame_output(v9938_t *vdp, unsigned position, unsigned clocks)
{
    const unsigned clock = vdp->sync.clock;
    const unsigned first = (clock + 1) / 2;
    const unsigned end = lesser((clock + clocks + 1) / 2, V9938_FRAME_WIDTH);
    if (first >= end || vdp->sync.line >= V9938_FRAME_HEIGHT)
        return;

    const unsigned x = vdp->sync.x + clock % 2;
    const unsigned count = end - first;
    const unsigned last_x = x + 2 * (count - 1);
    const uint32_t *in = &vdp->display.pixels[(position + clock % 2) / 2];
    uint32_t *out = &row(vdp)[first];
    if (last_x < VISIBLE_START || x >= vdp->sync.visible_end)
        fill_pixels(out, count, OPAQUE, OPAQUE);
    else if (x >= VISIBLE_START && last_x < vdp->sync.visible_end)
        copy_opaque(out, in, count);
    else
        output_partly_lit(vdp, out, in, x, count);
}

/* The PAUSE_CLOCKS from clock FIRST_PAUSE - 1, of which every fifth is stalled. */
void shortcut_frame_output_pauses(v9938_t *vdp, unsigned position)
{
    if (vdp->sync.line >= V9938_FRAME_HEIGHT)
        return;
    uint32_t *out = &row(vdp)[FIRST_PAUSE / 2];
    for (unsigned clock = 1; clock < PAUSE_CLOCKS; clock += 2) {
        const unsigned steps = clock - (clock + 3) / 5;
        out[clock / 2] = frame_pixel(vdp, FIRST_PAUSE - 1 + steps, position + steps);
    }
}

#endif
