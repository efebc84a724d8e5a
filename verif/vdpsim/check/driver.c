#include "check/driver.h"

#include "base/report.h"

#include <signal.h>
#include <sys/time.h>

enum { RESET_CLOCKS = 64, SHORTEST_INTERRUPT = 6, LONGEST_CALL = 256, HANG_SECONDS = 2 };

/* Whether a core is running, and whether any call has ended since the timer last looked. */
static volatile sig_atomic_t in_core, has_moved;

static void look_for_hang(int number)
{
    (void)number;
    if (in_core && !has_moved)
        raise(SIGXCPU);
    has_moved = 0;
}

void driver_watch_for_hangs(void)
{
    signal(SIGPROF, look_for_hang);
    setitimer(ITIMER_PROF, &(struct itimerval){{HANG_SECONDS, 0}, {HANG_SECONDS, 0}}, NULL);
}

static void enter_core(void)
{
    has_moved = in_core = 1;
}

static void note_sample(driver_t *driver, uint32_t sample)
{
    const uint32_t changed = sample ^ driver->sample, fallen = changed & ~sample;
    if (fallen & SAMPLE_VSYNC_N) {
        driver->vsync_gap = driver->vsync_fall ? driver->clock - driver->vsync_fall : 0;
        driver->vsync_fall = driver->clock;
    }
    if (fallen & SAMPLE_INT_N)
        driver->int_fall = driver->clock;
    if (changed & (SAMPLE_INT_N | SAMPLE_BUSY) && driver->on_change)
        driver->on_change(driver->context, driver->clock, sample);
    driver->sample = driver->tape[driver->clock++ % TAPE_CLOCKS] = sample;
}

static uint8_t run_briefly(driver_t *driver, uint32_t clocks)
{
    uint32_t samples[LONGEST_CALL];
    enter_core();
    const uint8_t data = driver->core->run(driver->instance, driver->inputs, samples, clocks);
    in_core = 0;
    for (uint32_t i = 0; i < clocks; i++)
        note_sample(driver, samples[i]);
    return data;
}

driver_t driver_open(const core_t *core, unsigned ratio)
{
    driver_t driver = {.core = core, .inputs.reset = true, .tape = allocate(TAPE_CLOCKS * sizeof(uint32_t))};
    enter_core();
    driver.instance = core->open(ratio);
    run_briefly(&driver, RESET_CLOCKS);
    driver.inputs.reset = false;
    driver.clock = driver.vsync_fall = driver.vsync_gap = driver.int_fall = 0;
    return driver;
}

void driver_run(driver_t *driver, uint64_t clocks)
{
    for (; clocks > LONGEST_CALL; clocks -= LONGEST_CALL)
        run_briefly(driver, LONGEST_CALL);
    run_briefly(driver, (uint32_t)clocks);
}

void driver_run_until(driver_t *driver, uint64_t clock)
{
    if (clock > driver->clock)
        driver_run(driver, clock - driver->clock);
}

uint8_t driver_strobe(driver_t *driver, bool writes, unsigned port, uint8_t value)
{
    driver->inputs =
        (core_inputs_t){false, writes, !writes, (uint8_t)port, writes ? value : driver->inputs.data};
    const uint8_t data = run_briefly(driver, V9938_STROBE_CLOCKS);
    driver->inputs.writing = driver->inputs.reading = false;
    return data;
}

bool driver_await_vsync(driver_t *driver, uint64_t deadline)
{
    const uint64_t last = driver->vsync_fall;
    while (driver->vsync_fall == last && driver->clock < deadline)
        run_briefly(driver, ACCESS_GAP);
    return driver->vsync_fall != last;
}

static uint8_t access_port(driver_t *driver, bool writes, unsigned port, uint8_t value)
{
    const uint8_t data = driver_strobe(driver, writes, port, value);
    driver_run(driver, (port ? ACCESS_GAP : VRAM_GAP) - V9938_STROBE_CLOCKS);
    return data;
}

void driver_write(driver_t *driver, unsigned port, uint8_t value)
{
    access_port(driver, true, port, value);
}

uint8_t driver_read(driver_t *driver, unsigned port)
{
    return access_port(driver, false, port, 0);
}

void driver_set_register(driver_t *driver, unsigned number, uint8_t value)
{
    driver_write(driver, 1, value);
    driver_write(driver, 1, (uint8_t)(0x80 | number));
}

void driver_set_colour(driver_t *driver, unsigned index, unsigned red, unsigned green, unsigned blue)
{
    driver_set_register(driver, 16, (uint8_t)index);
    driver_write(driver, 2, (uint8_t)(red << 4 | blue));
    driver_write(driver, 2, (uint8_t)green);
}

void driver_set_address(driver_t *driver, uint32_t address, bool writing)
{
    driver_set_register(driver, 14, (uint8_t)(address >> 14));
    driver_write(driver, 1, (uint8_t)address);
    driver_write(driver, 1, (uint8_t)((address >> 8 & 0x3f) | (writing ? 0x40 : 0)));
    driver_run(driver, VRAM_GAP);
}

void driver_fill(driver_t *driver, uint8_t value, unsigned count)
{
    while (count--)
        driver_write(driver, 0, value);
}

uint8_t driver_status(driver_t *driver, unsigned number)
{
    driver_set_register(driver, 15, (uint8_t)number);
    return driver_read(driver, 1);
}

bool driver_interrupts(const driver_t *driver)
{
    return !(driver->sample & SAMPLE_INT_N) && driver->clock - driver->int_fall >= SHORTEST_INTERRUPT;
}

uint8_t driver_peek(const driver_t *driver, uint32_t address)
{
    enter_core();
    const uint8_t data = driver->core->peek(driver->instance, address);
    in_core = 0;
    return data;
}
