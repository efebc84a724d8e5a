/* Icarus Verilog, which knows X, gives on every clock just the pins that Verilator gave. */
#include "fuzz/fuzz.h"
#include "rig/support.h"
#include "rig/tap.h"

#include <inttypes.h>
#include <stdlib.h>

enum { CLOCKS = 64 * V9938_LINE_CLOCKS }; /* into the picture */

static FILE *icarus;
static uint64_t spoilt_clock;

static void send_clock(const tapped_clock_t *clock, rtl_pins_t *next_pins)
{
    (void)next_pins;
    v9938_in_t in = clock->in;
    fprintf(icarus, "%02x%02x%02x%02x %x %" PRIx32 " %" PRIx64 "\n", in.c, in.cd, in.mode, in.low, clock->rd,
            clock->pins.high ^ (clock->number == spoilt_clock), clock->pins.bytes);
}

static rtl_t *open_tap(v9938_chip_t chip, uint32_t seed)
{
    return tap_open(chip, seed, send_clock);
}

static bool icarus_agrees(v9938_chip_t chip, uint64_t seed, uint64_t clocks)
{
    const bool v9958 = chip == V9938_CHIP_V9958;
    const char *bench = getenv("ICARUS_BENCH");
    ck_assert_msg(bench, "ICARUS_BENCH must be the command that runs icarus_bench.v, less _CHIP.vvp");
    const char *silence = spoilt_clock < clocks ? " >/dev/null" : "";
    char *command =
        format_string("%s_%s.vvp +clocks=%" PRIu64 "%s", bench, v9958 ? "v9958" : "v9938", clocks, silence);
    icarus = popen(command, "w");
    free(command);
    ck_assert_ptr_nonnull(icarus);

    stimulus_t stimulus = fuzz_generate(seed, clocks, FUZZ_ALL | (v9958 ? FUZZ_V9958 : 0));
    session_t *session =
        session_open(&(session_config_t){.chip = chip, .ram = stimulus.ram, .open_rtl = open_tap});
    stimulus_play(&stimulus, session);
    assert_no_failure(session);
    session_close(session);
    stimulus_free(&stimulus);
    return pclose(icarus) == 0;
}

START_TEST(no_output_is_x_or_differs)
{
    spoilt_clock = UINT64_MAX;
    ck_assert(icarus_agrees(_i < 3 ? V9938_CHIP_V9938 : V9938_CHIP_V9958, (uint64_t)_i, CLOCKS));
}

START_TEST(the_icarus_bench_sees_a_difference)
{
    spoilt_clock = 99;
    ck_assert(!icarus_agrees(V9938_CHIP_V9938, 0, 100));
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("Icarus", &tests);
    tcase_add_loop_test(tests, no_output_is_x_or_differs, 0, 6);
    tcase_add_test(tests, the_icarus_bench_sees_a_difference);
    return suite;
}
