/* Eighteen points on which users have found some other V9938 or V9958 core to be wrong. */
#include "rig/expect.h"
#include "rig/measure.h"

enum { T_STATE = 6 };

static unsigned dot_colour(int line, int x)
{
    return colour_at(at(line, PICTURE_LEFT + 4 * x));
}

static unsigned g4_pixel(unsigned x, unsigned y)
{
    return peek(128 * y + x / 2) >> (x % 2 ? 0 : 4) & 15;
}

START_TEST(case_01_enabling_ie0_while_f_is_set)
{
    write_register_at(at(BOTTOM + 5, 400), 1, R1_IE0);
    EXPECT_EQ(first_level(OUT_INT_N, 0, 0), at(BOTTOM + 5, 400));
    EXPECT_EQ(status_at(at(BOTTOM + 6, 400), 0) & S0_F, S0_F);
    EXPECT_EQ(level_at(OUT_INT_N, now() + 10), 1);
}
END_TEST

START_TEST(case_02_last_line_that_can_interrupt)
{
    bool beyond = _i % 2, tall = _i / 2 % 2;
    write_register(9, tall ? R9_LN : 0);
    write_register(18, _i / 4 ? 0x70 : 0x00);
    run_to(at(20, 0));
    write_register(19, (tall ? 244U : 234U) + beyond);
    set_bits(0, R0_IE1);
    EXPECT_EQ(status_at(at(NTSC + 30, 0), 1), beyond ? 0 : S1_FH);
}
END_TEST

START_TEST(case_03_when_a_write_to_bl_takes_hold)
{
    const unsigned adjusts[] = {0x0, 0x7, 0x8};
    const int delays[] = {60, 200, 265, 267, 400, 900, 1368};
    write_register(18, adjusts[_i]);
    show(V9938_GRAPHIC4);
    fill(0, 0x8000, 0xff);
    set_bits(0, R0_IE1);
    for (int i = 0; i < (int)COUNT(delays); i++) {
        int n = 5 + 5 * i;
        write_register(19, (unsigned)n);
        status(1);
        write_register_at(next_edge(OUT_INT_N, 0, now()) + delays[i], 1, 0);
        EXPECT_EQ(count_level(OUT_RED, levels_of(7), at(TOP + n + 1, 0), at(TOP + n + 2, 0)),
                  delays[i] < 266 ? 0 : 1024);
        EXPECT_EQ(count_level(OUT_RED, levels_of(7), at(TOP + n + 2, 0), at(TOP + n + 3, 0)), 0);
        write_register(1, R1_BL);
    }
}
END_TEST

START_TEST(case_04_changing_ln_near_the_bottom)
{
    fill_with_noise(17);
    write_register(9, R9_LN);
    show(V9938_GRAPHIC4);
    write_register_at(at(TOP_212 + 210, 600), 9, 0);
    write_register_at(at(TOP_212 + 212, 600), 9, R9_LN);
    for (int line = 210; line < 220; line++)
        expect_picture(TOP_212 + line, line, (phase_t){0});
}
END_TEST

START_TEST(case_05_spd_in_the_middle_of_a_line)
{
    int x = _i ? 230 : 10;
    show(V9938_GRAPHIC4);
    set_bits(1, R1_SI);
    clear_sprites();
    put_sprite(0, (unsigned)x, 10, 15);
    write_register_at(at(TOP + 15, PICTURE_LEFT + 512), 8, R8_VR | R8_SPD);
    for (int dot = x; dot < x + 16; dot++) {
        EXPECT_EQ(dot_colour(TOP + 15, dot), 0x777);
        EXPECT_EQ(dot_colour(TOP + 16, dot), 0);
    }
}
END_TEST

START_TEST(case_06_collisions_of_colour_0)
{
    unsigned first = _i & 1, second = _i >> 1 & 1, tp = _i & 4;
    show(_i & 8 ? V9938_GRAPHIC4 : V9938_GRAPHIC2);
    set_bits(8, tp ? R8_TP : 0);
    clear_sprites();
    put_sprite(0, 100, 100, first);
    put_sprite(1, 101, 101, second);
    EXPECT_EQ(status_at(at(TOP + 112, 0), 0) & S0_C, tp || (first && second) ? S0_C : 0);
}
END_TEST

START_TEST(case_07_sprites_with_cc_count_towards_the_eight)
{
    show(V9938_GRAPHIC4);
    set_bits(1, R1_SI);
    clear_sprites();
    for (unsigned n = 0; n < 15; n++)
        put_sprite(n, 16 * n, 85, n == 7 ? 0 : SPRITE_CC | 5);
    for (int line = 86; line < 102; line++)
        expect_border(TOP + line);
}
END_TEST

