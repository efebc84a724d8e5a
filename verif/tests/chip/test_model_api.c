/* The C model's fast calls give just what ticking gives, in the states that the fuzzer reaches. */
#include "rig/chip.h"
#include "rig/support.h"

#include <inttypes.h>
#include <string.h>

enum { SEEDS = 24, CLOCKS = 1000000, SETTLE_CLOCKS = 64 };
enum { DC = 0x01, WTE = 0x04 }; /* in R#9 and R#25 */

static chip_t running, ticking;
static const v9938_in_t idle;

static void assert_same_frame(const chip_t *a, const chip_t *b)
{
    assert_same_image(&(image_t){V9938_FRAME_WIDTH, V9938_FRAME_HEIGHT, (uint32_t *)a->frame},
                      &(image_t){V9938_FRAME_WIDTH, V9938_FRAME_HEIGHT, (uint32_t *)b->frame});
}

static void tick(chip_t *chip, v9938_in_t in, uint64_t clocks)
{
    while (clocks--)
        v9938_tick(&chip->vdp, in);
}

static v9938_in_t random_inputs(random_t *random)
{
    uint64_t bits = random_bits(random);
    uint8_t low = one_in(random, 4) ? (uint8_t)(bits >> 24 & bits >> 32) : 0;
    return (v9938_in_t){low, bits & 3, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16)};
}

/* --- v9938_run --- */

static void compare_one_run(session_t *session, random_t *random)
{
    v9938_in_t in = random_inputs(random);
    uint64_t clocks = random_magnitude(random, 20);
    chip_clone(&running, session_model(session));
    chip_clone(&ticking, session_model(session));
    tick(&running, in, 1);
    v9938_run(&running.vdp, clocks);
    tick(&ticking, in, 1 + clocks);
    assert_same_state(&running.vdp, &ticking.vdp);
    assert_same_frame(&running, &ticking);
}

START_TEST(one_run_of_any_length_equals_its_ticks)
{
    visit_random_clocks((uint64_t)_i, CLOCKS, ENGINE_C, 20, compare_one_run);
}

static void ignore_cycle(void *context, position_t ras, v9938_owner_t owner)
{
    (void)context, (void)ras, (void)owner;
}

START_TEST(runs_between_events_equal_ticks)
{
    stimulus_t stimulus = stimulus_for_either_chip(100 + (uint64_t)_i, 2 * (uint64_t)CLOCKS, FUZZ_ALL);
    session_config_t config = {.engine = ENGINE_C, .chip = stimulus.chip, .ram = stimulus.ram};
    session_t *by_runs = session_open(&config), *by_ticks = session_open(&config);
    session_observe(by_ticks,
                    &(observer_t){.on_dram_cycle = ignore_cycle}); /* which needs every clock's pins */
    chip_init(&running, stimulus.ram, stimulus.chip);
    chip_init(&ticking, stimulus.ram, stimulus.chip);
    v9938_set_frame(session_model(by_runs), running.frame[0], V9938_FRAME_WIDTH);
    v9938_set_frame(session_model(by_ticks), ticking.frame[0], V9938_FRAME_WIDTH);

    uint64_t next_comparison = 0;
    for (const event_t *event = stimulus.events; event < stimulus.events + stimulus.count; event++) {
        session_apply(by_runs, event);
        session_apply(by_ticks, event);
        if (event->clock >= next_comparison) {
            next_comparison = event->clock + CLOCKS / 20;
            assert_no_failure(by_ticks);
            assert_same_state(session_model(by_runs), session_model(by_ticks));
            assert_same_frame(&running, &ticking);
        }
    }
    session_close(by_runs);
    session_close(by_ticks);
    stimulus_free(&stimulus);
}

/* --- v9938_read and v9938_write --- */

/* As a CPU that obeys /WAIT would. `event->clock` becomes the clock on which the chip sees the strobe begin.
 */
static uint8_t strobe_by_ticks(chip_t *chip, event_t *event)
{
    v9938_in_t in = {event->kind == EVENT_READ ? V9938_IN_CSR : V9938_IN_CSW, event->target, event->value, 0};
    tick(chip, idle, event->clock - v9938_probe(&chip->vdp).clocks);
    const uint64_t promised = event->clock + v9938_clocks_to_ready(&chip->vdp);
    while (v9938_tick(&chip->vdp, in).high & V9938_OUT_WAIT)
        event->clock++;
    if (event->clock != promised)
        ck_abort_msg("/WAIT ended at clock %" PRIu64 ", not %" PRIu64, event->clock, promised);
    tick(chip, in, V9938_STROBE_CLOCKS - 2);
    return v9938_tick(&chip->vdp, in).cd;
}

