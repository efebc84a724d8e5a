/* /YS, and the composite output: its levels, burst, chroma and black and white. */
#include "rig/expect.h"

#include <math.h>

enum { SYNC = 40, BLACK = 64, WHITE = 120, BURST_START = 112, BURST_END = 168, SUBCARRIER = 6 };

static void expect_ys(int line, unsigned sync_mode)
{
    pixel_t pixels[PIXELS];
    render_line(line, (phase_t){0}, pixels);
    for (int position = 0; position < GRID; position++) {
        unsigned x = (unsigned)(position - picture_left()) / 2;
        pixel_t pixel = x < PIXELS ? pixels[x] : backdrop_pixel(x);
        bool transparent = !pixel.code && !pixel.yjk_byte && !(settings.reg[8] & R8_TP);
        bool external = transparent || position < BORDER_LEFT || position >= BORDER_RIGHT;
        EXPECT_EQ(level_at(OUT_YS_N, short_clock_of(grid(TOP + line, position))),
                  sync_mode == R9_S0 ? external : 1);
    }
}

START_TEST(superimpose_opens_on_transparent_pixels)
{
    const unsigned backdrops[] = {0x00, 0xf0, 0xf1, 0x04};
    fill_with_noise(14);
    write_register(9, R9_S0);
    show(_i);
    EXPECT_EQ(count_level(OUT_YS_N, 0, LINE, 16 * 1365), 0);
    for (unsigned i = 0; i < 16; i++) {
        in_case("case %u", i);
        write_register(7, backdrops[i % 4]);
        write_register(8, R8_VR | (i & 4 ? R8_TP : 0));
        expect_ys(2 * (int)i, R9_S0);
    }
}
END_TEST

START_TEST(other_sync_modes_hold_ys)
{
    const unsigned modes[] = {0, R9_S1, R9_S1 | R9_S0};
    fill_with_noise(15);
    write_register(9, modes[_i]);
    show(V9938_GRAPHIC4);
    EXPECT_EQ(count_level(OUT_YS_N, _i == 0, LINE, at(TOP + 5, 0)), 0);
}
END_TEST

START_TEST(composite_carries_sync_and_black)
{
    write_register(21, 0);
    write_register(22, 0);
    for (clock_number_t clock = LINE; clock < at(20, 0); clock++)
        EXPECT_EQ(level_at(OUT_VIDEO, clock), level_at(OUT_CSYNC_N, clock) ? BLACK : SYNC);
}
END_TEST

static unsigned burst_level(unsigned number)
{
    return (unsigned)(BLACK + 2 * (((settings.reg[number] & 63) ^ 32) - 32));
}

/* Where in the subcarrier's period R#20 is played. */
static int burst_phase(clock_number_t line_start)
{
    return (int)(next_edge(OUT_VIDEO, burst_level(20), line_start + BURST_START + 1) % SUBCARRIER);
}

START_TEST(burst_plays_r20_to_r22)
{
    const unsigned values[][3] = {
        {0x00, 0x3b, 0x05}, {0x09, 0x36, 0x01}, {0xf6, 0x0a, 0x3f}, {0x15, 0x2a, 0x1f}};
    int length = _i % 2 ? 1365 : LINE;
    write_register(9, _i % 2 ? R9_S0 : 0);
    for (unsigned i = 0; _i && i < 3; i++)
        write_register(20 + i, values[_i][i]);
    EXPECT_EQ(count_level(OUT_VIDEO, BLACK, 15 * length + 100, 16 * length), length - 100);
    int phase = burst_phase(16 * length);
    for (int line = 16; line < 20; line++) { /* the subcarrier runs free, whatever the line's length */
        for (int x = 100; x < BORDER_LEFT; x++) {
            int clock = line * length + x;
            unsigned sample = (unsigned)(clock - phase) % SUBCARRIER / 2;
            EXPECT_EQ(level_at(OUT_VIDEO, clock),
                      x >= BURST_START && x < BURST_END ? burst_level(20 + sample) : BLACK);
        }
    }
}
END_TEST

static double luminance(unsigned grb)
{
    return 0.299 * (grb >> 4 & 7) + 0.587 * (grb >> 8) + 0.114 * (grb & 7);
}

