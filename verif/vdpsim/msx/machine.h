/* The smallest MSX2 or MSX2+ that runs cartridges, on C-BIOS. Its VDP is any device, usually vdp_device's:
 *
 *     machine_t *machine = machine_open(&(machine_config_t){0});
 *     machine_power_on(machine, vdp_device(session));
 *     machine_run_until(machine, chip_clocks(2));
 *     machine_close(machine);
 */
#ifndef MACHINE_H
#define MACHINE_H

#include "formats/cartridge.h"
#include "msx/device.h"

typedef struct machine machine_t;

/* All zeros is an MSX2 at 3.58 MHz with no cartridge. */
typedef struct {
    cartridge_t cartridge;   /* becomes the machine's */
    const char *bios_folder; /* NULL for the system's */
    bool msx2_plus;          /* take the C-BIOS for a V9958 */
    unsigned t_state_clocks; /* of the Z80: 6 is 3.58 MHz, and 2 is 10.74 MHz */
} machine_config_t;

/* Reads the ROMs. NULL after a refusal. */
machine_t *machine_open(const machine_config_t *config);
void machine_close(machine_t *machine);

/* Starts at clock 0, each time afresh. The calls below need it first. */
void machine_power_on(machine_t *machine, device_t vdp);

/* False once the VDP has stopped the run. */
bool machine_run_until(machine_t *machine, uint64_t clock);

void machine_set_key(machine_t *machine, int key, bool down);

/* During an access to the VDP, the address of the instruction that makes it. */
uint16_t machine_io_address(const machine_t *machine);

const cartridge_t *machine_cartridge(const machine_t *machine);

/* Whether the Z80 has run any code in the cartridge, and any where an MSX has its BASIC. */
bool machine_ran_cartridge(const machine_t *machine);
bool machine_called_basic(const machine_t *machine);

/* Whether the BIOS has noted a BASIC program in the cartridge, as it does if the start routine returns. */
bool machine_has_basic_program(const machine_t *machine);

#endif
