/* Fetches whole cells at once, table by table. While nobody wants a slot VRAM cannot change, so the order
 * does not matter. The result is that of fetch.c, but for `cycle`: a later cycle of the span sets that. */
#include "units.h"
#include "vram.h"

#include <string.h>

enum {
    COLUMNS = 32,
    LONGEST_GAP = 4, /* between the last cell and the cycle after it */
};

/* The cells that begin at edge `from` or later, and are followed by a cycle before `stop`. */
cells_t fetch_cells_between(const v9938_t *vdp, unsigned from, unsigned stop)
{
    const cell_layout_t *layout = &cell_layouts[vdp->sequencer.schedule];
    const unsigned start = layout->first_edge;
    if (!vdp->derived.plain_ram || vdp->colour_bus.capturing || stop <= start + LONGEST_GAP)
        return (cells_t){0};
    const unsigned first = from <= start ? 0 : (from - start - 1) / layout->positions + 1;
    const unsigned end = lesser((stop - start - LONGEST_GAP - 1) / layout->positions, layout->count);
    return (cells_t){first, end, start + first * layout->positions};
}

static void fetch_bitmap(v9938_t *vdp, size_t first, size_t end)
{
    const uint32_t row = vdp->derived.pixels;
    if (!vdp->sequencer.interleaved) {
        memcpy(&vdp->display.bytes[4 * first], &vdp->vram[row + 4 * first], 4 * (end - first));
        return;
    }
    const uint8_t *even = &vdp->vram[row & 0xffff];
    for (size_t column = first; column < end; column++)
        vram_weave(&vdp->display.bytes[8 * column], &even[4 * column]);
}

static NEVER_INLINE void fetch_characters(v9938_t *restrict vdp, const uint8_t *restrict vram, size_t first,
                                          size_t end)
{
    const uint8_t *names = &vram[vdp->derived.names];
    const uint8_t *patterns = &vram[vdp->derived.patterns];
    const uint8_t *colours = &vram[vdp->derived.colours];
    const uint32_t mask = vdp->derived.colour_mask;
    const bool has_colours = vdp->derived.purposes & 1 << COLOUR;
    for (size_t column = first; column < end; column++) {
        const size_t name = names[column];
        vdp->display.bytes[column] = patterns[8 * name];
        if (has_colours)
            vdp->display.colours[column] = colours[colour_index(mask, name)];
    }
    vdp->tables.names[0] = names[end - 1];
}

static ALWAYS_INLINE void fetch_text(v9938_t *restrict vdp, const uint8_t *restrict vram, cells_t cells,
                                     bool text1)
{
    const size_t characters = text1 ? 2 : 4;
    const uint8_t *patterns = &vram[vdp->derived.patterns];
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

/* Cell k reads the Y of sprite k and the picture of column k - 1. Every fourth has a refresh. */
static void fetch_graphic_cells(v9938_t *vdp, cells_t cells)
{
    const unsigned searched = lesser(cells.end, COLUMNS);
    if (cells.first < searched) {
        vdp->tables.refresh_count = (uint8_t)(vdp->tables.refresh_count + searched / 4 - cells.first / 4);
        if (vdp->sequencer.sprites_wanted)
            sprites_search(vdp, &vdp->vram[vram_cell(vdp->derived.attributes, vdp->derived.cycle_flags)],
                           vdp->sequencer.interleaved ? 2 : 4, cells.first, searched);
    }

    const unsigned first = greater(cells.first, 1) - 1;
    const unsigned end = lesser(cells.end - 1, COLUMNS);
    if (first >= end || !(vdp->derived.purposes & 1 << PIXELS))
        return;
    if (is_bitmap(vdp->sequencer.mode))
        fetch_bitmap(vdp, first, end);
    else
        fetch_characters(vdp, vdp->vram, first, end);
}

/* The next cycle must be the first of these cells. */
void fetch_cells(v9938_t *vdp, cells_t cells)
{
    const unsigned schedule = vdp->sequencer.schedule;
    if (schedule == TEXT_SCHEDULE)
        fetch_text_groups(vdp, cells);
    else
        fetch_graphic_cells(vdp, cells);
    vdp->derived.next_cycle += (cells.end - cells.first) * cell_layouts[schedule].cycles;
}
