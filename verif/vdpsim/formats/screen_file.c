#include "formats/screen_file.h"

#include "base/files.h"
#include "base/report.h"
#include "formats/bsave.h"
#include "formats/foreign_file.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    FILE_MAX_BYTES = 256 << 10,
    PAGE_LINES = 256,
    SHOWN_LINES = 212,
    SPRITE_PATTERNS = 0x3800, /* all that a pattern mode shows lies before them */
    SRI_LINES = 2 * SHOWN_LINES,
    SRI_LINE_BYTES = 256,
    NAMES = 768,
    WIDE_FONT_ADDRESS = 0x1000,
    FONT_BYTES = 0x800
};

typedef enum { SINGLE, UPPER_LINES, LOWER_LINES, BOTH_FIELDS, FOR_V9958 } kind_t;

typedef struct {
    const char *ending;
    unsigned screen;
    kind_t kind;
} format_t;

/* clang-format off */
static const format_t FORMATS[] = {
    {".sc0", 0, SINGLE}, {".sc1", 1, SINGLE}, {".sc2", 2, SINGLE}, {".grp", 2, SINGLE},
    {".sc3", 3, SINGLE}, {".sc4", 4, SINGLE},
    {".sc5", 5, UPPER_LINES}, {".s15", 5, LOWER_LINES}, {".sr5", 5, SINGLE}, {".ge5", 5, SINGLE},
    {".sc6", 6, UPPER_LINES}, {".s16", 6, LOWER_LINES}, {".sr6", 6, SINGLE},
    {".sc7", 7, UPPER_LINES}, {".s17", 7, LOWER_LINES}, {".sr7", 7, SINGLE}, {".ge7", 7, SINGLE},
    {".sri", 7, BOTH_FIELDS},
    {".sc8", 8, UPPER_LINES}, {".s18", 8, LOWER_LINES}, {".sr8", 8, SINGLE}, {".ge8", 8, SINGLE},
    {".pic", 8, SINGLE},
    {".sca", 0, FOR_V9958}, {".scc", 0, FOR_V9958}, {".s10", 0, FOR_V9958}, {".s12", 0, FOR_V9958},
    {".s1a", 0, FOR_V9958}, {".s1c", 0, FOR_V9958}, {".srs", 0, FOR_V9958}, {".yjk", 0, FOR_V9958},
};
/* clang-format on */

static const format_t *format_of(const char *path)
{
    for (size_t i = 0; i < COUNT(FORMATS); i++)
        if (path_ends_with(path, FORMATS[i].ending))
            return &FORMATS[i];
    return NULL;
}

bool is_screen_file(const char *path)
{
    return path && format_of(path);
}

/* The file beside `path` whose name ends in `prefix` and `digit` instead, or NULL. MSX disks know no
 * letter case, so any matches, but the same stem is preferred. */
static char *find_companion(const char *path, const char *prefix, unsigned digit)
{
    const char *name = path_name(path);
    const int folder_length = (int)(name - path), stem_length = (int)(strrchr(name, '.') - name);
    char *wanted = format_string("%.*s%s%u", stem_length, name, prefix, digit);
    char *folder_path = format_string("%.*s.", folder_length, path);
    char *found = NULL;
    DIR *folder = opendir(folder_path);
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        if (strcasecmp(entry->d_name, wanted) != 0 ||
            (found && strncmp(entry->d_name, name, stem_length) != 0))
            continue;
        free(found);
        found = format_string("%.*s%s", folder_length, path, entry->d_name);
    }
    if (folder)
        closedir(folder);
    free(folder_path);
    free(wanted);
    return found;
}

static bool is_all_zero(const uint8_t *bytes, size_t count)
{
    return bytes[0] == 0 && memcmp(bytes, bytes + 1, count - 1) == 0;
}

static bool is_palette(const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (bytes[i] & (i % 2 ? 0xf8 : 0x88))
            return false;
    return count > 0 && !is_all_zero(bytes, count);
}

/* Takes the whole entries among `available` bytes, if they can be a palette. */
static bool take_palette(screen_t *screen, const uint8_t *bytes, size_t available)
{
    const size_t count = available < PALETTE_BYTES ? available / 2 * 2 : PALETTE_BYTES;
    if (!is_palette(bytes, count))
        return false;
    memcpy(screen->palette, bytes, count);
    screen->palette_bytes = count;
    return true;
}

/* False only if the file cannot be read: .pl5 is also the ending of data packed with Pletter. */
static bool try_palette_file(screen_t *screen, const char *path)
{
    size_t size;
    uint8_t *file = file_read(path, FILE_MAX_BYTES, &size);
    if (!file)
        return false;
    const size_t header = size > BSAVE_HEADER_BYTES && file[0] == BSAVE_MAGIC ? BSAVE_HEADER_BYTES : 0;
    take_palette(screen, file + header, size - header);
    free(file);
    return true;
}

static void try_companion_palette(screen_t *screen, const char *path, unsigned digit)
{
    char *companion = screen->palette_bytes ? NULL : find_companion(path, ".pl", digit);
    if (companion && (!try_palette_file(screen, companion) || !screen->palette_bytes))
        note("%s: ignored, since it holds no palette", companion);
    free(companion);
}

static void choose_palette(screen_t *screen, const char *path, extent_t extent)
{
    const unsigned number = screen->mode->number, table = screen->mode->palette_address;
    const bool has_companions = number >= 5 && number <= 7;
    if (has_companions)
        try_companion_palette(screen, path, number);
    if (!screen->palette_bytes && table && extent.start <= table && table < extent.end)
        take_palette(screen, screen->page[0] + table, extent.end - table);
    for (unsigned digit = 5; has_companions && digit <= 7; digit++)
        if (digit != number)
            try_companion_palette(screen, path, digit);
    if (has_companions && !screen->palette_bytes)
        note("%s: no palette was found, so the colours are the default ones; --palette names a file", path);
}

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
    uint8_t *file = file_read(path, FILE_MAX_BYTES, size);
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
    return size >= SRI_LINE_BYTES || refuse("%s: the file ends within its first line", path);
}

/* With 80 columns the font lies at 1000h, and there is text where 40 columns keep the palette. */
static bool has_80_columns(const uint8_t *page)
{
    return !is_all_zero(page + WIDE_FONT_ADDRESS, FONT_BYTES) &&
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

static bool read_picture(screen_t *screen, const char *path, const format_t *format, extent_t *extent)
{
    if (format->kind == BOTH_FIELDS)
        return read_both_fields(screen, path);
    const bool is_lower = format->kind == LOWER_LINES;
    char *other =
        format->kind == SINGLE ? NULL : find_companion(path, is_lower ? ".sc" : ".s1", format->screen);
    const bool read =
        other && is_lower ? read_pages(screen, other, path, extent) : read_pages(screen, path, other, extent);
    free(other);
    return read;
}

bool screen_load(screen_t *screen, const char *path, const char *palette_path)
{
    const format_t *format = format_of(path);
    if (format->kind == FOR_V9958)
        return refuse("%s: a V9958 (MSX2+) picture in YJK colours, which a V9938 cannot show", path);

    memset(screen, 0, sizeof *screen);
    screen->mode = &SCREEN_MODE[format->screen];
    extent_t extent = {0};
    if (!read_picture(screen, path, format, &extent))
        return false;
    if (palette_path)
        return try_palette_file(screen, palette_path) &&
               (screen->palette_bytes || refuse("%s: the file holds no palette", palette_path));
    choose_palette(screen, path, extent);
    return true;
}
