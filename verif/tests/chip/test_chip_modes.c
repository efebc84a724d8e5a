/* The display modes, on random VRAM, against the rig's renderer. */
#include "rig/expect.h"

/* Mostly ones, so that a table is folded here and there, not collapsed. */
static unsigned mostly_ones(random_t *random)
{
    unsigned bits = random_byte(random);
    return one_in(random, 2) ? bits | random_byte(random) : bits;
}

static phase_t pick_registers(random_t *random, bool second_field)
{
    const unsigned tables[] = {2, 3, 4, 5, 6, 10, 11}, others[] = {7, 12, 23};
    for (size_t i = 0; i < COUNT(tables); i++)
        write_register(tables[i], mostly_ones(random));
    for (size_t i = 0; i < COUNT(others); i++)
        write_register(others[i], random_byte(random) & (one_in(random, 5) ? 0x0f : 0xff));
    write_register(0, settings.reg[0] ^ (random_byte(random) & 0x81));
    write_register(1, settings.reg[1] ^ (random_byte(random) & (0x80 | R1_SI | R1_MAG)));
    write_register(8, settings.reg[8] ^ (random_byte(random) & (R8_TP | R8_SPD | R8_BW | 0x04)));
    write_register(9, settings.reg[9] ^ (random_byte(random) & (R9_EO | 0x40)));
    unsigned entry = random_in(random, 0, 15);
    write_palette(entry, random_in(random, 0, 0xffff));
    bool blink_on = one_in(random, 2);
    write_register(13, blink_on ? 0x10 : 0x01);
    return (phase_t){.blink_on = blink_on, .second_field = second_field};
}

/* Every five lines the registers change: masks, scroll, colours, TP, page and sprites. */
START_TEST(random_registers)
{
    random_t random = {100 + (uint64_t)_i};
    fill_with_noise(random.state);
    write_register(9, R9_LN);
    show(_i);
    set_distinct_palette();
    for (int field = 0; field < 3; field++) {
        int top = field * NTSC + TOP_212;
        for (int line = -2 + field; line + 5 <= 212; line += 5) {
            run_to(at(top + line, 0));
            phase_t phase = pick_registers(&random, field % 2);
            for (int y = line + 2; y < line + 5; y++)
                expect_picture(top + y, y, phase);
        }
    }
}
END_TEST

START_TEST(whole_field_with_its_borders)
{
    const struct {
        unsigned r9;
        int top, height, blanking;
    } formats[] = {
        {R9_LN, 32, 212, 259}, {0, 42, 192, 259}, {R9_NT | R9_LN, 59, 212, 310}, {R9_NT, 69, 192, 310}};
    int top = formats[_i % 4].top;
    fill_with_noise(200 + (uint64_t)_i);
    write_register(9, formats[_i % 4].r9);
    show(_i);
    set_distinct_palette();
    write_register(7, 0xb6);
    for (int line = 16; line < formats[_i % 4].blanking; line++) {
        if (line >= top && line < top + formats[_i % 4].height)
            expect_picture(line, line - top, (phase_t){0});
        else
            expect_border(line);
    }
}
END_TEST

START_TEST(bl_0_shows_the_backdrop)
{
    fill_with_noise(3);
    show(_i);
    write_register(7, 0x9d);
    clear_bits(1, R1_BL);
    for (int line = TOP; line < TOP + 4; line++)
        expect_border(line);
}
END_TEST

START_TEST(undefined_modes_show_colour_15_and_leave_no_trace)
{
    fill_with_noise(4);
    show(V9938_GRAPHIC2);
    set_distinct_palette();
    write_register(7, 0x53);
    int line = 0, undefined = 0;
    for (unsigned bits = 0; bits < 32; bits++) {
        run_to(at(TOP + line, 200));
        write_register(0, bits >> 2 << 1);
        write_register(1, R1_BL | R1_SI | R1_MAG | (bits & 3) << 3);
        if (current_mode() == V9938_UNDEFINED_MODE) {
            undefined++;
            expect_picture(TOP + line + 1, line + 1, (phase_t){0});
            write_byte(0x1235, bits + 1);
            EXPECT_EQ(peek(0x1235), bits + 1);
        }
        set_mode(V9938_GRAPHIC2);
        expect_picture(TOP + line + 4, line + 4, (phase_t){0});
        line += 5;
    }
    EXPECT_EQ(undefined, 22);
}
END_TEST

