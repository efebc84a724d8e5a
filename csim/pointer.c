/* The light pen and the mouse. Their pins are sampled once a dot. */
#include "units.h"

static bool pen_is_on(const v9938_t *vdp)
{
    return pointer_bits(vdp) == R8_LP;
}

bool pointer_is_quiet(const v9938_t *vdp)
{
    return vdp->pointer.switch_down == ((vdp->in.low & V9938_IN_LPS) != 0) &&
           vdp->pointer.light == ((vdp->in.low & V9938_IN_LPD) != 0) && vdp->pointer.phases == vdp->in.c >> 4;
}

/* Every edge counts, upward when A (bit 0) leads B. A change of both at once has no direction. */
static uint8_t moved(uint8_t count, unsigned from, unsigned to)
{
    static const int8_t steps[4][4] = {{0, 1, -1, 0}, {-1, 0, 0, 1}, {1, 0, 0, -1}, {0, -1, 1, 0}};
    return (uint8_t)(count + steps[from & 3][to & 3]);
}

void pointer_edge(v9938_t *vdp)
{
    const bool light = vdp->in.low & V9938_IN_LPD;
    const unsigned phases = vdp->in.c >> 4;
    if (light && !vdp->pointer.light && pen_is_on(vdp)) {
        if (!vdp->pointer.position_held)
            status_store_beam(vdp, vdp->sequencer.position - 1U, vdp->sync.field);
        vdp->pointer.fl = vdp->pointer.position_held = true;
    }
    if ((pointer_bits(vdp) & R8_MS) && vdp->reg[15] != 3 && vdp->reg[15] != 5) {
        vdp->pointer.mouse_x = moved(vdp->pointer.mouse_x, vdp->pointer.phases, phases);
        vdp->pointer.mouse_y = moved(vdp->pointer.mouse_y, vdp->pointer.phases >> 2, phases >> 2);
    }
    vdp->pointer.switch_down = vdp->in.low & V9938_IN_LPS;
    vdp->pointer.light = light;
    vdp->pointer.phases = (uint8_t)phases;
}

/* S#1's top two bits. */
unsigned pointer_buttons(const v9938_t *vdp)
{
    if (!pointer_bits(vdp))
        return 0;
    return 2U * (pen_is_on(vdp) ? vdp->pointer.fl : vdp->pointer.light) + vdp->pointer.switch_down;
}

bool pointer_interrupts(const v9938_t *vdp)
{
    return vdp->pointer.fl && (vdp->reg[0] & R0_IE2) && pen_is_on(vdp);
}
