#include "rig/picture.h"

const struct mode_bits mode_bits[MODES + 1] = {[V9938_GRAPHIC1] = {0, 0},
                                               [V9938_GRAPHIC2] = {R0_M3, 0},
                                               [V9938_GRAPHIC3] = {R0_M4, 0},
                                               [V9938_MULTICOLOUR] = {0, R1_M2},
                                               [V9938_GRAPHIC4] = {R0_M4 | R0_M3, 0},
                                               [V9938_GRAPHIC5] = {R0_M5, 0},
                                               [V9938_GRAPHIC6] = {R0_M5 | R0_M3, 0},
                                               [V9938_GRAPHIC7] = {R0_M5 | R0_M4 | R0_M3, 0},
                                               [V9938_TEXT1] = {0, R1_M1},
                                               [V9938_TEXT2] = {R0_M4, R1_M1},
                                               [V9938_UNDEFINED_MODE] = {0, R1_M2 | R1_M1}};

static const uint8_t *const reg = settings.reg;

v9938_mode_t current_mode(void)
{
    v9938_mode_t mode = 0;
    while (mode < V9938_UNDEFINED_MODE && (mode_bits[mode].r0 != (reg[0] & (R0_M5 | R0_M4 | R0_M3)) ||
                                           mode_bits[mode].r1 != (reg[1] & (R1_M2 | R1_M1))))
        mode++;
    return mode;
}

/* --- Addresses --- */

/* A table's base is padded with ones below, its index with ones above, and the two are ANDed. */
static unsigned masked(unsigned base, unsigned base_shift, unsigned index, unsigned index_width)
{
    return (((base + 1) << base_shift) - 1) & (index | ~0U << index_width) & 0x1ffff;
}

static unsigned scrolled(int line)
{
    return (unsigned)(line + reg[23]) & 255;
}

/* Which of the 64 cells of two pages a cell of the screen shows, and R#2 as it acts on that one. */
static unsigned scrolled_cell(unsigned cell)
{
    return (cell + reg[26]) % 64;
}

static unsigned name_base(unsigned cell)
{
    return reg[25] & R25_SP2 && scrolled_cell(cell) < 32 ? reg[2] & ~0x20U : reg[2];
}

static unsigned text_position(int line, unsigned column)
{
    return (unsigned)line / 8 * (current_mode() == V9938_TEXT1 ? 40 : 80) + column;
}

unsigned name_address(int line, unsigned column)
{
    v9938_mode_t mode = current_mode();
    if (is_text(mode))
        return masked(reg[2], 10, (mode == V9938_TEXT1 ? 0xc00 : 0) + text_position(line, column), 12);
    return masked(name_base(column), 10, scrolled(line) / 8 * 32 + scrolled_cell(column) % 32, 10);
}

static bool has_quarters(void)
{
    return current_mode() == V9938_GRAPHIC2 || current_mode() == V9938_GRAPHIC3;
}

static unsigned pattern_index(int line, unsigned column)
{
    unsigned y = scrolled(line), row = current_mode() == V9938_MULTICOLOUR ? y / 4 % 8 : y % 8;
    return y / 64 * 2048 + 8 * peek(name_address(line, column)) + row;
}

unsigned pattern_address(int line, unsigned column)
{
    return masked(reg[4], 11, pattern_index(line, column), has_quarters() ? 13 : 11);
}

unsigned colour_address(int line, unsigned column)
{
    unsigned base = (unsigned)reg[10] << 8 | reg[3];
    if (has_quarters())
        return masked(base, 6, pattern_index(line, column), 13);
    if (current_mode() == V9938_TEXT2)
        return masked(base, 6, text_position(line, column) / 8, 9);
    return masked(base, 6, peek(name_address(line, column)) / 8, 6);
}

unsigned bitmap_address(int line, unsigned byte, bool even_page)
{
    unsigned cell_bytes = bytes_per_row(current_mode()) / 32, cell = byte / cell_bytes;
    unsigned base = name_base(cell) & (even_page ? ~0x20U : ~0U);
    byte = scrolled_cell(cell) % 32 * cell_bytes + byte % cell_bytes;
    if (bytes_per_row(current_mode()) == 128)
        return masked(base, 10, 128 * scrolled(line) + byte, 15);
    return masked(base, 11, 256 * scrolled(line) + byte, 16);
}

