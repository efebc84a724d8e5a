#include "formats/screen_file.h"

#include "base/files.h"
#include "base/report.h"
#include "formats/bsave.h"
#include "formats/copy_file.h"
#include "formats/foreign_file.h"
#include "formats/palette.h"
#include "formats/screen_name.h"

#include <stdlib.h>
#include <string.h>

enum {
    SPRITE_PATTERNS = 0x3800, /* all that a pattern mode shows lies before them */
    SRI_LINES = 2 * SHOWN_LINES,
    SRI_LINE_BYTES = 256,
    NAMES = 768,
    WIDE_FONT_ADDRESS = 0x1000,
    FONT_BYTES = 0x800
};

/* Files that lack a name table rely on the one that the BIOS has made. */
static void preset_names(uint8_t *page, const screen_mode_t *mode)
{
    uint8_t *names = page + (size_t)mode->registers[2] * 0x400;
    if (mode->number >= 2 && mode->number <= 4)
        for (unsigned i = 0; i < NAMES; i++)
            names[i] = (uint8_t)(mode->number == 3 ? i / 128 * 32 + i % 32 : i);
}

static uint8_t *read_picture_file(const char *path, size_t *size)
{
    uint8_t *file = file_read(path, SCREEN_FILE_MAX_BYTES, size);
    if (!file)
        return NULL;
    const char *kind = foreign_kind(file, *size);
    if (kind)
        refuse("%s: this is %s, not an MSX screen file", path, kind);
    else if (*size == 0)
        refuse("%s: the file is empty", path);
    else
        return file;
    free(file);
    return NULL;
}

/* BSAVE also holds programs, sprites and palettes, and nothing but the name tells the mode. */
static bool suits_mode(const screen_mode_t *mode, const char *path, extent_t extent)
{
    const size_t offset = mode->page_bytes ? extent.start % mode->page_bytes : extent.start;
    if (offset >= (mode->page_bytes ? mode->page_bytes / PAGE_LINES * SHOWN_LINES : SPRITE_PATTERNS))
        return refuse("%s: the data starts at %04zXh, where SCREEN %u has no picture", path, extent.start,
                      mode->number);
    if (offset + extent.end - extent.start > screen_mode_bytes(mode) + RECORD_BYTES)
        note("%s: the data goes on beyond a SCREEN %u picture; is the name's ending right?", path,
             mode->number);
    return true;
}

static bool read_page(uint8_t *page, const screen_mode_t *mode, const char *path, extent_t *extent)
{
    size_t size;
    uint8_t *file = read_picture_file(path, &size);
    preset_names(page, mode);
    const bool decoded =
        file && bsave_decode(path, file, size, page, extent) && suits_mode(mode, path, *extent);
    free(file);
    if (decoded && mode->page_bytes && extent->start >= mode->page_bytes) { /* saved from page 1 */
        memcpy(page, page + mode->page_bytes, mode->page_bytes);
        extent->start -= mode->page_bytes;
        extent->end -= mode->page_bytes;
    }
    return decoded;
}

static bool read_both_fields(screen_t *screen, const char *path)
{
    size_t size;
    uint8_t *file = read_picture_file(path, &size);
    if (!file)
        return false;
    for (size_t i = 0; i < size && i < (size_t)SRI_LINES * SRI_LINE_BYTES; i++) {
        const size_t line = i / SRI_LINE_BYTES;
        screen->page[line % 2][line / 2 * SRI_LINE_BYTES + i % SRI_LINE_BYTES] = file[i];
    }
    free(file);
    screen->pages = 2;
    if (size < SRI_LINE_BYTES)
        return refuse("%s: the file ends within its first line", path);
    note_if_cut_short(path, size, (size_t)SRI_LINES * SRI_LINE_BYTES);
    return true;
}

static bool read_copy(screen_t *screen, const char *path)
{
    size_t size;
    uint8_t *file = read_picture_file(path, &size);
    const bool decoded = file && copy_decode(path, file, size, screen->mode, screen->page[0]);
    free(file);
    screen->pages = 1;
    return decoded;
}

/* With 80 columns the font lies at 1000h, and there is text where 40 columns keep the palette. */
static bool has_80_columns(const uint8_t *page)
{
    static const uint8_t NO_FONT[FONT_BYTES];
    return memcmp(page + WIDE_FONT_ADDRESS, NO_FONT, sizeof NO_FONT) != 0 &&
           !is_palette(page + SCREEN_MODE[0].palette_address, PALETTE_BYTES);
}

static bool read_pages(screen_t *screen, const char *upper, const char *lower, extent_t *extent)
{
    extent_t lower_extent;
    screen->pages = lower ? 2 : 1;
    if (!read_page(screen->page[0], screen->mode, upper, extent))
        return false;
    if (screen->mode->number == 0 && has_80_columns(screen->page[0]))
        screen->mode = &SCREEN_MODE[SCREEN_0_WIDTH_80];
    return !lower || read_page(screen->page[1], screen->mode, lower, &lower_extent);
}

static bool read_picture(screen_t *screen, const char *path, screen_name_t name, extent_t *extent)
{
    if (name.form == FORM_BOTH_FIELDS)
        return read_both_fields(screen, path);
    if (name.form == FORM_COPY)
        return read_copy(screen, path);
    char *other = name.partner ? find_companion(path, name.partner) : NULL;
    const bool read = other && name.is_lower ? read_pages(screen, other, path, extent)
                                             : read_pages(screen, path, other, extent);
    free(other);
    return read;
}

bool is_screen_file(const char *path)
{
    return path && screen_name(path).mode;
}

bool screen_load(screen_t *screen, const char *path, const char *palette_path)
{
    const screen_name_t name = screen_name(path);
    memset(screen, 0, sizeof *screen);
    screen->mode = name.mode;
    extent_t extent = {0};
    if (!read_picture(screen, path, name, &extent))
        return false;
    if (palette_path)
        return palette_read(&screen->palette, palette_path);
    screen->palette = palette_find(path, screen->mode, screen->page[0], extent);
    return true;
}
