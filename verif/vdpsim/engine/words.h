/* A short text, built piece by piece. printf is too slow for a line about every access. */
#ifndef WORDS_H
#define WORDS_H

#include <stdint.h>
#include <string.h>

enum { WORDS_ROOM = 375 };

/* All zeros is empty. `text` always ends with a zero byte; what does not fit is dropped. */
typedef struct {
    size_t length;
    char text[WORDS_ROOM + 1];
} words_t;

static inline void words_clear(words_t *words)
{
    words->text[words->length = 0] = 0;
}

/* Returns where `count` more bytes go, or NULL if they do not fit. */
static inline char *words_extend(words_t *words, size_t count)
{
    const size_t length = words->length;
    if (count > WORDS_ROOM - length)
        return NULL;
    words->length = length + count;
    words->text[length + count] = 0;
    return words->text + length;
}

static inline void words_add_bytes(words_t *words, const char *bytes, size_t count)
{
    char *place = count ? words_extend(words, count) : NULL;
    if (place)
        memcpy(place, bytes, count);
}

static inline void words_add(words_t *words, const char *text)
{
    words_add_bytes(words, text, strlen(text));
}

static inline void words_add_decimal(words_t *words, int64_t number)
{
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    if (number < 0)
        words_add(words, "-");
    size_t count = 1;
    for (uint64_t limit = 10; limit <= rest; limit *= 10)
        count++;
    for (char *digits = words_extend(words, count); digits && count-- > 0; rest /= 10)
        digits[count] = (char)('0' + rest % 10);
}

/* As "1Fh", with `count` digits. */
static inline void words_add_hex(words_t *words, uint32_t number, unsigned count)
{
    for (char *digits = words_extend(words, count); digits && count-- > 0; number >>= 4)
        digits[count] = "0123456789ABCDEF"[number & 15];
    words_add(words, "h");
}

#endif
