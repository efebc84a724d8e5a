/* GTKWave's save file: which signals to show, in what groups and what form. */
#ifndef GTKW_H
#define GTKW_H

#include "engine/session.h"

enum { GTKW_MARKERS = 26 }; /* A to Z */

typedef struct {
    uint64_t clock;
    const char *name;
} marker_t;

typedef struct {
    const char *wave_path;
    engine_t engine;
    v9938_chip_t chip;
    bool has_z80;
    uint64_t left, span;    /* the clocks that the window shows */
    const uint64_t *cursor; /* the clock of the main marker, or NULL */
    const marker_t *markers;
    int marker_count;
    uint32_t differing; /* bits by output_pin_t: these pins go first */
} gtkw_t;

static inline uint64_t picoseconds(double clocks)
{
    return (uint64_t)(clocks * (1e12 / V9938_CLOCK_HZ) + 0.5);
}

void gtkw_write(FILE *file, const gtkw_t *view);

/* Whether `path` is a file that gtkw_write did not write, or that has been changed since. */
bool gtkw_is_users(const char *path);

#endif
