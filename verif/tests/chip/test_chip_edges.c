/* Where the picture lies: the horizontal adjust, the first and last lines, and overscan. */
#include "rig/expect.h"

static void expect_adjusted(int line, int adjust)
{
    const uint8_t written = settings.reg[18];
    settings.reg[18] = (uint8_t)(adjust & 15);
    expect_picture(TOP + line, line, (phase_t){0});
    settings.reg[18] = written;
}

/* A write to R#18 early in the left blanking moves its own line, and one after the blanking the next. */
START_TEST(horizontal_adjust_moves_the_line_in_whose_blanking_it_arrives)
{
    const int arrivals[] = {20, 50, 80, 170}, adjusts[] = {-8, 0, 7, -8, 3, -1, 0, 7, 0};
    show_noise_without_sprites(_i);
    for (int i = 0, old = 0; i < (int)(COUNT(arrivals) * COUNT(adjusts)); i++) {
        int line = 1 + 2 * i, arrival = arrivals[i / COUNT(adjusts)], new = adjusts[i % COUNT(adjusts)];
        in_case("from %d to %d at clock %d", old, new, arrival);
        write_register_at(at(TOP + line, arrival), 18, (unsigned)new & 15);
        expect_adjusted(line - 1, old);
        expect_adjusted(line, arrival <= 80 ? new : old);
        old = new;
    }
}
END_TEST

/* The sequencer is reloaded two positions after the first of 80, 84 ... 140 that is at least 108 - 4h. */
static int adjust_obeyed(int old, int new, int arrival)
{
    int position = 80;
    while (position < 108 - 4 * (position < arrival ? old : new))
        position += 4;
    return (108 - position) / 4;
}

START_TEST(horizontal_adjust_is_compared_until_the_reload)
{
    random_t random = {1200 + (uint64_t)_i};
    show_noise_without_sprites(_i ? V9938_GRAPHIC2 : V9938_GRAPHIC6);
    int outcomes[3] = {0};
    for (int line = 1, old = 0; line < 192; line += 2) {
        int new = (int)random_in(&random, 0, 15) - 8;
        int arrival = 108 - 4 * (one_in(&random, 2) ? old : new) + (int)random_in(&random, 0, 1);
        int obeyed = adjust_obeyed(old, new, arrival);
        in_case("from %d to %d at clock %d", old, new, arrival);
        write_register_at(at(TOP + line, arrival), 18, (unsigned)new & 15);
        expect_adjusted(line - 1, old);
        expect_adjusted(line, obeyed);
        outcomes[obeyed == old ? 0 : obeyed == new ? 1 : 2]++;
        old = new;
    }
    EXPECT(outcomes[0] && outcomes[1] && outcomes[2]);
}
END_TEST

/* A move to the left skips positions, and so may cost that one line its last sprites. */
START_TEST(sprites_follow_the_horizontal_adjust)
{
    show_noise(_i ? V9938_GRAPHIC1 : V9938_GRAPHIC4);
    set_bits(1, R1_SI | R1_MAG);
    for (unsigned n = 0; n < 32; n++)
        put_sprite(n, 28 * (n % 8), n / 8 * 32, 1 + n % 15);
    for (int line = 1, old = 0; line < 127; line += 3) {
        int new = (line * line) / 3 % 16 - 8;
        write_register_at(line % 2 ? at(TOP + line - 1, 700) : at(TOP + line, 60), 18, (unsigned)new & 15);
        if (new <= old)
            expect_picture(TOP + line, line, (phase_t){0});
        expect_picture(TOP + line + 1, line + 1, (phase_t){0});
        old = new;
    }
}
END_TEST

START_TEST(top_of_the_picture_is_decided_on_line_15)
{
    const unsigned numbers[] = {9, 9, 18}, values[] = {R9_LN, R9_NT, 0xe0};
    const int tops[] = {TOP_212, 69, TOP + 2};
    bool late = _i % 2;
    int top = late && _i / 2 < 2 ? TOP : tops[_i / 2]; /* a later R#18 loads the counter again */
    show_noise(V9938_GRAPHIC4);
    write_register_at(at(15, late ? 116 : 104), numbers[_i / 2], values[_i / 2]);
    expect_border(top - 1);
    expect_picture(top, 0, (phase_t){0});
}
END_TEST

