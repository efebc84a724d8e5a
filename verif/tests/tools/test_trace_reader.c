/* Reading and writing traces, and the reader under random damage. */
#include "formats/trace.h"
#include "fuzz/fuzz.h"
#include "rig/support.h"

#include <stdlib.h>
#include <string.h>

/* What the reader makes of a text, as the writer would put it; or its error. */
static char *rewritten(const char *text, size_t size)
{
    char *result;
    size_t length;
    FILE *file = open_memstream(&result, &length);
    trace_writer_t writer = {.file = file, .strobe = V9938_STROBE_CLOCKS};
    trace_info_t info;
    bool ok = trace_parse(text, size, &info, trace_write_event, &writer);
    fclose(file);
    if (ok)
        return result;
    free(result);
    return format_string("error %s", info.error);
}

static const struct {
    const char *text, *result;
} cases[] = {
    {"1000 w 1 04\n+180 r 1 00/80\n716832 end\n", "1000 w 1 04\n1180 r 1 00/80\n716832 end\n"},
    {"10 int 1\n+90 w 98 1 A ff", "10 int 1\n100 w 0 01\n190 w 0 0a\n280 w 0 ff\n"},
    {"\xef\xbb\xbf# note\r\n\r\n\t0\tW\t9B\tFf#x\r\n  +24\xc2\xa0R 99 7F \r\n+0 END\r\n\x1a",
     "0 w 3 ff\n24 r 1 7f\n24 end\n"},
    {"5 r 0\r+30 r 2 0\r", "5 r 0\n35 r 2 00\n"},
    {"0 w 0 0\n0 int 1\n3 int 0\n24 r 1", "0 w 0 00\n0 int 1\n3 int 0\n24 r 1\n"},
    {"strobe 4\n0 w 0 0\n13 w 0 0\nstrobe 42\n26 r 0", "strobe 4\n0 w 0 00\n13 w 0 00\nstrobe 42\n26 r 0\n"},
    {"# a\nVersion 2\nram 64 xram\n0 noise 7\n1 set RESET_N 0 c_in 5a\n2 expect red 7 c_out 05/0f\n3 dlclk 2 "
     "3",
     "0 noise 7\n1 set reset_n 0\n1 set c_in 5a\n2 expect red 7\n2 expect c_out 05/0f\n3 dlclk 2 3\n"},
    {"", ""},
    {"+24 w 0x99 0x04 0X87 04h 0FFH $04 &H04 &hfF 0b 0bh",
     "24 w 1 04\n48 w 1 87\n72 w 1 04\n96 w 1 ff\n120 w 1 04\n144 w 1 04\n168 w 1 ff\n192 w 1 0b\n216 w 1 "
     "0b\n"},
    {"0 r 99h $80/0xc0\n24 r &H99 01h/03h", "0 r 1 80/c0\n24 r 1 01/03\n"},
    {"0 r 1 #80\n+24 w 1 04 #87", "0 r 1\n24 w 1 04\n"},

    {"\n\nw 1 04", "error 3: expected a time in clocks, such as 1000 or +180, not 'w'"},
    {"-5 end", "error 1: expected a time in clocks, such as 1000 or +180, not '-5'"},
    {"5 jump", "error 1: expected w, r, int or end, not 'jump'"},
    {"5", "error 1: expected w, r, int or end before the end of the line"},
    {"5 w 4 00", "error 1: expected a port, 0 to 3 or 98 to 9b, not '4'"},
    {"5 w 1", "error 1: expected a hexadecimal value from 0 to ff before the end of the line"},
    {"5 w 1 100", "error 1: expected a hexadecimal value from 0 to ff, not '100'"},
    {"5 w 1 00/ff", "error 1: expected a hexadecimal value from 0 to ff, not '00/ff'"},
    {"5 r 1 00/", "error 1: expected a hexadecimal value from 0 to ff, not '00/'"},
    {"5 w 1 0x", "error 1: expected a hexadecimal value from 0 to ff, not '0x'"},
    {"5 w 1 $04h", "error 1: expected a hexadecimal value from 0 to ff, not '$04h'"},
    {"0x10 end", "error 1: expected a time in clocks, such as 1000 or +180, not '0x10'"},
    {"5 w #99 #04", "error 1: expected a port, 0 to 3 or 98 to 9b before the end of the line (# starts a "
                    "comment, not a number)"},
    {"5 r 1 00/#80",
     "error 1: expected a hexadecimal value from 0 to ff, not '00/' (# starts a comment, not a number)"},
    {"5 r 1 00 00", "error 1: expected the end of the line, not '00'"},
    {"5 int 2", "error 1: expected a level, 0 or 1, not '2'"},
    {"5 w 1 00 ; R#0", "error 1: expected the end of the line, not ';' (a comment starts with #)"},
    {"// R#0",
     "error 1: expected a time in clocks, such as 1000 or +180, not '//' (a comment starts with #)"},
    {"5 w 1 00 00", "error 1: several bytes on one line need a time of the form +N"},
    {"50 r 1\n49 end", "error 2: time goes backwards, from 50 to 49"},
    {"0 r 1\n+23 r 1", "error 2: this access is 23 clocks after the one before; it must be at least 24"},
    {"strobe 42\n+50 w 0 1 2",
     "error 2: this access is 50 clocks after the one before; it must be at least 51"},
    {"strobe 3", "error 1: expected a strobe's width, 4 to 42 clocks, not '3'"},
    {"5 end\n6 end", "error 2: nothing may follow 'end'"},
    {"18446744073709551617 end", "error 1: too late: a trace may last an hour, 77318172000 clocks"},
    {"5 set reset_n 0", "error 1: 'set' needs the line 'version 2' at the top"},
    {"version 4", "error 1: expected a version that this vdpsim knows, 1 to 3, not '4'"},
    {"chip v9958", "error 1: 'chip' needs the line 'version 3' at the top"},
    {"version 3\nchip v9990", "error 2: expected v9938 or v9958, not 'v9990'"},
    {"version 3\n0 r 1\nchip v9958", "error 3: 'chip' must come once, before the first event"},
    {"version 3\n0 expect wait_n 1",
     "error 2: only a V9958 has the pin wait_n: add the line 'chip v9958', or --chip v9958"},
    {"0 r 1\nversion 2", "error 2: 'version' must come first"},
    {"version 2\nram 48", "error 2: expected 16, 32, 64 or 128, not '48'"},
    {"version 2\n0 r 1\nram 64", "error 3: 'ram' must come once, before the first event"},
    {"version 2\n0 set red 1", "error 2: expected an input pin, such as reset_n, not 'red'"},
    {"version 2\n0 expect red 8", "error 2: expected a hexadecimal value from 0 to 7, not '8'"},
    {"version 2\n0 dlclk 0 2", "error 2: expected a number of clocks, 1 to 255, not '0'"},
    {"version 2\n1 noise 2", "error 2: 'noise' is what VRAM holds at power-on, so its time must be 0"},
    {"5 \x1b[2Jaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa",
     "error 1: expected w, r, int or end, not '?[2Jaaaaaaaaaaaaaaaaaaaaaaaa...' (? stands for a control "
     "code, such as a terminal's colour, or what is not ASCII)"},
};

