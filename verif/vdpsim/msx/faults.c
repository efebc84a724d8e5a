#include "msx/faults.h"

#include "msx/hazards.h"
#include "msx/machine.h"

#include <stdlib.h>

enum { COUNTERS = FAULT_OVERRUN_COMMAND + 1 };

const char *const FAULT_TEXT[FAULTS] = {
    [FAULT_LOST_ACCESS] = "too-fast VRAM access lost",
    [FAULT_SPOILT_WRITE] = "too-fast VRAM write replaced the byte before it",
    [FAULT_OVERRUN_COMMAND] = "command started over a running one",
    [FAULT_LOST_TO_WAIT] = "access lost, because /WAIT (R#25 bit 2, WTE) was not obeyed",
    [FAULT_ADJUST_MOVES_LEFT] =
        "R#18 moves a GRAPHIC 4 or 5 picture left between two lines, which can spoil the second",
    [FAULT_ADJUST_DURING_COMMAND] =
        "R#18 moves the picture sideways while a command runs, which can corrupt its data",
    [FAULT_R2_BIT_6] = "R#2 bit 6 garbles the picture in GRAPHIC 6 and 7",
    [FAULT_UNDEFINED_MODE] =
        "R#0 and R#1 select an undefined mode for over 4 ms, which stops the VRAM's refresh",
    [FAULT_DC] = "R#9 bit 0 (DC) is set and nothing drives /DLCLK, so an MSX goes black and hangs",
    [FAULT_VDS] = "R#25 bit 5 (VDS) takes away the clock on which the Z80 of most MSX2+ machines runs",
    [FAULT_YJK_IN_TEXT] = "R#25 bit 3 (YJK) is set in TEXT 1, which changes a real chip's picture",
    [DOUBT_R0_BIT_0] = "R#0 bit 0 should be 0; by one report it blanks the picture",
    [DOUBT_WANTS_V9958] = "only a V9958 has R#25 to R#27; if the program is for an MSX2+, add --chip v9958",
    [DOUBT_TIMING_BIT] =
        "bit 6 of R#9 and of R#15 should be 0; on a V9958 they are undocumented timing controls",
    [DOUBT_YJK_MODE] = "R#25 bit 3 (YJK) is set outside GRAPHIC 6 and 7, where its effect is not known",
    [DOUBT_WAITED] = "/WAIT held this access; real MSX2+ machines leave that pin open, and would lose it",
};

const char *const FAULT_NAME[FAULTS] = {
    [FAULT_LOST_ACCESS] = "lost-access",
    [FAULT_SPOILT_WRITE] = "spoilt-write",
    [FAULT_OVERRUN_COMMAND] = "overrun-command",
    [FAULT_LOST_TO_WAIT] = "lost-to-wait",
    [FAULT_ADJUST_MOVES_LEFT] = "adjust-moves-left",
    [FAULT_ADJUST_DURING_COMMAND] = "adjust-during-command",
    [FAULT_R2_BIT_6] = "r2-bit-6",
    [FAULT_UNDEFINED_MODE] = "undefined-mode",
    [FAULT_DC] = "dc",
    [FAULT_VDS] = "vds",
    [FAULT_YJK_IN_TEXT] = "yjk-in-text",
    [DOUBT_R0_BIT_0] = "r0-bit-0",
    [DOUBT_WANTS_V9958] = "wants-v9958",
    [DOUBT_TIMING_BIT] = "timing-bit",
    [DOUBT_YJK_MODE] = "yjk-mode",
    [DOUBT_WAITED] = "waited",
};

typedef struct faults {
    struct faults *next;
    session_t *session;
    const machine_t *machine; /* or NULL */
    listener_t *listeners;
    size_t listener_count;
    accesses_t accesses;
    hazards_t hazards;
    uint32_t counted[COUNTERS]; /* the model's counters, as far as they have been dealt with */
} faults_t;

