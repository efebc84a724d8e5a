/* Cuts the board's video into frames, and holds each to the standard raster and the C model's picture. */
#ifndef MONITOR_H
#define MONITOR_H

#include "base/image.h"

/* A sample is 0xRRGGBB and these. Only DVI and HDMI have SAMPLE_ACTIVE. */
enum { SAMPLE_HSYNC_N = 1 << 24, SAMPLE_VSYNC_N = 1 << 25, SAMPLE_ACTIVE = 1 << 26 };

typedef struct {
    bool locked;     /* a frame that ends while this is set must be right */
    unsigned frames; /* that have been found right */
    image_t picture; /* the last of them: the active pixels, or at 15 kHz the whole raster */
} monitor_t;

extern monitor_t monitor;

/* From {vsync_n, hsync_n, red, green, blue}, with three bits a colour. */
uint32_t monitor_sample(unsigned analogue);

/* The last picture's colour at a pixel and line of the chip's raster at 60 Hz. */
uint32_t monitor_pixel(int pixel, int line);

/* Takes the next pixel or, at 15 kHz, the next master clock. */
void monitor_take(uint32_t sample);

#endif
