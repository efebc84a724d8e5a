/* A whole stimulus in memory: what the fuzzer makes, and the shrinker cuts down. */
#ifndef STIMULUS_H
#define STIMULUS_H

#include "engine/session.h"

/* Events with the same source_line belong together, as the two bytes of a register write do. */
typedef struct {
    v9938_chip_t chip;
    unsigned ram;    /* as for v9938_init */
    uint64_t clocks; /* its length; no event is later */
    event_t *events; /* in order of time, without an EVENT_END */
    size_t count, room;
} stimulus_t;

/* Puts `event` after all that are no later than it. */
void stimulus_add(stimulus_t *stimulus, event_t event);

/* Drops the events from `clocks` on, and ends there. */
void stimulus_cut(stimulus_t *stimulus, uint64_t clocks);
void stimulus_free(stimulus_t *stimulus);

/* Runs it all, or until the session stops. False then. */
bool stimulus_play(const stimulus_t *stimulus, session_t *session);

/* As a trace. The second also runs it on the C model, to say on each line what that does, and where. */
void stimulus_write(const stimulus_t *stimulus, FILE *file, const char *comment);
void stimulus_explain(const stimulus_t *stimulus, FILE *file, const char *comment);

/* Runs a stimulus and tells whether it fails, and if so on which clock. */
typedef bool stimulus_judge_t(void *context, const stimulus_t *stimulus, uint64_t *failing_clock);

/* Makes a failing stimulus as short as it can, in events and in time, while it still fails. It gives
 * up when the judge has been given `budget` clocks in all. */
void stimulus_shrink(stimulus_t *stimulus, stimulus_judge_t *judge, void *context, uint64_t budget);

#endif
