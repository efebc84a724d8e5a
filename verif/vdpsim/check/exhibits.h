/* The files that show the differences of a case: its trace, and pictures or a waveform. */
#ifndef EXHIBITS_H
#define EXHIBITS_H

#include "check/judge.h"

/* Each is false after a refusal. A name is `folder`, the case's stem and an ending. */
bool exhibit_trace(const char *folder, const case_t *test);

/* Also removes those that an earlier run left and that are now needless. */
bool exhibit_differences(const char *folder, const recording_t *recording, const outcome_t *outcome);

/* waveform.c: the ports around one step. */
void write_waveform(FILE *file, const recording_t *recording, size_t step);

#endif
