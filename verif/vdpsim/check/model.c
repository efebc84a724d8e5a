#include "check/model.h"

#include "base/report.h"

#include <stdlib.h>

enum { LAST_READ_LINES = 8 }; /* before clock 0; F has been set by then */

/* The frames of v9938_create would cost more than a short case does. */
model_t model_open(v9938_chip_t chip, standard_t standard)
{
    model_t model = {allocate(sizeof(v9938_t) + V9938_VRAM_BYTES), NULL, model_power_on(standard)};
    v9938_init_chip(model.vdp, (uint8_t *)(model.vdp + 1), V9938_RAM_128K, chip);
    v9938_poke_register(model.vdp, 9, standard == PAL ? R9_NT : 0);
    model_run_until(&model, -LAST_READ_LINES * LINE);
    model_strobe(&model, false, 1, 0);
    return model;
}

void model_start_drawing(model_t *model)
{
    model->frame = allocate(sizeof(uint32_t[V9938_FRAME_HEIGHT][V9938_FRAME_WIDTH]));
    v9938_set_frame(model->vdp, model->frame, V9938_FRAME_WIDTH);
}

void model_close(model_t *model)
{
    free(model->vdp);
    free(model->frame);
}

void model_run_until(model_t *model, int64_t clock)
{
    if (clock <= model->clock)
        return;
    v9938_run(model->vdp, (uint64_t)(clock - model->clock));
    model->clock = clock;
}

/* The model keeps the inputs of its last tick, so the strobe takes one more clock to end. */
uint8_t model_strobe(model_t *model, bool writes, unsigned port, uint8_t value)
{
    v9938_in_t pins = {.low = writes ? V9938_IN_CSW : V9938_IN_CSR, .mode = (uint8_t)port, .cd = value};
    v9938_tick(model->vdp, pins);
    v9938_run(model->vdp, V9938_STROBE_CLOCKS - 1);
    pins.low = 0;
    model->clock += V9938_STROBE_CLOCKS + 1;
    return v9938_tick(model->vdp, pins).cd;
}

/* --- As a core --- */

static uint32_t sample_of(const v9938_t *vdp, v9938_out_t pins)
{
    const unsigned top = v9938_chip(vdp) == V9938_CHIP_V9958 ? 31 : 7;
    const uint8_t levels[] = {pins.red, pins.green, pins.blue};
    uint32_t sample = 0;
    for (size_t gun = 0; gun < COUNT(levels); gun++)
        sample = sample << 8 | (255 * levels[gun] + top / 2) / top; /* as in the model's frames */
    return sample | (pins.high & V9938_OUT_VSYNC_N ? SAMPLE_VSYNC_N : 0) |
           (pins.high & V9938_OUT_INT_N ? SAMPLE_INT_N : 0);
}

static uint8_t run(void *vdp, core_inputs_t inputs, uint32_t *samples, uint32_t clocks)
{
    const v9938_in_t pins = {.low = (inputs.writing ? V9938_IN_CSW : 0) | (inputs.reading ? V9938_IN_CSR : 0),
                             .mode = inputs.port,
                             .cd = inputs.data};
    v9938_out_t out = {0};
    for (uint32_t clock = 0; clock < clocks; clock++) {
        out = v9938_tick(vdp, pins);
        samples[clock] = sample_of(vdp, out);
    }
    return out.cd;
}

static uint8_t peek(void *vdp, uint32_t address)
{
    return v9938_vram(vdp)[address];
}

driver_t model_driver(v9938_chip_t chip, standard_t standard)
{
    static const core_t core = {.run = run, .peek = peek};
    model_t model = model_open(chip, standard);
    model_run_until(&model, 0);
    return (driver_t){.core = &core, .instance = model.vdp, .tape = allocate(TAPE_CLOCKS * sizeof(uint32_t))};
}

void model_driver_close(driver_t *driver)
{
    free(driver->instance);
    free(driver->tape);
}
