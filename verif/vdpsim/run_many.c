/* `vdpsim run` with several inputs or a folder: each runs as a job, and all go into one report. */
#include "base/jobs.h"
#include "run.h"
#include "verdict.h"

#include <errno.h>
#include <ftw.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

enum { OPEN_FOLDERS = 16 };

typedef struct {
    char *path;
    char *name; /* for its outputs */
} input_t;

static input_t *inputs;
static size_t input_count;

static junit_case_t *cases;
static size_t finished, failed, broken;

/* --- Finding the inputs --- */

static void add_input(const char *path)
{
    inputs = reallocate(inputs, (input_count + 1) * sizeof *inputs);
    inputs[input_count++] = (input_t){format_string("%s", path), path_with_ending(path_name(path), "")};
}

static int visit(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    if (place->level && path[place->base] == '.')
        return kind == FTW_D ? FTW_SKIP_SUBTREE : FTW_CONTINUE;
    if (kind == FTW_DNR) {
        refuse("%s: cannot read this folder", path);
        return FTW_STOP;
    }
    if (kind != FTW_D && source_accepting(path))
        add_input(path);
    return FTW_CONTINUE;
}

static bool add_folder(const char *folder)
{
    const size_t before = input_count;
    const int ending = nftw(folder, visit, OPEN_FOLDERS, FTW_ACTIONRETVAL);
    if (ending < 0)
        return refuse("%s: cannot read: %s", folder, strerror(errno));
    return !ending && (input_count > before ||
                       refuse("%s: this folder has no trace, program or screen file in it", folder));
}

static int by_path(const void *a, const void *b)
{
    return strcmp(((const input_t *)a)->path, ((const input_t *)b)->path);
}

static int by_name(const void *a, const void *b)
{
    const int order = strcmp(((const input_t *)a)->name, ((const input_t *)b)->name);
    return order ? order : by_path(a, b);
}

/* a/x.vdp and b/x.vdp must not write to the same files, so they become a_x.vdp and b_x.vdp. */
static void rename_namesakes(void)
{
    qsort(inputs, input_count, sizeof *inputs, by_name);
    for (size_t first = 0, end = 0; first < input_count; first = end) {
        while (end < input_count && !strcmp(inputs[end].name, inputs[first].name))
            end++;
        for (size_t i = first; end - first > 1 && i < end; i++) {
            free(inputs[i].name);
            inputs[i].name = format_string("%s", inputs[i].path + strspn(inputs[i].path, "./"));
            for (char *slash; (slash = strchr(inputs[i].name, '/'));)
                *slash = '_';
        }
    }
}

/* Those of a/x.vdp and ../a/x.vdp are still the same. */
static void number_namesakes(void)
{
    qsort(inputs, input_count, sizeof *inputs, by_name);
    for (size_t first = 0, i = 1; i < input_count; i++) {
        if (strcmp(inputs[i].name, inputs[first].name) != 0) {
            first = i;
        } else {
            free(inputs[i].name);
            inputs[i].name = format_string("%s-%zu", inputs[first].name, i - first + 1);
        }
    }
}

static bool is_first_mention(const input_t *input)
{
    return input == inputs || by_path(input, input - 1) != 0;
}

/* Sorts them first, so that a shard is the same on every machine. */
static void keep_only(bool sharded)
{
    qsort(inputs, input_count, sizeof *inputs, by_path);
    input_t *kept = allocate(input_count * sizeof *kept);
    size_t count = 0;
    for (size_t i = 0; i < input_count; i++)
        if (sharded ? shard_takes(i) : is_first_mention(&inputs[i]))
            kept[count++] = inputs[i];
    free(inputs);
    inputs = kept;
    input_count = count;
}

static bool find_inputs(const char *const *operands, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!path_is_folder(operands[i]))
            add_input(operands[i]);
        else if (!add_folder(operands[i]))
            return false;
    }
    keep_only(false);
    rename_namesakes();
    number_namesakes();
    keep_only(true);
    return true;
}

/* --- Running them --- */

static bool outputs_are_apart(void)
{
    for (const given_t *given = options_given(); given->option; given++) {
        const option_t *option = given->option;
        const bool is_output = option->value && !strncmp(option->value, "OUT", 3);
        const bool is_declined = !strcmp(option->name, "failure-wave") && !strcmp(given->text, "none");
        if (is_output && option != verdict_options && !is_declined && !strstr(given->text, NAME_MARK))
            return refuse("--%s %s: every input would write to this file; put " NAME_MARK
                          " in its name, to stand for the input's",
                          option->name, given->text);
    }
    return true;
}

