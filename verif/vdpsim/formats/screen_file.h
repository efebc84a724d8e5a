/* MSX screen files: pieces of VRAM whose mode is known only from the name's ending. */
#ifndef SCREEN_FILE_H
#define SCREEN_FILE_H

#include "formats/palette.h"

enum { SCREEN_PAGE_BYTES = 0x10000 };

typedef struct {
    const screen_mode_t *mode;
    unsigned pages;                     /* 2 if interlaced: the upper and the lower line of each pair */
    uint8_t page[2][SCREEN_PAGE_BYTES]; /* in the CPU's address order */
    palette_t palette;
} screen_t;

bool is_screen_file(const char *path);

/* Also reads the other half of an interlaced pair and, unless `palette_path` names one, a palette file
 * that lies beside `path`. */
bool screen_load(screen_t *screen, const char *path, const char *palette_path);

#endif
