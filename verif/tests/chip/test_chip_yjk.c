/* The V9958's colours: its 5-bit levels, YJK and YAE. */
#include "rig/expect.h"

enum { YJK_LEFT = 274, YJK_RIGHT = 1298 };

static unsigned rgb(unsigned red, unsigned green, unsigned blue)
{
    return green << 16 | red << 8 | blue;
}

static unsigned dot_at(int line, int left, int dot)
{
    return levels_at(at(TOP + line, left + 4 * dot));
}

/* The other tests trust the rig's table of levels and its formulas; here results are spelt out. */
START_TEST(three_bit_levels_become_five)
{
    const unsigned levels[] = {0, 4, 9, 13, 18, 22, 27, 31}, blues[] = {0, 9, 18, 31};
    run_to(at(20, BORDER_LEFT));
    for (unsigned c = 0; c < 8; c++) {
        write_palette(0, c << 8 | (7 - c) << 4 | (c + 3) % 8);
        EXPECT_EQ(levels_at(now() + 24), rgb(levels[7 - c], levels[c], levels[(c + 3) % 8]));
    }
    show(V9938_GRAPHIC7);
    for (unsigned byte = 0; byte < 256; byte++)
        poke(byte, byte);
    for (int byte = 0; byte < 256; byte++)
        EXPECT_EQ(dot_at(0, PICTURE_LEFT, byte),
                  rgb(levels[byte >> 2 & 7], levels[byte >> 5], blues[byte & 3]));
}
END_TEST

START_TEST(yjk_colours_and_their_place)
{
    const unsigned bytes[] = {0x57, 0x50, 0x53, 0x57, 0x10, 0x10, 0x10, 0x10};
    show(V9938_GRAPHIC6 + _i);
    write_register(7, 0x8f);
    write_register(25, R25_YJK);
    for (unsigned i = 0; i < COUNT(bytes); i++)
        poke(i, bytes[i]);
    for (int dot = 0; dot < 256; dot++)
        EXPECT_EQ(dot_at(0, YJK_LEFT, dot), dot < 4 ? rgb(5, 17, 13) : dot < 8 ? rgb(2, 2, 3) : 0);
    EXPECT_EQ(count_level(OUT_BLUE, 31, at(TOP, 0), at(TOP, YJK_LEFT)), YJK_LEFT - BORDER_LEFT);
    EXPECT_EQ(first_level(OUT_BLUE, 31, at(TOP, YJK_LEFT)), at(TOP, YJK_RIGHT));
}
END_TEST

/* Every Y with every J and K; under YAE every even Y. The data book gives the numbers of colours. */
START_TEST(every_yjk_colour)
{
    static bool seen[1 << 21];
    const unsigned y_step = _i ? 2 : 1, groups_for_all_ys = 8 / y_step;
    int colours = 0;
    write_register(9, R9_LN);
    show(V9938_GRAPHIC7);
    set_bits(8, R8_SPD);
    write_register(25, R25_YJK | (_i ? R25_YAE : 0));
    for (unsigned row = 0; row < 64 * groups_for_all_ys; row++) {
        const int line = (int)row % 212, raster_line = (int)row / 212 * NTSC + TOP_212 + line;
        run_to(at(raster_line, 0));
        for (unsigned dot = 0; dot < 256; dot++) {
            unsigned n = 256 * row + dot, jk = n / 4 / groups_for_all_ys;
            poke(256 * (unsigned)line + dot, (n * y_step % 32) << 3 | (jk >> 3 * (dot % 4) & 7));
        }
        expect_picture(raster_line, line, (phase_t){0});
        for (int dot = 0; dot < 256; dot++) {
            unsigned levels = levels_at(at(raster_line, YJK_LEFT + 4 * dot));
            colours += !seen[levels];
            seen[levels] = true;
        }
    }
    EXPECT_EQ(colours, _i ? 12499 : 19268);
}
END_TEST

