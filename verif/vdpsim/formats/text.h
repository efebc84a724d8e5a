/* A text file of any length, read piece by piece. UTF-16 with a byte-order mark comes out as UTF-8. */
#ifndef TEXT_H
#define TEXT_H

#include <iconv.h>
#include <stdbool.h>
#include <stdio.h>

enum { TEXT_PIECE_BYTES = 8192, TEXT_LOOKAHEAD = 8 };

typedef struct {
    char *next, *end; /* what is ready to be read */
    int error;        /* an errno that has cut the text short, or 0 */

    FILE *file, *copy;
    bool at_end, is_utf16;
    iconv_t decoder;
    size_t raw_count;
    char raw[TEXT_PIECE_BYTES], ready[2 * TEXT_PIECE_BYTES];
} text_t;

/* All that is read from `file` is also written to `copy`, unless that is NULL. */
void text_open(text_t *text, FILE *file, FILE *copy);
void text_close(text_t *text);
void text_refill(text_t *text);

/* The next byte, or EOF. Afterwards TEXT_LOOKAHEAD bytes are ready, if the file has as many left. */
static inline int text_peek(text_t *text)
{
    if (text->end - text->next < TEXT_LOOKAHEAD)
        text_refill(text);
    return text->next < text->end ? (unsigned char)*text->next : EOF;
}

#endif