START_TEST(ln_ends_the_picture_where_the_counter_is)
{
    int top = _i ? TOP_212 : TOP, height = _i ? 192 : 212;
    write_register(9, _i ? R9_LN : 0);
    show_noise(V9938_GRAPHIC4);
    write_register_at(at(top + 191, 700), 9, _i ? 0 : R9_LN);
    expect_picture(top + height - 1, height - 1, (phase_t){0});
    expect_border(top + height);
    EXPECT_EQ(status(0) & S0_F, S0_F);
}
END_TEST

/* Line 191 began as one of 212, and so fetches sprites for a line that is then border. */
START_TEST(sprites_end_with_a_picture_that_ln_cuts_short)
{
    write_register(9, R9_LN);
    show_noise(_i ? V9938_GRAPHIC4 : V9938_GRAPHIC1);
    clear_sprites();
    put_sprite(0, 100, 187, 15);
    write_register_at(at(TOP_212 + 191, 700), 9, 0);
    EXPECT_EQ(colour_at(at(TOP_212 + 191, PICTURE_LEFT + 4 * 100)), settings.palette[15]);
    expect_border(TOP_212 + 192);
}
END_TEST

static void skip_the_bottom_border(int top)
{
    write_register_at(at(top + 200, 700), 9, 0);
    write_register_at(at(top + 213, 700), 9, R9_LN);
}

/* With the picture moved down, the first lines of the top border come before the counter is loaded. */
START_TEST(overscan_fills_both_borders)
{
    const v9938_mode_t modes[] = {V9938_GRAPHIC4, V9938_GRAPHIC2, V9938_GRAPHIC7};
    int down = _i == 2 ? 8 : 0, top = TOP_212 + down;
    write_register(9, R9_LN);
    write_register(18, (unsigned)down << 4);
    show_noise(modes[_i]);
    set_bits(1, R1_IE0 | R1_SI);
    skip_the_bottom_border(top);
    for (int line = top + 211; line < NTSC - 3; line++)
        expect_picture(line, line - top, (phase_t){0});
    EXPECT_EQ(status(2) & S2_VR, 0);
    for (int line = 16; line < top + 3; line++)
        if (line != 15 + down) /* its sprites were found with the old count */
            expect_picture(NTSC + line, line < 15 + down ? NTSC + line - top : line - top, (phase_t){0});
    EXPECT_EQ(count_level(OUT_GREEN, 0, at(NTSC - 3, 0), at(NTSC + 16, 0)), 19 * LINE);
    EXPECT_EQ(count_level(OUT_INT_N, 0, 0, now()), 0);
    EXPECT_EQ(first_level(OUT_INT_N, 0, now()) / LINE, NTSC + top + 212);
}
END_TEST

START_TEST(overscan_in_text_runs_on_and_restarts_at_line_0)
{
    write_register(9, R9_LN);
    show_noise(V9938_TEXT1 + _i);
    skip_the_bottom_border(TOP_212);
    for (int line = 211; line < 227; line++)
        expect_picture(TOP_212 + line, line, (phase_t){0});
    for (int line = 0; line < 10; line++)
        expect_picture(NTSC + TOP_212 + line, line, (phase_t){0});
}
END_TEST

/* Five sprites of 32 lines lie across the picture's last line, and five more across the next field's first.
 */
static void show_sprites_at_both_ends(v9938_mode_t mode, int height)
{
    show_noise(mode);
    set_bits(1, R1_SI | R1_MAG);
    clear_sprites();
    for (unsigned n = 0; n < 10; n++)
        put_sprite(n, 40 * (n % 5), (unsigned)(n < 5 ? height - 12 : -12), 1 + n);
}

