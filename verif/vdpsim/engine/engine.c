/* Runs a session's clocks: the C model alone, the RTL with its DRAM, or both in lock-step. */
#include "engine/session_state.h"
#include "engine/tracer.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

enum {
    R0_M5_M3 = 0x0a,
    R8_VR = 0x08,
    R9_DC = 0x01,
    R9_S1_S0 = 0x30,
    R25_YJK = 0x08,
    S2_EO = 0x02,
    SHORTEST_LINE = 1364,
    SHORT_LINE = 1365,
    LONGEST_DLCLK_LOW = 3, /* of a master chip, in its stall */
    HRESET_LINE = 6,
    SYNC_PINS = V9938_OUT_HSYNC_N | V9938_OUT_VSYNC_N
};

static inline v9938_out_t unpack(rtl_pins_t pins)
{
    uint64_t b = pins.bytes;
    return (v9938_out_t){pins.high,          (uint8_t)b,         (uint8_t)(b >> 8),
                         (uint8_t)(b >> 16), (uint8_t)(b >> 24), (uint8_t)(b >> 32),
                         (uint8_t)(b >> 40), (uint8_t)(b >> 48), (uint8_t)(b >> 56)};
}

/* The C model is asked wherever it runs, so that the lock-step also works on a netlist. */
static rtl_probe_t registers(const session_t *s)
{
    if (s->config.engine == ENGINE_RTL)
        return s->rtl->probe(s->rtl);
    const v9938_t *model = &s->model;
    return (rtl_probe_t){.r0 = v9938_peek_register(model, 0),
                         .r8 = v9938_peek_register(model, 8),
                         .r9 = v9938_peek_register(model, 9),
                         .r18 = v9938_peek_register(model, 18),
                         .yjk =
                             s->config.chip == V9938_CHIP_V9958 && v9938_peek_register(model, 25) & R25_YJK};
}

/* --- Lines and fields --- */

static void begin_line(session_t *s)
{
    for (size_t i = 0; i < s->observer_count; i++)
        if (s->observers[i].on_line)
            s->observers[i].on_line(s->observers[i].context);
    if (!s->config.pictures)
        return;
    rtl_probe_t now = registers(s);
    bool second = s->config.engine == ENGINE_C ? v9938_peek_status(&s->model, 2) & S2_EO
                                               : s->rtl_pins.high & V9938_OUT_FIELD;
    fields_begin_line(&s->fields, s->line, now.r9, now.r18, now.yjk, second);
}

static void aim_model_at_field(session_t *s)
{
    if (s->config.engine == ENGINE_C)
        v9938_set_frame(&s->model, s->fields.drawing.frame.pixels, V9938_FRAME_WIDTH);
}

static void begin_field(session_t *s)
{
    s->field++;
    s->line = 0;
    s->field_due = false;
    s->limit = 0;
    if (s->config.pictures) {
        fields_end_field(&s->fields);
        aim_model_at_field(s);
    }
    for (size_t i = 0; i < s->observer_count; i++)
        if (s->observers[i].on_field)
            s->observers[i].on_field(s->observers[i].context);
}

/* The C model says where its beam is. It is asked once a line. */
static void follow_model(session_t *s)
{
    v9938_probe_t probe = v9938_probe(&s->model);
    uint8_t r9 = v9938_peek_register(&s->model, 9);
    int length = r9 & R9_DC ? SHORTEST_LINE : r9 & R9_S1_S0 ? SHORT_LINE : V9938_LINE_CLOCKS;
    s->line_start = s->clock - (uint64_t)probe.clock;
    s->line_due = s->clock + (uint64_t)(probe.clock < length ? length - probe.clock : 1);
    if (probe.fields != s->field) {
        begin_field(s);
        s->field = probe.fields;
    }
    s->line = probe.line;
    begin_line(s);
}

