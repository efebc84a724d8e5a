/* The files of BASIC's COPY statement: a width and a height, then the pixels of that rectangle. A row may end
 * in the middle of a byte, and the next begins there. */
#ifndef COPY_FILE_H
#define COPY_FILE_H

#include "formats/screen_mode.h"

#include <stddef.h>

/* Puts the rectangle at the top left of a clear page of `mode`. `path` is only for messages. */
bool copy_decode(const char *path, const uint8_t *file, size_t size, const screen_mode_t *mode,
                 uint8_t *page);

/* For a name that tells no mode: the first in which the file is exactly one rectangle, or NULL. */
const screen_mode_t *copy_mode_by_size(const char *path);

#endif