static faults_t *watched; /* one for each session that has listeners */

static void announce(void *context, const fault_t *fault)
{
    const faults_t *faults = context;
    for (size_t i = 0; i < faults->listener_count; i++)
        if (faults->listeners[i].on_fault)
            faults->listeners[i].on_fault(faults->listeners[i].context, fault);
}

static void blame(faults_t *faults, fault_kind_t kind, const cpu_access_t *culprit)
{
    const fault_t fault = fault_of(kind, culprit);
    announce(faults, &fault);
}

static void read_counters(faults_t *faults)
{
    const v9938_probe_t probe = v9938_probe(session_model(faults->session));
    const uint32_t counters[COUNTERS] = {probe.lost_accesses, probe.spoilt_writes, probe.overrun_commands};
    const cpu_access_t *latest = &faults->accesses.latest;
    const cpu_access_t *arrived = probe.clocks > latest->arrival ? latest : &faults->accesses.before_latest;
    /* A lost write also replaces the byte that waits, which is not worth a second line. */
    if (counters[FAULT_LOST_ACCESS] != faults->counted[FAULT_LOST_ACCESS])
        faults->counted[FAULT_SPOILT_WRITE] = counters[FAULT_SPOILT_WRITE];
    for (unsigned kind = 0; kind < COUNTERS; kind++)
        for (; faults->counted[kind] != counters[kind]; faults->counted[kind]++)
            blame(faults, kind, kind == FAULT_SPOILT_WRITE ? latest : arrived);
}

static void on_event(void *context, const event_t *event)
{
    faults_t *faults = context;
    if (accesses_begin(&faults->accesses, event))
        read_counters(faults);
    hazards_event(&faults->hazards, event);
    const uint32_t place = faults->machine ? machine_io_address(faults->machine) : event->source_line;
    if (!accesses_follow(&faults->accesses, faults->session, event, place))
        return;
    const cpu_access_t *access = &faults->accesses.latest;
    for (size_t i = 0; i < faults->listener_count; i++)
        if (faults->listeners[i].on_access)
            faults->listeners[i].on_access(faults->listeners[i].context, access);
    if (access->lost)
        blame(faults, FAULT_LOST_TO_WAIT, access);
    else if (faults->machine && event->clock >= access->position.clock + V9938_STROBE_CLOCKS)
        blame(faults, DOUBT_WAITED, access);
    hazards_access(&faults->hazards, access);
}

static void on_line(void *context)
{
    faults_t *faults = context;
    hazards_line(&faults->hazards);
}

static void on_progress(void *context)
{
    faults_t *faults = context;
    if (session_clock(faults->session) > faults->accesses.latest.arrival)
        read_counters(faults);
}

static faults_t **link_to(const session_t *session)
{
    faults_t **link = &watched;
    while (*link && (*link)->session != session)
        link = &(*link)->next;
    return link;
}

static faults_t *watch(session_t *session)
{
    faults_t *faults = allocate(sizeof *faults);
    *faults = (faults_t){.session = session,
                         .machine = session_config(session)->host,
                         .hazards = {.session = session, .sink = announce, .context = faults}};
    session_observe(session, &(observer_t){.context = faults,
                                           .on_event = on_event,
                                           .on_line = on_line,
                                           .on_progress = on_progress});
    return faults;
}

void faults_listen(session_t *session, listener_t listener)
{
    faults_t **link = link_to(session);
    faults_t *faults = *link = *link ? *link : watch(session);
    faults->listeners = reallocate(faults->listeners, (faults->listener_count + 1) * sizeof listener);
    faults->listeners[faults->listener_count++] = listener;
}

void faults_finish(session_t *session)
{
    faults_t **link = link_to(session), *faults = *link;
    if (!faults)
        return;
    read_counters(faults);
    hazards_finish(&faults->hazards);
    *link = faults->next;
    free(faults->listeners);
    free(faults);
}
