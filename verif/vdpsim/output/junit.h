/* Results as JUnit XML, which CI services display. */
#ifndef JUNIT_H
#define JUNIT_H

#include "base/files.h"

#define JUNIT_INTERRUPTED "interrupted before its end"

typedef struct {
    const char *name;
    const char *failure; /* NULL if it passed; its first line is a summary */
    double seconds;
} junit_case_t;

/* Writes one suite and commits `output`. */
bool junit_write(output_t *output, const char *suite, const junit_case_t *cases, size_t count);

#endif
