#include "output/wave.h"

#include <stdlib.h>
#include <unistd.h>

enum { CLOCKS_BEFORE_MARKER = 30 };

struct wave {
    tracer_t tracer;
    output_t *file, *gtkw;
    output_t *scratch; /* Verilator writes FST here, and it is then copied or converted */
    when_t from, to;
    rtl_t *rtl;
    engine_t engine;
    bool has_samples;
    uint64_t first, last; /* the clocks written */
};

static uint64_t picoseconds(double clocks)
{
    return (uint64_t)(clocks * (1e12 / V9938_CLOCK_HZ) + 0.5);
}

static output_t *open_beside(const char *path, const char *ending)
{
    char *name = path_with_ending(path, ending);
    output_t *output = output_open(name);
    free(name);
    return output;
}

wave_t *wave_open(const char *path, when_t from, when_t to)
{
    wave_t *wave = allocate(sizeof *wave);
    *wave = (wave_t){.from = from, .to = to};
    wave->file = output_open(path);
    wave->gtkw = wave->file ? open_beside(path, ".gtkw") : NULL;
    wave->scratch = wave->gtkw ? open_beside(path, ".scratch") : NULL;
    if (wave->scratch)
        return wave;
    wave_discard(wave);
    return NULL;
}

void wave_discard(wave_t *wave)
{
    if (!wave)
        return;
    if (wave->rtl)
        wave->rtl->close(wave->rtl);
    output_discard(wave->file);
    output_discard(wave->gtkw);
    output_discard(wave->scratch);
    free(wave);
}

static rtl_t *start(tracer_t *tracer, const session_config_t *config)
{
    static const char *const scopes[][7] = {
        [ENGINE_BOTH] = {"beam", "in", "model", "rtl", "chip", "lockstep"},
        [ENGINE_C] = {"beam", "in", "model"},
        [ENGINE_RTL] = {"beam", "in", "rtl", "chip"},
    };
    wave_t *wave = (wave_t *)tracer;
    wave->engine = config->engine;
    wave->rtl = rtl_open_traced(config->seed);
    rtl_wave_open(wave->rtl, output_temporary_path(wave->scratch), scopes[config->engine]);

    /* The FST writer holds a file of its own open, which a signal would leave behind. */
    char *hierarchy = format_string("%s.hier", output_temporary_path(wave->scratch));
    unlink(hierarchy);
    free(hierarchy);
    return wave->rtl;
}

static int order(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

/* Negative if `at` is before `when`, positive if after it. */
static int compare(position_t at, const when_t *when)
{
    if (when->kind == WHEN_LINE)
        return at.field != when->field ? order(at.field, when->field) : order((uint64_t)at.line, when->line);
    return when->kind == WHEN_CLOCK ? order(at.clock, when->clock) : 0;
}

static bool wants(const tracer_t *tracer, position_t at)
{
    const wave_t *wave = (const wave_t *)tracer;
    return compare(at, &wave->from) >= 0 && compare(at, &wave->to) <= 0;
}

static void write_sample(tracer_t *tracer, position_t at, rtl_sample_t *sample)
{
    wave_t *wave = (wave_t *)tracer;
    if (!wave->has_samples)
        wave->first = at.clock;
    wave->has_samples = true;
    wave->last = sample->clock = at.clock;
    sample->start_ps = picoseconds((double)at.clock);
    sample->middle_ps = picoseconds((double)at.clock + 0.5);
    sample->field = at.field;
    sample->line = at.line;
    sample->line_clock = at.line_clock;
    rtl_wave_sample(wave->rtl, sample);
}

tracer_t *wave_tracer(wave_t *wave)
{
    if (wave)
        wave->tracer = (tracer_t){start, wants, write_sample};
    return (tracer_t *)wave;
}

bool wave_is_empty(const wave_t *wave)
{
    return !wave->has_samples;
}

bool wave_holds(const wave_t *wave, uint64_t clock)
{
    return wave->has_samples && wave->first <= clock && clock <= wave->last;
}

static bool copy_file(const char *path, FILE *to)
{
    FILE *from = fopen(path, "rb");
    if (!from)
        return false;
    char block[1 << 16];
    for (size_t size; (size = fread(block, 1, sizeof block, from));)
        fwrite(block, 1, size, to);
    bool ok = !ferror(from);
    return !fclose(from) && ok;
}

static bool write_files(wave_t *wave, const failure_t *failure)
{
    const char *path = output_path(wave->file), *fst = output_temporary_path(wave->scratch);
    if (!wave->has_samples)
        return refuse("%s: not written: no clock of the run lies between --wave-from and --wave-to", path);
    rtl_wave_close(wave->rtl);
    FILE *stream = output_stream(wave->file);
    if (!(path_ends_with(path, ".vcd") ? rtl_wave_to_vcd(fst, stream) : copy_file(fst, stream)))
        return refuse("%s: cannot write: its temporary file could not be converted or copied", path);

    gtkw_t view = {path, wave->engine, picoseconds((double)wave->first), -1, 0};
    if (failure && wave_holds(wave, failure->clock)) {
        view.marker_ps = (int64_t)picoseconds((double)failure->clock);
        view.differing = failure->pins;
        if (failure->clock > wave->first + CLOCKS_BEFORE_MARKER)
            view.left_ps = picoseconds((double)(failure->clock - CLOCKS_BEFORE_MARKER));
    }
    gtkw_write(output_stream(wave->gtkw), &view);

    bool ok = output_commit(wave->file);
    ok = output_commit(wave->gtkw) && ok;
    wave->file = wave->gtkw = NULL;
    return ok;
}

bool wave_finish(wave_t *wave, const failure_t *failure)
{
    bool ok = write_files(wave, failure);
    wave_discard(wave);
    return ok;
}

char *wave_viewer_command(const char *path)
{
    char *gtkw = path_with_ending(path, ".gtkw");
    char *first = path_for_shell(path), *second = path_for_shell(gtkw);
    char *command = format_string("gtkwave %s %s", first, second);
    free(gtkw);
    free(first);
    free(second);
    return command;
}
