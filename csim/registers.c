/* The control registers, and the blink timer of R#13. */
#include "units.h"

#include <string.h>

static void restart_blink(v9938_t *vdp)
{
    vdp->blink.ticks = 0;
    vdp->blink.tens = 1;
    vdp->blink.off = false;
}

bool blink_is_on(const v9938_t *vdp)
{
    return (vdp->reg[13] & 0xf0) && !((vdp->reg[13] & 0x0f) && vdp->blink.off);
}

void blink_tick(v9938_t *vdp)
{
    if (++vdp->blink.ticks < 10)
        return;
    const bool phase_ends = vdp->blink.tens == (vdp->blink.off ? vdp->reg[13] & 15 : vdp->reg[13] >> 4);
    vdp->blink.ticks = 0;
    vdp->blink.tens = phase_ends ? 1 : (vdp->blink.tens + 1) & 15;
    vdp->blink.off ^= phase_ends;
}

static bool is_v9958_register(unsigned number)
{
    return number >= 25 && number <= 27;
}

/* The bits that a register has. */
uint8_t registers_bits(const v9938_t *vdp, unsigned number)
{
    static const uint8_t bits[REGISTERS] = {
        0x7e, 0x7f, 0x7f, 0xff, 0x3f, 0xff, 0x3f, 0xff, 0xfb, 0xbf, 0x07, 0x03, 0xff, 0xff, 0x07, 0x0f,
        0x0f, 0xbf, 0xff, 0xff, 0x3f, 0x3f, 0x3f, 0xff, 0x00, 0x7f, 0x3f, 0x07, 0x00, 0x00, 0x00, 0x00,
        0xff, 0x01, 0xff, 0x03, 0xff, 0x01, 0xff, 0x03, 0xff, 0x03, 0xff, 0x03, 0xff, 0x7f, 0xff, 0x00,
    };
    return is_v9958_register(number) && !is_v9958(vdp) ? 0 : bits[number];
}

void registers_write(v9938_t *vdp, unsigned number, uint8_t value)
{
    if (number == 16)
        vdp->port.second_colour = false;
    /* R#16 is busy counting while the palette loads its first colours. */
    if (number >= REGISTERS || (number == 16 && vdp->palette.loading))
        return;
    if (is_v9958_register(number) && vdp->options.chip_id == 0)
        return;
    vdp->reg[number] = value & registers_bits(vdp, number);
    switch (number) {
    case 9:
    case 18:
    case 25:
        picture_note_registers(vdp);
        break;
    case 13:
        restart_blink(vdp);
        break;
    case CLR:
        vdp->command.tr = false;
        break;
    case CMD:
        command_start(vdp);
        break;
    default:
        break;
    }
}

void registers_reset(v9938_t *vdp)
{
    memset(vdp->reg, 0, sizeof vdp->reg);
    vdp->reg[21] = 0x3b;
    vdp->reg[22] = 0x05;
    restart_blink(vdp);
    picture_note_registers(vdp);
}

uint8_t v9938_peek_register(const v9938_t *vdp, unsigned number)
{
    return number < REGISTERS ? vdp->reg[number] : 0;
}
