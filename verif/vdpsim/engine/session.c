/* Turns events into levels on the input pins, and checks expectations. engine.c runs the clocks. */
#include "engine/session_state.h"
#include "engine/tracer.h"

#include <stdlib.h>

enum {
    PROGRESS_CLOCKS = 1 << 18,
    LONGEST_FIELD = 1024 * V9938_LINE_CLOCKS, /* a chip whose /DLCLK is held never ends its field */
    STROBES = V9938_IN_CSR | V9938_IN_CSW
};

static uint64_t earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

session_t *session_open(const session_config_t *config)
{
    session_t *s = allocate(sizeof *s);
    s->config = *config;
    s->config.ram = ram_with_size(config->ram);
    s->strobe_due = s->dlclk_due = s->end_due = s->command_clock = NEVER;
    s->decoder.chip = config->chip;
    s->refresh_due = DRAM_REFRESH_CLOCKS;
    s->progress_due = PROGRESS_CLOCKS;
    engine_open(s);
    if (config->tracer)
        config->tracer->watch(config->tracer, s);
    return s;
}

void session_close(session_t *s)
{
    if (!s)
        return;
    engine_close(s);
    free(s->failure.report);
    free(s->expectations);
    free(s->observers);
    free(s);
}

void session_observe(session_t *s, const observer_t *observer)
{
    s->observers = reallocate(s->observers, (s->observer_count + 1) * sizeof *observer);
    s->observers[s->observer_count++] = *observer;
    s->needs_pins |= observer->on_dram_cycle != NULL;
    s->runs_observed |= observer->on_run != NULL;
}

void session_stop(session_t *s)
{
    s->stopped = true;
    s->limit = 0;
}

void session_end_at(session_t *s, uint64_t clock)
{
    s->end_due = clock;
}

/* --- Inputs --- */

static void set_input(session_t *s, input_pin_t pin, uint8_t level)
{
    if (pin == IN_RESET_N || pin == IN_DLCLK_N)
        engine_watch_refresh(s);
    uint8_t was_low = s->in.low;
    pin_set(&s->in, pin, level);
    s->must_tick = true;

    unsigned fell = s->in.low & ~was_low;
    if (fell & V9938_IN_DLCLK)
        s->dlclk_fell = s->clock;
    if (fell & V9938_IN_RESET)
        decode_reset(&s->decoder);
    if (fell & STROBES)
        recent_add(s, pin == IN_CSW_N);
}

static void toggle_dlclk(session_t *s, bool level)
{
    set_input(s, IN_DLCLK_N, level);
    s->dlclk_due = s->clock + (level ? s->dlclk_high : s->dlclk_low);
}

static void run_timers(session_t *s)
{
    if (s->clock >= s->strobe_due) {
        s->strobe_due = NEVER;
        s->in.low &= (uint8_t)~STROBES;
        s->must_tick = true;
    }
    if (s->clock >= s->dlclk_due)
        toggle_dlclk(s, s->in.low & V9938_IN_DLCLK);
    if (s->clock >= s->refresh_due) {
        engine_watch_refresh(s);
        s->refresh_due = s->needs_pins ? dram_check_refresh(&s->dram, s->clock) : NEVER;
        if (*s->dram.fault)
            fail_dram(s);
    }
    if (s->clock >= s->end_due)
        session_stop(s);
    if (s->clock >= s->progress_due) {
        s->progress_due += PROGRESS_CLOCKS;
        for (size_t i = 0; i < s->observer_count; i++)
            if (s->observers[i].on_progress)
                s->observers[i].on_progress(s->observers[i].context);
    }
}

/* --- Expectations --- */

static void expect(session_t *s, event_t event, uint64_t clock)
{
    if (s->expectation_count == s->expectation_room) {
        s->expectation_room = 2 * s->expectation_room + 4;
        s->expectations = reallocate(s->expectations, s->expectation_room * sizeof event);
    }
    event.clock = clock;
    s->expectations[s->expectation_count++] = event;
}

static void check(session_t *s, position_t at, const event_t *event)
{
    uint8_t found = pin_get(&s->out, event->kind == EVENT_READ ? OUT_CD : event->target);
    if (event->kind == EVENT_READ)
        recent_answer(s, found);
    if ((found ^ event->value) & event->mask)
        fail_expectation(s, at, event, found);
}

