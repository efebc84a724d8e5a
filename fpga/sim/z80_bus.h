/* A Z80's I/O cycles on a clock of its own. Each pin moves at a random time within its limits, and
 * carries rubbish whenever it may. */
#ifndef Z80_BUS_H
#define Z80_BUS_H

#include "verdict.h"

#include <stdbool.h>

/* The wait states that /WAIT has caused. */
extern unsigned z80_waits;

void z80_set_clock(double mhz);

/* From one access to the next; with 0, long enough for any VRAM access. */
void z80_set_pace(int t_states, bool obeys_wait);

void z80_out(unsigned port, uint8_t value);

/* Fails unless the byte is the C model's, while that is trusted. */
uint8_t z80_in(unsigned port);

#endif
