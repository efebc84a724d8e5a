/* Pictures in memory, and as PNG files. */
#ifndef IMAGE_H
#define IMAGE_H

#include "base/files.h"

typedef struct {
    int width, height;
    uint32_t *pixels; /* 0xRRGGBB, row after row; the top byte is ignored */
} image_t;

/* A black picture. */
image_t image_new(int width, int height);
void image_free(image_t *image);

/* Writes 8-bit RGB and commits `output`. */
bool image_write(const image_t *image, output_t *output);

/* Reads any kind of PNG. */
bool image_read(image_t *image, const char *path);

/* Counts the pixels in which two pictures differ; a pixel that only one of them has differs.
 * `difference` becomes a new picture: those pixels in magenta, over a dim copy of `actual`. */
size_t image_compare(const image_t *actual, const image_t *expected, image_t *difference);

#endif
