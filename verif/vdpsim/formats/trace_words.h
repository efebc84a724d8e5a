/* The words and numbers of a trace, below its grammar. */
#ifndef TRACE_WORDS_H
#define TRACE_WORDS_H

#include "formats/text.h"

#include <stdint.h>

typedef struct {
    text_t text;
    char word[32];        /* the word in hand; empty at the end of a line, and at a comment */
    bool word_has_nul;    /* which shows as '?' */
    bool comment_has_nul; /* on any line so far */
} words_t;

void words_next(words_t *words);

/* Skips the rest of this line. False if no other follows. */
bool words_next_line(words_t *words);

/* At the end of a line's words: true if its comment begins like an assembler's "#80". */
bool words_comment_is_number(words_t *words);

/* Both return what follows the number, or NULL if there is none. A huge one comes out as a large one.
 * A hexadecimal number may be marked as in 0x04, 04h, $04 or &H04. */
const char *scan_decimal(const char *text, uint64_t *number);
const char *scan_hexadecimal(const char *text, uint64_t *number);

#endif
