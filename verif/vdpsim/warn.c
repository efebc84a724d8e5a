/* --warn: lists the faults that msx/faults.h finds. */
#include "inputs.h"
#include "msx/faults.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { DOT_CLOCKS = 4, LISTED_PER_ADDRESS = 10 };

typedef enum { QUIET, WARN, FAIL } level_t;

static level_t level;
static uint64_t totals[FAULTS];
static uint32_t (*at_address)[FIRST_DOUBT]; /* of the Z80; NULL without one */

static const char *parse_level(void *target, const char *text)
{
    *(level_t *)target = text ? FAIL : WARN;
    return !text || strcmp(text, "error") == 0 ? NULL : "\"error\" or nothing";
}

const option_t warn_options[] = {
    {"warn", "[=error]", "list what would go wrong on a real machine; or fail at the first", parse_level,
     &level},
    {0},
};

static void print(const session_t *session, const char *severity, const fault_t *fault)
{
    const char *name = session_config(session)->name;
    char *place = at_address ? format_string("%s: Z80 address %04" PRIX32 "h", name, fault->place)
                             : format_string("%s:%" PRIu32, name, fault->place);
    note("%s: %s: %s (field %" PRIu32 ", line %d, dot %d)", place, severity, FAULT_TEXT[fault->kind],
         fault->position.field, fault->position.line, fault->position.line_clock / DOT_CLOCKS);
    free(place);
}

static void report(void *context, const fault_t *found)
{
    const fault_kind_t fault = found->kind;
    session_t *session = context;
    const bool is_first = !totals[fault];
    totals[fault]++;
    if (fault >= FIRST_DOUBT) {
        if (is_first)
            print(session, "note", found);
        return;
    }
    if (at_address && ++at_address[found->place][fault] > LISTED_PER_ADDRESS)
        return;
    print(session, level == FAIL ? "error" : "warning", found);
    if (level == FAIL && !session_failure(session))
        session_fail(session, "%s", FAULT_TEXT[fault]);
}

static bool start(session_t *session)
{
    if (level == QUIET)
        return true;
    if (!session_model(session))
        return refuse("--warn needs the C model: use --engine c or --engine both");
    if (machine_of(session))
        at_address = allocate(ADDRESSES * sizeof *at_address);
    faults_listen(session, (listener_t){.context = session, .on_fault = report});
    return true;
}

static void print_totals(void)
{
    for (unsigned address = 0; at_address && address < ADDRESSES; address++)
        for (fault_kind_t fault = 0; fault < FIRST_DOUBT; fault++)
            if (at_address[address][fault] > LISTED_PER_ADDRESS)
                note("Z80 address %04Xh: %s%s %" PRIu32 " times in all", address, FAULT_TEXT[fault],
                     fault > FAULT_OVERRUN_COMMAND ? ":" : "", at_address[address][fault]);
    uint64_t others = 0;
    for (fault_kind_t fault = FIRST_HAZARD; fault < FIRST_DOUBT; fault++)
        others += totals[fault];
    note("lost accesses: %" PRIu64 ", replaced bytes: %" PRIu64 ", overrun commands: %" PRIu64,
         totals[FAULT_LOST_ACCESS] + totals[FAULT_LOST_TO_WAIT], totals[FAULT_SPOILT_WRITE],
         totals[FAULT_OVERRUN_COMMAND]);
    if (others)
        note("harmful register writes: %" PRIu64, others);
}

static bool finish(session_t *session)
{
    (void)session;
    if (level != QUIET) {
        print_totals();
        free(at_address);
    }
    return true;
}

const watcher_t warn_watcher = {start, finish};
