/* The event callback. A unit notes an event as it happens, and it is reported once the clock is over, so that
 * the callback finds the whole chip at one moment. */
#include "shortcut.h"

static bool is_executing(const v9938_t *vdp)
{
    return vdp->command.state != IDLE;
}

/* What is so now is no news. */
void events_restart(v9938_t *vdp)
{
    vdp->events.noted = 0;
    vdp->events.interrupting = v9938_interrupt(vdp);
    vdp->events.executing = is_executing(vdp);
}

void v9938_set_event_callback(v9938_t *vdp, v9938_event_callback_t *callback, void *user)
{
    shortcut_settle(vdp);
    vdp->events.callback = callback;
    vdp->events.user = user;
    events_restart(vdp);
    shortcut_forget(vdp);
}

static void report_if(const v9938_t *vdp, bool happened, v9938_event_kind_t kind, unsigned value,
                      uint32_t address)
{
    if (happened)
        vdp->events.callback(vdp->events.user, &(v9938_event_t){vdp->time.clocks, kind, value, address});
}

/* Where the byte that waits in the port will go. A slot steps the pointer before it takes the byte. */
static uint32_t write_address(const v9938_t *vdp)
{
    const bool granted = vdp->cycle.unfinished && vdp->cycle.owner == V9938_OWNER_CPU;
    return granted && vdp->port.ready_at == NEVER ? vdp->cycle.address : v9938_peek_vram_pointer(vdp);
}

/* Needs a callback. */
void events_report(v9938_t *vdp)
{
    const unsigned noted = vdp->events.noted;
    const bool was_interrupting = vdp->events.interrupting, was_executing = vdp->events.executing;
    events_restart(vdp);
    const bool starts = noted & COMMAND_STARTED;
    report_if(vdp, noted & WRITE_SPOILT, V9938_EVENT_SPOILT_WRITE, vdp->port.buffer, write_address(vdp));
    report_if(vdp, noted & ACCESS_LOST, V9938_EVENT_LOST_ACCESS, vdp->bus.writes && vdp->bus.port == 0,
              v9938_peek_vram_pointer(vdp));
    report_if(vdp, noted & F_LOST, V9938_EVENT_LOST_FLAG, 0, 0);
    report_if(vdp, noted & FH_LOST, V9938_EVENT_LOST_FLAG, 1, 0);
    report_if(vdp, noted & COMMAND_OVERRUN, V9938_EVENT_OVERRUN_COMMAND, vdp->reg[CMD], 0);
    report_if(vdp, starts, V9938_EVENT_COMMAND_START, vdp->reg[CMD], 0);
    report_if(vdp, (was_executing || starts) && !is_executing(vdp), V9938_EVENT_COMMAND_END, vdp->reg[CMD],
              0);
    report_if(vdp, was_interrupting != vdp->events.interrupting, V9938_EVENT_INTERRUPT, !was_interrupting, 0);
}