START_TEST(attribute_shows_the_palette_and_still_counts_for_its_neighbours)
{
    const unsigned bytes[] = {0x6f, 0x50, 0x0b, 0x57}; /* entry 6, Y = 10, entry 0, Y = 10 */
    show(V9938_GRAPHIC7);
    set_distinct_palette();
    write_register(7, 0x23);
    write_register(25, R25_YJK | R25_YAE);
    set_bits(8, _i ? R8_TP : 0);
    for (unsigned i = 0; i < COUNT(bytes); i++)
        poke(i, bytes[i]);
    EXPECT_EQ(dot_at(0, YJK_LEFT, 0), levels_of(settings.palette[6]));
    EXPECT_EQ(dot_at(0, YJK_LEFT, 1), rgb(5, 17, 13));
    EXPECT_EQ(dot_at(0, YJK_LEFT, 2), levels_of(settings.palette[_i ? 0 : 3]));
    EXPECT_EQ(dot_at(0, YJK_LEFT, 3), rgb(5, 17, 13));
}
END_TEST

START_TEST(border_takes_the_palette_on_every_line)
{
    show_noise(V9938_GRAPHIC6 + _i);
    write_register(25, R25_YJK);
    EXPECT_EQ(colour_at(at(TOP - 5, 700)), settings.palette[6]);
    clear_bits(1, R1_BL);
    expect_border(TOP + 1);
    write_register(25, R25_YAE);
    expect_border(TOP + 3);
}
END_TEST

/* Each bit is set and then cleared, so that the picture moves both ways. */
START_TEST(yjk_and_yae_are_latched_at_126)
{
    const unsigned values[] = {R25_YJK, R25_YJK | R25_YAE, R25_YJK, 0};
    const bool late = _i % 2;
    show_noise(_i / 2 ? V9938_GRAPHIC7 : V9938_GRAPHIC6);
    set_bits(1, R1_SI | R1_MAG);
    for (int i = 0; i < (int)COUNT(values); i++) {
        const int line = 3 * i + 1;
        const uint8_t old = settings.reg[25];
        write_register_at(at(TOP + line, LINE_LATCH - !late), 25, values[i]);
        settings.reg[25] = late ? old : (uint8_t)values[i];
        expect_picture(TOP + line, line, (phase_t){0});
        settings.reg[25] = (uint8_t)values[i];
        expect_picture(TOP + line + 1, line + 1, (phase_t){0});
    }
}
END_TEST

/* The picture is 16 clocks later, but the colours are not. */
START_TEST(colours_still_change_20_clocks_after_arrival)
{
    show_noise(V9938_GRAPHIC7);
    write_register(25, R25_YJK | R25_YAE);
    fill(0, 256 * 32, 0x08);
    for (int line = 0; line < 24; line++) {
        pixel_t before[PIXELS];
        render_line(line, (phase_t){0}, before);
        const int split = 40 + 19 * line;
        const clock_number_t arrival = at(TOP + line, YJK_LEFT + 2 * split - 20);
        if (line % 3 == 0) {
            write_register_at(arrival, 7, settings.reg[7] ^ 3);
        } else if (line % 3 == 1) {
            write_register_at(arrival, 8, settings.reg[8] ^ R8_TP);
        } else {
            const unsigned entry = settings.reg[8] & R8_TP ? 0 : settings.reg[7] & 15;
            const unsigned grb = settings.palette[entry] ^= 0x111;
            write_register(16, entry);
            write_port(2, grb & 0xff);
            write_port_at(arrival, 2, grb >> 8);
        }
        expect_split(line, before, split, (phase_t){0});
    }
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {three_bit_levels_become_five, 1},
        {yjk_colours_and_their_place, 2},
        {every_yjk_colour, 2},
        {attribute_shows_the_palette_and_still_counts_for_its_neighbours, 2},
        {border_takes_the_palette_on_every_line, 2},
        {yjk_and_yae_are_latched_at_126, 4},
        {colours_still_change_20_clocks_after_arrival, 1},
    };
    return add_tests(suite_create("chip_yjk"), V9938_CHIP_V9958, tests, COUNT(tests));
}
