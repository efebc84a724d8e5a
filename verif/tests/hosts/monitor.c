#include "hosts/monitor.h"

#include <stdlib.h>

enum {
    LONGEST_FIELD = PAL * 1728,
    FIRST_LINE = 16,
    FIRST_PIXEL = BORDER_LEFT / 2,
    PIXELS = (BORDER_RIGHT - BORDER_LEFT) / 2,
    BLANKED_LINES_BELOW = 3
};

static bool vsync_falls(host_t *host)
{
    const bool was_high = host->out.video.vsync_n;
    host_run(host, 1);
    return was_high && !host->out.video.vsync_n;
}

static void find_rows(field_t *field)
{
    for (size_t i = 0; i < field->clocks; i++) {
        const video_t *sample = &field->samples[i];
        field->vsync_clocks += !sample->vsync_n;
        if (!sample->hsync_n && (i == 0 || sample[-1].hsync_n)) {
            ck_assert_uint_lt(field->rows, MOST_ROWS);
            field->row[field->rows++] = sample;
        }
    }
    ck_assert_uint_gt(field->rows, 1);
    field->row_clocks = (size_t)(field->row[1] - field->row[0]);
    while (!field->row[0][field->hsync_clocks].hsync_n)
        field->hsync_clocks++;
    for (size_t row = 1; row < field->rows; row++) {
        ck_assert_uint_eq(field->row[row] - field->row[row - 1], field->row_clocks);
        ck_assert(!field->row[row][field->hsync_clocks - 1].hsync_n &&
                  field->row[row][field->hsync_clocks].hsync_n);
    }
}

field_t watch_field(host_t *host)
{
    field_t field = {.samples = allocate(LONGEST_FIELD * sizeof *field.samples)};
    const uint64_t start = host->clock;
    while (host->clock != host->field_began && !vsync_falls(host))
        if (host->clock > start + LONGEST_FIELD)
            ck_abort_msg("no vertical sync comes");
    do {
        if (field.clocks == LONGEST_FIELD)
            ck_abort_msg("the field is too long");
        field.samples[field.clocks++] = host->out.video;
    } while (!vsync_falls(host));
    host->field_began = host->clock;
    find_rows(&field);
    return field;
}

void field_free(field_t *field)
{
    free(field->samples);
}

static uint32_t eight_bits(unsigned level)
{
    return (255 * (level >> 1) + 15) / 31;
}

uint32_t colour_of(const video_t *sample)
{
    return eight_bits(sample->red) << 16 | eight_bits(sample->green) << 8 | eight_bits(sample->blue);
}

/* `line` is NULL for a black row. */
static void assert_row(const field_t *field, size_t row, size_t left, const uint32_t *line)
{
    for (size_t x = 0; x < field->row_clocks; x++) {
        const video_t *sample = &field->row[row][x];
        const bool inside = x >= left && x < left + PIXELS;
        const uint32_t expected = inside && line ? line[FIRST_PIXEL + x - left] & 0xffffff : 0;
        if (sample->de != inside || colour_of(sample) != expected)
            ck_abort_msg("row %zu, clock %zu: DE is %d and the colour %06x, not %d and %06x", row, x,
                         sample->de, colour_of(sample), inside, expected);
    }
}

void assert_window(const field_t *field, size_t left, size_t top, size_t rows)
{
    for (const video_t *sample = field->row[0]; sample < field->samples + field->clocks; sample++) {
        const size_t clock = (size_t)(sample - field->row[0]);
        const size_t row = clock / field->row_clocks, x = clock % field->row_clocks;
        if (sample->de != (row >= top && row < top + rows && x >= left && x < left + PIXELS))
            ck_abort_msg("row %zu, clock %zu: DE is %d", row, x, sample->de);
    }
}

void assert_doubled_picture(host_t *host, const field_t *field, size_t left, size_t top, unsigned copies)
{
    v9938_run(&host->patient.vdp, 2 * LONGEST_FIELD);

    /* Interlace blanks half of a line at the bottom. */
    const size_t lines = field->rows / 2 - BLANKED_LINES_BELOW - FIRST_LINE - (field->rows % 2);
    ck_assert_uint_lt(top + 2 * lines, field->rows);
    for (size_t n = 0; n < lines; n++) {
        const uint32_t *line = host->patient.frame[FIRST_LINE + n];
        assert_row(field, top + 2 * n, left, copies == 2 ? line : NULL);
        assert_row(field, top + 2 * n + 1, left, line);
    }
}
