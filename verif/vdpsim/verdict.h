/* The exit status, and --junit, which says the same. The report is the last output to be written,
 * so that it is green only if all the others are whole. */
#ifndef VERDICT_H
#define VERDICT_H

#include "base/options.h"
#include "output/junit.h"

extern const option_t verdict_options[];

/* For main(). Unless verdict_close settles otherwise, the program leaves a report of an error. */
void verdict_watch(char **argv);
status_t verdict_close(status_t status);

/* A command calls this before it reads anything. It removes an earlier run's report. */
bool verdict_open(const char *name);

/* The status of a command that has got as far as running. `failure` is its report, or NULL. */
status_t verdict_of_run(const char *failure, bool written, bool interrupted);

/* In its place, for a command with many results. They are reported whatever its status, and must last. */
void verdict_of_cases(const junit_case_t *many, size_t count);

/* For a job of such a command: it writes no report, and leaves the text of its failure or error in `file`. */
void verdict_hand_over(FILE *file);

#endif
