/* The V9958's YJK colours. Each dot has a brightness Y of its own, and four dots share the colours J and K.
 */
#include "colour.h"

/* The colour code of the pixel is the dot's byte. */
uint32_t yjk_pixel(const v9938_t *vdp, unsigned dot)
{
    const uint8_t *group = &vdp->display.bytes[dot - dot % YJK_GROUP];
    const unsigned byte = vdp->display.bytes[dot];
    if (vdp->display.yae && (byte & YJK_ATTRIBUTE)) { /* the dot is a palette entry */
        if (palette_is_transparent(vdp, byte >> 4))
            return palette_backdrop(vdp, 0);
        return byte << 24 | (palette_pixel(vdp, byte >> 4) & ~OPAQUE);
    }
    const int y = (int)byte >> 3;
    const int k = (int)yjk_chroma(&group[0]);
    const int j = (int)yjk_chroma(&group[2]);
    const int blue = BLUE_QUARTERS(y, j, k) / 4;
    return PIXEL(byte, BYTE_OF_5_BITS(LIMITED(y + j)), BYTE_OF_5_BITS(LIMITED(y + k)),
                 BYTE_OF_5_BITS(LIMITED(blue)));
}
