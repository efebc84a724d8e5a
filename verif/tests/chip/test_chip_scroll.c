/* The V9958's horizontal scroll: R#26 and SP2 choose what is fetched, R#27 and MSK where it is shown. */
#include "rig/expect.h"

enum { PICTURE_BITS = R25_YAE | R25_YJK | R25_MSK | R25_SP2, ODD_PAGE = 0x20 };

/* Every three lines the registers change. The second field has the other value of EO. */
START_TEST(random_v9958_registers)
{
    random_t random = {1500 + (uint64_t)_i};
    show_noise(_i);
    write_register(12, 0x39);
    for (int scene = 0; scene < 2 * 40; scene++) {
        const int top = scene / 40 * NTSC + TOP, line = scene % 40 * 3;
        const phase_t phase = {.blink_on = one_in(&random, 4), .second_field = scene >= 40};
        run_to(at(top + line, 0));
        write_register(1, settings.reg[1] ^ (random_byte(&random) & (R1_SI | R1_MAG)));
        write_register(2, (settings.reg[2] | ODD_PAGE) ^ (one_in(&random, 5) ? ODD_PAGE : 0));
        write_register(7, random_byte(&random));
        write_register(8, settings.reg[8] ^ (random_byte(&random) & R8_TP));
        write_register(9, one_in(&random, 4) ? R9_EO : 0);
        write_register(13, phase.blink_on ? 0x10 : 0x01);
        write_register(18, random_byte(&random) & 15);
        write_register(23, random_byte(&random));
        write_register(25, random_byte(&random) & (0x80 | PICTURE_BITS));
        write_register(26, random_byte(&random));
        write_register(27, random_byte(&random));
        in_case("R#25 = %02x, R#26 = %02x, R#27 = %02x", settings.reg[25], settings.reg[26],
                settings.reg[27]);
        expect_picture(top + line + 2, line + 2, phase);
    }
}
END_TEST

/* Without the renderer: one dot at X = 300 of the two pages, and Yamaha's recipe for scrolling by d. */
START_TEST(one_dot_crosses_the_screen)
{
    const bool two_pages = _i;
    const int width = two_pages ? 512 : 256;
    show(V9938_GRAPHIC4);
    write_register(2, 0x1f | ODD_PAGE);
    write_register(25, two_pages ? R25_SP2 : 0);
    for (unsigned line = 0; line < 192; line++)
        poke(0x8000 + 128 * line + (300 - 256) / 2, 0xf0);
    for (int d = 0, line = 0; d < 512; d += 5, line++) {
        const int x = (300 - d + 512) % width, shift = -d & 7;
        in_case("scrolled by %d", d);
        write_register(26, (unsigned)(d + 7) / 8);
        write_register(27, (unsigned)shift);
        const clock_number_t left = at(TOP + line, PICTURE_LEFT);
        const bool shown = x >= shift && x < 256;
        EXPECT_EQ(count_level(OUT_RED, 31, left, at(TOP + line, PICTURE_RIGHT + 32)), shown ? 4 : 0);
        EXPECT(!shown || first_level(OUT_RED, 31, left) == left + 4 * x);
    }
}
END_TEST

/* The registers are sampled with R#23: 12 positions before the /RAS of a cell's name or block. */
START_TEST(r26_and_sp2_change_cell_by_cell)
{
    const v9938_mode_t mode = _i / 2;
    const unsigned number = _i % 2 ? 25 : 26, flip = _i % 2 ? R25_SP2 : 0x25;
    show_noise(mode);
    write_register(2, settings.reg[2] | ODD_PAGE);
    write_register(25, mode == V9938_GRAPHIC6 ? R25_SP2 | R25_YJK : R25_SP2);
    write_register(27, 3);
    for (int line = 0; line < 2 * 31; line++) {
        const int cell = line / 2, late = line % 2, sampled = (is_bitmap(mode) ? 214 : 198) + 32 * cell;
        pixel_t before[PIXELS];
        render_line(line, (phase_t){0}, before);
        write_register_at(at(TOP + line, sampled - !late), number, settings.reg[number] ^ flip);
        expect_split(line, before, 16 * (cell + late) + 2 * 3, (phase_t){0});
    }
}
END_TEST

