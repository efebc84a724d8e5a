/* What a line should look like: a plain renderer that knows nothing of time. It works from `settings`
 * and VRAM as they are now, and shares no code with the models. */
#ifndef PICTURE_H
#define PICTURE_H

#include "rig/rig.h"

enum { MODES = V9938_UNDEFINED_MODE, PIXELS = 512 };

extern const struct mode_bits {
    uint8_t r0, r1;
} mode_bits[MODES + 1];

v9938_mode_t current_mode(void);

static inline bool is_bitmap(v9938_mode_t mode)
{
    return mode >= V9938_GRAPHIC4 && mode <= V9938_GRAPHIC7;
}

static inline bool is_text(v9938_mode_t mode)
{
    return mode == V9938_TEXT1 || mode == V9938_TEXT2;
}

/* 1 or 2; 0 for none. */
static inline int sprite_mode(v9938_mode_t mode)
{
    return mode >= V9938_TEXT1 ? 0 : mode == V9938_GRAPHIC3 || is_bitmap(mode) ? 2 : 1;
}

static inline unsigned bits_per_pixel(v9938_mode_t mode)
{
    return mode == V9938_GRAPHIC5 ? 2 : mode == V9938_GRAPHIC4 || mode == V9938_GRAPHIC6 ? 4 : 8;
}

static inline unsigned bytes_per_row(v9938_mode_t mode)
{
    return mode == V9938_GRAPHIC4 || mode == V9938_GRAPHIC5 ? 128 : 256;
}

/* --- Table addresses, for a picture line and a column of characters or bytes --- */

unsigned name_address(int line, unsigned column);
unsigned pattern_address(int line, unsigned column);
unsigned colour_address(int line, unsigned column); /* the blink table in TEXT 2 */
unsigned bitmap_address(int line, unsigned byte, bool even_page);
unsigned sprite_attribute_address(unsigned sprite, unsigned byte);
unsigned sprite_colour_address(unsigned sprite, unsigned row);
unsigned sprite_pattern_address(unsigned name, unsigned row, unsigned half);

/* --- Sprites (picture_sprites.c) --- */

enum { NO_SPRITE = -1, NO_COLLISION = -1 };

typedef struct {
    unsigned count, numbers[8], rows[8];
    unsigned status; /* 5S and the number, as S#0 has them after the search */
    int collision_x; /* the leftmost */
    int colours[256];
} sprite_line_t;

sprite_line_t sprites_of_line(int line);

/* The row that is fetched for a sprite with this Y, even if it is not on the line. */
unsigned sprite_row(int line, unsigned y);

/* --- Pixels, 512 to the picture's width --- */

typedef struct {
    bool blink_on;
    bool second_field;
    bool no_sprites;
    const uint8_t *colour_bus; /* a byte for each dot, in place of VRAM; or NULL */
} phase_t;

typedef struct {
    unsigned code;   /* before the palette, or before YJK is converted */
    unsigned levels; /* as levels_at gives them */
    bool yjk_byte;   /* the code is no palette entry's number */
} pixel_t;

/* True if the V9958 reads the picture's bytes as YJK. */
bool has_yjk_colours(void);

/* The position of pixel 0 while R#18 is 0. */
int picture_left(void);

pixel_t backdrop_pixel(unsigned x);
void render_line(int line, phase_t phase, pixel_t pixels[PIXELS]);

#endif
