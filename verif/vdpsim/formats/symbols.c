#include "formats/symbols.h"

#include "base/files.h"
#include "base/report.h"
#include "formats/text.h"
#include "formats/trace_words.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    ADDRESSES = 0x10000,
    LONGEST_LINE = 4096,
    MOST_WORDS = 4,
    FURTHEST = 8192 /* from its label; beyond that an address belongs to something else */
};

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define SPACES          " \t\f\v\x1a"

struct symbols {
    char *names[ADDRESSES];
    char *labels[ADDRESSES]; /* as far as they have been asked for */
    unsigned count;
};

/* With --debug, SDCC adds names with a $ for its debugger. Those of the form Fmodule$name$ are the static
 * functions. Its s__AREA and l__AREA are the start and the length of an area. */
static char *sdcc_name(char *name)
{
    char *dollar = strchr(name, '$');
    if (dollar)
        return *name == 'F' ? strtok(dollar, "$") : NULL;
    const bool is_area = (*name == 's' || *name == 'l' || *name == '.') && !strncmp(name + 1, "__", 2);
    return is_area ? NULL : name;
}

/* Of several names for one address, the first counts. */
static void add(symbols_t *symbols, const char *name, uint64_t address)
{
    if (name && address < ADDRESSES && !symbols->names[address]) {
        symbols->names[address] = make_printable(format_string("%s", name));
        symbols->count++;
    }
}

/* As assemblers write it: decimal, unless it is marked as in 0x4000, 4000h, $4000 or #4000. */
static bool scan_value(const char *text, uint64_t *value)
{
    const char *rest = scan_decimal(text, value);
    if (rest && !*rest)
        return true;
    rest = scan_hexadecimal(text + (*text == '#'), value);
    return rest && !*rest;
}

static bool is_hexadecimal(const char *text, size_t digits)
{
    return strspn(text, "0123456789abcdefABCDEF") == digits && !text[digits];
}

/* Returns a value that cannot be read, or NULL. A line of any other form is a heading, and is skipped. */
static const char *read_symbol(symbols_t *symbols, char *line)
{
    char *words[MOST_WORDS] = {0};
    size_t count = 0;
    line[strcspn(line, ";")] = 0;
    for (char *word = strtok(line, SPACES); word && count < MOST_WORDS; word = strtok(NULL, SPACES))
        words[count++] = word;
    if (count < 2)
        return NULL;

    uint64_t value;
    const bool is_equ = !strcasecmp(words[1], "equ"), is_def = !strcasecmp(words[0], "def");
    if ((is_equ || is_def) && (count != 3 || !scan_value(words[2], &value)))
        return words[2] ? words[2] : "";
    if (is_equ) {
        add(symbols, strtok(words[0], ":"), value);
    } else if (is_def) {
        add(symbols, sdcc_name(words[1]), value % ADDRESSES); /* above that is the bank */
    } else if (count <= 3 && is_hexadecimal(words[0], 8)) {
        add(symbols, sdcc_name(words[1]), strtoul(words[0], NULL, 16) % ADDRESSES);
    }
    return NULL;
}

/* Returns its length, which is more than LONGEST_LINE if it does not fit. */
static size_t read_line(text_t *text, char line[LONGEST_LINE + 2])
{
    size_t length = 0;
    for (int c; length <= LONGEST_LINE && (c = text_peek(text)) != EOF;) {
        text->next++;
        if (c == '\r' && text_peek(text) == '\n')
            text->next++;
        if (c == '\r' || c == '\n')
            break;
        line[length++] = (char)c;
    }
    line[length] = 0;
    return length;
}

static bool read_lines(symbols_t *symbols, text_t *text, const char *path)
{
    char line[LONGEST_LINE + 2];
    for (unsigned number = 1; text_peek(text) != EOF; number++) {
        const size_t length = read_line(text, line);
        if (length > LONGEST_LINE)
            return refuse("%s:%u: a line of a symbol file may have %d bytes", path, number, LONGEST_LINE);
        if (strlen(line) < length)
            return refuse(
                "%s:%u: a zero byte; a symbol file is text, in UTF-8 or in UTF-16 with a byte-order mark",
                path, number);
        const char *wrong = read_symbol(symbols, line + (strncmp(line, BYTE_ORDER_MARK, 3) ? 0 : 3));
        if (wrong)
            return refuse("%s:%u: expected one address, such as 04000H or 0x4000, not '%.32s'", path, number,
                          wrong);
    }
    if (text->error)
        return refuse("%s: cannot read: %s", path, strerror(text->error));
    return symbols->count || refuse("%s: no labels found; expected the symbol file of pasmo or sjasmplus "
                                    "(NAME EQU ADDRESS), or the "
                                    ".noi or .map file of SDCC's linker",
                                    path);
}

symbols_t *symbols_read(const char *path)
{
    FILE *file = file_open(path);
    if (!file)
        return NULL;
    symbols_t *symbols = allocate(sizeof *symbols);
    text_t text;
    text_open(&text, file, NULL);
    const bool ok = read_lines(symbols, &text, path);
    text_close(&text);
    fclose(file);
    if (ok)
        return symbols;
    symbols_free(symbols);
    return NULL;
}

void symbols_free(symbols_t *symbols)
{
    for (size_t address = 0; symbols && address < ADDRESSES; address++) {
        free(symbols->names[address]);
        free(symbols->labels[address]);
    }
    free(symbols);
}

static char *make_label(const symbols_t *symbols, unsigned address)
{
    for (unsigned offset = 0; offset <= address && offset <= FURTHEST; offset++) {
        const char *name = symbols->names[address - offset];
        if (name)
            return offset ? format_string("%s+%u", name, offset) : format_string("%s", name);
    }
    return allocate(1);
}

const char *symbols_label(symbols_t *symbols, uint16_t address)
{
    if (!symbols)
        return "";
    if (!symbols->labels[address])
        symbols->labels[address] = make_label(symbols, address);
    return symbols->labels[address];
}