/* The last case is YJK. On odd lines the write comes a clock later, which still counts for the same pixel. */
START_TEST(r27_shows_20_clocks_after_arrival)
{
    random_t random = {1600 + (uint64_t)_i};
    const phase_t phase = {.blink_on = _i == V9938_TEXT2};
    show_noise(_i <= MODES ? _i : V9938_GRAPHIC7);
    write_register(12, 0x39);
    write_register(13, phase.blink_on ? 0x10 : 0);
    write_register(25, _i <= MODES ? 0 : R25_YJK | R25_YAE);
    for (int line = 0; line < 60; line++) {
        const int split = line < 36 ? line : (int)random_in(&random, 0, PIXELS - 1);
        pixel_t before[PIXELS];
        render_line(line, phase, before);
        write_register_at(at(TOP + line, picture_left() + 2 * split - 20 + line % 2), 27,
                          settings.reg[27] + random_in(&random, 1, 7));
        expect_split(line, before, split, phase);
    }
}
END_TEST

/* A sprite lies under the mask. */
START_TEST(msk_shows_20_clocks_after_arrival)
{
    const v9938_mode_t modes[] = {V9938_GRAPHIC2, V9938_GRAPHIC5, V9938_GRAPHIC7, V9938_TEXT2};
    show_noise(modes[_i]);
    set_bits(1, R1_SI | R1_MAG);
    clear_sprites();
    put_sprite(0, 4, 255, 11);
    write_register(25, _i == 2 ? R25_YJK : 0);
    for (int line = 0; line < 2 * 18; line++) {
        const int split = line / 2 + (is_text(modes[_i]) ? 18 : 0);
        pixel_t before[PIXELS];
        render_line(line, (phase_t){0}, before);
        write_register_at(at(TOP + line, picture_left() + 2 * split - 20 + line / 2 % 2), 25,
                          settings.reg[25] ^ R25_MSK);
        expect_split(line, before, split, (phase_t){0});
    }
}
END_TEST

/* Two sprites meet under the mask, or in the picture's last dot. */
START_TEST(collisions_keep_their_moment_and_coordinates)
{
    const int x = _i % 2 ? 255 : 2;
    show(V9938_GRAPHIC7);
    clear_sprites();
    fill(SPRITE_PATTERNS, 8, 0x80);
    put_sprite(0, (unsigned)x, 9, 5);
    put_sprite(1, (unsigned)x, 9, 6);
    write_register(25, _i / 2 ? PICTURE_BITS : R25_MSK);
    write_register(26, 9);
    write_register(27, 5);
    EXPECT_EQ(status_at(at(TOP + 10, PICTURE_LEFT + 4 * x - 4), 0) & S0_C, 0);
    EXPECT_EQ(status_at(at(TOP + 11, PICTURE_LEFT + 4 * x + 8), 0) & S0_C, S0_C);
    EXPECT_EQ(status(4) << 8 | status(3), 0xfe00 + x + 12);
    EXPECT_EQ(status(5), 11 + 7);
}
END_TEST

START_TEST(flags_stay_where_they_are)
{
    const int hr_falls = _i ? 214 : 182, hr_rises = _i ? 1186 : 1238, interrupt = _i ? 1200 : 1228;
    show(_i ? V9938_TEXT1 : V9938_GRAPHIC7);
    write_register(25, PICTURE_BITS);
    write_register(26, 9);
    write_register(27, 7);
    set_bits(0, R0_IE1);
    EXPECT_EQ(first_level(OUT_INT_N, 0, 0), at(TOP, interrupt));
    for (int after = 0; after < 2; after++) {
        EXPECT_EQ(status_at(at(TOP + 1 + after, hr_falls - !after), 2) & S2_HR, after ? 0 : S2_HR);
        EXPECT_EQ(status_at(at(TOP + 1 + after, hr_rises - !after), 2) & S2_HR, after ? S2_HR : 0);
    }
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {random_v9958_registers, MODES + 1},
        {one_dot_crosses_the_screen, 2},
        {r26_and_sp2_change_cell_by_cell, 2 * (V9938_GRAPHIC7 + 1)},
        {r27_shows_20_clocks_after_arrival, MODES + 2},
        {msk_shows_20_clocks_after_arrival, 4},
        {collisions_keep_their_moment_and_coordinates, 4},
        {flags_stay_where_they_are, 2},
    };
    return add_tests(suite_create("chip_scroll"), V9938_CHIP_V9958, tests, COUNT(tests));
}
