#include "msx/machine.h"

#include "base/report.h"
#include "msx/clock_chip.h"
#include "msx/keyboard.h"
#include "msx/mapper.h"

#include <stdlib.h>
#include <string.h>

enum { STANDARD_T_STATE_CLOCKS = 6 };
enum { CALBAS = 0x0159, BASIC_START = 0x2680 };                   /* in an MSX's main ROM */
enum { SLTATR = 0xfcc9, SLTATR_BYTES = 64, SLTATR_BASIC = 0x80 }; /* the BIOS's notes on each slot's pages */

struct machine {
    machine_config_t config;
    unsigned phase;
    z80_t *z80;
    bus_t bus;
    rom_t roms[ROMS];
    ram_t ram;
    mapper_state_t mapper;
    keyboard_t keyboard;
    psg_t psg;
    clock_chip_t clock_chip;
    dos_t dos;
    console_t console;
    bool bios_executed[ADDRESSES], cartridge_executed[ADDRESSES];
};

static device_t watched(device_t device, bool executed[ADDRESSES])
{
    device.executed = memset(executed, false, ADDRESSES * sizeof *executed);
    return device;
}

static device_t cartridge_device(machine_t *machine)
{
    const machine_config_t *config = &machine->config;
    if (config->program)
        return dos_device(&machine->dos, machine->z80, &machine->bus, config->program, machine->console);
    return watched(mapper_device(&machine->mapper, &config->cartridge), machine->cartridge_executed);
}

void machine_power_on(machine_t *machine, device_t vdp)
{
    const unsigned t_state_clocks = machine->config.t_state_clocks;
    z80_close(machine->z80);
    machine->z80 = z80_open(&machine->bus, vdp, t_state_clocks ? t_state_clocks : STANDARD_T_STATE_CLOCKS,
                            machine->phase);

    const struct {
        device_t device;
        slot_t slot;
    } parts[] = {
        {watched(rom_device(&machine->roms[MAIN_ROM]), machine->bios_executed), {0, 0, PAGE_0 | PAGE_1}},
        {rom_device(&machine->roms[LOGO_ROM]), {0, 0, PAGE_2}},
        {cartridge_device(machine), {1, 0, ALL_PAGES}},
        {rom_device(&machine->roms[SUB_ROM]), {3, 0, PAGE_0}},
        {ram_device(&machine->ram), {3, 2, ALL_PAGES}},
        {keyboard_device(&machine->keyboard), {0}},
        {psg_device(&machine->psg), {0}},
        {clock_chip_device(&machine->clock_chip), {0}},
        {vdp, {0}},
    };
    bus_power_on(&machine->bus);
    for (size_t i = 0; i < COUNT(parts); i++)
        bus_plug(&machine->bus, parts[i].device, parts[i].slot);
    machine->console = (console_t){0};
}

machine_t *machine_open(const machine_config_t *config)
{
    machine_t *machine = allocate(sizeof *machine);
    machine->config = *config;
    if (bios_load(machine->roms, &config->bios))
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
    free(machine->config.program);
    free(machine);
}

unsigned machine_hz(const machine_t *machine)
{
    return bios_hz(machine->roms);
}

void machine_set_phase(machine_t *machine, unsigned phase)
{
    machine->phase = phase;
}

void machine_connect(machine_t *machine, console_t console)
{
    machine->console = console;
}

bool machine_run_until(machine_t *machine, uint64_t clock)
{
    return z80_run_until(machine->z80, clock);
}

void machine_set_key(machine_t *machine, int key, bool down)
{
    const int contact = key - KEYBOARD_KEYS;
    if (contact < 0)
        keyboard_set(&machine->keyboard, key, down);
    else
        joystick_set(&machine->psg, contact / JOYSTICK_SWITCHES, contact % JOYSTICK_SWITCHES, down);
}

uint16_t machine_io_address(const machine_t *machine)
{
    return z80_io_address(machine->z80);
}

uint8_t machine_io_opcode(const machine_t *machine)
{
    return z80_io_opcode(machine->z80);
}

bool machine_io_in_bios(const machine_t *machine)
{
    const device_t *device = machine->bus.selected[machine_io_address(machine) / PAGE_BYTES];
    for (size_t i = 0; device && i < ROMS; i++)
        if (device->windows == machine->roms[i].windows)
            return true;
    return false;
}

bool machine_io_in_c_bios(const machine_t *machine)
{
    return !*machine->config.bios.paths && machine_io_in_bios(machine);
}

const cartridge_t *machine_cartridge(const machine_t *machine)
{
    return &machine->config.cartridge;
}

const dos_t *machine_dos(const machine_t *machine)
{
    return machine->config.program ? &machine->dos : NULL;
}

bool machine_ran_program(const machine_t *machine)
{
    return machine->dos.stage != DOS_BOOTING || memchr(machine->cartridge_executed, true, ADDRESSES) != NULL;
}

bool machine_called_basic(const machine_t *machine)
{
    const bool *executed = machine->bios_executed;
    return executed[CALBAS] || memchr(executed + BASIC_START, true, ADDRESSES - BASIC_START);
}

bool machine_has_basic_program(machine_t *machine)
{
    unsigned found = 0;
    for (unsigned i = 0; i < SLTATR_BYTES; i++)
        found |= *ram_byte(&machine->ram, (uint16_t)(SLTATR + i));
    return machine->config.cartridge.basic_program && found & SLTATR_BASIC;
}