START_TEST(port_calls_equal_strobes_of_15_clocks)
{
    stimulus_t stimulus = stimulus_for_either_chip(200 + (uint64_t)_i, CLOCKS, FUZZ_ALL & ~FUZZ_GLITCHES);
    chip_init(&running, stimulus.ram, stimulus.chip);
    chip_init(&ticking, stimulus.ram, stimulus.chip);
    uint64_t earliest = 0;
    for (size_t i = 0; i < stimulus.count; i++) {
        event_t event = stimulus.events[i];
        if (event.kind != EVENT_READ && event.kind != EVENT_WRITE)
            continue;
        uint64_t now = v9938_probe(&running.vdp).clocks;
        v9938_run(&running.vdp, event.clock > now ? event.clock - now : 0);
        event.clock = event.clock > earliest ? event.clock : earliest; /* the call must wait by itself */

        uint8_t on_the_pins = strobe_by_ticks(&ticking, &event);
        earliest = event.clock + V9938_ACCESS_CLOCKS;
        if (event.kind == EVENT_WRITE)
            v9938_write(&running.vdp, event.target, event.value);
        else if (v9938_read(&running.vdp, event.target) != on_the_pins)
            ck_abort_msg("the read at clock %" PRIu64 " differs", event.clock);
    }
    v9938_run(&running.vdp, V9938_STROBE_CLOCKS + CLOCKS / 10);
    tick(&ticking, idle, v9938_probe(&running.vdp).clocks - v9938_probe(&ticking.vdp).clocks);
    ck_assert(!memcmp(running.vram, ticking.vram, sizeof running.vram));
    assert_same_frame(&running, &ticking);
    stimulus_free(&stimulus);
}

/* A run may play an access out ahead of time, which a tick never does. */
START_TEST(a_run_after_a_port_call_equals_its_ticks)
{
    random_t random = {900 + (uint64_t)_i};
    stimulus_t stimulus = stimulus_for_either_chip(900 + (uint64_t)_i, CLOCKS / 2, FUZZ_ALL & ~FUZZ_GLITCHES);
    chip_init(&running, stimulus.ram, stimulus.chip);
    chip_init(&ticking, stimulus.ram, stimulus.chip);
    for (const event_t *event = stimulus.events; event < stimulus.events + stimulus.count; event++) {
        if (event->kind == EVENT_WRITE) {
            v9938_write(&running.vdp, event->target, event->value);
            v9938_write(&ticking.vdp, event->target, event->value);
        } else if (event->kind == EVENT_READ) {
            uint8_t expected = v9938_read(&ticking.vdp, event->target);
            if (v9938_read(&running.vdp, event->target) != expected)
                ck_abort_msg("the read at clock %" PRIu64 " differs", v9938_probe(&ticking.vdp).clocks);
        }
        uint64_t clocks = V9938_ACCESS_CLOCKS + random_magnitude(&random, 8);
        v9938_run(&running.vdp, clocks);
        tick(&ticking, idle, clocks);
        if (one_in(&random, 50))
            assert_same_state(&running.vdp, &ticking.vdp);
    }
    assert_same_frame(&running, &ticking);
    stimulus_free(&stimulus);
}

/* The read that the pins hold is seen again once the call's strobe is over. */
START_TEST(a_port_call_overrides_a_held_strobe_only_meanwhile)
{
    const v9938_in_t held = {.low = V9938_IN_CSR, .mode = 1};
    chip_init(&running, V9938_RAM_128K, V9938_CHIP_V9938);
    tick(&running, held, 1);
    if (_i)
        v9938_read(&running.vdp, 0);
    else
        v9938_write(&running.vdp, 0, 0x5a);
    v9938_run(&running.vdp, 100);
    ck_assert(v9938_tick(&running.vdp, held).high & V9938_OUT_CD_OE);
}

static void set_register(chip_t *chip, unsigned number, uint8_t value)
{
    v9938_write(&chip->vdp, 1, value);
    v9938_write(&chip->vdp, 1, (uint8_t)(0x80 | number));
}

