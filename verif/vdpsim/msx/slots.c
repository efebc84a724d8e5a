#include "msx/slots.h"

#include "base/files.h"
#include "base/report.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BIOS_SLOT = 0, CARTRIDGE_SLOT = 1, EXPANDED_SLOT = 3, SUB_ROM_SLOT = 0, RAM_SLOT = 2 };

static const char MAIN_ROM[] = "cbios_main_msx2.rom";
static const char *const BIOS_FOLDERS[] = {"/usr/share/cbios", "/usr/local/share/cbios",
                                           "/usr/share/openmsx/machines"};

static const char *find_bios(void)
{
    for (size_t i = 0; i < COUNT(BIOS_FOLDERS); i++) {
        char *path = format_string("%s/%s", BIOS_FOLDERS[i], MAIN_ROM);
        const bool found = access(path, F_OK) == 0;
        free(path);
        if (found)
            return BIOS_FOLDERS[i];
    }
    return NULL;
}

static bool load_rom(uint8_t *rom, size_t bytes, const char *folder, const char *name)
{
    char *path = format_string("%s/%s", folder, name);
    size_t size;
    uint8_t *file = file_read(path, bytes, &size);
    const bool loaded = file && (size == bytes || refuse("%s: has %zu bytes, not %zu", path, size, bytes));
    if (loaded)
        memcpy(rom, file, bytes);
    free(file);
    free(path);
    return loaded;
}

static unsigned slot_at(uint8_t slot_register, unsigned address)
{
    return slot_register >> (address >> 14) * 2 & 3;
}

static bool in_expanded_slot(const slots_t *slots, unsigned address, unsigned secondary)
{
    return slot_at(slots->primary, address) == EXPANDED_SLOT &&
           slot_at(slots->secondary, address) == secondary;
}

static const uint8_t *window_at(const slots_t *slots, unsigned address)
{
    const unsigned primary = slot_at(slots->primary, address);
    if (primary == BIOS_SLOT && address < sizeof slots->main_rom)
        return slots->main_rom + address;
    if (primary == BIOS_SLOT && address - sizeof slots->main_rom < sizeof slots->logo_rom)
        return slots->logo_rom + (address - sizeof slots->main_rom);
    if (primary == CARTRIDGE_SLOT)
        return slots->cartridge.window[address / WINDOW_BYTES];
    if (in_expanded_slot(slots, address, SUB_ROM_SLOT) && address < sizeof slots->sub_rom)
        return slots->sub_rom + address;
    return in_expanded_slot(slots, address, RAM_SLOT) ? slots->ram + address : NULL;
}

static void map_windows(slots_t *slots)
{
    for (unsigned window = 0; window < WINDOWS; window++)
        slots->window[window] = window_at(slots, window * WINDOW_BYTES);
}

bool slots_power_on(slots_t *slots, const char *folder)
{
    if (!folder)
        folder = find_bios();
    if (!folder)
        return refuse("%s/%s is missing: install the package cbios, or name its folder with --bios",
                      BIOS_FOLDERS[0], MAIN_ROM);
    map_windows(slots);
    return load_rom(slots->main_rom, sizeof slots->main_rom, folder, MAIN_ROM) &&
           load_rom(slots->logo_rom, sizeof slots->logo_rom, folder, "cbios_logo_msx2.rom") &&
           load_rom(slots->sub_rom, sizeof slots->sub_rom, folder, "cbios_sub.rom");
}

void slots_select_primary(slots_t *slots, uint8_t primary)
{
    slots->primary = primary;
    map_windows(slots);
}

static bool is_secondary_register(const slots_t *slots, uint16_t address)
{
    return address == 0xffff && slot_at(slots->primary, address) == EXPANDED_SLOT;
}

uint8_t slots_read(const slots_t *slots, uint16_t address)
{
    if (is_secondary_register(slots, address))
        return (uint8_t)~slots->secondary;
    const uint8_t *window = slots->window[address / WINDOW_BYTES];
    return window ? window[address % WINDOW_BYTES] : 0xff;
}

void slots_write(slots_t *slots, uint16_t address, uint8_t value)
{
    if (is_secondary_register(slots, address)) {
        slots->secondary = value;
        map_windows(slots);
    } else if (in_expanded_slot(slots, address, RAM_SLOT)) {
        slots->ram[address] = value;
    } else if (slot_at(slots->primary, address) == CARTRIDGE_SLOT) {
        cartridge_write(&slots->cartridge, address, value);
        map_windows(slots);
    }
}
