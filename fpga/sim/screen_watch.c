#include "screen_watch.h"

#include "base/report.h"
#include "board.h"
#include "reference.h"
#include "tmds_receiver.h"

#include <stdlib.h>

const char *picture_directory;

int finish_field(void)
{
    unsigned fields = reference.fields, frames = monitor.frames;
    while (reference.fields == fields)
        board_run_until(now + 10 * US);
    board_run_until(now + 100 * US);
    REQUIRE(!monitor.locked || monitor.frames == frames + 1, "video: a field gave %u frames",
            monitor.frames - frames);
    monitor.locked = true;
    return reference.last_field->clocks;
}

void skip_field(void)
{
    monitor.locked = false;
    finish_field();
}

bool has_detail(const uint32_t *row, int width)
{
    int changes = 0;
    for (int x = 1; x < width; x++)
        changes += ((row[x] ^ row[x - 1]) & 0xFFFFFF) != 0;
    return changes > 8;
}

void save_picture(const char *scene)
{
    const image_t *picture = &monitor.picture;
    int detailed_rows = 0;
    for (ptrdiff_t y = 0; y < picture->height; y++)
        detailed_rows += has_detail(&picture->pixels[y * picture->width], picture->width);
    REQUIRE(detailed_rows > picture->height / 10, "%s: the picture is too plain to prove anything", scene);

    char *path = format_string("%s/%s.png", picture_directory, scene);
    output_t *output = output_open(path);
    REQUIRE(output && image_write(picture, output), "%s was not written", path);
    printf("%s: %d x %d%s\n", path, picture->width, picture->height,
           reference.trusted ? ", equal to the C model's" : "");
    free(path);
}

void show(const char *scene, int lines, int line_clocks)
{
    int clocks = finish_field();
    if (lines > V9938_FRAME_HEIGHT)
        clocks += finish_field();
    REQUIRE(clocks == lines * line_clocks, "%s took %d clocks, not %d lines of %d", scene, clocks, lines,
            line_clocks);
    save_picture(scene);
}

bool picture_changes(void)
{
    image_t before = monitor.picture, difference;
    monitor.picture = (image_t){0};
    finish_field();
    size_t changes = image_compare(&monitor.picture, &before, &difference);
    image_free(&before);
    image_free(&difference);
    return changes > 0;
}

void capture_hdmi(const char *mode)
{
    if (!board.hdmi)
        return;
    char *path = format_string("%s-%s.tmds", picture_directory, mode);
    output_t *output = output_open(path);
    REQUIRE(output, "%s was not opened", path);
    tmds_capture = output_stream(output);
    finish_field();
    finish_field();
    board_run_until(now + 100 * US);
    tmds_capture = NULL;
    REQUIRE(output_commit(output), "%s was not written", path);
    printf("%s: two frames, with %s\n", path, board.demo || board.adc ? "sound" : "silent samples");
    free(path);
}
