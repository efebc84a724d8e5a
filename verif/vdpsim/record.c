/* --record: writes any run down as a trace, from its start or from a snapshot. */
#include "base/seconds.h"
#include "formats/screen_file.h"
#include "formats/snapshot.h"
#include "formats/trace.h"
#include "inputs.h"
#include "output/wave.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { REST_CLOCKS = 160 }; /* by when a VRAM access has had its slot */

static const char *path;
static when_t from;
static output_t *output;
static trace_writer_t writer;
static bool waiting, ended, too_long;
static uint64_t shift; /* from the run's clocks to the trace's, modulo 2^64 */

/* While it waits for the snapshot. */
static accesses_t accesses;
static uint64_t busy_until;

static const char *parse_trace_name(void *target, const char *text)
{
    return trace_source.accepts(text) ? parse_path(target, text) : parse_output(target, text);
}

/* A number up to 3600 is seconds, since nobody wants a snapshot in the first three lines. */
static const char *parse_moment(void *target, const char *text)
{
    const double longest = chip_seconds(SESSION_MAX_CLOCKS);
    when_t *when = target;
    char *end;
    const double seconds = strtod(text, &end);
    const bool in_range = end > text && seconds >= 0 && seconds <= longest;
    if (!in_range || (*end && strcmp(end, "s") != 0))
        return parse_when(when, text) ? "seconds such as 5.5, FIELD:LINE or a clock" : NULL;
    *when = (when_t){.kind = WHEN_CLOCK, .clock = chip_clocks(seconds)};
    return NULL;
}

const option_t record_options[] = {
    {"record", "OUT.vdp", "write the run as a trace that replays it", parse_trace_name, &path},
    {"record-from", "WHEN", "begin it with a snapshot, at these seconds or at FIELD:LINE", parse_moment,
     &from},
    {0},
};

/* `play` can go on for longer than a trace may last. */
static void write_event(const event_t *event)
{
    if (ended)
        return;
    event_t shifted = *event;
    shifted.clock += shift;
    too_long = shifted.clock > SESSION_MAX_CLOCKS;
    ended = too_long || event->kind == EVENT_END;
    trace_write_event(&writer,
                      too_long ? &(event_t){.kind = EVENT_END, .clock = SESSION_MAX_CLOCKS} : &shifted);
}

static bool has_come(position_t now)
{
    if (from.kind == WHEN_CLOCK)
        return now.clock >= from.clock;
    return now.field > from.field || (now.field == from.field && (uint64_t)now.line >= from.line);
}

/* The ports cannot bring a chip into the middle of a command, an access or a pair of bytes. */
static bool is_at_rest(const v9938_probe_t *probe)
{
    return !probe->command && probe->clocks >= busy_until && probe->clocks >= accesses.latest.arrival &&
           !accesses.pins.low && !accesses.decoder.second_byte && !accesses.decoder.second_colour;
}

static void try_snapshot(void *context)
{
    session_t *session = context;
    const position_t now = session_position(session);
    if (!waiting || !has_come(now))
        return;
    const v9938_probe_t probe = v9938_probe(session_model(session));
    if (!is_at_rest(&probe))
        return;
    const uint64_t moment = snapshot_write(session, trace_write_event, &writer);
    if (!moment) {
        busy_until = probe.clocks + v9938_clocks_to_field_end(session_model(session));
        return;
    }
    waiting = false;
    shift = moment - probe.clocks;
    fprintf(output_stream(output),
            "# The snapshot ends. Clock %" PRIu64 " is clock %" PRIu64 " of the run.\n", moment,
            probe.clocks);
    note("%s: begins with a snapshot at %.3f s (field %" PRIu32 ", line %d)", path,
         chip_seconds(probe.clocks), now.field, now.line);
}

static void on_event(void *session, const event_t *event)
{
    try_snapshot(session);
    if (!waiting) {
        write_event(event);
    } else if (accesses_follow(&accesses, session, event, 0)) {
        const cpu_access_t *access = &accesses.latest;
        const uint64_t served = access->arrival + REST_CLOCKS;
        if ((access->port == 0 || access->meaning.kind == MEANS_READ_ADDRESS) && served > busy_until)
            busy_until = served;
    }
}

static bool start(session_t *session)
{
    waiting = from.kind != WHEN_UNSET;
    if (!path)
        return !waiting || refuse("--record-from needs --record");
    if (waiting && !session_model(session))
        return refuse("--record-from needs the C model: use --engine c or --engine both");
    output = output_open(path);
    if (!output)
        return false;
    const session_config_t *config = session_config(session);
    const bool ports_only = machine_of(session) || is_screen_file(config->name);
    writer = trace_write_start(output_stream(output), config->name, config->chip, config->ram, ports_only);
    accesses.decoder.chip = config->chip;
    session_observe(
        session,
        &(observer_t){.context = session, .on_event = on_event, .on_line = waiting ? try_snapshot : NULL});
    return true;
}

static bool give_up(const session_t *session)
{
    output_discard(output);
    if (has_come(session_position(session)))
        return refuse("%s: not written: from --record-from on, the chip was never at rest for a snapshot",
                      path);
    if (!session_failure(session) && !run_interrupted)
        return refuse("%s: not written: the run ends before --record-from", path);
    note("%s: not written: the run stopped before --record-from", path);
    return true;
}

static bool finish(session_t *session)
{
    if (waiting)
        return give_up(session);
    if (output)
        write_event(&(event_t){.kind = EVENT_END, .clock = session_clock(session)});
    if (too_long)
        note("%s: a trace may last an hour, so it holds only the first hour of the run", path);
    return output_commit(output);
}

const watcher_t record_watcher = {start, finish};
