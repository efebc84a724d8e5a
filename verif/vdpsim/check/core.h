/* What vdpsim needs of a core. core_shim.cpp gives it for the user's adapter, and model.c for the C model. */
#ifndef CORE_H
#define CORE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool reset, writing, reading;
    uint8_t port, data;
} core_inputs_t;

/* A sample is the outputs during one master clock: 0xRRGGBB, and these. */
enum {
    SAMPLE_RGB = 0xffffff,
    SAMPLE_VSYNC_N = 1 << 24,
    SAMPLE_INT_N = 1 << 25,
    SAMPLE_BUSY = 1 << 26,
};

typedef struct {
    bool has_busy;

    /* Makes an instance that gets `ratio` rising edges in each master clock. */
    void *(*open)(unsigned ratio);

    /* Stores a sample for each clock, and returns cd_out as it is after the last. */
    uint8_t (*run)(void *instance, core_inputs_t inputs, uint32_t *samples, uint32_t clocks);
    uint8_t (*peek)(void *instance, uint32_t address);
} core_t;

#endif
