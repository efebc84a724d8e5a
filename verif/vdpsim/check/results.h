/* All that a check has found. */
#ifndef RESULTS_H
#define RESULTS_H

#include "check/judge.h"
#include "check/probes.h"

#define TIMING_CASE "timing" /* the probes, where a case's name is needed */

/* The first two fail the check. */
typedef enum { NEW, CHANGED, KNOWN, NOT_COUNTED } standing_t;

/* One difference: an aspect of a case, or a figure beyond its limit. */
typedef struct {
    const char *name, *aspect;
    const char *rule, *evidence;
    const char *stem;  /* of its files in a report, or NULL */
    const char *topic; /* of a case of the corpus, or else NULL */
    difference_t difference;
    const char *cause; /* the symptom that it is put under */
    standing_t standing;
    const char *reason; /* why it is known or does not count */
} finding_t;

typedef struct {
    const case_t *test;
    bool has_run;
    double seconds;
    outcome_t outcome;
} result_t;

typedef struct {
    calibration_t calibration;
    cases_t listed; /* also those that --only or --shard leaves out */
    result_t *cases;
    size_t case_count;
    bool has_figures;
    figures_t figures;
    int64_t limits[PROBES]; /* -1 for none */
    finding_t *findings;
    size_t finding_count;
} results_t;

static inline bool fails(const finding_t *finding)
{
    return finding->standing <= CHANGED;
}

#endif
