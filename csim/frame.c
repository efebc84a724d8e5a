/* Copies the composed pixels to the caller's frame as the beam passes. A column of the frame takes the colour
 * of its first clock. */
#include "units.h"

static void put(v9938_t *vdp, unsigned column, uint32_t pixel)
{
    if (vdp->frame && column < V9938_FRAME_WIDTH && vdp->sync.line < V9938_FRAME_HEIGHT)
        vdp->frame[vdp->sync.line * vdp->pitch + column] = pixel;
}

/* What shows when the sync counter is at `x` and the sequencer at `position`. */
uint32_t frame_pixel(const v9938_t *vdp, unsigned x, unsigned position)
{
    return (sync_is_lit(vdp, x) ? vdp->display.pixels[position / 2] : 0) | OPAQUE;
}

void frame_output(v9938_t *vdp, unsigned position)
{
    if (vdp->sync.clock % 2 == 0)
        put(vdp, vdp->sync.clock / 2U, frame_pixel(vdp, vdp->sync.x, position));
}

/* The rest of a short line is black. */
void frame_end_row(v9938_t *vdp)
{
    for (unsigned column = (vdp->sync.clock + 1U) / 2; column < V9938_FRAME_WIDTH; column++)
        put(vdp, column, OPAQUE);
}
