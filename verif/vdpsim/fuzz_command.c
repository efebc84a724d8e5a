/* `vdpsim fuzz`: random stimuli in lock-step, each from power-on, until one fails or the clocks are spent. */
#include "fuzz/fuzz.h"

#include "base/jobs.h"
#include "interrupt.h"
#include "output/replay.h"
#include "run.h"
#include "verdict.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { FIELD_CLOCKS = 262 * V9938_LINE_CLOCKS };

static uint64_t seed, clocks = 20000000, shrink_clocks = 400000000;
static bool has_seed, no_wave;
static unsigned features = FUZZ_ALL;
static const char *trace_path, *search_name;

/* --- Options --- */

static const char *parse_seed(void *target, const char *text)
{
    has_seed = true;
    return parse_number(target, text);
}

static const char *parse_clocks(void *target, const char *text)
{
    return parse_number(target, text) || !*(uint64_t *)target ? "a number above 0, such as 1000000 or 1e9"
                                                              : NULL;
}

static const char *parse_trace_path(void *target, const char *text)
{
    *(const char **)target = text;
    return trace_source.accepts(text) ? NULL : "a name that ends in .vdp";
}

static const char *parse_without(void *target, const char *text)
{
    /* In the order of fuzz_feature_t. */
    static const char names[] = "some of sprites,commands,adjust,undefined,haste,small-ram,xram,pen,mouse,"
                                "colour-bus,sync,dlclk,reset,garbage,glitches,yjk,scroll,wait";
    do {
        size_t length = strcspn(text, ",");
        const char *name = names + strlen("some of ");
        unsigned feature = 1;
        for (; strcspn(name, ",") != length || strncmp(name, text, length) != 0; feature <<= 1) {
            name = strchr(name, ',');
            if (!name++)
                return names;
        }
        *(unsigned *)target &= ~feature;
        text += length;
    } while (*text++);
    return NULL;
}

static const option_t options[] = {
    {"seed", "N", "the same seed gives the same run (default: a new one)", parse_seed, &seed},
    {"clocks", "N", "how many to run in all (default 2e7)", parse_clocks, &clocks},
    {"without", "LIST", "leave out such stimuli as sprites,commands,reset", parse_without, &features},
    {"out", "OUT.vdp", "where a failure's trace goes (default ./fuzz-SEED.vdp)", parse_trace_path,
     &trace_path},
    {"shrink", "N", "the most clocks to spend on shortening it (default 4e8)", parse_number, &shrink_clocks},
    {"no-wave", NULL, "leave no waveform of a failure", parse_flag, &no_wave},
    {0},
};

/* --- A failure --- */

typedef struct {
    uint32_t rtl_seed;
    failure_kind_t kind; /* once it is known, only this kind counts */
} episode_t;

static session_t *open_session(const episode_t *episode, const stimulus_t *stimulus, const char *name)
{
    return session_open(&(session_config_t){
        .chip = stimulus->chip, .ram = stimulus->ram, .seed = episode->rtl_seed, .name = name});
}

static bool fails(void *context, const stimulus_t *stimulus, uint64_t *failing_clock)
{
    episode_t *episode = context;
    session_t *session = open_session(episode, stimulus, NULL);
    stimulus_play(stimulus, session);
    const failure_t *failure = session_failure(session);
    bool failed = failure && (episode->kind == FAILURE_NONE || episode->kind == failure->kind);
    if (failed) {
        episode->kind = failure->kind;
        *failing_clock = failure->clock;
    }
    session_close(session);
    return failed;
}

/* After Ctrl-C no shorter stimulus is tried, so the shortest so far is kept. */
static bool still_fails(void *context, const stimulus_t *stimulus, uint64_t *failing_clock)
{
    return !interrupt_requested() && fails(context, stimulus, failing_clock);
}

static bool write_trace(const episode_t *episode, const stimulus_t *stimulus, output_t *trace)
{
    char *word = make_printable(path_for_shell(trace_path));
    char *command = format_string("vdpsim run %s --seed %" PRIu32, word, episode->rtl_seed);
    char *comment =
        format_string("Found by vdpsim fuzz --seed %" PRIu64 ". It fails with: %s", seed, command);
    stimulus_explain(stimulus, output_stream(trace), comment);
    bool written = output_commit(trace);
    if (written)
        fprintf(stderr, "The trace, of %zu events, fails again with:\n  %s\n", stimulus->count, command);
    free(word);
    free(command);
    free(comment);
    return written;
}