/* The write's byte would reach VRAM within the wait, and the frame would get pixels. */
START_TEST(asking_how_long_the_wait_is_changes_nothing)
{
    chip_init(&running, V9938_RAM_128K, V9938_CHIP_V9958);
    set_register(&running, 25, WTE);
    v9938_write(&running.vdp, 0, 0x5a);
    v9938_run(&running.vdp, V9938_ACCESS_CLOCKS);
    memcpy(&ticking, &running, sizeof ticking);
    ck_assert_uint_gt(v9938_clocks_to_ready(&running.vdp), 0);
    ck_assert(!memcmp((const uint8_t *)&running, (const uint8_t *)&ticking, sizeof running));
}

START_TEST(a_stopped_chip_loses_an_access_and_does_not_hang)
{
    const v9938_in_t stopped = {.low = V9938_IN_DLCLK};
    chip_init(&running, V9938_RAM_128K, V9938_CHIP_V9958);
    set_register(&running, 25, WTE);
    set_register(&running, 9, DC);
    v9938_write(&running.vdp, 0, 0x5a);
    tick(&running, idle, V9938_STROBE_CLOCKS);
    tick(&running, stopped, V9938_ACCESS_CLOCKS);
    ck_assert_uint_eq(v9938_clocks_to_ready(&running.vdp), 2 * V9938_LINE_CLOCKS);
    ck_assert_uint_eq(v9938_read(&running.vdp, 0), 0xff);
    set_register(&running, 7, 1);
    tick(&running, idle, V9938_LINE_CLOCKS);
    ck_assert_uint_eq(v9938_peek_vram(&running.vdp, 0), 0x5a);
    ck_assert_uint_eq(v9938_peek_register(&running.vdp, 7), 0);
}

START_TEST(a_frame_that_is_set_between_ticks_gets_every_later_pixel)
{
    chip_init(&running, V9938_RAM_128K, V9938_CHIP_V9938);
    chip_init(&ticking, V9938_RAM_128K, V9938_CHIP_V9938);
    for (unsigned clocks = 1; clocks < 400; clocks++) {
        v9938_set_frame(&running.vdp, clocks % 2 ? running.frame[0] : NULL, V9938_FRAME_WIDTH);
        v9938_set_frame(&ticking.vdp, clocks % 2 ? ticking.frame[0] : NULL, V9938_FRAME_WIDTH);
        v9938_run(&running.vdp, clocks);
        tick(&ticking, idle, clocks);
    }
    assert_same_frame(&running, &ticking);
}

/* `running` goes on by a random mixture of runs and ticks, and `ticking` has `strobe` on its pins at first.
 */
static void compare_pins(random_t *random, v9938_in_t strobe, uint64_t clocks)
{
    for (uint64_t clock = 0, runs_until = 0; clock < clocks; clock++) {
        if (clock >= runs_until && one_in(random, 12)) {
            runs_until = clock + random_magnitude(random, 9);
            runs_until = runs_until < clocks ? runs_until : clocks;
            v9938_run(&running.vdp, runs_until - clock);
        }
        v9938_out_t expected = v9938_tick(&ticking.vdp, clock < V9938_STROBE_CLOCKS ? strobe : idle);
        if (clock < runs_until)
            continue;
        v9938_out_t got = v9938_tick(&running.vdp, idle);
        if (memcmp(&got, &expected, sizeof got) != 0)
            ck_abort_msg("the pins differ at clock %" PRIu64, v9938_probe(&ticking.vdp).clocks - 1);
    }
}

START_TEST(the_pins_are_right_whatever_calls_came_before)
{
    random_t random = {600 + (uint64_t)_i};
    stimulus_t stimulus = fuzz_generate(600 + (uint64_t)_i, CLOCKS, FUZZ_ALL & ~FUZZ_GLITCHES);
    chip_init(&running, stimulus.ram, stimulus.chip);
    chip_init(&ticking, stimulus.ram, stimulus.chip);
    v9938_in_t strobe = idle;
    for (const event_t *event = stimulus.events; event < stimulus.events + stimulus.count; event++) {
        if (event->kind != EVENT_READ && event->kind != EVENT_WRITE)
            continue;
        uint64_t now = v9938_probe(&running.vdp).clocks;
        compare_pins(&random, strobe,
                     event->clock > now + V9938_ACCESS_CLOCKS ? event->clock - now : V9938_ACCESS_CLOCKS);
        strobe = (v9938_in_t){event->kind == EVENT_READ ? V9938_IN_CSR : V9938_IN_CSW, event->target,
                              event->value, 0};
        if (event->kind == EVENT_WRITE)
            v9938_write(&running.vdp, event->target, event->value);
        else
            v9938_read(&running.vdp, event->target);
    }
    assert_same_frame(&running, &ticking);
    stimulus_free(&stimulus);
}

