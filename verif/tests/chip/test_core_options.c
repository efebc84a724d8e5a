/* The private core's options, switched at random under the fuzzer's stimuli, in lock-step with the C model.
 * $OPTION_SEEDS asks for a longer search. */
#include "chip/core_options.h"
#include "fuzz/fuzz.h"
#include "options.h"
#include "rig/support.h"

#include <stdlib.h>

enum { SEEDS = 32, CLOCKS = 450000, V9958_NUMBER = 2 };

/* A V9938 is built with the first two. */
typedef enum {
    FAST_COMMANDS,
    EIGHT_SPRITES,
    CHIP_ID,
    FORCED_RATE,
    VERTICAL_OFFSET,
    FIXED_LINES,
    IGNORE_WTE,
    OPTIONS
} option_t;

static v9938_options_t options;

static rtl_t *open_rtl(v9938_chip_t chip, uint32_t seed)
{
    return (chip == V9938_CHIP_V9958 ? rtl_open_with_options_v9958 : rtl_open_with_options_v9938)(seed,
                                                                                                  &options);
}

static void change(option_t option, random_t *random)
{
    static const uint8_t usual_numbers[] = {0, V9958_NUMBER, V9958_NUMBER};
    const bool on = !one_in(random, 3);
    switch (option) {
    case FAST_COMMANDS:
        options.fast_commands = on;
        break;
    case EIGHT_SPRITES:
        options.eight_sprites = on;
        break;
    case CHIP_ID:
        options.chip_id = on ? RANDOM_OF(random, usual_numbers) : random_byte(random) & 31;
        break;
    case FORCED_RATE:
        options.force_rate = on;
        options.forced_pal = one_in(random, 2);
        break;
    case VERTICAL_OFFSET:
        options.vertical_offset = (int8_t)((int)random_in(random, 0, 15) - 8);
        break;
    case FIXED_LINES:
        options.fixed_lines = on;
        break;
    default:
        options.ignore_wte = !on;
        break;
    }
}

/* Switches options `first` to `last`, each stimulus at a pace of its own. The caller closes the session. */
static session_t *run(uint32_t seed, unsigned features, option_t first, option_t last, bool in_model_too)
{
    stimulus_t stimulus = fuzz_generate(seed, CLOCKS, features);
    options = (v9938_options_t){.chip_id = stimulus.chip == V9938_CHIP_V9958 ? V9958_NUMBER : 0};
    session_t *session = session_open(
        &(session_config_t){.chip = stimulus.chip, .ram = stimulus.ram, .seed = seed, .open_rtl = open_rtl});

    random_t *random = &(random_t){~(uint64_t)seed};
    const unsigned patience = random_in(random, 8, 18);
    uint64_t switching = 1;
    for (const event_t *event = stimulus.events; event < stimulus.events + stimulus.count; event++) {
        for (; switching <= event->clock; switching += random_magnitude(random, patience)) {
            /* An empty expectation makes the session look at the pins afresh. */
            session_apply(session, &(event_t){.clock = switching, .kind = EVENT_EXPECT});
            change(random_in(random, first, last), random);
            if (in_model_too)
                v9938_set_options(session_model(session), options);
        }
        session_apply(session, event);
    }
    session_run_until(session, stimulus.clocks);
    stimulus_free(&stimulus);
    return session;
}

START_TEST(both_models_agree_whenever_the_options_change)
{
    const bool v9958 = _i % 4;
    session_t *session = run(1400 + (uint32_t)_i, FUZZ_ALL | (v9958 ? FUZZ_V9958 : 0), 0,
                             v9958 ? OPTIONS - 1 : EIGHT_SPRITES, true);
    assert_no_failure(session);
    session_close(session);
}

START_TEST(an_option_that_only_the_rtl_gets_is_caught)
{
    for (uint32_t seed = 1400;; seed++) {
        ck_assert_uint_lt(seed, 1400 + SEEDS);
        session_t *session = run(seed, FUZZ_ALL | FUZZ_V9958, _i, _i, false);
        const bool caught = session_failure(session) && session_failure(session)->kind == FAILURE_MISMATCH;
        session_close(session);
        if (caught)
            break;
    }
}

Suite *test_suite(void)
{
    const char *seeds = getenv("OPTION_SEEDS");
    TCase *tests;
    Suite *suite = new_suite("the core's options", &tests);
    tcase_add_loop_test(tests, both_models_agree_whenever_the_options_change, 0, seeds ? atoi(seeds) : SEEDS);
    tcase_add_loop_test(tests, an_option_that_only_the_rtl_gets_is_caught, 0, OPTIONS);
    return suite;
}
