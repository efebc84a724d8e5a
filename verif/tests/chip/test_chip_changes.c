/* Writes in the middle of a line or a field, and where they show. */
#include "rig/expect.h"

#include <string.h>

static void show_noise(v9938_mode_t mode)
{
    fill_with_noise(11);
    show(mode);
    set_distinct_palette();
    write_register(7, 0xe6);
}

static void show_noise_without_sprites(v9938_mode_t mode)
{
    show_noise(mode);
    set_bits(8, R8_SPD);
}

/* The line is `before` up to a pixel, and from there what the registers now give. */
static void expect_split(int line, const pixel_t before[PIXELS], int split, phase_t phase)
{
    pixel_t pixels[PIXELS];
    render_line(line, phase, pixels);
    memcpy(pixels, before, (size_t)split * sizeof *before);
    for (int x = 0; x < PIXELS; x++) {
        if (colour_at(at(TOP + line, PICTURE_LEFT + 2 * x)) != pixels[x].grb)
            in_case("line %d, split at pixel %d, pixel %d", line, split, x);
        EXPECT_EQ(colour_at(at(TOP + line, PICTURE_LEFT + 2 * x)), pixels[x].grb);
    }
}

START_TEST(colours_change_20_clocks_after_arrival)
{
    const struct {
        v9938_mode_t mode;
        unsigned number, flip;
    } cases[] = {{V9938_TEXT2, 7, 0x5a},
                 {V9938_TEXT2, 12, 0x5a},
                 {V9938_GRAPHIC5, 7, 0x0f},
                 {V9938_GRAPHIC5, 8, R8_TP},
                 {V9938_TEXT1, 7, 0x5a}};
    const phase_t phase = {.blink_on = true};
    show_noise_without_sprites(cases[_i].mode);
    write_register(12, 0x39);
    write_register(13, 0x10);
    for (int line = 0; line < 40; line++) {
        pixel_t before[PIXELS];
        render_line(line, phase, before);
        int split = 40 + 11 * line;
        write_register_at(at(TOP + line, PICTURE_LEFT + 2 * split - 20), cases[_i].number,
                          settings.reg[cases[_i].number] ^ cases[_i].flip);
        expect_split(line, before, split, phase);
    }
}
END_TEST

START_TEST(palette_changes_20_clocks_after_arrival)
{
    write_register(7, 3);
    for (int i = 0; i < 16; i++) {
        unsigned old = i ? 0x100 + (unsigned)i % 8 : 0x733, new = 0x100 + (unsigned)(i + 1) % 8;
        clock_number_t shown = at(20 + i, 400 + i);
        write_register(16, 3);
        write_port(2, new & 0xff);
        write_port_at(shown - 20, 2, new >> 8);
        EXPECT_EQ(colour_at(shown - 2), old);
        EXPECT_EQ(colour_at(shown + 1), new);
    }
}
END_TEST

/* A block of 8 dots takes its registers about 12 clocks before its /RAS. */
START_TEST(scroll_and_page_change_block_by_block)
{
    unsigned number = _i % 2 ? 2 : 23;
    show_noise_without_sprites(V9938_GRAPHIC4 + _i / 2);
    for (int line = 0; line < 62; line++) {
        pixel_t before[PIXELS];
        render_line(line, (phase_t){0}, before);
        int block = line / 2, late = line % 2;
        write_register_at(at(TOP + line, 226 + 32 * block - 12 + (late ? 6 : -6)), number,
                          settings.reg[number] ^ 0x21);
        expect_split(line, before, 16 * (block + late), (phase_t){0});
    }
}
END_TEST

/* The write comes between the last fetch of a column and the first that it concerns in the next. */
START_TEST(character_tables_change_column_by_column)
{
    const unsigned numbers[] = {2, 4, 3, 10}, fetches[] = {210, 228, 234, 234};
    show_noise_without_sprites(V9938_GRAPHIC1);
    for (int column = 1; column < 32; column++) {
        pixel_t before[PIXELS];
        render_line(column, (phase_t){0}, before);
        write_register_at(at(TOP + column, (int)fetches[_i] + 32 * column - 28), numbers[_i],
                          settings.reg[numbers[_i]] ^ 5);
        expect_split(column, before, 16 * column, (phase_t){0});
    }
}
END_TEST

START_TEST(vram_is_read_block_by_block)
{
    show_noise_without_sprites(V9938_GRAPHIC4);
    for (int line = 0; line < 32; line++) {
        pixel_t before[PIXELS];
        render_line(line, (phase_t){0}, before);
        run_to(at(TOP + line, 226 + 32 * line - 8));
        fill(128 * (unsigned)line, 128, 0x12);
        expect_split(line, before, 16 * line, (phase_t){0});
    }
}
END_TEST

