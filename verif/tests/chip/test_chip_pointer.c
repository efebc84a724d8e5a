/* The light pen and the mouse, from their pins. */
#include "rig/expect.h"

static void flash_at(int line, int dot)
{
    run_to(at(line, PICTURE_LEFT + 4 * dot));
    pulse_low(IN_LPD_N, 8);
}

static void expect_pen(int dot, int picture_line, bool second_field)
{
    unsigned x = (unsigned)(dot + 12) % 512, y = (unsigned)(picture_line + 7) % 512;
    EXPECT_EQ(status(3), x & 0xff);
    EXPECT_EQ(status(4), 0xfe | x >> 8);
    EXPECT_EQ(status(6), 0xfc | second_field << 1 | y >> 8);
    EXPECT_EQ(status(5), y & 0xff);
}

START_TEST(pen_stores_the_beam_position)
{
    random_t random = {900};
    write_register(8, R8_LP);
    write_register(23, 50);
    for (int line = 20; line < 2 * NTSC; line += (int)random_in(&random, 2, 9)) {
        int dot = (int)random_in(&random, 0, 275) - 14;
        if (line % NTSC < 16 || line % NTSC > 258)
            continue;
        in_case("line %d, dot %d", line, dot);
        flash_at(line, dot);
        expect_pen(dot, line % NTSC - TOP, line >= NTSC);
    }
}
END_TEST

START_TEST(pen_position_holds_until_s5_is_read)
{
    write_register(8, R8_LP);
    flash_at(TOP + 10, 100);
    EXPECT_EQ(status(1), S1_FL);
    EXPECT_EQ(status(1), 0);
    flash_at(TOP + 20, 200);
    EXPECT_EQ(status(1), S1_FL);
    expect_pen(100, 10, false);
    EXPECT_EQ(status(3), 0);
    EXPECT_EQ(status(5), 0);
}
END_TEST

START_TEST(pen_acts_on_the_edge_and_its_switch_on_the_level)
{
    write_register(8, R8_LP);
    set_pin(IN_LPD_N, 0);
    set_pin(IN_LPS_N, 0);
    EXPECT_EQ(status(1), S1_FL | S1_LPS);
    EXPECT_EQ(status(1), S1_LPS);
    set_pin(IN_LPD_N, 1);
    set_pin(IN_LPS_N, 1);
    EXPECT_EQ(status_at(now() + 8, 1), 0);
}
END_TEST

START_TEST(pen_interrupts_with_ie2)
{
    write_register(8, R8_LP);
    flash_at(TOP, 10);
    EXPECT_EQ(count_level(OUT_INT_N, 0, 0, now() + 100), 0);
    write_register(0, R0_IE2);
    EXPECT_EQ(level_at(OUT_INT_N, now()), 0);
    status(0);
    EXPECT_EQ(level_at(OUT_INT_N, now() + 100), 0);
    EXPECT_EQ(status(1), S1_FL);
    EXPECT_EQ(level_at(OUT_INT_N, now()), 1);
    flash_at(TOP + 1, 10);
    EXPECT_EQ(level_at(OUT_INT_N, now()), 0);
}
END_TEST

START_TEST(pins_do_nothing_without_lp_or_ms)
{
    write_register(0, R0_IE2);
    set_pin(IN_LPS_N, 0);
    flash_at(TOP, 10);
    set_pin(IN_C, 0x50);
    set_pin(IN_LPD_N, 0);
    EXPECT_EQ(status(1), 0);
    EXPECT_EQ(status(3), 0);
    EXPECT_EQ(status(5), 0);
    EXPECT_EQ(count_level(OUT_INT_N, 0, 0, now()), 0);
}
END_TEST

static int mouse_x, mouse_y;

static void drive_mouse(void)
{
    const unsigned a_then_b[] = {0, 1, 3, 2};
    set_pin(IN_C, a_then_b[mouse_x & 3] << 4 | a_then_b[mouse_y & 3] << 6 | (mouse_x & 15));
    run_for(8);
}

