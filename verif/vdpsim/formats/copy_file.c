#include "formats/copy_file.h"

#include "base/report.h"
#include "formats/bsave.h"

#include <stdio.h>
#include <sys/stat.h>

enum { HEADER_BYTES = 4, MOST_ROWS = 1024 };

static size_t row_pixels(const screen_mode_t *mode)
{
    return (size_t)mode->page_bytes / PAGE_LINES * 8 / mode->pixel_bits;
}

/* 0 if the header is none for this mode. */
static size_t pixel_bytes(const uint8_t *header, const screen_mode_t *mode)
{
    const size_t width = word_at(header), height = word_at(header + 2);
    return width <= row_pixels(mode) && height <= MOST_ROWS ? (width * height * mode->pixel_bits + 7) / 8 : 0;
}

/* A program may COPY to an array and save that with BSAVE. But FE is also the first byte of a width of 254.
 */
static bool is_within_bsave(const uint8_t *file, size_t size, const screen_mode_t *mode)
{
    return size > BSAVE_HEADER_BYTES + HEADER_BYTES && file[0] == BSAVE_MAGIC && !pixel_bytes(file, mode) &&
           pixel_bytes(file + BSAVE_HEADER_BYTES, mode);
}

static void place_pixels(const uint8_t *bytes, size_t count, size_t width, const screen_mode_t *mode,
                         uint8_t *page)
{
    const unsigned bits = mode->pixel_bits;
    for (size_t i = 0; i < count && i / width < PAGE_LINES; i++) {
        const size_t from = i * bits, to = (i / width * row_pixels(mode) + i % width) * bits;
        const unsigned pixel = bytes[from / 8] >> (8 - bits - from % 8) & ((1U << bits) - 1);
        page[to / 8] |= (uint8_t)(pixel << (8 - bits - to % 8));
    }
}

bool copy_decode(const char *path, const uint8_t *file, size_t size, const screen_mode_t *mode, uint8_t *page)
{
    if (size <= HEADER_BYTES)
        return refuse("%s: the file has only a header, and no picture data", path);
    if (is_within_bsave(file, size, mode)) {
        file += BSAVE_HEADER_BYTES;
        size -= BSAVE_HEADER_BYTES;
    }
    const size_t width = word_at(file), height = word_at(file + 2);
    const size_t promised = pixel_bytes(file, mode), held = size - HEADER_BYTES;
    if (!promised)
        return refuse("%s: not a COPY file of SCREEN %u: its header gives a size of %zu x %zu pixels", path,
                      mode->number, width, height);

    note_if_cut_short(path, held, promised);
    if (held > promised + RECORD_BYTES)
        note("%s: the data goes on beyond %zu x %zu pixels of SCREEN %u; is the name's ending right?", path,
             width, height, mode->number);
    if (height > SHOWN_LINES)
        note("%s: only the first %d of its %zu lines are shown", path, SHOWN_LINES, height);
    place_pixels(file + HEADER_BYTES, held < promised ? held * 8 / mode->pixel_bits : width * height, width,
                 mode, page);
    return true;
}

const screen_mode_t *copy_mode_by_size(const char *path)
{
    struct stat status;
    FILE *file = !stat(path, &status) && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file)
        return NULL;
    uint8_t header[HEADER_BYTES];
    const bool has_pixels = fread(header, sizeof header, 1, file) == 1 && status.st_size > HEADER_BYTES;
    fclose(file);
    for (const screen_mode_t *mode = &SCREEN_MODE[5]; has_pixels && mode <= &SCREEN_MODE[8]; mode++)
        if (HEADER_BYTES + pixel_bytes(header, mode) == (size_t)status.st_size)
            return mode;
    return NULL;
}
