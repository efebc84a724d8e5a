/* Random stimuli through the C model and the harness, for the sanitizers to watch. */
#include "rig/chip.h"
#include "rig/support.h"

#include <string.h>

/* The RTL's raster comes from its pins, and the C model's from v9938_run. */
START_TEST(all_engines_give_the_same_pictures_and_memory)
{
    stimulus_t stimulus = stimulus_for_either_chip(600 + (uint64_t)_i, 800000,
                                                   FUZZ_ALL & ~(FUZZ_UNRULY | FUZZ_SYNC | FUZZ_DLCLK));
    session_t *sessions[2];
    image_t rasters[2], pictures[2];
    for (int i = 0; i < 2; i++) {
        sessions[i] = session_open(&(session_config_t){.engine = i ? ENGINE_C : ENGINE_BOTH,
                                                       .chip = stimulus.chip,
                                                       .ram = stimulus.ram,
                                                       .pictures = true});
        stimulus_play(&stimulus, sessions[i]);
        session_run_until(sessions[i],
                          stimulus.clocks + V9938_LINE_CLOCKS - stimulus.clocks % V9938_LINE_CLOCKS + 150);
        assert_no_failure(sessions[i]);
        rasters[i] = session_raster(sessions[i]);
        pictures[i] = session_picture(sessions[i]);
    }
    assert_same_image(&rasters[0], &rasters[1]);
    assert_same_image(&pictures[0], &pictures[1]);
    ck_assert(!memcmp(session_memory(sessions[0]), session_memory(sessions[1]), V9938_VRAM_BYTES));
    for (int i = 0; i < 2; i++) {
        image_free(&rasters[i]);
        image_free(&pictures[i]);
        session_close(sessions[i]);
    }
    stimulus_free(&stimulus);
}

START_TEST(hostile_stimuli_do_no_harm)
{
    stimulus_t stimulus = stimulus_for_either_chip(700 + (uint64_t)_i, 800000, FUZZ_ALL);
    engine_t engine = _i % 7 ? ENGINE_C : ENGINE_BOTH;
    session_t *session = session_open(
        &(session_config_t){.engine = engine, .chip = stimulus.chip, .ram = stimulus.ram, .pictures = true});
    stimulus_play(&stimulus, session);
    assert_no_failure(session);
    image_t picture = session_picture(session);
    ck_assert(picture.height == 384 || picture.height == 424);
    image_free(&picture);
    session_close(session);
    stimulus_free(&stimulus);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("sanitized fuzz", &tests);
    tcase_add_loop_test(tests, all_engines_give_the_same_pictures_and_memory, 0, 8);
    tcase_add_loop_test(tests, hostile_stimuli_do_no_harm, 0, 40);
    return suite;
}
