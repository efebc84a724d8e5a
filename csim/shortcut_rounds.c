/* A short cut for the four rounds that fetch the sprites of the next line. The result is that of fetch.c and
 * sprites.c. */
#include "address.h"
#include "shortcut_memory.h"

#include <string.h>

#ifndef V9938_PLAIN

/* Each function is compiled for each kind. */
typedef enum { MODE1, MODE2, MODE2_INTERLEAVED } kind_t;

static ALWAYS_INLINE uint8_t byte_at(const uint8_t *vram, kind_t kind, uint32_t address)
{
    return vram[vram_cell(address, kind == MODE2_INTERLEAVED ? LARGE_CHIPS | ROTATED : LARGE_CHIPS)];
}

static ALWAYS_INLINE void read_attributes(v9938_t *restrict vdp, const uint8_t *restrict vram, kind_t kind,
                                          size_t place)
{
    const unsigned number = sprites_listed(vdp, (unsigned)place);
    const uint32_t address = (vdp->derived.map.attributes & ~3U) + 4 * number;
    const uint8_t y = byte_at(vram, kind, address);
    vdp->sprites.y = y;
    vdp->sprites.y_number = (uint8_t)number;
    vdp->sprites.y_place = (uint8_t)(place + (kind == MODE1));
    vdp->sprites.row[place] = sprites_row(vdp, y);
    vdp->sprites.x[place] = byte_at(vram, kind, address + 1);
    vdp->sprites.name[place] = byte_at(vram, kind, address + 2);
    if (kind == MODE1) {
        const uint8_t colour = vram[address + 3];
        vdp->sprites.colour[place] = colour & MODE1_COLOUR;
        vdp->sprites.x[place + 1] = (uint8_t)(vdp->tables.line - colour);
        vdp->sprites.row[place + 1] = sprites_row(vdp, colour);
        vdp->sprites.name[place + 1] = vram[address | (4 * 31 + 1)];
    }
    if (place < vdp->sprites.count)
        vdp->sprites.valid |= (uint8_t)(1U << place);
}

static ALWAYS_INLINE void read_pattern(v9938_t *restrict vdp, const uint8_t *restrict vram, kind_t kind,
                                       size_t place)
{
    const uint32_t address =
        address_of_sprite_pattern(vdp, vdp->sprites.name[place], vdp->sprites.row[place]);
    const unsigned right = vdp->reg[1] & R1_SI ? 16 : 0;
    vdp->sprites.pattern[place] =
        (uint16_t)(byte_at(vram, kind, address) << 8 | byte_at(vram, kind, address | right));
}

static ALWAYS_INLINE void read_colour(v9938_t *restrict vdp, const uint8_t *restrict vram, kind_t kind,
                                      size_t place)
{
    if (kind != MODE1)
        vdp->sprites.colour[place] = byte_at(
            vram, kind,
            address_of_sprite_colour(vdp, sprites_listed(vdp, (unsigned)place), vdp->sprites.row[place]));
}

/* A place without a sprite reads the same bytes as the one two before it, if that has none either. */
static ALWAYS_INLINE void repeat_round(v9938_t *vdp, kind_t kind, size_t place)
{
    memcpy(&vdp->sprites.pattern[place], &vdp->sprites.pattern[place - 2],
           2 * sizeof vdp->sprites.pattern[0]);
    memcpy(&vdp->sprites.x[place], &vdp->sprites.x[place - 2], 2);
    memcpy(&vdp->sprites.row[place], &vdp->sprites.row[place - 2], 2);
    memcpy(&vdp->sprites.name[place], &vdp->sprites.name[place - 2], 2);
    memcpy(&vdp->sprites.colour[place], &vdp->sprites.colour[place - 2], kind == MODE1 ? 1 : 2);
    vdp->sprites.y_place += 2;
}

static ALWAYS_INLINE void read_round(v9938_t *restrict vdp, const uint8_t *restrict vram, kind_t kind,
                                     size_t first)
{
    for (size_t place = first; place < first + 2; place++) {
        if (kind != MODE1 || place == first)
            read_attributes(vdp, vram, kind, place);
        read_pattern(vdp, vram, kind, place);
        read_colour(vdp, vram, kind, place);
    }
}

/* A round counts as whole if only its last cycle is missing, since no slot can come before that. */
static ALWAYS_INLINE void read_rounds(v9938_t *restrict vdp, const uint8_t *restrict vram, kind_t kind,
                                      const planned_cycle_t *plan, unsigned stop)
{
    enum { LAST_CYCLE = 58 };
    ASSUME(has_sprite_pairs(vdp) == (kind != MODE1));
    for (bool after_empty = false; plan->edge < stop;) {
        const size_t place = plan->index;
        if (plan->purpose == SPRITE_ATTRIBUTE && place % 2 == 0 &&
            plan->edge + (unsigned)LAST_CYCLE <= stop) {
            if (after_empty)
                repeat_round(vdp, kind, place);
            else
                read_round(vdp, vram, kind, place);
            after_empty = place >= vdp->sprites.count;
            plan += round_cycles(vdp);
            continue;
        }
        if (plan->purpose == SPRITE_ATTRIBUTE)
            read_attributes(vdp, vram, kind, place);
        else if (plan->purpose == SPRITE_PATTERN)
            read_pattern(vdp, vram, kind, place);
        else if (plan->purpose == SPRITE_COLOUR)
            read_colour(vdp, vram, kind, place);
        plan++;
    }
}

NEVER_INLINE FLATTEN void shortcut_fetch_rounds(v9938_t *vdp, const planned_cycle_t *plan, unsigned stop)
{
    if (!has_sprite_pairs(vdp))
        read_rounds(vdp, vdp->vram, MODE1, plan, stop);
    else if (!is_sprite_mode2(vdp->sequencer.mode)) /* the option eight_sprites */
        shortcut_fetch_singly(vdp, plan, stop);
    else if (vdp->sequencer.interleaved)
        read_rounds(vdp, vdp->vram, MODE2_INTERLEAVED, plan, stop);
    else
        read_rounds(vdp, vdp->vram, MODE2, plan, stop);
}

#endif
