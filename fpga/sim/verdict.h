/* Time, chance and failure, which every model of the board simulation shares. */
#ifndef VERDICT_H
#define VERDICT_H

#include <stdint.h>

typedef int64_t picoseconds_t;

#define NS ((picoseconds_t)1000)
#define US (1000 * NS)
#define MS (1000 * US)

extern picoseconds_t now;

/* Prints the time and the message, and exits with status 1. */
_Noreturn void board_fails(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define REQUIRE(condition, ...) ((condition) ? (void)0 : board_fails(__VA_ARGS__))

/* A hash, and the same pseudo-random sequence in every run. */
uint32_t scramble(uint32_t value);
uint32_t noise(void);

#endif
