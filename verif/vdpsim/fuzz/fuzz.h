/* Constrained-random stimulus for every input pin. */
#ifndef FUZZ_H
#define FUZZ_H

#include "fuzz/random.h"
#include "fuzz/stimulus.h"

/* What a stimulus may do, besides showing pictures and using the ports as a careful program would. */
typedef enum {
    FUZZ_SPRITES = 1 << 0,
    FUZZ_COMMANDS = 1 << 1,
    FUZZ_ADJUST = 1 << 2,    /* R#18 */
    FUZZ_UNDEFINED = 1 << 3, /* undefined modes */
    FUZZ_HASTE = 1 << 4,     /* accesses that come too fast, and strobes of 4 to 42 clocks */
    FUZZ_SMALL_RAM = 1 << 5, /* and VR = 0 */
    FUZZ_XRAM = 1 << 6,
    FUZZ_PEN = 1 << 7,
    FUZZ_MOUSE = 1 << 8,
    FUZZ_COLOUR_BUS = 1 << 9, /* and digitizing */
    FUZZ_SYNC = 1 << 10,      /* the sync modes, and the external resets of the raster */
    FUZZ_DLCLK = 1 << 11,
    /* These three can upset a pair of bytes, and so set any bit of any register. */
    FUZZ_RESET = 1 << 12,
    FUZZ_GARBAGE = 1 << 13,  /* any byte to any port */
    FUZZ_GLITCHES = 1 << 14, /* strobes of any length, at any distance, even both at once */
    /* Only for a V9958. Lost strobes can upset a pair of bytes too. */
    FUZZ_YJK = 1 << 15,
    FUZZ_SCROLL = 1 << 16, /* R#26, R#27, SP2 and MSK */
    FUZZ_WAIT = 1 << 17,

    FUZZ_ALL = (1 << 18) - 1,
    FUZZ_V9958 = 1 << 18, /* no feature: add it to them to get a stimulus for that chip */
    FUZZ_UNRULY = FUZZ_RESET | FUZZ_GARBAGE | FUZZ_GLITCHES | FUZZ_WAIT
} fuzz_feature_t;

/* A stimulus of `clocks` clocks from power-on. It uses a random part of `features`, since a feature
 * that is always there hides the faults of the others. The same arguments give the same stimulus. */
stimulus_t fuzz_generate(uint64_t seed, uint64_t clocks, unsigned features);

#endif