static void play_again(void *stimulus, session_t *session)
{
    stimulus_play(stimulus, session);
}

/* Prints and writes all there is to know. `trace` is NULL if it could not be opened. */
static status_t explain(const episode_t *episode, stimulus_t *stimulus, output_t *trace)
{
    session_t *session = open_session(episode, stimulus, trace_path);
    stimulus_play(stimulus, session);
    const char *report = session_failure(session)->report;
    fprintf(stderr, "vdpsim: %s\n", report);
    bool written = trace && write_trace(episode, stimulus, trace);

    char *wave_path = path_with_ending(trace_path, ".fst");
    written = (no_wave || replay_failure(session, play_again, stimulus, wave_path)) && written;
    free(wave_path);
    status_t status = verdict_of_run(report, written, false);
    session_close(session);
    return status;
}

/* --- The search --- */

/* Short ones find most, and shrink soonest; blinking needs twenty fields. */
static uint64_t episode_length(random_t *random, uint64_t left)
{
    uint64_t length =
        random_in(random, FIELD_CLOCKS / 2, one_in(random, 32) ? 24 * FIELD_CLOCKS : 4 * FIELD_CLOCKS);
    return length < left ? length : left;
}

static status_t search(output_t *trace)
{
    random_t random = {seed};
    uint64_t done = 0, episodes = 0, events = 0, failing_clock;
    for (uint64_t number = 0, dealt = 0; dealt < clocks && !interrupt_requested(); number++) {
        const uint64_t episode_seed = random_bits(&random), length = episode_length(&random, clocks - dealt);
        dealt += length;
        if (!shard_takes(number))
            continue;
        stimulus_t stimulus = fuzz_generate(episode_seed, length, features);
        episode_t episode = {(uint32_t)episode_seed, FAILURE_NONE};
        if (fails(&episode, &stimulus, &failing_clock)) {
            stimulus_cut(&stimulus, failing_clock + 1);
            note("seed %" PRIu64 " failed after %" PRIu64 " clocks; shrinking %zu events", seed,
                 done + failing_clock, stimulus.count);
            stimulus_shrink(&stimulus, still_fails, &episode, shrink_clocks);
            status_t status = explain(&episode, &stimulus, trace ? trace : output_open(trace_path));
            stimulus_free(&stimulus);
            return status;
        }
        episodes++;
        done += stimulus.clocks;
        events += stimulus.count;
        stimulus_free(&stimulus);
        if (isatty(STDERR_FILENO))
            fprintf(stderr, "%3.0f%%\r", 100.0 * (double)dealt / (double)clocks);
    }
    printf("%s: no failure in %" PRIu64 " clocks (%" PRIu64 " power-ons, %" PRIu64 " events)\n", search_name,
           done, episodes, events);
    output_discard(trace);
    return verdict_of_run(NULL, true, interrupt_requested());
}

/* Shards may run side by side in one folder. */
static char *default_trace_path(void)
{
    const char *shard = shard_name();
    return shard ? format_string("fuzz-%" PRIu64 "-%.*s.vdp", seed, (int)strcspn(shard, "/"), shard)
                 : format_string("fuzz-%" PRIu64 ".vdp", seed);
}

static status_t fuzz(const char *operand)
{
    (void)operand;
    if (!has_seed)
        seed = (uint32_t)random_bits(&(random_t){(uint64_t)time(NULL) << 24 ^ (uint64_t)getpid()});
    search_name = shard_name() ? format_string("seed %" PRIu64 ", shard %s", seed, shard_name())
                               : format_string("seed %" PRIu64, seed);
    if (!verdict_open(search_name))
        return STATUS_BAD_INPUT;
    output_t *trace = trace_path ? output_open(trace_path) : NULL;
    if (trace_path && !trace)
        return STATUS_BAD_INPUT;
    trace_path = trace_path ? trace_path : default_trace_path();

    if (config_chosen().chip == V9938_CHIP_V9958)
        features |= FUZZ_V9958;

    interrupt_catch();
    if (!has_seed)
        note("using --seed %" PRIu64, seed);
    status_t status = search(trace);
    interrupt_release();
    return status;
}

static const option_t *const option_tables[] = {options, chip_options, shard_options, verdict_options, NULL};

const command_t fuzz_command = {.name = "fuzz",
                                .summary = "Run random stimuli in lock-step, and shrink one that fails.",
                                .options = option_tables,
                                .run = fuzz};
