/* The palette of a screen file. */
#ifndef PALETTE_H
#define PALETTE_H

#include "formats/bsave.h"
#include "formats/screen_mode.h"

enum { PALETTE_BYTES = 32 };

typedef struct {
    uint8_t bytes[PALETTE_BYTES]; /* as port 2 takes them */
    size_t size;                  /* the entries beyond keep their default */
} palette_t;

/* No unused bit is set, and not all are 0. */
bool is_palette(const uint8_t *bytes, size_t count);

/* From a file that the user has named. */
bool palette_read(palette_t *palette, const char *path);

/* From a file beside the picture's, or from the BIOS's table if that lies in the `extent` of `page`. */
palette_t palette_find(const char *picture_path, const screen_mode_t *mode, const uint8_t *page,
                       extent_t extent);

#endif
