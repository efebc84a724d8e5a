/* The lock-step catches a fault in either side, and says where. */
#include "formats/trace.h"
#include "fuzz/fuzz.h"
#include "rig/support.h"
#include "rig/tap.h"

#include <stdlib.h>

enum { FIELD = 262 * V9938_LINE_CLOCKS, FAULT_CLOCK = 5 * V9938_LINE_CLOCKS + 42 };

/* --- The real RTL, behind a tap that spoils its pins from FAULT_CLOCK on --- */

static void (*spoil)(rtl_pins_t *pins);
static int pin_to_flip;

static void spoil_from_fault_clock(const tapped_clock_t *clock, rtl_pins_t *next_pins)
{
    if (clock->number + 1 >= FAULT_CLOCK)
        spoil(next_pins);
}

static rtl_t *open_tap(v9938_chip_t chip, uint32_t seed)
{
    return tap_open(chip, seed, spoil_from_fault_clock);
}

static void flip_pin(rtl_pins_t *pins)
{
    if (pin_to_flip < OUT_CD)
        pins->high ^= 1U << pin_to_flip;
    else
        pins->bytes ^= (uint64_t)1 << 8 * (pin_to_flip - OUT_CD);
}

/* /RAS rises a clock after it falls. */
static void cut_ras_short(rtl_pins_t *pins)
{
    static bool was_low;
    bool is_low = !(pins->high & V9938_OUT_RAS_N);
    pins->high |= was_low ? V9938_OUT_RAS_N : 0;
    was_low = is_low;
}

static void lose_an_address_line(rtl_pins_t *pins)
{
    pins->bytes |= (uint64_t)1 << 8 * (OUT_AD - OUT_CD);
}

START_TEST(a_fault_on_any_pin_is_caught_on_its_clock)
{
    spoil = flip_pin;
    pin_to_flip = _i;
    session_t *session =
        run_trace("100 w 1 04\n200 r 1\n20000 end", (session_config_t){.open_rtl = open_tap});
    assert_failure(session, FAILURE_MISMATCH,
                   "at clock 6882 (field 0, line 5, dot 10, clock 42 of the line)");
    assert_failure(session, FAILURE_MISMATCH, output_pins[_i].name);
    assert_failure(session, FAILURE_MISMATCH, "\n  w 1 04 at clock 100 (field 0, line 0, dot 25,");
    assert_failure(session, FAILURE_MISMATCH, "\n  r 1 00 at clock 200 ");
    ck_assert_uint_eq(session_failure(session)->pins, 1U << _i);
    ck_assert_uint_eq(session_clock(session), FAULT_CLOCK + 1);
    session_close(session);
}

START_TEST(the_dram_model_fails_a_run_with_broken_timing)
{
    spoil = cut_ras_short;
    session_t *session = run_trace("", (session_config_t){.engine = ENGINE_RTL, .open_rtl = open_tap});
    assert_failure(session, FAILURE_DRAM, "tRAS, /RAS low, was 47 ns; it must be at least 120");
    session_close(session);
}

START_TEST(the_dram_model_fails_a_run_that_skips_rows)
{
    spoil = lose_an_address_line;
    session_t *session = run_trace("", (session_config_t){.engine = ENGINE_RTL, .open_rtl = open_tap});
    assert_failure(session, FAILURE_DRAM, "no refresh for 4 ms");
    session_close(session);
}

static void flip_ce(rtl_pins_t *pins)
{
    pins->bytes ^= 1;
}

/* The second command leaves DY to what the first has made of it. */
START_TEST(a_mismatch_names_the_status_bit_and_the_running_command)
{
    spoil = flip_ce;
    session_t *session = run_trace("+100 w 1 06 80 02 8f 24 91\n"
                                   "+150 w 3 08 00 03 00 02 00 02 00 11 00 c0\n"
                                   "+900 w 1 64 aa c0 ae\n"
                                   "6881 r 1\n",
                                   (session_config_t){.open_rtl = open_tap});
    assert_failure(session, FAILURE_MISMATCH, "in the C model (S#2 bit 0, CE)\n");
    assert_failure(session, FAILURE_MISMATCH, "\nThe running command: HMMV dx=8 dy=5 nx=2 ny=100 clr=11h,");
    assert_failure(session, FAILURE_MISMATCH, "of the line): R#42 = 64h, height: NY7-NY0=100\n");
    session_close(session);
}