/* --- Predictions --- */

static void check_interrupt_prediction(session_t *session, random_t *random)
{
    enum { PREDICTIONS = 6 };
    v9938_in_t in = random_inputs(random);
    chip_clone(&ticking, session_model(session));
    tick(&ticking, in, 1);
    for (int i = 0; i < PREDICTIONS; i++) {
        bool low = v9938_interrupt(&ticking.vdp);
        uint32_t promised = v9938_clocks_to_interrupt(&ticking.vdp), kept = 0;
        ck_assert_uint_ge(promised, 1);
        promised = promised < CLOCKS / 4 ? promised : CLOCKS / 4;
        while (kept < promised && !(v9938_tick(&ticking.vdp, in).high & V9938_OUT_INT_N) == low)
            kept++;
        ck_assert_uint_eq(kept, promised);
    }
}

START_TEST(int_keeps_its_level_for_as_long_as_promised)
{
    visit_random_clocks(300 + (uint64_t)_i, CLOCKS, ENGINE_C, 10, check_interrupt_prediction);
}

START_TEST(an_emulator_reaches_the_interrupt_in_few_steps)
{
    chip_init(&running, V9938_RAM_128K, V9938_CHIP_V9938);
    v9938_write(&running.vdp, 1, 0x20);
    v9938_write(&running.vdp, 1, 0x81);
    for (int steps = 0; !v9938_interrupt(&running.vdp); steps++) {
        ck_assert_int_lt(steps, 2 * 262);
        v9938_run(&running.vdp, v9938_clocks_to_interrupt(&running.vdp));
    }
    ck_assert_uint_eq(v9938_probe(&running.vdp).clocks, (42 + 192) * V9938_LINE_CLOCKS + 170);
}

static void check_field_prediction(session_t *session, random_t *random)
{
    (void)random;
    chip_clone(&ticking, session_model(session));
    tick(&ticking, idle, SETTLE_CLOCKS);
    uint32_t promised = v9938_clocks_to_field_end(&ticking.vdp), taken = 0;
    for (uint32_t field = v9938_probe(&ticking.vdp).fields; v9938_probe(&ticking.vdp).fields == field;
         taken++)
        tick(&ticking, idle, 1);
    ck_assert_uint_eq(taken, promised);
}

START_TEST(the_field_ends_when_promised)
{
    visit_random_clocks(400 + (uint64_t)_i, CLOCKS, ENGINE_C, 6, check_field_prediction);
}

/* --- Saved states --- */

static void power_cycle_and_load(session_t *session, random_t *random)
{
    (void)random;
    v9938_t *model = session_model(session);
    chip_clone(&ticking, model);
    chip_clone(&running, &ticking.vdp);
    assert_same_state(&running.vdp, &ticking.vdp);
    *model = running.vdp;
}

START_TEST(a_model_that_is_saved_and_loaded_stays_in_lock_step)
{
    visit_random_clocks(500 + (uint64_t)_i, CLOCKS / 2, ENGINE_BOTH, 100, power_cycle_and_load);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("model API", &tests);
    tcase_add_loop_test(tests, one_run_of_any_length_equals_its_ticks, 0, SEEDS);
    tcase_add_loop_test(tests, runs_between_events_equal_ticks, 0, SEEDS);
    tcase_add_loop_test(tests, port_calls_equal_strobes_of_15_clocks, 0, SEEDS);
    tcase_add_loop_test(tests, a_run_after_a_port_call_equals_its_ticks, 0, SEEDS);
    tcase_add_loop_test(tests, a_port_call_overrides_a_held_strobe_only_meanwhile, 0, 2);
    tcase_add_test(tests, asking_how_long_the_wait_is_changes_nothing);
    tcase_add_test(tests, a_stopped_chip_loses_an_access_and_does_not_hang);
    tcase_add_test(tests, a_frame_that_is_set_between_ticks_gets_every_later_pixel);
    tcase_add_loop_test(tests, the_pins_are_right_whatever_calls_came_before, 0, SEEDS);
    tcase_add_loop_test(tests, int_keeps_its_level_for_as_long_as_promised, 0, SEEDS);
    tcase_add_test(tests, an_emulator_reaches_the_interrupt_in_few_steps);
    tcase_add_loop_test(tests, the_field_ends_when_promised, 0, SEEDS);
    tcase_add_loop_test(tests, a_model_that_is_saved_and_loaded_stays_in_lock_step, 0, SEEDS / 2);
    return suite;
}
