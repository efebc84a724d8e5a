/* Numbers and register bits of the chip that the bench goes by. Times are master clocks. */
#ifndef RASTER_H
#define RASTER_H

#include "v9938.h"

typedef enum { NTSC, PAL, STANDARDS } standard_t;

enum {
    LINE = V9938_LINE_CLOCKS,
    VRAM_BYTES = 2 * V9938_BANK_BYTES,
    PICTURE_LEFT = 129, /* in pixels of two clocks */
    PICTURE_WIDTH = 512,
    MOST_PICTURE_LINES = 212,

    /* How far apart the bench puts its own accesses: any, and those that need VRAM. */
    ACCESS_GAP = 48,
    VRAM_GAP = 160,
};

enum { R0_IE1 = 0x10, R1_BL = 0x40, R1_IE0 = 0x20, R8_TP = 0x20, R8_VR = 0x08, R8_SPD = 0x02 };
enum { R9_LN = 0x80, R9_SYNC = 0x30, R9_IL = 0x08, R9_EO = 0x04, R9_NT = 0x02, R25_YJK = 0x08 };
enum { R0_GRAPHIC4 = 0x06, R0_GRAPHIC7 = 0x0e };
enum { S0_F = 0x80, S2_TR = 0x80, S2_VR = 0x40, S2_HR = 0x20, S2_CE = 0x01 };
enum { LINE_COMMAND = 0x7, LMMV, LMMM, LMCM, LMMC, HMMV, HMMM, YMMM, HMMC };

static inline bool is_transfer(unsigned command)
{
    return command == HMMC || command == LMMC || command == LMCM;
}

static inline uint64_t field_clocks(standard_t standard)
{
    return (standard == PAL ? 313 : 262) * (uint64_t)LINE;
}

/* When row `y` of a picture of 192 lines begins, from the start of its field. */
static inline uint64_t row_clock(standard_t standard, unsigned y)
{
    return ((standard == PAL ? 69 : 42) + y) * (uint64_t)LINE;
}

#endif
