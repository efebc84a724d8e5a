/* Sync, blanking, interlace, set-adjust and the external resets. */
#include "rig/expect.h"

enum { HALF_LINE = 680, FIELD_TEST = 926, FIELD_TEST_TOLERANCE = 10 };

typedef struct {
    int halves; /* half-lines from one vertical sync to the next */
    bool short_lines;
} format_t;

/* The line counter restarts on the first whole line. */
static int first_line(format_t format, int field)
{
    return (field * format.halves + 1) / 2;
}

static bool is_blanked(format_t format, int field, int line, int x)
{
    int half = 2 * line + (x >= HALF_LINE);
    return line < first_line(format, field) + 16 || half >= (field + 1) * format.halves - 6;
}

static void expect_sync(format_t format, int field, int line, int x, clock_number_t clock)
{
    int phase = (2 * line + (x >= HALF_LINE)) % format.halves, in_half = x % HALF_LINE;
    bool vertical = phase < 6, equalising = phase < 12 || phase >= format.halves - 6;
    bool narrow = equalising ? in_half < 52 && x < 2 * HALF_LINE : x < 100;
    bool broad = x < 580 || (x >= HALF_LINE && x < 1264), blanked = is_blanked(format, field, line, x);

    EXPECT_EQ(level_at(OUT_HSYNC_N, clock), x >= 100);
    EXPECT_EQ(level_at(OUT_VSYNC_N, clock), !vertical);
    EXPECT_EQ(level_at(OUT_CSYNC_N, clock), !(vertical ? broad : narrow));
    EXPECT_EQ(level_at(OUT_HSYNC_PIN, clock), format.short_lines ? !narrow : !blanked && x >= 112 && x < 168);
    /* RGB follows BLEO by a pixel, also where blanking starts in mid-line. */
    bool dark = is_blanked(format, field, line, x - 2) || x < BORDER_LEFT || x >= BORDER_RIGHT;
    EXPECT_EQ(level_at(OUT_BLANK, clock), dark);
    EXPECT_EQ(level_at(OUT_GREEN, clock), dark ? 0 : levels_of(7));
    EXPECT_EQ(level_at(OUT_BLEO_BLANK, clock), blanked || x < 200 || x >= 1336);
    if (line < first_line(format, field + 1) - 1 || x < FIELD_TEST - FIELD_TEST_TOLERANCE)
        EXPECT_EQ(level_at(OUT_FIELD, clock), field % 2);
    else if (x > FIELD_TEST + FIELD_TEST_TOLERANCE)
        EXPECT_EQ(level_at(OUT_FIELD, clock), (field + 1) % 2);
}

START_TEST(sync_pins_through_two_fields)
{
    const unsigned r9[] = {0, R9_NT, R9_IL, R9_NT | R9_IL | R9_S1, R9_IL | R9_S0, R9_S1 | R9_S0};
    format_t format = {r9[_i] & R9_NT ? 2 * PAL : 2 * NTSC, r9[_i] & (R9_S1 | R9_S0)};
    if (r9[_i] & R9_IL)
        format.halves = r9[_i] & R9_NT ? 625 : 525;
    write_register(9, r9[_i]);
    write_register(7, 15);
    write_register(18, _i % 2 ? 0x79 : 0x86); /* which moves none of this */
    for (int line = 1, field = 0; line < format.halves + 20; line++) {
        field += line == first_line(format, field + 1);
        run_to((format.short_lines ? short_clock_of : clock_of)(grid(line + 1, 0)));
        for (int x = 0; x < GRID; x++)
            expect_sync(format, field, line, x,
                        (format.short_lines ? short_clock_of : clock_of)(grid(line, x)));
    }
}
END_TEST

START_TEST(adjust_moves_the_picture)
{
    const v9938_mode_t modes[] = {V9938_GRAPHIC6, V9938_TEXT2, V9938_GRAPHIC5, V9938_GRAPHIC1};
    int top = TOP - ((_i ^ 8) - 8);
    fill_with_noise(9);
    write_register(18, (unsigned)(_i << 4 | _i * 5 % 16));
    show(modes[_i % 4]);
    write_register(7, 0xf6);
    expect_border(top - 1);
    for (int line = 0; line < 4; line++)
        expect_picture(top + line, line, (phase_t){0});
}
END_TEST

