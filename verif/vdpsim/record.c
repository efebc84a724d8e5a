/* --record: writes any run down as a trace. */
#include "formats/screen_file.h"
#include "formats/trace.h"
#include "inputs.h"

static const char *path;
static output_t *output;
static trace_writer_t writer;
static bool ended, too_long;

static const char *parse_trace_name(void *target, const char *text)
{
    return trace_source.accepts(text) ? parse_path(target, text) : parse_output(target, text);
}

const option_t record_options[] = {
    {"record", "OUT.vdp", "write the run as a trace that replays it", parse_trace_name, &path},
    {0},
};

/* `play` can go on for longer than a trace may last. */
static void write_event(void *context, const event_t *event)
{
    if (ended)
        return;
    too_long = event->clock > SESSION_MAX_CLOCKS;
    ended = too_long || event->kind == EVENT_END;
    trace_write_event(context, too_long ? &(event_t){.kind = EVENT_END, .clock = SESSION_MAX_CLOCKS} : event);
}

static bool start(session_t *session)
{
    if (!path)
        return true;
    output = output_open(path);
    if (!output)
        return false;
    const session_config_t *config = session_config(session);
    const bool ports_only = machine_of(session) || is_screen_file(config->name);
    writer = trace_write_start(output_stream(output), config->name, config->chip, config->ram, ports_only);
    session_observe(session, &(observer_t){.context = &writer, .on_event = write_event});
    return true;
}

static bool finish(session_t *session)
{
    if (output)
        write_event(&writer, &(event_t){.kind = EVENT_END, .clock = session_clock(session)});
    if (too_long)
        note("%s: a trace may last an hour, so it holds only the first hour of the run", path);
    return output_commit(output);
}

const watcher_t record_watcher = {start, finish};
