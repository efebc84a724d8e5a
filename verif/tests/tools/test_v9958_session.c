/* What a session does for a V9958, alike with every engine; and what the fuzzer's programs reach on it. */
#include "fuzz/fuzz.h"
#include "rig/support.h"

enum {
    BYTES = 200,
    WTE = 0x04,
    YJK = 0x08,
    CMD = 0x40,
    R1_BL = 0x40,
    S2_VR = 0x40,
    S2_HR = 0x20,
    ENGINES = ENGINE_RTL + 1
};

static session_t *session;

static session_t *open_v9958(engine_t engine)
{
    return session_open(&(session_config_t){.engine = engine, .chip = V9938_CHIP_V9958, .pictures = true});
}

/* As fast as the pins allow. */
static void put(unsigned port, unsigned value)
{
    session_write(session, port, (uint8_t)value);
    session_run_until(session, session_clock(session) + V9938_ACCESS_CLOCKS);
}

static uint8_t get(unsigned port)
{
    uint8_t value = session_read(session, port);
    session_run_until(session, session_clock(session) + V9938_ACCESS_CLOCKS - 2);
    return value;
}

static void set_register(unsigned number, unsigned value)
{
    put(1, value);
    put(1, 0x80 | number);
}

static void note_event(void *stimulus, const event_t *event)
{
    stimulus_add(stimulus, *event);
}

/* Writes bytes and reads them back, in the picture with sprites on. Returns how many are wrong. */
static int bytes_lost(unsigned r25)
{
    set_register(8, 0x08);
    set_register(0, 0x06);
    set_register(1, 0x40);
    set_register(25, r25);
    session_run_until(session, 50 * (uint64_t)V9938_LINE_CLOCKS);
    put(1, 0x00);
    put(1, 0x40);
    for (unsigned i = 0; i < BYTES; i++)
        put(0, i + 1);
    put(1, 0x00);
    put(1, 0x00);
    int lost = 0;
    for (unsigned i = 0; i < BYTES; i++)
        lost += get(0) != i + 1;
    assert_no_failure(session);
    return lost;
}

START_TEST(a_cpu_that_obeys_wait_takes_the_same_time_with_every_engine)
{
    session = open_v9958(ENGINE_C);
    ck_assert_int_gt(bytes_lost(0), BYTES / 2);
    const uint64_t unheld = session_clock(session);
    session_close(session);

    uint64_t held[ENGINES];
    for (int engine = 0; engine < ENGINES; engine++) {
        session = open_v9958(engine);
        ck_assert_int_eq(bytes_lost(WTE), 0);
        held[engine] = session_clock(session);
        session_close(session);
        ck_assert_uint_eq(held[engine], held[0]);
    }
    ck_assert_uint_gt(held[0], unheld);
}

START_TEST(the_events_of_held_accesses_replay_without_obeying)
{
    stimulus_t stimulus = {0};
    session = open_v9958(ENGINE_C);
    session_observe(session, &(observer_t){.context = &stimulus, .on_event = note_event});
    bytes_lost(WTE);
    stimulus.clocks = session_clock(session);

    session_t *again = open_v9958(ENGINE_C);
    ck_assert(stimulus_play(&stimulus, again));
    ck_assert_mem_eq(session_memory(again), session_memory(session), V9938_VRAM_BYTES);
    session_close(again);
    session_close(session);
    stimulus_free(&stimulus);
}

START_TEST(a_wait_that_never_ends_is_given_up)
{
    session = open_v9958(_i);
    set_register(25, WTE);
    set_register(9, 0x01);
    session_set_pin(session, IN_DLCLK_N, 0);
    session_run_until(session, 1000);
    put(0, 1);
    const uint64_t before = session_clock(session);
    session_write(session, 0, 2);
    ck_assert_uint_eq(session_clock(session) - before, SESSION_LONGEST_WAIT);
    session_close(session);
}

/* The first group of four dots has Y = 3, 7, 24 and 28, where repeating a level's bits would be one off.
 * The border is white. */