START_TEST(case_08_what_clears_bd)
{
    show(V9938_GRAPHIC4);
    poke(30 * 128 + 15, 0x60);
    const command_t hit = {.sx = 20, .sy = 30, .colour = 6, .code = CMD_SRCH};
    run_command(hit);
    EXPECT_EQ(status(2) & S2_BD, S2_BD);
    EXPECT_EQ(status(8), 0x1e);
    EXPECT_EQ(status(2) & S2_BD, S2_BD);
    EXPECT_EQ(status(9), 0xfe);
    EXPECT_EQ(status(2) & S2_BD, 0);
    for (unsigned left = 0; left < 2; left++) {
        run_command(hit);
        run_command(
            (command_t){.sx = 20, .sy = 31, .colour = 6, .argument = left ? ARG_DIX : 0, .code = CMD_SRCH});
        EXPECT_EQ(status(2) & S2_BD, S2_BD);
        EXPECT_EQ(status(8), left ? 0xff : 0x00);
        EXPECT_EQ(status(9), 0xff);
    }
}
END_TEST

START_TEST(case_09_line_leaving_vram)
{
    show(V9938_GRAPHIC4);
    run_command((command_t){
        .dx = 200, .dy = 50, .nx = 234, .colour = 1, .argument = ARG_MAJ | ARG_DIY, .code = CMD_LINE});
    run_command(
        (command_t){.dx = 210, .dy = 973, .nx = 234, .colour = 1, .argument = ARG_MAJ, .code = CMD_LINE});
    for (unsigned y = 0; y < 1024; y++) {
        EXPECT_EQ(g4_pixel(200, y), y <= 50);
        EXPECT_EQ(g4_pixel(210, y), y >= 973 || y <= 183);
    }
}
END_TEST

START_TEST(case_10_lmmc_without_a_fresh_first_colour)
{
    show(V9938_GRAPHIC4);
    run_command((command_t){.nx = 1, .ny = 1, .colour = 9, .code = CMD_LMMC});
    write_register(40, 4);
    write_register(42, 1);
    write_register(46, CMD_LMMC);
    for (unsigned colour = 1; colour <= 4; colour++) {
        EXPECT_EQ(status_at(now() + 300, 2) & S2_TR, S2_TR);
        write_register(44, colour);
    }
    finish_command();
    for (unsigned x = 0; x < 4; x++)
        EXPECT_EQ(g4_pixel(x, 1), x + 1);
}
END_TEST

START_TEST(case_11_tr_outside_a_command)
{
    show(V9938_GRAPHIC4);
    start_command((command_t){.nx = 8, .ny = 8, .code = CMD_LMCM});
    run_for(LINE);
    write_register(46, CMD_STOP);
    for (int read = 0; read < 2; read++)
        EXPECT_EQ(status(2) & S2_TR, S2_TR);
    write_register(44, 0);
    for (int read = 0; read < 2; read++)
        EXPECT_EQ(status(2) & S2_TR, 0);
    run_command((command_t){.nx = _i ? 1 : 2, .ny = 1, .code = _i ? CMD_LMMC : CMD_HMMC});
    EXPECT_EQ(status(2) & S2_TR, S2_TR);
}
END_TEST

START_TEST(case_12_a_command_takes_effect_byte_by_byte)
{
    enum { BYTES = 256 * 40, DESTINATION = 256 * 100 };
    show(V9938_GRAPHIC7);
    fill(0, BYTES, 0x11);
    start_command((command_t){.dy = 100, .nx = 256, .ny = 40, .code = CMD_HMMM});
    if (_i) {
        run_for(20 * LINE);
        write_register(46, CMD_STOP);
    } else {
        write_byte(BYTES - 10, 0x22);
    }
    finish_command();
    unsigned copied = 0;
    while (peek(DESTINATION + copied))
        copied++;
    EXPECT_WITHIN(copied, _i ? 280 : BYTES, _i ? 320 : BYTES);
    for (unsigned i = 0; i < BYTES; i++)
        EXPECT_EQ(peek(DESTINATION + i), i < copied ? peek(i) : 0);
}
END_TEST

/* A sample of the counts, in lock-step. `make accuracy` has them all. */
START_TEST(case_13_command_speed)
{
    int seen = 0;
    FOR_EACH_ROW (row, "throughput.csv") {
        if (number_in(row, "cpu_writes") || seen++ % 17)
            continue;
        in_case("%s, %s, %s", text_in(row, "command"), text_in(row, "window"), text_in(row, "setting"));
        EXPECT_WITHIN(measure_throughput(row, 0, ENGINE_BOTH) - number_in(row, "measured"), -3, 3);
    }
    EXPECT_EQ(seen, 240);
}
END_TEST

START_TEST(case_14_the_read_ahead_byte)
{
    show(V9938_GRAPHIC4);
    poke(0, 0x11);
    set_read_address(0);
    run_command((command_t){.nx = 2, .ny = 1, .colour = 0x22, .code = CMD_HMMV});
    EXPECT_EQ(read_data(), 0x11);
    write_data(0x5a);
    EXPECT_EQ(read_data(), 0x5a);
    for (unsigned i = 1; i < 60; i++) {
        poke(0x100 + i, i);
        write_port(1, i);
        clock_number_t second_byte = now();
        write_port(1, 0x01);
        run_to(second_byte + 22 * T_STATE);
        EXPECT_EQ(read_data(), i);
    }
}
END_TEST

