#include "run.h"

#include "interrupt.h"
#include "msx/faults.h"
#include "output/replay.h"
#include "output/wave.h"
#include "verdict.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

bool run_interrupted;

static engine_t engine;
static uint64_t seed;
static const char *dram_log_path, *wave_path, *failure_wave_path;
static const char *late_failure;
static when_t wave_from, wave_to;

/* --- Options --- */

const char *parse_output(void *target, const char *text)
{
    if (source_accepting(text) && !access(text, F_OK))
        return "a name for its output (it will not overwrite a trace, program or screen file)";
    return parse_path(target, text);
}

static const char *parse_engine(void *target, const char *text)
{
    static const char *const names[] = {[ENGINE_BOTH] = "both", [ENGINE_C] = "c", [ENGINE_RTL] = "rtl"};
    for (engine_t candidate = 0; candidate < COUNT(names); candidate++) {
        if (!strcasecmp(text, names[candidate])) {
            *(engine_t *)target = candidate;
            return NULL;
        }
    }
    return "c, rtl or both";
}

static const char *parse_wave_path(void *target, const char *text)
{
    *(const char **)target = text;
    return path_ends_with(text, ".fst") || path_ends_with(text, ".vcd") ? NULL
                                                                        : "a name that ends in .fst or .vcd";
}

static const char *parse_wave_path_or_none(void *target, const char *text)
{
    return parse_wave_path(target, text) && strcmp(text, "none") != 0
               ? "none, or a name that ends in .fst or .vcd"
               : NULL;
}

const char *parse_when(void *target, const char *text)
{
    enum { LINES = 512 };
    when_t *when = target;
    const char *colon = strchr(text, ':');
    *when = (when_t){.kind = colon ? WHEN_LINE : WHEN_CLOCK};
    bool ok;
    if (colon) {
        char *field = format_string("%.*s", (int)(colon - text), text);
        ok =
            !parse_number(&when->field, field) && !parse_number(&when->line, colon + 1) && when->line < LINES;
        free(field);
    } else {
        ok = !parse_number(&when->clock, text);
    }
    return ok ? NULL : "a clock, or FIELD:LINE";
}

const option_t run_options[] = {
    {"engine", "c|rtl|both", "the C model, the RTL, or both in lock-step (the default)", parse_engine,
     &engine},
    {"seed", "N", "chooses the random bits in the RTL's registers before its reset", parse_number, &seed},
    {"dram-log", "OUT.csv", "every DRAM access, as the pins show it", parse_output, &dram_log_path},
    {"wave", "OUT.fst", "a waveform, FST or VCD, with a .gtkw file beside it", parse_wave_path, &wave_path},
    {"wave-from", "WHEN", "its first clock, or its first line as FIELD:LINE", parse_when, &wave_from},
    {"wave-to", "WHEN", "its last clock or line", parse_when, &wave_to},
    {"failure-wave", "OUT.fst", "the waveform of a failure, or none (default ./NAME-failure.fst)",
     parse_wave_path_or_none, &failure_wave_path},
    {0},
};

static bool window_is_sound(void)
{
    if (!wave_path && (wave_from.kind || wave_to.kind))
        return refuse("--wave-from and --wave-to need --wave");
    bool backwards = wave_from.clock > wave_to.clock || wave_from.field > wave_to.field ||
                     (wave_from.field == wave_to.field && wave_from.line > wave_to.line);
    return wave_from.kind != wave_to.kind || !backwards || refuse("--wave-to is before --wave-from");
}

const source_t *source_accepting(const char *path)
{
    const source_t *const *source = sources;
    while (*source && !(*source)->accepts(path))
        source++;
    return *source;
}

static bool is_disk_or_tape(const char *path)
{
    static const char *const endings[] = {".dsk", ".di1", ".di2", ".dmk", ".xsa", ".img", ".cas", ".tsx"};
    for (size_t i = 0; i < COUNT(endings); i++)
        if (path_ends_with(path, endings[i]))
            return true;
    return false;
}

const source_t *source_for(const char *path)
{
    const source_t *found = source_accepting(path);
    if (found)
        return found;
    if (path && is_disk_or_tape(path)) {
        refuse(
            "%s: vdpsim has no disk drive and no tape. Give it a .com file from the disk, or record a trace "
            "in openMSX with vdp_trace.tcl (see \"From openMSX\" in docs/vdpsim.md)",
            path);
        return NULL;
    }
    refuse("%s: cannot tell the kind of input from this name", path ? path : "no INPUT");
    fputs("vdpsim takes:\n", stderr);
    for (const source_t *const *source = sources; *source; source++)
        fprintf(stderr, "  %s\n", (*source)->description);
    return NULL;
}

/* --- The run --- */

