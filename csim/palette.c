/* The palette, and the pixels that colour codes stand for. */
#include "colour.h"

/* The two blue bits of GRAPHIC 7 give the levels 0, 2, 4 and 7. */
#define DIRECT(chip, c)   RGB_PIXEL(chip, c, (c) >> 2 & 7, (c) >> 5, 2 * ((c)&3) + ((c) % 4 == 3))
#define DIRECT_4(chip, c) DIRECT(chip, c), DIRECT(chip, (c) + 1), DIRECT(chip, (c) + 2), DIRECT(chip, (c) + 3)
#define DIRECT_16(chip, c)                                                                                   \
    DIRECT_4(chip, c), DIRECT_4(chip, (c) + 4), DIRECT_4(chip, (c) + 8), DIRECT_4(chip, (c) + 12)
#define DIRECT_64(chip, c)                                                                                   \
    DIRECT_16(chip, c), DIRECT_16(chip, (c) + 16), DIRECT_16(chip, (c) + 32), DIRECT_16(chip, (c) + 48)
#define DIRECT_256(chip) DIRECT_64(chip, 0), DIRECT_64(chip, 64), DIRECT_64(chip, 128), DIRECT_64(chip, 192)
const uint32_t graphic7_pixels[2][256] = {{DIRECT_256(V9938_CHIP_V9938)}, {DIRECT_256(V9938_CHIP_V9958)}};

static const uint16_t default_colours[16] = {0x000, 0x000, 0x611, 0x733, 0x117, 0x327, 0x151, 0x627,
                                             0x171, 0x373, 0x661, 0x664, 0x411, 0x265, 0x555, 0x777};

void palette_write(v9938_t *vdp, unsigned red_and_blue, unsigned green)
{
    vdp->palette.waiting_colour = (green << 8 | red_and_blue) & 0x777;
    vdp->palette.waiting = true;
}

static void take_colour(v9938_t *vdp)
{
    const unsigned index = vdp->reg[16];
    vdp->palette.colours[index] = vdp->palette.loading ? default_colours[index] : vdp->palette.waiting_colour;
    vdp->reg[16] = (index + 1) & 15;
    vdp->palette.waiting = false;
    vdp->palette.loading &= index != 15;
}

/* The palette takes a colour on every second position, so a reset needs 32 to load them all. It is read a
 * position after the pixel is composed, so this comes before display_step. */
void palette_step(v9938_t *vdp)
{
    if ((vdp->palette.waiting || vdp->palette.loading) && vdp->time.now % 2 == 1)
        take_colour(vdp);
}

/* Takes at once the colours that are on their way, so that they cannot undo a poke. */
void palette_finish(v9938_t *vdp)
{
    while (vdp->palette.waiting || vdp->palette.loading)
        take_colour(vdp);
}

uint32_t palette_pixel(const v9938_t *vdp, unsigned code)
{
    const unsigned colour = vdp->palette.colours[code];
    return RGB_PIXEL(vdp->chip, code, colour >> 4 & 7, colour >> 8 & 7, colour & 7);
}

/* GRAPHIC 5 has a backdrop for each half of a dot. */
uint32_t palette_backdrop(const v9938_t *vdp, unsigned half)
{
    const unsigned r7 = vdp->reg[7];
    if (shows_direct_colours(vdp))
        return graphic7_pixels[vdp->chip][r7];
    return palette_pixel(vdp, vdp->sequencer.mode == V9938_GRAPHIC5 ? (half ? r7 : r7 >> 2) & 3 : r7 & 15);
}

bool palette_is_transparent(const v9938_t *vdp, unsigned code)
{
    return code == 0 && !(vdp->reg[8] & R8_TP);
}

/* An ink is what a code of the picture shows. */
uint32_t palette_ink(const v9938_t *vdp, unsigned code, unsigned half)
{
    return palette_is_transparent(vdp, code) ? palette_backdrop(vdp, half) : palette_pixel(vdp, code);
}

void palette_reset(v9938_t *vdp)
{
    vdp->palette.waiting = false;
    vdp->palette.loading = true;
}

uint16_t v9938_peek_palette(const v9938_t *vdp, unsigned index)
{
    index &= 15;
    if (vdp->palette.loading)
        return default_colours[index];
    return vdp->palette.waiting && index == vdp->reg[16] ? vdp->palette.waiting_colour
                                                         : vdp->palette.colours[index];
}
