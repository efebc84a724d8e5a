/* Composes the picture, PIXEL_DELAY positions before the beam, and copies it to the caller's frame
 * as the beam passes. That delay is how long the chip takes to show a new R#7. */
#include "units.h"

#include <string.h>

enum {
    CELL_PIXELS = 16,
    TEXT_CELL_PIXELS = 12,
    FIRST_VISIBLE = (VISIBLE_START - 32) / 2,
    LAST_VISIBLE = (VISIBLE_END + 28) / 2
};
#define OPAQUE 0xff000000U

typedef struct {
    uint32_t on, off;
} pair_t;

static pair_t character_colours(const v9938_t *vdp, unsigned colours)
{
    return (pair_t){vdp->derived.inks[colours >> 4], vdp->derived.inks[colours & 15]};
}

/* R#12's colours are never transparent. */
static pair_t text_colours(const v9938_t *vdp, bool marked)
{
    if (!marked || !blink_is_on(vdp))
        return character_colours(vdp, vdp->reg[7]);
    const unsigned on = vdp->reg[12] >> 4;
    const unsigned off = vdp->reg[12] & 15;
    return (pair_t){vdp->derived.palette[on ? on : off], vdp->derived.palette[off]};
}

static bool blink_mark(const v9938_t *vdp, unsigned character)
{
    return vdp->display.colours[character / 8] << character % 8 & 0x80;
}

static uint32_t by_bit(pair_t colours, unsigned pattern, unsigned bit)
{
    return pattern << bit & 0x80 ? colours.on : colours.off;
}

/* GRAPHIC 5 has a backdrop for each half of a dot. */
static uint32_t graphic5_pixel(const v9938_t *vdp, unsigned code, unsigned half)
{
    return code || (vdp->reg[8] & R8_TP) ? vdp->derived.palette[code] : vdp->derived.border[half];
}

static unsigned nibble(unsigned byte, unsigned second)
{
    return second ? byte & 15 : byte >> 4;
}

/* Pixel `n` of the picture's 512, or 480 in text modes. */
static ALWAYS_INLINE uint32_t picture_pixel(const v9938_t *vdp, unsigned mode, unsigned n)
{
    const uint8_t *bytes = vdp->display.bytes;
    switch (mode) {
    case V9938_MULTICOLOUR:
        return vdp->derived.inks[nibble(bytes[n / 16], n & 8)];
    case V9938_GRAPHIC4:
        return vdp->derived.inks[nibble(bytes[n / 4], n & 2)];
    case V9938_GRAPHIC5:
        return graphic5_pixel(vdp, bytes[n / 4] >> (6 - 2 * (n % 4)) & 3, n % 2);
    case V9938_GRAPHIC6:
        return vdp->derived.inks[nibble(bytes[n / 2], n & 1)];
    case V9938_GRAPHIC7:
        return graphic7_pixels[bytes[n / 2]];
    case V9938_TEXT1:
        return by_bit(text_colours(vdp, false), bytes[n / 12], n % 12 / 2);
    case V9938_TEXT2:
        return by_bit(text_colours(vdp, blink_mark(vdp, n / 6)), bytes[n / 6], n % 6);
    case V9938_UNDEFINED_MODE:
        return vdp->derived.palette[15];
    default:
        return by_bit(character_colours(vdp, vdp->display.colours[n / 16]), bytes[n / 16], n % 16 / 2);
    }
}

/* Four bits as masks, two pixels to a bit and then one: the compiler makes vector code of their use. */
#define MASK(n, bit) ((n) & (bit) ? UINT32_MAX : 0)
#define WIDE(n)                                                                                              \
    {                                                                                                        \
        MASK(n, 8), MASK(n, 8), MASK(n, 4), MASK(n, 4), MASK(n, 2), MASK(n, 2), MASK(n, 1), MASK(n, 1)       \
    }
#define NARROW(n)                                                                                            \
    {                                                                                                        \
        MASK(n, 8), MASK(n, 4), MASK(n, 2), MASK(n, 1)                                                       \
    }
#define FOUR(kind, n) kind(n), kind((n) + 1), kind((n) + 2), kind((n) + 3)
static const uint32_t wide[16][8] = {FOUR(WIDE, 0), FOUR(WIDE, 4), FOUR(WIDE, 8), FOUR(WIDE, 12)};
static const uint32_t narrow[16][4] = {FOUR(NARROW, 0), FOUR(NARROW, 4), FOUR(NARROW, 8), FOUR(NARROW, 12)};

static ALWAYS_INLINE void expand(uint32_t *restrict out, pair_t colours, const uint32_t *masks, size_t count)
{
    for (size_t i = 0; i < count; i++)
        out[i] = colours.off ^ ((colours.on ^ colours.off) & masks[i]);
}

