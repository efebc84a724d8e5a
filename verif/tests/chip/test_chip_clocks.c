/* The clock outputs, /DLCLK as an input, and the reset pin. */
#include "rig/expect.h"

static void expect_square_cpuclk(clock_number_t from, clock_number_t to)
{
    clock_number_t rise = next_edge(OUT_CPUCLK, 1, from);
    for (clock_number_t clock = rise; clock < to; clock++)
        EXPECT_EQ(level_at(OUT_CPUCLK, clock), (clock - rise) % 6 < 3);
}

static int count_falls(output_pin_t pin, clock_number_t from, clock_number_t to)
{
    int falls = 0;
    for (clock_number_t clock = from; clock < to; clock++)
        falls += level_at(pin, clock - 1) && !level_at(pin, clock);
    return falls;
}

START_TEST(dot_clocks_pause_in_the_stall_and_cpuclk_never)
{
    int length = _i ? 1365 : LINE;
    write_register(9, _i ? R9_S0 : 0);
    EXPECT_EQ(count_falls(OUT_DHCLK_N, length, 2 * length), 682);
    EXPECT_EQ(count_falls(OUT_DLCLK_N, length, 2 * length), 341);
    EXPECT_EQ(count_level(OUT_PIXEL_EN, 1, length, 2 * length), 682);
    for (int x = 0; x < GRID; x++) {
        clock_number_t (*to_clock)(grid_t) = _i ? short_clock_of : clock_of;
        for (clock_number_t clock = to_clock(grid(1, x)); clock < to_clock(grid(1, x + 1)); clock++) {
            EXPECT_EQ(level_at(OUT_DHCLK_N, clock), level_at(OUT_DHCLK_N, length + x % 2));
            EXPECT_EQ(level_at(OUT_DLCLK_N, clock), level_at(OUT_DLCLK_N, length + x % 4));
        }
    }
    EXPECT_EQ(count_level(OUT_DLCLK_N, 0, length, length + 4), 2);
    EXPECT_EQ(count_level(OUT_DLCLK_OE, 0, 0, now()), 0);
    expect_square_cpuclk(1, at(5, 0));
}
END_TEST

static clock_number_t line_length(clock_number_t from)
{
    clock_number_t start = next_edge(OUT_HSYNC_N, 0, from);
    return next_edge(OUT_HSYNC_N, 0, start + 1) - start;
}

START_TEST(dlclk_input_is_ignored_without_dc)
{
    set_pin(IN_DLCLK_N, 0);
    EXPECT_EQ(line_length(1), LINE);
}
END_TEST

START_TEST(dc_runs_free_while_dlclk_is_high_and_stops_while_it_is_low)
{
    write_register(9, R9_DC);
    EXPECT_EQ(level_at(OUT_DLCLK_OE, now()), 0);
    EXPECT_EQ(line_length(now()), GRID);

    clock_number_t line_start = now() - 1, held = line_start + 500;
    run_to(held);
    pulse_low(IN_DLCLK_N, 4000);
    for (output_pin_t pin = 0; pin < OUTPUT_PINS; pin++)
        if (pin != OUT_CPUCLK && pin != OUT_VIDEO)
            EXPECT_EQ(count_level(pin, level_at(pin, held + 8), held + 8, held + 4000), 4000 - 8);
    EXPECT_WITHIN(next_edge(OUT_HSYNC_N, 0, now()) - line_start, GRID + 4000 - 4, GRID + 4000);
    expect_square_cpuclk(1, now());
}
END_TEST

/* The leader runs first. Nothing flows back to it, so its /DLCLK can then be played to the follower,
 * which starts out of step by 0 to 3 clocks. */
