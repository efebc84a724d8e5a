/* The command engine's data: a pixel out of a byte, and into a byte through the logical operation.
 * The source is kept repeated through the byte, so that it fits any place. */
#include "command.h"

enum { IMP, AND, OR, XOR, NOT, TRANSPARENT = 8 };

static unsigned unit_bits(const v9938_t *vdp)
{
    return command_code(vdp) >= HMMV ? 8 : command_geometry(vdp).pixel_bits;
}

/* Where the current pixel lies in its byte; the leftmost is highest. */
static unsigned shift(const v9938_t *vdp, unsigned bits)
{
    return 8 - bits - command_walk_x(vdp) * bits % 8;
}

static void take(v9938_t *vdp, unsigned value, unsigned bits)
{
    vdp->command.source = (uint8_t)(bits == 2 ? (value & 3) * 0x55 : bits == 4 ? (value & 15) * 0x11 : value);
}

void command_pixel_take_colour(v9938_t *vdp)
{
    take(vdp, vdp->reg[CLR], unit_bits(vdp));
}

void command_pixel_take_source(v9938_t *vdp, uint8_t byte)
{
    const unsigned bits = unit_bits(vdp);
    take(vdp, (unsigned)byte >> shift(vdp, bits), bits);
}

static unsigned operate(unsigned operation, unsigned source, unsigned destination)
{
    if ((operation & TRANSPARENT) && source == 0)
        return destination;
    switch (operation & 7) {
    case IMP:
        return source;
    case AND:
        return source & destination;
    case OR:
        return source | destination;
    case XOR:
        return source ^ destination;
    case NOT:
        return ~source;
    default:
        return destination;
    }
}

uint8_t command_pixel_result(const v9938_t *vdp)
{
    if (command_code(vdp) >= HMMV)
        return vdp->command.source;
    const unsigned bits = command_geometry(vdp).pixel_bits;
    const unsigned place = ((1U << bits) - 1) << shift(vdp, bits);
    const unsigned old = vdp->command.destination;
    return (uint8_t)((operate(vdp->reg[CMD], vdp->command.source, old) & place) | (old & ~place));
}
