/* Where the picture lies in a frame, and how two fields make one picture. vdpsim also applies these rules to
 * the fields that it takes from the RTL's pins. This header is private. */
#ifndef V9938_PICTURE_AREA_H
#define V9938_PICTURE_AREA_H

#include "v9938.h"

typedef struct v9938_picture_area picture_area_t;

/* Each edge follows the registers until the line on which the chip settles it. `line` is the first that
 * begins with these values, and `second` is S#2's EO. */
static inline void picture_area_follow(picture_area_t *area, int line, unsigned r9, unsigned r18, bool yjk,
                                       bool second)
{
    enum { NT = 0x02, IL = 0x08, LN = 0x80 };
    enum { TOP_LATCH_LINE = 15, NTSC_TOP = 32, PAL_TOP = 59, LEFT_EDGE = 129, YJK_COLUMNS = 8 };
    const int up = (int)(r18 >> 4 ^ 8) - 8, leftward = (int)((r18 & 15) ^ 8) - 8;
    const int height = r9 & LN ? 212 : 192;
    if (line <= TOP_LATCH_LINE - up) {
        area->pal = r9 & NT;
        area->top = (uint8_t)((area->pal ? PAL_TOP : NTSC_TOP) + (212 - height) / 2 - up);
    }
    if (line <= area->top + 192)
        area->height = (uint8_t)height;
    if (line <= area->top + 192 / 2) {
        area->left = (uint8_t)(LEFT_EDGE - 2 * leftward + (yjk ? YJK_COLUMNS : 0));
        area->interlaced = r9 & IL;
        area->second = second;
    }
}

/* A picture has each line of the last field twice, unless it is interlaced. True if `row` then comes from the
 * field before. */
static inline bool picture_row_is_older(const picture_area_t *last, int row)
{
    return last->interlaced && row % 2 != last->second;
}

#endif
