#include "formats/foreign_file.h"

#include "base/report.h"
#include "formats/bsave.h"

#include <ctype.h>
#include <string.h>

static const struct {
    size_t offset;
    const char *mark, *kind;
} MARKS[] = {
    {0, "\x89PNG\r\n", "a PNG picture"}, {0, "GIF87a", "a GIF picture"},
    {0, "GIF89a", "a GIF picture"},      {6, "JFIF", "a JPEG picture"},
    {6, "Exif", "a JPEG picture"},       {0, "PK\3\4", "a ZIP archive"},
    {2, "-lh0-", "an LHA archive"},      {2, "-lh1-", "an LHA archive"},
    {2, "-lh5-", "an LHA archive"},      {0, "version https:", "a Git LFS pointer"},
};

static bool has_at(const uint8_t *file, size_t size, size_t offset, const char *mark)
{
    return size >= offset + strlen(mark) && !memcmp(file + offset, mark, strlen(mark));
}

static bool is_web_page(const uint8_t *file, size_t size)
{
    size_t start = has_at(file, size, 0, "\xef\xbb\xbf") ? 3 : 0;
    while (start < size && isspace(file[start]))
        start++;
    return has_at(file, size, start, "<!DOCTYPE") || has_at(file, size, start, "<!doctype") ||
           has_at(file, size, start, "<html");
}

/* Its two letters could be pixels, but not the file's own length after them. */
static bool is_bmp(const uint8_t *file, size_t size)
{
    return size > 6 && has_at(file, size, 0, "BM") && !file[5] &&
           (size_t)(file[2] | file[3] << 8 | file[4] << 16) == size;
}

/* Words parted by spaces, such as "404: Not Found". */
static bool is_text(const uint8_t *file, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (!isprint(file[i]) && !isspace(file[i]))
            return false;
    return memchr(file, ' ', size) != NULL;
}

const char *foreign_kind(const uint8_t *file, size_t size)
{
    for (size_t i = 0; i < COUNT(MARKS); i++)
        if (has_at(file, size, MARKS[i].offset, MARKS[i].mark))
            return MARKS[i].kind;
    if (is_web_page(file, size))
        return "a web page";
    if (is_bmp(file, size))
        return "a BMP picture";

    /* Pixels can look like the rest, so a file of a picture's size has the benefit of the doubt. */
    if (size % RAW_UNIT_BYTES == 0)
        return NULL;
    if (has_at(file, size, 0, "\x1f\x8b\x08"))
        return "a gzip archive";
    return is_text(file, size) ? "text" : NULL;
}
