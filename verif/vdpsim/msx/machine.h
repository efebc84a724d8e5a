/* The smallest MSX2 that runs cartridges: a Z80, the slots and a keyboard, around a session's V9938. */
#ifndef MACHINE_H
#define MACHINE_H

#include "engine/session.h"
#include "formats/cartridge.h"

typedef struct machine machine_t;

/* `cartridge`, all zeros if there is none, becomes the machine's. A NULL `bios_folder` is the
 * system's. NULL after a refusal. */
machine_t *machine_open(const cartridge_t *cartridge, const char *bios_folder);
void machine_close(machine_t *machine);

/* Runs the Z80 and the session, both from power-on, up to `clock`. False once the session has stopped. */
bool machine_run_until(machine_t *machine, session_t *session, uint64_t clock);

void machine_set_key(machine_t *machine, int key, bool down);

/* During an access to the VDP, the address of the instruction that makes it. */
uint16_t machine_io_address(const machine_t *machine);

#endif
