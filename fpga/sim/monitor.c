#include "monitor.h"

#include "board.h"
#include "hdmi_packets.h"
#include "reference.h"

enum { LINE_PIXELS = 682, FIRST_UNBLANKED = 101, UNBLANKED = 568, ACTIVE_PIXELS = 720 };
enum { FIRST_SCALED = 105, MARGIN = (ACTIVE_PIXELS - UNBLANKED) / 2 };
enum { LONGEST_NTSC_FIELD = 264 * V9938_LINE_CLOCKS };

/* CTA-861, and the chip's line that is shown at the top. */
typedef struct {
    int cta_mode;
    int front_porch, sync, back_porch;
    int rows, front_rows, sync_rows, back_rows;
    int top_line;
} standard_t;

static const standard_t mode_480p = {2, 16, 62, 60, 480, 9, 6, 30, 16};
static const standard_t mode_576p = {17, 12, 64, 68, 576, 5, 5, 39, 20};

monitor_t monitor;

static uint32_t samples[MOST_FIELD_CLOCKS];
static int sample_count;

uint32_t monitor_sample(unsigned analogue)
{
    uint32_t sample = (analogue >> 9 & 1 ? SAMPLE_HSYNC_N : 0) | (analogue >> 10 & 1 ? SAMPLE_VSYNC_N : 0);
    for (int colour = 0; colour < 3; colour++)
        sample |= ((analogue >> 3 * colour & 7) * 255 + 3) / 7 << 8 * colour;
    return sample;
}

/* One of the core's levels as it reaches the board's output: a resistor DAC has only three bits. */
static unsigned level_of(unsigned rgb, int colour)
{
    return (rgb >> 5 * colour & 31) >> (board.v9958 && !board.digital ? 2 : 0);
}

/* A scaled pixel is the mean of the seven ninths of the core's pixels that lie under it. */
static uint32_t expected_colour(const uint16_t line[LINE_PIXELS], int x, bool dim)
{
    unsigned black = board.hdmi ? 16 : 0, white = board.hdmi ? 235 : board.digital ? 255 : 7;
    unsigned full = 7 * (board.v9958 && board.digital ? 31 : 7) << dim;
    uint32_t rgb = 0;
    for (int colour = 0; colour < 3; colour++) {
        unsigned sum = 0;
        if (board.scaled)
            for (int ninth = 7 * x; ninth < 7 * x + 7; ninth++)
                sum += level_of(line[FIRST_SCALED + ninth / 9], colour);
        else if (x >= MARGIN && x < MARGIN + UNBLANKED)
            sum = 7 * level_of(line[FIRST_UNBLANKED + x - MARGIN], colour);
        rgb |= (black + (2 * sum * (white - black) + full) / (2 * full)) << (board.digital ? 8 : 3) * colour;
    }
    return board.digital ? rgb | SAMPLE_ACTIVE : monitor_sample(rgb);
}

uint32_t monitor_pixel(int pixel, int line)
{
    int x = !board.doubled ? pixel
            : board.scaled ? (pixel - FIRST_SCALED) * 9 / 7
                           : pixel - FIRST_UNBLANKED + MARGIN;
    int y = board.doubled ? 2 * (line - mode_480p.top_line) : line;
    return monitor.picture.pixels[y * monitor.picture.width + x];
}

static void new_picture(int width, int height)
{
    image_free(&monitor.picture);
    monitor.picture = image_new(width, height);
}

static void require_sample(int index, int width, uint32_t expected)
{
    uint32_t unknown = reference.trusted ? 0 : 0xFFFFFF;
    REQUIRE((samples[index] | unknown) == (expected | unknown),
            "video: row %d, pixel %d from the syncs is %07X, not %07X", index / width, index % width,
            samples[index], expected);
}

