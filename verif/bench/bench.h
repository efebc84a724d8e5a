/* vdpbench times one scene on one path. benchmark.py runs it, and makes the tables. */
#ifndef BENCH_H
#define BENCH_H

#include "fuzz/stimulus.h"

enum { FIELD_CLOCKS = 262 * V9938_LINE_CLOCKS };

/* The chip under test. The C model's paths take the model out of the session and drive it directly. */
typedef struct chip chip_t;

/* A way to run the chip. */
typedef struct {
    const char *name;
    engine_t engine;
    void (*run_until)(chip_t *chip, uint64_t clock);
    image_t (*finish_field)(chip_t *chip); /* returns its raster */
} path_t;

struct chip {
    const path_t *path;
    session_t *session;
    v9938_t *model; /* NULL on the paths with RTL */
    uint64_t clock; /* the one that runs next */
    uint64_t next_access;
    stimulus_t recording; /* of the boot */
    uint32_t beam;        /* clocks since vertical sync, as the tick path finds it */
    uint32_t last_pins;
    uint32_t *screen;
};

typedef struct {
    const char *name;
    v9938_chip_t chip;
    bool (*prepare)(chip_t *chip); /* not timed; false after a refusal */
    void (*play)(chip_t *chip, uint64_t end);
} scene_t;

/* Each list ends with {0}. */
extern const path_t paths[];
extern const scene_t scenes[];

chip_t chip_open(const path_t *path, v9938_chip_t kind);
void chip_close(chip_t *chip);

/* Each begins a strobe on clock `next_access`, and puts the next one `gap` clocks later. */
void chip_write(chip_t *chip, unsigned port, uint8_t value, unsigned gap);
uint8_t chip_read(chip_t *chip, unsigned port, unsigned gap);

#endif
