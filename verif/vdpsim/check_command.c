/* `vdpsim check`: holds somebody else's core against the C model. */
#include "base/jobs.h"
#include "check/bench.h"
#include "check/build.h"
#include "check/findings.h"
#include "check/folders.h"
#include "check/summary.h"
#include "run.h"
#include "verdict.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { HIGHEST_RATIO = 64 };

static const char *top, *known_path, *new_known_path, *report, *build_folder = "vdpsim-build";
static uint64_t ratio = 1;
static bool quick, strict, fail_fast;
static results_t results;

/* --- Options --- */

static const char *parse_module(void *target, const char *text)
{
    *(const char **)target = text;
    return *text && *text != '-' ? NULL : "the name of a Verilog module";
}

static const char *parse_ratio(void *target, const char *text)
{
    return !parse_number(target, text) && ratio >= 1 && ratio <= HIGHEST_RATIO ? NULL : "1 to 64";
}

/* Options that may come several times are read again from options_given. */
static const char *parse_pattern(void *target, const char *text)
{
    (void)target;
    return *text ? NULL : "a pattern, such as 'sprite-*'";
}

static const char *parse_limit(void *target, const char *text)
{
    int64_t *limits = target;
    const size_t length = strcspn(text, "=");
    char *pattern = format_string("%.*s", (int)length, text);
    uint64_t limit;
    bool is_sound = false;
    for (size_t i = 0; text[length] && !parse_number(&limit, text + length + 1) && i < PROBES; i++) {
        if (!fnmatch(pattern, PROBE[i].name, FNM_CASEFOLD) && limit <= INT32_MAX) {
            is_sound = true;
            if (limits)
                limits[i] = (int64_t)limit;
        }
    }
    free(pattern);
    return is_sound ? NULL : "a probe and a number, such as int-line=40 or 'hmm*=10'";
}

static const option_t options[] = {
    {"top", "MODULE", "the adapter: the module that holds the core and its VRAM", parse_module, &top},
    {"clock-ratio", "N", "rising edges of its clk in one master clock (default 1)", parse_ratio, &ratio},
    {"quick", NULL, "only the quick set of cases", parse_flag, &quick},
    {"only", "PATTERN", "only the cases whose names match; 'timing' is the probes", parse_pattern, NULL},
    {"known", "FILE", "differences that do not fail the check", parse_path, &known_path},
    {"write-known", "FILE", "record the present differences as known", parse_output, &new_known_path},
    {"report", "DIR", "the whole report, with pictures, waveforms and traces", parse_path, &report},
    {"limit", "PROBE=N", "fail if this timing figure is off by more than N", parse_limit, NULL},
    {"strict", NULL, "also count the cases that need the chip's own timing", parse_flag, &strict},
    {"fail-fast", NULL, "stop at the first new difference", parse_flag, &fail_fast},
    {"build-dir", "DIR", "where builds are kept (default ./vdpsim-build)", parse_path, &build_folder},
    {0},
};

static bool is_given_as(const given_t *given, const char *name)
{
    return !strcmp(given->option->name, name);
}

static bool is_chosen(const char *name)
{
    bool has_pattern = false;
    for (const given_t *given = options_given(); given->option; given++) {
        if (is_given_as(given, "only") && !fnmatch(given->text, name, FNM_CASEFOLD))
            return true;
        has_pattern |= is_given_as(given, "only");
    }
    return !has_pattern;
}

static bool is_verilog(const char *path)
{
    static const char *const ENDINGS[] = {".v", ".sv", ".vh", ".svh", ".f"};
    for (size_t i = 0; i < COUNT(ENDINGS); i++)
        if (path_ends_with(path, ENDINGS[i]))
            return true;
    return false;
}

static bool options_are_sound(void)
{
    memset(results.limits, -1, sizeof results.limits);
    for (const given_t *given = options_given(); given->option; given++) {
        if (is_given_as(given, "limit"))
            parse_limit(results.limits, given->text);
        if ((is_given_as(given, "junit") || is_given_as(given, "write-known")) && is_verilog(given->text))
            return refuse("--%s %s: that is the name of a Verilog file", given->option->name, given->text);
    }
    if (fail_fast && new_known_path)
        return refuse("--write-known needs every difference, so it does not go with --fail-fast");
    return top || refuse("check needs --top MODULE, the name of the adapter; see vdpsim check --help");
}

/* --- Inputs --- */

static bool is_readable(const char *path)
{
    FILE *file = file_open(path);
    return file && !fclose(file);
}

/* The files come first. From the first flag on, which must follow --, all is Verilator's. */
static bool sort_operands(const char *const *operands, size_t count, const char **words, size_t *word_count,
                          cases_t *cases)
{
    bool in_flags = false, sound = true;
    for (const char *const *operand = operands; sound && operand < operands + count; operand++) {
        struct stat status;
        const char *word = *operand;
        in_flags |= *word == '-';
        if (!in_flags &&
            (path_ends_with(word, ".vdp") || (!stat(word, &status) && S_ISDIR(status.st_mode)))) {
            sound = cases_add_own(cases, word);
            continue;
        }
        if (!in_flags && (path_ends_with(word, ".vhd") || path_ends_with(word, ".vhdl")))
            return refuse("%s: Verilator cannot read VHDL; translate it to Verilog first", word);
        sound = in_flags || *word == '+' || is_readable(word);
        if (!in_flags && path_ends_with(word, ".f"))
            words[(*word_count)++] = "-F";
        words[(*word_count)++] = word;
    }
    return sound && (*word_count || refuse("check needs the Verilog files of the adapter and its core"));
}

