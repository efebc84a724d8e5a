/* The report, as text: a table of the cases, the figures, and the differences by cause. */
#ifndef SUMMARY_H
#define SUMMARY_H

#include "check/known.h"

#define EXHIBITS_FOLDER "cases" /* within the folder of a report */

/* It has only the first cases of each cause. `report` may be NULL. */
void summary_print(const results_t *results, const known_t *known, const char *report, FILE *file);

/* Writes report.txt and index.html. False after a refusal. */
bool summary_write(const results_t *results, const known_t *known, const char *report);

#endif
