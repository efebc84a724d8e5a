/* What the MSX adds to vdpsim. verif/vdpsim/parts.c lists these. */
#ifndef MSX_H
#define MSX_H

#include "msx/machine.h"
#include "run.h"

extern const source_t cartridge_source, screen_source;
extern const watcher_t cartridge_watcher, progress_watcher, record_watcher, screen_watcher, warn_watcher;
extern const option_t cartridge_options[], screen_options[], record_options[], warn_options[];
extern const command_t play_command;

/* The machine that cartridge_source has loaded, or NULL. */
machine_t *loaded_machine(void);

/* How long the machine is to run: --seconds, or else `default_clocks`. */
uint64_t clocks_chosen(uint64_t default_clocks);

/* Without --seconds, cartridge_source then runs until the session stops. */
void run_machine_endlessly(void);

/* The clock at which the loaded machine will stop; 0 without one. */
uint64_t machine_last_clock(void);

#endif
