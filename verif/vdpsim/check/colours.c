/* Shows one test card in every mode, on the core and on the model. It tells which levels the core puts out,
 * and by how many pixels each mode lies beside GRAPHIC 4. */
#include "check/calibration.h"

#include "base/report.h"
#include "check/model.h"

#include <stdlib.h>
#include <string.h>

const char *const SCREEN_NAME[SCREENS] = {
    "GRAPHIC 1", "GRAPHIC 2", "GRAPHIC 3", "MULTICOLOR", "GRAPHIC 4",         "GRAPHIC 5",
    "GRAPHIC 6", "GRAPHIC 7", "TEXT 1",    "TEXT 2",     "an undefined mode", "YJK",
};

/* The rows of the card. A row of levels has cells of one colour each. */
enum {
    STRIPES_Y = 8,
    PALETTE_Y = 9,
    GRAPHIC7_Y = 10,
    YJK_Y = 11,
    YJK_ROWS = 2,
    CELLS = 32,
    CELL_PIXELS = 16
};
enum { GREYS = 8, FIRST_PRIMARY = GREYS, PATTERNS = 0x1a000, COLOURS = 0x1e000, MOST_STRAY_EDGES = 8 };

/* In the modes with characters, every name is 0. */
static const struct {
    uint8_t screen, r0, r1, r2, r3, r4;
} CARDS[] = {
    {V9938_GRAPHIC4, 0x06, 0x00, 0x1f, 0, 0},       {V9938_GRAPHIC5, 0x08, 0x00, 0x1f, 0, 0},
    {V9938_GRAPHIC6, 0x0a, 0x00, 0x1f, 0, 0},       {V9938_GRAPHIC7, 0x0e, 0x00, 0x1f, 0, 0},
    {V9938_GRAPHIC1, 0x00, 0x00, 0x60, 0x80, 0x34}, {V9938_GRAPHIC2, 0x02, 0x00, 0x60, 0xff, 0x37},
    {V9938_GRAPHIC3, 0x04, 0x00, 0x60, 0xff, 0x37}, {V9938_MULTICOLOUR, 0x00, 0x08, 0x60, 0, 0x34},
    {V9938_TEXT1, 0x00, 0x10, 0x60, 0, 0x34},       {V9938_TEXT2, 0x04, 0x10, 0x63, 0x07, 0x34},
    {YJK_SCREEN, 0x0e, 0x00, 0x1f, 0, 0},
};

static void draw_card(driver_t *driver)
{
    static const uint8_t STRIPES[] = {0xff, 0,    0xff, 0xff, 0, 0,    0xff, 0,   0,
                                      0,    0xff, 0xff, 0xff, 0, 0xff, 0,    0xff};
    for (unsigned level = 0; level < GREYS; level++)
        driver_set_colour(driver, level, level, level, level);
    for (unsigned gun = 0; gun < GUNS; gun++)
        driver_set_colour(driver, FIRST_PRIMARY + gun, gun == 0 ? 7 : 0, gun == 1 ? 7 : 0, gun == 2 ? 7 : 0);
    driver_set_colour(driver, 15, 7, 7, 7);
    driver_set_register(driver, 0, R0_GRAPHIC4);
    driver_set_register(driver, 7, 0xf0);
    driver_set_register(driver, 8, R8_VR | R8_SPD);
    driver_set_register(driver, 10, COLOURS >> 14);
    driver_run(driver, LINE);

    driver_set_address(driver, STRIPES_Y * 128 + 56, true);
    for (size_t i = 0; i < COUNT(STRIPES); i++)
        driver_fill(driver, STRIPES[i], 1);
    driver_set_address(driver, PALETTE_Y * 128, true);
    for (unsigned cell = 0; cell < GREYS + GUNS; cell++)
        driver_fill(driver, (uint8_t)(0x11 * cell), CELL_PIXELS / 4);
    driver_set_address(driver, PATTERNS, true);
    driver_fill(driver, 0xf0, 8);
    driver_set_address(driver, COLOURS, true);
    driver_fill(driver, 0xf0, 8);

    driver_set_register(driver, 0, R0_GRAPHIC7);
    driver_run(driver, LINE);
    driver_set_address(driver, GRAPHIC7_Y * 256, true);
    for (unsigned level = 0; level < GREYS; level++)
        driver_fill(driver, (uint8_t)(level << 5 | level << 2 | (level & 3)), CELL_PIXELS / 2);
    /* Every Y, with K = 0 and then with K = 2, gives every level of each gun. */
    driver_set_address(driver, YJK_Y * 256, true);
    for (unsigned x = 0; x < YJK_ROWS * 256; x++)
        driver_fill(driver, (uint8_t)((x & 0xf8) | (x >= 256 && x % 4 == 0 ? 2 : 0)), 1);
}

