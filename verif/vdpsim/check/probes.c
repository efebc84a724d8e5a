#include "check/probes.h"

#include "base/report.h"
#include "check/model.h"

#include <math.h>

enum {
    FIELD_INT = 0, /* two for each standard */
    LINE_INT = 4,
    HR_FALLS,
    HR_RISES,
    VR_RISES,
    PALETTE_DELAY,
    SCROLL_DELAY,
    SAFE_GAP,
    COMMANDS_IN_PICTURE,
    COMMANDS_IN_BORDER = COMMANDS_IN_PICTURE + 6,
};

#define COMMAND_PROBES(place)                                                                                \
    {"hmmv-" place, "HMMV lasts, in the " place, "measured", true},                                          \
        {"hmmm-" place, "HMMM lasts, in the " place, "measured", true},                                      \
        {"ymmm-" place, "YMMM lasts, in the " place, "measured", true},                                      \
        {"lmmv-" place, "LMMV lasts, in the " place, "measured", true},                                      \
        {"lmmm-" place, "LMMM lasts, in the " place, "measured", true},                                      \
    {                                                                                                        \
        "line-" place, "LINE lasts, in the " place, "measured", true                                         \
    }

const probe_t PROBE[PROBES] = {
    {"int-60-192", "/INT for F falls, into the field: 60 Hz, 192 lines", "measured", false},
    {"int-60-212", "The same: 60 Hz, 212 lines", "measured", false},
    {"int-50-192", "The same: 50 Hz, 192 lines", "measured", false},
    {"int-50-212", "The same: 50 Hz, 212 lines", "measured", false},
    {"int-line", "/INT for FH falls, into the line of R#19", "measured", false},
    {"hr-falls", "HR falls, into the line", "measured", false},
    {"hr-rises", "HR rises, into the line", "measured", false},
    {"vr-rises", "VR rises, into the field (to 24 clocks)", "measured", false},
    {"palette-delay", "A new colour shows, after its strobe falls", "choice", false},
    {"scroll-delay", "A new R#23 shows, after its strobe falls", "choice", false},
    {"safe-gap", "Writes to VRAM are safe at this distance (to 6 clocks)", "measured", false},
    COMMAND_PROBES("picture"),
    COMMAND_PROBES("border"),
};

/* The rows of the picture in which things are measured. It is GRAPHIC 4, with sprites on. */
enum { PALETTE_ROW = 20, SCROLL_ROW = 30, INT_ROW = 40, COMMAND_ROW = 2, SPARE_PAGE = 0x10000 };

typedef struct {
    driver_t *chip;
    standard_t standard;
    uint64_t field; /* the start of the one that is in use */
    int32_t *figures;
    bool has_hung;
} lab_t;

/* Goes to the next time that a field is so many clocks old. */
static void go_to(lab_t *lab, uint64_t clock)
{
    while (lab->field + clock < lab->chip->clock)
        lab->field += field_clocks(lab->standard);
    driver_run_until(lab->chip, lab->field + clock);
}

static void go_to_row(lab_t *lab, unsigned y, unsigned clock)
{
    go_to(lab, row_clock(lab->standard, y) + clock);
}

/* --- Interrupts and flags --- */

static int32_t time_interrupt(lab_t *lab, uint64_t from, uint64_t patience)
{
    driver_t *chip = lab->chip;
    for (const uint64_t deadline = chip->clock + patience;
         chip->clock < deadline && !driver_interrupts(chip);)
        driver_run(chip, ACCESS_GAP);
    return driver_interrupts(chip) ? (int32_t)(chip->int_fall - from) : NO_FIGURE;
}

static void probe_field_interrupt(lab_t *lab, bool has_212_lines)
{
    go_to(lab, 0);
    driver_set_register(lab->chip, 9, (lab->standard == PAL ? R9_NT : 0) | (has_212_lines ? R9_LN : 0));
    go_to_row(lab, 150, 0);
    driver_status(lab->chip, 0);
    driver_set_register(lab->chip, 1, R1_IE0);
    lab->figures[FIELD_INT + 2 * lab->standard + has_212_lines] = time_interrupt(lab, lab->field, 64 * LINE);
    driver_set_register(lab->chip, 1, 0);
}

