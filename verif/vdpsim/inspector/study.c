#include "inspector/study.h"

#include "inspector/pixels.h"
#include "output/moment_words.h"

#include <stdlib.h>

/* What STATE_ITEM counts. page/data.js has the same. */
enum { FIRST_STATUS = 48, FLAG_REGISTERS = 3, MODE_ITEM = 63, FIRST_COLOUR = 64, ITEMS = FIRST_COLOUR + 16 };

enum {
    ROW_BYTES = 256,
    VIEWED_BYTES = 2 * V9938_BANK_BYTES,
    SETTLING_CLOCKS = 13, /* from the end of a strobe until all its effects show */
    LATCHED_CLOCK = 200,  /* of a line: by now the chip has counted it and taken its mode */
    DOT_CLOCKS = 4,
    NTSC_LINES = 262,
    STROBES = V9938_IN_CSR | V9938_IN_CSW
};

typedef struct {
    columns_t *columns;
    pixels_t *pixels;
    symbols_t *symbols;
    v9938_t chip;
    uint8_t vram[V9938_VRAM_BYTES];
    uint32_t frame[V9938_FRAME_HEIGHT][V9938_FRAME_WIDTH];

    /* As the page knows them so far. */
    uint8_t known_vram[VIEWED_BYTES];
    int known_items[ITEMS];
} study_t;

/* --- Registers, colours and VRAM --- */

static void note_item(study_t *s, int32_t time, unsigned item, int value)
{
    if (s->known_items[item] == value)
        return;
    s->known_items[item] = value;
    words_t words = {0};
    if (item < MODE_ITEM) {
        const meaning_t meaning = {.kind = item < FIRST_STATUS ? MEANS_REGISTER : MEANS_STATUS,
                                   .number = (uint8_t)(item % FIRST_STATUS),
                                   .value = (uint16_t)value};
        say_detail(&words, v9938_chip(&s->chip), &meaning);
    }
    columns_add(s->columns, STATE_TIME, time);
    columns_add(s->columns, STATE_ITEM, (int32_t)item);
    columns_add(s->columns, STATE_VALUE, value);
    columns_add_text(s->columns, STATE_DETAIL, words.text);
}

static void note_registers(study_t *s, int32_t time)
{
    for (unsigned number = 0; number <= COMMAND_REGISTER; number++)
        note_item(s, time, number, v9938_peek_register(&s->chip, number));
    for (unsigned index = 0; FIRST_COLOUR + index < ITEMS; index++)
        note_item(s, time, FIRST_COLOUR + index, v9938_peek_palette(&s->chip, index));
    note_item(s, time, MODE_ITEM, (int)v9938_probe(&s->chip).mode);
}

static void note_flags(study_t *s, int32_t time)
{
    for (unsigned number = 0; number < FLAG_REGISTERS; number++)
        note_item(s, time, FIRST_STATUS + number, v9938_peek_status(&s->chip, number));
}

static void note_stores(study_t *s, int32_t time, size_t first, size_t count)
{
    if (!memcmp(s->vram + first, s->known_vram + first, count))
        return;
    for (size_t cell = first; cell < first + count; cell++) {
        if (s->vram[cell] != s->known_vram[cell]) {
            s->known_vram[cell] = s->vram[cell];
            columns_add(s->columns, STORE_TIME, time);
            columns_add(s->columns, STORE_CELL, (int32_t)cell);
            columns_add(s->columns, STORE_VALUE, s->vram[cell]);
        }
    }
}

/* --- One field's clocks --- */

typedef struct {
    uint32_t pins;
    int32_t cycle_start;
    uint8_t row;
    bool writes;

    int32_t line_start;
    int rows;
    bool line_is_open;

    int32_t strobe_start, settled_start, settled;
} watch_t;

static void watch_dram(study_t *s, watch_t *w, int32_t time, v9938_out_t out)
{
    if (w->pins & ~out.high & V9938_OUT_RAS_N) {
        for (size_t bank = 0; w->writes && bank < VIEWED_BYTES; bank += V9938_BANK_BYTES)
            note_stores(s, w->cycle_start, bank + w->row * ROW_BYTES, ROW_BYTES);
        columns_add(s->columns, SLOT, 8 * (time - w->cycle_start) + (int32_t)v9938_probe(&s->chip).owner);
        w->cycle_start = time;
        w->row = out.ad;
        w->writes = false;
    }
    w->writes |= !(out.high & V9938_OUT_RW);
}

static void note_line(study_t *s, watch_t *w, int32_t time)
{
    const v9938_probe_t probe = v9938_probe(&s->chip);
    const int row = probe.line < V9938_FRAME_HEIGHT ? probe.line : V9938_FRAME_HEIGHT - 1;
    columns_add(s->columns, LINE_TIME, w->line_start);
    columns_add(s->columns, LINE_ROW, row);
    columns_add(s->columns, LINE_NUMBER, probe.picture_line);
    note_registers(s, time);
    w->line_is_open = false;
    if (row >= w->rows)
        w->rows = row + 1;
}

static void watch_lines(study_t *s, watch_t *w, int32_t time, v9938_out_t out)
{
    if (w->pins & ~out.high & V9938_OUT_HSYNC_N) {
        w->line_start = time;
        w->line_is_open = true;
    }
    if (w->line_is_open && time == w->line_start + LATCHED_CLOCK)
        note_line(s, w, time);
}

/* What an access does is dated to the start of its strobe, so that it shows with the access's own mark. */
static void watch_strobes(watch_t *w, int32_t time, v9938_in_t before, v9938_in_t now)
{
    if (now.low & ~before.low & STROBES)
        w->strobe_start = time;
    if (before.low & ~now.low & V9938_IN_CSW && before.mode != 0) {
        w->settled_start = w->strobe_start;
        w->settled = time + SETTLING_CLOCKS;
    }
}

