/* --warn: lists the faults that msx/faults.h finds. */
#include "base/seconds.h"
#include "debugger.h"
#include "engine/words.h"
#include "inputs.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DOT_CLOCKS = 4, LISTED_PER_LOOP = 10, LISTED_PER_TRACE = 20 };
static const double LONG_RUN_SECONDS = 20;

typedef enum { QUIET, WARN, FAIL } level_t;

static level_t level;
static uint64_t totals[FAULTS];
static tally_t *tally; /* the run that was asked for counts as phase 0 */

static bool in_bios[ADDRESSES]; /* the latest access from that address came from there */

static const char *parse_level(void *target, const char *text)
{
    *(level_t *)target = text ? FAIL : WARN;
    return !text || !strcasecmp(text, "error") ? NULL : "\"error\" or nothing";
}

const option_t warn_options[] = {
    {"warn", "[=error]", "list what would go wrong on a real machine; or fail at the first", parse_level,
     &level},
    {0},
};

PRINTF_LIKE(2, 3) static void say(words_t *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *piece = format_string_list(format, arguments);
    va_end(arguments);
    words_add(text, piece);
    free(piece);
}

/* --- One fault --- */

static void print(const session_t *session, const fault_t *fault, const char *ending)
{
    words_t text = {0};
    if (fault->place != NO_PLACE)
        say(&text, machine_of(session) ? ": Z80 address %04" PRIX32 "h" : ":%" PRIu32, fault->place);
    say(&text, ": %s: %s (field %" PRIu32 ", line %d, dot %d)",
        fault->kind >= FIRST_DOUBT ? "note"
        : level == FAIL            ? "error"
                                   : "warning",
        FAULT_TEXT[fault->kind], fault->position.field, fault->position.line,
        fault->position.line_clock / DOT_CLOCKS);
    if (fault->vram_address != NO_ADDRESS)
        say(&text, ", at VRAM %05" PRIX32 "h", fault->vram_address);
    const bool may_have_label = machine_of(session) && fault->place != NO_PLACE && !in_bios[fault->place];
    const char *label = may_have_label ? symbols_label(symbols_chosen(), (uint16_t)fault->place) : "";
    note("%s%s%s%s%s", session_config(session)->name, text.text, *label ? ", in " : "", label, ending);
}

/* A trace has no loops to tell apart, and only its VRAM accesses come in floods. */
static uint64_t most_listed(const session_t *session, fault_kind_t kind)
{
    return machine_of(session) ? LISTED_PER_LOOP : is_too_fast(kind) ? LISTED_PER_TRACE : UINT64_MAX;
}

static void on_access(void *session, const cpu_access_t *access)
{
    if (!machine_of(session))
        return;
    tally_follow(tally, (uint16_t)access->place);
    in_bios[access->place] = machine_io_in_bios(machine_of(session));
}

static void on_fault(void *session, const fault_t *fault)
{
    const bool is_first = !totals[fault->kind]++;
    if (fault->kind >= FIRST_DOUBT ? is_first
                                   : tally_count(tally, fault, 0) <= most_listed(session, fault->kind))
        print(session, fault, "");
    if (level == FAIL && fault->kind < FIRST_DOUBT && !session_failure(session))
        session_fail(session, "%s", FAULT_TEXT[fault->kind]);
}

static bool start(session_t *session)
{
    if (level == QUIET)
        return true;
    if (!session_model(session))
        return refuse("--warn needs the C model: use --engine c or --engine both");
    tally = tally_new();
    faults_listen(session, (listener_t){.context = session, .on_access = on_access, .on_fault = on_fault});
    return true;
}

/* --- The summary --- */

/* "phase 4", "phases 2, 3 and 5". */
static void say_phases(words_t *text, unsigned phases)
{
    const char *before = phases & (phases - 1) ? "phases " : "phase ";
    while (phases) {
        say(text, "%s%d", before, __builtin_ctz(phases));
        phases &= phases - 1;
        before = phases & (phases - 1) ? ", " : " and ";
    }
}

