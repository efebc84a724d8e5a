#include "fuzz/stimulus.h"

#include "engine/recent.h"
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

/* --- As a trace --- */

/* Applies the event. */
static words_t explain(session_t *session, const event_t *event)
{
    static const char *const PINS[INPUT_PINS][2] = {
        [IN_CSR_N] = {"the read strobe stays low", "the read strobe ends"},
        [IN_CSW_N] = {"the write strobe stays low", "the write strobe ends"},
        [IN_RESET_N] = {"a reset begins", "the reset ends"},
        [IN_LPS_N] = {"the pen's switch or the mouse's first button is down", "that switch is up"},
        [IN_LPD_N] = {"the pen sees light, or the mouse's second button is down", "no light, or it is up"},
        [IN_HRESET_N] = {"an external horizontal reset begins", "the horizontal reset ends"},
        [IN_VRESET_N] = {"an external vertical reset begins", "the vertical reset ends"},
        [IN_DLCLK_N] = {"/DLCLK is held low", "/DLCLK is let go"},
        [IN_MODE] = {"the port's number"},
        [IN_CD] = {"the CPU's data"},
        [IN_C] = {"the colour bus, or the mouse"},
    };
    static const char *const OTHERS[] = {[EVENT_DLCLK] = "another chip drives /DLCLK",
                                         [EVENT_EXPECT] = "an output is checked",
                                         [EVENT_NOISE] = "VRAM holds random bytes",
                                         [EVENT_END] = "the run ends"};
    const access_t *before = session_latest_access(session);
    session_apply(session, event);
    const access_t *access = session_latest_access(session);
    const position_t at = session_position(session);

    words_t words = {0};
    if (access != before && access->write) {
        say_access(&words, session_decoder(session), &access->meaning);
    } else if (access != before) {
        words_add(&words, "read ");
        say_subject(&words, &access->meaning);
    } else if (event->kind == EVENT_SET) {
        words_add(&words, PINS[event->target][event->target < IN_MODE && event->value]);
    } else {
        words_add(&words, OTHERS[event->kind] ? OTHERS[event->kind] : "the strobe was low already");
    }
    words_add(&words, " (line ");
    words_add_decimal(&words, at.line);
    words_add(&words, ", dot ");
    words_add_decimal(&words, at.line_clock / 4);
    words_add(&words, ")");
    return words;
}

/* Without a `session`, the lines get no comments. */
static void write_trace(const stimulus_t *stimulus, FILE *file, const char *comment, session_t *session)
{
    bool ports_only = true;
    for (size_t i = 0; i < stimulus->count; i++)
        ports_only &= stimulus->events[i].kind == EVENT_WRITE || stimulus->events[i].kind == EVENT_READ;
    trace_writer_t writer = trace_write_start(file, comment, stimulus->chip, stimulus->ram, ports_only);
    const event_t end = {.clock = stimulus->clocks, .kind = EVENT_END};
    for (size_t i = 0; i <= stimulus->count; i++) {
        const event_t *event = i < stimulus->count ? &stimulus->events[i] : &end;
        const words_t words = session ? explain(session, event) : (words_t){0};
        writer.comment = session ? words.text : NULL;
        trace_write_event(&writer, event);
    }
}

void stimulus_write(const stimulus_t *stimulus, FILE *file, const char *comment)
{
    write_trace(stimulus, file, comment, NULL);
}

void stimulus_explain(const stimulus_t *stimulus, FILE *file, const char *comment)
{
    session_t *session = session_open(&(session_config_t){
        .engine = ENGINE_C, .chip = stimulus->chip, .ram = stimulus->ram, .tolerant = true});
    write_trace(stimulus, file, comment, session);
    session_close(session);
}
