/* The page's rasters, as one stream of pixels. Most of a field repeats an earlier one, perhaps scrolled, but
 * from further back than zlib can see. So the stream is first cut into runs of three numbers: a count of
 * literals, then the length of a copy and its distance. A literal is twice the number of a colour, plus 1 for
 * two such pixels. */
#ifndef PIXELS_H
#define PIXELS_H

#include "inspector/columns.h"

typedef struct pixels pixels_t;

/* It takes up to `most` pixels. */
pixels_t *pixels_new(columns_t *columns, size_t most);
void pixels_free(pixels_t *pixels);

/* A raster of 0xRRGGBB, V9938_FRAME_WIDTH wide. */
void pixels_add(pixels_t *pixels, const uint32_t *raster, size_t rows);

#endif