static void show_odd_page(v9938_mode_t mode)
{
    fill_with_noise(5);
    show(mode);
    write_register(2, 0x3f);
    write_register(7, 0xf4);
    write_register(12, 0x6a);
}

START_TEST(blink_counts_ten_fields_a_unit)
{
    show_odd_page(_i ? V9938_TEXT2 : V9938_GRAPHIC4);
    run_to(at(20, 0));
    write_register(13, 0x11);
    for (int field = 0; field < (_i ? 12 : 22); field++) {
        in_case("field %d", field);
        for (int line = 0; line < 192; line += 191)
            expect_picture(field * NTSC + TOP + line, line, (phase_t){.blink_on = field % 20 < 10});
    }
}
END_TEST

static bool even_page_shows(int line)
{
    return colour_at(at(line, 700)) == settings.palette[15];
}

/* R#1 bit 2 makes the same timer count lines, so every length is within reach. */
START_TEST(blink_by_lines)
{
    show(V9938_GRAPHIC4);
    fill(0, 0x8000, 0xff);
    write_register(2, 0x3f);
    set_bits(1, R1_LINE_BLINK);
    const unsigned periods[] = {0x12, 0x48, 0x84, 0x21, 0xff, 0x7b, 0x30, 0x03, 0x00};
    for (int i = 0; i < (int)COUNT(periods); i++) {
        int on = 10 * (int)(periods[i] >> 4), off = 10 * (int)(periods[i] & 15), first = 2 * i * NTSC + TOP;
        write_register_at(at(first, 300), 13, periods[i]);
        for (int n = 0; n < NTSC + 192; n++) {
            in_case("R#13 = %02x, %d lines on", periods[i], n);
            if (n % NTSC < 192)
                EXPECT_EQ(even_page_shows(first + n), on && n % (on + off) < on);
        }
    }
}
END_TEST

START_TEST(writing_r13_restarts_the_blink)
{
    show_odd_page(V9938_TEXT2);
    set_bits(1, R1_LINE_BLINK);
    write_register_at(at(TOP - 1, 300), 13, 0x11);
    expect_picture(TOP + 13, 13, (phase_t){.blink_on = false});
    write_register_at(at(TOP + 14, 300), 13, 0x11);
    for (int line = 15; line < 30; line++)
        expect_picture(TOP + line, line, (phase_t){.blink_on = line < 24});
}
END_TEST

START_TEST(blink_timer_runs_in_every_mode)
{
    show_odd_page(V9938_GRAPHIC1);
    set_bits(1, R1_LINE_BLINK);
    write_register_at(at(TOP, 300), 13, 0x11);
    run_to(at(TOP + 6, 300));
    set_mode(V9938_GRAPHIC4);
    for (int line = 8; line < 12; line++)
        expect_picture(TOP + line, line, (phase_t){.blink_on = line < 10});
}
END_TEST

START_TEST(pages_alternate_by_field)
{
    show_odd_page(V9938_GRAPHIC4 + _i);
    write_register(9, R9_EO);
    expect_picture(TOP, 0, (phase_t){.second_field = false});
    expect_picture(NTSC + TOP, 0, (phase_t){.second_field = true});
    write_register(2, 0x1f);
    expect_picture(NTSC + TOP + 2, 2, (phase_t){.second_field = false});
}
END_TEST

START_TEST(text_rows_stand_still_in_another_mode)
{
    fill_with_noise(6);
    show(V9938_TEXT1);
    write_register(7, 0xf4);
    write_register_at(at(TOP + 15, 700), 1, R1_BL);
    write_register_at(at(TOP + 39, 700), 1, R1_BL | R1_M1);
    for (int line = 40; line < 60; line++)
        expect_picture(TOP + line, line - 24, (phase_t){0});
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {random_registers, MODES},
        {whole_field_with_its_borders, MODES},
        {bl_0_shows_the_backdrop, MODES + 1},
        {undefined_modes_show_colour_15_and_leave_no_trace, 1},
        {blink_counts_ten_fields_a_unit, 2},
        {blink_by_lines, 1},
        {writing_r13_restarts_the_blink, 1},
        {blink_timer_runs_in_every_mode, 1},
        {pages_alternate_by_field, 4},
        {text_rows_stand_still_in_another_mode, 1},
    };
    return chip_suite("chip_modes", tests, COUNT(tests));
}
