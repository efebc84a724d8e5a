/* The inputs that come from an MSX, and the options that watch them. parts.c lists these. */
#ifndef INPUTS_H
#define INPUTS_H

#include "msx/tally.h"
#include "run.h"

extern const source_t cartridge_source, com_source, screen_source;
extern const watcher_t msx_watcher, cartridge_watcher, com_watcher, progress_watcher, record_watcher,
    screen_watcher, warn_watcher;
extern const option_t msx_options[], cartridge_options[], com_options[], screen_options[], record_options[],
    warn_options[];
extern const command_t play_command;

/* The machine that drives `session`, or NULL. */
static inline machine_t *machine_of(const session_t *session)
{
    return session_config(session)->host;
}

/* How long the machine is to run: --seconds, or else `default_clocks`. */
uint64_t clocks_chosen(uint64_t default_clocks);

/* Without --seconds, the machine then runs until the session stops. */
void run_machine_endlessly(void);

/* Runs the session's machine as the options ask for, but in any phase. */
void drive_machine_in_phase(session_t *session, unsigned phase);

/* True without --phase, unless a user is at the keys. The second adds what phases 1 to 5 find. */
bool other_phases_are_wanted(void);
status_t tally_other_phases(const session_t *session, tally_t *tally);

#endif
