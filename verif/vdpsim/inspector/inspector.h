/* --inspect: one page that shows some fields of a run.
 *
 * While the run goes on, a history keeps the chip as each field began, and its inputs from then on.
 * Afterwards those fields run again, clock by clock, to be studied. So the run itself keeps its speed. */
#ifndef INSPECTOR_H
#define INSPECTOR_H

#include "formats/symbols.h"
#include "inspector/history.h"

/* `history` is finished, and holds a field at least. `symbols` may be NULL. */
void inspector_write(FILE *file, const history_t *history, symbols_t *symbols);

#endif
