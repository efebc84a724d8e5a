/* The address of each byte of the picture, within the tables that address_map finds. */
#ifndef V9938_ADDRESS_H
#define V9938_ADDRESS_H

#include "units.h"

/* Tables are masked, not added: base bits that the data book draws as 1 AND the index. */
static inline uint32_t masked(uint32_t base, unsigned shift, unsigned index, unsigned index_bits)
{
    return (base << shift | ((1U << shift) - 1)) & (index | ~0U << index_bits);
}

static inline uint32_t address_of_name(const address_map_t *map, unsigned column)
{
    return map->names + column;
}

static inline uint32_t address_of_pixels(const address_map_t *map, unsigned column)
{
    return map->pixels + 4 * column;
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

#endif
