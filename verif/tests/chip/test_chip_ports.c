/* The four CPU ports, the registers and the palette. */
#include "rig/expect.h"

/* The colour of the next line of the top border. */
static unsigned backdrop(void)
{
    return colour_at(at(line_now() < 16 ? 16 : line_now() + 1, 300));
}

static unsigned palette_entry(unsigned index)
{
    write_register(7, index);
    return backdrop();
}

START_TEST(power_on_state)
{
    const unsigned statuses[16] = {0x00, 0x00, 0x4c, 0x00, 0xfe, 0x00, 0xfc, 0x00,
                                   0x00, 0xfe, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff};
    EXPECT_EQ(read_port(0), 0);
    EXPECT_EQ(next_cycle_of(V9938_OWNER_CPU, 0).columns[0].cell, cell_of(0));
    for (unsigned i = 0; i < 16; i++)
        EXPECT_EQ(status_at(at(1, 300 + 100 * (int)i), i) & (i == 2 ? ~S2_HR : 0xff), statuses[i]);
    for (unsigned i = 0; i < 47; i++)
        EXPECT_EQ(v9938_peek_register(model(), i), settings.reg[i]);
    for (unsigned i = 0; i < 16; i++)
        EXPECT_EQ(palette_entry(i), settings.palette[i]);
    EXPECT_EQ(count_level(OUT_INT_N, 0, 0, now()), 0);
}
END_TEST

START_TEST(registers_have_only_their_bits)
{
    const uint8_t masks[47] = {0x7e, 0x7f, 0x7f, 0xff, 0x3f, 0xff, 0x3f, 0xff, 0xfb, 0xbf, 0x07, 0x03,
                               0xff, 0xff, 0x07, 0x0f, 0x0f, 0xbf, 0xff, 0xff, 0x3f, 0x3f, 0x3f, 0xff,
                               0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xff, 0x01, 0xff, 0x03,
                               0xff, 0x01, 0xff, 0x03, 0xff, 0x03, 0xff, 0x03, 0xff, 0x7f, 0xff};
    const uint8_t v9958_masks[47] = {[25] = 0x7f, [26] = 0x3f, [27] = 0x07};
    for (unsigned i = 0; i < COUNT(masks); i++) {
        in_case("R#%u", i);
        write_register(i, 0xff);
        EXPECT_EQ(v9938_peek_register(model(), i), masks[i] | (is_v9958() ? v9958_masks[i] : 0));
        write_register(i, 0);
    }
}
END_TEST

START_TEST(missing_registers_are_no_mirrors)
{
    fill_with_noise(1);
    show(V9938_GRAPHIC4);
    write_register(7, 4);
    for (unsigned i = 24; i < 64; i++)
        if (i < 32 || i > 46)
            write_register(i, 0xff);
    write_port(1, 0x09);
    write_port(1, 0xc7); /* top bits 11 are neither a register nor an address */
    expect_picture(TOP, 0, (phase_t){0});
    EXPECT_EQ(read_port(1) & S0_F, 0);
    EXPECT_EQ(status(2) & S2_CE, 0);
    EXPECT_EQ(count_cycles_of(V9938_OWNER_CPU, 0, now()), 0);
}
END_TEST

/* An access between the two bytes of port 1 may end the pair, or replace its first byte. */
START_TEST(access_between_the_bytes_of_port_1)
{
    const struct {
        bool write;
        unsigned port, backdrop;
    } cases[] = {{false, 0, 6}, {true, 0, 6}, {false, 1, 6}, {false, 2, 4},
                 {false, 3, 4}, {true, 2, 9}, {true, 3, 9}};
    write_register(7, 6);
    write_register(17, 24);
    write_port(1, 4);
    if (cases[_i].write)
        write_port(cases[_i].port, 9);
    else
        EXPECT_EQ(read_port(cases[_i].port), cases[_i].port < 2 ? 0x00 : 0xff);
    write_port(1, 0x87);
    EXPECT_EQ(backdrop(), settings.palette[cases[_i].backdrop]);
}
END_TEST

START_TEST(palette_takes_both_bytes_at_once)
{
    write_register(7, 15);
    write_register(16, 15);
    write_port(2, 0x9a);
    EXPECT_EQ(backdrop(), 0x777);
    write_port(2, 0xfb);
    EXPECT_EQ(backdrop(), 0x312);
    for (unsigned i = 0; i < 15; i++) { /* R#16 has wrapped */
        write_port(2, i * 0x1d);
        write_port(2, i);
    }
    for (unsigned i = 0; i < 15; i++)
        EXPECT_EQ(palette_entry(i), (i << 8 | (i * 0x1d & 0xff)) & 0x777);
}
END_TEST

