#include "output/replay.h"

#include "msx/faults.h"
#include "output/wave.h"

enum { CLOCKS_BEFORE = 3 * V9938_LINE_CLOCKS, CLOCKS_AFTER = 64, LONG_REPLAY_CLOCKS = 10000000 };

bool replay_failure(const session_t *session, replay_drive_t *drive, void *context, const char *path)
{
    const failure_t *failure = session_failure(session);
    when_t from = {WHEN_CLOCK, .clock = failure->clock > CLOCKS_BEFORE ? failure->clock - CLOCKS_BEFORE : 0};
    wave_t *wave = wave_open(path, from, (when_t){0});
    if (!wave)
        return false;

    session_config_t config = *session_config(session);
    config.clocks = failure->clock + CLOCKS_AFTER;
    config.pictures = false;
    config.dram_log = NULL;
    config.tracer = wave_tracer(wave);
    config.tolerant = true;
    session_t *again = session_open(&config);
    session_end_at(again, config.clocks);
    if (failure->clock > LONG_REPLAY_CLOCKS)
        note("running again from power-on to get the waveform, which is slower; Ctrl-C does without it");
    drive(context, again);
    session_run_until(again, config.clocks);
    faults_finish(again);

    const failure_t *repeated = session_failure(again);
    bool reached = wave_holds(wave, failure->clock);
    if (reached && failure->kind == FAILURE_MISMATCH && (!repeated || repeated->clock != failure->clock))
        note("the traced model, whose registers start with other random contents, did not fail on the same "
             "clock: look for a register that the reset misses");
    session_close(again);
    if (reached)
        return wave_finish(wave, failure);
    note("%s: not written: stopped before the failure came again", path);
    wave_discard(wave);
    return true;
}