START_TEST(the_picture_has_32_levels_and_follows_yjk)
{
    static const uint8_t y[] = {3, 7, 24, 28}, red[] = {25, 58, 197, 230};
    session = open_v9958(_i);
    set_register(8, 0x0a);
    set_register(0, 0x0e);
    set_register(2, 0x1f);
    set_register(7, 0x0f);
    set_register(25, YJK | WTE);
    put(1, 0x00);
    put(1, 0x40);
    for (size_t i = 0; i < COUNT(y); i++)
        put(0, y[i] << 3);
    set_register(1, 0x40);
    ck_assert(session_run_field(session));

    image_t picture = session_picture(session);
    for (size_t x = 0; x < 2 * COUNT(y); x++)
        ck_assert_uint_eq(picture.pixels[x] >> 16 & 0xff, red[x / 2]);
    ck_assert_uint_eq(picture.pixels[picture.width - 1] & 0xffffff, 0);
    image_free(&picture);
    session_close(session);
}

/* --- The fuzzer --- */

enum { MODES = V9938_UNDEFINED_MODE + 1, R25_BITS = 7, R27_IS_SET = R25_BITS, R26_IS_SET, SETTINGS };

static struct {
    unsigned shown[MODES][SETTINGS]; /* events in the picture */
    unsigned commands[MODES];        /* events during a command's cycle, with CMD */
    unsigned taken, lost, overlapping;
} reached;

static void look_at(const v9938_t *model)
{
    const v9938_probe_t probe = v9938_probe(model);
    const unsigned settings = v9938_peek_register(model, 25) |
                              !!v9938_peek_register(model, 27) << R27_IS_SET |
                              !!v9938_peek_register(model, 26) << R26_IS_SET;
    const bool showing =
        v9938_peek_register(model, 1) & R1_BL && !(v9938_peek_status(model, 2) & (S2_VR | S2_HR));
    reached.commands[probe.mode] += probe.owner == V9938_OWNER_COMMAND && settings & CMD;
    for (unsigned bit = 0; bit < SETTINGS && showing; bit++)
        reached.shown[probe.mode][bit] += settings >> bit & 1;
}

/* Only the strobes that are set as pins can be long enough to outlast a wait. */
static void watch_strobes(void *context, const event_t *event)
{
    static struct {
        bool low, held;
    } strobes[2];
    (void)context;
    look_at(session_model(session));
    if (event->kind != EVENT_SET || event->target > IN_CSW_N)
        return;
    const bool held = v9938_clocks_to_ready(session_model(session)) > 0;
    if (event->value && strobes[event->target].low && strobes[event->target].held)
        ++*(held ? &reached.lost : &reached.taken);
    reached.overlapping += !event->value && held && strobes[!event->target].low;
    strobes[event->target].low = !event->value;
    strobes[event->target].held = held;
}

START_TEST(the_fuzzer_reaches_every_setting_in_every_mode)
{
    for (uint64_t seed = 0; seed < 200; seed++) {
        stimulus_t stimulus = fuzz_generate(seed, 700000, FUZZ_ALL | FUZZ_V9958);
        session =
            session_open(&(session_config_t){.engine = ENGINE_C, .chip = stimulus.chip, .ram = stimulus.ram});
        session_observe(session, &(observer_t){.on_event = watch_strobes});
        ck_assert(stimulus_play(&stimulus, session));
        session_close(session);
        stimulus_free(&stimulus);
    }
    for (int mode = 0; mode < MODES; mode++) {
        ck_assert_msg(reached.commands[mode], "no command with CMD in mode %d", mode);
        for (int bit = 0; bit < SETTINGS; bit++)
            ck_assert_msg(reached.shown[mode][bit], "setting %d is never shown in mode %d", bit, mode);
    }
    ck_assert_uint_gt(reached.taken, 100);
    ck_assert_uint_gt(reached.lost, 100);
    ck_assert_uint_gt(reached.overlapping, 100);
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("a V9958 in a session", &tests);
    tcase_add_test(tests, a_cpu_that_obeys_wait_takes_the_same_time_with_every_engine);
    tcase_add_test(tests, the_events_of_held_accesses_replay_without_obeying);
    tcase_add_loop_test(tests, a_wait_that_never_ends_is_given_up, 0, ENGINES);
    tcase_add_loop_test(tests, the_picture_has_32_levels_and_follows_yjk, 0, ENGINES);
    tcase_add_test(tests, the_fuzzer_reaches_every_setting_in_every_mode);
    return suite;
}