START_TEST(two_chips_lock_through_dlclk)
{
    enum { LINES = 8 };
    static uint8_t dlclk[LINES * LINE], dhclk[LINES * LINE];
    int length = _i / 4 ? 1365 : LINE, lag = _i % 4;
    write_register(9, _i / 4 ? R9_S0 : 0);
    for (int clock = 0; clock < LINES * LINE; clock++) {
        dlclk[clock] = (uint8_t)level_at(OUT_DLCLK_N, clock);
        dhclk[clock] = (uint8_t)level_at(OUT_DHCLK_N, clock);
    }

    power_on();
    write_register(9, R9_DC);
    for (; now() < LINES * LINE; run_for(1))
        set_pin(IN_DLCLK_N, dlclk[now() - lag]);
    for (int line = 2; line < LINES - 2; line++) {
        EXPECT_EQ(line_length(line * length + 500), length);
        for (int clock = line * length; clock < line * length + 1322; clock++)
            EXPECT_EQ(level_at(OUT_DHCLK_N, clock + lag), dhclk[clock]);
        EXPECT_EQ((next_edge(OUT_HSYNC_N, 0, line * length - 100) - lag - line * length) % 4, 0);
    }
}
END_TEST

START_TEST(reset_pin_clears_the_registers_and_keeps_vram)
{
    fill_with_noise(16);
    show(V9938_GRAPHIC7);
    set_distinct_palette();
    set_bits(1, R1_IE0);
    for (unsigned number = 12; number < 24; number++)
        write_register(number, number == 18 ? 0 : 0x29);
    run_to(at(BOTTOM + 1, 0));
    start_command((command_t){.dy = 300, .code = CMD_HMMC});
    write_port(2, 0x77);
    write_port(1, 0x55);
    run_for(SAFE_SPACING);
    EXPECT_EQ(level_at(OUT_INT_N, now()), 0);
    unsigned kept = cells()[0x181];

    pulse_low(IN_RESET_N, 2 * LINE);
    forget_settings();
    run_for(LINE);
    EXPECT_EQ(level_at(OUT_INT_N, now()), 1);
    for (unsigned number = 0; number < 47; number++)
        EXPECT_EQ(v9938_peek_register(model(), number), settings.reg[number]);
    write_port(2, 0x12); /* both ports expect a first byte */
    write_port(2, 0x03);
    settings.palette[0] = 0x312;
    for (unsigned colour = 0; colour < 16; colour++) {
        write_register(7, colour);
        EXPECT_EQ(colour_at(at(line_now() + 1, 300)), settings.palette[colour]);
    }
    EXPECT_EQ(status(0), 0);
    EXPECT_EQ(status(2) & (S2_TR | S2_BD | S2_CE), 0);
    EXPECT_EQ(read_byte(0x40), kept);
    EXPECT_EQ(first_level(OUT_VSYNC_N, 0, now()), at(NTSC, 0)); /* the raster ran on */
}
END_TEST

/* The DRAM model fails the run if a cycle is cut short. */
START_TEST(reset_sets_the_phase_of_cpuclk_and_spoils_no_cycle)
{
    clock_number_t phase = 0;
    for (int i = 0; i < 48; i++) {
        show(V9938_GRAPHIC7);
        run_to(at(TOP + 3 * i, 600 + i));
        clock_number_t start = now();
        pulse_low(IN_RESET_N, 300 + i / 6);
        forget_settings();
        expect_square_cpuclk(start + 3, start + 400);
        clock_number_t rise = next_edge(OUT_CPUCLK, 1, start + 12) - start;
        phase = i ? phase : rise;
        EXPECT_EQ(rise, phase);
    }
}
END_TEST

START_TEST(ports_are_deaf_during_reset)
{
    set_pin(IN_RESET_N, 0);
    write_register(7, 15);
    set_pin(IN_RESET_N, 1);
    EXPECT_EQ(colour_at(at(16, 300)), 0);
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {dot_clocks_pause_in_the_stall_and_cpuclk_never, 2},
        {dlclk_input_is_ignored_without_dc, 1},
        {dc_runs_free_while_dlclk_is_high_and_stops_while_it_is_low, 1},
        {two_chips_lock_through_dlclk, 8},
        {reset_pin_clears_the_registers_and_keeps_vram, 1},
        {reset_sets_the_phase_of_cpuclk_and_spoils_no_cycle, 1},
        {ports_are_deaf_during_reset, 1},
    };
    return chip_suite("chip_clocks", tests, COUNT(tests));
}
