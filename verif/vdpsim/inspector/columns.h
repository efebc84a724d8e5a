/* The page's data: named columns of numbers, and the texts that some of those stand for. page/data.js reads
 * it.
 *
 * Packed, each column is its name, a zero byte, its count and its numbers, all as LEB128. A name that ends in
 * "+" marks steps from the number before, with the sign in the low bit. The texts follow an empty name, each
 * with a zero byte. zlib compresses the whole. */
#ifndef COLUMNS_H
#define COLUMNS_H

#include <stddef.h>
#include <stdint.h>

typedef enum {
    RUN_FACTS, /* chip, RAM in KB, whether there is a Z80, and the texts of its name and of the events' kinds
                */

    FIELD_NUMBER,
    FIELD_START, /* a text, as the clock can pass 32 bits */
    FIELD_CLOCKS,
    FIELD_WHOLE,
    FIELD_ROWS,
    /* Where the field's entries end in the groups below. Their times are clocks from its start. */
    FIELD_LINES_END,
    FIELD_EVENTS_END,
    FIELD_STATES_END,
    FIELD_STORES_END,
    FIELD_SLOTS_END,

    LINE_TIME,
    LINE_ROW,
    LINE_NUMBER, /* from the top of the picture */

    EVENT_TIME,
    EVENT_KIND,
    EVENT_LINE,
    EVENT_SUBJECT, /* 0 for an access that has an address */
    EVENT_ADDRESS,
    EVENT_VALUE,
    EVENT_DETAIL,
    EVENT_DURATION,
    EVENT_PLACE, /* -1 for none */
    EVENT_LABEL,
    EVENT_INSTRUCTION,

    STATE_TIME, /* a register or a colour changes; not always in order */
    STATE_ITEM,
    STATE_VALUE,
    STATE_DETAIL,

    STORE_TIME, /* a byte of VRAM changes */
    STORE_CELL,
    STORE_VALUE,

    SLOT, /* 8 times the clocks since the last, and the owner */

    PIXEL_COLOURS, /* see pixels.h */
    PIXEL_RUNS,
    PIXEL_LITERALS,
    COLUMNS
} column_name_t;

typedef struct columns columns_t;

columns_t *columns_new(void);
void columns_free(columns_t *columns);

void columns_add(columns_t *columns, column_name_t name, int32_t number);
int32_t columns_count(const columns_t *columns, column_name_t name);

/* Adds the text's number. That of "" is 0. */
void columns_add_text(columns_t *columns, column_name_t name, const char *text);

/* For the caller to free. */
uint8_t *columns_pack(const columns_t *columns, size_t *size);

#endif
