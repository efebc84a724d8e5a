/* A moment in words, for --events and --inspect alike. */
#ifndef MOMENT_WORDS_H
#define MOMENT_WORDS_H

#include "formats/symbols.h"
#include "output/timeline.h"

extern const char *const MOMENT_NAME[MOMENT_KINDS];

/* Each of these adds to `words`, and may add nothing. None of them says a comma or a quotation mark. */
void say_moment_subject(words_t *words, const moment_t *moment); /* "R#7", "HMMV", "FH" */
void say_moment_value(words_t *words, const moment_t *moment);   /* "04h" */

/* These may. */
void say_moment_detail(words_t *words, v9938_chip_t chip, const moment_t *moment);
const char *origin_instruction(origin_t origin);               /* "OUT (C),A" */
const char *origin_label(origin_t origin, symbols_t *symbols); /* "fill+12", "BIOS" */

#endif
