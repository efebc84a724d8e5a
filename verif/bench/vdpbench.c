#include "base/options.h"
#include "base/seconds.h"
#include "bench.h"

#include <inttypes.h>
#include <string.h>
#include <zlib.h>

enum { SCREEN_REGISTERS = 24, CPU_ADDRESSES = 1 << 17 };

static struct {
    const char *path, *png, *state;
    uint64_t fields;
} chosen = {.path = "run", .fields = 10};

static const option_t options[] = {
    {"path", "NAME", "run, tick, rtl or lock-step (default: run)", parse_path, &chosen.path},
    {"fields", "N", "how long to run, in fields of 60 Hz (default: 10)", parse_number, &chosen.fields},
    {"png", "OUT.png", "write the last field", parse_path, &chosen.png},
    {"state", "OUT.bin", "write R#0 to R#23 and VRAM (paths run and tick)", parse_path, &chosen.state},
    {0},
};

static double cpu_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* getrusage would count the memory of the program that started this one. 0 if it is not known. */
static long peak_kilobytes(void)
{
    long peak = 0;
    char line[200];
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status) && sscanf(line, "VmHWM: %ld", &peak) != 1)
        ;
    if (status)
        fclose(status);
    return peak;
}

/* Of the picture and VRAM. Black is skipped, because the paths' rasters differ in height. */
static unsigned long checksum(const image_t *raster, const uint8_t *vram)
{
    unsigned long sum = crc32(0, vram, V9938_VRAM_BYTES);
    for (uint32_t i = 0; i < (uint32_t)(raster->width * raster->height); i++) {
        const uint32_t pixel[] = {i, raster->pixels[i] & 0xffffff};
        if (pixel[1])
            sum = crc32(sum, (const uint8_t *)pixel, sizeof pixel);
    }
    return sum;
}

/* callgrind counts this function alone, by its name. */
void timed_part(const scene_t *scene, chip_t *chip, uint64_t end);
__attribute__((noinline)) void timed_part(const scene_t *scene, chip_t *chip, uint64_t end)
{
    scene->play(chip, end);
    __asm__ volatile(""); /* no tail call */
}

static bool write_png(const image_t *raster)
{
    output_t *output = output_open(chosen.png);
    return output && image_write(raster, output);
}

static bool write_state(const v9938_t *model)
{
    if (!model)
        return refuse("--state needs the path run or tick");
    output_t *output = output_open(chosen.state);
    if (!output)
        return false;
    for (unsigned number = 0; number < SCREEN_REGISTERS; number++)
        fputc(v9938_peek_register(model, number), output_stream(output));
    for (uint32_t address = 0; address < CPU_ADDRESSES; address++)
        fputc(v9938_peek_vram(model, address), output_stream(output));
    return output_commit(output);
}

static status_t measure(const scene_t *scene, chip_t *chip)
{
    const uint64_t first = chip->clock;
    const double start = cpu_seconds();
    timed_part(scene, chip, first + chosen.fields * FIELD_CLOCKS);
    const double seconds = cpu_seconds() - start;
    const uint64_t clocks = chip->clock - first;

    chip->path->run_until(chip, chip->clock + V9938_ACCESS_CLOCKS);
    image_t raster = chip->path->finish_field(chip);
    const failure_t *failure = session_failure(chip->session);
    if (failure)
        fputs(failure->report, stderr);
    else
        printf("{\"clocks\": %" PRIu64 ", \"seconds\": %.6f, \"real_time\": %.2f, \"checksum\": \"%08lx\", "
               "\"peak_kb\": %ld}\n",
               clocks, seconds, chip_seconds(clocks) / seconds,
               checksum(&raster, session_memory(chip->session)), peak_kilobytes());
    const bool written = (!chosen.png || write_png(&raster)) && (!chosen.state || write_state(chip->model));
    image_free(&raster);
    return failure ? STATUS_FAILED : written ? STATUS_OK : STATUS_BAD_INPUT;
}

static bool is_known(const scene_t *scene, const path_t *path)
{
    if (!scene->name)
        return refuse("SCENE is idle, sprites, commands, text, upload, boot or yjk");
    if (!path->name)
        return refuse("--path is run, tick, rtl or lock-step");
    if (!chosen.fields || chosen.fields > SESSION_MAX_CLOCKS / FIELD_CLOCKS)
        return refuse("--fields is at least 1, and at most an hour's");
    return true;
}

static status_t run(const char *name)
{
    const scene_t *scene = scenes;
    while (scene->name && (!name || strcmp(name, scene->name) != 0))
        scene++;
    const path_t *path = paths;
    while (path->name && strcmp(chosen.path, path->name) != 0)
        path++;
    if (!is_known(scene, path))
        return STATUS_BAD_INPUT;

    chip_t chip = chip_open(path, scene->chip);
    const status_t status = scene->prepare(&chip) ? measure(scene, &chip) : STATUS_BAD_INPUT;
    chip_close(&chip);
    return status;
}

int main(int argc, char **argv)
{
    static const option_t *const tables[] = {options, NULL};
    static const command_t command = {"bench", "SCENE", "times one scene on one path", tables, run, NULL};
    return (int)command_main(&command, argc, argv);
}
