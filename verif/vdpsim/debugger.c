#include "debugger.h"

#include "inspector/inspector.h"
#include "output/events_csv.h"

#include <inttypes.h>
#include <stdlib.h>

static const field_range_t EVERY_FIELD = {0, UINT64_MAX};

static const char *events_path, *page_path, *symbols_path;
static field_range_t fields = {0, UINT64_MAX};
static bool fields_given;

static symbols_t *symbols;
static output_t *events_output, *page_output;
static events_csv_t csv;
static timeline_t *events;
static history_t *history;

static const char *parse_fields(void *target, const char *text)
{
    field_range_t *range = target;
    const char *dash = strchr(text, '-');
    char *first = format_string("%.*s", (int)(dash ? (size_t)(dash - text) : strlen(text)), text);
    *range = EVERY_FIELD;
    const bool ok = !parse_number(&range->first, first) &&
                    ((dash && !dash[1]) || !parse_number(&range->last, dash ? dash + 1 : text));
    free(first);
    fields_given = true;
    return ok && range->first <= range->last ? NULL : "a range of fields, such as 300-359, 300- or 300";
}

const option_t debugger_options[] = {
    {"events", "OUT.csv", "every access, command, interrupt and fault, decoded", parse_output, &events_path},
    {"inspect", "OUT.html", "the same on a page, over the picture, for the last 60 fields", parse_output,
     &page_path},
    {"fields", "FIRST-LAST", "the fields that those two cover", parse_fields, &fields},
    {"symbols", "FILE", "labels for the Z80's addresses, from pasmo, sjasmplus or SDCC", parse_path,
     &symbols_path},
    {0},
};

symbols_t *symbols_chosen(void)
{
    return symbols;
}

static bool options_are_sound(session_t *session)
{
    if (fields_given && !events_path && !page_path)
        return refuse("--fields needs --events or --inspect");
    if (page_path && fields_given && fields.last - fields.first >= INSPECTOR_FIELDS)
        return refuse("--inspect takes at most %d fields; try --fields %" PRIu64 "-%" PRIu64,
                      INSPECTOR_FIELDS, fields.first, fields.first + INSPECTOR_FIELDS - 1);
    if ((events_path || page_path) && !session_model(session))
        return refuse("%s needs the C model: use --engine c or --engine both",
                      events_path ? "--events" : "--inspect");
    return true;
}

static bool start(session_t *session)
{
    if (!options_are_sound(session))
        return false;
    symbols = symbols_path ? symbols_read(symbols_path) : NULL;
    if (symbols_path && !symbols)
        return false;
    events_output = events_path ? output_open(events_path) : NULL;
    page_output = page_path ? output_open(page_path) : NULL;
    if (!events_path != !events_output || !page_path != !page_output)
        return false;

    if (events_output) {
        csv = (events_csv_t){output_stream(events_output), session_config(session)->chip, symbols};
        events_csv_start(&csv);
        events = timeline_start(session, fields, events_csv_write, &csv);
    }
    if (page_output)
        history = history_start(session, fields);
    return true;
}

static bool write_page(session_t *session)
{
    history_finish(history);
    bool ok = true;
    if (history_count(history)) {
        inspector_write(output_stream(page_output), history, symbols);
        ok = output_commit(page_output);
    } else {
        output_discard(page_output);
        /* As for a waveform: a failure is the news, and not the page that it has prevented. */
        ok = session_failure(session) || run_interrupted;
        refuse("%s: not written: the run ended in field %" PRIu32 ", before any clock of field %" PRIu64,
               page_path, session_position(session).field, fields.first);
    }
    history_free(history);
    return ok;
}

static bool finish(session_t *session)
{
    timeline_finish(events);
    if (events_output && session_position(session).field < fields.first)
        note("%s is empty: the run ended in field %" PRIu32 ", before field %" PRIu64, events_path,
             session_position(session).field, fields.first);
    bool ok = output_commit(events_output);
    ok = (!history || write_page(session)) && ok;
    symbols_free(symbols);
    symbols = NULL;
    return ok;
}

const watcher_t debugger_watcher = {start, finish};
