/* What vdpsim is made of. */
#include "run.h"

const command_t *const commands[] = {
    &run_command,
    &fuzz_command,
    NULL,
};

const source_t *const sources[] = {
    &trace_source,
    NULL,
};

const watcher_t *const watchers[] = {
    &results_watcher,
    NULL,
};

const option_t *const run_option_tables[] = {
    run_options,
    ram_options,
    results_options,
    NULL,
};
