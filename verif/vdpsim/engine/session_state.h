/* The inside of a session, shared by session.c, engine.c, recent.c and failure.c. */
#ifndef SESSION_STATE_H
#define SESSION_STATE_H

#include "engine/dram.h"
#include "engine/fields.h"
#include "engine/recent.h"
#include "engine/rtl.h"
#include "engine/session.h"

enum { RECENT_ACCESSES = 8 };

#define NEVER UINT64_MAX

struct session {
    session_config_t config;
    bool stopped;
    failure_t failure;

    uint64_t clock;      /* the one that runs next */
    uint64_t limit;      /* engine_run stops before this one; lowering it makes it stop sooner */
    uint64_t line_start; /* the first clock of this line */
    uint64_t line_due;   /* ENGINE_C: when to look for the next line */
    uint32_t field;
    int line;
    bool field_due, line_was_cut; /* in recovering the raster from the sync pins */

    v9938_in_t in;
    v9938_out_t out; /* on the latest clock that needed them */
    bool must_tick;  /* the C model has yet to see `in`, or `out` is wanted */
    bool needs_pins; /* on every clock, so the DRAM model is at work */

    uint64_t strobe_due, dlclk_due, refresh_due, progress_due, end_due;
    uint64_t dlclk_fell;
    uint8_t dlclk_low, dlclk_high;
    uint32_t refresh_order; /* the register bits that decide when which row is refreshed */

    event_t *expectations; /* not yet checked; a read's is moved to the clock of its answer */
    size_t expectation_count, expectation_room;
    access_t accesses[RECENT_ACCESSES];
    uint64_t access_count;
    decoder_t decoder;
    uint8_t command[REGISTERS]; /* the registers as the last command began */
    uint64_t command_clock;     /* of that strobe, or NEVER */
    observer_t *observers;
    size_t observer_count;
    bool runs_observed;

    rtl_t *rtl;
    rtl_pins_t rtl_pins; /* of the clock that runs next */
    uint32_t levels[V9938_FRAME_WIDTH + 1];
    fields_t fields;
    v9938_t model;
    uint8_t model_vram[V9938_VRAM_BYTES];
    dram_t dram;
};

/* engine.c */
void engine_open(session_t *s);
void engine_close(session_t *s);
void engine_run(session_t *s); /* at least one clock; up to s->limit, or to the end of a field */
void engine_watch_refresh(session_t *s);
uint32_t engine_clocks_held(session_t *s); /* 0 unless /WAIT would hold a strobe now; may be too few */

/* recent.c: call it as a strobe falls. */
void recent_add(session_t *s, bool write);
void recent_answer(session_t *s, uint8_t value);

/* failure.c */
void fail_mismatch(session_t *s, v9938_out_t model, v9938_out_t rtl);
void fail_dram(session_t *s);
void fail_expectation(session_t *s, position_t at, const event_t *event, uint8_t found);

#endif