START_TEST(a_failed_expectation_names_the_bits_that_differ)
{
    session_t *session = run_trace("+100 w 1 01 8f\n+200 r 1 00/3f",
                                   (session_config_t){.engine = ENGINE_C, .chip = V9938_CHIP_V9958});
    assert_failure(session, FAILURE_EXPECTATION, "reads 04, expected 00 under the mask 3f (S#1 bit 2, ID)");
    session_close(session);
}

START_TEST(an_explained_trace_says_what_each_line_does_and_still_parses)
{
    stimulus_t stimulus = fuzz_generate(3, 100000, FUZZ_ALL);
    const uint64_t last = stimulus.clocks;
    stimulus_add(&stimulus, (event_t){last + 5000, .kind = EVENT_SET, .target = IN_RESET_N, .value = 0});
    stimulus_add(&stimulus, (event_t){last + 6000, .kind = EVENT_SET, .target = IN_RESET_N, .value = 1});
    stimulus_add(&stimulus,
                 (event_t){last + 7000, .kind = EVENT_WRITE, .target = 1, .value = 4, .width = 15});
    stimulus_add(&stimulus,
                 (event_t){last + 8000, .kind = EVENT_WRITE, .target = 1, .value = 0x87, .width = 15});
    stimulus.clocks += 9000;
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    stimulus_explain(&stimulus, file, NULL);
    fclose(file);

    trace_info_t info;
    ck_assert_msg(trace_parse(text, size, &info, NULL, NULL), "line %s", info.error);
    ck_assert_ptr_nonnull(strstr(text, " w 1 87\t# R#7 = 04h, text colour and backdrop: TC=0 BD=4 (line "));
    size_t comments = 0;
    for (char *rest = text, *line; (line = strsep(&rest, "\n"));)
        comments += *line >= '0' && *line <= '9' && strstr(line, "\t# ");
    ck_assert_uint_eq(comments, stimulus.count + 1);
    stimulus_free(&stimulus);
    free(text);
}

/* --- Faults in the state of one side --- */

static void set_register(session_t *session, unsigned number, uint8_t value)
{
    session_write(session, 1, value);
    session_run_until(session, session_clock(session) + 100);
    session_write(session, 1, (uint8_t)(0x80 | number));
    session_run_until(session, session_clock(session) + 100);
}

START_TEST(a_register_that_only_the_model_gets_is_caught)
{
    session_t *session = session_open(&(session_config_t){0});
    v9938_write(session_model(session), 1, 0x04);
    session_run_until(session, 100);
    v9938_write(session_model(session), 1, 0x87);
    session_run_until(session, FIELD);
    assert_failure(session, FAILURE_MISMATCH, "line 16, dot 50, clock 202 of the line");
    assert_failure(session, FAILURE_MISMATCH, "blue is 0 in the RTL, 7 in the C model");
    session_close(session);
}

START_TEST(a_wait_that_only_the_model_makes_is_caught_as_the_strobe_falls)
{
    session_t *session = session_open(&(session_config_t){.chip = V9938_CHIP_V9958});
    v9938_write(session_model(session), 1, 0x04);
    session_run_until(session, 100);
    v9938_write(session_model(session), 1, 0x80 | 25);
    session_run_until(session, 200);
    session_write(session, 0, 0);
    session_run_until(session, 200 + V9938_ACCESS_CLOCKS);
    session_write(session, 0, 0);
    session_run_until(session, FIELD);
    assert_failure(session, FAILURE_MISMATCH, "wait_n is 1 in the RTL, 0 in the C model");
    ck_assert_uint_eq(session_failure(session)->clock, 200 + V9938_ACCESS_CLOCKS);
    session_close(session);
}

START_TEST(a_bit_that_flips_in_the_rtls_memory_is_caught)
{
    session_t *session = session_open(&(session_config_t){0});
    set_register(session, 8, 0x0a);
    set_register(session, 0, 0x06);
    set_register(session, 1, 0x40);
    set_register(session, 2, 0x1f);
    ck_assert(session_run_field(session));
    session_memory(session)[100 * 128 + 5] ^= 0x40; /* pixel (10, 100) turns blue */
    session_run_field(session);
    assert_failure(session, FAILURE_MISMATCH, "field 1, line 142, dot 74, clock 298 of the line");
    session_close(session);
}

/* --- Expectations, and where a run stops --- */

