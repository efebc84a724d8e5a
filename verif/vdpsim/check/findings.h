/* From outcomes to findings, and from those to causes and to JUnit's tests. */
#ifndef FINDINGS_H
#define FINDINGS_H

#include "check/known.h"
#include "output/junit.h"

/* Why a case does not count. */
extern const char *const CAVEAT_TEXT[CAVEATS];

/* Each adds to `results->findings`. With `strict`, a case that depends on timing counts too. */
void find_in_case(results_t *results, const result_t *result, const known_t *known, bool strict);
void find_in_figures(results_t *results, const known_t *known);

bool has_same_cause(const finding_t *a, const finding_t *b);

/* Call it last. Causes that begin with the same case are one, and so are the pictures of one topic. */
void merge_causes(results_t *results);

/* A test for each case and aspect. The result lasts until the program ends. */
junit_case_t *junit_cases_of(const results_t *results, size_t *count);

#endif
