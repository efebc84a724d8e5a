/* Other builds of the RTL give the same pins as the usual one. */
#include "chip/variants.h"
#include "fuzz/fuzz.h"
#include "rig/support.h"
#include "rig/tap.h"

#include <inttypes.h>

#define BIT(pin) (1U << (pin))

enum { CLOCKS = 400000 };

/* A part is unused if the stimulus leaves out its features. Its own pins then say nothing. */
static const struct {
    unsigned seeds, unused;
    uint32_t own_pins;
} variants[VARIANTS] = {
    [IRREGULAR_ENABLE] = {8, 0, 0},
    [NO_LIGHT_PEN] = {2, FUZZ_UNRULY | FUZZ_PEN, 0},
    [NO_MOUSE] = {2, FUZZ_UNRULY | FUZZ_MOUSE, 0},
    [NO_COLOUR_BUS] = {2, FUZZ_UNRULY | FUZZ_COLOUR_BUS, BIT(OUT_C)},
    [NO_EXTERNAL_SYNC] = {2, FUZZ_UNRULY | FUZZ_SYNC | FUZZ_DLCLK, 0},
    [NO_EXPANSION_RAM] = {2, FUZZ_UNRULY | FUZZ_XRAM, 0},
    [NO_COMPOSITE] = {2, 0, BIT(OUT_VIDEO)},
    [NO_PARTS] = {4,
                  FUZZ_UNRULY | FUZZ_PEN | FUZZ_MOUSE | FUZZ_COLOUR_BUS | FUZZ_SYNC | FUZZ_DLCLK | FUZZ_XRAM,
                  BIT(OUT_C) | BIT(OUT_VIDEO)},
};

static rtl_t *variant;
static uint32_t differing; /* pins, so far */

static void compare(const tapped_clock_t *clock, rtl_pins_t *usual)
{
    rtl_pins_t pins = variant->clock(variant, clock->in, clock->rd);
    differing |= pins.high ^ usual->high;
    for (int pin = OUT_CD; pin < OUTPUT_PINS; pin++)
        differing |= (pins.bytes ^ usual->bytes) >> 8 * (pin - OUT_CD) & 0xff ? BIT(pin) : 0;
}

static tap_t *watch = compare;

static rtl_t *open_tap(v9938_chip_t chip, uint32_t seed)
{
    return tap_open(chip, seed, watch);
}

static uint32_t pins_that_differ(variant_t which, uint32_t seed, uint64_t clocks, unsigned features)
{
    differing = 0;
    variant = (features & FUZZ_V9958 ? rtl_open_variant_v9958 : rtl_open_variant_v9938)(seed, which);
    stimulus_t stimulus = fuzz_generate(seed, clocks, features);
    session_t *session = session_open(&(session_config_t){
        .engine = ENGINE_RTL, .chip = stimulus.chip, .ram = stimulus.ram, .open_rtl = open_tap});
    stimulus_play(&stimulus, session);
    assert_no_failure(session);
    session_close(session);
    stimulus_free(&stimulus);
    variant->close(variant);
    return differing;
}

static void assert_equals_the_usual_build(variant_t which, unsigned features)
{
    for (uint32_t i = 0; i < variants[which].seeds; i++) {
        uint32_t seed = 100 * (uint32_t)which + i;
        uint32_t pins = pins_that_differ(which, seed, CLOCKS, features & ~variants[which].unused) &
                        ~variants[which].own_pins;
        ck_assert_msg(!pins, "seed %" PRIu32 ": %s differs", seed,
                      output_pins[pins ? __builtin_ctz(pins) : 0].name);
    }
}

START_TEST(a_variant_equals_the_usual_build)
{
    assert_equals_the_usual_build(_i, FUZZ_ALL);
}

START_TEST(a_variant_of_the_v9958_equals_the_usual_build)
{
    assert_equals_the_usual_build(_i ? NO_PARTS : IRREGULAR_ENABLE, FUZZ_ALL | FUZZ_V9958);
}

START_TEST(a_part_that_is_off_is_missed_once_it_is_used)
{
    uint32_t seed = 0;
    while (!pins_that_differ(_i, seed, CLOCKS / 16, FUZZ_ALL & ~FUZZ_UNRULY))
        ck_assert_uint_lt(++seed, 64);
}

/* Two chips without the optional parts get the same program, and one of them noise on those parts' inputs. */
static rtl_t *twin;

static void compare_twins(const tapped_clock_t *clock, rtl_pins_t *usual)
{
    static random_t noise;
    const unsigned pins = V9938_IN_LPS | V9938_IN_LPD | V9938_IN_HRESET | V9938_IN_VRESET | V9938_IN_DLCLK;
    v9938_in_t noisy = clock->in;
    noisy.low ^= random_byte(&noise) & pins;
    noisy.c = random_byte(&noise);
    rtl_pins_t twins_pins = twin->clock(twin, noisy, clock->rd);
    compare(clock, &twins_pins);
    (void)usual;
}

START_TEST(parts_that_are_off_ignore_their_inputs)
{
    for (uint32_t seed = 0; seed < 12; seed++) {
        twin = rtl_open_variant_v9938(seed, NO_PARTS);
        watch = compare_twins;
        ck_assert_uint_eq(pins_that_differ(NO_PARTS, seed, CLOCKS / 4, FUZZ_ALL), 0);
        watch = compare;
        twin->close(twin);
    }
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("variants of the RTL", &tests);
    tcase_add_loop_test(tests, a_variant_equals_the_usual_build, 0, VARIANTS);
    tcase_add_loop_test(tests, a_variant_of_the_v9958_equals_the_usual_build, 0, 2);
    tcase_add_loop_test(tests, a_part_that_is_off_is_missed_once_it_is_used, NO_LIGHT_PEN, NO_PARTS);
    tcase_add_test(tests, parts_that_are_off_ignore_their_inputs);
    return suite;
}