/* Shows a card in the field that begins at `start`, as far as its last row. */
static void show_card(driver_t *driver, size_t card, uint64_t start)
{
    driver_run_until(driver, start);
    driver_set_register(driver, 0, CARDS[card].r0);
    driver_set_register(driver, 1, CARDS[card].r1 | R1_BL);
    driver_set_register(driver, 2, CARDS[card].r2);
    driver_set_register(driver, 3, CARDS[card].r3);
    driver_set_register(driver, 4, CARDS[card].r4);
    if (CARDS[card].screen == YJK_SCREEN)
        driver_set_register(driver, 25, R25_YJK);
    driver_run_until(driver, start + row_clock(NTSC, YJK_Y + YJK_ROWS));
}

/* The same field on both. */
typedef struct {
    const driver_t *core, *model;
    uint64_t core_start, model_start;
    int left; /* of the picture, which YJK moves */
} view_t;

static uint32_t core_pixel(const view_t *view, int x, unsigned y)
{
    return driver_pixel(view->core, view->core_start + row_clock(NTSC, y), view->left + x);
}

static uint32_t model_pixel(const view_t *view, int x, unsigned y)
{
    return driver_pixel(view->model, view->model_start + row_clock(NTSC, y), view->left + x);
}

/* --- Offsets. They go by where the colour changes, so the levels do not matter. --- */

static int stray_edges(const view_t *view, int offset)
{
    int count = 0;
    for (int x = 1; x < PICTURE_WIDTH; x++)
        count += (model_pixel(view, x, STRIPES_Y) != model_pixel(view, x - 1, STRIPES_Y)) !=
                 (core_pixel(view, x + offset, STRIPES_Y) != core_pixel(view, x + offset - 1, STRIPES_Y));
    return count;
}

/* A picture that fits nowhere is wrong, and stays where it is. */
static int find_offset(const view_t *view)
{
    int best = 0;
    for (int offset = -MOST_OFFSET; offset <= MOST_OFFSET; offset++) {
        const int gain = stray_edges(view, best) - stray_edges(view, offset);
        if (gain > 0 || (gain == 0 && abs(offset) < abs(best)))
            best = offset;
    }
    return stray_edges(view, best) <= MOST_STRAY_EDGES ? best : 0;
}

/* --- Levels --- */

static unsigned gun_of(uint32_t colour, unsigned gun)
{
    return colour >> (16 - 8 * gun) & 0xff;
}

bool ramp_apply(const ramp_t *ramp, uint32_t colour, uint32_t *shown)
{
    *shown = 0;
    for (unsigned gun = 0; gun < GUNS; gun++) {
        const int level = ramp->levels[gun][gun_of(colour, gun)];
        if (level == NO_LEVEL)
            return false;
        *shown = *shown << 8 | (unsigned)level;
    }
    return true;
}

uint32_t ramp_undo(const ramp_t *ramp, uint32_t shown)
{
    uint32_t colour = 0;
    for (unsigned gun = 0; gun < GUNS; gun++)
        colour = colour << 8 | ramp->nearest[gun][gun_of(shown, gun)];
    return colour;
}

const ramp_t *ramp_of(const calibration_t *calibration, unsigned screen)
{
    return &calibration->ramps[screen == YJK_SCREEN       ? YJK_RAMP
                               : screen == V9938_GRAPHIC7 ? GRAPHIC7_RAMP
                                                          : PALETTE_RAMP];
}

static void invert(const int16_t levels[256], uint8_t nearest[256])
{
    for (int shown = 0; shown < 256; shown++)
        for (unsigned value = 1; value < 256; value++)
            if (levels[value] != NO_LEVEL && abs(levels[value] - shown) < abs(levels[nearest[shown]] - shown))
                nearest[shown] = (uint8_t)value;
}

/* A steep curve may run a few of a V9958's 32 levels together. */
static bool rises(const ramp_t *ramp)
{
    for (unsigned gun = 0; gun < GUNS; gun++) {
        int last = NO_LEVEL, count = 0, repeats = 0;
        for (const int16_t *level = ramp->levels[gun]; level < ramp->levels[gun] + 256; level++) {
            if (*level == NO_LEVEL)
                continue;
            if (*level < last)
                return false;
            count++;
            repeats += *level == last;
            last = *level;
        }
        if (repeats > (count > GREYS ? count / 8 : 0))
            return false;
    }
    return true;
}

/* A ramp gives each level one value, and a higher level a higher one. Anything else is a fault of the core,
 * which the cases will show against the levels of `fallback`, or else the model's. */
