#include "check/exhibits.h"

#include "base/report.h"
#include "check/folders.h"
#include "output/drawing.h"

#include <stdlib.h>
#include <unistd.h>

enum { MODEL_PANEL, CORE_PANEL, WRONG_PANEL, PANELS };
enum { MARGIN = 12, HEADING = LETTER_HEIGHT + 2 * MARGIN, VRAM_ROWS = 128, MOST_ZOOM = 8 };
enum { PAPER = 0x303030, INK = 0xffffff, WRONG = 0xff00ff, UNSURE = 0x808000 };

static char *path_of(const char *folder, const case_t *test, const char *ending)
{
    return format_string("%s/%s%s", folder, test->stem, ending);
}

static output_t *open_exhibit(const char *folder, const case_t *test, const char *ending)
{
    char *path = path_of(folder, test, ending);
    output_t *output = output_open(path);
    free(path);
    return output;
}

bool exhibit_trace(const char *folder, const case_t *test)
{
    char *path = path_of(folder, test, ".vdp");
    const bool written = file_put(path, test->text, test->text_size);
    free(path);
    return written;
}

/* --- Three panels, side by side. Each line is drawn twice. --- */

static int panel_left(int panel)
{
    return MARGIN + panel * (PICTURE_WIDTH + MARGIN);
}

static image_t new_panels(int lines, const char *subject)
{
    static const char *const TITLE[PANELS] = {"MODEL", "CORE", "DIFFERENCE"};
    const image_t image = image_new(panel_left(PANELS), HEADING + 2 * lines + MARGIN);
    draw_box(&image, 0, 0, image.width, image.height, PAPER);
    for (int panel = 0; panel < PANELS; panel++) {
        const int after = draw_text(&image, panel_left(panel), MARGIN, TITLE[panel], INK);
        draw_text(&image, after + 2 * LETTER_WIDTH, MARGIN, subject, INK);
    }
    return image;
}

static void plot(const image_t *image, int x, int y, uint32_t model, uint32_t core, bool wrong, bool unsure)
{
    const uint32_t colours[PANELS] = {model, core, wrong ? WRONG : unsure ? UNSURE : model >> 2 & 0x3f3f3f};
    for (int panel = 0; panel < PANELS; panel++)
        draw_box(image, panel_left(panel) + x, HEADING + 2 * y, 1, 2, colours[panel]);
}

/* The core's colours are turned into the model's levels. */
static image_t draw_picture(const recording_t *recording)
{
    const shot_t *shot = wrong_shot(recording);
    const image_t image = new_panels(shot->area.height, "");
    for (int y = 0; y < shot->area.height; y++)
        for (int x = 0; x < PICTURE_WIDTH; x++)
            plot(&image, x, y, shot->model[y][x],
                 ramp_undo(ramp_of(recording->calibration, shot->screens[y]), shot->core[y][x]),
                 pixel_is_wrong(recording, shot, x, y), shot->unsure[y][x]);
    return image;
}

static uint32_t nibble_colour(unsigned nibble)
{
    const uint32_t dim = nibble & 8 ? 0x555555 : 0;
    return dim + (nibble & 4 ? 0xaa0000 : 0) + (nibble & 2 ? 0xaa00 : 0) + (nibble & 1 ? 0xaa : 0);
}

/* The start of a window of `size`, a little before `first`, that stays within `whole`. */
static int window_start(int first, int size, int whole)
{
    const int start = first - size / 4;
    return start < 0 ? 0 : start > whole - size ? whole - size : start;
}

/* A part of VRAM, laid out as in a bitmap mode. */
typedef struct {
    int row_bytes, left, top, zoom;
} window_t;

static int place_of(uint32_t address, uint8_t screen)
{
    return (int)(is_interleaved(screen) ? (address & 0xffff) << 1 | address >> 16 : address);
}

