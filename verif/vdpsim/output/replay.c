#include "output/replay.h"

#include "output/wave.h"

#include <stdlib.h>

enum { CLOCKS_BEFORE = 3 * V9938_LINE_CLOCKS, CLOCKS_AFTER = 64, LONG_REPLAY_CLOCKS = 10000000 };

static void append(void *journal, const event_t *event)
{
    if (event->kind != EVENT_END)
        fwrite(event, sizeof *event, 1, journal);
}

FILE *journal_start(session_t *session)
{
    FILE *journal = tmpfile();
    if (journal)
        session_observe(session, &(observer_t){.context = journal, .on_event = append});
    return journal;
}

void print_viewer_command(const char *path)
{
    char *command = wave_viewer_command(path);
    fprintf(stderr, "The waveform, with the marker on that clock:\n  %s\n", make_printable(command));
    free(command);
}

void replay_failure(const session_t *session, FILE *journal, const char *path)
{
    const failure_t *failure = session_failure(session);
    if (!journal || fflush(journal) || ferror(journal)) {
        note("no waveform of the failure: there was no room for a temporary file");
        return;
    }
    when_t from = {WHEN_CLOCK, .clock = failure->clock > CLOCKS_BEFORE ? failure->clock - CLOCKS_BEFORE : 0};
    const session_config_t *first = session_config(session);
    wave_t *wave = wave_open(path, from, (when_t){0});
    session_config_t config = {
        .engine = first->engine,
        .ram = first->ram,
        .seed = first->seed,
        .tolerant = true,
        .tracer = wave_tracer(wave),
    };
    if (!wave)
        return;

    session_t *again = session_open(&config);
    if (failure->clock > LONG_REPLAY_CLOCKS)
        note("running again from power-on to get the waveform, which is slower; Ctrl-C does without it");
    rewind(journal);
    for (event_t event; fread(&event, sizeof event, 1, journal);)
        session_apply(again, &event);
    session_run_until(again, failure->clock + CLOCKS_AFTER);
    const failure_t *repeated = session_failure(again);
    if (failure->kind == FAILURE_MISMATCH && (!repeated || repeated->clock != failure->clock))
        note("the traced model, whose registers start with other random contents, did not fail on the same "
             "clock: look for a register that the reset misses");
    session_close(again);
    if (wave_finish(wave, failure))
        print_viewer_command(path);
}
