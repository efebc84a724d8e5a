/* Reads and writes .vdp traces (docs/trace-format.md). */
#ifndef TRACE_H
#define TRACE_H

#include "engine/event.h"
#include "engine/session.h"

typedef struct {
    FILE *file;
    FILE *copy;         /* gets the same bytes; may be NULL */
    const char *name;   /* for warnings, of which there are none without it */
    event_sink_t *sink; /* gets the events in order; may be NULL */
    void *context;
    v9938_chip_t chip; /* unless the trace names one */
    bool chip_chosen;  /* so that it may not name another */
    bool stop;         /* the sink may set it */
} trace_reading_t;

typedef struct {
    unsigned ram; /* as for v9938_init; 0 unless the trace states it */
    v9938_chip_t chip;
    uint64_t events, last_clock;
    char error[256]; /* "LINE: cause" */
} trace_info_t;

/* Reads a trace of any length. False at the first error. */
bool trace_read(const trace_reading_t *reading, trace_info_t *info);

/* Drives `session` with a trace in which trace_read has found this many events and no error, up to its
 * `end` or through the first whole field after its last event. */
void trace_play_file(FILE *file, uint64_t events, session_t *session);

/* The same two for a trace in memory. */
bool trace_parse(const char *text, size_t size, trace_info_t *info, event_sink_t *sink, void *context);
void trace_play(const char *text, size_t size, session_t *session);

/* The bits of an output pin. A V9958's trace may also name the pins that it has lost, which stay idle. */
static inline uint8_t trace_output_bits(v9938_chip_t chip, output_pin_t pin)
{
    return pin_mask_out(chip, pin) | output_pins[pin].mask;
}

typedef struct {
    FILE *file;
    uint8_t strobe; /* the width now in force */
    v9938_chip_t chip;
    const char *comment; /* for the next event's line, or NULL */
} trace_writer_t;

/* Writes the heading. `comment` is any text, or NULL. A trace that will set no pin and expect none
 * but /INT should say `ports_only`: for a V9938 with 128 KB it is then version 1. */
trace_writer_t trace_write_start(FILE *file, const char *comment, v9938_chip_t chip, unsigned ram,
                                 bool ports_only);

/* An event_sink_t for a trace_writer_t. Finish with an EVENT_END. */
void trace_write_event(void *writer, const event_t *event);

#endif
