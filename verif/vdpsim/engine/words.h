/* A short text, built piece by piece. printf is too slow for a line about every access. */
#ifndef WORDS_H
#define WORDS_H

#include <stdint.h>
#include <string.h>

enum { WORDS_ROOM = 255 };

/* All zeros is empty. `text` always ends with a zero byte; what does not fit is dropped. */
typedef struct {
    size_t length;
    char text[WORDS_ROOM + 1];
} words_t;

static inline void words_clear(words_t *words)
{
    words->text[words->length = 0] = 0;
}

static inline void words_add_bytes(words_t *words, const char *bytes, size_t count)
{
    if (count > WORDS_ROOM - words->length)
        return;
    memcpy(words->text + words->length, bytes, count);
    words->length += count;
    words->text[words->length] = 0;
}

static inline void words_add(words_t *words, const char *text)
{
    words_add_bytes(words, text, strlen(text));
}

static inline void words_add_decimal(words_t *words, int64_t number)
{
    char digits[20], *first = digits + sizeof digits;
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do
        *--first = (char)('0' + rest % 10);
    while (rest /= 10);
    if (number < 0)
        *--first = '-';
    words_add_bytes(words, first, (size_t)(digits + sizeof digits - first));
}

/* As "1Fh", with `count` digits; at most 8. */
static inline void words_add_hex(words_t *words, uint32_t number, unsigned count)
{
    char digits[9];
    digits[count] = 'h';
    for (unsigned i = count; i-- > 0; number >>= 4)
        digits[i] = "0123456789ABCDEF"[number & 15];
    words_add_bytes(words, digits, count + 1);
}

#endif