/* Returns the raster's height. */
static int run_again(study_t *s, const field_record_t *record)
{
    watch_t w = {.pins = 0, .line_is_open = true, .rows = NTSC_LINES, .settled = -1};
    const input_change_t *next = record->inputs, *end = record->inputs + record->input_count;
    v9938_in_t in = {0};
    for (int32_t time = 0; time < (int32_t)record->clocks; time++) {
        for (; next < end && (int32_t)next->time == time; next++) {
            watch_strobes(&w, time, in, next->in);
            in = next->in;
        }
        if (time % DOT_CLOCKS == 0)
            note_flags(s, time);
        if (time == w.settled)
            note_registers(s, w.settled_start);
        const v9938_out_t out = v9938_tick(&s->chip, in);
        watch_dram(s, &w, time, out);
        watch_lines(s, &w, time, out);
        w.pins = out.high;
    }
    if (w.line_is_open)
        note_line(s, &w, (int32_t)record->clocks - 1);
    note_stores(s, w.cycle_start, 0, VIEWED_BYTES);
    return w.rows;
}

/* --- Events --- */

static void note_event(study_t *s, const field_record_t *record, const moment_t *moment, int32_t *address)
{
    columns_t *columns = s->columns;
    const bool has_address = moment->kind >= MEANS_WRITE_ADDRESS && moment->kind <= MEANS_VRAM_READ;
    words_t subject = {0}, value = {0}, detail = {0};
    if (has_address)
        *address = (int32_t)moment->access.meaning.address;
    else
        say_moment_subject(&subject, moment);
    say_moment_value(&value, moment);
    say_moment_detail(&detail, v9938_chip(&s->chip), moment);

    columns_add(columns, EVENT_TIME, (int32_t)(moment->at.clock - record->start.clock));
    columns_add(columns, EVENT_KIND, moment->kind);
    columns_add(columns, EVENT_LINE, moment->line);
    columns_add_text(columns, EVENT_SUBJECT, subject.text);
    columns_add(columns, EVENT_ADDRESS, *address);
    columns_add_text(columns, EVENT_VALUE, value.text);
    columns_add_text(columns, EVENT_DETAIL, detail.text);
    columns_add(columns, EVENT_DURATION,
                moment->duration < INT32_MAX ? (int32_t)moment->duration : INT32_MAX);
    columns_add(columns, EVENT_PLACE, (int32_t)moment->origin.place);
    columns_add_text(columns, EVENT_LABEL, origin_label(moment->origin, s->symbols));
    columns_add_text(columns, EVENT_INSTRUCTION, origin_instruction(moment->origin));
}

/* --- Fields --- */

static void take_up(study_t *s, const field_record_t *record)
{
    s->chip = record->chip;
    s->chip.vram = memcpy(s->vram, record->vram, sizeof s->vram);
    v9938_set_event_callback(&s->chip, NULL, NULL);
    v9938_set_frame(&s->chip, memset(s->frame, 0, sizeof s->frame), V9938_FRAME_WIDTH);
    memset(s->known_items, -1, sizeof s->known_items);
    note_registers(s, 0);
    note_stores(s, 0, 0, VIEWED_BYTES);
}

static void study_field(study_t *s, const field_record_t *record)
{
    columns_t *columns = s->columns;
    take_up(s, record);
    const int rows = run_again(s, record);
    pixels_add(s->pixels, s->frame[0], (size_t)rows);
    int32_t address = 0;
    for (size_t i = 0; i < record->moment_count; i++)
        note_event(s, record, &record->moments[i], &address);

    words_t start = {0};
    words_add_decimal(&start, (int64_t)record->start.clock);
    columns_add(columns, FIELD_NUMBER, (int32_t)record->start.field);
    columns_add_text(columns, FIELD_START, start.text);
    columns_add(columns, FIELD_CLOCKS, (int32_t)record->clocks);
    columns_add(columns, FIELD_WHOLE, record->whole);
    columns_add(columns, FIELD_ROWS, rows);
    columns_add(columns, FIELD_LINES_END, columns_count(columns, LINE_TIME));
    columns_add(columns, FIELD_EVENTS_END, columns_count(columns, EVENT_TIME));
    columns_add(columns, FIELD_STATES_END, columns_count(columns, STATE_TIME));
    columns_add(columns, FIELD_STORES_END, columns_count(columns, STORE_TIME));
    columns_add(columns, FIELD_SLOTS_END, columns_count(columns, SLOT));
}

static void note_run(columns_t *columns, const session_config_t *config)
{
    columns_add(columns, RUN_FACTS, config->chip == V9938_CHIP_V9958);
    columns_add(columns, RUN_FACTS, (int32_t)ram_size(config->ram));
    columns_add(columns, RUN_FACTS, config->host != NULL);
    columns_add_text(columns, RUN_FACTS, path_name(config->name));
    for (unsigned kind = 0; kind < MOMENT_KINDS; kind++)
        columns_add_text(columns, RUN_FACTS, MOMENT_NAME[kind]);
}

columns_t *study_history(const history_t *history, size_t first, symbols_t *symbols)
{
    const size_t count = history_count(history);
    columns_t *columns = columns_new();
    study_t *s = allocate(sizeof *s);
    s->columns = columns;
    s->pixels = pixels_new(columns, (count - first) * V9938_FRAME_HEIGHT * V9938_FRAME_WIDTH);
    s->symbols = symbols;
    note_run(columns, history_config(history));
    for (size_t index = first; index < count; index++)
        study_field(s, history_field(history, index));
    pixels_free(s->pixels);
    free(s);
    return columns;
}
