/* Runs recorded fields again, clock by clock, and notes all that the page shows of them. */
#ifndef STUDY_H
#define STUDY_H

#include "formats/symbols.h"
#include "inspector/columns.h"
#include "inspector/history.h"

/* Of the fields from `first` on. `symbols` may be NULL. */
columns_t *study_history(const history_t *history, size_t first, symbols_t *symbols);

#endif
