/* Results as JUnit XML, which CI services display. */
#ifndef JUNIT_H
#define JUNIT_H

#include "base/files.h"

typedef struct {
    const char *name;
    const char *failure; /* NULL if it passed; its first line is a summary */
    double seconds;
    const char *error;   /* why it could not be run or its results written, or NULL */
    const char *skipped; /* why it does not count, or NULL */
    const char *group;   /* its class name; NULL for the suite's name */
    const char *printed; /* what it wrote to stdout, or NULL */
} junit_case_t;

/* Writes one suite and commits `output`. */
bool junit_write(output_t *output, const char *suite, const junit_case_t *cases, size_t count);

#endif
