/* The raster's status flags and the two interrupts. */
#include "rig/expect.h"
#include "rig/measure.h"

enum { F_SET = 142, F_TO_INT = 28, FH_SET = 1206, FH_TO_INT = 22, FH_PULSE_END = 134 };
enum { LAG_TOLERANCE = 6 }; /* of the measurement */

START_TEST(flags_change_at_their_positions)
{
    const v9938_mode_t modes[] = {V9938_GRAPHIC4, V9938_TEXT1, V9938_UNDEFINED_MODE, V9938_TEXT2};
    const int adjusts[] = {0, 0, 7, -8};
    FOR_EACH_ROW (row, "flags.csv") {
        in_case("%s", text_in(row, "event"));
        int position = number_in(row, is_text(modes[_i]) ? "text" : "graphic") - 4 * adjusts[_i];
        EXPECT_EQ(measure_flag(text_in(row, "event"), modes[_i], (unsigned)adjusts[_i] & 15, position),
                  position);
    }
}
END_TEST

START_TEST(hr_and_vr_ignore_bl)
{
    for (int line = 0; line < NTSC; line++) {
        in_case("line %d", line);
        unsigned vr = line < TOP - 1 || line >= BOTTOM ? S2_VR : 0;
        EXPECT_EQ(status_at(at(line, 700), 2), 0x0c | vr);
        EXPECT_EQ(status_at(at(line, 1300), 2) & ~S2_EO, 0x0c | S2_HR | vr);
    }
    EXPECT_EQ(status_at(at(NTSC + 100, 700), 2), 0x0c | S2_EO);
    EXPECT_EQ(status(0) & S0_F, S0_F);
    EXPECT_EQ(status(0) & S0_F, 0);
    EXPECT_EQ(count_level(OUT_INT_N, 0, 0, now()), 0);
}
END_TEST

static void enable_line_interrupt(unsigned line)
{
    write_register(19, line);
    set_bits(0, R0_IE1);
}

START_TEST(int_rises_as_late_as_it_fell)
{
    if (_i)
        enable_line_interrupt(5);
    else
        set_bits(1, R1_IE0);
    clock_number_t lag = _i ? FH_TO_INT : F_TO_INT;
    for (int phase = 0; phase < 4; phase++) { /* the lag is counted in dots, so it varies with the phase */
        clock_number_t fall = next_edge(OUT_INT_N, 0, now()), read = fall + 3 * LINE + 300 + phase;
        status(1 - (unsigned)_i); /* the other register leaves it alone */
        EXPECT_EQ(status_at(read, (unsigned)_i), _i ? S1_FH : S0_F);
        EXPECT_WITHIN(first_level(OUT_INT_N, 1, fall) - read, lag - LAG_TOLERANCE, lag + LAG_TOLERANCE);
    }
}
END_TEST

START_TEST(flag_raised_during_its_read_is_lost)
{
    bool line_flag = _i / 2, lost = _i % 2;
    write_register(19, 5);
    write_register(line_flag ? 0 : 1, line_flag ? R0_IE1 : R1_IE0);
    clock_number_t set = line_flag ? at(TOP + 5, FH_SET) : at(BOTTOM, F_SET);
    EXPECT_EQ(status_at(set - ARRIVAL + (lost ? 1 : -1), line_flag), 0);
    EXPECT_EQ(count_level(OUT_INT_N, 0, set - 100, set + 100) == 0, lost);
    EXPECT_EQ(status(line_flag) == 0, lost);
}
END_TEST

START_TEST(fh_is_a_pulse_without_ie1)
{
    const struct {
        int first, second;
        unsigned first_fh, second_fh;
    } reads[] = {{FH_SET + 10, FH_SET + 60, 1, 0},
                 {LINE + FH_PULSE_END - 1, 2 * LINE, 1, 0},
                 {LINE + FH_PULSE_END + 1, 2 * LINE, 0, 0}};
    for (int i = 0; i < (int)COUNT(reads); i++) {
        write_register(19, 5 * (unsigned)i);
        EXPECT_EQ(status_at(at(TOP + 5 * i, reads[i].first), 1), reads[i].first_fh);
        EXPECT_EQ(status_at(at(TOP + 5 * i, reads[i].second), 1), reads[i].second_fh);
    }
}
END_TEST

START_TEST(ie1_catches_the_pulse_and_lets_it_go)
{
    write_register(19, 5);
    write_register_at(at(TOP + 6, 50), 0, R0_IE1);
    EXPECT_EQ(first_level(OUT_INT_N, 0, 0), at(TOP + 6, 50));
    write_register_at(at(TOP + 9, 500), 0, 0);
    write_register_at(at(TOP + 10, 500), 0, R0_IE1);
    EXPECT_EQ(count_level(OUT_INT_N, 0, at(TOP + 9, 500), at(TOP + 11, 0)), 0);
    EXPECT_EQ(status(1), 0);
}
END_TEST

START_TEST(r23_shifts_the_line_interrupt)
{
    random_t random = {800};
    enable_line_interrupt(0);
    for (int line = 0; line < 230; line += (int)random_in(&random, 2, 5)) {
        unsigned scroll = random_byte(&random);
        write_register(23, scroll);
        write_register(19, ((unsigned)line + scroll) & 255);
        status(1);
        EXPECT_EQ(next_edge(OUT_INT_N, 0, now() + FH_TO_INT), at(TOP + line, FH_SET + FH_TO_INT));
        run_for(200);
    }
}
END_TEST

START_TEST(r19_is_compared_once_a_line)
{
    enable_line_interrupt(100);
    write_register_at(at(TOP + 5, FH_SET + (_i ? 4 : -4)), 19, 5);
    EXPECT_EQ(status_at(at(TOP + 7, 0), 1), _i ? 0 : S1_FH);
}
END_TEST

/* The counter reaches 258 or 268 there, and those lines must not match 2 or 12 again. */
START_TEST(at_50_hz_every_value_interrupts_once)
{
    int top = _i ? 59 : 69;
    write_register(9, R9_NT | (_i ? R9_LN : 0));
    run_to(at(20, 0));
    enable_line_interrupt(255);
    EXPECT_EQ(first_level(OUT_INT_N, 0, now()) / LINE, top + 255);
    write_register(19, 1);
    status(1);
    EXPECT_EQ(next_edge(OUT_INT_N, 0, now()) / LINE, PAL + top + 1);
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {flags_change_at_their_positions, 4},
        {hr_and_vr_ignore_bl, 1},
        {int_rises_as_late_as_it_fell, 2},
        {flag_raised_during_its_read_is_lost, 4},
        {fh_is_a_pulse_without_ie1, 1},
        {ie1_catches_the_pulse_and_lets_it_go, 1},
        {r23_shifts_the_line_interrupt, 1},
        {r19_is_compared_once_a_line, 2},
        {at_50_hz_every_value_interrupts_once, 2},
    };
    return chip_suite("chip_flags", tests, COUNT(tests));
}
