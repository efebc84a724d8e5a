/* Composes the picture, a pixel at a time, PIXEL_DELAY positions before the beam. That delay is how long the
 * chip takes to show a new R#7. A dot is two pixels: its first and its second half. */
#include "units.h"

/* The number of the picture's first pixel. */
unsigned display_picture_start(const v9938_t *vdp)
{
    return ((is_text(vdp->sequencer.mode) ? TEXT_START : PICTURE_START) +
            (vdp->sequencer.late ? YJK_DELAY : 0)) /
           2;
}

/* How many of this line's pixels are picture, not border. */
unsigned display_picture_pixels(const v9938_t *vdp)
{
    return !vdp->sequencer.display ? 0 : is_text(vdp->sequencer.mode) ? 480 : 512;
}

/* MSK turns the first eight dots into border. */
unsigned display_masked_pixels(const v9938_t *vdp)
{
    return vdp->reg[25] & R25_MSK ? 16 : 0;
}

/* By how many pixels R#27 moves the layer to the right. The layer is what was fetched, without the sprites.
 */
unsigned display_shift(const v9938_t *vdp)
{
    return 2U * vdp->reg[27];
}

static unsigned nibble(unsigned byte, bool second)
{
    return second ? byte & 15 : byte >> 4;
}

static bool is_set(unsigned pattern, unsigned bit_from_left)
{
    return pattern << bit_from_left & 0x80;
}

/* True if this character of TEXT 2 shows the colours of R#12 now. */
bool display_is_marked(const v9938_t *vdp, unsigned character)
{
    return blink_is_on(vdp) && is_set(vdp->display.colours[character / 8], character % 8);
}

/* They are never transparent. */
pair_t display_marked_colours(const v9938_t *vdp)
{
    const unsigned on = vdp->reg[12] >> 4;
    const unsigned off = vdp->reg[12] & 15;
    return (pair_t){palette_pixel(vdp, on ? on : off), palette_pixel(vdp, off)};
}

/* The colour code of pixel `n` of the layer. */
static unsigned fetched_code(const v9938_t *vdp, unsigned n)
{
    const uint8_t *bytes = vdp->display.bytes;
    switch (vdp->sequencer.mode) {
    case V9938_MULTICOLOUR:
        return nibble(bytes[n / 16], n & 8);
    case V9938_GRAPHIC4:
        return nibble(bytes[n / 4], n & 2);
    case V9938_GRAPHIC5:
        return bytes[n / 4] >> (6 - 2 * (n % 4)) & 3;
    case V9938_GRAPHIC6:
        return nibble(bytes[n / 2], n & 1);
    case V9938_GRAPHIC7:
        return bytes[n / 2];
    case V9938_TEXT1:
        return nibble(vdp->reg[7], !is_set(bytes[n / 12], n % 12 / 2));
    case V9938_TEXT2:
        return nibble(vdp->reg[7], !is_set(bytes[n / 6], n % 6));
    case V9938_UNDEFINED_MODE:
        return 15;
    default:
        return nibble(vdp->display.colours[n / 16], !is_set(bytes[n / 16], n % 16 / 2));
    }
}

static uint32_t coded_pixel(const v9938_t *vdp, unsigned code, unsigned half)
{
    return shows_direct_colours(vdp) ? graphic7_pixels[vdp->chip][code] : palette_ink(vdp, code, half);
}

static uint32_t layer_pixel(const v9938_t *vdp, unsigned n)
{
    if (shows_yjk(vdp))
        return yjk_pixel(vdp, n / 2);
    if (vdp->sequencer.mode == V9938_TEXT2 && display_is_marked(vdp, n / 6)) {
        const pair_t colours = display_marked_colours(vdp);
        return is_set(vdp->display.bytes[n / 6], n % 6) ? colours.on : colours.off;
    }
    return coded_pixel(vdp, fetched_code(vdp, n), n % 2);
}

/* GRAPHIC 7 has fixed colours for its sprites. */
uint32_t display_sprite_pixel(const v9938_t *vdp, unsigned colour, unsigned half)
{
    static const uint8_t fixed[16] = {0x00, 0x01, 0x0c, 0x0d, 0x60, 0x61, 0x6c, 0x6d,
                                      0x9d, 0x03, 0x1c, 0x1f, 0xe0, 0xe3, 0xfc, 0xff};
    if (shows_direct_colours(vdp))
        return graphic7_pixels[vdp->chip][fixed[colour]];
    return palette_pixel(vdp,
                         vdp->sequencer.mode == V9938_GRAPHIC5 ? (half ? colour : colour >> 2) & 3 : colour);
}

typedef enum { BACKDROP, SPRITE, COLOUR_BUS, LAYER } source_t;

/* What shows in pixel `n` of the picture. Left of the picture, `n` is huge. */
static source_t source_of(const v9938_t *vdp, unsigned n)
{
    if (n >= display_picture_pixels(vdp) || n < display_masked_pixels(vdp))
        return BACKDROP;
    if (sprite_line_shows(vdp, n / 2))
        return SPRITE;
    if (vdp->colour_bus.listening)
        return COLOUR_BUS;
    return n < display_shift(vdp) ? BACKDROP : LAYER;
}

static uint32_t composed_pixel(const v9938_t *vdp, unsigned number)
{
    const unsigned n = number - display_picture_start(vdp);
    switch (source_of(vdp, n)) {
    case BACKDROP:
        return palette_backdrop(vdp, n % 2);
    case SPRITE:
        return display_sprite_pixel(vdp, sprite_line_colour(vdp, n / 2), n % 2);
    case COLOUR_BUS:
        return coded_pixel(vdp, colour_bus_input(vdp, n % 2), n % 2);
    default:
        return layer_pixel(vdp, n - display_shift(vdp));
    }
}

/* A YJK dot is never transparent, though its code can be 0. */
bool display_is_solid_zero(const v9938_t *vdp, unsigned number)
{
    const unsigned n = number - display_picture_start(vdp);
    return shows_yjk(vdp) && source_of(vdp, n) == LAYER &&
           vdp->display.bytes[(n - display_shift(vdp)) / 2] == 0;
}

void display_compose(v9938_t *vdp, unsigned number)
{
    if (number >= FIRST_VISIBLE && number < LAST_VISIBLE)
        vdp->display.pixels[number] = composed_pixel(vdp, number);
}

void display_step(v9938_t *vdp)
{
    if (vdp->sequencer.position % 2 == 0)
        return;
    const unsigned number = (vdp->sequencer.position + PIXEL_DELAY) / 2U;
    display_compose(vdp, number);
    vdp->display.solid_zeros = (uint16_t)(vdp->display.solid_zeros << 1 | display_is_solid_zero(vdp, number));
}
