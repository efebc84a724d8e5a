/* What pins.c and dram_pins.c share. */
#ifndef V9938_PINS_H
#define V9938_PINS_H

#include "units.h"

/* The pins are gathered in two words that lie over v9938_out_t: compilers fill a struct byte by byte. */
static ALWAYS_INLINE uint64_t placed(uint64_t value, size_t offset, size_t bytes, size_t word_bytes)
{
    const uint16_t one = 1;
    return value << 8 * (*(const uint8_t *)&one ? offset : word_bytes - offset - bytes);
}

#define BUSES(member, value) placed(value, offsetof(v9938_out_t, member), sizeof((v9938_out_t *)0)->member, 8)
#define VIDEO(member, value) (uint32_t) placed(value, offsetof(v9938_out_t, member) - 8, 1, 4)

#endif
