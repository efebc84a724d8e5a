/* Seeded random numbers that are the same on every machine (SplitMix64).
 * C leaves the order of a call's arguments and of most operands open, so draw once in an expression. */
#ifndef RANDOM_H
#define RANDOM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} random_t;

static inline uint64_t random_bits(random_t *random)
{
    uint64_t z = random->state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

/* Both ends are included. */
static inline unsigned random_in(random_t *random, unsigned low, unsigned high)
{
    return low + (unsigned)(random_bits(random) % ((uint64_t)high - low + 1));
}

static inline uint8_t random_byte(random_t *random)
{
    return (uint8_t)random_bits(random);
}

static inline bool one_in(random_t *random, unsigned n)
{
    return random_bits(random) % n == 0;
}

/* From 1 to 2^bits, with every order of magnitude equally likely. */
static inline unsigned random_magnitude(random_t *random, unsigned bits)
{
    return random_in(random, 1, 1U << random_in(random, 0, bits));
}

#define RANDOM_OF(random, array) ((array)[random_bits(random) % (sizeof(array) / sizeof((array)[0]))])

#endif
