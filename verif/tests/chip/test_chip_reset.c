/* What either reset leaves in the chip, seen at the pins. Programs seldom rely on it, and so the other
 * tests write most registers before they use them. */
#include "fuzz/fuzz.h"
#include "rig/expect.h"

enum { BY_POWER, BY_PIN, RESETS };

/* Leaves the chip near the start of a field, and noise in VRAM. */
static void reset(int how)
{
    if (how == BY_PIN) {
        for (unsigned number = 0; number < 46; number++)
            if (number != 9 && number != 18) /* these would move the raster for good */
                write_register(number, 0xff);
        run_to(at(line_now() + 1, 0));
        pulse_low(IN_RESET_N, LINE);
        forget_settings();
    }
    fill_with_noise(3);
}

static void expect_top_of_picture(phase_t phase)
{
    for (int line = 0; line < 9; line++)
        expect_picture(TOP + line, line, phase);
}

START_TEST(tables_start_at_address_0)
{
    const v9938_mode_t modes[] = {V9938_GRAPHIC1, V9938_GRAPHIC3, V9938_GRAPHIC7};
    reset(_i % RESETS);
    write_register(8, R8_VR);
    write_register(1, R1_BL);
    set_mode(modes[_i / RESETS]);
    poke(sprite_attribute_address(0, 0), 0);
    expect_top_of_picture((phase_t){0});
}
END_TEST

/* Each of R#12 and R#13 shows only when the other has been written. */
START_TEST(text_2_blinks_in_colour_0_or_not_at_all)
{
    const bool blinks = _i / RESETS;
    reset(_i % RESETS);
    write_register(1, R1_BL | R1_LINE_BLINK);
    set_mode(V9938_TEXT2);
    write_register(7, 0xf4);
    if (blinks)
        write_register(13, 0xf0);
    else
        write_register(12, 0x6c);
    expect_top_of_picture((phase_t){.blink_on = blinks});
}
END_TEST

START_TEST(line_0_interrupts)
{
    reset(_i);
    write_register(0, R0_IE1);
    EXPECT_EQ(first_level(OUT_INT_N, 0, now()) / LINE, TOP);
}
END_TEST

static unsigned next_command_cell(clock_number_t *from)
{
    const cycle_t cycle = next_cycle_of(V9938_OWNER_COMMAND, *from);
    *from = cycle.end;
    return cycle.columns[0].cell;
}

static void enter_graphic_7(void)
{
    write_register(8, R8_VR);
    set_mode(V9938_GRAPHIC7);
    run_for(LINE);
}

START_TEST(copy_goes_right_from_the_origin_to_the_origin)
{
    reset(_i);
    enter_graphic_7();
    write_register(46, CMD_HMMM);
    clock_number_t from = now();
    for (unsigned address = 0; address < 256 + 2; address++) {
        EXPECT_EQ(next_command_cell(&from), cell_of(address));
        EXPECT_EQ(next_command_cell(&from), cell_of(address));
    }
}
END_TEST

/* GRAPHIC 7 has no use for bit 9 of SY and DY, but GRAPHIC 4 has. */
START_TEST(copy_starts_in_the_first_bank)
{
    reset(_i);
    show(V9938_GRAPHIC4);
    write_register(46, CMD_HMMM);
    clock_number_t from = now();
    EXPECT_EQ(next_command_cell(&from), cell_of(0));
    EXPECT_EQ(next_command_cell(&from), cell_of(0));
}
END_TEST

/* The reset comes on each clock of a row in turn. */
START_TEST(command_that_is_cut_short_moves_no_further)
{
    show(V9938_GRAPHIC4);
    for (int delay = 200; delay < 320; delay++) {
        in_case("after %d clocks", delay);
        start_command((command_t){.dy = 100, .nx = 2, .ny = 100, .code = CMD_HMMV});
        run_for(delay);
        pulse_low(IN_RESET_N, 4);
        forget_settings();
        run_for(SAFE_SPACING);
        show(V9938_GRAPHIC4);
        write_register(46, CMD_PSET);
        clock_number_t from = now();
        EXPECT_EQ(next_command_cell(&from), cell_of(0));
        finish_command();
    }
}
END_TEST

/* With NX = 0 it is one pixel, and with NY = 0 it is level. */
START_TEST(line_has_sides_of_0_and_colour_0)
{
    const unsigned length = _i / RESETS ? 255 : 0;
    reset(_i % RESETS);
    if (length)
        write_register(40, length);
    enter_graphic_7();
    fill(0, 0x400, 0xff);
    write_register(46, CMD_LINE);
    finish_command();
    for (unsigned address = 0; address < 0x400; address++)
        EXPECT_EQ(peek(address), address <= length ? 0 : 0xff);
}
END_TEST

/* /INT follows FH late, so a write that comes right after a short reset could still meet the old flag. */
START_TEST(no_interrupt_outlives_a_short_reset)
{
    write_register(0, R0_IE1);
    run_to(first_level(OUT_INT_N, 0, now()) + LINE / 2 + _i);
    pulse_low(IN_RESET_N, 1);
    run_for(2);
    const clock_number_t start = now();
    begin_write(3, R0_IE1, 4);
    EXPECT_EQ(count_level(OUT_INT_N, 0, start, start + 200), 0);
    EXPECT_EQ(v9938_peek_register(model(), 0), R0_IE1);
}
END_TEST

/* A register that the reset misses holds other bits with each seed, and may matter for a few clocks only. */
START_TEST(first_lines_are_the_same_whatever_the_registers_held)
{
    for (uint32_t seed = 0; seed < 200; seed++) {
        stimulus_t stimulus = fuzz_generate(seed, 4 * (uint64_t)LINE, FUZZ_ALL);
        session_t *session = session_open(&(session_config_t){.ram = stimulus.ram, .seed = seed});
        stimulus_play(&stimulus, session);
        assert_no_failure(session);
        session_close(session);
        stimulus_free(&stimulus);
    }
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {tables_start_at_address_0, 3 * RESETS},
        {text_2_blinks_in_colour_0_or_not_at_all, 2 * RESETS},
        {line_0_interrupts, RESETS},
        {copy_goes_right_from_the_origin_to_the_origin, RESETS},
        {command_that_is_cut_short_moves_no_further, 1},
        {copy_starts_in_the_first_bank, RESETS},
        {line_has_sides_of_0_and_colour_0, 2 * RESETS},
        {no_interrupt_outlives_a_short_reset, 4},
        {first_lines_are_the_same_whatever_the_registers_held, 1},
    };
    return chip_suite("chip_reset", tests, COUNT(tests));
}