static ALWAYS_INLINE void expand_wide(uint32_t *restrict out, pair_t colours, unsigned pattern, size_t pixels)
{
    expand(out, colours, wide[pattern >> 4], 8);
    expand(out + 8, colours, wide[pattern & 15], pixels - 8);
}

static ALWAYS_INLINE void expand_narrow(uint32_t *restrict out, pair_t colours, unsigned pattern)
{
    expand(out, colours, narrow[pattern >> 4], 4);
    expand(out + 4, colours, narrow[pattern & 15], 2);
}

static ALWAYS_INLINE void doubled(uint32_t *out, uint32_t pixel)
{
    out[0] = out[1] = pixel;
}

/* The same pixels as picture_pixel gives, a whole cell at a time. */
static ALWAYS_INLINE void compose_cell(const v9938_t *restrict vdp, uint32_t *restrict out, unsigned mode,
                                       size_t cell)
{
    const uint8_t *bytes = vdp->display.bytes;
    switch (mode) {
    case V9938_GRAPHIC1:
        expand_wide(out, character_colours(vdp, vdp->display.colours[cell]), bytes[cell], CELL_PIXELS);
        break;
    case V9938_GRAPHIC4:
        for (size_t i = 0; i < 4; i++) {
            doubled(&out[4 * i], vdp->derived.inks[bytes[4 * cell + i] >> 4]);
            doubled(&out[4 * i + 2], vdp->derived.inks[bytes[4 * cell + i] & 15]);
        }
        break;
    case V9938_GRAPHIC7:
        for (size_t i = 0; i < 8; i++)
            doubled(&out[2 * i], graphic7_pixels[bytes[8 * cell + i]]);
        break;
    case V9938_TEXT1:
        expand_wide(out, text_colours(vdp, false), bytes[cell], TEXT_CELL_PIXELS);
        break;
    case V9938_TEXT2:
        for (size_t i = 0; i < 2; i++)
            expand_narrow(&out[6 * i], text_colours(vdp, blink_mark(vdp, (unsigned)(2 * cell + i))),
                          bytes[2 * cell + i]);
        break;
    default:
        for (unsigned i = 0; i < CELL_PIXELS; i++)
            out[i] = picture_pixel(vdp, mode, (unsigned)cell * CELL_PIXELS + i);
    }
}

static ALWAYS_INLINE void compose_mode(v9938_t *vdp, uint32_t *out, unsigned mode, size_t first, size_t end)
{
    const size_t width = is_text(mode) ? TEXT_CELL_PIXELS : CELL_PIXELS;
    uint32_t part[CELL_PIXELS];
    size_t cell = first / width;
    if (first % width) {
        compose_cell(vdp, part, mode, cell++);
        memcpy(&out[first], &part[first % width],
               ((end < cell * width ? end : cell * width) - first) * sizeof *out);
    }
    for (; cell < end / width; cell++)
        compose_cell(vdp, &out[cell * width], mode, cell);
    if (cell * width < end) {
        compose_cell(vdp, part, mode, cell);
        memcpy(&out[cell * width], part, end % width * sizeof *out);
    }
}

static NEVER_INLINE uint32_t external_pixel(const v9938_t *vdp, unsigned half)
{
    const unsigned code = colour_bus_input(vdp, half);
    if (vdp->sequencer.mode == V9938_GRAPHIC7)
        return graphic7_pixels[code];
    return vdp->sequencer.mode == V9938_GRAPHIC5 ? graphic5_pixel(vdp, code, half) : vdp->derived.inks[code];
}

/* One loop for each mode, with the choice made outside it. */
static void compose_picture(v9938_t *vdp, uint32_t *out, unsigned first, unsigned end)
{
#define COMPOSE(mode)                                                                                        \
    case mode:                                                                                               \
        compose_mode(vdp, out, mode, first, end);                                                            \
        break
    switch (vdp->sequencer.mode) {
        COMPOSE(V9938_MULTICOLOUR);
        COMPOSE(V9938_GRAPHIC4);
        COMPOSE(V9938_GRAPHIC5);
        COMPOSE(V9938_GRAPHIC6);
        COMPOSE(V9938_GRAPHIC7);
        COMPOSE(V9938_TEXT1);
        COMPOSE(V9938_TEXT2);
        COMPOSE(V9938_UNDEFINED_MODE);
    default:
        compose_mode(vdp, out, V9938_GRAPHIC1, first, end);
    }
#undef COMPOSE
}

static void compose_border(v9938_t *vdp, unsigned first, unsigned end)
{
    /* Dots start on odd pixels of the line. */
    const uint32_t pair[2] = {vdp->derived.border[(first + 1) % 2], vdp->derived.border[first % 2]};
    uint32_t *out = &vdp->display.pixels[first];
    size_t count = end - first;
    const uint32_t eight[8] = {pair[0], pair[1], pair[0], pair[1], pair[0], pair[1], pair[0], pair[1]};
    for (; count >= 8; count -= 8, out += 8)
        memcpy(out, eight, sizeof eight);
    for (size_t i = 0; i < count; i++)
        out[i] = eight[i];
}