unsigned sprite_attribute_address(unsigned sprite, unsigned byte)
{
    return masked((unsigned)reg[11] << 8 | reg[5], 7, 512 + 4 * sprite + byte,
                  sprite_mode(current_mode()) == 2 ? 10 : 7);
}

unsigned sprite_colour_address(unsigned sprite, unsigned row)
{
    if (sprite_mode(current_mode()) == 1)
        return sprite_attribute_address(sprite, 3);
    return masked((unsigned)reg[11] << 8 | reg[5], 7, 16 * sprite + row, 10);
}

unsigned sprite_pattern_address(unsigned name, unsigned row, unsigned half)
{
    return masked(reg[6], 11, reg[1] & R1_SI ? 8 * (name & 0xfc) + row + 16 * half : 8 * name + row, 11);
}

/* --- Colours --- */

bool has_yjk_colours(void)
{
    return reg[25] & R25_YJK && (current_mode() == V9938_GRAPHIC6 || current_mode() == V9938_GRAPHIC7);
}

int picture_left(void)
{
    return PICTURE_LEFT + (reg[25] & R25_YJK ? 16 : 0);
}

static bool has_no_palette(void)
{
    return current_mode() == V9938_GRAPHIC7 && !has_yjk_colours();
}

static pixel_t coloured(unsigned code)
{
    static const unsigned blues[] = {0, 2, 4, 7};
    unsigned direct = (code >> 5) << 8 | (code >> 2 & 7) << 4 | blues[code & 3];
    return (pixel_t){.code = code, .levels = levels_of(has_no_palette() ? direct : settings.palette[code])};
}

/* GRAPHIC 5 shares a 4-bit colour between two pixels. */
static pixel_t from_nibble(unsigned nibble, unsigned x)
{
    return coloured(current_mode() != V9938_GRAPHIC5 ? nibble : x % 2 ? nibble & 3 : nibble >> 2);
}

pixel_t backdrop_pixel(unsigned x)
{
    return has_no_palette() ? coloured(reg[7]) : from_nibble(reg[7] & 15, x);
}

static pixel_t over_backdrop(unsigned code, unsigned x)
{
    return code || reg[8] & R8_TP || has_no_palette() ? coloured(code) : backdrop_pixel(x);
}

static pixel_t sprite_pixel(unsigned colour, unsigned x)
{
    static const unsigned fixed[16] = {0x000, 0x002, 0x030, 0x032, 0x300, 0x302, 0x330, 0x332,
                                       0x472, 0x007, 0x070, 0x077, 0x700, 0x707, 0x770, 0x777};
    if (!has_no_palette())
        return from_nibble(colour, x);
    unsigned grb = fixed[colour];
    return (pixel_t){.code = (grb >> 8) << 5 | (grb >> 4 & 7) << 2 | (grb & 7) >> 1,
                     .levels = levels_of(grb)};
}

/* --- The layer beneath the sprites --- */

static unsigned two_tone(unsigned colours, unsigned pattern, unsigned bit)
{
    return pattern & 0x80 >> bit ? colours >> 4 : colours & 15;
}

static pixel_t text_pixel(int line, unsigned x, bool blink_on)
{
    bool narrow = current_mode() == V9938_TEXT2;
    unsigned dot = narrow ? x : x / 2, column = dot / 6;
    unsigned pattern = peek(pattern_address(line, column));
    if (narrow && blink_on && peek(colour_address(line, column)) & 0x80 >> column % 8)
        return coloured(reg[12] >> 4 ? two_tone(reg[12], pattern, dot % 6) : reg[12]);
    return over_backdrop(two_tone(reg[7], pattern, dot % 6), x);
}

