/* The four ways to run the chip. Each makes every pixel of every field. */
#include "bench.h"

#include <stdlib.h>
#include <string.h>

enum { SCREEN_PIXELS = 1 << 18 }; /* above a field's, and a power of two */

static void run_model(chip_t *chip, uint64_t clock)
{
    v9938_run(chip->model, clock - chip->clock);
    chip->clock = clock;
}

static image_t finish_model(chip_t *chip)
{
    chip->path->run_until(chip, chip->clock + v9938_clocks_to_field_end(chip->model));
    image_t raster = image_new(V9938_FRAME_WIDTH, V9938_FRAME_HEIGHT);
    memcpy(raster.pixels, chip->screen, sizeof(uint32_t[V9938_FRAME_HEIGHT][V9938_FRAME_WIDTH]));
    return raster;
}

/* The picture is taken from the pins: clock 2x overwrites clock 2x - 1, and so is pixel x. */
static void tick_model(chip_t *chip, uint64_t clock)
{
    v9938_t *model = chip->model;
    uint32_t *screen = chip->screen, beam = chip->beam, last_pins = chip->last_pins;
    for (uint64_t left = clock - chip->clock; left; left--) {
        v9938_out_t out = v9938_tick(model, (v9938_in_t){0});
        if (last_pins & ~out.high & V9938_OUT_VSYNC_N)
            beam = 0;
        last_pins = out.high;
        screen[++beam / 2 % SCREEN_PIXELS] = (uint32_t)(pins_bytes(out) >> 8 * (OUT_RED - OUT_CD));
    }
    chip->beam = beam;
    chip->last_pins = last_pins;
    chip->clock = clock;
}

static image_t finish_ticking(chip_t *chip)
{
    const unsigned top = v9938_chip(chip->model) == V9938_CHIP_V9958 ? 31 : 7;
    image_t raster = finish_model(chip);
    for (int i = 0; i < raster.width * raster.height; i++) {
        uint32_t levels = raster.pixels[i], rgb = 0;
        for (int gun = 0; gun < 3; gun++)
            rgb = rgb << 8 | ((levels >> 8 * gun & top) * 255 + top / 2) / top;
        raster.pixels[i] = rgb;
    }
    return raster;
}

static void run_session(chip_t *chip, uint64_t clock)
{
    session_run_until(chip->session, clock);
    chip->clock = clock;
}

static image_t finish_session(chip_t *chip)
{
    session_run_field(chip->session);
    chip->clock = session_clock(chip->session);
    return session_raster(chip->session);
}

const path_t paths[] = {
    {"run", ENGINE_C, run_model, finish_model},
    {"tick", ENGINE_C, tick_model, finish_ticking},
    {"rtl", ENGINE_RTL, run_session, finish_session},
    {"lock-step", ENGINE_BOTH, run_session, finish_session},
    {0},
};

chip_t chip_open(const path_t *path, v9938_chip_t kind)
{
    session_config_t config = {
        .engine = path->engine, .chip = kind, .pictures = path->engine != ENGINE_C, .name = "bench"};
    chip_t chip = {.path = path, .session = session_open(&config)};
    if (path->engine == ENGINE_C) {
        chip.model = session_model(chip.session);
        chip.screen = allocate(SCREEN_PIXELS * sizeof *chip.screen);
    }
    if (path->run_until == run_model)
        v9938_set_frame(chip.model, chip.screen, V9938_FRAME_WIDTH);
    return chip;
}

void chip_close(chip_t *chip)
{
    session_close(chip->session);
    stimulus_free(&chip->recording);
    free(chip->screen);
}

static void await_access(chip_t *chip, unsigned gap)
{
    chip->path->run_until(chip, chip->next_access);
    chip->next_access += gap;
}

void chip_write(chip_t *chip, unsigned port, uint8_t value, unsigned gap)
{
    await_access(chip, gap);
    if (chip->model)
        v9938_write(chip->model, port, value);
    else
        session_write(chip->session, port, value);
}

uint8_t chip_read(chip_t *chip, unsigned port, unsigned gap)
{
    await_access(chip, gap);
    return chip->model ? v9938_read(chip->model, port) : session_read(chip->session, port);
}
