#include "verdict.h"

#include "base/seconds.h"
#include "run.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char **arguments; /* from the command's name on */
static const char *path;
static output_t *output;
static junit_case_t result = {.name = "command line"};
static const junit_case_t *cases = &result;
static size_t case_count = 1;
static FILE *parent;   /* where a job leaves its result */
static pid_t reporter; /* no job is to write the report */
static double began;
static bool settled;

static const char *parse_report_path(void *target, const char *text)
{
    return strstr(text, NAME_MARK) ? "a name without " NAME_MARK ", as one report covers all inputs"
                                   : parse_output(target, text);
}

const option_t verdict_options[] = {
    {"junit", "OUT.xml", "the result as JUnit XML", parse_report_path, &path},
    {0},
};

static bool holds_bytes(void)
{
    struct stat status;
    return !stat(path, &status) && S_ISREG(status.st_mode) && status.st_size;
}

static bool holds_report(void)
{
    FILE *file = holds_bytes() ? fopen(path, "r") : NULL;
    if (!file)
        return false;
    char start[sizeof "<?xml"];
    bool is_xml = fgets(start, sizeof start, file) && !strcmp(start, "<?xml");
    fclose(file);
    return is_xml || path_ends_with(path, ".xml");
}

/* However this run ends, even killed or on a full disk, the last one's result must not pass for its own. */
static void remove_old_report(void)
{
    char *target = holds_report() && !access(path, W_OK) ? realpath(path, NULL) : NULL;
    if (target && unlink(target) && truncate(target, 0))
        note("%s: cannot remove this report of an earlier run", path);
    free(target);
}

static bool write_report(void)
{
    char *suite = format_string("vdpsim %s", *arguments);
    bool written = junit_write(output, suite, cases, case_count);
    free(suite);
    return written;
}

/* The parser stops at the first mistake, which may come before --junit. */
static void find_path(void)
{
    for (char **word = arguments; *word && strcmp(*word, "--") != 0; word++) {
        size_t length = strcspn(*word, "=");
        if (length < strlen("--ju") || strncmp(*word, "--junit", length) != 0)
            continue;
        const char *value = (*word)[length] ? *word + length + 1 : word[1];
        if (!value || parse_report_path(&path, value))
            path = NULL;
    }
}

/* It runs when the other outputs have been discarded, which makes room. A file that is no report stays. */
static void report_error(void)
{
    if (parent)
        fputs(*first_refusal() ? first_refusal() : result.failure ? result.failure : "", parent);
    if (settled || getpid() != reporter)
        return;
    find_path();
    if (!path)
        return;
    remove_old_report();
    output = holds_bytes() ? NULL : output_open(path);
    cases = &result;
    case_count = 1;
    result.error = *first_refusal() ? first_refusal() : "it did not run to its end";
    if (output)
        write_report();
}

void verdict_watch(char **argv)
{
    arguments = argv;
    reporter = getpid();
    atexit(report_error);
}

bool verdict_open(const char *name)
{
    result.name = format_string("%s", name);
    began = wall_seconds();
    if (!path || parent)
        return true;
    output = output_open(path);
    settled = !output;
    remove_old_report();
    return output != NULL;
}

status_t verdict_of_run(const char *failure, bool written, bool interrupted)
{
    result.seconds = wall_seconds() - began;
    if (failure || interrupted)
        result.failure = format_string("%s", failure ? failure : "interrupted before its end");
    if (!written)
        return STATUS_BAD_INPUT;
    return failure ? STATUS_FAILED : interrupted ? STATUS_INTERRUPTED : STATUS_OK;
}

void verdict_of_cases(const junit_case_t *many, size_t count)
{
    cases = many;
    case_count = count;
}

void verdict_hand_over(FILE *file)
{
    parent = file;
    output = NULL;
}

status_t verdict_close(status_t status)
{
    if (!standard_output_is_whole() || (status == STATUS_BAD_INPUT && cases == &result))
        return STATUS_BAD_INPUT;
    settled = true;
    return !output || write_report() ? status : STATUS_BAD_INPUT;
}