static unsigned character_code(int line, unsigned dot)
{
    unsigned pattern = peek(pattern_address(line, dot / 8));
    if (current_mode() == V9938_MULTICOLOUR)
        return two_tone(pattern, 0xf0, dot % 8);
    return two_tone(peek(colour_address(line, dot / 8)), pattern, dot % 8);
}

static unsigned bitmap_byte(int line, unsigned byte, phase_t phase)
{
    return peek(bitmap_address(line, byte, phase.blink_on || (reg[9] & R9_EO && !phase.second_field)));
}

static unsigned bitmap_code(int line, unsigned x, phase_t phase)
{
    v9938_mode_t mode = current_mode();
    unsigned depth = bits_per_pixel(mode), bit = x * bytes_per_row(mode) * 8 / PIXELS / depth * depth;
    return bitmap_byte(line, bit / 8, phase) >> (8 - depth - bit % 8) & ((1U << depth) - 1);
}

/* J or K, from the low bits of two bytes. */
static int chroma(int line, unsigned byte, phase_t phase)
{
    int bits = (int)((bitmap_byte(line, byte, phase) & 7) | (bitmap_byte(line, byte + 1, phase) & 7) << 3);
    return bits < 32 ? bits : bits - 64;
}

static unsigned limited(int level)
{
    return level < 0 ? 0 : level > 31 ? 31 : (unsigned)level;
}

static pixel_t yjk_pixel(int line, unsigned x, phase_t phase)
{
    unsigned byte = bitmap_byte(line, x / 2, phase), group = x / 8 * 4;
    int y = (int)byte >> 3, k = chroma(line, group, phase), j = chroma(line, group + 2, phase);
    unsigned levels = limited(y + k) << 16 | limited(y + j) << 8 | limited((5 * y - 2 * j - k + 2) / 4);
    if (reg[25] & R25_YAE && byte & 8) {
        if (byte < 16 && !(reg[8] & R8_TP))
            return backdrop_pixel(x);
        levels = coloured(byte >> 4).levels;
    }
    return (pixel_t){.code = byte, .levels = levels, .yjk_byte = true};
}

static unsigned colour_bus_code(unsigned bus, unsigned x)
{
    if (has_yjk_colours())
        return bus & 15;
    switch (current_mode()) {
    case V9938_GRAPHIC5:
        return bus >> (x % 2 ? 0 : 2) & 3;
    case V9938_GRAPHIC6:
        return bus >> (x % 2 ? 0 : 4) & 15;
    case V9938_GRAPHIC7:
        return bus;
    default:
        return bus & 15;
    }
}

/* Here `x` counts from the mode's own left edge. */
static pixel_t layer_pixel(int line, unsigned x, phase_t phase)
{
    v9938_mode_t mode = current_mode();
    unsigned shift = 2 * (reg[27] & 7U);
    if (x < shift)
        return backdrop_pixel(x);
    x -= shift;
    if (mode == V9938_UNDEFINED_MODE)
        return coloured(15);
    if (is_text(mode))
        return text_pixel(line, x, phase.blink_on);
    if (has_yjk_colours())
        return yjk_pixel(line, x, phase);
    return over_backdrop(is_bitmap(mode) ? bitmap_code(line, x, phase) : character_code(line, x / 2), x);
}

void render_line(int line, phase_t phase, pixel_t pixels[PIXELS])
{
    const sprite_line_t sprites = sprites_of_line(line);
    const unsigned left = is_text(current_mode()) ? 18 : 0, right = left ? left + 480 : PIXELS;
    for (unsigned x = 0; x < PIXELS; x++) {
        int colour = phase.no_sprites ? NO_SPRITE : sprites.colours[x / 2];
        if (!(reg[1] & R1_BL) || x < left + (reg[25] & R25_MSK ? 16 : 0) || x >= right)
            pixels[x] = backdrop_pixel(x);
        else if (colour != NO_SPRITE)
            pixels[x] = sprite_pixel((unsigned)colour, x);
        else if (phase.colour_bus)
            pixels[x] = over_backdrop(colour_bus_code(phase.colour_bus[x / 2], x), x);
        else
            pixels[x] = layer_pixel(line, x - left, phase);
    }
}
