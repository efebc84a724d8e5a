#include "formats/trace_words.h"

#include "base/report.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { CTRL_Z = 0x1a };

static const uint64_t LARGE_NUMBER = (uint64_t)1 << 56;

static bool skip(text_t *text, const char *bytes)
{
    const size_t length = strlen(bytes);
    if (text_peek(text) == EOF || (size_t)(text->end - text->next) < length ||
        memcmp(text->next, bytes, length) != 0)
        return false;
    text->next += length;
    return true;
}

/* Editors and web pages add byte-order marks and no-break spaces. The last two are these again, after a
 * Windows tool has taken them for Latin-1. */
static bool skip_unusual_space(text_t *text)
{
    static const char *const SPACES[] = {u8"\ufeff", u8"\u00a0", u8"\u00ef\u00bb\u00bf", u8"\u00c2\u00a0"};
    for (size_t i = 0; i < COUNT(SPACES); i++)
        if (skip(text, SPACES[i]))
            return true;
    return false;
}

/* MS-DOS ends a file with Ctrl-Z. */
static inline bool skip_space(text_t *text)
{
    const int c = text_peek(text);
    if (c != ' ' && c != '\t' && c != CTRL_Z)
        return c > '~' && skip_unusual_space(text);
    text->next++;
    return true;
}

static bool ends_line(int c)
{
    return c == EOF || c == '\n' || c == '\r';
}

/* A word that is too long or not printable is changed so that it matches nothing and can be shown. */
void words_next(words_t *words)
{
    text_t *text = &words->text;
    while (skip_space(text)) {
    }
    size_t length = 0;
    for (int c; !ends_line(c = text_peek(text)) && c != '#' && !skip_space(text); text->next++) {
        if (length == sizeof words->word - 1) {
            memset(words->word + length - 3, '.', 3);
            break;
        }
        words->word_has_nul |= c == 0;
        words->word[length++] = (char)(c > ' ' && c <= '~' ? c : '?');
    }
    words->word[length] = 0;
}

bool words_next_line(words_t *words)
{
    text_t *text = &words->text;
    for (int c; !ends_line(c = text_peek(text)); text->next++)
        words->comment_has_nul |= c == 0;
    skip(text, "\r");
    skip(text, "\n");
    return text_peek(text) != EOF;
}

/* "#87 backdrop" and "#ff white" are numbers, but "#be quick" and "#1st" are prose. */
bool words_comment_is_number(words_t *words)
{
    text_t *text = &words->text;
    if (text_peek(text) != '#')
        return false;
    char start[TEXT_LOOKAHEAD] = {0};
    const size_t ready = (size_t)(text->end - text->next) - 1;
    memcpy(start, text->next + 1, ready < sizeof start - 1 ? ready : sizeof start - 1);

    uint64_t number;
    const char *rest = scan_hexadecimal(start, &number);
    if (!rest || number > 0xff || (*rest && !strchr(" \t\r\n#;,/", *rest)))
        return false;
    const bool is_a_word = !strncasecmp(start, "a ", 2) || !strncasecmp(start, "be ", 3);
    return !is_a_word || !isalpha((unsigned char)rest[strspn(rest, " \t")]);
}

static const char *scan(const char *text, unsigned base, uint64_t *number)
{
    const unsigned char *c = (const unsigned char *)text;
    for (*number = 0; base == 16 ? isxdigit(*c) : isdigit(*c); c++)
        if (*number < LARGE_NUMBER)
            *number = *number * base + (unsigned)(isdigit(*c) ? *c - '0' : tolower(*c) - 'a' + 10);
    return (const char *)c == text ? NULL : (const char *)c;
}

const char *scan_decimal(const char *text, uint64_t *number)
{
    return scan(text, 10, number);
}

const char *scan_hexadecimal(const char *text, uint64_t *number)
{
    if (*text == '$')
        return scan(text + 1, 16, number);
    if (!strncasecmp(text, "0x", 2) || !strncasecmp(text, "&h", 2))
        return scan(text + 2, 16, number);
    const char *rest = scan(text, 16, number);
    return rest && tolower((unsigned char)*rest) == 'h' ? rest + 1 : rest;
}