static void run_one_clock_and_check(session_t *s)
{
    position_t at = session_position(s);
    s->limit = s->clock + 1;
    s->must_tick = true;
    engine_run(s);

    size_t kept = 0;
    for (size_t i = 0; i < s->expectation_count; i++) {
        if (s->expectations[i].clock == at.clock)
            check(s, at, &s->expectations[i]);
        else
            s->expectations[kept++] = s->expectations[i];
    }
    s->expectation_count = kept;
}

/* --- Driving --- */

static void run_towards(session_t *s, uint64_t clock)
{
    for (size_t i = 0; s->runs_observed && i < s->observer_count; i++)
        if (s->observers[i].on_run)
            s->observers[i].on_run(s->observers[i].context, s->in);
    if (s->expectation_count) {
        run_one_clock_and_check(s);
    } else {
        uint64_t input_due = earlier(s->strobe_due, s->dlclk_due);
        uint64_t chore_due = earlier(earlier(s->refresh_due, s->progress_due), s->end_due);
        s->limit = earlier(earlier(input_due, chore_due), clock);
        engine_run(s);
    }
    if (!s->stopped)
        run_timers(s);
}

bool session_run_until(session_t *s, uint64_t clock)
{
    while (!s->stopped && s->clock < clock)
        run_towards(s, clock);
    return !s->stopped;
}

bool session_run_field(session_t *s)
{
    uint32_t field = s->field;
    uint64_t give_up = s->clock + LONGEST_FIELD;
    while (!s->stopped && s->field == field && s->clock < give_up)
        run_towards(s, give_up);
    return !s->stopped;
}

static void begin_strobe(session_t *s, const event_t *event, input_pin_t strobe)
{
    s->in.mode = event->target;
    s->strobe_due = s->clock + event->width;
    set_input(s, strobe, 0);
}

/* The trace format defines this sequence. */
static void fill_with_noise(session_t *s, uint32_t seed)
{
    for (size_t i = 0; i < V9938_VRAM_BYTES; i++) {
        seed = seed * 1664525 + 1013904223;
        s->model_vram[i] = s->dram.cells[i] = (uint8_t)(seed >> 24);
    }
}

/* An expectation on the last clocks is not dropped: the clocks that it needs are run. */
static void end(session_t *s)
{
    while (!s->stopped && s->expectation_count)
        run_towards(s, NEVER);
    session_stop(s);
}

static void announce(const session_t *s, const event_t *event)
{
    for (size_t i = 0; i < s->observer_count; i++)
        if (s->observers[i].on_event)
            s->observers[i].on_event(s->observers[i].context, event);
}

bool session_apply(session_t *s, const event_t *event)
{
    if (!session_run_until(s, event->clock))
        return false;
    announce(s, event);
    switch ((event_kind_t)event->kind) {
    case EVENT_WRITE:
        s->in.cd = event->value;
        begin_strobe(s, event, IN_CSW_N);
        break;
    case EVENT_READ:
        begin_strobe(s, event, IN_CSR_N);
        expect(s, *event, s->clock + 1);
        break;
    case EVENT_SET:
        if (event->target == IN_DLCLK_N)
            s->dlclk_due = NEVER;
        set_input(s, event->target, event->value);
        break;
    case EVENT_DLCLK:
        s->dlclk_low = event->width;
        s->dlclk_high = event->value;
        toggle_dlclk(s, false);
        break;
    case EVENT_EXPECT:
        expect(s, *event, s->clock);
        break;
    case EVENT_NOISE:
        fill_with_noise(s, event->value);
        break;
    case EVENT_END:
        if (s->end_due == NEVER)
            end(s);
        break;
    }
    return !s->stopped;
}

static void apply_now(session_t *s, event_kind_t kind, unsigned target, uint8_t value)
{
    uint8_t width = kind == EVENT_SET ? 0 : V9938_STROBE_CLOCKS;
    session_apply(s, &(event_t){s->clock, 0, kind, (uint8_t)target, value, 0, width});
}

