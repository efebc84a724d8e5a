/* A short cut that fetches whole cells at once, table by table. While nobody wants a slot VRAM cannot change,
 * so the order does not matter. The result is that of fetch.c, but for `cycle`: a later cycle of the span
 * sets that. It needs plain RAM: the usual 128 KB with VR set, where a cell is an index into the array. */
#include "address.h"
#include "shortcut_units.h"
#include "vram.h"

#include <string.h>

#ifndef V9938_PLAIN

enum { LONGEST_GAP = 4 }; /* between the last cell and the cycle after it */

/* The part of each schedule that repeats. In text modes a cell is a group of characters. */
typedef struct {
    uint8_t first_edge, positions, cycles, count;
} cell_layout_t;

static const cell_layout_t cell_layouts[SCHEDULES] = {
    [BLANK_SCHEDULE] = {178 - RAS_DELAY, 32, 4, 41},
    [BITMAP_SCHEDULE] = {182 - RAS_DELAY, 32, 3, 33},
    [BITMAP_SPRITES_SCHEDULE] = {182 - RAS_DELAY, 32, 3, 33},
    [CHAR1_SCHEDULE] = {178 - RAS_DELAY, 32, 5, 33},
    [CHAR2_SCHEDULE] = {178 - RAS_DELAY, 32, 5, 33},
    [TEXT_SCHEDULE] = {242 - RAS_DELAY, 48, 6, 20},
};

/* The cells that begin at edge `from` or later, and are followed by a cycle before `stop`. */
cells_t shortcut_cells_between(const v9938_t *vdp, unsigned from, unsigned stop)
{
    const cell_layout_t *layout = &cell_layouts[vdp->sequencer.schedule];
    const unsigned start = layout->first_edge;
    if (!vdp->derived.plain_ram || stop <= start + LONGEST_GAP)
        return (cells_t){0};
    const unsigned first = from <= start ? 0 : (from - start - 1) / layout->positions + 1;
    const unsigned end = lesser((stop - start - LONGEST_GAP - 1) / layout->positions, layout->count);
    return (cells_t){first, end, start + first * layout->positions};
}

/* Bytes from each bank of plain RAM in turn, as GRAPHIC 6 and 7 show them. Weaving sixteen pairs is one
 * vector instruction or two, and the array's third bank leaves room to read them. */
static ALWAYS_INLINE void weave(uint8_t *out, const uint8_t *even, size_t count)
{
    uint8_t woven[32];
    for (size_t i = 0; i < 16; i++) {
        woven[2 * i] = even[i];
        woven[2 * i + 1] = even[BANK1 + i];
    }
    memcpy(out, woven, count);
}

NEVER_INLINE void shortcut_weave(uint8_t out[8], const uint8_t *even)
{
    weave(out, even, 8);
}

static void fetch_bitmap(v9938_t *vdp, size_t first, size_t end)
{
    const uint32_t address = address_of_pixels(&vdp->derived.map, (unsigned)first);
    if (!vdp->sequencer.interleaved) {
        memcpy(&vdp->display.bytes[4 * first], &vdp->vram[address], 4 * (end - first));
        return;
    }
    const uint8_t *even = &vdp->vram[address & 0xffff];
    size_t column = first;
    for (; column + 4 <= end; column += 4, even += 16)
        weave(&vdp->display.bytes[8 * column], even, 32);
    for (; column < end; column++, even += 4)
        weave(&vdp->display.bytes[8 * column], even, 8);
}

static NEVER_INLINE void fetch_characters(v9938_t *restrict vdp, const uint8_t *restrict vram, size_t first,
                                          size_t end)
{
    const address_map_t map = vdp->derived.map;
    const bool has_colours = vdp->derived.purposes & 1 << COLOUR;
    const uint8_t *names = &vram[address_of_name(&map, (unsigned)first)];
    const uint8_t *patterns = &vram[map.patterns];
    const uint8_t *colours = &vram[map.colours];
    for (size_t column = first; column < end; column++) {
        const size_t name = names[column - first];
        vdp->display.bytes[column] = patterns[8 * name];
        if (has_colours)
            vdp->display.colours[column] = colours[colour_index(&map, name)];
    }
    vdp->tables.names[0] = names[end - 1 - first];
}

