/* The V9958's /WAIT, with strobes made pin by pin. */
#include "rig/expect.h"

enum { LOOK_AHEAD = 16, STROBE_TO_ARRIVAL = 10, RAS_TO_READY = 8, LONGEST_WAIT = 140, READ = -1 };

/* In TEXT 2 a request that arrives at 300 waits for the slot at 404. */
enum { LONG_WAIT = 300, READY = 404 + RAS_TO_READY };

static void lower_strobe(unsigned port, int value)
{
    set_pin(IN_MODE, port);
    set_pin(IN_CD, (uint8_t)value);
    set_pin(value == READ ? IN_CSR_N : IN_CSW_N, 0);
}

static void raise_strobe(void)
{
    set_pin(IN_CSR_N, 1);
    set_pin(IN_CSW_N, 1);
}

/* A CPU that keeps its strobe low for `width` clocks after /WAIT has let it go. Returns the byte read. */
static unsigned obey(unsigned port, int value, int width)
{
    lower_strobe(port, value);
    const clock_number_t start = now(), released = first_level(OUT_WAIT_N, 1, start);
    EXPECT_WITHIN(released - start, 0, LONGEST_WAIT);
    run_to(released + width);
    raise_strobe();
    return level_at(OUT_CD, now() - 1);
}

static int clocks_held(clock_number_t from)
{
    return count_level(OUT_WAIT_N, 0, from, now());
}

/* The first access is a write, a read or a read address, and the second is of any kind. */
START_TEST(wait_lasts_until_8_positions_after_ras)
{
    random_t random = {1700 + (uint64_t)_i};
    show_setting(schedule_settings[_i]);
    write_register(15, 2);
    write_register(17, 0x80 | 19);
    write_register(25, R25_WTE);
    for (run_to(at(TOP, 0)); line_now() < TOP + 100; run_for(SAFE_SPACING + random_in(&random, 0, 40))) {
        const unsigned cause = random_in(&random, 0, 2), port = random_in(&random, 0, 3);
        const bool reads = port == 1 || one_in(&random, 2);
        const clock_number_t start = now();
        if (cause == 2)
            write_port(1, 0);
        obey(cause == 2, cause ? 0x20 : READ, (int)random_in(&random, 4, 20));
        const grid_t slot =
            cpu_slot(schedule_settings[_i].slots, grid_of(now() + STROBE_TO_ARRIVAL) + LOOK_AHEAD);
        run_for(1 + random_magnitude(&random, 6));
        EXPECT_EQ(clocks_held(start), 0);

        const clock_number_t fall = now(), ready = clock_of(slot + RAS_TO_READY);
        const clock_number_t begins = ready > fall ? ready : fall;
        in_case("cause %u, then port %u at clock %d", cause, port, (int)(fall % LINE));
        obey(port, reads ? READ : 0, 8);
        EXPECT_EQ(clocks_held(fall), begins - fall);
        EXPECT_EQ(count_level(OUT_WAIT_N, 0, fall, begins), begins - fall);
        EXPECT_EQ(count_level(OUT_CD_OE, 1, fall, now()), reads ? now() - begins - 1 : 0);
    }
}
END_TEST

static void pause_briefly(random_t *random)
{
    run_for(1 + random_magnitude(random, 5));
}

/* Port 1 causes no wait here, so each of its bytes must have arrived before the next strobe ends. */
static void hurry_to_address(random_t *random, unsigned address, bool writes)
{
    obey(1, (int)(address & 0xff), STROBE_TO_ARRIVAL);
    pause_briefly(random);
    obey(1, (int)(address >> 8 | (writes ? 0x40 : 0)), STROBE_TO_ARRIVAL);
    run_for(writes ? STROBE_TO_ARRIVAL : 1);
}

/* Bursts of writes and of reads, with gaps down to one clock, beside a command. Without WTE they go wrong. */
START_TEST(cpu_that_obeys_wait_loses_nothing)
{
    random_t random = {1800 + (uint64_t)_i};
    const bool waits = _i < SETTINGS;
    int wrong = 0;
    show_setting(schedule_settings[_i % SETTINGS]);
    write_register(25, R25_CMD | (waits ? R25_WTE : 0));
    run_to(at(TOP, 0));
    start_command((command_t){.dy = 256, .ny = 200, .code = CMD_HMMV});
    for (int burst = 0; burst < 60; burst++) {
        const unsigned address = random_in(&random, 0, 0x3f00), count = random_in(&random, 1, 12);
        uint8_t bytes[12];
        hurry_to_address(&random, address, true);
        for (unsigned i = 0; i < count; i++, pause_briefly(&random))
            obey(0, bytes[i] = random_byte(&random), (int)random_in(&random, 4, 15));
        hurry_to_address(&random, address, false);
        for (unsigned i = 0; i < count; i++, pause_briefly(&random))
            wrong +=
                obey(0, READ, (int)random_in(&random, 4, 15)) != bytes[i] || peek(address + i) != bytes[i];
    }
    EXPECT_EQ(wrong > 0, !waits);
}
END_TEST

static void become_busy(int line)
{
    write_port_at(at(line, LONG_WAIT), 0, 0x11);
}

static void show_text(unsigned r25)
{
    show(V9938_TEXT2);
    write_register(25, r25);
    set_write_address(0x100);
}

