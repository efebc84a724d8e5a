/* A trace as the INPUT of a run. It is read twice, to check it and to play it, and never held in memory. */
#include "formats/trace.h"
#include "run.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    FILE *file;
    uint64_t events;
} trace_t;

static bool accepts(const char *path)
{
    return path && path_ends_with(path, ".vdp");
}

/* A file without a name, which keeps what comes from a pipe. */
static FILE *open_copy(const char *path)
{
    const char *folder = getenv("TMPDIR");
    if (!folder || !*folder)
        folder = P_tmpdir;
    char *name = format_string("%s/vdpsim-XXXXXX", folder);
    const int descriptor = mkstemp(name);
    FILE *copy = descriptor >= 0 && !unlink(name) ? fdopen(descriptor, "w+b") : NULL;
    if (!copy)
        refuse("%s: cannot keep a copy of the pipe in %s: %s", path, folder, strerror(errno));
    free(name);
    return copy;
}

static bool check(trace_t *trace, const char *path, const session_config_t *config, trace_info_t *info)
{
    trace_reading_t reading = {
        .file = trace->file, .name = path, .chip = config->chip, .chip_chosen = config->chip_chosen};
    const bool is_pipe = fseek(trace->file, 0, SEEK_SET) != 0;
    reading.copy = is_pipe ? open_copy(path) : NULL;
    if (is_pipe && !reading.copy)
        return false;
    const bool sound = trace_read(&reading, info) || refuse("%s:%s", path, info->error);
    if (reading.copy) {
        fclose(trace->file);
        trace->file = reading.copy;
    }
    trace->events = info->events;
    return sound;
}

static void unload(void *state)
{
    trace_t *trace = state;
    if (trace->file)
        fclose(trace->file);
    free(trace);
}

static void *load(const char *path, session_config_t *config)
{
    trace_t *trace = allocate(sizeof *trace);
    trace_info_t info;
    trace->file = file_open(path);
    if (!trace->file || !check(trace, path, config, &info)) {
        unload(trace);
        return NULL;
    }
    if (!info.events)
        note("%s has no events, so the chip just runs for a field", path);
    config->ram |= ram_size(config->ram) ? info.ram & V9938_RAM_EXPANSION : info.ram;
    config->chip = info.chip;
    config->clocks = info.last_clock;
    return trace;
}

static void drive(void *state, session_t *session)
{
    const trace_t *trace = state;
    trace_play_file(trace->file, trace->events, session);
}

const source_t trace_source = {"a trace of port accesses and pins (.vdp)", accepts, load, drive, unload};
