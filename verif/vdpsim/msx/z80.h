/* A Z80 with an MSX's wait states, on a bus. libz80ex executes the instructions. */
#ifndef Z80_H
#define Z80_H

#include "msx/bus.h"

#include <z80ex/z80ex.h>

typedef struct z80 z80_t;

/* Starts from reset at `clock`. `vdp` is the device that keeps time and interrupts. */
z80_t *z80_open(bus_t *bus, device_t vdp, unsigned t_state_clocks, uint64_t clock);
void z80_close(z80_t *z80);

/* Runs the Z80 and the VDP up to `clock`. False once the VDP has stopped the run, or the Z80 is stopped. */
bool z80_run_until(z80_t *z80, uint64_t clock);

/* During an I/O access, the address of the instruction that makes it, and its last opcode. */
uint16_t z80_io_address(const z80_t *z80);
uint8_t z80_io_opcode(const z80_t *z80);

/* For a device, during an access. The first stops the Z80 for good after this instruction. */
void z80_stop(z80_t *z80);
uint16_t z80_register(const z80_t *z80, Z80_REG_T name);
void z80_set_register(z80_t *z80, Z80_REG_T name, uint16_t value);

#endif
