/* The sprites of one line, dot by dot. */
#include "rig/picture.h"

static unsigned size(void)
{
    return settings.reg[1] & R1_SI ? 16 : 8;
}

static unsigned scale(void)
{
    return settings.reg[1] & R1_MAG ? 2 : 1;
}

static unsigned rows_below(int line, unsigned y)
{
    return ((unsigned)(line + settings.reg[23] - 1) - y) % 256 / scale();
}

unsigned sprite_row(int line, unsigned y)
{
    return rows_below(line, y) % size();
}

static void search(sprite_line_t *found, int line, int mode)
{
    for (unsigned number = 0; number < 32; number++) {
        unsigned y = peek(sprite_attribute_address(number, 0));
        unsigned row = rows_below(line, y);
        found->status = number;
        if (y == (mode == 1 ? 208 : 216))
            return;
        if (row >= size())
            continue;
        if (found->count == (mode == 1 ? 4 : 8)) {
            found->status |= S0_5S;
            return;
        }
        found->numbers[found->count] = number;
        found->rows[found->count++] = row;
    }
}

static bool has_dot(unsigned number, unsigned row, bool early, unsigned x)
{
    unsigned column = (x + (early ? 32 : 0) - peek(sprite_attribute_address(number, 1))) / scale();
    unsigned name = peek(sprite_attribute_address(number, 2));
    return column < size() && peek(sprite_pattern_address(name, row, column / 8)) & 0x80 >> column % 8;
}

static bool is_solid(int colour)
{
    return colour > 0 || (colour == 0 && settings.reg[8] & R8_TP);
}

/* In sprite mode 1 every sprite is a group of its own. */
static void draw_dot(sprite_line_t *line, unsigned x, int mode)
{
    int groups[8], group_count = 0, colliders = 0;
    for (unsigned i = 0; i < line->count; i++) {
        unsigned bits = peek(sprite_colour_address(line->numbers[i], line->rows[i]));
        if (mode == 1)
            bits &= ~(unsigned)(SPRITE_CC | SPRITE_IC);
        if (!(bits & SPRITE_CC))
            groups[group_count++] = NO_SPRITE;
        if (!group_count || !has_dot(line->numbers[i], line->rows[i], bits & SPRITE_EC, x))
            continue;
        int colour = (int)bits & 15, *group = &groups[group_count - 1];
        *group = *group == NO_SPRITE ? colour : *group | colour;
        colliders += is_solid(colour) && !(bits & (SPRITE_CC | SPRITE_IC));
    }
    while (group_count--)
        if (is_solid(groups[group_count]))
            line->colours[x] = groups[group_count];
    if (colliders > 1 && line->collision_x == NO_COLLISION)
        line->collision_x = (int)x;
}

sprite_line_t sprites_of_line(int line)
{
    sprite_line_t sprites = {.collision_x = NO_COLLISION};
    int mode = sprite_mode(current_mode());
    if (mode && settings.reg[1] & R1_BL && !(settings.reg[8] & R8_SPD))
        search(&sprites, line, mode);
    for (unsigned x = 0; x < 256; x++) {
        sprites.colours[x] = NO_SPRITE;
        draw_dot(&sprites, x, mode);
    }
    return sprites;
}
