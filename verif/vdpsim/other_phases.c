/* Repeats a run in the Z80's other phases, on the C model, to find the faults that phase 0 forgives. */
#include "base/jobs.h"
#include "inputs.h"

#include <string.h>
#include <unistd.h>

typedef struct {
    session_config_t config;
    tally_t *tally;
    unsigned phase;
    bool whole;
} search_t;

static void on_access(void *context, const cpu_access_t *access)
{
    const search_t *search = context;
    tally_follow(search->tally, (uint16_t)access->place);
}

static void on_fault(void *context, const fault_t *fault)
{
    const search_t *search = context;
    if (fault->kind < FIRST_DOUBT)
        tally_count(search->tally, fault, search->phase);
}

static int run_phase(void *context, size_t job, FILE *result)
{
    const search_t *all = context;
    search_t search = {.tally = tally_new(), .phase = (unsigned)job + 1};
    session_t *session = session_open(&all->config);
    faults_listen(session, (listener_t){.context = &search, .on_access = on_access, .on_fault = on_fault});
    drive_machine_in_phase(session, search.phase);
    faults_finish(session);
    for (const group_t *group = NULL; (group = tally_next(search.tally, group));)
        fwrite(group, sizeof *group, 1, result);
    _exit(fclose(result) != 0); /* exit() would let Verilator close the parent's waveform */
}

static bool merge_phase(void *context, size_t job, const job_result_t *result)
{
    (void)job;
    search_t *search = context;
    search->whole &= !result->status && !result->signal;
    group_t group;
    for (size_t at = 0; at + sizeof group <= result->result.size; at += sizeof group)
        tally_merge(search->tally, memcpy(&group, result->result.bytes + at, sizeof group));
    return true;
}

status_t tally_other_phases(const session_t *session, tally_t *tally)
{
    const session_config_t *run = session_config(session);
    search_t search = {{.engine = ENGINE_C,
                        .chip = run->chip,
                        .ram = run->ram,
                        .name = run->name,
                        .clocks = run->clocks,
                        .host = run->host},
                       tally,
                       .whole = true};
    const status_t status =
        jobs_run(&(jobs_t){.count = PHASES - 1, .context = &search, .work = run_phase, .done = merge_phase});
    if (status != STATUS_OK || search.whole)
        return status;
    refuse("%s: the run in another phase was cut short", run->name);
    return STATUS_BAD_INPUT;
}
