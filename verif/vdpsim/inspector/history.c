#include "inspector/history.h"

#include <stdlib.h>

enum { MOST_MOMENTS = 1 << 16 }; /* of a field; accesses at the chip's limit make a quarter of that */

struct history {
    session_t *session;
    field_range_t fields;
    timeline_t *timeline;
    field_record_t ring[INSPECTOR_FIELDS];
    size_t begun;
    field_record_t *open; /* or NULL */
};

size_t history_count(const history_t *h)
{
    return h->begun < INSPECTOR_FIELDS ? h->begun : INSPECTOR_FIELDS;
}

static size_t place_in_ring(const history_t *h, size_t index)
{
    return (h->begun - history_count(h) + index) % INSPECTOR_FIELDS;
}

const field_record_t *history_field(const history_t *h, size_t index)
{
    return &h->ring[place_in_ring(h, index)];
}

const session_config_t *history_config(const history_t *h)
{
    return session_config(h->session);
}

/* Returns `array`, with room for one more. */
static void *with_room(void *array, size_t count, size_t *room, size_t item_bytes)
{
    if (count < *room)
        return array;
    *room = 2 * *room + 64;
    return reallocate(array, *room * item_bytes);
}

static void close_record(history_t *h, position_t now)
{
    if (!h->open)
        return;
    const uint64_t clocks = now.clock - h->open->start.clock;
    h->open->whole = now.field != h->open->start.field && clocks <= LONGEST_RECORD;
    h->open->clocks = clocks < LONGEST_RECORD ? (uint32_t)clocks : LONGEST_RECORD;
    h->open = NULL;
}

/* A plain copy, since v9938_save would halve the speed of the run. */
static void open_record(history_t *h, position_t now)
{
    field_record_t *record = h->open = &h->ring[h->begun++ % INSPECTOR_FIELDS];
    record->start = now;
    record->chip = *session_model(h->session);
    memcpy(record->vram, v9938_vram(session_model(h->session)), sizeof record->vram);
    record->input_count = record->moment_count = 0;
}

static void on_run(void *context, v9938_in_t in)
{
    history_t *h = context;
    const position_t now = session_position(h->session);
    if (h->open && h->open->start.field != now.field)
        close_record(h, now);
    if (!h->open && now.field >= h->fields.first && now.field <= h->fields.last)
        open_record(h, now);

    field_record_t *record = h->open;
    if (!record || now.clock - record->start.clock >= LONGEST_RECORD)
        return;
    if (record->input_count && !memcmp(&record->inputs[record->input_count - 1].in, &in, sizeof in))
        return;
    record->inputs =
        with_room(record->inputs, record->input_count, &record->input_room, sizeof *record->inputs);
    record->inputs[record->input_count++] = (input_change_t){(uint32_t)(now.clock - record->start.clock), in};
}

static void on_moment(void *context, const moment_t *moment)
{
    history_t *h = context;
    for (size_t index = history_count(h); index-- > 0;) {
        field_record_t *record = &h->ring[place_in_ring(h, index)];
        if (moment->at.clock < record->start.clock)
            continue;
        if (moment->at.clock - record->start.clock < LONGEST_RECORD && record->moment_count < MOST_MOMENTS) {
            record->moments =
                with_room(record->moments, record->moment_count, &record->moment_room, sizeof *moment);
            record->moments[record->moment_count++] = *moment;
        }
        return;
    }
}

history_t *history_start(session_t *session, field_range_t fields)
{
    history_t *h = allocate(sizeof *h);
    h->session = session;
    h->fields = fields;
    h->timeline = timeline_start(session, fields, on_moment, h);
    session_observe(session, &(observer_t){.context = h, .on_run = on_run});
    return h;
}

void history_finish(history_t *h)
{
    timeline_finish(h->timeline);
    close_record(h, session_position(h->session));
}

void history_free(history_t *h)
{
    for (size_t i = 0; i < INSPECTOR_FIELDS; i++) {
        free(h->ring[i].inputs);
        free(h->ring[i].moments);
    }
    free(h);
}
