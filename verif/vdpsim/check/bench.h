/* Runs a core through calibration, cases and probes. Each is a process of its own, so a core may crash. */
#ifndef BENCH_H
#define BENCH_H

#include "base/report.h"
#include "check/known.h"

typedef struct {
    const known_t *known;
    const char *exhibits; /* the folder for them, or NULL */
    bool wants_figures, strict, fail_fast;
} bench_options_t;

/* `results` comes with its cases and limits, and with the caller's part of the calibration. */
status_t bench_calibrate(results_t *results);
status_t bench_run(results_t *results, const bench_options_t *options);

#endif
