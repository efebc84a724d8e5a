/* Lossless access in every mode with every horizontal adjust, which moves the sprite fetches against the
 * stall. */
#include "hosts/scenes.h"

enum { ADJUSTS = 16 };

/* The fast fill takes every one of the chip's slots for a write. */
START_TEST(nothing_is_lost_at_36_clocks)
{
    const int mode = _i / ADJUSTS % MODES;
    const bool fast = _i / ADJUSTS / MODES;
    host_t *host = host_open((host_kind_t){&design_ese, SLOT_MEMORY, HAS_ALL}, 1000 + _i);
    host->checks = TWIN_PINS | PATIENT_BYTES | NO_WAIT;
    host->in.menu.fast_commands = host->in.menu.eight_sprites = fast;
    show_screen(host, mode);
    assert_lossless(host, _i % ADJUSTS, fast ? CMD_HMMV : CMD_LMMM);
}

/* The chip then has more slots, and a fast command takes them all. */
START_TEST(nor_with_the_sprites_or_the_screen_off)
{
    host_t *host = host_open((host_kind_t){&design_ese, SLOT_MEMORY, HAS_ALL}, 2000 + _i);
    host->checks = TWIN_PINS | PATIENT_BYTES | NO_WAIT;
    host->in.menu.fast_commands = true;
    show_screen(host, _i % MODES);
    if (_i / MODES % 2)
        host_set_register(host, 8, R8_VR | R8_SPD);
    else
        host_set_register(host, 1, v9938_peek_register(&host->twin.vdp, 1) & ~R1_BL);
    assert_lossless(host, random_in(&host->random, 0, ADJUSTS - 1), CMD_LMMV);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("v9958_ese at every alignment", &tests);
    tcase_add_loop_test(tests, nothing_is_lost_at_36_clocks, 0, 2 * MODES * ADJUSTS);
    tcase_add_loop_test(tests, nor_with_the_sprites_or_the_screen_off, 0, 4 * MODES);
    return suite;
}