static ramp_t find_ramp(const view_t *view, unsigned y, unsigned cells, int offset, const ramp_t *fallback)
{
    ramp_t ramp = {0};
    memset(ramp.levels, NO_LEVEL, sizeof ramp.levels);
    for (unsigned cell = 0; cell < cells; cell++) {
        const int x = (int)(cell % CELLS) * CELL_PIXELS + CELL_PIXELS / 2;
        for (unsigned gun = 0; gun < GUNS; gun++) {
            int16_t *level = &ramp.levels[gun][gun_of(model_pixel(view, x, y + cell / CELLS), gun)];
            const int16_t shown = (int16_t)gun_of(core_pixel(view, x + offset, y + cell / CELLS), gun);
            ramp.is_guess |= *level != NO_LEVEL && *level != shown;
            *level = shown;
        }
    }
    ramp.is_guess |= !rises(&ramp);
    for (unsigned gun = 0; ramp.is_guess && gun < GUNS; gun++) {
        for (int16_t value = 0; value < 256; value++) {
            const bool is_known = fallback && fallback->levels[gun][value] != NO_LEVEL;
            ramp.levels[gun][value] = (int16_t)(is_known ? fallback->levels[gun][value] : value);
        }
    }
    for (unsigned gun = 0; gun < GUNS; gun++)
        invert(ramp.levels[gun], ramp.nearest[gun]);
    return ramp;
}

static bool guns_are_in_order(const view_t *view)
{
    static const char *const NAME[GUNS] = {"red", "green", "blue"};
    const uint32_t black = core_pixel(view, CELL_PIXELS / 2, PALETTE_Y);
    for (unsigned gun = 0; gun < GUNS; gun++) {
        const int x = (int)(FIRST_PRIMARY + gun) * CELL_PIXELS + CELL_PIXELS / 2;
        const uint32_t lit = core_pixel(view, x, PALETTE_Y) ^ black;
        if (lit && !gun_of(lit, gun))
            return refuse("smoke test: pure %s shows as %06X; hint: check the order of red, green and blue",
                          NAME[gun], lit ^ black);
    }
    return true;
}

static bool read_card(const view_t *view, unsigned screen, calibration_t *calibration)
{
    ramp_t *ramps = calibration->ramps;
    const int offset = calibration->offsets[screen] = find_offset(view);
    if (screen == V9938_GRAPHIC4)
        ramps[PALETTE_RAMP] = find_ramp(view, PALETTE_Y, GREYS, offset, NULL);
    if (screen == V9938_GRAPHIC7)
        ramps[GRAPHIC7_RAMP] = find_ramp(view, GRAPHIC7_Y, GREYS, offset, &ramps[PALETTE_RAMP]);
    if (screen == YJK_SCREEN)
        ramps[YJK_RAMP] = find_ramp(view, YJK_Y, YJK_ROWS * CELLS, offset, &ramps[PALETTE_RAMP]);
    return screen != V9938_GRAPHIC4 || guns_are_in_order(view);
}

bool calibrate_colours(driver_t *core, calibration_t *calibration)
{
    enum { YJK_LEFT = 8 };
    driver_t model = model_driver(calibration->chip, NTSC);
    view_t view = {core, &model, core->clock, model.clock, 0};
    draw_card(core);
    draw_card(&model);
    bool sound = true;
    for (size_t card = 0; sound && card < COUNT(CARDS) - (calibration->chip == V9938_CHIP_V9938); card++) {
        view.core_start += field_clocks(NTSC);
        view.model_start += field_clocks(NTSC);
        view.left = CARDS[card].screen == YJK_SCREEN ? YJK_LEFT : 0;
        show_card(core, card, view.core_start);
        show_card(&model, card, view.model_start);
        sound = read_card(&view, CARDS[card].screen, calibration);
    }
    model_driver_close(&model);
    return sound;
}

static void print_ramp(const char *title, const ramp_t *ramp, FILE *file)
{
    static const char *const NAME[GUNS] = {"red", "green", "blue"};
    if (ramp->is_guess) {
        fprintf(file, "  %-18s do not rise steadily, so its pictures will differ\n", title);
        return;
    }
    const bool are_alike = !memcmp(ramp->levels[0], ramp->levels[1], (GUNS - 1) * sizeof *ramp->levels);
    for (unsigned gun = 0; gun < (are_alike ? 1 : GUNS); gun++) {
        fprintf(file, "  %-18s", gun ? "" : title);
        if (!are_alike)
            fprintf(file, " %-5s", NAME[gun]);
        for (size_t value = 0; value < 256; value++)
            if (ramp->levels[gun][value] != NO_LEVEL)
                fprintf(file, " %d", ramp->levels[gun][value]);
        fputc('\n', file);
    }
}

void colours_print(const calibration_t *calibration, FILE *file)
{
    print_ramp("Levels", &calibration->ramps[PALETTE_RAMP], file);
    print_ramp("Levels, GRAPHIC 7", &calibration->ramps[GRAPHIC7_RAMP], file);
    if (calibration->chip == V9938_CHIP_V9958)
        print_ramp("Levels, YJK", &calibration->ramps[YJK_RAMP], file);
    const char *before = "";
    fputs("  Offset in pixels   ", file);
    for (unsigned screen = 0; screen < SCREENS; screen++) {
        if (calibration->offsets[screen]) {
            fprintf(file, "%s%s %+d", before, SCREEN_NAME[screen], calibration->offsets[screen]);
            before = ", ";
        }
    }
    fputs(*before ? "\n" : "none in any mode\n", file);
}
