#include "check/bench.h"

#include "base/jobs.h"
#include "base/seconds.h"
#include "check/exhibits.h"
#include "check/findings.h"
#include "check/hash.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_ENDLESS_LOOPS = 3, PROGRESS_SECONDS = 10 };

/* The first byte of a job's result. Its answer or the text of its refusal follows. */
enum { ANSWERED = 'a', REFUSED = 'r' };

/* --- Jobs --- */

/* A core may call exit, and the rest of the parent's tidying up is not a child's to do. */
static void leave_at_once(void)
{
    fflush(NULL);
    _exit(0);
}

static void begin_job(void)
{
    atexit(leave_at_once);
    driver_watch_for_hangs();
}

static int hand_back(FILE *result, bool sound, const void *answer, size_t size)
{
    fputc(sound ? ANSWERED : REFUSED, result);
    fwrite(sound ? answer : first_refusal(), 1, sound ? size : strlen(first_refusal()), result);
    return 0;
}

static bool take_answer(const job_result_t *job, void *answer, size_t size)
{
    const bool has_answered = job->result.size == size + 1 && *job->result.bytes == ANSWERED;
    if (has_answered)
        memcpy(answer, job->result.bytes + 1, size);
    return has_answered;
}

static bool was_interrupted(const job_result_t *job)
{
    return job->signal == SIGINT || job->signal == SIGTERM;
}

/* The start of the first line that the core has printed with `sign` in it, or NULL. */
static const char *printed_line(const job_result_t *job, const char *sign)
{
    const char *line = strstr(job->out.bytes, sign);
    while (line && line > job->out.bytes && line[-1] != '\n')
        line--;
    return line ? line + strspn(line, "- ") : NULL;
}

/* Why a job gave no answer, with Verilator's words if it has any. */
static void explain_end(const job_result_t *job, char *text, size_t room)
{
    /* After an error, an older Verilator aborts and a newer one exits. */
    const char *error = printed_line(job, "%Error");
    error = error ? error : printed_line(job, "Verilog $finish");
    const char *how = job->signal == SIGXCPU ? "hangs within one clock"
                      : job->signal          ? "crashes"
                                             : "ends itself";
    error = error ? error : job->signal && job->signal != SIGXCPU ? strsignal(job->signal) : "";
    snprintf(text, room, "the simulation of the core %s%s%.*s", how, *error ? ": " : "",
             (int)strcspn(error, "\n"), error);
    make_printable(text);
}

/* --- Calibration --- */

static int calibration_work(void *context, size_t job, FILE *result)
{
    (void)job;
    begin_job();
    return hand_back(result, calibrate(context), context, sizeof(calibration_t));
}

static bool calibration_done(void *context, size_t number, const job_result_t *job)
{
    (void)number;
    char text[300];
    const char *warning = printed_line(job, "%Warning"); /* such as that $readmemh finds no file */
    if (warning) {
        snprintf(text, sizeof text, "%.*s", (int)strcspn(warning, "\n"), warning);
        note("the core's simulation says: %s", make_printable(text));
    }
    if (take_answer(job, context, sizeof(calibration_t)) || was_interrupted(job))
        return true;
    if (*job->result.bytes == REFUSED)
        return refuse("%s", job->result.bytes + 1);
    explain_end(job, text, sizeof text);
    return refuse("smoke test: %s; hint: look for a loop of logic, a $stop or a $finish", text);
}

status_t bench_calibrate(results_t *results)
{
    const status_t status = jobs_run(&(jobs_t){
        .count = 1, .context = &results->calibration, .work = calibration_work, .done = calibration_done});
    return status == STATUS_OK && !results->calibration.lead[NTSC] ? STATUS_BAD_INPUT : status;
}

/* --- Cases and probes. Job 0 is the probes, if they are wanted. --- */

typedef struct {
    results_t *results;
    const bench_options_t *options;
    driver_t cores[STANDARDS]; /* at a trace's clock 0. Each job has a copy, and so a new instance. */
    size_t finished;
    unsigned endless_loops;
    double last_progress;
    bool has_refused;
} bench_t;

static bool has_difference(const outcome_t *outcome)
{
    for (aspect_t aspect = 0; aspect < ASPECTS; aspect++)
        if (outcome->differences[aspect].exists)
            return true;
    return false;
}

static bool ran_a_command(const recording_t *recording)
{
    for (size_t i = 0; i < recording->edge_count; i++)
        if (!recording->edges[i].is_int)
            return true;
    return false;
}

/* Who wrote a wrong byte is known only if that byte was watched, which takes a second run. */
static void find_writer(recording_t *recording)
{
    const uint32_t address = first_wrong_byte(recording);
    if (address == VRAM_BYTES || recording->has_hung)
        return;
    recording->writer =
        (writer_t){.screen = recording->step_count ? recording->steps[recording->step_count - 1].screen : 0};
    if (!ran_a_command(recording))
        return;
    driver_t core = calibrated_core(recording->calibration, recording->standard);
    recording_t *again = play_case(recording->test, recording->calibration, &core, address);
    recording->writer = again->writer;
    recording_free(again);
}

