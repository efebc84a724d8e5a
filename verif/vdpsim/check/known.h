/* Differences that the user knows of: lines of "CASE-PATTERN ASPECT [FINGERPRINT]  # reason". */
#ifndef KNOWN_H
#define KNOWN_H

#include "base/files.h"
#include "check/results.h"

typedef struct {
    char *pattern, *aspect, *reason; /* a line of comment has only a reason */
    bool has_fingerprint;
    uint32_t fingerprint;
    unsigned line;
} entry_t;

/* All zeros is an empty list. */
typedef struct {
    const char *path;
    entry_t *entries;
    size_t count;
} known_t;

/* False after a refusal. */
bool known_read(known_t *known, FILE *file, const char *path);

/* Sets the standing and the reason of a finding that counts. */
void known_apply(const known_t *known, finding_t *finding);

/* Lists the entries whose cases have run and no longer differ. */
void known_print_stale(const known_t *known, const results_t *results, FILE *file);

/* Writes the present differences, and commits `output`. What `old` says that is still true is kept, as is
 * what it says of cases that have not run. */
bool known_write(const known_t *old, const results_t *results, output_t *output);

#endif
