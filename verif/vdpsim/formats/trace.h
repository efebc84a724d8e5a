/* Reads and writes .vdp traces (docs/trace-format.md). */
#ifndef TRACE_H
#define TRACE_H

#include "engine/event.h"
#include "engine/session.h"

enum { TRACE_MAX_BYTES = 256 << 20 };

typedef struct {
    unsigned ram; /* as for v9938_init; 0 unless the trace states it */
    bool has_events;
    char error[200]; /* "LINE: cause" */
} trace_info_t;

/* Gives `sink` the events in order; with NULL it only checks the text. False at the first error. */
bool trace_parse(const char *text, size_t size, trace_info_t *info, event_sink_t *sink, void *context);

/* Drives `session` with a text that parses, up to its `end` or through the first whole field after
 * its last event. */
void trace_play(const char *text, size_t size, session_t *session);

typedef struct {
    FILE *file;
    uint8_t strobe; /* the width now in force */
} trace_writer_t;

/* Writes the heading. `comment` is any text, or NULL. A trace that will set no pin and expect none
 * but /INT should say `ports_only`: with 128 KB it is then version 1. */
trace_writer_t trace_write_start(FILE *file, const char *comment, unsigned ram, bool ports_only);

/* An event_sink_t for a trace_writer_t. Finish with an EVENT_END. */
void trace_write_event(void *writer, const event_t *event);

#endif
