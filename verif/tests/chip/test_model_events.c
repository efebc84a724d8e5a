/* The event callback tells of just what can be seen on the pins and through the peeks, on the same clock. */
#include "rig/chip.h"
#include "rig/support.h"

#include <stdlib.h>

enum { SEEDS = 8, MOST_EVENTS = 4096, FIELD = 262 * V9938_LINE_CLOCKS, SLOW = 200 };
enum { ARRIVAL = V9938_STROBE_CLOCKS + 10 }; /* clocks from a call until its access has had effect */
enum { CE = 0x01, FH = 0x01, F = 0x80 };

static chip_t running, ticking;
static v9938_t *const vdp = &running.vdp;
static v9938_event_t events[MOST_EVENTS];
static size_t count;

static void keep(void *chip, const v9938_event_t *event)
{
    ck_assert_uint_eq(v9938_probe(chip).clocks, event->clock);
    ck_assert_uint_lt(count, MOST_EVENTS);
    events[count++] = *event;
}

static void listen(void)
{
    count = 0;
    v9938_set_event_callback(vdp, keep, vdp);
}

static unsigned times(v9938_event_kind_t kind, uint64_t clock)
{
    unsigned found = 0;
    for (size_t i = 0; i < count; i++)
        found += events[i].kind == kind && events[i].clock == clock;
    return found;
}

static void assert_event(size_t i, v9938_event_kind_t kind, uint64_t clock, unsigned value, uint32_t address)
{
    ck_assert_uint_lt(i, count);
    ck_assert_int_eq(events[i].kind, kind);
    ck_assert_uint_eq(events[i].clock, clock);
    ck_assert_uint_eq(events[i].value, value);
    ck_assert_uint_eq(events[i].address, address);
}

/* Ticks a chip that has no callback, and looks for each of its changes among the other's events. */
static void follow_by_ticks(uint64_t end)
{
    v9938_t *model = &ticking.vdp;
    while (v9938_probe(model).clocks < end) {
        const v9938_probe_t before = v9938_probe(model);
        const bool was_low = v9938_interrupt(model), was_busy = v9938_peek_status(model, 2) & CE;
        v9938_tick(model, (v9938_in_t){0});
        const v9938_probe_t now = v9938_probe(model);
        const bool busy = v9938_peek_status(model, 2) & CE;
        if (times(V9938_EVENT_INTERRUPT, now.clocks) != (was_low != v9938_interrupt(model)) ||
            times(V9938_EVENT_COMMAND_END, now.clocks) != (was_busy && !busy) ||
            times(V9938_EVENT_COMMAND_START, now.clocks) < (busy && !was_busy) ||
            times(V9938_EVENT_LOST_ACCESS, now.clocks) != now.lost_accesses - before.lost_accesses ||
            times(V9938_EVENT_SPOILT_WRITE, now.clocks) != now.spoilt_writes - before.spoilt_writes ||
            times(V9938_EVENT_OVERRUN_COMMAND, now.clocks) != now.overrun_commands - before.overrun_commands)
            ck_abort_msg("the events of clock %llu are wrong", (unsigned long long)now.clocks);
    }
}

static void compare_with_ticks(session_t *session, random_t *random)
{
    chip_clone(&ticking, session_model(session));
    v9938_tick(&ticking.vdp, (v9938_in_t){0});
    v9938_run(&ticking.vdp, SLOW); /* a reset that was under way is over */
    v9938_poke_register(&ticking.vdp, 25, 0);
    chip_clone(&running, &ticking.vdp);
    for (int access = 0; access < 30; access++) {
        const unsigned port = random_in(random, 0, 3), clocks = 24 + random_magnitude(random, 11);
        const uint8_t value = port == 1 && one_in(random, 2) ? 0x80 | 46 : random_byte(random);
        if (v9938_clocks_to_ready(vdp))
            return;
        listen();
        v9938_write(vdp, port, value);
        v9938_write(&ticking.vdp, port, value);
        v9938_run(vdp, clocks);
        follow_by_ticks(v9938_probe(vdp).clocks);
    }
    assert_same_state(vdp, &ticking.vdp);
}

START_TEST(events_come_on_the_clock_of_their_change)
{
    visit_random_clocks((uint64_t)_i, 1000000, ENGINE_C, 30, compare_with_ticks);
}

static uint64_t now(void)
{
    return v9938_probe(vdp).clocks;
}

static void out(unsigned port, uint8_t value)
{
    v9938_write(vdp, port, value);
    v9938_run(vdp, SLOW);
}

/* Stops in the picture, where the slots are far apart. */
static void show(uint8_t r0, uint8_t r1)
{
    chip_init(&running, V9938_RAM_128K, V9938_CHIP_V9938);
    v9938_poke_register(vdp, 0, r0);
    v9938_poke_register(vdp, 1, r1);
    v9938_poke_register(vdp, 8, 0x08);
    v9938_run(vdp, 100ULL * V9938_LINE_CLOCKS);
}

