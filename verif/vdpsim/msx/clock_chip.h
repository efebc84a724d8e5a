/* The RP5C01, an MSX2's clock and calendar. It counts the machine's time, never the PC's. */
#ifndef CLOCK_CHIP_H
#define CLOCK_CHIP_H

#include "msx/device.h"

enum { CLOCK_CHIP_BLOCKS = 4, CLOCK_CHIP_DIGITS = 13 };

typedef struct {
    uint8_t selected, mode, blocks[CLOCK_CHIP_BLOCKS][CLOCK_CHIP_DIGITS];
    uint64_t counted;  /* the clock up to which the digits are right */
    uint64_t fraction; /* of a second, in clocks */
} clock_chip_t;

/* Starts running, at midnight on 1 January 1980. */
device_t clock_chip_device(clock_chip_t *chip);

#endif