/* Shows colour `i` of the 512 in the border, and returns a clock at which it has settled. */
static clock_number_t show_colour(unsigned i, unsigned *grb)
{
    *grb = (i >> 6) << 8 | (i >> 3 & 7) << 4 | (i & 7);
    run_to(at(16 + (int)i / 4, 200 + 240 * ((int)i % 4)));
    write_palette(0, *grb);
    return now() + 40;
}

START_TEST(black_and_white_has_32_greys_and_no_burst)
{
    write_register(8, R8_BW);
    for (unsigned i = 0, grb; i < 512; i++) {
        clock_number_t clock = show_colour(i, &grb);
        in_case("colour %03x", grb);
        unsigned grey = (unsigned)lround(31.0 / 7 * luminance(grb));
        EXPECT_EQ(count_level(OUT_VIDEO, BLACK + 2 * grey, clock, clock + SUBCARRIER), SUBCARRIER);
        EXPECT_EQ(colour_at(clock), grb);
    }
    EXPECT_EQ(count_level(OUT_VIDEO, BLACK, at(20, 100), at(20, BORDER_LEFT)), BORDER_LEFT - 100);
}
END_TEST

typedef struct {
    double mean, amplitude, angle;
} tone_t;

/* One period of the subcarrier, as a television sees it. Each level is held for two clocks, which
 * takes some of the amplitude away. */
static tone_t demodulate(clock_number_t from)
{
    double sum = 0, u = 0, v = 0;
    for (clock_number_t clock = from; clock < from + SUBCARRIER; clock++) {
        double level = level_at(OUT_VIDEO, clock),
               angle = 2 * M_PI * (double)(clock % SUBCARRIER) / SUBCARRIER;
        sum += level;
        u += level * sin(angle);
        v += level * cos(angle);
    }
    return (tone_t){sum / SUBCARRIER, 2 * hypot(u, v) / SUBCARRIER / cos(M_PI / SUBCARRIER), atan2(v, u)};
}

/* The burst lies on NTSC's -U axis. */
START_TEST(composite_decodes_to_the_colour_shown)
{
    for (unsigned i = 0, grb; i < 512; i++) {
        tone_t tone = demodulate(show_colour(i, &grb)), burst = demodulate(at(16, BURST_START + 12));
        in_case("colour %03x", grb);
        double y = luminance(grb), u = 0.492 * ((grb & 7) - y), v = 0.877 * ((grb >> 4 & 7) - y);
        double scale = (WHITE - BLACK) / 7.0, hue = tone.angle - burst.angle + M_PI;
        EXPECT_WITHIN(lround(tone.mean - BLACK - scale * y), -1, 1);
        EXPECT_WITHIN(lround(tone.amplitude * cos(hue) - scale * u), -1, 1);
        EXPECT_WITHIN(lround(tone.amplitude * sin(hue) - scale * v), -1, 1);
    }
    EXPECT_EQ(count_level(OUT_VIDEO, WHITE, now(), now() + 60), 60);
}
END_TEST

/* Half of the picture is bytes of 00, and some others are the attribute with palette entry 0. */
START_TEST(superimpose_never_opens_on_a_yjk_dot)
{
    write_register(9, R9_S0);
    show_noise(V9938_GRAPHIC6 + _i);
    for (unsigned i = 0; i < 16; i++) {
        in_case("case %u", i);
        fill(256 * 2 * i + 64, 128, 0);
        write_register(7, i & 1 ? 0x05 : 0x50);
        write_register(8, R8_VR | (i & 2 ? R8_TP : 0));
        write_register(25, R25_YJK | (i & 4 ? R25_YAE : 0) | (i & 8 ? R25_MSK : 0));
        write_register(27, i / 2);
        expect_ys(2 * (int)i, R9_S0);
    }
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {superimpose_opens_on_transparent_pixels, MODES},
        {other_sync_modes_hold_ys, 3},
    };
    const chip_test_t v9938_tests[] = {
        {composite_carries_sync_and_black, 1},
        {burst_plays_r20_to_r22, 4},
        {black_and_white_has_32_greys_and_no_burst, 1},
        {composite_decodes_to_the_colour_shown, 1},
    };
    const chip_test_t v9958_tests[] = {{superimpose_never_opens_on_a_yjk_dot, 2}};
    Suite *suite = chip_suite("chip_video", tests, COUNT(tests));
    add_tests(suite, V9938_CHIP_V9938, v9938_tests, COUNT(v9938_tests));
    add_tests(suite, V9938_CHIP_V9958, v9958_tests, COUNT(v9958_tests));
    return suite;
}
