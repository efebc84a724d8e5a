/* GTKWave's save file: which signals to show, in what groups and what form. */
#ifndef GTKW_H
#define GTKW_H

#include "engine/session.h"

typedef struct {
    const char *wave_path;
    engine_t engine;
    v9938_chip_t chip;
    uint64_t left_ps;   /* the time at the window's left edge */
    int64_t marker_ps;  /* or -1 */
    uint32_t differing; /* bits by output_pin_t: these pins go first */
} gtkw_t;

void gtkw_write(FILE *file, const gtkw_t *view);

/* Whether `path` is a file that gtkw_write did not write, or that has been changed since. */
bool gtkw_is_users(const char *path);

#endif
