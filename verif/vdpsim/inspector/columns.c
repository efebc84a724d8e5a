#include "inspector/columns.h"

#include "base/report.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static const char *const NAMES[COLUMNS] = {
    [RUN_FACTS] = "runFacts",
    [FIELD_NUMBER] = "fieldNumber",
    [FIELD_START] = "fieldStart",
    [FIELD_CLOCKS] = "fieldClocks",
    [FIELD_WHOLE] = "fieldWhole",
    [FIELD_ROWS] = "fieldRows",
    [FIELD_LINES_END] = "fieldLinesEnd",
    [FIELD_EVENTS_END] = "fieldEventsEnd",
    [FIELD_STATES_END] = "fieldStatesEnd",
    [FIELD_STORES_END] = "fieldStoresEnd",
    [FIELD_SLOTS_END] = "fieldSlotsEnd",
    [LINE_TIME] = "lineTime+",
    [LINE_ROW] = "lineRow+",
    [LINE_NUMBER] = "lineNumber+",
    [EVENT_TIME] = "eventTime+",
    [EVENT_KIND] = "eventKind",
    [EVENT_LINE] = "eventLine+",
    [EVENT_SUBJECT] = "eventSubject",
    [EVENT_ADDRESS] = "eventAddress+",
    [EVENT_VALUE] = "eventValue",
    [EVENT_DETAIL] = "eventDetail",
    [EVENT_DURATION] = "eventDuration",
    [EVENT_PLACE] = "eventPlace+",
    [EVENT_LABEL] = "eventLabel+",
    [EVENT_INSTRUCTION] = "eventInstruction",
    [STATE_TIME] = "stateTime+",
    [STATE_ITEM] = "stateItem",
    [STATE_VALUE] = "stateValue",
    [STATE_DETAIL] = "stateDetail",
    [STORE_TIME] = "storeTime+",
    [STORE_CELL] = "storeCell+",
    [STORE_VALUE] = "storeValue",
    [SLOT] = "slot",
    [PIXEL_COLOURS] = "pixelColours",
    [PIXEL_RUNS] = "pixelRuns",
    [PIXEL_LITERALS] = "pixelLiterals",
};

typedef struct {
    uint8_t *bytes;
    size_t size, room;
} buffer_t;

typedef struct {
    buffer_t numbers;
    int32_t count, last;
    bool in_steps;
} column_t;

typedef struct {
    char *text;
    int32_t number;
} known_text_t;

struct columns {
    column_t columns[COLUMNS];
    buffer_t texts;
    int32_t text_count;
    void *known_texts; /* a tree of tsearch */
};

static void put_bytes(buffer_t *buffer, const void *bytes, size_t count)
{
    if (buffer->size + count >= buffer->room) {
        buffer->room = 2 * (buffer->size + count) + 1;
        buffer->bytes = reallocate(buffer->bytes, buffer->room);
    }
    if (count)
        memcpy(buffer->bytes + buffer->size, bytes, count);
    buffer->size += count;
}

static void put_number(buffer_t *buffer, uint32_t number)
{
    uint8_t bytes[5];
    size_t count = 0;
    for (; number > 0x7f; number >>= 7)
        bytes[count++] = (uint8_t)(number | 0x80);
    bytes[count++] = (uint8_t)number;
    put_bytes(buffer, bytes, count);
}

columns_t *columns_new(void)
{
    columns_t *columns = allocate(sizeof *columns);
    for (column_name_t name = 0; name < COLUMNS; name++)
        columns->columns[name].in_steps = strchr(NAMES[name], '+');
    put_bytes(&columns->texts, "", 1);
    columns->text_count = 1;
    return columns;
}

static void free_known_text(void *known)
{
    free(((known_text_t *)known)->text);
    free(known);
}

void columns_free(columns_t *columns)
{
    for (column_name_t name = 0; name < COLUMNS; name++)
        free(columns->columns[name].numbers.bytes);
    free(columns->texts.bytes);
    tdestroy(columns->known_texts, free_known_text);
    free(columns);
}

void columns_add(columns_t *columns, column_name_t name, int32_t number)
{
    column_t *column = &columns->columns[name];
    const uint32_t step = (uint32_t)number - (uint32_t)column->last;
    put_number(&column->numbers, column->in_steps ? step << 1 ^ -(step >> 31) : (uint32_t)number);
    column->last = number;
    column->count++;
}

int32_t columns_count(const columns_t *columns, column_name_t name)
{
    return columns->columns[name].count;
}

static int by_text(const void *a, const void *b)
{
    return strcmp(((const known_text_t *)a)->text, ((const known_text_t *)b)->text);
}

static int32_t number_of(columns_t *columns, const char *text)
{
    known_text_t **found = tfind(&(known_text_t){(char *)text, 0}, &columns->known_texts, by_text);
    if (found)
        return (*found)->number;
    known_text_t *known = allocate(sizeof *known);
    *known = (known_text_t){format_string("%s", text), columns->text_count};
    if (!tsearch(known, &columns->known_texts, by_text))
        out_of_memory();
    put_bytes(&columns->texts, text, strlen(text) + 1);
    return columns->text_count++;
}

void columns_add_text(columns_t *columns, column_name_t name, const char *text)
{
    columns_add(columns, name, *text ? number_of(columns, text) : 0);
}

uint8_t *columns_pack(const columns_t *columns, size_t *size)
{
    buffer_t all = {0};
    for (column_name_t name = 0; name < COLUMNS; name++) {
        const column_t *column = &columns->columns[name];
        put_bytes(&all, NAMES[name], strlen(NAMES[name]) + 1);
        put_number(&all, (uint32_t)column->count);
        put_bytes(&all, column->numbers.bytes, column->numbers.size);
    }
    put_bytes(&all, "", 1);
    put_bytes(&all, columns->texts.bytes, columns->texts.size);

    uLongf packed_size = compressBound(all.size);
    uint8_t *packed = allocate(packed_size);
    if (compress(packed, &packed_size, all.bytes, all.size) != Z_OK)
        out_of_memory();
    free(all.bytes);
    *size = packed_size;
    return packed;
}
