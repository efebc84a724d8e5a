#include "formats/palette.h"

#include "base/files.h"
#include "base/report.h"
#include "formats/screen_name.h"

#include <stdlib.h>
#include <string.h>

enum { RGB_TRIPLES_BYTES = 48 };

bool is_palette(const uint8_t *bytes, size_t count)
{
    unsigned any = 0;
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] & (i % 2 ? 0xf8 : 0x88))
            return false;
        any |= bytes[i];
    }
    return any;
}

/* Takes the whole entries among `available` bytes, if they can be a palette. */
static void take(palette_t *palette, const uint8_t *bytes, size_t available)
{
    const size_t count = available < PALETTE_BYTES ? available / 2 * 2 : PALETTE_BYTES;
    if (is_palette(bytes, count)) {
        memcpy(palette->bytes, bytes, count);
        palette->size = count;
    }
}

/* Sixteen times three levels would pass for a palette, and give wrong colours. */
static bool has_rgb_triples(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (bytes[i] > 7)
            return false;
    return size == RGB_TRIPLES_BYTES;
}

/* False only if the file cannot be read: .pl5 is also the ending of data packed with Pletter, and .pal that
 * of a PC's palettes. */
static bool try_file(palette_t *palette, const char *path)
{
    size_t size;
    uint8_t *file = file_read(path, SCREEN_FILE_MAX_BYTES, &size);
    if (!file)
        return false;
    const size_t header = size > BSAVE_HEADER_BYTES && file[0] == BSAVE_MAGIC ? BSAVE_HEADER_BYTES : 0;
    if (!has_rgb_triples(file + header, size - header))
        take(palette, file + header, size - header);
    free(file);
    return true;
}

bool palette_read(palette_t *palette, const char *path)
{
    return try_file(palette, path) && (palette->size || refuse("%s: the file holds no palette", path));
}

static void try_companion(palette_t *palette, const char *picture_path, const char *ending)
{
    char *path = palette->size ? NULL : find_companion(picture_path, ending);
    if (path && (!try_file(palette, path) || !palette->size))
        note("%s: ignored, since it holds no palette in the MSX's form, two bytes a colour", path);
    free(path);
}

palette_t palette_find(const char *picture_path, const screen_mode_t *mode, const uint8_t *page,
                       extent_t extent)
{
    static const char *const SHARED_ENDINGS[] = {".pl5", ".pl6", ".pl7"};
    palette_t palette = {0};
    const size_t table = mode->palette_address;
    if (!table)
        return palette;

    const bool is_bitmap = mode->page_bytes;
    char own[sizeof ".pl5"];
    snprintf(own, sizeof own, ".pl%x", mode->number % 16);
    const char *usual = mode->r25 ? ".pl7" : NULL;
    try_companion(&palette, picture_path, own);
    if (usual)
        try_companion(&palette, picture_path, usual);
    try_companion(&palette, picture_path, ".pal");
    if (!palette.size && extent.start <= table && table < extent.end)
        take(&palette, page + table, extent.end - table);
    for (size_t i = 0; is_bitmap && i < COUNT(SHARED_ENDINGS); i++)
        if (strcmp(SHARED_ENDINGS[i], usual ? usual : own) != 0)
            try_companion(&palette, picture_path, SHARED_ENDINGS[i]);

    if (is_bitmap && !palette.size && mode != &SCREEN_MODE[SCREEN_12])
        note("%s: no palette was found, so the colours are the default ones; --palette names a file",
             picture_path);
    return palette;
}
