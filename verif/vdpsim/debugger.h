/* --events, --inspect, --fields and --symbols. */
#ifndef DEBUGGER_H
#define DEBUGGER_H

#include "formats/symbols.h"
#include "run.h"

extern const option_t debugger_options[];
extern const watcher_t debugger_watcher;

/* Those of --symbols, or NULL; from the start of debugger_watcher until its finish. */
symbols_t *symbols_chosen(void);

#endif
