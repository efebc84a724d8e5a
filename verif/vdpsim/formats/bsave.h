/* The containers of screen data: BASIC's BSAVE, Graph Saurus's packed files, and none at all. */
#ifndef BSAVE_H
#define BSAVE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    BSAVE_MAGIC = 0xfe,
    BSAVE_HEADER_BYTES = 7,
    BSAVE_SPACE = 0x10000,
    SCREEN_FILE_MAX_BYTES = 256 << 10,
    RECORD_BYTES = 128, /* MSX-DOS tools pad files to a multiple of this */
    RAW_UNIT_BYTES = 64 /* files without a header come in multiples of this */
};

typedef struct {
    size_t start, end; /* the addresses that the file has filled; `end` is exclusive */
} extent_t;

static inline size_t word_at(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

/* Headers are often a little wrong, so only a larger loss gets a note. */
void note_if_cut_short(const char *path, size_t held, size_t promised);

/* Puts the bytes of `file`, which is not empty, at their addresses in `space`. `path` is only for messages.
 */
bool bsave_decode(const char *path, const uint8_t *file, size_t size, uint8_t space[BSAVE_SPACE],
                  extent_t *extent);

#endif
