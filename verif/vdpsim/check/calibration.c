/* Lines a core up with the model. It goes by the picture: sync and /INT lie elsewhere in every core. */
#include "check/calibration.h"

#include "base/report.h"
#include "check/model.h"

#include <inttypes.h>

enum { PATIENCE_FIELDS = 12, LAST_READ = 8 * LINE };

/* A mark in the middle of a GRAPHIC 4 picture, clear of any fault at its edges. Each bit is a dot. */
enum { MARK_X = 112, MARK_Y = 100, MARK_DOTS = 32, DOT = 4 };
static const uint32_t MARK = 0xdc8f1a76;

static bool mark_has_dot(unsigned dot)
{
    return MARK >> (MARK_DOTS - 1 - dot) & 1;
}

static void draw_mark(driver_t *core)
{
    driver_set_colour(core, 0, 0, 0, 0);
    driver_set_colour(core, 15, 7, 7, 7);
    driver_set_register(core, 0, R0_GRAPHIC4);
    driver_set_register(core, 2, 0x1f);
    driver_set_register(core, 7, 0);
    driver_set_register(core, 8, R8_VR | R8_SPD);
    driver_run(core, LINE);
    driver_set_address(core, MARK_Y * 128 + MARK_X / 2, true);
    for (unsigned dot = 0; dot < MARK_DOTS; dot += 2)
        driver_write(core, 0, (mark_has_dot(dot) ? 0xf0 : 0) | (mark_has_dot(dot + 1) ? 0x0f : 0));
    driver_set_register(core, 1, R1_BL);
}

/* It may be of any two colours, and only every second clock counts. */
static bool mark_begins_at(const driver_t *core, uint64_t clock)
{
    const uint32_t paper = driver_sample(core, clock - 2) & SAMPLE_RGB;
    const uint32_t ink = driver_sample(core, clock) & SAMPLE_RGB;
    for (unsigned pixel = 0; ink != paper && pixel < 2 * MARK_DOTS; pixel++)
        if ((driver_sample(core, clock + 2 * pixel) & SAMPLE_RGB) != (mark_has_dot(pixel / 2) ? ink : paper))
            return false;
    return ink != paper;
}

/* Returns the clock at which the mark next begins, or 0 if it is not seen. */
static uint64_t find_mark(driver_t *core, standard_t standard, bool *has_changed)
{
    const uint64_t start = core->clock;
    for (uint64_t clock = start; clock < start + 3 * field_clocks(standard); clock++) {
        if (core->clock < clock + DOT * MARK_DOTS)
            driver_run(core, LINE);
        if (mark_begins_at(core, clock))
            return clock;
        *has_changed |= (driver_sample(core, clock) ^ driver_sample(core, start)) & SAMPLE_RGB;
    }
    return 0;
}

static bool is_standard_field(uint64_t clocks)
{
    return clocks == field_clocks(NTSC) || clocks == field_clocks(PAL);
}

/* A core may take a while to start, and some obey NT only in every second field. */
static bool await_standard(driver_t *core, standard_t standard)
{
    const uint64_t deadline = PATIENCE_FIELDS * field_clocks(PAL);
    while (!is_standard_field(core->vsync_gap) && driver_await_vsync(core, deadline)) {
    }
    if (is_standard_field(core->vsync_gap) && core->vsync_gap != field_clocks(standard)) {
        driver_set_register(core, 9, standard == PAL ? R9_NT : 0);
        while (core->vsync_gap != field_clocks(standard) && driver_await_vsync(core, deadline)) {
        }
    }
    return core->vsync_gap == field_clocks(standard);
}

static void load_default_palette(driver_t *core, v9938_chip_t chip)
{
    model_t model = model_open(chip, NTSC);
    for (unsigned index = 0; index < 16; index++) {
        const unsigned colour = v9938_peek_palette(model.vdp, index);
        driver_set_colour(core, index, colour >> 4 & 7, colour >> 8, colour & 7);
    }
    model_close(&model);
}

driver_t calibrated_core(const calibration_t *calibration, standard_t standard)
{
    driver_t core = driver_open(calibration->core, calibration->ratio);
    await_standard(&core, standard);
    if (calibration->needs_palette)
        load_default_palette(&core, calibration->chip);
    driver_run_until(&core, calibration->lead[standard] - LAST_READ);
    driver_read(&core, 1);
    driver_run_until(&core, calibration->lead[standard]);
    return core;
}

/* Two pages alternate by field, so a trace must start in the right one of each pair: that of the even page.
 */
