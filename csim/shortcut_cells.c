/* A short cut that makes the picture's fetches table by table, and not cycle by cycle. The result is that of
 * fetch.c. The edges are those of schedule.c. */
#include "address.h"
#include "shortcut_memory.h"

#include <string.h>

#ifndef V9938_PLAIN

enum { CELL_POSITIONS = 32, SPRITES = 32 };

/* How many of `count` cycles, which come `period` apart from the /RAS at `first`, begin before `edge`. */
static ALWAYS_INLINE unsigned begun(unsigned edge, unsigned first, unsigned period, unsigned count)
{
    const unsigned first_edge = first - RAS_DELAY;
    return lesser((greater(edge, first_edge) - first_edge + period - 1) / period, count);
}

static ALWAYS_INLINE unsigned columns_begun(unsigned edge, unsigned first)
{
    return begun(edge, first + CELL_POSITIONS, CELL_POSITIONS, COLUMNS);
}

/* Where a run of columns must end, because the scroll wraps the row there. */
static ALWAYS_INLINE unsigned unwrapped_end(const v9938_t *vdp, unsigned first, unsigned end)
{
    return lesser(end, first + COLUMNS - (first + vdp->derived.map.scroll) % COLUMNS);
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

static ALWAYS_INLINE void copy_columns(uint8_t *restrict bytes, const uint8_t *restrict in, bool interleaved,
                                       size_t column, size_t end)
{
    for (; column + 4 <= end; column += 4, in += 16)
        if (interleaved)
            weave(&bytes[8 * column], in, 32);
        else
            memcpy(&bytes[4 * column], in, 16);
    for (size_t i = 0; i < 3 && column + i < end; i++)
        if (interleaved)
            weave(&bytes[8 * (column + i)], &in[4 * i], 8);
        else
            memcpy(&bytes[4 * (column + i)], &in[4 * i], 4);
}

static ALWAYS_INLINE void copy_bitmap(v9938_t *vdp, uint32_t address, unsigned first, unsigned end)
{
    if (vdp->sequencer.interleaved)
        copy_columns(vdp->display.bytes, &vdp->vram[address & 0xffff], true, first, end);
    else if (end - first == COLUMNS)
        memcpy(vdp->display.bytes, &vdp->vram[address], 4 * (size_t)COLUMNS);
    else
        copy_columns(vdp->display.bytes, &vdp->vram[address], false, first, end);
}

static NEVER_INLINE void fetch_scrolled_bitmap(v9938_t *vdp, unsigned first, unsigned end)
{
    for (unsigned next; first < end; first = next) {
        next = unwrapped_end(vdp, first, end);
        copy_bitmap(vdp, address_of_pixels(&vdp->derived.map, first), first, next);
    }
}

static ALWAYS_INLINE void fetch_bitmap(v9938_t *vdp, unsigned from, unsigned stop)
{
    const address_map_t *map = &vdp->derived.map;
    const unsigned first = columns_begun(from, 194), end = columns_begun(stop, 194);
    if (map->scroll | map->left_page_clears)
        fetch_scrolled_bitmap(vdp, first, end);
    else
        copy_bitmap(vdp, map->pixels + 4 * first, first, end);
}

static ALWAYS_INLINE void fetch_whole_characters(v9938_t *restrict vdp, const uint8_t *restrict vram,
                                                 size_t first, size_t end)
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

/* A column's name, pattern and colour come in that order, so the first column and the last may be in part. */
static NEVER_INLINE void fetch_characters(v9938_t *restrict vdp, const uint8_t *restrict vram, unsigned from,
                                          unsigned stop)
{
    enum { NAMES = 178, PATTERNS = 196, COLOURS = 202 };
    const address_map_t *map = &vdp->derived.map;
    const unsigned patterns = columns_begun(stop, PATTERNS), colours = columns_begun(stop, COLOURS);
    unsigned column = columns_begun(from, NAMES);
    if (columns_begun(from, PATTERNS) < column && patterns >= column)
        vdp->display.bytes[column - 1] = vram[address_of_pattern(map, vdp->tables.names[0])];
    if (columns_begun(from, COLOURS) < column && colours >= column && (vdp->derived.purposes & 1 << COLOUR))
        vdp->display.colours[column - 1] = vram[address_of_colour(map, vdp->tables.names[0])];

    for (unsigned next; column < colours; column = next) {
        next = unwrapped_end(vdp, column, colours);
        fetch_whole_characters(vdp, vram, column, next);
    }

    if (column < columns_begun(stop, NAMES))
        vdp->tables.names[0] = vram[address_of_name(map, column)];
    if (column < patterns)
        vdp->display.bytes[column] = vram[address_of_pattern(map, vdp->tables.names[0])];
}

static ALWAYS_INLINE void read_y(v9938_t *vdp, const uint8_t *ys, size_t stride, unsigned number)
{
    vdp->sprites.y = ys[stride * number];
    vdp->sprites.y_number = (uint8_t)number;
}

/* Judges only the Ys that matter. The last may be judged after `stop`, and is then left due. */
static NEVER_INLINE FLATTEN void search_sprites(v9938_t *vdp, unsigned from, unsigned stop,
                                                unsigned first_ras)
{
    enum { WORTH_A_KERNEL = 4 };
    const unsigned first = begun(from, first_ras, CELL_POSITIONS, SPRITES);
    const unsigned end = begun(stop, first_ras, CELL_POSITIONS, SPRITES);
    if (first >= end)
        return;
    const size_t stride = vdp->sequencer.interleaved ? 2 : 4;
    const uint8_t *ys = &vdp->vram[vdp->derived.map.attributes >> vdp->sequencer.interleaved];
    const unsigned last_due = first_ras - RAS_DELAY + CELL_POSITIONS * (end - 1) + SPRITE_SEES_Y;
    const unsigned judged = last_due < stop ? end : end - 1;
    if (!vdp->sprites.ended) {
        uint32_t notable = end - first > WORTH_A_KERNEL
                               ? vdp->derived.kernels->notable_sprites(vdp, ys, stride, first)
                               : notable_sprites(vdp, ys, stride, first, end);
        notable = (notable | 1U << (SPRITES - 1)) & (uint32_t)((1ULL << judged) - (1ULL << first));
        for (const unsigned mark = sprites_end_mark(vdp); notable && !vdp->sprites.ended;
             notable &= notable - 1) {
            const unsigned number = lowest_bit(notable);
            if (ys[stride * number] != mark && number != SPRITES - 1) { /* then it is on the line */
                sprites_found(vdp, number);
            } else {
                read_y(vdp, ys, stride, number);
                sprites_judge_y(vdp);
            }
        }
    }
    read_y(vdp, ys, stride, end - 1);
    vdp->sprites.y_place = SEARCHING;
    vdp->sprites.y_due = judged < end ? line_origin(vdp) + last_due : NEVER;
}

void shortcut_fetch_cells(v9938_t *vdp, const planned_cycle_t *plan, unsigned stop)
{
    /* The /RAS of the first refresh, by schedule. Then there is one in every fourth cell. */
    static const uint16_t refresh[SCHEDULES] = {282, 284, 284, 280, 280};
    enum { PERIOD = 4 * CELL_POSITIONS, FIRST_SLOT = 162 - RAS_DELAY };
    const unsigned from = plan->edge, schedule = vdp->sequencer.schedule;
    const unsigned lag = refresh[schedule] - RAS_DELAY + 1 - PERIOD;
    const bool characters = schedule >= CHAR1_SCHEDULE;
    vdp->tables.refresh_count +=
        (uint8_t)((lesser(stop, FIRST_ROUND) - lag) / PERIOD - (greater(from, FIRST_SLOT) - lag) / PERIOD);
    if (vdp->sequencer.sprites_wanted)
        search_sprites(vdp, from, stop, characters ? 190 : 182);
    if (!(vdp->derived.purposes & 1 << PIXELS))
        return;
    if (characters)
        fetch_characters(vdp, vdp->vram, from, stop);
    else
        fetch_bitmap(vdp, from, stop);
}

static ALWAYS_INLINE void fetch_groups(v9938_t *restrict vdp, const uint8_t *restrict vram, size_t first,
                                       size_t end, bool text1)
{
    const size_t characters = text1 ? 2 : 4;
    const uint8_t *patterns = &vram[vdp->derived.map.patterns];
    const uint8_t *names = vram;
    unsigned group = vdp->tables.group;
    for (size_t cell = first; cell < end; cell++) {
        names = &vram[address_of_text_names(vdp, text1, group)];
        group = (group + 1) & 1023;
        for (size_t n = 0; n < characters; n++)
            vdp->display.bytes[characters * cell + n] = patterns[8 * (size_t)names[n]];
        if (!text1 && cell % 2 == 0)
            vdp->display.colours[cell / 2] = vram[address_of_blink_marks(vdp, group)];
    }
    memcpy(vdp->tables.names, names, characters);
}

/* Takes whole groups of characters at once, and the rest singly. */
NEVER_INLINE void shortcut_fetch_text(v9938_t *vdp, const planned_cycle_t *plan, unsigned stop)
{
    enum { FIRST = 242, LAST_OF_FIRST = 284, PERIOD = 48, GROUPS = 20, REFRESH_COMB = 1434 };
    const unsigned from = plan->edge;
    const unsigned first = begun(from, FIRST, PERIOD, GROUPS);
    const unsigned end = greater(first, begun(stop, LAST_OF_FIRST, PERIOD, GROUPS));
    vdp->tables.refresh_count += (uint8_t)(begun(stop, REFRESH_COMB, 8, 7) - begun(from, REFRESH_COMB, 8, 7));
    if (begun(from, LAST_OF_FIRST, PERIOD, GROUPS) < first)
        shortcut_fetch_singly(vdp, plan, lesser(stop, FIRST - RAS_DELAY + PERIOD * first));

    if (first < end && vdp->sequencer.display && vdp->sequencer.mode == V9938_TEXT1)
        fetch_groups(vdp, vdp->vram, first, end, true);
    else if (first < end && vdp->sequencer.display)
        fetch_groups(vdp, vdp->vram, first, end, false);
    vdp->tables.group = (vdp->tables.group + end - first) & 1023;

    if (end < begun(stop, FIRST, PERIOD, GROUPS))
        shortcut_fetch_singly(vdp, seek(vdp, plan, FIRST - RAS_DELAY + PERIOD * end), stop);
}

#endif
