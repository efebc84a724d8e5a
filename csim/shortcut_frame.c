/* A short cut that copies a whole span of pixels to the caller's frame. */
#include "shortcut_kernels.h"

#ifndef V9938_PLAIN

/* Columns `first` up to `end`, of which those from `lit` up to `dark` show `pixels[column + offset]`. */
static ALWAYS_INLINE void output(v9938_t *vdp, int offset, unsigned first, unsigned end, unsigned lit,
                                 unsigned dark)
{
    const kernels_t *kernels = vdp->derived.kernels;
    uint32_t *row = &vdp->frame[vdp->sync.line * vdp->pitch];
    lit = greater(first, lit);
    dark = lesser(end, dark);
    if (lit >= dark) {
        kernels->fill(&row[first], end - first, OPAQUE, OPAQUE);
        return;
    }
    if (first < lit)
        kernels->fill(&row[first], lit - first, OPAQUE, OPAQUE);
    if (dark < end)
        kernels->fill(&row[dark], end - dark, OPAQUE, OPAQUE);
    kernels->copy_opaque(&row[lit], &vdp->display.pixels[(int)lit + offset], dark - lit);
}

/* No clock of the span may be stalled. */
NEVER_INLINE void shortcut_frame_output(v9938_t *vdp, unsigned position, unsigned clocks)
{
    const unsigned clock = vdp->sync.clock;
    const unsigned first = (clock + 1) / 2;
    const unsigned end = lesser((clock + clocks + 1) / 2, V9938_FRAME_WIDTH);
    const unsigned x = vdp->sync.x + clock % 2; /* of the first column */
    if (first < end && vdp->sync.line < V9938_FRAME_HEIGHT)
        output(vdp, (int)((position + clock % 2) / 2 - first), first, end,
               first + (greater(VISIBLE_START, x) - x + 1) / 2,
               first + (greater(vdp->sync.visible_end, x) - x + 1) / 2);
}

enum { FIRST_LATE = FIRST_PAUSE / 2 + 1, DARK = (VISIBLE_END + 4) / 2 }; /* columns */

/* The pauses hold these columns back. */
static ALWAYS_INLINE void output_late(v9938_t *vdp, int offset, unsigned first, unsigned end)
{
    uint32_t *row = &vdp->frame[vdp->sync.line * vdp->pitch];
    const uint32_t *pixels = &vdp->display.pixels[FIRST_LATE + offset];
    for (unsigned column = FIRST_LATE; column < DARK; column++)
        if (column >= first && column < end)
            row[column] = pixels[(int)(2 * column - stalls_before(2 * column)) / 2 - FIRST_LATE] | OPAQUE;
}

static NEVER_INLINE void output_across_edges(v9938_t *vdp, int offset, unsigned first, unsigned end)
{
    output(vdp, offset, first, end, VISIBLE_START / 2, DARK);
    if (first <= FIRST_LATE && end >= DARK)
        output_late(vdp, offset, FIRST_LATE, DARK);
    else if (end > FIRST_LATE)
        output_late(vdp, offset, first, end);
}

/* Clocks `clock` up to `end_clock` of a regular line. The sequencer is `lead` positions ahead of the beam. */
void shortcut_frame_output_regular(v9938_t *vdp, int lead, unsigned clock, unsigned end_clock)
{
    const unsigned first = (clock + 1) / 2, end = (end_clock + 1) / 2;
    uint32_t *out = &vdp->frame[vdp->sync.line * vdp->pitch + first];
    if (!vdp->sync.visible_end || end <= VISIBLE_START / 2)
        vdp->derived.kernels->fill(out, end - first, OPAQUE, OPAQUE);
    else if (first >= VISIBLE_START / 2 && end <= FIRST_LATE)
        vdp->derived.kernels->copy_opaque(out, &vdp->display.pixels[(clock + 1 + (unsigned)lead) / 2],
                                          end - first);
    else
        output_across_edges(vdp, lead / 2, first, end);
}

#endif
