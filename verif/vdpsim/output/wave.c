#include "output/wave.h"

#include "base/seconds.h"
#include "engine/runtime.h"
#include "output/wave_notes.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FIELD_LINES = 262 };

/* The clocks that GTKWave shows at first: few enough to read the pins of a failure, or else the accesses. */
enum { FAILURE_SPAN = 256, USUAL_SPAN = V9938_LINE_CLOCKS };

struct wave {
    tracer_t tracer;
    char *path, *gtkw_path;
    output_t *file, *gtkw; /* no `gtkw` if the file is the user's */
    output_t *scratch;     /* Verilator writes FST here, and it is then copied or converted */
    char *hierarchy_path;  /* a file that the FST writer makes for itself */
    when_t from, to;
    rtl_t *rtl;
    engine_t engine;
    v9938_chip_t chip;
    bool has_z80;
    wave_notes_t notes;
};

static bool is_vcd(const wave_t *wave)
{
    return path_ends_with(wave->path, ".vcd");
}

/* The FST library cannot go on after a failure, so the program ends. That discards every output. */
static void give_up(void *context)
{
    const wave_t *wave = context;
    const char *cause = strerror(errno ? errno : EIO);
    unlink(wave->hierarchy_path);
    refuse("%s: cannot write: %s", wave->path, cause);
    exit(STATUS_BAD_INPUT);
}

static bool open_files(wave_t *wave)
{
    wave->file = output_open(wave->path);
    if (!wave->file)
        return false;
    if (!gtkw_is_users(wave->gtkw_path)) {
        wave->gtkw = output_open(wave->gtkw_path);
        if (!wave->gtkw)
            return false;
    }
    char *scratch_path = path_with_ending(wave->path, ".scratch");
    wave->scratch = output_open(scratch_path);
    free(scratch_path);
    return wave->scratch != NULL;
}

wave_t *wave_open(const char *path, when_t from, when_t to)
{
    wave_t *wave = allocate(sizeof *wave);
    *wave = (wave_t){.path = format_string("%s", path),
                     .gtkw_path = path_with_ending(path, ".gtkw"),
                     .from = from,
                     .to = to};
    if (open_files(wave))
        return wave;
    wave_discard(wave);
    return NULL;
}

void wave_discard(wave_t *wave)
{
    if (!wave)
        return;
    if (wave->rtl) {
        fst_begin(give_up, wave);
        wave->rtl->close(wave->rtl);
    }
    output_discard(wave->file);
    output_discard(wave->gtkw);
    output_discard(wave->scratch);
    free(wave->path);
    free(wave->gtkw_path);
    free(wave->hierarchy_path);
    free(wave);
}

/* --- During the run --- */

static double rough_clock(const when_t *when)
{
    return (double)when->clock + ((double)when->field * FIELD_LINES + (double)when->line) * V9938_LINE_CLOCKS;
}

static void note_if_huge(const wave_t *wave, const session_config_t *config)
{
    /* In bytes a clock, as measured on examples/sunset.vdp. */
    static const double fst = 5, vcd[] = {[ENGINE_BOTH] = 400, [ENGINE_C] = 200, [ENGINE_RTL] = 320};
    double end = (double)config->clocks;
    if (wave->to.kind && (!config->clocks || rough_clock(&wave->to) < end))
        end = rough_clock(&wave->to);
    double gigabytes = (end - rough_clock(&wave->from)) * (is_vcd(wave) ? vcd[config->engine] : fst) / 1e9;
    if (gigabytes >= 1)
        note(
            "%s will take about %.0f GB if the run lasts %.4g s; --wave-from and --wave-to make it shorter%s",
            wave->path, gigabytes, chip_seconds((uint64_t)end),
            is_vcd(wave) ? ", and .fst is some fifty times smaller" : "");
}

static rtl_t *start(tracer_t *tracer, const session_config_t *config)
{
    const char *place = config->host ? "z80" : "trace";
    const char *const scopes[][12] = {
        [ENGINE_BOTH] = {"beam", "in", "cpu", place, "registers", "status", "faults", "model", "rtl", "chip",
                         "lockstep"},
        [ENGINE_C] = {"beam", "in", "cpu", place, "registers", "status", "faults", "model"},
        [ENGINE_RTL] = {"beam", "in", "cpu", place, "registers", "rtl", "chip"},
    };
    wave_t *wave = (wave_t *)tracer;
    wave->engine = config->engine;
    wave->chip = config->chip;
    wave->has_z80 = config->host;
    note_if_huge(wave, config);
    const char *fst_path = output_temporary_path(wave->scratch);
    wave->hierarchy_path = format_string("%s.hier", fst_path);
    wave->rtl = rtl_open_traced(config->chip, config->seed);
    fst_begin(give_up, wave);
    if (!wave->rtl->wave_open(wave->rtl, fst_path, scopes[config->engine]))
        give_up(wave);
    fst_end();
    unlink(wave->hierarchy_path); /* the writer holds it open, and a signal would leave it behind */
    return wave->rtl;
}

