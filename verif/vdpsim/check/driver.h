/* Works the ports of one instance of a core, and keeps what it has put out lately. */
#ifndef DRIVER_H
#define DRIVER_H

#include "check/core.h"
#include "check/raster.h"

enum { TAPE_CLOCKS = 1 << 19 }; /* more than a field */

typedef struct {
    const core_t *core;
    void *instance;
    core_inputs_t inputs;
    uint64_t clock;                 /* since the end of the reset */
    uint32_t sample;                /* the latest */
    uint64_t vsync_fall, vsync_gap; /* the latest fall, and its distance from the one before; or 0 */
    uint64_t int_fall;
    uint32_t *tape;

    /* If set, it hears of each change of /INT or busy. */
    void (*on_change)(void *context, uint64_t clock, uint32_t sample);
    void *context;
} driver_t;

/* A new instance, just after its reset. */
driver_t driver_open(const core_t *core, unsigned ratio);

/* From now on this process ends with SIGXCPU if a core stays within one call for seconds of CPU time. */
void driver_watch_for_hangs(void);

void driver_run(driver_t *driver, uint64_t clocks);
void driver_run_until(driver_t *driver, uint64_t clock);

/* Runs through a strobe. A write's result means nothing. */
uint8_t driver_strobe(driver_t *driver, bool writes, unsigned port, uint8_t value);

/* Runs to the next fall of vsync_n, unless `deadline` comes first. It may run a few clocks past that fall. */
bool driver_await_vsync(driver_t *driver, uint64_t deadline);

/* --- A program's steps. Each leaves a safe gap after every access. --- */

void driver_write(driver_t *driver, unsigned port, uint8_t value);
uint8_t driver_read(driver_t *driver, unsigned port);
void driver_set_register(driver_t *driver, unsigned number, uint8_t value);
void driver_set_colour(driver_t *driver, unsigned index, unsigned red, unsigned green, unsigned blue);
void driver_set_address(driver_t *driver, uint32_t address, bool writing);
void driver_fill(driver_t *driver, uint8_t value, unsigned count);
uint8_t driver_status(driver_t *driver, unsigned number);

/* --- Looking --- */

/* One of the last TAPE_CLOCKS samples. */
static inline uint32_t driver_sample(const driver_t *driver, uint64_t clock)
{
    return driver->tape[clock % TAPE_CLOCKS];
}

/* Pixel `x` of the picture, in the line that began at `line_start`. */
static inline uint32_t driver_pixel(const driver_t *driver, uint64_t line_start, int x)
{
    return driver_sample(driver, line_start + 2 * (uint64_t)(PICTURE_LEFT + x)) & SAMPLE_RGB;
}

/* Some cores make short pulses on /INT, which no Z80 would see. They do not count. */
bool driver_interrupts(const driver_t *driver);

uint8_t driver_peek(const driver_t *driver, uint32_t address);

#endif