static int work(void *context, size_t job, FILE *result)
{
    (void)context;
    verdict_hand_over(result);
    progress_keep_quiet();
    return (int)verdict_close(run_one(inputs[job].path, inputs[job].name));
}

static const char *judge(junit_case_t *outcome, const job_result_t *result)
{
    const bool stopped =
        result->status == STATUS_INTERRUPTED || result->signal == SIGINT || result->signal == SIGTERM;
    *outcome = (junit_case_t){.name = outcome->name, .seconds = result->seconds};
    if (stopped) {
        outcome->failure = "interrupted before its end";
        return "stopped";
    }
    if (result->status == STATUS_OK && !result->signal)
        return "ok";
    if (result->status == STATUS_FAILED) {
        outcome->failure = format_string("%s", result->result.bytes);
        failed++;
        return "FAILED";
    }
    outcome->error = format_string("%s", result->signal ? strsignal(result->signal) : result->result.bytes);
    if (result->signal)
        note("%s: %s", outcome->name, outcome->error);
    broken++;
    return "ERROR";
}

/* Jobs end in any order, so each console needs its name. */
static void pass_on_console(junit_case_t *outcome, captured_t console)
{
    if (!console.size)
        return;
    outcome->printed = format_string("%s", console.bytes);
    char *name = make_printable(format_string("%s", outcome->name));
    printf("==> %s <==\n%s%s", name, console.bytes, console.bytes[console.size - 1] == '\n' ? "" : "\n");
    fflush(stdout);
    free(name);
}

static bool done(void *context, size_t job, const job_result_t *result)
{
    (void)context;
    fputs(result->errors.bytes, stderr);
    const char *word = judge(&cases[job], result);
    pass_on_console(&cases[job], result->out);
    note("[%zu/%zu] %s %s", ++finished, input_count, word, inputs[job].path);
    return true;
}

static void print_summary(void)
{
    size_t passed = 0;
    for (const junit_case_t *c = cases; c < cases + input_count; c++) {
        passed += !c->failure && !c->error && !c->skipped;
        const char *problem = c->failure ? c->failure : c->error;
        if (!problem)
            continue;
        const bool names_input = !strncmp(problem, c->name, strlen(c->name));
        note("%s %s%s%.*s", c->failure ? "FAILED" : "ERROR", names_input ? "" : c->name,
             names_input ? "" : ": ", (int)strcspn(problem, "\n"), problem);
    }
    if (shard_name())
        printf("shard %s: ", shard_name());
    printf("%zu of %zu passed, %zu failed, %zu could not run\n", passed, input_count, failed, broken);
}

static status_t run_many(const char *const *operands, size_t count)
{
    if (!find_inputs(operands, count))
        return STATUS_BAD_INPUT;
    if (!outputs_are_apart() || !verdict_open("inputs"))
        return STATUS_BAD_INPUT;
    cases = allocate(input_count * sizeof *cases);
    for (size_t i = 0; i < input_count; i++)
        cases[i] = (junit_case_t){.name = inputs[i].path, .skipped = "interrupted before its start"};

    const status_t status = jobs_run(&(jobs_t){.count = input_count, .work = work, .done = done});
    if (status == STATUS_BAD_INPUT)
        return status;
    print_summary();
    verdict_of_cases(cases, input_count);
    return broken ? STATUS_BAD_INPUT : failed ? STATUS_FAILED : status;
}

static status_t run(const char *const *operands, size_t count)
{
    if (count > 1 || (count && (shard_name() || path_is_folder(*operands))))
        return run_many(operands, count);
    if (shard_name()) {
        refuse("--shard needs inputs to share out");
        return STATUS_BAD_INPUT;
    }
    char *name = path_with_ending(count ? path_name(*operands) : "boot", "");
    const status_t status = run_one(count ? *operands : NULL, name);
    free(name);
    return status;
}

const command_t run_command = {.name = "run",
                               .operand = "[INPUT]...",
                               .summary = "Run each INPUT, or all in a folder, and write what is asked for.",
                               .options = run_option_tables,
                               .run_list = run};
