/* What the Z80 sees: C-BIOS in slots 0 and 3-0, a cartridge in slot 1, and 64 KB of RAM in slot 3-2. */
#ifndef SLOTS_H
#define SLOTS_H

#include "formats/cartridge.h"

typedef struct {
    uint8_t main_rom[0x8000], logo_rom[0x4000], sub_rom[0x4000];
    uint8_t ram[0x10000];
    cartridge_t cartridge;
    uint8_t primary, secondary;     /* the slot registers, two bits a page */
    const uint8_t *window[WINDOWS]; /* NULL where there is nothing */
} slots_t;

/* Loads C-BIOS into zeroed `slots`, which may have their cartridge. A NULL `folder` is the system's. */
bool slots_power_on(slots_t *slots, const char *folder);

void slots_select_primary(slots_t *slots, uint8_t primary);
uint8_t slots_read(const slots_t *slots, uint16_t address);
void slots_write(slots_t *slots, uint16_t address, uint8_t value);

#endif