static void move_mouse(int x, int y)
{
    for (int to_x = mouse_x + x, to_y = mouse_y + y; mouse_x != to_x || mouse_y != to_y; drive_mouse()) {
        mouse_x += (mouse_x < to_x) - (mouse_x > to_x);
        mouse_y += (mouse_y < to_y) - (mouse_y > to_y);
    }
}

START_TEST(mouse_counts_every_edge)
{
    random_t random = {901};
    write_register(8, _i ? R8_MS | R8_LP : R8_MS);
    for (int i = 0; i < 40; i++) {
        int x = (int)random_in(&random, 0, 600) - 300, y = (int)random_in(&random, 0, 60) - 30;
        move_mouse(i % 2 ? x : y, i % 2 ? y : x);
        EXPECT_EQ(status(4), 0xfe);
        EXPECT_EQ(status(6), 0xfc);
        EXPECT_EQ(status(3), (uint8_t)(i % 2 ? x : y));
        EXPECT_EQ(status(5), (uint8_t)(i % 2 ? y : x));
        write_register(15, 0);
    }
}
END_TEST

START_TEST(reading_clears_one_counter)
{
    write_register(8, R8_MS);
    move_mouse(7, 7);
    EXPECT_EQ(status(_i ? 3 : 5), 7);
    EXPECT_EQ(status(_i ? 3 : 5), 0);
    EXPECT_EQ(status(_i ? 5 : 3), 7);
}
END_TEST

START_TEST(mouse_stops_while_r15_points_at_it)
{
    write_register(8, R8_MS);
    write_register(15, (unsigned)_i);
    move_mouse(5, -6);
    write_register(15, 0);
    move_mouse(1, 1);
    bool stopped = _i == 3 || _i == 5;
    EXPECT_EQ(status(3), stopped ? 1 : 6);
    EXPECT_EQ(status(5), stopped ? 1 : (uint8_t)-5);
}
END_TEST

START_TEST(mouse_ignores_both_phases_at_once)
{
    write_register(8, R8_MS);
    for (int i = 0; i < 4; i++) {
        mouse_x += 2;
        mouse_y += 2;
        drive_mouse();
        move_mouse(1, -1);
    }
    EXPECT_EQ(status(3), 4);
    EXPECT_EQ(status(5), (uint8_t)-4);
}
END_TEST

START_TEST(mouse_hides_the_high_bits_of_an_earlier_position)
{
    write_register(8, R8_LP);
    flash_at(NTSC + 20, 250); /* in the second field, above the picture */
    EXPECT_EQ(status(4), 0xff);
    EXPECT_EQ(status(6), 0xff);
    write_register(8, R8_MS);
    EXPECT_EQ(status(4), 0xfe);
    EXPECT_EQ(status(6), 0xfc);
}
END_TEST

START_TEST(buttons_follow_their_pins_and_never_interrupt)
{
    write_register(8, _i ? R8_MS | R8_LP : R8_MS);
    write_register(0, R0_IE2);
    for (unsigned down = 1; down <= 4; down++) {
        set_pin(IN_LPS_N, !(down & 1));
        set_pin(IN_LPD_N, !(down & 2));
        run_for(8);
        for (int read = 0; read < 2; read++)
            EXPECT_EQ(status(1), (down & 1 ? S1_LPS : 0) | (down & 2 ? S1_FL : 0));
    }
    EXPECT_EQ(count_level(OUT_INT_N, 0, 0, now()), 0);
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {pen_stores_the_beam_position, 1},
        {pen_position_holds_until_s5_is_read, 1},
        {pen_acts_on_the_edge_and_its_switch_on_the_level, 1},
        {pen_interrupts_with_ie2, 1},
        {pins_do_nothing_without_lp_or_ms, 1},
        {mouse_counts_every_edge, 2},
        {reading_clears_one_counter, 2},
        {mouse_stops_while_r15_points_at_it, 16},
        {mouse_ignores_both_phases_at_once, 1},
        {mouse_hides_the_high_bits_of_an_earlier_position, 1},
        {buttons_follow_their_pins_and_never_interrupt, 2},
    };
    return add_tests(suite_create("chip_pointer"), V9938_CHIP_V9938, tests, COUNT(tests));
}
