/* --events: a row for each moment. docs/timing-debugger.md describes the columns. */
#ifndef EVENTS_CSV_H
#define EVENTS_CSV_H

#include "output/moment_words.h"

typedef struct {
    FILE *file;
    v9938_chip_t chip;
    symbols_t *symbols; /* or NULL */
} events_csv_t;

void events_csv_start(const events_csv_t *csv);

/* For an events_csv_t. */
moment_sink_t events_csv_write;

#endif
