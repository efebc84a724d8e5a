#include "msx/faults.h"

#include "msx/hazards.h"
#include "msx/machine.h"

#include <stdlib.h>

enum { MOST_WAITING = 16 }; /* only two accesses can be on their way, and each has few faults */

const char *const FAULT_TEXT[FAULTS] = {
    [FAULT_LOST_ACCESS] = "too-fast VRAM access lost",
    [FAULT_SPOILT_WRITE] = "too-fast VRAM write replaced the byte before it",
    [FAULT_STALE_READ] = "too-fast VRAM read gave the byte before",
    [FAULT_OVERRUN_COMMAND] = "command started over a running one",
    [FAULT_LOST_TO_WAIT] = "access lost, because /WAIT (R#25 bit 2, WTE) was not obeyed",
    [FAULT_LOST_F] = "flag F lost: it rose during this read of S#0, which gave 0 and cleared it",
    [FAULT_LOST_FH] = "flag FH lost: it rose during this read of S#1, which gave 0 and cleared it",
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
    [DOUBT_C_BIOS_TOO_FAST] =
        "C-BIOS itself is too fast for the VRAM here and spoils a byte; the program is not to blame",
    [DOUBT_DROPPED_SPRITE] = "too many sprites on one line, so the last are not shown there",
};

const char *const FAULT_NAME[FAULTS] = {
    [FAULT_LOST_ACCESS] = "lost-access",
    [FAULT_SPOILT_WRITE] = "spoilt-write",
    [FAULT_STALE_READ] = "stale-read",
    [FAULT_OVERRUN_COMMAND] = "overrun-command",
    [FAULT_LOST_TO_WAIT] = "lost-to-wait",
    [FAULT_LOST_F] = "lost-f",
    [FAULT_LOST_FH] = "lost-fh",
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
    [DOUBT_C_BIOS_TOO_FAST] = "c-bios-too-fast",
    [DOUBT_DROPPED_SPRITE] = "dropped-sprite",
};

typedef struct faults {
    struct faults *next;
    session_t *session;
    const machine_t *machine; /* or NULL */
    listener_t *listeners;
    size_t listener_count;
    accesses_t accesses;
    hazards_t hazards;
    fault_t waiting[MOST_WAITING];
    size_t waiting_count;
    bool address_lags; /* behind the program's, since an access was lost */
} faults_t;

static faults_t *watched; /* one for each session that has listeners */

static void announce(void *context, const fault_t *fault)
{
    const faults_t *faults = context;
    /* C-BIOS has too many sprites on a line as it boots, which would hide the program's own. */
    if (fault->kind == DOUBT_DROPPED_SPRITE && faults->machine && !machine_ran_program(faults->machine))
        return;
    for (size_t i = 0; i < faults->listener_count; i++)
        if (faults->listeners[i].on_fault)
            faults->listeners[i].on_fault(faults->listeners[i].context, fault);
}

static void blame(faults_t *faults, fault_kind_t kind, const cpu_access_t *culprit)
{
    const fault_t fault = fault_of(kind, culprit);
    announce(faults, &fault);
}

/* --- The model's faults. A listener may stop the session, so they wait until the model has returned. --- */

/* An access that is lost has first spoilt a byte, or read a stale one. That is not worth a second fault. */
static bool gives_way_to_loss(const fault_t *fault)
{
    return fault->kind == FAULT_SPOILT_WRITE || fault->kind == FAULT_STALE_READ ||
           fault->kind == DOUBT_C_BIOS_TOO_FAST;
}

static bool is_blamed(const fault_t *fault, const cpu_access_t *access)
{
    return fault->position.clock == access->position.clock;
}

static bool may_yet_be_lost(const faults_t *faults, const fault_t *fault, uint64_t clock)
{
    const cpu_access_t *latest = &faults->accesses.latest;
    const cpu_access_t *culprit = is_blamed(fault, latest) ? latest : &faults->accesses.before_latest;
    return gives_way_to_loss(fault) && is_blamed(fault, culprit) && clock <= culprit->arrival &&
           clock != NOT_YET;
}

static void announce_waiting(faults_t *faults, uint64_t clock)
{
    size_t kept = 0;
    for (size_t i = 0; i < faults->waiting_count; i++) {
        if (may_yet_be_lost(faults, &faults->waiting[i], clock))
            faults->waiting[kept++] = faults->waiting[i];
        else
            announce(faults, &faults->waiting[i]);
    }
    faults->waiting_count = kept;
}

