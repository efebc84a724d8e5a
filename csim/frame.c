/* Copies the composed pixels to the caller's frame as the beam passes. A column of the frame takes the colour
 * of its first clock. */
#include "pixels.h"
#include "units.h"

static ALWAYS_INLINE uint32_t *row(const v9938_t *vdp)
{
    return &vdp->frame[vdp->sync.line * vdp->pitch];
}

static ALWAYS_INLINE uint32_t shown(const v9938_t *vdp, unsigned x, unsigned position)
{
    const bool lit = x >= VISIBLE_START && x < vdp->sync.visible_end;
    return (lit ? vdp->display.pixels[position / 2] : 0) | OPAQUE;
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
void frame_output(v9938_t *vdp, unsigned position, unsigned clocks)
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

void frame_output_one(v9938_t *vdp, unsigned position)
{
    const unsigned clock = vdp->sync.clock;
    if (clock % 2 == 0 && clock < V9938_LINE_CLOCKS && vdp->sync.line < V9938_FRAME_HEIGHT)
        row(vdp)[clock / 2] = shown(vdp, vdp->sync.x, position);
}

/* The PAUSE_CLOCKS from clock FIRST_PAUSE - 1, of which every fifth is stalled. */
void frame_output_pauses(v9938_t *vdp, unsigned position)
{
    if (vdp->sync.line >= V9938_FRAME_HEIGHT)
        return;
    uint32_t *out = &row(vdp)[FIRST_PAUSE / 2];
    for (unsigned clock = 1; clock < PAUSE_CLOCKS; clock += 2) {
        const unsigned steps = clock - (clock + 3) / 5;
        out[clock / 2] = shown(vdp, FIRST_PAUSE - 1 + steps, position + steps);
    }
}

void frame_end_row(v9938_t *vdp)
{
    const unsigned first = (vdp->sync.clock + 1U) / 2;
    if (first < V9938_FRAME_WIDTH && vdp->sync.line < V9938_FRAME_HEIGHT)
        fill_pixels(&row(vdp)[first], V9938_FRAME_WIDTH - first, OPAQUE, OPAQUE);
}
