/* Spreads work over machines (--shard) and over the cores of one (--jobs). */
#ifndef JOBS_H
#define JOBS_H

#include "base/options.h"

#include <stdint.h>
#include <stdio.h>

extern const option_t shard_options[], job_options[];

/* --shard I/N takes the items I - 1, I - 1 + N, I - 1 + 2 N and so on. Without it, every item is taken. */
bool shard_takes(uint64_t item);

/* "2/8", or NULL without --shard. */
const char *shard_name(void);

typedef struct {
    char *bytes; /* a zero follows them */
    size_t size;
} captured_t;

/* It lasts only for the call of `done`. */
typedef struct {
    int status; /* that `work` returned, or that it gave to exit(); 0 after a signal */
    int signal; /* that ended it, or 0; SIGXCPU if it ran out of time */
    double seconds;
    captured_t result, out, errors; /* what it wrote to `result`, to stdout and to stderr */
} job_result_t;

typedef struct {
    size_t count;
    void *context;
    unsigned cpu_seconds; /* that one job may take; 0 for no limit */

    /* Runs in a process of its own, a copy of the caller's without its open outputs. So it can change
     * nothing for the caller or for another job, and may crash. */
    int (*work)(void *context, size_t job, FILE *result);

    /* Runs in the caller's process as each job ends, in any order. After false no more are started. */
    bool (*done)(void *context, size_t job, const job_result_t *result);
} jobs_t;

/* Starts the jobs in order, --jobs at a time. Ctrl-C and SIGTERM are passed on to those that run, and give
 * STATUS_INTERRUPTED. STATUS_BAD_INPUT follows a refusal: the system could start no process. */
status_t jobs_run(const jobs_t *jobs);

#endif
