#include "msx/psg.h"

enum { FIRST_PORT = 0xa0 };
enum { PORT_SELECT, PORT_WRITE, PORT_READ, PORTS };
enum { INPUTS = 14, OUTPUTS = 15, SECOND_JOYSTICK = 0x40 };

static uint8_t in(void *context, unsigned port, uint64_t *clock)
{
    (void)clock;
    const psg_t *psg = context;
    if (port != PORT_READ)
        return 0xff;
    const bool second = psg->registers[OUTPUTS] & SECOND_JOYSTICK;
    return psg->selected == INPUTS ? (uint8_t)~psg->closed[second] : psg->registers[psg->selected];
}

static void out(void *context, unsigned port, uint8_t value, uint64_t *clock)
{
    (void)clock;
    psg_t *psg = context;
    if (port == PORT_SELECT)
        psg->selected = value & 0x0f;
    else if (port == PORT_WRITE)
        psg->registers[psg->selected] = value;
}

device_t psg_device(psg_t *psg)
{
    *psg = (psg_t){0};
    return (device_t){.context = psg, .first_port = FIRST_PORT, .ports = PORTS, .in = in, .out = out};
}

void joystick_set(psg_t *psg, unsigned joystick, unsigned which, bool closed)
{
    psg->closed[joystick] = with_bit(psg->closed[joystick], which, closed);
}
