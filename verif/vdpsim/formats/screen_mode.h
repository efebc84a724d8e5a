/* BASIC's SCREEN modes, as the BIOS sets them up. */
#ifndef SCREEN_MODE_H
#define SCREEN_MODE_H

#include <stdbool.h>
#include <stdint.h>

/* SCREEN 11 is SCREEN 10 to the chip. */
enum { SCREEN_0_WIDTH_80 = 9, SCREEN_10, SCREEN_12, SCREEN_MODES };
enum { PATTERN_MODE_BYTES = 0x4000, PAGE_LINES = 256, SHOWN_LINES = 212 };

typedef struct {
    unsigned number;
    uint8_t registers[5];     /* R#0 to R#4, with the display off */
    unsigned palette_address; /* of the BIOS's copy; 0 if the mode has no palette */
    unsigned page_bytes;      /* 0 unless the mode is a bitmap */
    unsigned ram_kilobytes;   /* the least that it needs */
    unsigned pixel_bits;      /* in a bitmap */
    unsigned r25;             /* 0 unless the mode needs a V9958 */
} screen_mode_t;

extern const screen_mode_t SCREEN_MODE[SCREEN_MODES];

/* The VRAM that holds all of the mode's tables. */
static inline unsigned screen_mode_bytes(const screen_mode_t *mode)
{
    return mode->page_bytes ? mode->page_bytes : PATTERN_MODE_BYTES;
}

#endif