static void add_waiting(faults_t *faults, fault_kind_t kind, const cpu_access_t *culprit,
                        int32_t vram_address)
{
    fault_t *fault = faults->waiting, *const end = fault + faults->waiting_count;
    while (fault < end && !(gives_way_to_loss(fault) && is_blamed(fault, culprit)))
        fault++;
    if (fault == faults->waiting + MOST_WAITING)
        return;
    faults->waiting_count += fault == end;
    *fault = fault_of(is_too_fast(kind) && culprit->by_c_bios ? DOUBT_C_BIOS_TOO_FAST : kind, culprit);
    fault->vram_address = vram_address;
}

static void on_chip_event(void *context, const v9938_event_t *event)
{
    faults_t *faults = context;
    for (size_t i = 0; i < faults->listener_count; i++)
        if (faults->listeners[i].on_chip_event)
            faults->listeners[i].on_chip_event(faults->listeners[i].context, event);

    const cpu_access_t *latest = &faults->accesses.latest, *before = &faults->accesses.before_latest;
    const cpu_access_t *arrived = event->clock >= latest->arrival ? latest : before;
    faults->address_lags |= event->kind == V9938_EVENT_LOST_ACCESS;
    if (event->kind == V9938_EVENT_LOST_ACCESS)
        add_waiting(faults, FAULT_LOST_ACCESS, arrived, (int32_t)event->address);
    else if (event->kind == V9938_EVENT_SPOILT_WRITE)
        add_waiting(faults, FAULT_SPOILT_WRITE, latest, (int32_t)event->address);
    else if (event->kind == V9938_EVENT_OVERRUN_COMMAND)
        add_waiting(faults, FAULT_OVERRUN_COMMAND, arrived, NO_ADDRESS);
    else if (event->kind == V9938_EVENT_LOST_FLAG)
        add_waiting(faults, event->value ? FAULT_LOST_FH : FAULT_LOST_F,
                    !latest->writes && latest->port == 1 ? latest : before, NO_ADDRESS);
}

/* Whether the latest access reads VRAM before the chip has fetched the byte, and so gets another value. */
static bool is_stale_read(const faults_t *faults)
{
    enum { LONGEST_FETCH = 160, ARGUMENT = 45, MXC = 0x40 };
    const cpu_access_t *access = &faults->accesses.latest, *request = &faults->accesses.before_latest;
    const v9938_t *model = session_model(faults->session);
    const uint32_t address = access->meaning.address;
    if (access->meaning.kind != MEANS_VRAM_READ || faults->address_lags ||
        (request->meaning.kind != MEANS_VRAM_READ && request->meaning.kind != MEANS_READ_ADDRESS) ||
        session_clock(faults->session) > request->position.clock + LONGEST_FETCH ||
        access->ready > session_clock(faults->session) || v9938_peek_register(model, ARGUMENT) & MXC)
        return false;
    if (v9938_probe(model).command && v9938_peek_vram_pointer(model) != address)
        return false; /* the command may have changed it since */
    v9938_t copy = *model;
    return v9938_read(&copy, 0) != v9938_peek_vram(model, address);
}

/* --- The session --- */

static void on_event(void *context, const event_t *event)
{
    faults_t *faults = context;
    announce_waiting(faults, event->clock);
    hazards_event(&faults->hazards, event);
    const uint32_t place = faults->machine ? machine_io_address(faults->machine) : event->source_line;
    if (!accesses_follow(&faults->accesses, faults->session, event, place))
        return;
    cpu_access_t *access = &faults->accesses.latest;
    access->by_c_bios = faults->machine && machine_io_in_c_bios(faults->machine);
    for (size_t i = 0; i < faults->listener_count; i++)
        if (faults->listeners[i].on_access)
            faults->listeners[i].on_access(faults->listeners[i].context, access);
    if (access->meaning.kind == MEANS_READ_ADDRESS || access->meaning.kind == MEANS_WRITE_ADDRESS)
        faults->address_lags = false;
    if (is_stale_read(faults))
        add_waiting(faults, FAULT_STALE_READ, access, (int32_t)access->meaning.address);
    if (access->lost)
        blame(faults, FAULT_LOST_TO_WAIT, access);
    else if (faults->machine && event->clock >= access->position.clock + V9938_STROBE_CLOCKS)
        blame(faults, DOUBT_WAITED, access);
    hazards_access(&faults->hazards, access);
}

static void on_line(void *context)
{
    faults_t *faults = context;
    announce_waiting(faults, session_clock(faults->session));
    hazards_line(&faults->hazards);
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
    session_observe(session, &(observer_t){.context = faults, .on_event = on_event, .on_line = on_line});
    v9938_set_event_callback(session_model(session), on_chip_event, faults);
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
    v9938_set_event_callback(session_model(session), NULL, NULL);
    announce_waiting(faults, NOT_YET);
    hazards_finish(&faults->hazards);
    *link = faults->next;
    free(faults->listeners);
    free(faults);
}