/* Lowers the strobe early, as events of their own, so that a trace can replay the wait. */
static void obey_wait(session_t *s, input_pin_t strobe, unsigned port, uint8_t value)
{
    uint32_t held = engine_clocks_held(s);
    if (!held)
        return;
    session_set_pin(s, IN_MODE, (uint8_t)port);
    if (strobe == IN_CSW_N)
        session_set_pin(s, IN_CD, value);
    session_set_pin(s, strobe, 0);
    uint64_t give_up = s->clock + SESSION_LONGEST_WAIT;
    while (held && session_run_until(s, earlier(s->clock + held, give_up)) && s->clock < give_up)
        held = engine_clocks_held(s);
}

/* Where no pin matters, the C model makes the strobe by itself, which is far faster than its edges. */
static bool can_skip_edges(const session_t *s)
{
    if (s->needs_pins || s->runs_observed || s->stopped || s->must_tick || s->in.low || s->expectation_count)
        return false;
    const access_t *last = session_latest_access(s);
    return s->dlclk_due == NEVER && (!last || s->clock >= last->at.clock + V9938_ACCESS_CLOCKS);
}

static void access_without_edges(session_t *s, event_kind_t kind, unsigned port, uint8_t value)
{
    announce(s, &(event_t){s->clock, 0, kind, (uint8_t)port, value, 0, V9938_STROBE_CLOCKS});
    s->in.mode = (uint8_t)port;
    s->in.cd = kind == EVENT_WRITE ? value : s->in.cd;
    recent_add(s, kind == EVENT_WRITE);
    if (kind == EVENT_WRITE)
        v9938_write(&s->model, port, value);
    else
        recent_answer(s, s->out.cd = v9938_read(&s->model, port));
}

static void access_port(session_t *s, event_kind_t kind, unsigned port, uint8_t value)
{
    obey_wait(s, kind == EVENT_WRITE ? IN_CSW_N : IN_CSR_N, port, value);
    (can_skip_edges(s) ? access_without_edges : apply_now)(s, kind, port & 3, value);
}

void session_write(session_t *s, unsigned port, uint8_t value)
{
    access_port(s, EVENT_WRITE, port, value);
}

uint8_t session_read(session_t *s, unsigned port)
{
    access_port(s, EVENT_READ, port, 0);
    session_run_until(s, s->clock + 2);
    return s->out.cd;
}

void session_set_pin(session_t *s, input_pin_t pin, uint8_t level)
{
    apply_now(s, EVENT_SET, pin, level & input_pins[pin].mask);
}

/* --- Looking --- */

uint64_t session_clock(const session_t *s)
{
    return s->clock;
}

position_t session_position(const session_t *s)
{
    return (position_t){s->clock, s->field, s->line, (int)earlier(s->clock - s->line_start, INT32_MAX)};
}

bool session_stopped(const session_t *s)
{
    return s->stopped;
}

const session_config_t *session_config(const session_t *s)
{
    return &s->config;
}

bool session_interrupt(const session_t *s)
{
    return s->config.engine == ENGINE_C ? v9938_interrupt(&s->model) : !(s->rtl_pins.high & V9938_OUT_INT_N);
}

uint32_t session_clocks_to_interrupt(const session_t *s)
{
    if (s->needs_pins || s->must_tick)
        return 1;
    uint64_t to_change = earlier(s->strobe_due, s->dlclk_due) - s->clock;
    return (uint32_t)earlier(v9938_clocks_to_interrupt(&s->model), to_change);
}

v9938_t *session_model(session_t *s)
{
    return s->config.engine == ENGINE_RTL ? NULL : &s->model;
}

uint8_t *session_memory(session_t *s)
{
    return s->config.engine == ENGINE_C ? s->model_vram : s->dram.cells;
}

uint8_t session_answer(const session_t *s)
{
    return s->out.cd;
}

image_t session_picture(const session_t *s)
{
    return fields_picture(&s->fields);
}

image_t session_raster(const session_t *s)
{
    return fields_raster(&s->fields);
}

const failure_t *session_failure(const session_t *s)
{
    return s->failure.kind == FAILURE_NONE ? NULL : &s->failure;
}
