/* A Z80's I/O cycles on a clock of its own. Each pin moves at a random time within its limits, and
 * carries rubbish whenever it may. */
#ifndef Z80_BUS_H
#define Z80_BUS_H

#include <stdint.h>

void z80_set_clock(double mhz);

void z80_out(unsigned port, uint8_t value);

/* Fails unless the byte is the C model's. */
uint8_t z80_in(unsigned port);

#endif
