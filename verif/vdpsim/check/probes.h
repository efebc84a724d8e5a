/* Timing, as figures. The same small programs measure the core and the model. */
#ifndef PROBES_H
#define PROBES_H

#include "check/calibration.h"

enum { PROBES = 23, NO_FIGURE = INT32_MIN };

typedef struct {
    const char *name; /* for --limit */
    const char *what, *evidence;
    bool in_percent; /* the difference, and its limit; otherwise they are clocks */
} probe_t;

extern const probe_t PROBE[PROBES];

typedef struct {
    int32_t model[PROBES], core[PROBES]; /* clocks, or NO_FIGURE */
} figures_t;

/* Uses up the instances, which stand at a trace's clock 0. */
void run_probes(const calibration_t *calibration, driver_t cores[STANDARDS], figures_t *figures);

/* The core's figure against the model's, or NO_FIGURE. */
int32_t probe_difference(const figures_t *figures, size_t probe);

#endif