START_TEST(a_command_that_is_replaced_has_no_end_of_its_own)
{
    show(0x06, 0x40);
    v9938_poke_register(vdp, 40, 16);
    v9938_poke_register(vdp, 42, 16);
    v9938_poke_register(vdp, 17, 0x80 | 46);
    listen();
    const uint64_t first = now();
    out(3, 0xc0);
    out(3, 0x83);
    v9938_run(vdp, FIELD);
    ck_assert_uint_eq(count, 4);
    assert_event(0, V9938_EVENT_COMMAND_START, first + ARRIVAL, 0xc0, 0);
    assert_event(1, V9938_EVENT_OVERRUN_COMMAND, first + SLOW + ARRIVAL, 0x83, 0);
    assert_event(2, V9938_EVENT_COMMAND_START, first + SLOW + ARRIVAL, 0x83, 0);
    assert_event(3, V9938_EVENT_COMMAND_END, events[3].clock, 0x83, 0);
}

/* Each phase against the slots loses another byte. */
START_TEST(a_fault_names_the_first_byte_that_goes_wrong)
{
    enum { START = 0x14100, BYTES = 60 };
    show(0x06, 0x40);
    v9938_poke_register(vdp, 14, START >> 14);
    out(1, START & 0xff);
    out(1, 0x40 | (START >> 8 & 0x3f));
    v9938_run(vdp, 7ULL * (unsigned)_i);
    listen();
    for (unsigned n = 0; n < BYTES; n++) {
        v9938_write(vdp, 0, (uint8_t)(n + 1));
        v9938_run(vdp, 50 + (unsigned)_i % 12);
    }
    v9938_run(vdp, SLOW);

    uint32_t wrong = START;
    while (v9938_peek_vram(vdp, wrong) == wrong - START + 1)
        wrong++;
    ck_assert_uint_lt(wrong, START + BYTES);
    ck_assert_uint_gt(count, 0);
    ck_assert_uint_eq(events[0].address, wrong);
    ck_assert_int_eq(events[0].kind, V9938_EVENT_SPOILT_WRITE);
    ck_assert_uint_eq(events[0].value, v9938_peek_vram(vdp, wrong));
    size_t lost = 0;
    for (size_t i = 0; i < count; i++)
        lost += events[i].kind == V9938_EVENT_LOST_ACCESS && events[i].value == 1;
    ck_assert_uint_eq(v9938_peek_vram_pointer(vdp), START + BYTES - lost);
}

/* One read, on each clock round the flag's rise: either the read or a later peek has the flag, or it is lost.
 */
START_TEST(a_flag_is_reported_as_lost_just_when_nobody_can_see_it)
{
    const unsigned status = (unsigned)_i, flag = status ? FH : F;
    show(0x16, 0x40);
    v9938_poke_register(vdp, 19, 150);
    v9938_poke_register(vdp, 15, (uint8_t)status);
    v9938_read(vdp, 1);
    v9938_run(vdp, SLOW);
    chip_clone(&ticking, vdp);
    uint64_t clocks = 0;
    for (; !(v9938_peek_status(vdp, status) & flag); clocks++)
        v9938_run(vdp, 1);
    v9938_run(&ticking.vdp, clocks - 40);

    unsigned losses = 0;
    for (unsigned delay = 0; delay < 50; delay++) {
        chip_clone(&running, &ticking.vdp);
        v9938_poke_register(vdp, 0, 0x06);
        v9938_run(vdp, delay);
        listen();
        const unsigned read = v9938_read(vdp, 1);
        v9938_run(vdp, 60);
        const bool lost = !((read | v9938_peek_status(vdp, status)) & flag);
        ck_assert_uint_eq(count, lost);
        if (lost)
            assert_event(0, V9938_EVENT_LOST_FLAG, events[0].clock, status, 0);
        losses += lost;
    }
    ck_assert_uint_eq(losses, ARRIVAL);
}

START_TEST(a_poke_is_reported_at_once_and_a_load_is_not)
{
    show(0x06, 0x40);
    v9938_run(vdp, FIELD);
    chip_clone(&ticking, vdp);
    listen();
    v9938_poke_register(vdp, 1, 0x60);
    assert_event(0, V9938_EVENT_INTERRUPT, now(), 1, 0);

    uint8_t *state = state_of(&ticking.vdp);
    ck_assert_int_eq(v9938_load(vdp, state, state_size(vdp)), V9938_LOADED);
    free(state);
    v9938_run(vdp, FIELD);
    ck_assert_uint_eq(count, 1);
    v9938_poke_register(vdp, 1, 0x60);
    ck_assert_uint_eq(count, 2);
    v9938_set_event_callback(vdp, NULL, NULL);
    v9938_poke_register(vdp, 1, 0x40);
    ck_assert_uint_eq(count, 2);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("model events", &tests);
    tcase_add_loop_test(tests, events_come_on_the_clock_of_their_change, 0, SEEDS);
    tcase_add_test(tests, a_command_that_is_replaced_has_no_end_of_its_own);
    tcase_add_loop_test(tests, a_fault_names_the_first_byte_that_goes_wrong, 0, 36);
    tcase_add_loop_test(tests, a_flag_is_reported_as_lost_just_when_nobody_can_see_it, 0, 2);
    tcase_add_test(tests, a_poke_is_reported_at_once_and_a_load_is_not);
    return suite;
}
