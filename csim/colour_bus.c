/* The colour bus as an input, and digitizing.
 * A block of eight dots is written in the slot that would fetch it, well before it is shown. So the
 * input is shown 17 dots after it is sampled, and a stored pixel lies where it was seen. */
#include "units.h"

#include <string.h>

enum { OLDEST = sizeof((v9938_t *)0)->colour_bus.samples - 1 };

static bool wants_input(const v9938_t *vdp)
{
    return !(pointer_bits(vdp) & R8_MS) &&
           ((vdp->reg[8] & R8_CB) || (vdp->reg[0] & R0_DG) || vdp->colour_bus.capturing);
}

bool colour_bus_is_quiet(const v9938_t *vdp)
{
    return !vdp->colour_bus.listening && !wants_input(vdp) &&
           vdp->colour_bus.was_vsync == (vdp->sync.vertical == VSYNC);
}

bool colour_bus_is_digitizing(const v9938_t *vdp)
{
    return vdp->colour_bus.capturing && !(pointer_bits(vdp) & R8_MS);
}

static unsigned input_mask(const v9938_t *vdp)
{
    if (!(vdp->reg[0] & R0_DG))
        return 0xff;
    return vdp->sequencer.mode == V9938_GRAPHIC7 ? vdp->reg[7] : (vdp->reg[7] & 15U) * 0x11;
}

void colour_bus_edge(v9938_t *vdp)
{
    if (vdp->colour_bus.listening) {
        memmove(&vdp->colour_bus.samples[1], vdp->colour_bus.samples, OLDEST);
        vdp->colour_bus.samples[0] = vdp->in.c & input_mask(vdp);
    }
    vdp->colour_bus.listening = wants_input(vdp);
    /* Only whole fields are stored. */
    const bool vsync = vdp->sync.vertical == VSYNC;
    if (vsync && !vdp->colour_bus.was_vsync)
        vdp->colour_bus.capturing = vdp->reg[0] & R0_DG;
    vdp->colour_bus.was_vsync = vsync;
}

/* Each byte of the burst comes a dot later, and takes dots that are two newer. */
void colour_bus_digitize(const v9938_t *vdp, unsigned byte_number, uint8_t bytes[2])
{
    const uint8_t first = vdp->colour_bus.samples[7 - byte_number];
    const uint8_t second = vdp->colour_bus.samples[6 - byte_number];
    const bool byte_a_dot = vdp->sequencer.mode & 2;
    bytes[0] = byte_a_dot ? first : (uint8_t)(first << 4 | (second & 15));
    bytes[1] = byte_a_dot ? second : bytes[0];
}

/* The code to show in the first or second half of this dot. */
unsigned colour_bus_input(const v9938_t *vdp, unsigned half)
{
    const unsigned sample = vdp->colour_bus.samples[OLDEST];
    if (shows_yjk(vdp)) /* the input is not converted */
        return sample & 15;
    switch (vdp->sequencer.mode) {
    case V9938_GRAPHIC5:
        return (half ? sample : sample >> 2) & 3;
    case V9938_GRAPHIC6:
        return (half ? sample : sample >> 4) & 15;
    case V9938_GRAPHIC7:
        return sample;
    default:
        return sample & 15;
    }
}