static bool each_pattern_matches(const cases_t *cases)
{
    for (const given_t *given = options_given(); given->option; given++) {
        bool is_used = !is_given_as(given, "only") || !fnmatch(given->text, TIMING_CASE, FNM_CASEFOLD);
        for (size_t i = 0; !is_used && i < cases->count; i++)
            is_used = !fnmatch(given->text, cases->all[i].name, FNM_CASEFOLD);
        if (!is_used)
            return refuse("--only %s: no %scase for this chip has such a name", given->text,
                          quick ? "quick " : "");
    }
    return true;
}

static bool load_cases(cases_t *cases, bool wants_figures)
{
    calibration_t *calibration = &results.calibration;
    results.cases = allocate(cases->count * sizeof(result_t));
    calibration->wants_pal = wants_figures;
    uint64_t chosen = 0;
    for (case_t *test = cases->all; test < cases->all + cases->count; test++) {
        if (!is_chosen(test->name) || !shard_takes(chosen++))
            continue;
        if (!case_load(test, calibration->chip))
            return false;
        results.cases[results.case_count++].test = test;
        calibration->wants_pal |= test->sets_pal;
        calibration->wants_pictures |= test->has_picture;
    }
    return true;
}

static bool read_list(known_t *known, FILE *file, const char *path)
{
    const bool sound = file && known_read(known, file, path);
    if (file)
        fclose(file);
    return sound;
}

/* The file that is to be replaced is read too, for its reasons. It may be that of --known. */
static bool read_known(known_t *known, known_t *old)
{
    struct stat replaced, given;
    const bool replaces = new_known_path && !stat(new_known_path, &replaced) && S_ISREG(replaced.st_mode);
    if (replaces && !read_list(old, fopen(new_known_path, "rb"), new_known_path))
        return refuse("%s: --write-known will not replace what it cannot read as known differences",
                      new_known_path);
    if (!known_path)
        return true;
    if (replaces && !stat(known_path, &given) && given.st_dev == replaced.st_dev &&
        given.st_ino == replaced.st_ino)
        *known = *old;
    else if (!read_list(known, file_open(known_path), known_path))
        return false;
    if (!old->count)
        *old = *known;
    return true;
}

/* --- The check --- */

static void leave_out_v9938_cases(void)
{
    size_t kept = 0;
    for (size_t i = 0; i < results.case_count; i++)
        if (!results.cases[i].test->v9938_only || !results.calibration.chip_number)
            results.cases[kept++] = results.cases[i];
    results.case_count = kept;
}

static status_t conclude(status_t status, const known_t *known, const known_t *old, output_t *new_known)
{
    bool is_whole = status == STATUS_OK, has_failed = false;
    for (size_t i = 0; i < results.case_count; i++)
        is_whole &= results.cases[i].has_run;
    bool written = !new_known || !is_whole || known_write(old, &results, new_known);
    for (finding_t *finding = results.findings; finding < results.findings + results.finding_count; finding++)
        has_failed |= fails(finding);

    summary_print(&results, known, report, stdout);
    written = (!report || summary_write(&results, known, report)) && written;
    if (new_known && written)
        note(is_whole ? "%s now lists these differences" : "%s was not written, since cases are missing",
             new_known_path);
    if (!written)
        return STATUS_BAD_INPUT;

    size_t count;
    junit_case_t *tests = junit_cases_of(&results, &count);
    for (junit_case_t *test = tests; new_known && is_whole && test < tests + count; test++) {
        test->skipped = test->failure ? test->failure : test->skipped;
        test->failure = NULL;
    }
    verdict_of_cases(tests, count);
    if (status != STATUS_OK)
        return status;
    return !is_whole || (has_failed && !new_known) ? STATUS_FAILED : STATUS_OK;
}

static status_t run(const char *const *operands, size_t count)
{
    cases_t *cases = &results.listed;
    static known_t known, old;
    static const char **words;
    static bench_options_t bench = {.known = &known};
    words = allocate(2 * count * sizeof *words);
    recipe_t recipe = {.top = top, .words = words, .folder = build_folder};
    results.calibration = (calibration_t){.ratio = (unsigned)ratio, .chip = config_chosen().chip};
    bench.exhibits = report ? format_string("%s/" EXHIBITS_FOLDER, report) : NULL;
    bench.wants_figures = is_chosen(TIMING_CASE) && shard_takes(0);
    bench.strict = strict;
    bench.fail_fast = fail_fast;

    if (!options_are_sound() || (report && !make_folders(bench.exhibits)) || !verdict_open(top) ||
        !cases_add_corpus(cases, results.calibration.chip, quick) ||
        !sort_operands(operands, count, words, &recipe.word_count, cases) || !each_pattern_matches(cases) ||
        !load_cases(cases, bench.wants_figures) || !read_known(&known, &old))
        return STATUS_BAD_INPUT;
    output_t *new_known = new_known_path ? output_open(new_known_path) : NULL;
    if (new_known_path && !new_known)
        return STATUS_BAD_INPUT;
    results.calibration.core = build_core(&recipe);
    status_t status = results.calibration.core ? bench_calibrate(&results) : STATUS_BAD_INPUT;
    if (status != STATUS_OK)
        return status;

    calibration_print(&results.calibration, stdout);
    leave_out_v9938_cases();
    status = bench_run(&results, &bench);
    return status == STATUS_BAD_INPUT ? status : conclude(status, &known, &old, new_known);
}

static const option_t *const tables[] = {options,       chip_options, verdict_options,
                                         shard_options, job_options,  NULL};

const command_t check_command = {.name = "check",
                                 .operand = "FILE.v... [TRACE.vdp]...",
                                 .summary =
                                     "Hold a core against the C model. Flags after -- go to Verilator.",
                                 .options = tables,
                                 .run_list = run};