static int writes_lost(int line, int t_states)
{
    set_write_address(0x8000);
    for (int i = 0; i < 256; i++)
        write_port_at(at(line, 7 * line) + i * t_states * T_STATE, 0, 0x55);
    return 256 - count_cycles_of(V9938_OWNER_CPU, at(line, 0), now() + SAFE_SPACING);
}

START_TEST(case_15_blanking_speeds_up_only_the_bitmap_modes)
{
    setting_t setting = {.mode = _i / 2, .blanked = _i % 2};
    show_setting(setting);
    EXPECT_EQ(writes_lost(TOP, is_text(setting.mode) ? 20 : 15), 0);
    int lost = 0;
    for (int line = TOP + 26; line < TOP + 90; line += 16)
        lost += writes_lost(line, 12);
    EXPECT_EQ(lost == 0, setting.blanked && is_bitmap(setting.mode));
}
END_TEST

START_TEST(case_16_register_bits_above_a16)
{
    show(V9938_GRAPHIC4);
    set_bits(8, R8_SPD);
    for (unsigned page = 0; page < 4; page++)
        fill(page << 15, 0x8000, 0x11 * (page + 2));
    write_register(2, 0xff);
    EXPECT_EQ(dot_colour(TOP, 0), settings.palette[5]);
    write_register(2, 0x7f);
    EXPECT_EQ(dot_colour(TOP + 1, 0), settings.palette[5]);

    run_to(at(TOP + 2, BUS_IDLE));
    fill_with_noise(18);
    show(V9938_GRAPHIC2);
    write_register(8, R8_VR);
    set_bits(1, R1_SI | R1_MAG);
    pixel_t pixels[PIXELS];
    render_line(10, (phase_t){0}, pixels);
    set_bits(4, 0xc0);
    set_bits(6, 0xc0);
    set_bits(10, 0xf8);
    set_bits(11, 0xfc);
    expect_pixels(TOP + 10, pixels);
}
END_TEST

START_TEST(case_17_vr_0)
{
    show(V9938_GRAPHIC4);
    for (unsigned page = 0; page < 4; page++)
        fill(page << 15, 0x8000, 0x11 * page);
    write_register(8, 0);
    EXPECT_EQ(read_byte(0x10000), 0x00);
    write_byte(0x10000, 0x5a);
    EXPECT_EQ(read_byte(0x00000), 0x5a);
}
END_TEST

static void put_sprites(unsigned count, unsigned y, unsigned y_step)
{
    for (unsigned n = 0; n < count; n++)
        put_sprite(n, 20 * n, y + y_step * n, 5);
}

START_TEST(case_18_the_fifth_sprite_flag_and_f)
{
    unsigned count = _i ? 9 : 5;
    show(_i ? V9938_GRAPHIC4 : V9938_GRAPHIC2);
    clear_sprites();
    put_sprites(count, 49, 0);
    EXPECT_EQ(status_at(at(BOTTOM + 2, 0), 0), S0_F | S0_5S | (count - 1));

    put_sprites(count, 10, 10);
    run_to(at(NTSC + BOTTOM + 2, 0));
    put_sprites(count, 49, 0);
    EXPECT_EQ(status_at(at(2 * NTSC + BOTTOM + 2, 0), 0) & (S0_F | S0_5S), S0_F);

    put_sprites(count, 219, 0);
    status_at(at(3 * NTSC + 20, 0), 0);
    EXPECT_EQ(status_at(at(4 * NTSC + 20, 0), 0) & (S0_F | S0_5S), S0_F);
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {case_01_enabling_ie0_while_f_is_set, 1},
        {case_02_last_line_that_can_interrupt, 8},
        {case_03_when_a_write_to_bl_takes_hold, 3},
        {case_04_changing_ln_near_the_bottom, 1},
        {case_05_spd_in_the_middle_of_a_line, 2},
        {case_06_collisions_of_colour_0, 16},
        {case_07_sprites_with_cc_count_towards_the_eight, 1},
        {case_08_what_clears_bd, 1},
        {case_09_line_leaving_vram, 1},
        {case_10_lmmc_without_a_fresh_first_colour, 1},
        {case_11_tr_outside_a_command, 2},
        {case_12_a_command_takes_effect_byte_by_byte, 2},
        {case_13_command_speed, 1},
        {case_14_the_read_ahead_byte, 1},
        {case_15_blanking_speeds_up_only_the_bitmap_modes, 2 * MODES},
        {case_16_register_bits_above_a16, 1},
        {case_17_vr_0, 1},
        {case_18_the_fifth_sprite_flag_and_f, 2},
    };
    return chip_suite("chip_field_cases", tests, COUNT(tests));
}