static const struct {
    const char *trace, *failure;
    uint64_t clocks;
} runs[] = {
    {"", NULL, FIELD},
    {"100 r 1", NULL, 2 * (uint64_t)FIELD},
    {"358416 r 1", NULL, 3 * (uint64_t)FIELD},
    {"+100 w 1 02 89", NULL, 2 * 313 * (uint64_t)V9938_LINE_CLOCKS},
    {"100 r 1 00\n100 int 1\n101 int 1\n500 end", NULL, 500},
    {"100 r 1 80/7f\n500 end", NULL, 500},
    {"\n100 r 1 80/c0\n500 end", "session:2: failed expectation at clock 101 ", 102},
    {"100 r 1 80\n100 end", "port 1 reads 00, expected 80", 102},
    {"100 int 0\n100 end", "int_n is 1, expected 0", 101},
    {"version 2\n99 expect hsync_n 0\n100 expect hsync_n 1\n1368 expect hsync_n 1",
     "(field 0, line 1, dot 0, clock 0 of the line): hsync_n is 0, expected 1", 1369},
};

START_TEST(every_engine_checks_and_stops_alike)
{
    for (engine_t engine = ENGINE_BOTH; engine <= ENGINE_RTL; engine++) {
        session_t *session = run_trace(runs[_i].trace, (session_config_t){.engine = engine});
        if (runs[_i].failure)
            assert_failure(session, FAILURE_EXPECTATION, runs[_i].failure);
        else
            assert_no_failure(session);
        ck_assert_uint_eq(session_clock(session), runs[_i].clocks);
        session_close(session);
    }
}

/* --- Shrinking --- */

/* The fault: once a command has been started, the model takes any read of port 0 for a write. */
typedef struct {
    session_t *session;
    bool armed;
} saboteur_t;

static void sabotage(void *context, const event_t *event)
{
    saboteur_t *saboteur = context;
    saboteur->armed |= event->kind == EVENT_WRITE && event->target == 1 && event->value == (0x80 | 46);
    if (saboteur->armed && event->kind == EVENT_READ && event->target == 0)
        v9938_write(session_model(saboteur->session), 0, 0);
}

static bool fails_when_sabotaged(void *context, const stimulus_t *stimulus, uint64_t *failing_clock)
{
    (void)context;
    saboteur_t saboteur = {session_open(&(session_config_t){.ram = stimulus->ram}), false};
    session_observe(saboteur.session, &(observer_t){.context = &saboteur, .on_event = sabotage});
    bool failed = !stimulus_play(stimulus, saboteur.session);
    *failing_clock = failed ? session_failure(saboteur.session)->clock : 0;
    session_close(saboteur.session);
    return failed;
}

START_TEST(the_shrinker_keeps_only_what_the_fault_needs)
{
    stimulus_t stimulus = {0};
    uint64_t clock = 0;
    for (uint64_t seed = 0; clock < 20000; seed++) {
        stimulus_free(&stimulus);
        stimulus = fuzz_generate(seed, 100000, FUZZ_COMMANDS | FUZZ_SPRITES);
        fails_when_sabotaged(NULL, &stimulus, &clock);
    }
    stimulus_cut(&stimulus, clock + 1);
    ck_assert_uint_gt(stimulus.count, 50);
    stimulus_shrink(&stimulus, fails_when_sabotaged, NULL, 20000000);
    ck_assert_uint_le(stimulus.count, 3);
    ck_assert_uint_lt(stimulus.clocks, 4 * V9938_LINE_CLOCKS);
    ck_assert(fails_when_sabotaged(NULL, &stimulus, &clock));
    stimulus_free(&stimulus);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("lock-step", &tests);
    tcase_add_loop_test(tests, a_fault_on_any_pin_is_caught_on_its_clock, 0, OUTPUT_PINS);
    tcase_add_test(tests, a_mismatch_names_the_status_bit_and_the_running_command);
    tcase_add_test(tests, a_failed_expectation_names_the_bits_that_differ);
    tcase_add_test(tests, an_explained_trace_says_what_each_line_does_and_still_parses);
    tcase_add_test(tests, the_dram_model_fails_a_run_with_broken_timing);
    tcase_add_test(tests, the_dram_model_fails_a_run_that_skips_rows);
    tcase_add_test(tests, a_register_that_only_the_model_gets_is_caught);
    tcase_add_test(tests, a_wait_that_only_the_model_makes_is_caught_as_the_strobe_falls);
    tcase_add_test(tests, a_bit_that_flips_in_the_rtls_memory_is_caught);
    tcase_add_loop_test(tests, every_engine_checks_and_stops_alike, 0, COUNT(runs));
    tcase_add_test(tests, the_shrinker_keeps_only_what_the_fault_needs);
    return suite;
}
