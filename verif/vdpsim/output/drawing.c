#include "output/drawing.h"

enum { GLYPH_COLUMNS = 5, GLYPH_ROWS = 7, SCALE = 2 };

/* A byte a row, the top row first. */
/* clang-format off */
static const uint64_t GLYPHS[256] = {
    ['0'] = 0x0e11131519110e, ['1'] = 0x040c040404040e, ['2'] = 0x0e11010608101f, ['3'] = 0x1e01010e01011e,
    ['4'] = 0x02060a121f0202, ['5'] = 0x1f101e0101110e, ['6'] = 0x0e10101e11110e, ['7'] = 0x1f010204040404,
    ['8'] = 0x0e11110e11110e, ['9'] = 0x0e11110f01010e, ['A'] = 0x0e11111f111111, ['B'] = 0x1e11111e11111e,
    ['C'] = 0x0e11101010110e, ['D'] = 0x1e11111111111e, ['E'] = 0x1f10101e10101f, ['F'] = 0x1f10101e101010,
    ['G'] = 0x0e11101311110e, ['H'] = 0x1111111f111111, ['I'] = 0x0e04040404040e, ['J'] = 0x0101010111110e,
    ['K'] = 0x11121418141211, ['L'] = 0x1010101010101f, ['M'] = 0x111b1515111111, ['N'] = 0x11191513111111,
    ['O'] = 0x0e11111111110e, ['P'] = 0x1e11111e101010, ['Q'] = 0x0e11111115120d, ['R'] = 0x1e11111e121111,
    ['S'] = 0x0f10100e01011e, ['T'] = 0x1f040404040404, ['U'] = 0x1111111111110e, ['V'] = 0x111111110a0a04,
    ['W'] = 0x11111115151b11, ['X'] = 0x11110a040a1111, ['Y'] = 0x11110a04040404, ['Z'] = 0x1f01020408101f,
};
/* clang-format on */

void draw_box(const image_t *image, int left, int top, int width, int height, uint32_t colour)
{
    for (int y = top; y < top + height; y++)
        for (int x = left; x < left + width; x++)
            image->pixels[y * image->width + x] = colour;
}

int draw_text(const image_t *image, int left, int top, const char *text, uint32_t colour)
{
    for (; *text; text++, left += LETTER_WIDTH)
        for (int row = 0; row < GLYPH_ROWS; row++)
            for (int column = 0; column < GLYPH_COLUMNS; column++)
                if (GLYPHS[(uint8_t)*text] >> (8 * (GLYPH_ROWS - 1 - row) + GLYPH_COLUMNS - 1 - column) & 1)
                    draw_box(image, left + SCALE * column, top + SCALE * row, SCALE, SCALE, colour);
    return left;
}
