/* MSX screen files: pieces of VRAM whose mode is known only from the name's ending. */
#ifndef SCREEN_FILE_H
#define SCREEN_FILE_H

#include "formats/screen_mode.h"

#include <stddef.h>

enum { SCREEN_PAGE_BYTES = 0x10000, PALETTE_BYTES = 32 };

typedef struct {
    const screen_mode_t *mode;
    unsigned pages;                     /* 2 if interlaced: the upper and the lower line of each pair */
    uint8_t page[2][SCREEN_PAGE_BYTES]; /* in the CPU's address order */
    uint8_t palette[PALETTE_BYTES];     /* as port 2 takes it */
    size_t palette_bytes;               /* the entries beyond keep their default */
} screen_t;

/* True for the pictures of the V9958 too, so that screen_load can say why it refuses them. */
bool is_screen_file(const char *path);

/* Also reads the other half of an interlaced pair and, unless `palette_path` names one, a palette file
 * that lies beside `path`. */
bool screen_load(screen_t *screen, const char *path, const char *palette_path);

#endif
