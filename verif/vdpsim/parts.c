/* What vdpsim is made of. */
#include "base/jobs.h"
#include "debugger.h"
#include "inputs.h"
#include "run.h"
#include "verdict.h"

const command_t *const commands[] = {
    &run_command, &play_command, &fuzz_command, &check_command, &decode_command, NULL,
};

const source_t *const sources[] = {
    &trace_source, &cartridge_source, &com_source, &screen_source, NULL,
};

/* --warn finishes last, as it may run the machine again. */
const watcher_t *const watchers[] = {
    &progress_watcher, &msx_watcher,     &cartridge_watcher, &com_watcher,  &screen_watcher,
    &record_watcher,   &results_watcher, &debugger_watcher,  &warn_watcher, NULL,
};

const option_t *const run_option_tables[] = {
    run_options,    verdict_options, chip_options,     ram_options, results_options,
    record_options, warn_options,    debugger_options, msx_options, cartridge_options,
    com_options,    screen_options,  shard_options,    job_options, NULL,
};