static void probe_line_interrupt(lab_t *lab)
{
    go_to_row(lab, INT_ROW - 4, 0);
    driver_set_register(lab->chip, 19, INT_ROW);
    driver_status(lab->chip, 1);
    driver_set_register(lab->chip, 0, R0_GRAPHIC4 | R0_IE1);
    lab->figures[LINE_INT] = time_interrupt(lab, lab->field + row_clock(NTSC, INT_ROW), 8 * LINE);
    driver_set_register(lab->chip, 0, R0_GRAPHIC4);
}

static uint8_t read_after(driver_t *chip, unsigned gap)
{
    const uint8_t value = driver_strobe(chip, false, 1, 0);
    driver_run(chip, gap - V9938_STROBE_CLOCKS);
    return value;
}

/* Reads that are 25 clocks apart fall on every clock of a line in turn. */
static void probe_hr(lab_t *lab)
{
    enum { GAP = 25 };
    bool is_set[LINE];
    driver_set_register(lab->chip, 15, 2);
    go_to_row(lab, INT_ROW + 10, 0);
    for (unsigned read = 0; read < LINE; read++)
        is_set[read * GAP % LINE] = read_after(lab->chip, GAP) & S2_HR;
    for (int clock = 0; clock < LINE; clock++)
        if (is_set[clock] != is_set[(clock + LINE - 1) % LINE])
            lab->figures[is_set[clock] ? HR_RISES : HR_FALLS] = clock;
}

static void probe_vr(lab_t *lab)
{
    enum { LINES = 16 };
    go_to_row(lab, 192 - LINES / 2, 0);
    for (unsigned read = 0; read < LINES * LINE / V9938_ACCESS_CLOCKS; read++) {
        const uint64_t clock = lab->chip->clock;
        if (read_after(lab->chip, V9938_ACCESS_CLOCKS) & S2_VR) {
            lab->figures[VR_RISES] = read ? (int32_t)(clock - lab->field) : NO_FIGURE;
            return;
        }
    }
}

/* --- Writes in mid-line --- */

static int32_t time_write(lab_t *lab, unsigned y, unsigned port, uint8_t first, uint8_t second)
{
    driver_t *chip = lab->chip;
    go_to_row(lab, y, 400);
    driver_write(chip, port, first);
    const uint64_t start = chip->clock;
    driver_write(chip, port, second);
    driver_run(chip, 3 * LINE);
    for (uint64_t clock = start; clock < start + 2 * LINE; clock += 2) {
        const bool is_in_picture =
            (clock - lab->field) % LINE / 2 - (PICTURE_LEFT + MOST_OFFSET) < PICTURE_WIDTH - 2 * MOST_OFFSET;
        if (is_in_picture && (driver_sample(chip, clock) ^ driver_sample(chip, start)) & SAMPLE_RGB)
            return (int32_t)(clock - start);
    }
    return NO_FIGURE;
}

static void probe_writes(lab_t *lab)
{
    enum { ROWS = 4, FILLED_ROW = 160 };
    driver_t *chip = lab->chip;
    driver_set_colour(chip, 1, 7, 0, 0);
    driver_set_colour(chip, 0, 0, 0, 0);
    driver_set_address(chip, FILLED_ROW * 128, true);
    driver_fill(chip, 0x11, ROWS * 128);
    driver_set_register(chip, 16, 0);
    lab->figures[PALETTE_DELAY] = time_write(lab, PALETTE_ROW, 2, 0x07, 0x07);
    lab->figures[SCROLL_DELAY] = time_write(lab, SCROLL_ROW, 1, FILLED_ROW - SCROLL_ROW, 0x80 | 23);
    driver_set_register(chip, 23, 0);
}

static bool burst_is_stored(lab_t *lab, unsigned gap)
{
    enum { BYTES = 128 };
    const uint32_t address = SPARE_PAGE + gap * BYTES;
    driver_set_address(lab->chip, address, true);
    if ((lab->chip->clock - lab->field) % field_clocks(NTSC) > row_clock(NTSC, 170))
        go_to_row(lab, 0, 0);
    for (unsigned i = 0; i < BYTES; i++) {
        driver_strobe(lab->chip, true, 0, (uint8_t)(i + 1));
        driver_run(lab->chip, gap - V9938_STROBE_CLOCKS);
    }
    driver_run(lab->chip, LINE);
    unsigned stored = 0;
    while (stored < BYTES && driver_peek(lab->chip, address + stored) == stored + 1)
        stored++;
    return stored == BYTES;
}

