/* The real RTL behind a tap, through which a test can watch its pins or spoil them. */
#ifndef TAP_H
#define TAP_H

#include "engine/rtl.h"

typedef struct {
    uint64_t number;
    rtl_pins_t pins;
    v9938_in_t in;
    uint8_t rd;
} tapped_clock_t;

/* Called as each clock ends. */
typedef void tap_t(const tapped_clock_t *clock, rtl_pins_t *next_pins);

rtl_t *tap_open(v9938_chip_t chip, uint32_t seed, tap_t *tap);

#endif
