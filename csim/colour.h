/* From the levels of the converters to the bytes of a pixel, and from YJK to those levels. They are macros so
 * that tables can be made of them. */
#ifndef V9938_COLOUR_H
#define V9938_COLOUR_H

#include "units.h"

#define BYTE_OF_3_BITS(level)         (((level)*255 + 3) / 7)
#define BYTE_OF_5_BITS(level)         (((level)*255 + 15) / 31)
#define PIXEL(code, red, green, blue) ((uint32_t)(code) << 24 | (red) << 16 | (green) << 8 | (blue))

/* A V9958 has 5-bit converters, and widens a 3-bit level by repeating its bits. */
#define BYTE_OF_LEVEL(chip, level)                                                                           \
    ((chip) == V9938_CHIP_V9958 ? BYTE_OF_5_BITS(4 * (level) + (level) / 2) : BYTE_OF_3_BITS(level))
#define RGB_PIXEL(chip, code, red, green, blue)                                                              \
    PIXEL(code, BYTE_OF_LEVEL(chip, red), BYTE_OF_LEVEL(chip, green), BYTE_OF_LEVEL(chip, blue))

#define LIMITED(level) ((level) < 0 ? 0 : (level) > 31 ? 31 : (level))

/* The blue level, times 4. The 2 is measured; the data book lacks it. */
#define BLUE_QUARTERS(y, j, k) (5 * (y)-2 * (j) - (k) + 2)

enum { YJK_GROUP = 4, YJK_ATTRIBUTE = 0x08 };

/* K comes from the first two bytes of a group, and J from the last two: three bits of each, signed. */
static inline ptrdiff_t yjk_chroma(const uint8_t two_bytes[2])
{
    return (((ptrdiff_t)two_bytes[1] % 8 * 8 + two_bytes[0] % 8) ^ 32) - 32;
}

#endif