/* The picture asks LN whether it ends at the latch of the line below it. The sprites ask a line sooner. */
START_TEST(sprites_enter_an_open_border_only_if_ln_changed_a_line_before)
{
    const v9938_mode_t modes[] = {V9938_GRAPHIC4, V9938_GRAPHIC1, V9938_GRAPHIC7, V9938_GRAPHIC3};
    const int arrivals[] = {LINE_LATCH - 1, LINE_LATCH, LINE + LINE_LATCH - 1};
    const bool in_time = _i % 3 == 0, tall = _i / 3 % 2, pal = _i / 6;
    const int height = tall ? 212 : 192, top = (tall ? TOP_212 : TOP) + (pal ? 27 : 0);
    write_register(9, (tall ? R9_LN : 0) | (pal ? R9_NT : 0));
    show_sprites_at_both_ends(modes[_i / 3], height);
    write_register_at(at(top + height - 1, arrivals[_i % 3]), 9, settings.reg[9] ^ R9_LN);
    expect_picture(top + height - 1, height - 1, (phase_t){0});
    status_at(at(top + height + 1, 0), 0);
    for (int line = height; line < height + 12; line++)
        expect_picture(top + line, line, (phase_t){.no_sprites = !in_time});
    EXPECT_EQ(count_cycles_of(V9938_OWNER_SPRITES, at(top + height, 0), now()) > 0, in_time);
    EXPECT_EQ(status(0) & S0_5S, in_time && sprite_mode(current_mode()) == 1 ? S0_5S : 0);
}
END_TEST

/* Whether sprites were on at that moment makes no difference. */
START_TEST(sprites_that_have_ended_come_back_with_line_0)
{
    const unsigned numbers[] = {8, 8, 1}, flips[] = {0, R8_SPD, R1_BL}, number = numbers[_i];
    write_register(9, R9_LN);
    show_sprites_at_both_ends(V9938_GRAPHIC4, 212);
    write_register_at(at(TOP_212 + 210, 700), number, settings.reg[number] ^ flips[_i]);
    write_register_at(at(TOP_212 + 211, 500), number, settings.reg[number] ^ flips[_i]);
    write_register_at(at(TOP_212 + 211, 700), 9, 0);
    write_register_at(at(TOP_212 + 213, 700), 9, R9_LN);
    expect_picture(TOP_212 + 214, 214, (phase_t){.no_sprites = true});
    for (int line = -4; line < 3; line++)
        expect_picture(NTSC + TOP_212 + line, line, (phase_t){.no_sprites = line < 0});
}
END_TEST

/* Only in overscan is there a search on line 6, where /HRESET can make the sequencer jump out of it. */
START_TEST(a_jump_ends_the_search_even_for_a_y_just_fetched)
{
    enum { NINTH_Y = 182 + 8 * 32, JUDGED = NINTH_Y + 4, RESET_TO_JUMP = 110 - 16, LINE_6 = NTSC + 6 };
    const int restart = JUDGED - RESET_TO_JUMP + 4 * (_i - 2);
    write_register(9, R9_LN);
    show_noise(V9938_GRAPHIC4);
    for (unsigned n = 0; n < 32; n++)
        put_sprite(n, 0, LINE_6 - TOP_212 - 4, 1);
    skip_the_bottom_border(TOP_212);
    status_at(at(LINE_6, 0), 0);
    run_to(at(LINE_6, restart - 2));
    pulse_low(IN_HRESET_N, 8);
    const bool judged = restart + RESET_TO_JUMP > JUDGED;
    EXPECT_EQ(status_at(at(LINE_6, restart + 200), 0) & S0_5S, judged ? S0_5S : 0);
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {horizontal_adjust_moves_the_line_in_whose_blanking_it_arrives, MODES},
        {horizontal_adjust_is_compared_until_the_reload, 2},
        {sprites_follow_the_horizontal_adjust, 2},
        {top_of_the_picture_is_decided_on_line_15, 6},
        {ln_ends_the_picture_where_the_counter_is, 2},
        {sprites_end_with_a_picture_that_ln_cuts_short, 2},
        {overscan_fills_both_borders, 3},
        {overscan_in_text_runs_on_and_restarts_at_line_0, 2},
        {sprites_enter_an_open_border_only_if_ln_changed_a_line_before, 3 * 4},
        {sprites_that_have_ended_come_back_with_line_0, 3},
        {a_jump_ends_the_search_even_for_a_y_just_fetched, 5},
    };
    return chip_suite("chip_edges", tests, COUNT(tests));
}
