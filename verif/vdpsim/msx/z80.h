/* A Z80 with an MSX's wait states, on a bus. libz80ex executes the instructions. */
#ifndef Z80_H
#define Z80_H

#include "msx/bus.h"

typedef struct z80 z80_t;

/* Starts from reset at clock 0. `vdp` is the device that keeps time and interrupts. */
z80_t *z80_open(bus_t *bus, device_t vdp, unsigned t_state_clocks);
void z80_close(z80_t *z80);

/* Runs the Z80 and the VDP up to `clock`. False once the VDP has stopped the run. */
bool z80_run_until(z80_t *z80, uint64_t clock);

/* During an I/O access, the address of the instruction that makes it. */
uint16_t z80_io_address(const z80_t *z80);

#endif