START_TEST(mode_bl_and_spd_are_latched_at_126)
{
    const unsigned numbers[] = {0, 1, 1, 8}, flips[] = {R0_M3, R1_M2, R1_BL, R8_SPD};
    bool late = _i % 2;
    unsigned number = numbers[_i / 2];
    show_noise(V9938_GRAPHIC1);
    clear_sprites();
    put_sprite(0, 100, 2, 5);
    pixel_t before[PIXELS];
    render_line(5, (phase_t){0}, before);
    write_register_at(at(TOP + 5, LINE_LATCH + (late ? 1 : -1)), number,
                      settings.reg[number] ^ flips[_i / 2]);
    expect_split(5, before, late ? PIXELS : 0, (phase_t){0});
    expect_picture(TOP + 6, 6, (phase_t){0});
}
END_TEST

/* The first line of the new mode has the sprites that the old one fetched, so they are off here. */
START_TEST(every_mode_can_follow_every_other)
{
    show_noise_without_sprites(_i);
    for (int i = 0; i < 16; i++) {
        run_to(at(TOP + 2 * i, 1290));
        set_mode(i % 2 ? _i : i / 2);
        expect_picture(TOP + 2 * i + 1, 2 * i + 1, (phase_t){0});
    }
}
END_TEST

START_TEST(cpu_addresses_follow_the_latched_mode)
{
    show(V9938_GRAPHIC4);
    run_to(at(10, 200));
    set_mode(V9938_GRAPHIC7);
    write_byte(3, 0x11);
    EXPECT_EQ(cells()[3], 0x11);
    run_to(at(11, 200));
    write_byte(3, 0x22);
    EXPECT_EQ(cells()[0x10001], 0x22);
}
END_TEST

START_TEST(sprite_registers_show_a_line_later)
{
    const unsigned numbers[] = {5, 6, 11, 1, 1}, flips[] = {0x08, 0x01, 0x01, R1_SI, R1_MAG};
    show_noise(V9938_GRAPHIC4);
    run_to(at(TOP, BUS_IDLE));
    for (unsigned address = 0x17000; address < 0x20000; address += 4)
        poke(address, 17 + address / 4 % 3);
    pixel_t before[PIXELS];
    render_line(20, (phase_t){0}, before);
    write_register_at(at(TOP + 20, 150), numbers[_i], settings.reg[numbers[_i]] ^ flips[_i]);
    expect_pixels(TOP + 20, before);
    expect_picture(TOP + 21, 21, (phase_t){0});
}
END_TEST

START_TEST(horizontal_adjust_is_taken_once_a_line)
{
    show_noise_without_sprites(V9938_GRAPHIC4);
    for (int line = 0; line < 128; line++) {
        unsigned old = settings.reg[18], new = (unsigned)(line * line / 3) % 16;
        write_register_at(at(TOP + line, 60), 18, new);
        settings.reg[18] = (uint8_t)old;
        expect_picture(TOP + line, line, (phase_t){0});
        settings.reg[18] = (uint8_t) new;
    }
}
END_TEST

/* A move to the left skips positions, and so may cost that one line its last sprites. */
START_TEST(sprites_follow_the_horizontal_adjust)
{
    show_noise(V9938_GRAPHIC4);
    set_bits(1, R1_SI | R1_MAG);
    for (unsigned n = 0; n < 32; n++)
        put_sprite(n, 28 * (n % 8), n / 8 * 32, 1 + n % 15);
    for (int line = 1, old = 0; line < 127; line += 3) {
        int new = line *line / 3 % 16 - 8;
        write_register_at(at(TOP + line - 1, 700), 18, (unsigned)new & 15);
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
        {colours_change_20_clocks_after_arrival, 5},
        {palette_changes_20_clocks_after_arrival, 1},
        {scroll_and_page_change_block_by_block, 8},
        {character_tables_change_column_by_column, 4},
        {vram_is_read_block_by_block, 1},
        {mode_bl_and_spd_are_latched_at_126, 2 * 4},
        {every_mode_can_follow_every_other, V9938_GRAPHIC7 + 1},
        {cpu_addresses_follow_the_latched_mode, 1},
        {sprite_registers_show_a_line_later, 5},
        {horizontal_adjust_is_taken_once_a_line, 1},
        {sprites_follow_the_horizontal_adjust, 1},
        {top_of_the_picture_is_decided_on_line_15, 6},
        {ln_ends_the_picture_where_the_counter_is, 2},
        {sprites_end_with_a_picture_that_ln_cuts_short, 2},
        {overscan_fills_both_borders, 3},
        {overscan_in_text_runs_on_and_restarts_at_line_0, 2},
        {a_jump_ends_the_search_even_for_a_y_just_fetched, 5},
    };
    return chip_suite("chip_changes", tests, COUNT(tests));
}
