/* Stands in for MSX-DOS, without a disk. It is a cartridge that loads one program and gives it DOS's entry
 * points. Each of those is a few Z80 instructions, which leave the work to C by an OUT. */
#ifndef DOS_H
#define DOS_H

#include "msx/bdos.h"
#include "msx/memory.h"
#include "msx/z80.h"

typedef enum { DOS_BOOTING, DOS_RUNNING, DOS_ENDED } dos_stage_t;

typedef struct {
    dos_stage_t stage;
    uint8_t error_code; /* with which the program has ended */

    z80_t *z80;
    bus_t *bus;
    const uint8_t *program;
    bdos_t bdos;
    uint16_t callers[regIY + 1], caller_sp; /* the registers of the BDOS's caller */
    uint8_t rom[WINDOW_BYTES];
    windows_t windows;
} dos_t;

/* `program` is from com_load. When it ends, the Z80 stops. */
device_t dos_device(dos_t *dos, z80_t *z80, bus_t *bus, const uint8_t *program, console_t console);

#endif