static bool is_held_now(void)
{
    const clock_number_t start = now();
    obey(2, READ, 4);
    return clocks_held(start);
}

/* The strobe ends as BUSY does, or one clock later, which is enough for a whole access. */
START_TEST(strobe_that_ends_while_held_is_lost)
{
    const bool seen = _i % 2;
    const unsigned ports[] = {0, 1, 1, 2, 3};
    const int values[] = {0x22, READ, 0x87, 0x07, 0x0f}, kind = _i / 2;
    show_text(R25_WTE);
    write_register(17, 7);
    write_register(16, 0);
    write_port(2, 0x77);
    become_busy(BOTTOM + 1);
    lower_strobe(ports[kind], values[kind]);
    run_to(at(BOTTOM + 1, READY + seen));
    raise_strobe();
    run_for(SAFE_SPACING);
    if (kind == 2) /* this completes a pair, or begins one */
        write_port(1, 0x87);

    const bool effects[] = {peek(0x101) == 0x22, false, colour_at(now() + 40) == 0x627,
                            colour_at(now()) == 0x777, colour_at(now()) == 0x777};
    EXPECT_EQ(kind == 1 ? !(status(0) & S0_F) : effects[kind], seen);
    EXPECT_EQ(peek(0x100), 0x11);
}
END_TEST

/* HR rises at 1186, while the read is held; the request's slot is at 1202. */
START_TEST(held_read_samples_when_it_is_let_go)
{
    show_text(_i ? R25_WTE : 0);
    write_register(15, 2);
    write_port_at(at(TOP, 1160), 0, 0x11);
    EXPECT_EQ(obey(1, READ, 4) & S2_HR, _i ? S2_HR : 0);
}
END_TEST

START_TEST(only_vram_accesses_cause_a_wait)
{
    show_text(R25_WTE | R25_CMD);
    prepare_command((command_t){.nx = 8, .ny = 1});
    const clock_number_t start = now();
    const int accesses[][2] = {{1, 0x00},      {1, 0x41},     {1, READ},      {2, 0x00},
                               {2, 0x00},      {2, READ},     {3, READ},      {1, 0x00},
                               {1, 0xc0},      {1, CMD_HMMC}, {1, 0x80 | 46}, {1, 0x01},
                               {1, 0x80 | 44}, {1, 0x02},     {1, 0x80 | 44}, {1, READ}};
    for (size_t i = 0; i < COUNT(accesses); i++) {
        obey((unsigned)accesses[i][0], accesses[i][1], 10);
        run_for(1);
    }
    EXPECT_EQ(clocks_held(start), 0);
}
END_TEST

START_TEST(busy_is_kept_while_wte_is_0)
{
    show_text(0);
    write_register(17, 0x80 | 25);
    become_busy(TOP);
    EXPECT(!is_held_now());
    write_port_at(at(TOP, 370), 3, R25_WTE);
    EXPECT(is_held_now());
    EXPECT_EQ(first_level(OUT_WAIT_N, 1, at(TOP, 372)), at(TOP, READY));

    write_port_at(at(TOP, 600), 3, 0);
    become_busy(TOP + 1);
    EXPECT(!is_held_now());
}
END_TEST

/* If it were cut in two, the register would be written twice and R#17 would step twice. */
START_TEST(wte_does_not_hold_a_strobe_that_has_begun)
{
    show_text(0);
    write_register(17, 25);
    become_busy(TOP);
    obey(3, R25_WTE, 10);
    run_for(2);
    lower_strobe(3, 0);
    run_to(at(TOP, READY + 10));
    raise_strobe();
    EXPECT_EQ(clocks_held(0), 0);
    run_for(ARRIVAL);
    write_port(3, 5);
    settings.reg[25] = R25_WTE;
    settings.reg[27] = 5;
    fill_with_noise(17);
    write_register(7, 0xf4);
    expect_picture(TOP + 2, 2, (phase_t){0});
}
END_TEST

START_TEST(reset_lets_a_held_strobe_go)
{
    show_text(R25_WTE);
    become_busy(TOP);
    lower_strobe(2, READ);
    EXPECT_EQ(level_at(OUT_WAIT_N, now() + 8), 0);
    pulse_low(IN_RESET_N, 4);
    EXPECT_EQ(level_at(OUT_WAIT_N, now()), 1);
}
END_TEST

START_TEST(v9938_never_waits)
{
    show_text(R25_WTE);
    become_busy(TOP);
    obey(0, 0x22, 15);
    run_for(SAFE_SPACING);
    EXPECT_EQ(peek(0x100), 0x22);
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {wait_lasts_until_8_positions_after_ras, SETTINGS},
        {cpu_that_obeys_wait_loses_nothing, SETTINGS + 1},
        {strobe_that_ends_while_held_is_lost, 2 * 5},
        {held_read_samples_when_it_is_let_go, 2},
        {only_vram_accesses_cause_a_wait, 1},
        {busy_is_kept_while_wte_is_0, 1},
        {wte_does_not_hold_a_strobe_that_has_begun, 1},
        {reset_lets_a_held_strobe_go, 1},
    };
    const chip_test_t v9938_tests[] = {{v9938_never_waits, 1}};
    Suite *suite = add_tests(suite_create("chip_wait"), V9938_CHIP_V9958, tests, COUNT(tests));
    return add_tests(suite, V9938_CHIP_V9938, v9938_tests, COUNT(v9938_tests));
}
