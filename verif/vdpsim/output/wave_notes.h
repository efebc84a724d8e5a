/* What a waveform says of the program: its latest access in words, where that came from, and the faults. */
#ifndef WAVE_NOTES_H
#define WAVE_NOTES_H

#include "engine/recent.h"
#include "engine/rtl.h"
#include "output/gtkw.h"

/* It starts as zeros. */
typedef struct {
    session_t *session;
    uint32_t place;
    access_t worded; /* the access that `words` tell of */
    words_t words;
    const char *fault_name;
    uint64_t fault_found; /* on this clock */

    /* The first and the last clock that were written, and the first access and the first faults among them.
     */
    bool has_samples, has_access;
    uint64_t first, last, first_access;
    marker_t markers[GTKW_MARKERS];
    int marker_count;
} wave_notes_t;

/* Before the first clock. Faults are found only with the C model, so call faults_finish in the end. */
void wave_notes_watch(wave_notes_t *notes, session_t *session);

/* For each clock that is written. */
void wave_notes_fill_in(wave_notes_t *notes, rtl_sample_t *sample);

static inline bool wave_notes_hold(const wave_notes_t *notes, uint64_t clock)
{
    return notes->has_samples && notes->first <= clock && clock <= notes->last;
}

#endif
