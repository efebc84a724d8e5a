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

/* Opens both files. The window includes both its ends. NULL after a refusal.
 * If the waveform cannot be written whole, the program may end at any later call, with STATUS_BAD_INPUT. */
wave_t *wave_open(const char *path, when_t from, when_t to);

/* For session_config_t. NULL if `wave` is. */
tracer_t *wave_tracer(wave_t *wave);

/* Writes the files and frees `wave`. If it holds the clock of `failure`, which may be NULL, the marker
 * goes there, and the command that shows it is printed. False after a refusal. */
bool wave_finish(wave_t *wave, const failure_t *failure);
void wave_discard(wave_t *wave);

/* Whether no clock has been written, and whether that one has. */
bool wave_is_empty(const wave_t *wave);
bool wave_holds(const wave_t *wave, uint64_t clock);

#endif
