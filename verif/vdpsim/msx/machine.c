#include "msx/machine.h"

#include "base/report.h"
#include "msx/keyboard.h"
#include "msx/mapper.h"
#include "msx/memory.h"
#include "msx/z80.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { STANDARD_T_STATE_CLOCKS = 6 };
enum { CALBAS = 0x0159, BASIC_START = 0x2680 };                   /* in an MSX's main ROM */
enum { SLTATR = 0xfcc9, SLTATR_BYTES = 64, SLTATR_BASIC = 0x80 }; /* the BIOS's notes on each slot's pages */
enum { MAIN_ROM, LOGO_ROM, SUB_ROM, ROMS };

static const char *const BIOS_FOLDERS[] = {"/usr/share/cbios", "/usr/local/share/cbios",
                                           "/usr/share/openmsx/machines"};

static const struct {
    const char *name[2]; /* of an MSX2, and of an MSX2+ */
    unsigned address, size;
} ROM_FILES[ROMS] = {
    [MAIN_ROM] = {{"cbios_main_msx2.rom", "cbios_main_msx2+.rom"}, 0x0000, 0x8000},
    [LOGO_ROM] = {{"cbios_logo_msx2.rom", "cbios_logo_msx2+.rom"}, 0x8000, 0x4000},
    [SUB_ROM] = {{"cbios_sub.rom", "cbios_sub.rom"}, 0x0000, 0x4000},
};

struct machine {
    machine_config_t config;
    z80_t *z80;
    bus_t bus;
    rom_t roms[ROMS];
    ram_t ram;
    mapper_state_t mapper;
    keyboard_t keyboard;
    bool bios_executed[ADDRESSES], cartridge_executed[ADDRESSES];
};

static device_t watched(device_t device, bool executed[ADDRESSES])
{
    device.executed = memset(executed, false, ADDRESSES * sizeof *executed);
    return device;
}

void machine_power_on(machine_t *machine, device_t vdp)
{
    const device_t cartridge = mapper_device(&machine->mapper, &machine->config.cartridge);
    const struct {
        device_t device;
        slot_t slot;
    } parts[] = {
        {watched(rom_device(&machine->roms[MAIN_ROM]), machine->bios_executed), {0, 0, PAGE_0 | PAGE_1}},
        {rom_device(&machine->roms[LOGO_ROM]), {0, 0, PAGE_2}},
        {watched(cartridge, machine->cartridge_executed), {1, 0, ALL_PAGES}},
        {rom_device(&machine->roms[SUB_ROM]), {3, 0, PAGE_0}},
        {ram_device(&machine->ram), {3, 2, ALL_PAGES}},
        {keyboard_device(&machine->keyboard), {0}},
        {vdp, {0}},
    };
    bus_power_on(&machine->bus);
    for (size_t i = 0; i < COUNT(parts); i++)
        bus_plug(&machine->bus, parts[i].device, parts[i].slot);

    const unsigned t_state_clocks = machine->config.t_state_clocks;
    z80_close(machine->z80);
    machine->z80 = z80_open(&machine->bus, vdp, t_state_clocks ? t_state_clocks : STANDARD_T_STATE_CLOCKS);
}

static const char *find_bios(const char *main_rom)
{
    for (size_t i = 0; i < COUNT(BIOS_FOLDERS); i++) {
        char *path = format_string("%s/%s", BIOS_FOLDERS[i], main_rom);
        const bool found = access(path, F_OK) == 0;
        free(path);
        if (found)
            return BIOS_FOLDERS[i];
    }
    refuse("%s/%s is missing: install the package cbios, or name its folder with --bios", BIOS_FOLDERS[0],
           main_rom);
    return NULL;
}

static bool load_roms(machine_t *machine)
{
    const bool plus = machine->config.msx2_plus;
    const char *given = machine->config.bios_folder;
    const char *folder = given ? given : find_bios(ROM_FILES[MAIN_ROM].name[plus]);
    bool loaded = folder != NULL;
    for (size_t i = 0; loaded && i < ROMS; i++) {
        char *path = format_string("%s/%s", folder, ROM_FILES[i].name[plus]);
        loaded = rom_load(&machine->roms[i], path, ROM_FILES[i].address, ROM_FILES[i].size);
        free(path);
    }
    return loaded;
}

machine_t *machine_open(const machine_config_t *config)
{
    machine_t *machine = allocate(sizeof *machine);
    machine->config = *config;
    if (load_roms(machine))
        return machine;
    machine_close(machine);
    return NULL;
}

void machine_close(machine_t *machine)
{
    z80_close(machine->z80);
    for (size_t i = 0; i < ROMS; i++)
        free(machine->roms[i].bytes);
    cartridge_free(&machine->config.cartridge);
    free(machine);
}

bool machine_run_until(machine_t *machine, uint64_t clock)
{
    return z80_run_until(machine->z80, clock);
}

void machine_set_key(machine_t *machine, int key, bool down)
{
    keyboard_set(&machine->keyboard, key, down);
}

uint16_t machine_io_address(const machine_t *machine)
{
    return z80_io_address(machine->z80);
}

const cartridge_t *machine_cartridge(const machine_t *machine)
{
    return &machine->config.cartridge;
}

bool machine_ran_cartridge(const machine_t *machine)
{
    return memchr(machine->cartridge_executed, true, ADDRESSES) != NULL;
}

bool machine_called_basic(const machine_t *machine)
{
    const bool *executed = machine->bios_executed;
    return executed[CALBAS] || memchr(executed + BASIC_START, true, ADDRESSES - BASIC_START);
}

bool machine_has_basic_program(const machine_t *machine)
{
    unsigned found = 0;
    for (unsigned i = 0; i < SLTATR_BYTES; i++)
        found |= machine->ram.bytes[SLTATR + i];
    return machine->config.cartridge.basic_program && found & SLTATR_BASIC;
}