NEVER_INLINE void display_compose(v9938_t *vdp, unsigned position, unsigned positions)
{
    const unsigned first = greater((position + PIXEL_DELAY) / 2, FIRST_VISIBLE);
    const unsigned end = lesser((position + positions + PIXEL_DELAY) / 2, LAST_VISIBLE);
    const unsigned left = vdp->derived.picture_start;
    const unsigned from = greater(first, left);
    const unsigned to = lesser(end, left + vdp->derived.picture_pixels);
    if (from >= to) {
        if (first < end)
            compose_border(vdp, first, end);
        return;
    }
    if (first < from)
        compose_border(vdp, first, from);
    compose_picture(vdp, &vdp->display.pixels[left], from - left, to - left);
    if (vdp->sprites.cells && vdp->sequencer.sprites_shown)
        sprite_line_overlay(vdp, from - left, to - left);
    if (to < end)
        compose_border(vdp, to, end);
}

/* The same for one position. The colour bus changes from dot to dot, so it is only ever composed here. */
void display_compose_one(v9938_t *vdp, unsigned position)
{
    if (position % 2 == 0)
        return;
    const unsigned pixel = (position + PIXEL_DELAY) / 2;
    const unsigned n = pixel - vdp->derived.picture_start;
    if (n < vdp->derived.picture_pixels) {
        vdp->display.pixels[pixel] = vdp->colour_bus.listening ? external_pixel(vdp, n % 2)
                                                               : picture_pixel(vdp, vdp->sequencer.mode, n);
        if ((vdp->sprites.cells >> n / CELL_PIXELS & 1) && vdp->sequencer.sprites_shown)
            sprite_line_overlay_one(vdp, n);
    } else if (pixel >= FIRST_VISIBLE && pixel < LAST_VISIBLE) {
        vdp->display.pixels[pixel] = vdp->derived.border[(pixel + 1) % 2];
    }
}

static void fill_black(uint32_t *out, size_t from, size_t end)
{
    for (size_t i = from; i < end; i++)
        out[i] = OPAQUE;
}

/* In runs of a fixed length, which become vector code. The last overlaps the one before it. */
static ALWAYS_INLINE void copy_opaque(uint32_t *restrict out, const uint32_t *restrict in, size_t count)
{
    if (count < CELL_PIXELS) {
        for (size_t i = 0; i < count; i++)
            out[i] = in[i] | OPAQUE;
        return;
    }
    for (size_t done = 0; done < count; done += CELL_PIXELS) {
        const size_t from = done + CELL_PIXELS <= count ? done : count - CELL_PIXELS;
        for (size_t i = 0; i < CELL_PIXELS; i++)
            out[from + i] = in[from + i] | OPAQUE;
    }
}

/* A column of the frame takes the colour of its first clock. No clock of the span may be stalled. */
NEVER_INLINE void display_output(v9938_t *vdp, unsigned position, unsigned clocks)
{
    const unsigned clock = vdp->sync.clock;
    const unsigned first = (clock + 1) / 2;
    const unsigned end = lesser((clock + clocks + 1) / 2, V9938_FRAME_WIDTH);
    if (first >= end || vdp->sync.line >= V9938_FRAME_HEIGHT)
        return;

    const unsigned x = vdp->sync.x + clock % 2;
    const size_t lit = lesser(end - first, (greater(VISIBLE_START, x) - x + 1) / 2);
    const size_t dark =
        greater((unsigned)lit, lesser(end - first, (greater(vdp->sync.visible_end, x) - x + 1) / 2));
    const uint32_t *restrict in = &vdp->display.pixels[(position + clock % 2) / 2];
    uint32_t *restrict out = &vdp->frame[vdp->sync.line * vdp->pitch + first];
    fill_black(out, 0, lit);
    copy_opaque(out + lit, in + lit, dark - lit);
    fill_black(out, dark, end - first);
}

void display_output_one(v9938_t *vdp, unsigned position)
{
    const unsigned clock = vdp->sync.clock;
    if (clock % 2 || clock >= V9938_LINE_CLOCKS || vdp->sync.line >= V9938_FRAME_HEIGHT)
        return;
    const bool lit = vdp->sync.x >= VISIBLE_START && vdp->sync.x < vdp->sync.visible_end;
    vdp->frame[vdp->sync.line * vdp->pitch + clock / 2] =
        (lit ? vdp->display.pixels[position / 2] : 0) | OPAQUE;
}

void display_end_row(v9938_t *vdp)
{
    if (vdp->sync.line < V9938_FRAME_HEIGHT)
        fill_black(&vdp->frame[vdp->sync.line * vdp->pitch], (vdp->sync.clock + 1U) / 2, V9938_FRAME_WIDTH);
}
