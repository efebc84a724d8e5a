#include "inspector/pixels.h"

#include "base/report.h"
#include "v9938.h"

#include <stdlib.h>
#include <string.h>

enum { SHORTEST_COPY = 24, HASH_BITS = 20, COLOURS = 1 << 15 };

struct pixels {
    columns_t *columns;
    uint16_t *stream;
    size_t count;
    uint16_t
        colour_numbers[COLOURS]; /* plus 1; by five bits each of red, green and blue, all that a chip has */
    uint32_t seen_at[1 << HASH_BITS]; /* where a literal last began these SHORTEST_COPY pixels */
};

typedef struct {
    size_t length, distance;
} copy_t;

pixels_t *pixels_new(columns_t *columns, size_t most)
{
    pixels_t *pixels = allocate(sizeof *pixels);
    pixels->columns = columns;
    pixels->stream = allocate(most * sizeof *pixels->stream);
    return pixels;
}

void pixels_free(pixels_t *pixels)
{
    free(pixels->stream);
    free(pixels);
}

static uint16_t colour_number(pixels_t *pixels, uint32_t rgb)
{
    uint16_t *number = &pixels->colour_numbers[(rgb >> 9 & 0x7c00) | (rgb >> 6 & 0x3e0) | (rgb >> 3 & 0x1f)];
    if (!*number) {
        columns_add(pixels->columns, PIXEL_COLOURS, (int32_t)(rgb & 0xffffff));
        *number = (uint16_t)columns_count(pixels->columns, PIXEL_COLOURS);
    }
    return *number - 1;
}

static uint32_t *seen_at(pixels_t *pixels, size_t at)
{
    uint64_t words[SHORTEST_COPY / 4], hash = 0;
    memcpy(words, pixels->stream + at, sizeof words);
    for (size_t i = 0; i < COUNT(words); i++)
        hash = (hash ^ hash >> 32 ^ words[i]) * 0x9e3779b97f4a7c15;
    return &pixels->seen_at[hash >> (64 - HASH_BITS)];
}

static copy_t longest_copy(pixels_t *pixels, size_t at, size_t field_pixels, size_t last_distance)
{
    copy_t best = {0};
    if (at + SHORTEST_COPY > pixels->count)
        return best;
    uint32_t *seen = seen_at(pixels, at);
    const size_t distances[] = {last_distance, field_pixels, V9938_FRAME_WIDTH, 1, at - *seen};
    *seen = (uint32_t)at;
    for (size_t i = 0; i < COUNT(distances); i++) {
        const size_t distance = distances[i];
        size_t end = at;
        while (distance && distance <= at && end < pixels->count &&
               pixels->stream[end] == pixels->stream[end - distance])
            end++;
        if (end - at > best.length)
            best = (copy_t){end - at, distance};
    }
    return best;
}

static void add_run(const pixels_t *pixels, int32_t literals, copy_t copy)
{
    columns_add(pixels->columns, PIXEL_RUNS, literals);
    columns_add(pixels->columns, PIXEL_RUNS, (int32_t)copy.length);
    columns_add(pixels->columns, PIXEL_RUNS, (int32_t)copy.distance);
}

void pixels_add(pixels_t *pixels, const uint32_t *raster, size_t rows)
{
    const size_t field_pixels = rows * V9938_FRAME_WIDTH;
    size_t at = pixels->count, last_distance = 0;
    for (size_t i = 0; i < field_pixels; i++)
        pixels->stream[pixels->count++] = colour_number(pixels, raster[i]);

    int32_t literals = 0;
    while (at < pixels->count) {
        const copy_t copy = longest_copy(pixels, at, field_pixels, last_distance);
        if (copy.length >= SHORTEST_COPY) {
            add_run(pixels, literals, copy);
            literals = 0;
            last_distance = copy.distance;
            at += copy.length;
        } else {
            const bool twice = at + 1 < pixels->count && pixels->stream[at + 1] == pixels->stream[at];
            columns_add(pixels->columns, PIXEL_LITERALS, 2 * pixels->stream[at] + twice);
            literals++;
            at += 1 + twice;
        }
    }
    add_run(pixels, literals, (copy_t){0});
}
