/* --warn: finds what works in a lenient emulator and breaks on the chip. The C model counts these faults;
 * this file blames each on the access that caused it. */
#include "inputs.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    ARRIVAL_CLOCKS = 10, /* after the end of a strobe */
    DOT_CLOCKS = 4,
    Z80_ADDRESSES = 0x10000,
    LISTED_PER_ADDRESS = 10
};

typedef enum { QUIET, WARN, FAIL } level_t;
typedef enum { LOST_ACCESS, SPOILT_WRITE, OVERRUN_COMMAND, FAULTS } fault_t;

static const char *const FAULT_TEXT[FAULTS] = {
    [LOST_ACCESS] = "too-fast VRAM access lost",
    [SPOILT_WRITE] = "too-fast VRAM write replaced the byte before it",
    [OVERRUN_COMMAND] = "command started over a running one",
};

typedef struct {
    uint64_t arrival;
    position_t position;
    uint32_t place; /* the Z80's address, or the line of a trace */
} access_t;

static level_t level;
static access_t latest, before_latest;
static uint32_t counted[FAULTS]; /* the model's counters, as far as they have been dealt with */
static uint64_t totals[FAULTS];
static uint32_t (*at_address)[FAULTS];

static const char *parse_level(void *target, const char *text)
{
    *(level_t *)target = text ? FAIL : WARN;
    return !text || strcmp(text, "error") == 0 ? NULL : "\"error\" or nothing";
}

const option_t warn_options[] = {
    {"warn", "[=error]", "list too-fast VRAM accesses and overrun commands; or fail at the first",
     parse_level, &level},
    {0},
};

static void report(session_t *session, fault_t fault, const access_t *access, uint32_t times)
{
    totals[fault] += times;
    if (at_address && (at_address[access->place][fault] += times) > LISTED_PER_ADDRESS)
        return;
    const char *name = session_config(session)->name;
    char *place = at_address ? format_string("%s: Z80 address %04" PRIX32 "h", name, access->place)
                             : format_string("%s:%" PRIu32, name, access->place);
    note("%s: %s: %s (field %" PRIu32 ", line %d, dot %d)", place, level == FAIL ? "error" : "warning",
         FAULT_TEXT[fault], access->position.field, access->position.line,
         access->position.line_clock / DOT_CLOCKS);
    free(place);
    if (level == FAIL && !session_failure(session))
        session_fail(session, "%s", FAULT_TEXT[fault]);
}

static void look_for_faults(session_t *session)
{
    const v9938_probe_t probe = v9938_probe(session_model(session));
    const uint32_t counters[FAULTS] = {probe.lost_accesses, probe.spoilt_writes, probe.overrun_commands};
    const access_t *culprit = probe.clocks > latest.arrival ? &latest : &before_latest;
    /* A lost write also replaces the byte that waits, which is not worth a second line. */
    if (counters[LOST_ACCESS] != counted[LOST_ACCESS])
        counted[SPOILT_WRITE] = counters[SPOILT_WRITE];
    for (fault_t fault = 0; fault < FAULTS; fault++) {
        const uint32_t times = counters[fault] - counted[fault];
        counted[fault] = counters[fault];
        if (times)
            report(session, fault, fault == SPOILT_WRITE ? &latest : culprit, times);
    }
}

static void on_event(void *context, const event_t *event)
{
    session_t *session = context;
    const bool by_pin = event->kind == EVENT_SET && event->target <= IN_CSW_N && !event->value;
    if (event->kind != EVENT_WRITE && event->kind != EVENT_READ && !by_pin)
        return;
    look_for_faults(session);
    before_latest = latest;
    latest = (access_t){event->clock + event->width + ARRIVAL_CLOCKS, session_position(session),
                        at_address ? machine_io_address(machine_of(session)) : event->source_line};
}

static void on_progress(void *context)
{
    if (session_clock(context) > latest.arrival)
        look_for_faults(context);
}

static bool start(session_t *session)
{
    if (level == QUIET)
        return true;
    if (!session_model(session))
        return refuse("--warn needs the C model: use --engine c or --engine both");
    if (machine_of(session))
        at_address = allocate(Z80_ADDRESSES * sizeof *at_address);
    session_observe(session,
                    &(observer_t){.context = session, .on_event = on_event, .on_progress = on_progress});
    return true;
}

static bool finish(session_t *session)
{
    if (level == QUIET)
        return true;
    look_for_faults(session);
    for (unsigned address = 0; at_address && address < Z80_ADDRESSES; address++)
        for (fault_t fault = 0; fault < FAULTS; fault++)
            if (at_address[address][fault] > LISTED_PER_ADDRESS)
                note("Z80 address %04Xh: %s %" PRIu32 " times in all", address, FAULT_TEXT[fault],
                     at_address[address][fault]);
    note("lost accesses: %" PRIu64 ", replaced bytes: %" PRIu64 ", overrun commands: %" PRIu64,
         totals[LOST_ACCESS], totals[SPOILT_WRITE], totals[OVERRUN_COMMAND]);
    free(at_address);
    return true;
}

const watcher_t warn_watcher = {start, finish};
