/* What the inputs that run on the MSX share: its options, its keys and its time. */
#ifndef MSX_SOURCE_H
#define MSX_SOURCE_H

#include "inputs.h"

/* Adds what the options ask for to `parts`, and opens the machine as the session's host. NULL after a
 * refusal. `seconds` is the length of the run without --seconds. */
machine_t *msx_open(machine_config_t parts, session_config_t *config, double seconds);

/* The other two functions of a source_t. */
void msx_drive(void *machine, session_t *session);
void msx_unload(void *machine);

bool msx_runs_c_bios(void);

/* When the system's C-BIOS starts a cartridge. */
double msx_boot_seconds(void);

/* Whether a key can still be pressed, or be waiting, after this clock. */
bool msx_may_get_key(uint64_t clock);

#endif
