#include "fuzz/stimulus.h"

#include "formats/trace.h"

#include <stdlib.h>

void stimulus_add(stimulus_t *stimulus, event_t event)
{
    if (stimulus->count == stimulus->room) {
        stimulus->room = 2 * stimulus->room + 256;
        stimulus->events = reallocate(stimulus->events, stimulus->room * sizeof event);
    }
    size_t place = stimulus->count++;
    for (; place && stimulus->events[place - 1].clock > event.clock; place--)
        stimulus->events[place] = stimulus->events[place - 1];
    stimulus->events[place] = event;
}

void stimulus_cut(stimulus_t *stimulus, uint64_t clocks)
{
    while (stimulus->count && stimulus->events[stimulus->count - 1].clock >= clocks)
        stimulus->count--;
    stimulus->clocks = clocks;
}

void stimulus_free(stimulus_t *stimulus)
{
    free(stimulus->events);
    *stimulus = (stimulus_t){0};
}

bool stimulus_play(const stimulus_t *stimulus, session_t *session)
{
    for (size_t i = 0; i < stimulus->count; i++) {
        event_t event = stimulus->events[i];
        event.source_line = 0;
        if (!session_apply(session, &event))
            return false;
    }
    return session_run_until(session, stimulus->clocks);
}

void stimulus_write(const stimulus_t *stimulus, FILE *file, const char *comment)
{
    bool ports_only = true;
    for (size_t i = 0; i < stimulus->count; i++)
        ports_only &= stimulus->events[i].kind == EVENT_WRITE || stimulus->events[i].kind == EVENT_READ;
    trace_writer_t writer = trace_write_start(file, comment, stimulus->chip, stimulus->ram, ports_only);
    for (size_t i = 0; i < stimulus->count; i++)
        trace_write_event(&writer, &stimulus->events[i]);
    trace_write_event(&writer, &(event_t){.clock = stimulus->clocks, .kind = EVENT_END});
}