static void check_15khz(const field_t *field)
{
    REQUIRE(sample_count == field->clocks, "video: a field of %d clocks, not %d", sample_count,
            field->clocks);
    new_picture(V9938_FRAME_WIDTH, V9938_FRAME_HEIGHT);

    int line = 0, line_start = 0;
    for (int clock = 0; clock < sample_count; clock++) {
        unsigned syncs = (unsigned)field->video[clock].vsync_n << 1 | field->video[clock].csync_n;
        unsigned rgb = field->video[clock].rgb;
        rgb = level_of(rgb, 2) << 6 | level_of(rgb, 1) << 3 | level_of(rgb, 0);
        require_sample(clock, V9938_LINE_CLOCKS, monitor_sample(syncs << 9 | rgb));
        if (clock > 0 && field->video[clock - 1].hsync_n && !field->video[clock].hsync_n) {
            line++;
            line_start = clock;
        }
        if (line < V9938_FRAME_HEIGHT)
            monitor.picture.pixels[line * V9938_FRAME_WIDTH + (clock - line_start) / 2] = samples[clock];
    }
}

/* Sorts a field's pixels into its lines. Returns true if it began in mid-line, as a second field does. */
static bool cut_into_lines(const field_t *field, uint16_t lines[V9938_FRAME_HEIGHT][LINE_PIXELS])
{
    int line = -1, pixel = 0;
    bool hsync_was_n = true;
    for (int clock = 0; clock < field->clocks; clock++) {
        if (hsync_was_n && !field->video[clock].hsync_n) {
            line++;
            pixel = 0;
        }
        hsync_was_n = field->video[clock].hsync_n;
        if (field->video[clock].pixel_en && line >= 0 && line < V9938_FRAME_HEIGHT && pixel < LINE_PIXELS)
            lines[line][pixel++] = field->video[clock].rgb;
    }
    return field->video[0].hsync_n;
}

static void check_doubled(const field_t *field)
{
    const standard_t *mode = field->clocks > LONGEST_NTSC_FIELD ? &mode_576p : &mode_480p;
    int left = mode->sync + mode->back_porch, width = left + ACTIVE_PIXELS + mode->front_porch;
    int top = mode->sync_rows + mode->back_rows, height = top + mode->rows + mode->front_rows;
    REQUIRE(sample_count == width * height, "video: a frame of %d pixels, not %d x %d", sample_count, width,
            height);

    static uint16_t lines[V9938_FRAME_HEIGHT][LINE_PIXELS];
    bool second_field = cut_into_lines(field, lines);
    new_picture(ACTIVE_PIXELS, mode->rows);

    for (int index = 0; index < sample_count; index++) {
        int x = index % width - left, y = index / width - top;
        uint32_t expected = (index % width >= mode->sync ? SAMPLE_HSYNC_N : 0) |
                            (index / width >= mode->sync_rows ? SAMPLE_VSYNC_N : 0);
        if (x >= 0 && x < ACTIVE_PIXELS && y >= 0 && y < mode->rows) {
            int line = (2 * mode->top_line + y - second_field) / 2;
            expected |=
                expected_colour(lines[line], x, y % 2 && (board.scanlines || board_switch(SWITCH_SCANLINES)));
            monitor.picture.pixels[y * ACTIVE_PIXELS + x] = samples[index];
        }
        require_sample(index, width, expected);
    }
    if (board.hdmi)
        hdmi_require_frame(mode->cta_mode);
}

void monitor_take(uint32_t sample)
{
    if (sample_count > 0 && samples[sample_count - 1] & ~sample & SAMPLE_VSYNC_N) {
        if (monitor.locked) {
            /* The monitor's vertical sync may come a little before the chip's. */
            bool nearly_over = reference.field->clocks > LONGEST_NTSC_FIELD / 2;
            (board.doubled ? check_doubled : check_15khz)(nearly_over ? reference.field
                                                                      : reference.last_field);
            monitor.frames++;
        }
        sample_count = 0;
        hdmi_begin_frame();
    }
    REQUIRE(sample_count < MOST_FIELD_CLOCKS, "video: there is no vertical sync");
    samples[sample_count++] = sample;
}
