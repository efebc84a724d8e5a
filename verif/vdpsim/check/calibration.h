/* What the bench finds out about a core before it plays a case: how to line it up with the model, and how to
 * read its picture. None of it is a fault. */
#ifndef CALIBRATION_H
#define CALIBRATION_H

#include "check/driver.h"

#include <stdio.h>

/* How a line is shown: a v9938_mode_t, or this. */
enum { YJK_SCREEN = V9938_UNDEFINED_MODE + 1, SCREENS };
extern const char *const SCREEN_NAME[SCREENS];

typedef enum { PALETTE_RAMP, GRAPHIC7_RAMP, YJK_RAMP, RAMPS } ramp_kind_t;

enum { GUNS = 3, NO_LEVEL = -1, MOST_OFFSET = 8, VSYNC_CHECK_LINE = 24 };

/* What the core puts out for each value of a gun in the model's frames, or NO_LEVEL. */
typedef struct {
    int16_t levels[GUNS][256];
    uint8_t nearest[GUNS][256]; /* the other way round */
    bool is_guess;              /* the core's levels made no sense */
} ramp_t;

/* It holds no pointer but `core`, so that a child process can hand it back. */
typedef struct {
    /* The caller fills these in. */
    const core_t *core;
    unsigned ratio;
    v9938_chip_t chip;
    bool wants_pal, wants_pictures;

    uint64_t lead[STANDARDS];         /* from the reset to a trace's clock 0; 0 if it has no such standard */
    uint64_t vsync_before[STANDARDS]; /* how long before VSYNC_CHECK_LINE vsync_n falls */
    bool needs_palette;               /* it has no colours after a reset */
    bool uses_busy;
    unsigned chip_number; /* in S#1 */
    ramp_t ramps[RAMPS];
    int offsets[SCREENS]; /* pixels to the right */
} calibration_t;

/* Runs the smoke test first. False after a refusal, with a hint. */
bool calibrate(calibration_t *calibration);
void calibration_print(const calibration_t *calibration, FILE *file);

/* A new instance at a trace's clock 0. The standard must have a lead. */
driver_t calibrated_core(const calibration_t *calibration, standard_t standard);

/* How the core shows a colour of the model. False if the ramp lacks one of its levels. */
bool ramp_apply(const ramp_t *ramp, uint32_t colour, uint32_t *shown);

/* The colour of the model that comes nearest to what the core has shown. */
uint32_t ramp_undo(const ramp_t *ramp, uint32_t shown);
const ramp_t *ramp_of(const calibration_t *calibration, unsigned screen);

/* --- The parts of `calibrate` --- */

/* smoke.c. Each is false after a refusal. */
bool smoke_test_vsync(const driver_t *core, unsigned ratio);
bool smoke_test_ports(driver_t *core, calibration_t *calibration);
bool smoke_test_busy(driver_t *core, calibration_t *calibration);

/* colours.c. The core is at the start of an NTSC field, and shows GRAPHIC 4. */
bool calibrate_colours(driver_t *core, calibration_t *calibration);
void colours_print(const calibration_t *calibration, FILE *file);

#endif
