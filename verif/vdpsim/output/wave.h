/* A waveform of part of a run, as FST or VCD, with a .gtkw file that arranges it. */
#ifndef WAVE_H
#define WAVE_H

#include "engine/tracer.h"

typedef struct wave wave_t;

/* A clock, or a whole line. */
typedef struct {
    enum { WHEN_UNSET, WHEN_CLOCK, WHEN_LINE } kind;
    uint64_t clock, field, line;
} when_t;

/* Opens both files. The window includes both its ends. NULL after a refusal. */
wave_t *wave_open(const char *path, when_t from, when_t to);

/* For session_config_t. NULL if `wave` is. */
tracer_t *wave_tracer(wave_t *wave);

/* Writes the files, with the marker on `failure`'s clock if there is one, and frees `wave`. */
bool wave_finish(wave_t *wave, const failure_t *failure);
void wave_discard(wave_t *wave);

/* Whether no clock has been written, and whether that one has. */
bool wave_is_empty(const wave_t *wave);
bool wave_holds(const wave_t *wave, uint64_t clock);

/* The command that shows the waveform at `path`, for the caller to free. */
char *wave_viewer_command(const char *path);

/* --- The .gtkw file --- */

typedef struct {
    const char *wave_path;
    engine_t engine;
    uint64_t left_ps;   /* the time at the window's left edge */
    int64_t marker_ps;  /* or -1 */
    uint32_t differing; /* bits by output_pin_t: these pins go first */
} gtkw_t;

void gtkw_write(FILE *file, const gtkw_t *view);

#endif
