/* Writes in the middle of a line, and where they show. */
#include "rig/expect.h"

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
    };
    return chip_suite("chip_changes", tests, COUNT(tests));
}