/* Most cases draw only a few dots, so it is the closest view that has every wrong byte, if any has. */
static window_t window_for(const recording_t *recording)
{
    const uint8_t screen = recording->writer.screen;
    const int row_bytes = is_interleaved(screen) ? 256 : 128, rows = VRAM_BYTES / row_bytes;
    int left = row_bytes, right = 0, top = rows, bottom = 0;
    for (uint32_t address = 0; address < VRAM_BYTES; address++) {
        if (!byte_is_wrong(recording, address))
            continue;
        const int x = place_of(address, screen) % row_bytes, y = place_of(address, screen) / row_bytes;
        left = x < left ? x : left;
        right = x > right ? x : right;
        top = y < top ? y : top;
        bottom = y > bottom ? y : bottom;
    }
    for (int zoom = MOST_ZOOM;; zoom /= 2) {
        const window_t window = {row_bytes, window_start(left, row_bytes / zoom, row_bytes),
                                 window_start(top, VRAM_ROWS / zoom, rows), zoom};
        if (zoom == 1 || (right < window.left + row_bytes / zoom && bottom < window.top + VRAM_ROWS / zoom))
            return window;
    }
}

/* Each nibble is a colour. */
static image_t draw_vram(const recording_t *recording)
{
    const uint8_t screen = recording->writer.screen;
    const window_t window = window_for(recording);
    const int byte_width = PICTURE_WIDTH / window.row_bytes * window.zoom;
    char *subject = format_string("VRAM FROM ROW %d BYTE %d", window.top, window.left);
    const image_t image = new_panels(VRAM_ROWS, subject);
    free(subject);
    for (int y = 0; y < VRAM_ROWS; y++) {
        for (int x = 0; x < PICTURE_WIDTH; x++) {
            const uint32_t byte =
                (uint32_t)((window.top + y / window.zoom) * window.row_bytes + window.left + x / byte_width);
            const uint32_t address = is_interleaved(screen) ? byte >> 1 | (byte & 1) << 16 : byte;
            const unsigned shift = x % byte_width < byte_width / 2 ? 4 : 0;
            const unsigned model = recording->model_vram[address] >> shift & 15;
            const unsigned core = recording->core_vram[address] >> shift & 15;
            const bool unsure = recording->unsure_vram[address];
            plot(&image, x, y, nibble_colour(model), nibble_colour(core), model != core && !unsure, unsure);
        }
    }
    return image;
}

/* --- Writing --- */

static bool withdraw(const char *folder, const case_t *test, const char *ending)
{
    char *path = path_of(folder, test, ending);
    unlink(path);
    free(path);
    return true;
}

static bool exhibit_image(const char *folder, const recording_t *recording, const difference_t *difference,
                          const char *ending, image_t (*draw)(const recording_t *))
{
    if (!difference->exists)
        return withdraw(folder, recording->test, ending);
    output_t *output = open_exhibit(folder, recording->test, ending);
    image_t image = draw(recording);
    const bool written = output && image_write(&image, output);
    image_free(&image);
    return written;
}

static bool exhibit_waveform(const char *folder, const recording_t *recording, const outcome_t *outcome)
{
    size_t step = SIZE_MAX;
    for (const difference_t *difference = outcome->differences; difference < outcome->differences + ASPECTS;
         difference++)
        if (difference->exists && path_ends_with(difference->exhibit, ".vcd") && difference->step < step)
            step = difference->step;
    if (step == SIZE_MAX)
        return withdraw(folder, recording->test, ".vcd");
    output_t *output = open_exhibit(folder, recording->test, ".vcd");
    if (output)
        write_waveform(output_stream(output), recording, step);
    return output && output_commit(output);
}

bool exhibit_differences(const char *folder, const recording_t *recording, const outcome_t *outcome)
{
    return exhibit_image(folder, recording, &outcome->differences[ASPECT_PICTURE], ".png", draw_picture) &&
           exhibit_image(folder, recording, &outcome->differences[ASPECT_VRAM], "-vram.png", draw_vram) &&
           exhibit_waveform(folder, recording, outcome);
}