typedef struct {
    const char *name; /* for its outputs */
    session_config_t config;
    const source_t *source;
    void *stimulus;
    output_t *dram_log;
    wave_t *wave;
    session_t *session;
} run_t;

static bool wants_failure_wave(void)
{
    return !failure_wave_path || strcmp(failure_wave_path, "none") != 0;
}

/* Better to learn it now than after the failure of a long run. */
static bool failure_wave_can_be_written(void)
{
    if (!failure_wave_path || !wants_failure_wave())
        return true;
    wave_t *wave = wave_open(failure_wave_path, (when_t){0}, (when_t){0});
    bool opened = wave != NULL;
    wave_discard(wave);
    return opened;
}

static bool start(run_t *run)
{
    run->dram_log = dram_log_path ? output_open(dram_log_path) : NULL;
    run->wave = wave_path ? wave_open(wave_path, wave_from, wave_to) : NULL;
    if (!dram_log_path != !run->dram_log || !wave_path != !run->wave)
        return false;
    if (!failure_wave_can_be_written())
        return false;
    run->config.dram_log = run->dram_log ? output_stream(run->dram_log) : NULL;
    run->config.tracer = wave_tracer(run->wave);
    run->session = session_open(&run->config);
    for (const watcher_t *const *watcher = watchers; *watcher; watcher++)
        if ((*watcher)->start && !(*watcher)->start(run->session))
            return false;
    return true;
}

static char *place_for_failure_wave(const run_t *run)
{
    if (failure_wave_path)
        return format_string("%s", failure_wave_path);
    char *name = format_string("%s-failure.fst", run->name);
    char elsewhere[] = P_tmpdir "/vdpsim-XXXXXX";
    if (!access(".", W_OK) || !mkdtemp(elsewhere))
        return name;
    char *path = format_string("%s/%s", elsewhere, name);
    free(name);
    return path;
}

static void stop_if_interrupted(void *session)
{
    if (interrupt_requested())
        session_stop(session);
}

static void drive_again(void *context, session_t *session)
{
    const run_t *run = context;
    session_observe(session, &(observer_t){.context = session, .on_progress = stop_if_interrupted});
    interrupt_catch();
    run->source->drive(run->stimulus, session);
    interrupt_release();
}

/* The waveform that was asked for serves for a failure too, if it holds that clock. */
static bool finish_waves(run_t *run, const failure_t *failure)
{
    wave_t *wave = run->wave;
    run->wave = NULL;
    if (wave && wave_is_empty(wave) && (failure || run_interrupted)) {
        note("%s: not written: the run stopped before --wave-from", wave_path);
        wave_discard(wave);
        wave = NULL;
    }
    bool shown = wave && failure && wave_holds(wave, failure->clock);
    bool ok = !wave || wave_finish(wave, failure);
    if (!shown && failure && failure->kind != FAILURE_OTHER && wants_failure_wave()) {
        char *path = place_for_failure_wave(run);
        ok = replay_failure(run->session, drive_again, run, path) && ok;
        free(path);
    }
    return ok;
}

void run_fail(const char *report)
{
    late_failure = report;
    note("%s", report);
}

static void print_failure(const failure_t *failure)
{
    if (failure)
        fprintf(stderr, "vdpsim: %s\n", failure->report);
}

static status_t finish(run_t *run)
{
    faults_finish(run->session);
    const failure_t *early = session_failure(run->session);
    print_failure(early);
    bool ok = output_commit(run->dram_log);
    for (const watcher_t *const *watcher = watchers; *watcher; watcher++)
        ok = (!(*watcher)->finish || (*watcher)->finish(run->session)) && ok;
    const failure_t *failure = session_failure(run->session);
    if (!early)
        print_failure(failure);

    ok = finish_waves(run, failure) && ok;
    return verdict_of_run(failure ? failure->report : late_failure, ok, run_interrupted);
}

status_t run_one(const char *input, const char *name)
{
    if (!options_fill_in(name))
        return STATUS_BAD_INPUT;
    run_t run = {.name = name, .config = config_chosen()};
    run.config.engine = engine;
    run.config.seed = (uint32_t)(seed ^ seed >> 32);
    run.config.pictures = results_need_pictures();
    run.config.name = input ? input : "boot";
    run.source = verdict_open(run.config.name) && window_is_sound() ? source_for(input) : NULL;
    run.stimulus = run.source ? run.source->load(input, &run.config) : NULL;
    if (!run.stimulus)
        return STATUS_BAD_INPUT;

    status_t status = STATUS_BAD_INPUT;
    if (start(&run)) {
        run.source->drive(run.stimulus, run.session);
        status = finish(&run);
    }
    run.source->unload(run.stimulus);
    session_close(run.session);
    wave_discard(run.wave);
    return status;
}
