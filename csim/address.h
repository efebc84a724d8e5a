/* The address of each byte of the picture and the sprites, within the tables that address_map finds. */
#ifndef V9938_ADDRESS_H
#define V9938_ADDRESS_H

#include "units.h"

/* Tables are masked, not added: base bits that the data book draws as 1 AND the index. */
static inline uint32_t masked(uint32_t base, unsigned shift, unsigned index, unsigned index_bits)
{
    return (base << shift | ((1U << shift) - 1)) & (index | ~0U << index_bits);
}

enum { COLUMNS = 32 };

/* A column of the screen comes from R#26 columns further right, on a plane that is two pages wide. With SP2
 * its left half is the even page; without, both halves are the same. */
static inline uint32_t scrolled(const address_map_t *map, uint32_t row, unsigned column,
                                unsigned column_bytes)
{
    const unsigned source = column + map->scroll;
    return (source & COLUMNS ? row : row & ~(uint32_t)map->left_page_clears) +
           source % COLUMNS * column_bytes;
}

static inline uint32_t address_of_name(const address_map_t *map, unsigned column)
{
    return scrolled(map, map->names, column, 1);
}

static inline uint32_t address_of_pixels(const address_map_t *map, unsigned column)
{
    return scrolled(map, map->pixels, column, 4);
}

static inline size_t address_of_pattern(const address_map_t *map, size_t name)
{
    return map->patterns + 8 * name;
}

/* GRAPHIC 1 has one colour for eight names. */
static inline size_t colour_index(const address_map_t *map, size_t name)
{
    return map->colour_mask ? 8 * name & map->colour_mask : name / 8;
}

static inline size_t address_of_colour(const address_map_t *map, size_t name)
{
    return map->colours + colour_index(map, name);
}

static inline uint32_t address_of_text_names(const v9938_t *vdp, bool text1, unsigned group)
{
    return masked(vdp->tables.name_base, 10, text1 ? (0xc00 + 2 * group) & 0xfff : 4 * group, 12);
}

static inline uint32_t address_of_blink_marks(const v9938_t *vdp, unsigned next_group)
{
    return masked(vdp->tables.colour_base, 6, next_group / 2, 9);
}

static inline uint32_t attribute_base(const v9938_t *vdp)
{
    return (uint32_t)vdp->reg[11] << 8 | vdp->reg[5];
}

/* Of the left half. */
static inline uint32_t address_of_sprite_pattern(const v9938_t *vdp, unsigned name, unsigned row)
{
    return 2048U * vdp->reg[6] + (vdp->reg[1] & R1_SI ? 8 * (name & ~3U) + row : 8 * name + row % 8);
}

/* In sprite mode 2. */
static inline uint32_t address_of_sprite_colour(const v9938_t *vdp, unsigned number, unsigned row)
{
    return masked(attribute_base(vdp), 7, 16 * number + row, 10);
}

#endif
