/* The inputs that come from an MSX, and the options that watch them. parts.c lists these. */
#ifndef INPUTS_H
#define INPUTS_H

#include "msx/machine.h"
#include "run.h"

extern const source_t cartridge_source, screen_source;
extern const watcher_t cartridge_watcher, progress_watcher, record_watcher, screen_watcher, warn_watcher;
extern const option_t cartridge_options[], screen_options[], record_options[], warn_options[];
extern const command_t play_command;

/* The machine that drives `session`, or NULL. */
static inline machine_t *machine_of(const session_t *session)
{
    return session_config(session)->host;
}

/* How long the machine is to run: --seconds, or else `default_clocks`. */
uint64_t clocks_chosen(uint64_t default_clocks);

/* Without --seconds, cartridge_source then runs until the session stops. */
void run_machine_endlessly(void);

#endif