static int case_work(bench_t *bench, const case_t *test, FILE *result)
{
    const calibration_t *calibration = &bench->results->calibration;
    const char *exhibits = bench->options->exhibits;
    recording_t *recording = play_case(test, calibration, &bench->cores[standard_for(test, calibration)], 0);
    mark_with_twins(recording);
    find_writer(recording);
    outcome_t outcome;
    judge(recording, &outcome);
    const bool written = !exhibits || exhibit_differences(exhibits, recording, &outcome);
    recording_free(recording);
    return hand_back(result, written, &outcome, sizeof outcome);
}

static int work(void *context, size_t job, FILE *result)
{
    bench_t *bench = context;
    results_t *results = bench->results;
    begin_job();
    if (job >= bench->options->wants_figures)
        return case_work(bench, results->cases[job - bench->options->wants_figures].test, result);
    run_probes(&results->calibration, bench->cores, &results->figures);
    return hand_back(result, true, &results->figures, sizeof results->figures);
}

static bool has_failure(const bench_t *bench, const result_t *result)
{
    results_t alone = {0};
    find_in_case(&alone, result, bench->options->known, bench->options->strict);
    bool failed = false;
    for (size_t i = 0; i < alone.finding_count; i++)
        failed |= fails(&alone.findings[i]);
    free(alone.findings);
    return failed;
}

static void note_crash(result_t *result, const job_result_t *job)
{
    difference_t *difference = &result->outcome.differences[ASPECT_RUN];
    result->outcome.is_judged[ASPECT_RUN] = difference->exists = true;
    difference->fingerprint = (uint32_t)hash_number(HASH_START, (uint32_t)job->signal);
    snprintf(difference->symptom, sizeof difference->symptom, "%s", ASPECT_TEXT[ASPECT_RUN].title);
    explain_end(job, difference->detail, sizeof difference->detail);
}

static bool case_done(bench_t *bench, result_t *result, const job_result_t *job)
{
    const char *exhibits = bench->options->exhibits;
    if (*job->result.bytes == REFUSED) {
        bench->has_refused = true;
        return refuse("%s", job->result.bytes + 1);
    }
    if (!take_answer(job, &result->outcome, sizeof result->outcome))
        note_crash(result, job);
    result->has_run = true;
    result->seconds = job->seconds;
    bench->has_refused |=
        exhibits && has_difference(&result->outcome) && !exhibit_trace(exhibits, result->test);

    bench->finished++;
    if (wall_seconds() > bench->last_progress + PROGRESS_SECONDS) {
        bench->last_progress = wall_seconds();
        note("%zu of %zu cases", bench->finished, bench->results->case_count);
    }
    bench->endless_loops += job->signal == SIGXCPU;
    return !bench->has_refused && bench->endless_loops < MOST_ENDLESS_LOOPS &&
           !(bench->options->fail_fast && has_failure(bench, result));
}

static bool done(void *context, size_t number, const job_result_t *job)
{
    bench_t *bench = context;
    results_t *results = bench->results;
    if (was_interrupted(job))
        return false;
    if (number >= bench->options->wants_figures)
        return case_done(bench, &results->cases[number - bench->options->wants_figures], job);
    results->has_figures = true;
    if (!take_answer(job, &results->figures, sizeof results->figures)) {
        char text[300];
        explain_end(job, text, sizeof text);
        note("no timing figures: %s", text);
        for (size_t probe = 0; probe < PROBES; probe++)
            results->figures.core[probe] = results->figures.model[probe] = NO_FIGURE;
    }
    return true;
}

/* The core has come through this once already, in the calibration. What it prints is no part of the report.
 */
static void prepare_cores(bench_t *bench)
{
    const calibration_t *calibration = &bench->results->calibration;
    fflush(stdout);
    const int report = dup(STDOUT_FILENO), nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    for (standard_t standard = NTSC; standard < STANDARDS; standard++)
        if (calibration->lead[standard])
            bench->cores[standard] = calibrated_core(calibration, standard);
    fflush(stdout);
    dup2(report, STDOUT_FILENO);
    close(report);
    close(nowhere);
}

status_t bench_run(results_t *results, const bench_options_t *options)
{
    bench_t bench = {.results = results, .options = options, .last_progress = wall_seconds()};
    prepare_cores(&bench);
    const status_t status = jobs_run(&(jobs_t){.count = results->case_count + options->wants_figures,
                                               .context = &bench,
                                               .work = work,
                                               .done = done});
    for (size_t i = 0; i < results->case_count; i++)
        find_in_case(results, &results->cases[i], options->known, options->strict);
    find_in_figures(results, options->known);
    merge_causes(results);
    return bench.has_refused ? STATUS_BAD_INPUT : status;
}