START_TEST(ports_1_and_2_share_the_latch)
{
    write_register(16, 5);
    write_port(2, 0x11);
    write_register(12, 0x64);
    status(0);
    read_data();
    write_port(2, 0x03);
    EXPECT_EQ(palette_entry(5), 0x364);
}
END_TEST

START_TEST(writing_r16_restarts_the_palette_pair)
{
    write_register(16, 5);
    write_port(2, 0x11);
    write_palette(5, 0x246);
    EXPECT_EQ(palette_entry(5), 0x246);
}
END_TEST

START_TEST(palette_can_be_written_in_graphic_7)
{
    show(V9938_GRAPHIC7);
    write_palette(9, 0x135);
    show(V9938_GRAPHIC4);
    EXPECT_EQ(palette_entry(9), 0x135);
}
END_TEST

START_TEST(port_3_steps_unless_told_not_to)
{
    write_register(17, 0x87);
    for (unsigned colour = 2; colour < 5; colour++) {
        write_port(3, colour);
        EXPECT_EQ(backdrop(), settings.palette[colour]);
    }
    write_register(17, 47);
    for (unsigned i = 47; i < 64 + 7; i++)
        write_port(3, 0);
    read_port(3);
    write_port(3, 13);
    EXPECT_EQ(backdrop(), settings.palette[13]);
}
END_TEST

START_TEST(port_3_cannot_write_r17)
{
    write_register(17, _i ? 0x80 | 17 : 17);
    write_port(3, 7);
    write_port(3, 4); /* to R#18, or dropped again */
    EXPECT_EQ(backdrop(), 0);
    EXPECT_EQ(v9938_peek_register(model(), 18), _i ? 0 : 4);
}
END_TEST

START_TEST(port_3_has_the_side_effects_of_port_1)
{
    show(V9938_GRAPHIC7);
    prepare_command((command_t){.dx = 3, .colour = 0x5a});
    write_port(3, CMD_PSET);
    finish_command();
    EXPECT_EQ(peek(3), 0x5a);
}
END_TEST

START_TEST(reads_and_writes_share_address_and_buffer)
{
    show(V9938_GRAPHIC4);
    for (unsigned i = 0; i < 8; i++)
        poke(0x1234 + i, 0x10 + i);
    set_read_address(0x1234);
    write_data(0xaa); /* the read-ahead has already stepped the address */
    EXPECT_EQ(peek(0x1234), 0x10);
    EXPECT_EQ(peek(0x1235), 0xaa);
    EXPECT_EQ(read_data(), 0xaa);
    write_register(7, 0x55);
    write_port(1, 0x77); /* a first byte alone changes nothing */
    EXPECT_EQ(read_data(), 0x12);
    EXPECT_EQ(read_data(), 0x13);
}
END_TEST

START_TEST(only_a_read_address_fetches)
{
    show(V9938_GRAPHIC4);
    poke(0x8101, 0x77);
    write_byte(0x100, 0x5a);
    clock_number_t start = now();
    set_write_address(0x101);
    write_register(14, 2);
    write_register(45, 0);
    EXPECT_EQ(count_cycles_of(V9938_OWNER_CPU, start, now() + SAFE_SPACING), 0);
    EXPECT_EQ(read_data(), 0x5a);
    EXPECT_EQ(read_data(), 0x77);
}
END_TEST

START_TEST(address_carries_into_r14_in_the_new_modes)
{
    show(_i);
    bool carries = mode_bits[_i].r0 & (R0_M5 | R0_M4);
    for (unsigned page = 0; page < 8; page++) {
        write_byte(page << 14 | 0x3fff, 0x10 + page);
        write_data(0x20 + page);
        EXPECT_EQ(peek(page << 14 | 0x3fff), 0x10 + page);
        EXPECT_EQ(peek((page + carries) << 14), 0x20 + page);
    }
    for (unsigned bit = 1; bit < 14; bit++) {
        write_byte((1U << bit) - 1, 0);
        write_data(bit);
        EXPECT_EQ(peek(1U << bit), bit);
    }
}
END_TEST

/* Whatever its width, a strobe is answered while it is low, and acts 10 clocks after it ends. */
START_TEST(strobes_may_have_any_width)
{
    write_register(15, 4);
    for (unsigned width = 4; width <= 42; width++) {
        in_case("width %u", width);
        unsigned colour = 2 + width % 14;
        run_to(at(16 + (int)width, 300));
        begin_write(1, colour, width);
        run_for(width + 9);
        begin_write(1, 0x87, width);
        clock_number_t shown = now() + width + 10 + 20;
        EXPECT(colour_at(shown - 2) != settings.palette[colour]); /* a pixel lasts two clocks */
        EXPECT_EQ(colour_at(shown + 1), settings.palette[colour]);

        clock_number_t start = now();
        EXPECT_EQ(begin_read(1, width), 0xfe);
        EXPECT_EQ(count_level(OUT_CD_OE, 1, start - 200, start + 1), 0);
        EXPECT_EQ(count_level(OUT_CD_OE, 1, start + 1, start + width), width - 1);
        EXPECT_EQ(count_level(OUT_CD_OE, 1, start + width + 2, start + 100), 0); /* released in 100 ns */
    }
}
END_TEST

