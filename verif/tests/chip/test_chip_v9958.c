/* What tells the two chips apart, besides the picture and /WAIT: registers, pin 8 and the parts removed. */
#include "rig/expect.h"

START_TEST(s1_holds_the_number_2)
{
    write_register(15, 1);
    EXPECT_EQ(read_port(1), 0x04);
    write_register(0, R0_IE1);
    first_level(OUT_INT_N, 0, now());
    EXPECT_EQ(read_port(1), 0x05);
    EXPECT_EQ(read_port(1), 0x04);
}
END_TEST

static bool pin_8_is_cpuclk(void)
{
    const clock_number_t start = next_edge(OUT_CPUCLK, 1, now() + 6);
    return count_level(OUT_CPUCLK, 1, start, start + 600) == 300 &&
           first_level(OUT_CPUCLK, 0, start) == start + 3;
}

/* The renderer gives the V9938 no such registers. */
START_TEST(v9938_ignores_r25_to_r27)
{
    show_noise(_i ? V9938_GRAPHIC7 : V9938_GRAPHIC2);
    write_register(2, settings.reg[2] | 0x20);
    for (unsigned number = 25; number <= 27; number++)
        write_register(number, 0x7f);
    expect_picture(TOP, 0, (phase_t){0});
    EXPECT(pin_8_is_cpuclk());
    run_command((command_t){.nx = 2, .ny = 1, .code = CMD_HMMV});
    EXPECT_EQ(count_cycles_of(V9938_OWNER_COMMAND, 0, now()), _i ? 2 : 0);
}
END_TEST

/* Port 3 steps from R#24 to R#31, and only three of those exist. */
START_TEST(port_3_reaches_r25_to_r27)
{
    const uint8_t values[] = {0xff, 0x80 | R25_YJK | R25_SP2, 0xc0 | 21, 0xf8 | 3, 0xff, 0xff, 0xff, 0xff};
    show_noise(V9938_GRAPHIC7);
    write_register(2, 0x3f);
    write_register(17, 24);
    for (size_t i = 0; i < COUNT(values); i++)
        write_port(3, settings.reg[24 + i] = values[i]);
    expect_picture(TOP, 0, (phase_t){0});
}
END_TEST

START_TEST(reset_clears_r25_to_r27)
{
    for (unsigned number = 25; number <= 27; number++)
        write_register(number, 0x7f);
    run_for(LINE);
    pulse_low(IN_RESET_N, 40);
    forget_settings();
    run_for(SAFE_SPACING);
    EXPECT(pin_8_is_cpuclk());
    show_noise(V9938_GRAPHIC7);
    write_register(2, 0x3f);
    expect_picture(TOP, 0, (phase_t){0});
}
END_TEST

/* The divider runs on meanwhile, so CPUCLK comes back in its old phase. */
START_TEST(vds_puts_vds_on_pin_8_at_once)
{
    show(V9938_GRAPHIC4);
    const clock_number_t rise = next_edge(OUT_CPUCLK, 1, now());
    for (int line = 0; line < 6; line++) {
        const clock_number_t on = at(TOP + line, 300 + 7 * line), off = at(TOP + line, 700 + 11 * line);
        write_register_at(on, 25, R25_VDS);
        write_register_at(off, 25, 0);
        for (clock_number_t clock = on - 20; clock < off + 20; clock++)
            EXPECT_EQ(level_at(OUT_CPUCLK, clock),
                      clock >= on && clock < off ? level_at(OUT_VDS_N, clock) : (clock - rise) % 6 < 3);
    }
}
END_TEST

START_TEST(there_is_no_mouse_and_no_light_pen)
{
    show(V9938_GRAPHIC4);
    clear_sprites();
    put_sprite(0, 100, 10, 5);
    put_sprite(1, 100, 10, 5);
    set_bits(0, R0_IE2);
    set_bits(8, (unsigned)(_i + 1) << 6);
    set_pin(IN_C, 0x50);
    EXPECT_EQ(status_at(at(TOP + 30, 0), 1), 0);
    EXPECT_EQ(status(3), 100 + 12);
    EXPECT_EQ(status(6), 0xfc);
    EXPECT_EQ(status(5), 11 + 7);
    EXPECT_EQ(count_level(OUT_INT_N, 0, 0, now()), 0);
}
END_TEST

START_TEST(bw_and_the_burst_registers_do_nothing)
{
    show_noise(V9938_GRAPHIC4);
    set_bits(8, R8_BW);
    for (unsigned number = 20; number <= 22; number++)
        write_register(number, 0);
    expect_picture(TOP, 0, (phase_t){0});
    EXPECT_EQ(count_level(OUT_HSYNC_PIN, 1, at(TOP, 0), now()), 56);
    EXPECT_EQ(count_level(OUT_VIDEO, 0, at(TOP, 0), now()), LINE);
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {s1_holds_the_number_2, 1},
        {port_3_reaches_r25_to_r27, 1},
        {reset_clears_r25_to_r27, 1},
        {vds_puts_vds_on_pin_8_at_once, 1},
        {there_is_no_mouse_and_no_light_pen, 3},
        {bw_and_the_burst_registers_do_nothing, 1},
    };
    const chip_test_t v9938_tests[] = {{v9938_ignores_r25_to_r27, 2}};
    Suite *suite = add_tests(suite_create("chip_v9958"), V9938_CHIP_V9958, tests, COUNT(tests));
    return add_tests(suite, V9938_CHIP_V9938, v9938_tests, COUNT(v9938_tests));
}
