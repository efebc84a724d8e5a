/* The traces that are played to a core: those of the corpus, and the user's own. */
#ifndef CASES_H
#define CASES_H

#include "check/raster.h"
#include "engine/event.h"

typedef struct {
    const char *name; /* of a user's trace, its path */
    const char *path, *topic;
    const char *stem;            /* of its files in a report */
    const char *rule, *evidence; /* NULL for a user's trace */
    bool needs_chip_timing;      /* its rule holds only with the chip's slots and speed */
    bool v9938_only, has_picture;

    /* Filled in by case_load. */
    char *text;
    size_t text_size;
    event_t *events; /* without `end` */
    size_t event_count;
    uint64_t end;        /* or 0 if it has none */
    standard_t standard; /* of its first field */
    bool sets_pal, writes_v9958_registers, writes_missing_registers;
} case_t;

typedef struct {
    case_t *all;
    size_t count;
} cases_t;

/* These only list the cases. Each is false after a refusal. */
bool cases_add_corpus(cases_t *cases, v9938_chip_t chip, bool quick);
bool cases_add_own(cases_t *cases, const char *file_or_folder);

bool case_load(case_t *test, v9938_chip_t chip);

#endif
