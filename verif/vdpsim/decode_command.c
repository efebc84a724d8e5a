/* vdpsim decode: turns the code that vdptest prints back into rules and values. */
#include "base/files.h"
#include "engine/decode.h"
#include "formats/result_code.h"
#include "formats/text.h"
#include "run.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_TEXT_BYTES = 1 << 20, MOST_ITEMS = 512, MOST_COLUMNS = 5 + 128 };
enum { POLLS_A_LINE = 4, MOST_POLLS_OFF = 127 };

/* A row of the key, which verif/vdptest/key.py describes. */
typedef enum { NAME, KIND, SKIPPED_ON, EVIDENCE, RULE, OBSERVATIONS } column_t;

typedef struct {
    const char *columns[MOST_COLUMNS];
    size_t count;
    result_t result;
} item_t;

typedef struct {
    char *text;
    unsigned long edition, timings;
    item_t items[MOST_ITEMS];
    size_t count;
} item_table_t;

typedef enum { FAILED, DIFFERS, AGREES, PICTURE, TIMED, PASSED, SKIPPED, SECTIONS } section_t;

static const char *const HEADINGS[SECTIONS] = {
    "Checks that failed",
    "Questions that the machine answers differently",
    "Questions that it answers as we do",
    "Pictures",
    "Timings that passed",
    "Other checks that passed",
};

static const char *key_path;

static const option_t decode_options[] = {
    {"key", "FILE", "the vdptest.tsv of another version, for the codes of its program", parse_path,
     &key_path},
    {0},
};

/* --- The input --- */

/* The text of a file, or of standard input if `path` is NULL, in UTF-8. For the caller to free. */
static char *read_text(const char *path)
{
    FILE *file = path ? file_open(path) : stdin;
    if (!file)
        return NULL;
    char *all = allocate(MOST_TEXT_BYTES + 1);
    text_t *text = allocate(sizeof *text);
    text_open(text, file, NULL);
    for (size_t size = 0; size < MOST_TEXT_BYTES && text_peek(text) != EOF; text->next++)
        all[size++] = (char)(*text->next ? *text->next : ' ');
    if (text_peek(text) != EOF || text->error) {
        refuse("%s: %s", path ? path : "standard input",
               text->error ? strerror(text->error) : "it is longer than 1 MB");
        free(all);
        all = NULL;
    }
    text_close(text);
    free(text);
    if (path)
        fclose(file);
    return all;
}

/* As verif/vdptest/key.py works it out. */
static unsigned edition_of(const item_table_t *key)
{
    unsigned crc = (unsigned)key->timings;
    for (const item_t *item = key->items; item < key->items + key->count; item++)
        for (size_t i = 0; i < item->count; i++)
            if (i != EVIDENCE && i != RULE) {
                crc = result_code_crc(crc, (const uint8_t *)item->columns[i], strlen(item->columns[i]));
                crc = result_code_crc(crc, (const uint8_t *)"\t", 1);
            }
    return crc;
}

static bool read_key(item_table_t *key, const char *path)
{
    char *rest = key->text = read_text(path);
    if (!rest)
        return false;
    char *heading = strsep(&rest, "\r\n");
    key->edition = strtoul(heading + strspn(heading, "\xef\xbb\xbf"), &heading, 10); /* a byte-order mark */
    key->timings = strtoul(heading, NULL, 10);
    while (rest && *(rest += strspn(rest, "\r\n")) && key->count < MOST_ITEMS) {
        item_t *item = &key->items[key->count++];
        for (char *row = strsep(&rest, "\r\n"); row && item->count < MOST_COLUMNS;)
            item->columns[item->count++] = make_printable(strsep(&row, "\t"));
        if (item->count <= OBSERVATIONS + (size_t)(item->count > KIND && *item->columns[KIND] == 'p'))
            return refuse("%s:%zu: this is no row of a vdptest.tsv", path, key->count + 1);
    }
    if (!key->count)
        return refuse("%s: this is no vdptest.tsv", path);
    return edition_of(key) == key->edition || refuse("%s: this vdptest.tsv is cut short or edited", path);
}

/* The operands, or the file that they name, or else what standard input holds. For the caller to free. */
static char *typed_text(const char *const *operands, size_t count)
{
    if (!count && isatty(STDIN_FILENO))
        note("type or paste the code, and then press Ctrl-D");
    if (!count || (count == 1 && !access(*operands, F_OK)))
        return read_text(count ? *operands : NULL);
    char *typed = NULL;
    size_t size = 0;
    FILE *all = open_memstream(&typed, &size);
    if (!all)
        out_of_memory();
    for (size_t i = 0; i < count; i++)
        fprintf(all, "%s ", operands[i]);
    if (fclose(all))
        out_of_memory();
    return typed;
}

/* --- One item --- */

typedef struct {
    char kind; /* read, wait, int or time */
    unsigned mask, ours;
    const char *what;
} observation_t;

static observation_t observation_of(const item_t *item, size_t number)
{
    const char *column = item->columns[OBSERVATIONS + number];
    char *rest = NULL;
    observation_t found = {.kind = *column};
    found.mask = (unsigned)strtoul(column + strcspn(column, " "), &rest, 10);
    found.ours = (unsigned)strtoul(rest, &rest, 10);
    found.what = rest + strspn(rest, " ");
    return found;
}

/* The one that differs, or else the last that is no wait. */
static observation_t telling_observation(const item_t *item)
{
    size_t number = item->count - OBSERVATIONS - 1;
    if (item->result.has_detail && item->result.observation <= number)
        return observation_of(item, item->result.observation);
    while (number && observation_of(item, number).kind == 'w')
        number--;
    return observation_of(item, number);
}