static uint64_t first_of_pair(driver_t *core, standard_t standard, uint64_t mark)
{
    const uint64_t next = mark + field_clocks(standard);
    const uint8_t r9 = standard == PAL ? R9_NT : 0;
    driver_set_register(core, 2, 0x3f);
    driver_set_register(core, 9, r9 | R9_EO);
    driver_run_until(core, next + LINE);
    const bool shows_even_page = mark_begins_at(core, next);
    driver_set_register(core, 2, 0x1f);
    driver_set_register(core, 9, r9);
    return shows_even_page ? next : mark;
}

/* `ready` is when the core was first seen to keep the standard. It is left at the start of a field. */
static bool find_lead(driver_t *core, standard_t standard, uint64_t ready, calibration_t *calibration)
{
    bool has_changed = false;
    draw_mark(core);
    const uint64_t field = field_clocks(standard), seen = find_mark(core, standard, &has_changed);
    if (!seen && standard == PAL)
        return false;
    if (!seen && !has_changed)
        return refuse("smoke test: red, green and blue never change; hint: connect them to the picture");
    if (!seen)
        return refuse("smoke test: a white mark in a GRAPHIC 4 picture does not show; hint: red, green and "
                      "blue must carry the 15 kHz picture, unscaled, with a pixel in every 2 master clocks");

    const uint64_t into_field = row_clock(standard, MARK_Y) + 2 * PICTURE_LEFT + DOT * MARK_X;
    const uint64_t start = first_of_pair(core, standard, seen) - into_field, earliest = ready + 2 * LAST_READ;
    const uint64_t lead = earliest + (start + 2 * field - earliest) % (2 * field);
    calibration->lead[standard] = lead;
    calibration->vsync_before[standard] = (lead + VSYNC_CHECK_LINE * LINE - core->vsync_fall % field) % field;
    driver_run_until(core, seen + 2 * field - into_field);
    return true;
}

/* It shows for long enough to be seen wherever the beam is. */
static uint32_t brightest_with_backdrop(driver_t *core, uint8_t backdrop)
{
    enum { LINES = 40 };
    uint32_t brightest = 0;
    driver_set_register(core, 7, backdrop);
    driver_run(core, (LINES + 1) * LINE);
    for (uint64_t clock = core->clock - LINES * LINE; clock < core->clock; clock++)
        if ((driver_sample(core, clock) & SAMPLE_RGB) > brightest)
            brightest = driver_sample(core, clock) & SAMPLE_RGB;
    return brightest;
}

bool calibrate(calibration_t *calibration)
{
    driver_t core = driver_open(calibration->core, calibration->ratio);
    await_standard(&core, NTSC);
    const uint64_t ready = core.clock;
    if (!smoke_test_vsync(&core, calibration->ratio))
        return false;
    const uint32_t white = brightest_with_backdrop(&core, 15);
    calibration->needs_palette = white == brightest_with_backdrop(&core, 1);
    if (!smoke_test_ports(&core, calibration) || !find_lead(&core, NTSC, ready, calibration) ||
        (calibration->wants_pictures && !calibrate_colours(&core, calibration)) ||
        !smoke_test_busy(&core, calibration))
        return false;

    if (calibration->wants_pal) {
        core = driver_open(calibration->core, calibration->ratio);
        if (await_standard(&core, PAL))
            find_lead(&core, PAL, core.clock, calibration);
    }
    return true;
}

void calibration_print(const calibration_t *calibration, FILE *file)
{
    fputs("Calibration\n", file);
    for (standard_t standard = NTSC; standard <= (calibration->wants_pal ? PAL : NTSC); standard++) {
        fprintf(file, "  Lead at %d Hz      ", standard == PAL ? 50 : 60);
        if (calibration->lead[standard])
            fprintf(file,
                    "%" PRIu64 " clocks and whole fields; vsync_n falls %" PRIu64 " clocks before line %d\n",
                    calibration->lead[standard] % field_clocks(standard), calibration->vsync_before[standard],
                    VSYNC_CHECK_LINE);
        else
            fputs("none: with NT set, the core shows no picture in fields of 313 lines\n", file);
    }
    fprintf(file, "  End of a command   %s\n",
            calibration->uses_busy        ? "from the port busy"
            : calibration->core->has_busy ? "from S#2, since the port busy stays low"
                                          : "from S#2");
    fprintf(file, "  Number in S#1      %u%s\n", calibration->chip_number,
            calibration->chip_number && calibration->chip == V9938_CHIP_V9938
                ? ", so cases for a V9938 alone are left out; --chip v9958 checks a V9958"
                : "");
    if (calibration->needs_palette)
        fputs("  Palette            black after a reset, so the default one is loaded before each case\n",
              file);
    if (calibration->wants_pictures)
        colours_print(calibration, file);
}