static void print_group(const session_t *session, const group_t *group, bool all_phases)
{
    const unsigned phases = phases_of(group), phase = (unsigned)__builtin_ctz(phases);
    const fault_kind_t kind = group->first.kind;
    const bool is_range = group->highest_place != group->lowest_place;
    words_t text = {0};
    if (!machine_of(session))
        say(&text, "lines %" PRIu32 " to %" PRIu32, group->lowest_place, group->highest_place);
    else
        say(&text, is_range ? "Z80 addresses %04Xh to %04Xh" : "Z80 address %04Xh", group->lowest_place,
            group->highest_place);
    say(&text, ": %s%s %" PRIu64 " time%s in ", FAULT_TEXT[kind], kind >= FAULT_LOST_TO_WAIT ? ":" : "",
        group->times[phase], group->times[phase] == 1 ? "" : "s");
    say(&text, all_phases ? "phase %u" : "all", phase);
    if (phases != 1U << phase) {
        say(&text, ", and also in ");
        say_phases(&text, phases & (phases - 1));
    }
    if (group->lowest_vram != NO_ADDRESS)
        say(&text, group->highest_vram != group->lowest_vram ? "; at VRAM %05Xh to %05Xh" : "; at VRAM %05Xh",
            group->lowest_vram, group->highest_vram);
    note("%s", text.text);
}

/* Shows an example of each fault that phase 0 lacks. Returns the phases that have any fault. */
static unsigned print_groups(const session_t *session, bool all_phases)
{
    unsigned faulty = 0;
    for (const group_t *group = NULL; (group = tally_next(tally, group));) {
        if (!group->times[0]) {
            words_t ending = {0};
            say(&ending, ", in phase %d", __builtin_ctz(phases_of(group)));
            print(session, &group->first, ending.text);
        }
        if (all_phases || group->times[0] > most_listed(session, group->first.kind))
            print_group(session, group, all_phases);
        faulty |= phases_of(group);
    }
    return faulty;
}

static void print_totals(const char *lead)
{
    uint64_t others = 0;
    for (fault_kind_t kind = FIRST_HAZARD; kind < FIRST_DOUBT; kind++)
        others += totals[kind];
    note("%slost accesses: %" PRIu64 ", replaced bytes: %" PRIu64 ", overrun commands: %" PRIu64
         ", stale reads: %" PRIu64 ", lost flags: %" PRIu64,
         lead, totals[FAULT_LOST_ACCESS] + totals[FAULT_LOST_TO_WAIT], totals[FAULT_SPOILT_WRITE],
         totals[FAULT_OVERRUN_COMMAND], totals[FAULT_STALE_READ],
         totals[FAULT_LOST_F] + totals[FAULT_LOST_FH]);
    if (others)
        note("%sharmful register writes: %" PRIu64, lead, others);
}

static void judge_phases(const session_t *session, unsigned faulty)
{
    if (!faulty) {
        note("no fault in any of the Z80's six phases");
        return;
    }
    words_t text = {0};
    say(&text, "faults show in ");
    say_phases(&text, faulty);
    say(&text, " of the Z80's six");
    if (!(faulty & 1))
        say(&text, ", and a real machine may start in any; --phase %d shows them", __builtin_ctz(faulty));
    if (level == FAIL)
        run_fail(format_string("%s: %s", session_config(session)->name, text.text));
    else
        note("%s", text.text);
}

static bool finish(session_t *session)
{
    if (!tally)
        return true;
    const bool wanted = machine_of(session) && other_phases_are_wanted();
    status_t status = STATUS_FAILED;
    if (wanted && !session_failure(session) && !run_interrupted) {
        if (session_clock(session) > chip_clocks(LONG_RUN_SECONDS))
            note("now trying the Z80's other five phases; --phase 0 leaves them out");
        status = tally_other_phases(session, tally);
        run_interrupted = status == STATUS_INTERRUPTED;
    }
    const bool all_phases = status == STATUS_OK;
    const unsigned faulty = print_groups(session, status != STATUS_FAILED);
    print_totals(wanted ? "in phase 0, " : "");
    if (all_phases)
        judge_phases(session, faulty);
    else if (wanted)
        note("the Z80's other five phases were not tried to the end");
    tally_free(tally);
    return status != STATUS_BAD_INPUT;
}

const watcher_t warn_watcher = {start, finish};
