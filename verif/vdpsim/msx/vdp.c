#include "msx/vdp.h"

enum { READABLE_PORTS = 2, ANSWER_CLOCKS = 2 /* that session_read runs */ };

static uint8_t in(void *session, unsigned port, uint64_t *clock)
{
    if (port >= READABLE_PORTS)
        return 0xff;
    session_run_until(session, *clock);
    const uint64_t due = session_clock(session) + ANSWER_CLOCKS;
    const uint8_t value = session_read(session, port);
    if (session_clock(session) > due)
        *clock += session_clock(session) - due;
    return value;
}

static void out(void *session, unsigned port, uint8_t value, uint64_t *clock)
{
    session_run_until(session, *clock);
    const uint64_t due = session_clock(session);
    session_write(session, port, value);
    *clock += session_clock(session) - due;
}

static bool run_until(void *session, uint64_t clock)
{
    return session_run_until(session, clock);
}

static bool interrupt(void *session, uint64_t clock, uint64_t *steady_until)
{
    session_run_until(session, clock);
    *steady_until = clock + session_clocks_to_interrupt(session);
    return session_interrupt(session);
}

device_t vdp_device(session_t *session)
{
    return (device_t){.context = session,
                      .first_port = VDP_FIRST_PORT,
                      .ports = VDP_PORTS,
                      .in = in,
                      .out = out,
                      .run_until = run_until,
                      .interrupt = interrupt};
}
