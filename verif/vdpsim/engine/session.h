/* A session is one chip from power-on: the C model, the RTL with its DRAM, or both in lock-step.
 * A source of stimulus drives it:
 *
 *     session_run_until(session, 1000);
 *     session_write(session, 1, 0x04);
 *     session_run_until(session, 1180);
 *     uint8_t status = session_read(session, 1);
 *
 * Once a session has stopped, because it failed or was told to, every call returns at once. */
#ifndef SESSION_H
#define SESSION_H

#include "base/image.h"
#include "base/report.h"
#include "engine/event.h"
#include "engine/pins.h"
#include "engine/ram.h"

typedef struct session session_t;
typedef struct tracer tracer_t;
typedef struct rtl rtl_t;

/* No stimulus may last longer than an hour of the chip's time. */
#define SESSION_MAX_CLOCKS (3600 * (uint64_t)V9938_CLOCK_HZ)

/* Only a stopped /DLCLK holds a strobe this long. The access is then lost. */
enum { SESSION_LONGEST_WAIT = 64 * V9938_LINE_CLOCKS };

typedef enum { ENGINE_BOTH, ENGINE_C, ENGINE_RTL } engine_t;

/* All zeros is a V9938 with 128 KB, in lock-step. */
typedef struct {
    engine_t engine;
    v9938_chip_t chip;
    bool chip_chosen; /* by the user, so that an INPUT may not name another */
    unsigned ram;     /* as for v9938_init; no size means 128 KB */
    uint32_t seed;    /* of what the RTL's registers hold before the reset */
    bool pictures;    /* keep the last fields, for session_picture and session_raster */
    const char *name; /* of the stimulus, for reports */
    uint64_t clocks;  /* about how long the stimulus lasts; 0 if that is not known */
    void *host;       /* the computer that makes the stimulus, if any; for observers alone */
    FILE *dram_log;
    tracer_t *tracer;
    bool tolerant;                                        /* run on after a failure */
    rtl_t *(*open_rtl)(v9938_chip_t chip, uint32_t seed); /* another build of the RTL than the usual one */
} session_config_t;

typedef struct position {
    uint64_t clock; /* since power-on */
    uint32_t field; /* counted from 0 */
    int line;       /* 0 is the first line of vertical sync */
    int line_clock; /* 0 is the first clock of horizontal sync; a dot is 4 clocks */
} position_t;

session_t *session_open(const session_config_t *config);
void session_close(session_t *session);

/* --- Driving. Everything takes effect with the clock that runs next. --- */

/* Runs the clocks before `clock`, or to the start of the next field. False once stopped. */
bool session_run_until(session_t *session, uint64_t clock);
bool session_run_field(session_t *session);

/* Begin a Z80's strobe, which plays out as the session runs on. Keep them V9938_ACCESS_CLOCKS apart.
 * A write runs no clock; a read runs the two that the chip needs to answer. Before that, both
 * run for as long as a V9958's /WAIT holds the strobe, up to SESSION_LONGEST_WAIT. */
void session_write(session_t *session, unsigned port, uint8_t value);
uint8_t session_read(session_t *session, unsigned port);

void session_set_pin(session_t *session, input_pin_t pin, uint8_t level);

/* Runs until the event's clock and applies it, whatever /WAIT says. False once stopped. */
bool session_apply(session_t *session, const event_t *event);

/* Stops without a failure; observers may call it too. */
void session_stop(session_t *session);

/* Makes the session stop before `clock`, in place of any EVENT_END. */
void session_end_at(session_t *session, uint64_t clock);

/* Stops with a failure at the present clock. The report adds the place and the last accesses. */
void session_fail(session_t *session, const char *format, ...) PRINTF_LIKE(2, 3);

/* --- Looking --- */

uint64_t session_clock(const session_t *session);
position_t session_position(const session_t *session);
bool session_stopped(const session_t *session);

/* Its configuration, with the RAM's size filled in. */
const session_config_t *session_config(const session_t *session);

/* True while /INT is low; and for how many clocks it will stay as it is without a further access.
 * That is at least 1, and more only where long runs are much faster than short ones. */
bool session_interrupt(const session_t *session);
uint32_t session_clocks_to_interrupt(const session_t *session);

/* The C model, for v9938_probe and the peeks. NULL with ENGINE_RTL. */
v9938_t *session_model(session_t *session);

/* The memory that the results come from, laid out as v9938_init's: the DRAM model's, or with
 * ENGINE_C the C model's. */
uint8_t *session_memory(session_t *session);

/* The byte that the chip has last given to the CPU. */
uint8_t session_answer(const session_t *session);

/* New pictures of the last whole field, as --png and --raster write them. */
image_t session_picture(const session_t *session);
image_t session_raster(const session_t *session);

typedef enum {
    FAILURE_NONE,
    FAILURE_MISMATCH,
    FAILURE_DRAM,
    FAILURE_EXPECTATION,
    FAILURE_OTHER
} failure_kind_t;

typedef struct {
    failure_kind_t kind;
    uint64_t clock;
    uint32_t pins; /* those at fault, as bits by output_pin_t */
    char *report;  /* several lines, of which the first is a summary */
} failure_t;

/* NULL if there has been none. */
const failure_t *session_failure(const session_t *session);

/* --- Observing --- */

/* Any function may be NULL. */
typedef struct {
    void *context;
    event_sink_t *on_event;             /* as it is applied; replayed, the events give the same run */
    void (*on_line)(void *context);     /* a line begins; a short one may be announced twice */
    void (*on_field)(void *context);    /* a field has ended */
    void (*on_progress)(void *context); /* every 2^18 clocks, whatever the chip does */
    void (*on_run)(void *context, v9938_in_t in); /* before some clocks of one field, with these inputs */
    void (*on_dram_cycle)(void *context, position_t ras, v9938_owner_t owner); /* slows ENGINE_C */
} observer_t;

/* Call it before the first clock. `observer` is copied. */
void session_observe(session_t *session, const observer_t *observer);

#endif