static ALWAYS_INLINE void fetch_text(v9938_t *restrict vdp, const uint8_t *restrict vram, cells_t cells,
                                     bool text1)
{
    const size_t characters = text1 ? 2 : 4;
    const uint8_t *patterns = &vram[vdp->derived.map.patterns];
    const uint8_t *names = vram;
    unsigned group = vdp->tables.group;
    for (size_t cell = cells.first; cell < cells.end; cell++) {
        names = &vram[address_of_text_names(vdp, text1, group)];
        group = (group + 1) & 1023;
        for (size_t n = 0; n < characters; n++)
            vdp->display.bytes[characters * cell + n] = patterns[8 * (size_t)names[n]];
        if (!text1 && cell % 2 == 0)
            vdp->display.colours[cell / 2] = vram[address_of_blink_marks(vdp, group)];
    }
    memcpy(vdp->tables.names, names, characters);
}

static void fetch_text_groups(v9938_t *vdp, cells_t cells)
{
    if (vdp->sequencer.display && vdp->sequencer.mode == V9938_TEXT1)
        fetch_text(vdp, vdp->vram, cells, true);
    else if (vdp->sequencer.display)
        fetch_text(vdp, vdp->vram, cells, false);
    vdp->tables.group = (vdp->tables.group + cells.end - cells.first) & 1023;
}

/* Searches several sprites at once. Their Ys lie `stride` bytes apart. */
static void search_sprites(v9938_t *vdp, const uint8_t *ys, size_t stride, unsigned first, unsigned end)
{
    const unsigned line = vdp->tables.line;
    const unsigned height = sprites_height(vdp);
    const unsigned mark = sprites_end_mark(vdp);
    for (unsigned number = first; number < end && !vdp->sprites.ended; number++) {
        const uint8_t y = ys[stride * number];
        if ((uint8_t)(line - y) < height || y == mark || number == 31) {
            vdp->sprites.y = y;
            vdp->sprites.y_number = (uint8_t)number;
            sprites_judge_y(vdp);
        }
    }
    vdp->sprites.y = ys[stride * (end - 1)];
    vdp->sprites.y_number = (uint8_t)(end - 1);
    vdp->sprites.y_place = SEARCHING;
}

/* Cell k reads the Y of sprite k and the picture of column k - 1. Every fourth has a refresh. */
static void fetch_graphic_cells(v9938_t *vdp, cells_t cells)
{
    const unsigned searched = lesser(cells.end, COLUMNS);
    if (cells.first < searched) {
        vdp->tables.refresh_count = (uint8_t)(vdp->tables.refresh_count + searched / 4 - cells.first / 4);
        if (vdp->sequencer.sprites_wanted)
            search_sprites(vdp, &vdp->vram[vram_cell(vdp->derived.map.attributes, vdp->derived.map.flags)],
                           vdp->sequencer.interleaved ? 2 : 4, cells.first, searched);
    }

    if (!(vdp->derived.purposes & 1 << PIXELS))
        return;
    const unsigned end = lesser(cells.end - 1, COLUMNS);
    for (unsigned first = greater(cells.first, 1) - 1, next; first < end; first = next) {
        next = lesser(end, first + COLUMNS -
                               (first + vdp->derived.map.scroll) % COLUMNS); /* where the row wraps */
        if (is_bitmap(vdp->sequencer.mode))
            fetch_bitmap(vdp, first, next);
        else
            fetch_characters(vdp, vdp->vram, first, next);
    }
}

/* The next cycle must be the first of these cells. */
void shortcut_fetch_cells(v9938_t *vdp, cells_t cells)
{
    const unsigned schedule = vdp->sequencer.schedule;
    if (schedule == TEXT_SCHEDULE)
        fetch_text_groups(vdp, cells);
    else
        fetch_graphic_cells(vdp, cells);
    vdp->derived.next_cycle += (cells.end - cells.first) * cell_layouts[schedule].cycles;
}

/* Round 1 has just been fetched, and had no sprite. So the last two have none either, and read the same
 * bytes. This leaves the last cycle of all, which the pins show. */
void shortcut_repeat_round(v9938_t *vdp)
{
    const bool pairs = has_sprite_pairs(vdp);
    for (size_t place = 4; place < 8; place++) {
        vdp->sprites.pattern[place] = vdp->sprites.pattern[place - 2];
        vdp->sprites.x[place] = vdp->sprites.x[place - 2];
        vdp->sprites.row[place] = vdp->sprites.row[place - 2];
        vdp->sprites.name[place] = vdp->sprites.name[place - 2];
        if (pairs || place % 2 == 0)
            vdp->sprites.colour[place] = vdp->sprites.colour[place - 2];
    }
    vdp->sprites.y_place += 4;
    vdp->derived.next_cycle += 2 * (pairs ? 9 : 8) - 1;
}

#endif