/* The RTL's beam is found as a monitor would find it, from the falls of the sync pins. */
static void follow_sync(session_t *s, uint32_t fell)
{
    /* Vertical sync falls half a line early before a second field, and at once on an external reset. */
    s->field_due |= (fell & V9938_OUT_VSYNC_N) != 0;
    if (!(fell & V9938_OUT_HSYNC_N)) {
        if (s->in.low & V9938_IN_VRESET) {
            begin_field(s);
            begin_line(s);
        }
        return;
    }

    uint64_t length = s->clock - s->line_start;
    if (s->config.pictures)
        fields_store_line(&s->fields, s->line, s->levels,
                          length < V9938_LINE_CLOCKS ? (int)length / 2 : V9938_FRAME_WIDTH);
    s->line_start = s->clock;

    /* An external horizontal reset starts its line again. */
    s->line_was_cut = s->line == HRESET_LINE && length < SHORTEST_LINE && !s->line_was_cut;
    if (s->field_due)
        begin_field(s);
    else if (!s->line_was_cut)
        s->line++;
    begin_line(s);
}

/* --- DRAM --- */

/* Legal programs can make a row wait: by reordering the refresh, or by holding the chip up. */
void engine_watch_refresh(session_t *s)
{
    rtl_probe_t now = registers(s);
    uint32_t order = (uint32_t)((now.r0 & R0_M5_M3) << 8 | (now.r8 & R8_VR) | (now.r9 & R9_DC));
    bool dlclk_held =
        now.r9 & R9_DC && s->in.low & V9938_IN_DLCLK && s->clock - s->dlclk_fell > LONGEST_DLCLK_LOW;
    if (order != s->refresh_order || dlclk_held || s->in.low & V9938_IN_RESET)
        dram_restart_refresh(&s->dram, s->clock);
    s->refresh_order = order;
}

static void begin_dram_cycle(session_t *s)
{
    engine_watch_refresh(s);
    for (size_t i = 0; i < s->observer_count; i++) {
        if (!s->observers[i].on_dram_cycle)
            continue;
        v9938_owner_t owner =
            s->config.engine == ENGINE_RTL ? s->rtl->probe(s->rtl).owner : v9938_probe(&s->model).owner;
        s->observers[i].on_dram_cycle(s->observers[i].context, session_position(s), owner);
    }
}

/* Returns what the DRAM gives the chip as this clock ends. */
ALWAYS_INLINE uint8_t run_dram(session_t *s, rtl_pins_t pins)
{
    if ((pins.high & DRAM_CONTROL_PINS) == s->dram.controls)
        return s->dram.bus;
    if (s->dram.controls & ~pins.high & V9938_OUT_RAS_N)
        begin_dram_cycle(s);
    v9938_out_t out = unpack(pins);
    uint8_t rd = dram_edge(&s->dram, s->clock, &out);
    if (*s->dram.fault)
        fail_dram(s);
    return rd;
}

/* --- The clocks --- */

/* Without the C model, the registers are as the program has written them. */
static void begin_sample(const session_t *s, rtl_sample_t *sample)
{
    *sample = (rtl_sample_t){.in = s->in};
    if (s->config.engine == ENGINE_RTL) {
        memcpy(sample->registers, s->decoder.reg, SAMPLE_REGISTERS);
        return;
    }
    sample->model_probe = v9938_probe(&s->model);
    for (unsigned number = 0; number < SAMPLE_REGISTERS; number++)
        sample->registers[number] = v9938_peek_register(&s->model, number);
    for (unsigned number = 0; number < STATUS_REGISTERS; number++)
        sample->status[number] = v9938_peek_status(&s->model, number);
}

