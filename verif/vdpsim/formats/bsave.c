#include "formats/bsave.h"

#include "base/report.h"

#include <string.h>

enum { PACKED_MAGIC = 0xfd, FIRST_LITERAL = 0x10, CTRL_Z = 0x1a };

static size_t promised_bytes(const uint8_t *header)
{
    const size_t start = word_at(header + 1), second = word_at(header + 3);
    if (header[0] == PACKED_MAGIC)
        return second;
    if (second == 0) /* one too high, from FFFFh */
        return BSAVE_SPACE - start;
    return second >= start ? second - start + 1 : 0;
}

/* FE and FD are pixels too, so a file that could be raw must show more than its first byte. */
static bool has_header(const uint8_t *file, size_t size)
{
    if (file[0] != BSAVE_MAGIC && file[0] != PACKED_MAGIC)
        return false;
    if (size % RAW_UNIT_BYTES != 0 || word_at(file + 1) % 0x8000 == 0)
        return true;
    const size_t promised = promised_bytes(file), held = size - BSAVE_HEADER_BYTES;
    return promised > 0 && held + 1 >= promised && held < promised + RECORD_BYTES;
}

/* A copy through MSX-DOS fills up the record of a file that was cut short. */
static bool has_only_a_header(const uint8_t *file, size_t size)
{
    if (size != RECORD_BYTES || promised_bytes(file) <= size - BSAVE_HEADER_BYTES + 1)
        return size == BSAVE_HEADER_BYTES;
    const uint8_t *rest = file + BSAVE_HEADER_BYTES;
    return (*rest == 0 || *rest == CTRL_Z) && !memcmp(rest, rest + 1, size - BSAVE_HEADER_BYTES - 1);
}

/* A run that the end of the file cuts off is left out. */
static bool unpack(const char *path, const uint8_t *packed, size_t size, uint8_t *space, extent_t *extent)
{
    for (size_t i = 0; i < size; i++) {
        const size_t code_offset = BSAVE_HEADER_BYTES + i;
        size_t count = 1;
        if (packed[i] < FIRST_LITERAL)
            count = packed[i++];
        if (count == 0 && i < size) {
            count = packed[i] ? packed[i] : 256;
            i++;
        }
        if (i >= size)
            break;
        if (extent->end + count > BSAVE_SPACE)
            return refuse("%s: offset %zu: the packed data unpacks to more than 64 KB", path, code_offset);
        memset(space + extent->end, packed[i], count);
        extent->end += count;
    }
    return extent->end > extent->start || refuse("%s: the packed data ends within its first run", path);
}

void note_if_cut_short(const char *path, size_t held, size_t promised)
{
    if (held + RECORD_BYTES < promised)
        note("%s: the file seems to be cut short: it holds only %zu of the %zu bytes that it should", path,
             held, promised);
}

bool bsave_decode(const char *path, const uint8_t *file, size_t size, uint8_t space[BSAVE_SPACE],
                  extent_t *extent)
{
    if (!has_header(file, size)) {
        if (size > BSAVE_SPACE)
            return refuse("%s: no BSAVE header, and %zu bytes are too many for a raw page", path, size);
        memcpy(space, file, size);
        *extent = (extent_t){0, size};
        return true;
    }

    if (size < BSAVE_HEADER_BYTES)
        return refuse("%s: the file ends within its 7-byte header", path);
    if (has_only_a_header(file, size))
        return refuse("%s: the file has only a header, and no picture data", path);
    const size_t start = word_at(file + 1), promised = promised_bytes(file);
    if (promised == 0 && file[0] == PACKED_MAGIC)
        return refuse("%s: the header gives the packed data a length of 0", path);
    if (promised == 0)
        return refuse("%s: the header's end address %04zXh lies before its start address %04zXh", path,
                      word_at(file + 3), start);

    /* End addresses are often wrong and files often padded, so neither length is trusted alone. */
    const size_t held = size - BSAVE_HEADER_BYTES;
    const size_t length = promised < held ? promised : held;
    if (held - length > RECORD_BYTES)
        note("%s: %zu bytes lie beyond the end that the header gives, and are left out", path, held - length);
    note_if_cut_short(path, held, promised);
    *extent = (extent_t){start, start};
    if (file[0] == PACKED_MAGIC)
        return unpack(path, file + BSAVE_HEADER_BYTES, length, space, extent);
    memcpy(space + start, file + BSAVE_HEADER_BYTES, length);
    extent->end += length;
    return true;
}
