/* A cartridge in its slot. Its mapper, if it has one, shows the Z80 a few banks of the ROM at a time. */
#ifndef MAPPER_H
#define MAPPER_H

#include "formats/cartridge.h"
#include "msx/device.h"

typedef struct {
    const cartridge_t *cartridge;
    uint16_t banks[WINDOWS]; /* that are selected, from the lowest address on */
    windows_t windows;
} mapper_state_t;

/* Starts with the banks of power-on. A `cartridge` of all zeros leaves the slot empty. */
device_t mapper_device(mapper_state_t *state, const cartridge_t *cartridge);

#endif
