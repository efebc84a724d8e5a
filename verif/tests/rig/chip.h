/* A C model with its memory, for tests that call the library directly. */
#ifndef CHIP_H
#define CHIP_H

#include "fuzz/fuzz.h"

typedef struct {
    v9938_t vdp;
    uint8_t vram[V9938_VRAM_BYTES];
    uint32_t frame[V9938_FRAME_HEIGHT][V9938_FRAME_WIDTH];
} chip_t;

/* Powers on, with blank memory and a blank frame. */
void chip_init(chip_t *chip, unsigned ram, v9938_chip_t kind);

/* The same, and then takes on the state of `original`. */
void chip_clone(chip_t *chip, const v9938_t *original);

/* The saved state, for the caller to free. */
uint8_t *state_of(const v9938_t *vdp);
size_t state_size(const v9938_t *vdp);
void assert_same_state(const v9938_t *a, const v9938_t *b);

/* An odd seed gives a stimulus for the V9958. */
stimulus_t stimulus_for_either_chip(uint64_t seed, uint64_t clocks, unsigned features);

/* Plays such a stimulus, and stops at `visits` random clocks on the way to call `visit`. */
typedef void visit_t(session_t *session, random_t *random);
void visit_random_clocks(uint64_t seed, uint64_t clocks, engine_t engine, unsigned visits, visit_t *visit);

#endif