static void probe_safe_gap(lab_t *lab)
{
    go_to_row(lab, 0, 0);
    for (unsigned gap = 144; gap >= V9938_ACCESS_CLOCKS && burst_is_stored(lab, gap); gap -= 6)
        lab->figures[SAFE_GAP] = (int32_t)gap;
}

/* --- Commands. Each takes the chip some 15 lines, so it fits into the border even on a slow core. --- */

static int32_t time_command(lab_t *lab, size_t which, bool in_picture)
{
    static const struct {
        uint8_t code, nx, ny;
    } JOBS[] = {{HMMV, 200, 3}, {HMMM, 160, 2}, {YMMM, 0, 1},
                {LMMV, 80, 2},  {LMMM, 60, 2},  {LINE_COMMAND, 150, 50}};
    const uint8_t operands[] = {0, 0, 0, 1, 0, 0, 0, 3, JOBS[which].nx, 0, JOBS[which].ny, 0, 0x55, 0};
    driver_t *chip = lab->chip;
    for (unsigned i = 0; i < COUNT(operands); i++)
        driver_set_register(chip, 32 + i, operands[i]);

    /* Two fit into one picture or one border. */
    go_to_row(lab, in_picture ? COMMAND_ROW + 90 * (which % 2) : 194 + 32 * (which % 2), 0);
    driver_set_register(chip, 46, (uint8_t)(JOBS[which].code << 4));
    const uint64_t start = chip->clock - ACCESS_GAP;
    while (read_after(chip, V9938_ACCESS_CLOCKS) & S2_CE && !lab->has_hung)
        lab->has_hung = chip->clock > start + 2 * field_clocks(NTSC);
    return lab->has_hung ? NO_FIGURE : (int32_t)(chip->clock - V9938_ACCESS_CLOCKS - start);
}

static void probe_commands(lab_t *lab)
{
    driver_set_register(lab->chip, 15, 2);
    for (size_t pair = 0; pair < COMMANDS_IN_BORDER - COMMANDS_IN_PICTURE; pair += 2)
        for (size_t i = 0; i < 4 && !lab->has_hung; i++)
            lab->figures[(i < 2 ? COMMANDS_IN_PICTURE : COMMANDS_IN_BORDER) + pair + i % 2] =
                time_command(lab, pair + i % 2, i < 2);
}

static void measure(driver_t *chip, standard_t standard, int32_t *figures)
{
    lab_t lab = {chip, standard, chip->clock, figures, false};
    probe_field_interrupt(&lab, true);
    probe_field_interrupt(&lab, false);
    if (standard == PAL)
        return;
    driver_set_register(chip, 0, R0_GRAPHIC4);
    driver_set_register(chip, 1, R1_BL);
    driver_set_register(chip, 2, 0x1f);
    driver_set_register(chip, 5, 0xef);
    driver_set_register(chip, 6, 0x0f);
    driver_set_register(chip, 8, R8_VR);
    driver_run(chip, LINE);
    probe_writes(&lab);
    probe_line_interrupt(&lab);
    probe_hr(&lab);
    probe_vr(&lab);
    probe_safe_gap(&lab);
    probe_commands(&lab);
}

void run_probes(const calibration_t *calibration, driver_t cores[STANDARDS], figures_t *figures)
{
    for (size_t probe = 0; probe < PROBES; probe++)
        figures->model[probe] = figures->core[probe] = NO_FIGURE;
    for (standard_t standard = NTSC; standard < STANDARDS; standard++) {
        driver_t model = model_driver(calibration->chip, standard);
        measure(&model, standard, figures->model);
        model_driver_close(&model);
        if (calibration->lead[standard])
            measure(&cores[standard], standard, figures->core);
    }
}

int32_t probe_difference(const figures_t *figures, size_t probe)
{
    const int32_t core = figures->core[probe], model = figures->model[probe];
    if (core == NO_FIGURE || model == NO_FIGURE)
        return NO_FIGURE;
    return PROBE[probe].in_percent ? (int32_t)lround(100.0 * (core - model) / model) : core - model;
}