START_TEST(a_text_gives_its_events_or_its_error)
{
    char *result = rewritten(cases[_i].text, strlen(cases[_i].text));
    ck_assert_str_eq(result, cases[_i].result);
    free(result);
}

static char *fuzzed_trace(uint64_t seed, uint64_t clocks, stimulus_t *stimulus, size_t *size)
{
    char *text;
    FILE *file = open_memstream(&text, size);
    *stimulus = fuzz_generate(seed, clocks, FUZZ_ALL);
    stimulus_write(stimulus, file, "a comment\n0 end");
    fclose(file);
    return text;
}

static void collect(void *stimulus, const event_t *event)
{
    stimulus_add(stimulus, *event);
}

static bool same_event(const event_t *a, const event_t *b)
{
    return a->clock == b->clock && a->kind == b->kind && a->target == b->target && a->value == b->value &&
           a->mask == b->mask && a->width == b->width;
}

START_TEST(a_trace_can_say_all_that_the_fuzzer_does)
{
    unsigned kinds = 0, pins = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        stimulus_t written, read = {0};
        size_t size, same = 0;
        char *text = fuzzed_trace(seed, 500000, &written, &size);
        trace_info_t info;
        ck_assert_msg(trace_parse(text, size, &info, collect, &read), "line %s", info.error);
        ck_assert_uint_eq(ram_with_size(info.ram), written.ram);
        ck_assert_uint_eq(read.count, written.count + 1);
        for (; same < written.count && same_event(&read.events[same], &written.events[same]); same++) {
            kinds |= 1U << read.events[same].kind;
            pins |= read.events[same].kind == EVENT_SET ? 1U << read.events[same].target : 0;
        }
        ck_assert_uint_eq(same, written.count);
        ck_assert_uint_eq(read.events[same].clock, written.clocks);
        stimulus_free(&written);
        stimulus_free(&read);
        free(text);
    }
    ck_assert_uint_eq(kinds | 1U << EVENT_EXPECT, (1U << EVENT_END) - 1);
    ck_assert_uint_eq(pins, (1U << INPUT_PINS) - 1);
}

