#include "formats/text.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>

static void read_piece(text_t *text)
{
    char *piece = text->raw + text->raw_count;
    const size_t room = sizeof text->raw - text->raw_count, count = fread(piece, 1, room, text->file);
    text->raw_count += count;
    if (ferror(text->file) ||
        (text->copy && (fwrite(piece, 1, count, text->copy) < count || fflush(text->copy))))
        text->error = errno;
    text->at_end = count < room || text->error;
}

/* Half a character at the end of a piece waits for the next one. */
static void pass_piece_on(text_t *text)
{
    char *raw = text->raw;
    if (text->is_utf16) {
        size_t room = (size_t)(text->ready + sizeof text->ready - text->end);
        iconv(text->decoder, &raw, &text->raw_count, &text->end, &room);
        memmove(text->raw, raw, text->raw_count);
    } else {
        text->end = mempcpy(text->end, raw, text->raw_count);
        text->raw_count = 0;
    }
}

void text_open(text_t *text, FILE *file, FILE *copy)
{
    *text = (text_t){.next = text->ready, .end = text->ready, .file = file, .copy = copy};
    read_piece(text);
    if (!memcmp(text->raw, "\xff\xfe", 2) || !memcmp(text->raw, "\xfe\xff", 2)) {
        text->decoder = iconv_open("UTF-8//IGNORE", "UTF-16");
        text->is_utf16 = (intptr_t)text->decoder != -1;
    }
    pass_piece_on(text);
}

void text_close(text_t *text)
{
    if (text->is_utf16)
        iconv_close(text->decoder);
}

void text_refill(text_t *text)
{
    while (!text->at_end && text->end - text->next < TEXT_LOOKAHEAD) {
        const size_t left = (size_t)(text->end - text->next);
        text->next = memmove(text->ready, text->next, left);
        text->end = text->next + left;
        read_piece(text);
        pass_piece_on(text);
    }
}
