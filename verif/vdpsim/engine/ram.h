/* The RAM that is fitted, as v9938_init takes it: a size, plus V9938_RAM_EXPANSION. */
#ifndef RAM_H
#define RAM_H

#include "v9938.h"

static inline unsigned ram_size(unsigned ram)
{
    return ram & ~(unsigned)V9938_RAM_EXPANSION;
}

static inline unsigned ram_with_size(unsigned ram)
{
    return ram_size(ram) ? ram : ram | V9938_RAM_128K;
}

static inline bool ram_size_exists(uint64_t size)
{
    return size == V9938_RAM_16K || size == V9938_RAM_32K || size == V9938_RAM_64K || size == V9938_RAM_128K;
}

#endif