START_TEST(mode_is_taken_as_csw_falls_and_data_as_it_rises)
{
    write_register(17, 7);
    set_pin(IN_MODE, 3);
    set_pin(IN_CD, 2);
    set_pin(IN_CSW_N, 0);
    run_for(2);
    set_pin(IN_MODE, 2);
    run_for(10);
    set_pin(IN_CD, 6);
    run_for(1);
    set_pin(IN_CSW_N, 1);
    run_for(1);
    set_pin(IN_CD, 9);
    EXPECT_EQ(backdrop(), settings.palette[6]);
}
END_TEST

/* It never touches R#8 and up, so VR stays 0 and the palette keeps its defaults. */
START_TEST(tms9918a_software_runs_from_reset)
{
    const uint8_t registers[4][8] = {{0x00, 0xe0, 0x06, 0x80, 0x00, 0x36, 0x07, 0x04},
                                     {0x02, 0xe2, 0x06, 0xff, 0x03, 0x36, 0x07, 0x01},
                                     {0x00, 0xeb, 0x02, 0x00, 0x00, 0x36, 0x07, 0x07},
                                     {0x00, 0xf0, 0x00, 0x00, 0x01, 0x00, 0x00, 0xf4}};
    fill_with_noise(2);
    for (unsigned i = 0; i < 8; i++)
        write_register(i, registers[_i][i]);
    write_port(1, 0x00);
    write_port(1, 0x40 | 0x1b);
    const uint8_t sprite[] = {20, 100, 4, 15, 208};
    for (unsigned i = 0; i < COUNT(sprite); i++) {
        write_data(sprite[i]);
        EXPECT_EQ(peek(0x1b00 + i), sprite[i]);
    }
    for (int line = 0; line < 192; line++)
        expect_picture(TOP + line, line, (phase_t){0});
    EXPECT_EQ(first_level(OUT_INT_N, 0, 0) / LINE, BOTTOM);
    EXPECT_EQ(read_port(1) & S0_F, S0_F);
    EXPECT_EQ(level_at(OUT_INT_N, now() + 30), 1);
}
END_TEST

START_TEST(palette_peeks_show_each_write_as_it_arrives)
{
    for (unsigned i = 0; i < 16; i++)
        EXPECT_EQ(v9938_peek_palette(model(), i), settings.palette[i]);
    run_for(LINE);
    for (unsigned i = 0; i < 16; i++) {
        run_for(i % 2);
        write_palette(i, 0x135 + 0x123 * i);
        for (unsigned entry = 0; entry < 16; entry++)
            EXPECT_EQ(v9938_peek_palette(model(), entry), settings.palette[entry]);
    }
}
END_TEST

START_TEST(vram_peeks_use_the_addresses_of_the_cpu)
{
    fill_with_noise(2);
    show(_i % 2 ? V9938_GRAPHIC7 : V9938_GRAPHIC4);
    write_register(8, _i / 2 ? R8_VR : 0);
    for (unsigned bit = 0; bit < 17; bit++)
        EXPECT_EQ(v9938_peek_vram(model(), 1U << bit), read_byte(1U << bit));
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {power_on_state, 1},
        {registers_have_only_their_bits, 1},
        {missing_registers_are_no_mirrors, 1},
        {access_between_the_bytes_of_port_1, 7},
        {palette_takes_both_bytes_at_once, 1},
        {ports_1_and_2_share_the_latch, 1},
        {writing_r16_restarts_the_palette_pair, 1},
        {palette_can_be_written_in_graphic_7, 1},
        {port_3_steps_unless_told_not_to, 1},
        {port_3_cannot_write_r17, 2},
        {port_3_has_the_side_effects_of_port_1, 1},
        {reads_and_writes_share_address_and_buffer, 1},
        {only_a_read_address_fetches, 1},
        {address_carries_into_r14_in_the_new_modes, MODES},
        {strobes_may_have_any_width, 1},
        {mode_is_taken_as_csw_falls_and_data_as_it_rises, 1},
        {tms9918a_software_runs_from_reset, 4},
        {palette_peeks_show_each_write_as_it_arrives, 1},
        {vram_peeks_use_the_addresses_of_the_cpu, 4},
    };
    return chip_suite("chip_ports", tests, COUNT(tests));
}