static void print_time(observation_t time, const result_code_t *code, const item_table_t *key)
{
    const uint8_t byte = time.mask < key->timings ? code->timings[time.mask] : 0;
    const int off = byte < 0x80 ? byte : byte - 0x100;
    const char *beyond = off == MOST_POLLS_OFF ? " or more" : off == -MOST_POLLS_OFF ? " or fewer" : "";
    printf("ours %.2f lines, the machine's %.2f%s\n", (double)time.ours / POLLS_A_LINE,
           (double)((int)time.ours + off) / POLLS_A_LINE, beyond);
}

static void print_values(const item_t *item, const result_code_t *code, const item_table_t *key)
{
    const observation_t look = telling_observation(item);
    const unsigned seen = item->result.differs ? item->result.seen : look.ours;
    if (look.kind == 't') {
        print_time(look, code, key);
    } else if (item->result.differs && !item->result.has_detail) {
        puts("it differs, but the code had no room for the value");
    } else if (look.kind == 'i') {
        printf("/INT: ours %s, the machine's %s\n", look.ours ? "low" : "high", seen ? "low" : "high");
    } else {
        words_t bits = {0};
        if (*look.what == 'S' && look.mask != 0xff)
            say_status_bits(&bits, code->machine & MACHINE_V9958 ? V9938_CHIP_V9958 : V9938_CHIP_V9938,
                            (unsigned)strtoul(look.what + strcspn(look.what, "0123456789"), NULL, 10),
                            (uint8_t)look.mask);
        printf("%s: ours %02X, the machine's %02X%s\n", *bits.text ? bits.text : look.what, look.ours, seen,
               look.kind == 'w' ? ", however long it waited" : "");
    }
}

static void print_answer(const item_t *item)
{
    const char *const answers[] = {"not answered", "the same", item->columns[OBSERVATIONS + 1],
                                   "something else"};
    const char *answer = !item->result.differs     ? answers[1]
                         : item->result.has_detail ? answers[item->result.seen % COUNT(answers)]
                                                   : "not the same, or not answered";
    printf("ours %s; the machine's: %s\n", item->columns[OBSERVATIONS], answer);
}

static section_t section_of(const item_t *item, unsigned machine)
{
    if (strtoul(item->columns[SKIPPED_ON], NULL, 10) & machine)
        return SKIPPED;
    switch (*item->columns[KIND]) {
    case 'p':
        return machine & MACHINE_ASKED ? PICTURE : SKIPPED;
    case 'q':
        return item->result.differs ? DIFFERS : AGREES;
    default:
        return item->result.differs ? FAILED : telling_observation(item).kind == 't' ? TIMED : PASSED;
    }
}

/* --- The list --- */

static size_t print_section(section_t section, const result_code_t *code, const item_table_t *key)
{
    size_t count = 0;
    for (const item_t *item = key->items; item < key->items + key->count; item++) {
        if (section_of(item, code->machine) != section)
            continue;
        if (!count++)
            printf("\n%s:\n", HEADINGS[section]);
        printf("  %-26s", item->columns[NAME]);
        if (section == PICTURE)
            print_answer(item);
        else
            print_values(item, code, key);
        if (section != PASSED)
            printf("      %s (Evidence: %s.)\n", item->columns[RULE], item->columns[EVIDENCE]);
    }
    return count;
}

static void print_list(const result_code_t *code, item_table_t *key)
{
    for (size_t number = 0; number < key->count; number++)
        key->items[number].result = result_code_item(code, number);
    printf("%s, %d Hz, %d KB%s\n", code->machine & MACHINE_V9958 ? "V9958" : "V9938",
           code->machine & MACHINE_50_HZ ? 50 : 60, code->machine & MACHINE_64_KB ? 64 : 128,
           code->machine & MACHINE_OTHER_CPU ? ". The timings were skipped, for the CPU's speed." : "");
    size_t counts[SECTIONS] = {0};
    for (section_t section = FAILED; section < SKIPPED; section++)
        counts[section] = print_section(section, code, key);
    printf("\n%zu of %zu answers differ from ours\n%zu passed, %zu failed\n", counts[DIFFERS],
           counts[DIFFERS] + counts[AGREES], counts[TIMED] + counts[PASSED], counts[FAILED]);
}

static bool fits_key(result_code_t *code, const item_table_t *key, const char *path)
{
    if (code->edition == key->edition && result_code_lay_out(code, key->count, key->timings))
        return true;
    return refuse("the code is from another version of vdptest than %s; give that version's file with --key",
                  path);
}

static status_t decode(const char *const *operands, size_t count)
{
    char *typed = typed_text(operands, count), *own_path = data_path("vdptest.tsv");
    const char *path = key_path ? key_path : own_path;
    item_table_t *key = allocate(sizeof *key);
    result_code_t code;
    const bool good =
        typed && result_code_read(&code, typed) && read_key(key, path) && fits_key(&code, key, path);
    if (good)
        print_list(&code, key);
    free(key->text);
    free(key);
    free(own_path);
    free(typed);
    return good ? STATUS_OK : STATUS_BAD_INPUT;
}

const command_t decode_command = {
    .name = "decode",
    .operand = "[CODE | FILE]",
    .summary = "Explain the code that vdptest prints. FILE, or else standard input, holds its report.",
    .options = (const option_t *const[]){decode_options, NULL},
    .run_list = decode,
};
