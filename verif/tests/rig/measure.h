/* Measurements made as they were on the real chip. Each powers on a chip of its own. */
#ifndef MEASURE_H
#define MEASURE_H

#include "rig/rig.h"
#include "rig/table.h"

/* The position in its line of an event of flags.csv, with this low nibble in R#18. The search covers
 * 16 positions either side of `near`. */
int measure_flag(const char *name, v9938_mode_t mode, unsigned adjust, int near);

/* The pixels drawn in the window of a row of throughput.csv. `phase`, 0 to 17, shifts the CPU's writes. */
int measure_throughput(const row_t *row, int phase, engine_t engine);

/* R#46 for a command's name. */
unsigned command_code(const char *name);

#endif
