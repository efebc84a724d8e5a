/* The session behind the rig. */
#include "rig/rig.h"

static session_t *session;
static v9938_chip_t chosen_chip;

void choose_chip(v9938_chip_t chip)
{
    chosen_chip = chip;
}

bool is_v9958(void)
{
    return chosen_chip == V9938_CHIP_V9958;
}

void power_on_with(unsigned ram, engine_t engine)
{
    session_close(session);
    session = session_open(&(session_config_t){
        .engine = engine, .chip = chosen_chip, .ram = ram, .name = "test", .open_rtl = analyser_open_rtl});
    if (engine != ENGINE_C)
        analyser_attach(session);
    forget_settings();
}

void power_on(void)
{
    power_on_with(V9938_RAM_128K, ENGINE_BOTH);
}

clock_number_t now(void)
{
    return (clock_number_t)session_clock(session);
}

void run_to(clock_number_t clock)
{
    if (clock < now())
        rig_fail(format_string("the test is %lld clocks late", (long long)(now() - clock)));
    if (!session_run_until(session, (uint64_t)clock))
        rig_fail(session_failure(session)->report);
}

void run_for(clock_number_t clocks)
{
    run_to(now() + clocks);
}

void set_pin(input_pin_t pin, unsigned level)
{
    session_set_pin(session, pin, (uint8_t)level);
}

void pulse_low(input_pin_t pin, int clocks)
{
    set_pin(pin, 0);
    run_for(clocks);
    set_pin(pin, 1);
}

static void begin_strobe(event_kind_t kind, unsigned port, unsigned value, unsigned width)
{
    session_apply(session, &(event_t){.clock = session_clock(session),
                                      .kind = kind,
                                      .target = (uint8_t)port,
                                      .value = (uint8_t)value,
                                      .width = (uint8_t)width});
}

void begin_write(unsigned port, unsigned value, unsigned width)
{
    begin_strobe(EVENT_WRITE, port, value, width);
}

unsigned begin_read(unsigned port, unsigned width)
{
    if (width == V9938_STROBE_CLOCKS)
        return session_read(session, port);
    begin_strobe(EVENT_READ, port, 0, width);
    return level_at(OUT_CD, now() + 1);
}

const v9938_t *model(void)
{
    return session_model(session);
}

const uint8_t *cells(void)
{
    return session_memory(session);
}

void set_cell(unsigned cell, unsigned value)
{
    session_memory(session)[cell] = model()->vram[cell] = (uint8_t)value;
}
