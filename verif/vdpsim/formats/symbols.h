/* A program's labels, from the symbol file of pasmo, sjasmplus or SDCC. */
#ifndef SYMBOLS_H
#define SYMBOLS_H

#include <stdint.h>

typedef struct symbols symbols_t;

/* NULL after a refusal. */
symbols_t *symbols_read(const char *path);
void symbols_free(symbols_t *symbols);

/* The nearest label at or before `address`, as "fill" or "fill+12"; "" if there is none, or no `symbols`.
 * The text lasts as long as `symbols`, and has no control characters. */
const char *symbols_label(symbols_t *symbols, uint16_t address);

#endif
