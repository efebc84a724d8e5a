/* The chip's time and the user's. */
#ifndef SECONDS_H
#define SECONDS_H

#include "v9938.h"

#include <math.h>
#include <time.h>

static inline double chip_seconds(uint64_t clocks)
{
    return (double)clocks / V9938_CLOCK_HZ;
}

static inline uint64_t chip_clocks(double seconds)
{
    return (uint64_t)llround(seconds * V9938_CLOCK_HZ);
}

static inline double wall_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

#endif
