#include "output/events_csv.h"

enum { DOT_CLOCKS = 4 };

void events_csv_start(const events_csv_t *csv)
{
    static char buffer[1 << 16]; /* a busy program makes 20 MB a second */
    setvbuf(csv->file, buffer, _IOFBF, sizeof buffer);
    fputs("field,line,dot,z80,label,event,subject,value,detail,duration,instruction,port,trace_line,clock,"
          "raster_line\n",
          csv->file);
}

static void write_words(FILE *file, words_t *words)
{
    fwrite_unlocked(words->text, 1, words->length, file);
    words_clear(words);
}

/* A label may be of any length, and hold anything. An apostrophe keeps a spreadsheet from running it. */
static void write_label(FILE *file, const char *label)
{
    const bool is_formula = *label && strchr("=+-@", *label), needs_quotes = strpbrk(label, ",\"");
    if (needs_quotes)
        putc_unlocked('"', file);
    if (is_formula)
        putc_unlocked('\'', file);
    for (; *label; label++) {
        if (*label == '"')
            putc_unlocked('"', file);
        putc_unlocked(*label, file);
    }
    if (needs_quotes)
        putc_unlocked('"', file);
}

static void add_number(words_t *row, int64_t number)
{
    words_add_decimal(row, number);
    words_add(row, ",");
}

/* Our own words hold no quotation mark. */
static void add_text(words_t *row, const char *text, size_t length)
{
    const bool needs_quotes = length && memchr(text, ',', length);
    if (needs_quotes)
        words_add(row, "\"");
    words_add_bytes(row, text, length);
    if (needs_quotes)
        words_add(row, "\"");
    words_add(row, ",");
}

void events_csv_write(void *context, const moment_t *moment)
{
    const events_csv_t *csv = context;
    const origin_t origin = moment->origin;
    words_t row, detail;
    words_clear(&row);
    words_clear(&detail);

    add_number(&row, moment->at.field);
    add_number(&row, moment->line);
    add_number(&row, moment->at.line_clock / DOT_CLOCKS);
    if (origin.opcode)
        words_add_hex(&row, origin.place, 4);
    words_add(&row, ",");
    const char *label = origin_label(origin, csv->symbols);
    if (*label) {
        write_words(csv->file, &row);
        write_label(csv->file, label);
    }

    words_add(&row, ",");
    words_add(&row, MOMENT_NAME[moment->kind]);
    words_add(&row, ",");
    say_moment_subject(&row, moment);
    words_add(&row, ",");
    say_moment_value(&row, moment);
    words_add(&row, ",");
    say_moment_detail(&detail, csv->chip, moment);
    add_text(&row, detail.text, detail.length);

    if (moment->kind == MOMENT_COMMAND_END || moment->kind == MOMENT_ACKNOWLEDGE)
        words_add_decimal(&row, (int64_t)moment->duration);
    words_add(&row, ",");
    const char *instruction = origin_instruction(origin);
    add_text(&row, instruction, strlen(instruction));
    if (moment->kind < MEANINGS)
        words_add_decimal(&row, moment->access.meaning.port);
    words_add(&row, ",");
    if (!origin.opcode && origin.place != NO_PLACE)
        words_add_decimal(&row, origin.place);
    words_add(&row, ",");
    add_number(&row, (int64_t)moment->at.clock);
    words_add_decimal(&row, moment->at.line);
    words_add(&row, "\n");
    write_words(csv->file, &row);
}
