/* What `vdpsim run` writes and checks when the run is over: pictures and VRAM. */
#include "engine/dram.h"
#include "output/slot_map.h"
#include "run.h"

#include <stdlib.h>

typedef struct {
    const char *path;
    output_t *output;
} result_t;

static result_t png, raster, vram, difference, slots;
static slot_map_t *slot_map;
static const char *expected_path;
static image_t expected;
static char *default_difference_path;

const option_t results_options[] = {
    {"png", "OUT.png", "the picture area of the last whole field", parse_output, &png.path},
    {"raster", "OUT.png", "all of that field, with border and blanking", parse_output, &raster.path},
    {"vram", "OUT.bin", "VRAM at the end of the run", parse_output, &vram.path},
    {"expect-png", "FILE", "fail unless the picture (or the raster) equals FILE", parse_path, &expected_path},
    {"diff-png", "OUT.png", "where the difference then goes (default ./NAME-diff.png)", parse_output,
     &difference.path},
    {"slots", "OUT.png", "draw the last field's DRAM cycles by owner", parse_output, &slots.path},
    {0},
};

bool results_need_pictures(void)
{
    return png.path || raster.path || expected_path;
}

static bool open_result(result_t *result)
{
    if (result->path)
        result->output = output_open(result->path);
    return !result->path || result->output;
}

static bool start(session_t *session)
{
    slot_map = slots.path ? slot_map_start(session) : NULL;
    if (difference.path && !expected_path)
        return refuse("--diff-png needs --expect-png");
    return open_result(&slots) && (!expected_path || image_read(&expected, expected_path)) &&
           open_result(&png) && open_result(&raster) && open_result(&vram) && open_result(&difference);
}

static image_t draw_slots(const session_t *session)
{
    (void)session;
    return slot_map_draw(slot_map);
}

static bool write_image(const result_t *result, image_t (*take)(const session_t *), const session_t *session)
{
    if (!result->output)
        return true;
    image_t image = take(session);
    bool ok = image_write(&image, result->output);
    image_free(&image);
    return ok;
}

static bool write_vram(session_t *session)
{
    if (!vram.output)
        return true;
    const uint8_t *cells = session_memory(session);
    unsigned ram = session_config(session)->ram;
    uint32_t size = (ram & V9938_RAM_EXPANSION ? 3 : 2) * V9938_BANK_BYTES;
    FILE *stream = output_stream(vram.output);
    for (uint32_t address = 0; address < size; address++)
        putc_unlocked(dram_peek(cells, ram, address), stream);
    return output_commit(vram.output);
}

static bool write_difference(const image_t *image)
{
    if (!difference.path) {
        difference.path = default_difference_path = path_with_ending(path_name(expected_path), "-diff.png");
        if (!open_result(&difference))
            return false;
    }
    return image_write(image, difference.output);
}

static bool compare_picture(session_t *session)
{
    image_t actual = expected.width == V9938_FRAME_WIDTH ? session_raster(session) : session_picture(session);
    image_t image;
    size_t count = image_compare(&actual, &expected, &image);
    bool written = !count || write_difference(&image);
    if (count) {
        char sizes[64] = "";
        if (actual.width != expected.width || actual.height != expected.height)
            snprintf(sizes, sizeof sizes, " (it is %d x %d, not %d x %d)", actual.width, actual.height,
                     expected.width, expected.height);
        session_fail(session, "the picture differs from %s in %zu pixel%s%s%s%s", expected_path, count,
                     count == 1 ? "" : "s", sizes, written ? "; they are magenta in " : "",
                     written ? difference.path : "");
    }
    image_free(&image);
    image_free(&actual);
    image_free(&expected);
    free(default_difference_path);
    return written;
}

static bool finish(session_t *session)
{
    if (results_need_pictures() && !session_position(session).field)
        note("the run stopped before the end of its first field, so the picture is incomplete");
    bool ok = write_image(&png, session_picture, session);
    ok = write_image(&raster, session_raster, session) && ok;
    ok = write_image(&slots, draw_slots, session) && ok;
    free(slot_map);
    ok = write_vram(session) && ok;
    bool ran_to_its_end = !session_failure(session) && !run_interrupted;
    return (!expected_path || !ran_to_its_end || compare_picture(session)) && ok;
}

const watcher_t results_watcher = {start, finish};