START_TEST(interlaced_fields_start_their_pictures_at_the_same_count)
{
    fill_with_noise(10);
    write_register(9, R9_IL | R9_EO | (_i ? R9_NT | R9_LN : 0));
    show(V9938_GRAPHIC4);
    write_register(2, 0x3f);
    const int tops[2][3] = {{42, 305, 525 + 42}, {59, 372, 625 + 59}};
    for (int field = 0; field < 3; field++) {
        expect_border(tops[_i][field] - 1);
        expect_picture(tops[_i][field], 0, (phase_t){.second_field = field % 2});
    }
}
END_TEST

/* Too late for line 261, the count runs on through 511 and meets that line again. */
START_TEST(nt_is_tested_where_the_field_may_end)
{
    const int last_lines[] = {NTSC - 1, 512 + NTSC - 1, PAL - 1};
    write_register(9, _i < 2 ? R9_NT : 0);
    write_register_at(at(NTSC - 1, FIELD_TEST + (_i == 1 ? 12 : -12)), 9, _i < 2 ? 0 : R9_NT);
    EXPECT_EQ(first_level(OUT_FIELD, 1, now()) / LINE, last_lines[_i]);
}
END_TEST

START_TEST(horizontal_reset_works_on_line_6_alone)
{
    write_register(9, _i ? R9_S0 : 0);
    int length = _i ? 1365 : LINE;
    clock_number_t start = length;
    for (int line = 1; line < 40; line++) {
        in_case("line %d", line);
        run_to(start + 500);
        pulse_low(IN_HRESET_N, 100);
        clock_number_t next = next_edge(OUT_HSYNC_N, 0, now());
        if (line == 6) /* the counter restarts 4 dots into the sync pulse */
            EXPECT_WITHIN(next - start - 500, length - 16, length - 16 + 4);
        else
            EXPECT_EQ(next - start, length);
        start = next;
    }
}
END_TEST

/* It cuts into the fetches, where the lock-step and the DRAM model watch what is left of them. */
START_TEST(horizontal_reset_may_come_in_any_dot_of_any_schedule)
{
    enum { DOTS = 48, STRIDE = 7 }; /* these meet every dot of a text group, a cell and a sprite round */
    for (int i = 0; i < DOTS; i++) {
        const int dot = i * STRIDE; /* all before the stall */
        in_case("dot %d", dot);
        power_on();
        show_setting(schedule_settings[_i]);
        run_to(at(6, 4 * dot));
        pulse_low(IN_HRESET_N, 8);
        EXPECT_WITHIN(next_edge(OUT_HSYNC_N, 0, now()) - at(6, 4 * dot), LINE - 16, LINE - 16 + 4);
    }
}
END_TEST

START_TEST(horizontal_reset_needs_an_edge)
{
    run_to(at(5, 500));
    pulse_low(IN_HRESET_N, 2 * LINE);
    EXPECT_EQ(next_edge(OUT_HSYNC_N, 0, now()), at(8, 0));
}
END_TEST

START_TEST(vertical_reset_ignores_short_pulses)
{
    for (int line = 10; line < 74; line++) {
        run_to(at(line, 200 + line));
        pulse_low(IN_VRESET_N, 2 * 64);
    }
    EXPECT_EQ(first_level(OUT_VSYNC_N, 0, at(4, 0)), at(NTSC, 0));
}
END_TEST

START_TEST(vertical_reset_starts_the_first_field_once)
{
    const int line = NTSC + 100;
    run_to(at(line, 300));
    EXPECT_EQ(status(2) & S2_EO, S2_EO);
    run_to(at(line, 400));
    pulse_low(IN_VRESET_N, _i ? 30 * LINE : 3 * 64);
    EXPECT_WITHIN(first_level(OUT_VSYNC_N, 0, at(line, 0)) - at(line, 400), 2 * 64, 3 * 64 + 2);
    EXPECT_EQ(first_level(OUT_BLANK, 0, at(line + 1, 0)), at(line + 16, BORDER_LEFT));
    EXPECT_EQ(status(2) & S2_EO, 0);
    EXPECT_EQ(first_level(OUT_VSYNC_N, 0, now()), at(line + NTSC, 0));
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {sync_pins_through_two_fields, 6},
        {adjust_moves_the_picture, 16},
        {interlaced_fields_start_their_pictures_at_the_same_count, 2},
        {nt_is_tested_where_the_field_may_end, 3},
        {horizontal_reset_works_on_line_6_alone, 2},
        {horizontal_reset_may_come_in_any_dot_of_any_schedule, SETTINGS},
        {horizontal_reset_needs_an_edge, 1},
        {vertical_reset_ignores_short_pulses, 1},
        {vertical_reset_starts_the_first_field_once, 2},
    };
    return chip_suite("chip_sync", tests, COUNT(tests));
}