/* The flags are constants at each call, so that every engine gets a loop without dead weight. */
ALWAYS_INLINE void run_pins(session_t *s, bool with_model, bool with_rtl, bool with_wave)
{
    tracer_t *tracer = s->config.tracer;
    rtl_pins_t pins, model = {0};
    do {
        bool sampled = with_wave && tracer->wants(tracer, session_position(s));
        rtl_sample_t sample;
        if (sampled)
            begin_sample(s, &sample);
        if (with_model) {
            v9938_out_t out = v9938_tick(&s->model, s->in);
            model = (rtl_pins_t){pins_bytes(out), out.high};
        }
        pins = with_rtl ? s->rtl_pins : model;
        if (with_model && with_rtl && (pins.high != model.high || pins.bytes != model.bytes))
            fail_mismatch(s, unpack(model), unpack(pins));

        uint8_t rd = run_dram(s, pins);
        if (sampled) {
            sample.rd = rd;
            sample.model_pins = model;
            tracer->write(tracer, session_position(s), &sample);
        }
        uint64_t line_clock = s->clock++ - s->line_start;
        if (with_rtl) {
            /* Clock 2x overwrites clock 2x - 1, so pixel x is taken on its first clock. */
            if (line_clock < V9938_LINE_CLOCKS)
                s->levels[(line_clock + 1) / 2] = (uint32_t)(pins.bytes >> 8 * (OUT_RED - OUT_CD));
            s->rtl_pins = s->rtl->clock(s->rtl, s->in, rd);
            uint32_t fell = pins.high & ~s->rtl_pins.high & SYNC_PINS;
            if (fell)
                follow_sync(s, fell);
        }
    } while (s->clock < s->limit);
    s->out = unpack(pins);
}

static void run_model(session_t *s)
{
    if (s->limit > s->line_due)
        s->limit = s->line_due;
    if (s->needs_pins) {
        run_pins(s, true, false, s->config.tracer);
    } else {
        if (s->must_tick) {
            s->out = v9938_tick(&s->model, s->in);
            s->clock++;
        }
        if (s->clock < s->limit)
            v9938_run(&s->model, s->limit - s->clock);
        s->clock = s->limit;
    }
    if (s->clock >= s->line_due)
        follow_model(s);
}

uint32_t engine_clocks_held(session_t *s)
{
    if (s->config.chip != V9938_CHIP_V9958)
        return 0;
    if (s->config.engine == ENGINE_C)
        return v9938_clocks_to_ready(&s->model);
    v9938_in_t strobing = s->in;
    strobing.low |= V9938_IN_CSR;
    s->must_tick = true; /* which gives the RTL its true inputs back */
    return (s->rtl->settle(s->rtl, strobing).high & V9938_OUT_WAIT) != 0;
}

void engine_run(session_t *s)
{
    /* /WAIT follows the strobes within their clock. */
    if (s->must_tick && s->config.chip == V9938_CHIP_V9958 && s->config.engine != ENGINE_C)
        s->rtl_pins = s->rtl->settle(s->rtl, s->in);

    if (s->config.engine == ENGINE_C)
        run_model(s);
    else if (s->config.tracer)
        run_pins(s, s->config.engine == ENGINE_BOTH, true, true);
    else if (s->config.engine == ENGINE_BOTH)
        run_pins(s, true, true, false);
    else
        run_pins(s, false, true, false);
    s->must_tick = false;
}

void engine_open(session_t *s)
{
    const session_config_t *config = &s->config;
    s->needs_pins = config->engine != ENGINE_C || config->dram_log || config->tracer;
    s->line_due = V9938_LINE_CLOCKS;
    dram_init(&s->dram, config->ram, config->dram_log);
    v9938_init_chip(&s->model, s->model_vram, config->ram, config->chip);

    if (config->tracer)
        s->rtl = config->tracer->start(config->tracer, config);
    else if (config->engine != ENGINE_C)
        s->rtl = (config->open_rtl ? config->open_rtl : rtl_open_fast)(config->chip, config->seed);
    if (s->rtl)
        s->rtl_pins = s->rtl->first_pins;

    if (config->pictures) {
        fields_init(&s->fields, config->chip);
        aim_model_at_field(s);
        begin_line(s);
    }
}

void engine_close(session_t *s)
{
    if (s->rtl && !s->config.tracer)
        s->rtl->close(s->rtl);
    fields_free(&s->fields);
}
