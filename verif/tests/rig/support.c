#include "rig/support.h"

#include "formats/trace.h"
#include "output/junit.h"

#include <stdlib.h>
#include <string.h>

Suite *new_suite(const char *name, TCase **tests)
{
    Suite *suite = suite_create(name);
    *tests = tcase_create(name);
    suite_add_tcase(suite, *tests);
    return suite;
}

session_t *run_trace(const char *text, session_config_t config)
{
    trace_info_t info;
    ck_assert_msg(trace_parse(text, strlen(text), &info, NULL, NULL), "line %s", info.error);
    config.ram = config.ram ? config.ram : info.ram;
    session_t *session = session_open(&config);
    trace_play(text, strlen(text), session);
    return session;
}

void assert_no_failure(const session_t *session)
{
    const failure_t *failure = session_failure(session);
    ck_assert_msg(!failure, "%s", failure ? failure->report : "");
}

void assert_failure(const session_t *session, failure_kind_t kind, const char *words)
{
    const failure_t *failure = session_failure(session);
    ck_assert_msg(failure && failure->kind == kind && strstr(failure->report, words),
                  "expected a failure with '%s', got: %s", words, failure ? failure->report : "none");
}

void assert_same_image(const image_t *actual, const image_t *expected)
{
    image_t difference;
    size_t count = image_compare(actual, expected, &difference);
    image_free(&difference);
    ck_assert_msg(!count, "%zu pixels differ", count);
}

/* Only Check's TAP log has the tests' names: "ok 1 - FILE:CASE:NAME: MESSAGE". */
static char *next_test_name(FILE *tap, size_t number)
{
    char line[4096], name[200] = "test";
    while (fgets(line, sizeof line, tap))
        if (sscanf(line, "%*[not ]k %*d - %*[^:]:%*[^:]:%199[^:]", name) == 1)
            break;
    return format_string("%zu %s", number, name);
}

static bool write_results(SRunner *runner, FILE *tap, const char *suite, const char *path)
{
    size_t count = (size_t)srunner_ntests_run(runner);
    TestResult **results = srunner_results(runner);
    junit_case_t *cases = allocate(count * sizeof *cases);
    for (size_t i = 0; i < count; i++) {
        cases[i].name = next_test_name(tap, i + 1);
        if (tr_rtype(results[i]) != CK_PASS)
            cases[i].failure =
                format_string("%s:%d: %s", tr_lfile(results[i]), tr_lno(results[i]), tr_msg(results[i]));
    }
    output_t *output = output_open(path);
    bool ok = output && junit_write(output, suite, cases, count);
    for (size_t i = 0; i < count; i++) {
        free((char *)cases[i].name);
        free((char *)cases[i].failure);
    }
    free(cases);
    free(results);
    return ok;
}

/* Usage: PROGRAM [RESULTS.xml] */
int main(int argc, char **argv)
{
    setenv("CK_DEFAULT_TIMEOUT", "600", false); /* only a hang should time out, however busy the machine */
    SRunner *runner = srunner_create(test_suite());
    if (argc > 1)
        srunner_set_tap(runner, argv[1]); /* until the XML replaces it */
    srunner_run_all(runner, CK_ENV);
    bool ok = srunner_ntests_run(runner) && !srunner_ntests_failed(runner);
    if (argc > 1) {
        FILE *tap = fopen(argv[1], "r");
        ok = tap && write_results(runner, tap, path_name(argv[0]), argv[1]) && ok;
        if (tap)
            fclose(tap);
    }
    srunner_free(runner);
    return !ok;
}
