/* A small MSX2 or MSX2+ that runs a cartridge or an MSX-DOS program.
 * Its VDP is any device, usually vdp_device's:
 *
 *     machine_t *machine = machine_open(&(machine_config_t){0});
 *     machine_power_on(machine, vdp_device(session));
 *     machine_run_until(machine, chip_clocks(2));
 *     machine_close(machine);
 */
#ifndef MACHINE_H
#define MACHINE_H

#include "formats/cartridge.h"
#include "msx/bios.h"
#include "msx/dos.h"

typedef struct machine machine_t;

/* All zeros is an MSX2 at 3.58 MHz with no cartridge. */
typedef struct {
    cartridge_t cartridge; /* becomes the machine's */
    uint8_t *program;      /* from com_load, in its place; likewise */
    bios_choice_t bios;
    unsigned t_state_clocks; /* of the Z80: 6 is 3.58 MHz, and 2 is 10.74 MHz */
} machine_config_t;

/* Reads the ROMs. NULL after a refusal. */
machine_t *machine_open(const machine_config_t *config);
void machine_close(machine_t *machine);

/* The rate that its BIOS declares: 50 or 60. */
unsigned machine_hz(const machine_t *machine);

/* For the next power-on alone, so that a repeated run prints nothing. */
void machine_connect(machine_t *machine, console_t console);

/* From the next power-on, the Z80's first T-state begins on this clock. */
enum { PHASES = 6 };
void machine_set_phase(machine_t *machine, unsigned phase);

/* Starts at clock 0, each time afresh. The calls below need it first. */
void machine_power_on(machine_t *machine, device_t vdp);

/* False once the VDP has stopped the run, or the MSX-DOS program has ended. */
bool machine_run_until(machine_t *machine, uint64_t clock);

/* `key` is from key_named. */
void machine_set_key(machine_t *machine, int key, bool down);

/* During an access to the VDP, the address of the instruction that makes it. */
uint16_t machine_io_address(const machine_t *machine);

/* And that instruction's opcode, without any ED prefix; and whether it lies in a ROM of the BIOS. */
uint8_t machine_io_opcode(const machine_t *machine);
bool machine_io_in_bios(const machine_t *machine);
bool machine_io_in_c_bios(const machine_t *machine); /* the system's, and none that the user has named */

const cartridge_t *machine_cartridge(const machine_t *machine);
const dos_t *machine_dos(const machine_t *machine); /* NULL without a program */

/* Whether the Z80 has run any code of the cartridge or the program, and any where an MSX has its BASIC. */
bool machine_ran_program(const machine_t *machine);
bool machine_called_basic(const machine_t *machine);

/* Whether the BIOS has noted a BASIC program in the cartridge, as it does if the start routine returns. */
bool machine_has_basic_program(machine_t *machine);

#endif
