/* A trace as the stimulus of a session. */
#include "formats/trace.h"
#include "run.h"

#include <stdlib.h>

typedef struct {
    char *text;
    size_t size;
} trace_t;

static void play_event(void *session, const event_t *event)
{
    session_apply(session, event);
}

void trace_play(const char *text, size_t size, session_t *session)
{
    trace_info_t info;
    trace_parse(text, size, &info, play_event, session);
    if (info.has_events)
        session_run_field(session);
    session_run_field(session);
}

/* Windows tools write UTF-16. All that means something in a trace is ASCII. */
static void narrow_utf16(trace_t *trace)
{
    const uint8_t *bytes = (const uint8_t *)trace->text;
    if (trace->size < 2 || bytes[0] + bytes[1] != 0xfe + 0xff)
        return;
    size_t low = bytes[0] == 0xfe, count = trace->size / 2 - 1;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *unit = bytes + 2 * (i + 1);
        trace->text[i] = (char)(unit[!low] ? '?' : unit[low]);
    }
    trace->size = count;
}

static bool accepts(const char *path)
{
    return path && path_ends_with(path, ".vdp");
}

static void unload(void *state)
{
    trace_t *trace = state;
    free(trace->text);
    free(trace);
}

static void *load(const char *path, session_config_t *config)
{
    trace_t *trace = allocate(sizeof *trace);
    trace->text = (char *)file_read(path, TRACE_MAX_BYTES, &trace->size);
    if (trace->text) {
        narrow_utf16(trace);
        trace_info_t info;
        if (trace_parse(trace->text, trace->size, &info, NULL, NULL)) {
            if (!info.has_events)
                note("%s has no events, so the chip just runs for a field", path);
            config->ram |= ram_size(config->ram) ? info.ram & V9938_RAM_EXPANSION : info.ram;
            return trace;
        }
        refuse("%s:%s", path, info.error);
    }
    unload(trace);
    return NULL;
}

static void drive(void *state, session_t *session)
{
    const trace_t *trace = state;
    trace_play(trace->text, trace->size, session);
}

const source_t trace_source = {"a trace of port accesses and pins (.vdp)", accepts, load, drive, unload};