static void watch(tracer_t *tracer, session_t *session)
{
    wave_notes_watch(&((wave_t *)tracer)->notes, session);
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
    sample->clock = at.clock;
    wave_notes_fill_in(&wave->notes, sample);
    sample->start_ps = picoseconds((double)at.clock);
    sample->middle_ps = picoseconds((double)at.clock + 0.5);
    sample->field = at.field;
    sample->line = at.line;
    sample->line_clock = at.line_clock;
    fst_begin(give_up, wave);
    wave->rtl->wave_sample(wave->rtl, sample);
    fst_end();
}

tracer_t *wave_tracer(wave_t *wave)
{
    if (wave)
        wave->tracer = (tracer_t){start, watch, wants, write_sample};
    return (tracer_t *)wave;
}

bool wave_is_empty(const wave_t *wave)
{
    return !wave->notes.has_samples;
}

bool wave_holds(const wave_t *wave, uint64_t clock)
{
    return wave_notes_hold(&wave->notes, clock);
}

/* --- After the run --- */

static bool copy(FILE *from, int (*close_from)(FILE *), FILE *to)
{
    if (!from)
        return false;
    char block[1 << 16];
    for (size_t size; !ferror(to) && (size = fread(block, 1, sizeof block, from));)
        fwrite(block, 1, size, to);
    bool ok = !ferror(from);
    return (!close_from(from) && ok) || ferror(to); /* output_commit tells of that */
}

static bool convert_with_gtkwave(const char *fst_path, FILE *vcd)
{
    char *word = path_for_shell(fst_path), *command = format_string("fst2vcd -f %s", word);
    bool ok = copy(popen(command, "r"), pclose, vcd);
    free(word);
    free(command);
    if (!ok)
        note("built with this Verilator, VCD needs fst2vcd, which comes with GTKWave");
    return ok;
}

static bool write_waveform(wave_t *wave)
{
    if (!wave->notes.has_samples)
        return refuse("%s: not written: no clock of the run lies between --wave-from and --wave-to",
                      wave->path);
    const char *fst_path = output_temporary_path(wave->scratch);
    FILE *stream = output_stream(wave->file);
    fst_begin(give_up, wave);
    wave->rtl->wave_close(wave->rtl);
    fst_end();
    bool ok = !is_vcd(wave)    ? copy(fopen(fst_path, "rb"), fclose, stream)
              : fst_has_reader ? fst_to_vcd(fst_path, stream)
                               : convert_with_gtkwave(fst_path, stream);
    fst_end();
    if (!ok)
        return refuse("%s: cannot write: its temporary file could not be converted or copied", wave->path);
    ok = output_commit(wave->file);
    wave->file = NULL;
    return ok;
}

/* Opens on the failure, or else on the first fault, or else on the first access. */
static void aim(gtkw_t *view, const wave_notes_t *notes, const failure_t *failure)
{
    const uint64_t length = notes->last - notes->first + 1, wanted = failure ? FAILURE_SPAN : USUAL_SPAN;
    view->span = length < wanted ? length : wanted;
    view->cursor = failure ? &failure->clock : notes->marker_count ? &notes->markers[0].clock : NULL;
    const uint64_t clock = view->cursor        ? *view->cursor
                           : notes->has_access ? notes->first_access
                                               : notes->first;
    const uint64_t before = view->cursor ? view->span * 3 / 4 : view->span / 16;
    const uint64_t latest = notes->last + 1 - view->span;
    view->left = clock < notes->first + before ? notes->first : clock - before;
    if (view->left > latest)
        view->left = latest;
}

static bool write_gtkw(wave_t *wave, const failure_t *failure)
{
    gtkw_t view = {.wave_path = wave->path,
                   .engine = wave->engine,
                   .chip = wave->chip,
                   .has_z80 = wave->has_z80,
                   .markers = wave->notes.markers,
                   .marker_count = wave->notes.marker_count,
                   .differing = failure ? failure->pins : 0};
    aim(&view, &wave->notes, failure);
    gtkw_write(output_stream(wave->gtkw), &view);
    bool ok = output_commit(wave->gtkw);
    wave->gtkw = NULL;
    return ok;
}

static void print_viewer_command(const wave_t *wave, const failure_t *failure, bool has_marker)
{
    if (has_marker)
        fputs("The waveform, with the marker on that clock:\n", stderr);
    else
        fprintf(stderr, "The waveform, in which that clock is at %" PRIu64 " ps:\n",
                picoseconds((double)failure->clock));
    char *first = path_for_shell(wave->path), *second = path_for_shell(wave->gtkw_path);
    fprintf(stderr, "  gtkwave %s %s\n", make_printable(first), make_printable(second));
    free(first);
    free(second);
}

bool wave_finish(wave_t *wave, const failure_t *failure)
{
    if (failure && !wave_holds(wave, failure->clock))
        failure = NULL;
    bool ok = write_waveform(wave);

    /* The user may also have saved it from GTKWave during the run. */
    bool keep_gtkw = !wave->gtkw || gtkw_is_users(wave->gtkw_path);
    if (ok && keep_gtkw)
        note("%s seems to have been edited, so it is kept; delete it to get a new one", wave->gtkw_path);
    ok = ok && (keep_gtkw || write_gtkw(wave, failure));
    if (ok && failure)
        print_viewer_command(wave, failure, !keep_gtkw);
    wave_discard(wave);
    return ok;
}