static size_t damage(random_t *random, char *text, size_t size)
{
    static const char likely[] = "0123456789af+/# \t\r\nwr\xef\xc2";
    for (unsigned changes = random_magnitude(random, 2); changes; changes--) {
        size_t at = random_in(random, 0, (unsigned)size - 1), from = random_in(random, 0, (unsigned)size - 1);
        if (one_in(random, 4))
            memmove(text + at, text + from, random_magnitude(random, 6) % (size - (at > from ? at : from)));
        else
            text[at] = (char)(one_in(random, 4) ? random_byte(random) : RANDOM_OF(random, likely));
    }
    return one_in(random, 2) ? size : random_in(random, 0, (unsigned)size);
}

/* What is accepted must be accepted again as it is rewritten, and then be a fixed point. */
START_TEST(a_damaged_trace_is_refused_or_makes_sense)
{
    enum { TEXTS = 40, TRIALS = 300 };
    random_t random = {1};
    int refused = 0;
    for (uint64_t seed = 0; seed < TEXTS; seed++) {
        stimulus_t stimulus;
        size_t size;
        char *original = fuzzed_trace(seed, 6000, &stimulus, &size);
        for (int trial = 0; trial < TRIALS; trial++) {
            char *text = memcpy(allocate(size), original, size);
            size_t length = damage(&random, text, size);
            text = reallocate(text, length); /* so that the sanitizer sees a read past the end */
            char *once = rewritten(text, length);
            if (!strncmp(once, "error", 5)) {
                refused++;
            } else {
                char *versioned = format_string("version 2\n%s", once);
                char *twice = rewritten(versioned, strlen(versioned));
                ck_assert_str_eq(twice, once);
                free(versioned);
                free(twice);
            }
            free(once);
            free(text);
        }
        stimulus_free(&stimulus);
        free(original);
    }
    ck_assert_int_gt(refused, TEXTS * TRIALS / 20);
    ck_assert_int_lt(refused, TEXTS * TRIALS * 19 / 20);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("trace reader", &tests);
    tcase_add_loop_test(tests, a_text_gives_its_events_or_its_error, 0, COUNT(cases));
    tcase_add_test(tests, a_trace_can_say_all_that_the_fuzzer_does);
    tcase_add_test(tests, a_damaged_trace_is_refused_or_makes_sense);
    return suite;
}
