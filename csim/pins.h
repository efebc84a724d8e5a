/* The shapes of the pins' waveforms, for pins.c and dram_pins.c and for the tables of their short cuts. */
#ifndef V9938_PINS_H
#define V9938_PINS_H

#include "vram.h"

/* Where the sync pulses and the colour burst begin and end. */
enum {
    EQUALISING_END = 52,
    LINE_PULSE_END = 100,
    BURST_START = 112,
    BURST_END = 168,
    BROAD_END = 580,
    SECOND_PULSE = 680,
    SECOND_BROAD_END = 1264,
};

/* /VDS is low around the 32 pixel blocks; in text modes, around the first 16 groups' patterns. */
enum { VDS_POSITIONS = 18, VDS_START = 226, VDS_PERIOD = 32, TEXT_VDS_START = 260, TEXT_VDS_PERIOD = 48 };

/* The clock outputs, by the position within the dot. */
enum {
    DOT0 = V9938_OUT_PIXEL_EN,
    DOT1 = V9938_OUT_DHCLK_N | V9938_OUT_DLCLK_N,
    DOT2 = V9938_OUT_PIXEL_EN | V9938_OUT_DLCLK_N,
    DOT3 = V9938_OUT_DHCLK_N,
};

/* The top bits of a pixel's byte are the level that it was made from. */
static inline uint8_t pins_level(const v9938_t *vdp, uint32_t byte)
{
    return (uint8_t)byte >> (is_v9958(vdp) ? 3 : 5);
}

/* Composite video has three samples to a period of the subcarrier: Y + U sin a + V cos a at 0, 120 and
 * 240 degrees. Black and white has Y alone. */
enum { SYNC_LEVEL = 40, BLACK_LEVEL = 64, GREY_SAMPLE = 3 };
#define COLOURED(eighths)   ((8 * BLACK_LEVEL + (eighths) + 4) / 8)
#define VIDEO_0(r, g, b)    COLOURED(58 * (r) + 5 * (g) + (b))
#define VIDEO_120(r, g, b)  COLOURED(38 * (g) + 35 * (b)-9 * (r))
#define VIDEO_240(r, g, b)  COLOURED(8 * (r) + 70 * (g)-14 * (b))
#define VIDEO_GREY(r, g, b) (BLACK_LEVEL + (31 * (299 * (r) + 587 * (g) + 114 * (b)) + 3500) / 7000 * 2)

/* A DRAM cycle's pins count from the position in which its row appears. */
enum {
    RAS = V9938_OUT_RAS_N,
    CAS0 = V9938_OUT_CAS0_N,
    CAS1 = V9938_OUT_CAS1_N,
    CASX = V9938_OUT_CASX_N,
    AT_REST = RAS | CAS0 | CAS1 | CASX,
    RAS_FALLS = 2,
    FIRST_COLUMN = 3,
    COLUMN_AGES = 4,
};

typedef struct {
    uint8_t bytes, ras_rises;
} waveform_t;

static inline waveform_t waveform_of(unsigned waveform)
{
    static const waveform_t waveforms[WAVEFORMS] = {
        [SINGLE] = {1, 6},  [BURST2] = {2, 10}, [BURST3] = {3, 13},
        [BURST4] = {4, 18}, [BURST6] = {6, 26}, [BLOCK] = {4, 20}};
    return waveforms[waveform];
}

/* The /CAS that is low in the first half of a column. */
static inline unsigned early_cas(uint32_t cell, unsigned flags)
{
    return flags & UNUSED ? 0 : flags & BOTH_BANKS ? CAS0 : CAS0 << (cell >> 16);
}

/* And in the second. With both banks /CAS1 follows /CAS0. The dummy block of GRAPHIC 6 and 7 holds it low
 * throughout. */
static inline unsigned late_cas(unsigned waveform, unsigned flags)
{
    return (flags & BOTH_BANKS) || (waveform == BLOCK && (flags & ROTATED)) ? CAS1 : 0;
}

#endif
