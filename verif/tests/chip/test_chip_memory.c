/* From an address to the DRAM's pins: VR, the interleave, the sizes of RAM and the expansion. */
#include "rig/expect.h"

static unsigned cell_written_at(unsigned address)
{
    clock_number_t start = now();
    write_byte(address, 0x5a);
    return next_cycle_of(V9938_OWNER_CPU, start).columns[0].cell;
}

static void change_memory(v9938_mode_t mode, bool vr)
{
    show(mode);
    clear_bits(8, vr ? 0 : R8_VR);
}

START_TEST(every_address_bit_reaches_its_pin)
{
    change_memory(V9938_GRAPHIC4 + _i / 2, _i % 2);
    for (unsigned bit = 0; bit < 17; bit++) {
        EXPECT_EQ(cell_written_at(1U << bit), cell_of(1U << bit));
        EXPECT_EQ(cell_written_at(0x1ffff ^ 1U << bit), cell_of(0x1ffff ^ 1U << bit));
    }
}
END_TEST

START_TEST(data_stays_put_when_the_mapping_changes)
{
    change_memory(V9938_GRAPHIC4, false);
    write_byte(0x0001, 0x11);
    write_byte(0x0040, 0x22);
    write_byte(0x4000, 0x33);
    change_memory(V9938_GRAPHIC4, true);
    EXPECT_EQ(read_byte(0x00003), 0x11);
    EXPECT_EQ(read_byte(0x00181), 0x22);
    EXPECT_EQ(read_byte(0x10001), 0x33);
    write_byte(0x10000, 0x44);
    change_memory(V9938_GRAPHIC7, true);
    EXPECT_EQ(read_byte(1), 0x44);
}
END_TEST

static const unsigned sizes[] = {V9938_RAM_16K, V9938_RAM_32K, V9938_RAM_64K, V9938_RAM_128K};

/* With the VR that suits it. Above its size a bank is absent, and with VR = 0 the 32 KB repeat. */
START_TEST(each_size_holds_its_bytes_and_no_more)
{
    bool vr = sizes[_i] >= 64;
    power_on_with(sizes[_i], ENGINE_BOTH);
    change_memory(V9938_GRAPHIC4, vr);
    unsigned bits = vr ? 17 : 15;
    write_byte(0, 0x80);
    for (unsigned bit = 0; bit < bits; bit++)
        write_byte(1U << bit, bit);
    for (unsigned bit = 0; bit < 17; bit++)
        EXPECT_EQ(read_byte(1U << bit), bit >= bits ? 0x80 : 1U << bit < 1024 * sizes[_i] ? bit : 0xff);
    EXPECT_EQ(read_byte(0), 0x80);
}
END_TEST

START_TEST(small_chips_ignore_two_column_bits)
{
    power_on_with(sizes[_i], ENGINE_BOTH);
    change_memory(V9938_GRAPHIC4, true);
    write_byte(0x1234, 0x77);
    for (unsigned bit = 0; bit < 16; bit++)
        EXPECT_EQ(read_byte(0x1234 ^ 1U << bit), bit == 0 || bit == 7 ? 0x77 : 0);
}
END_TEST

START_TEST(with_64_kb_graphic_7_loses_its_odd_bytes)
{
    power_on_with(V9938_RAM_64K, ENGINE_BOTH);
    show_setting((setting_t){.mode = V9938_GRAPHIC7, .sprites_off = true});
    run_command((command_t){.nx = 4, .ny = 1, .colour = 0x1c, .code = CMD_HMMV});
    for (int x = 0; x < 4; x++)
        EXPECT_EQ(colour_at(at(TOP, PICTURE_LEFT + 4 * x)), x % 2 ? 0x777 : 0x070);
}
END_TEST

START_TEST(picture_and_commands_work_with_vr_0)
{
    const v9938_mode_t modes[] = {V9938_GRAPHIC3, V9938_GRAPHIC4, V9938_GRAPHIC5};
    fill_with_noise(12);
    change_memory(modes[_i], false);
    for (int line = 0; line < 12; line++)
        expect_picture(TOP + line, line, (phase_t){0});
    change_memory(V9938_GRAPHIC4, false);
    run_command((command_t){.dx = 130, .dy = 200, .nx = 2, .ny = 1, .colour = 0x6b, .code = CMD_HMMV});
    EXPECT_EQ(read_byte(200 * 128 + 65), 0x6b);
}
END_TEST

START_TEST(mxc_sends_the_cpu_to_the_expansion)
{
    power_on_with(V9938_RAM_128K | V9938_RAM_EXPANSION, ENGINE_BOTH);
    show(_i ? V9938_GRAPHIC7 : V9938_GRAPHIC4);
    write_byte(0x100, 0x11);
    write_register(45, ARG_MXC);
    EXPECT_EQ(cell_written_at(0x100), _i ? 0x20080 : 0x20100);
    EXPECT_EQ(read_byte(0x101), _i ? 0x5a : 0);
    EXPECT_EQ(read_byte(0x10100), _i ? 0 : 0x5a);
    expect_picture(TOP + 2 - _i, 2 - _i, (phase_t){0});
    write_register(45, ARG_MXS | ARG_MXD);
    EXPECT_EQ(read_byte(0x100), 0x11);
}
END_TEST

START_TEST(commands_copy_to_and_from_the_expansion)
{
    power_on_with(V9938_RAM_128K | V9938_RAM_EXPANSION, ENGINE_BOTH);
    show(V9938_GRAPHIC4);
    write_byte(128 * 10, 0x9c);
    run_command((command_t){.sy = 10, .dy = 20, .nx = 2, .ny = 1, .argument = ARG_MXD, .code = CMD_HMMM});
    run_command((command_t){.sy = 20, .dy = 30, .nx = 2, .ny = 1, .argument = ARG_MXS, .code = CMD_LMMM});
    EXPECT_EQ(read_byte(128 * 20), 0);
    EXPECT_EQ(read_byte(128 * 30), 0x9c);
}
END_TEST

START_TEST(absent_expansion_reads_ff_and_takes_its_time)
{
    show(V9938_GRAPHIC4);
    write_register(45, ARG_MXC);
    write_byte(0x100, 0x11);
    write_register(45, 0);
    write_data(0x22);
    EXPECT_EQ(peek(0x100), 0);
    EXPECT_EQ(peek(0x101), 0x22);
    write_register(45, ARG_MXC);
    EXPECT_EQ(read_byte(0x100), 0xff);
    run_command((command_t){.argument = ARG_MXS, .code = CMD_POINT});
    EXPECT_EQ(status(7), 0x0f);
}
END_TEST

Suite *test_suite(void)
{
    const chip_test_t tests[] = {
        {every_address_bit_reaches_its_pin, 8},
        {data_stays_put_when_the_mapping_changes, 1},
        {each_size_holds_its_bytes_and_no_more, 4},
        {small_chips_ignore_two_column_bits, 2},
        {with_64_kb_graphic_7_loses_its_odd_bytes, 1},
        {picture_and_commands_work_with_vr_0, 3},
        {mxc_sends_the_cpu_to_the_expansion, 2},
        {commands_copy_to_and_from_the_expansion, 1},
        {absent_expansion_reads_ff_and_takes_its_time, 1},
    };
    return chip_suite("chip_memory", tests, COUNT(tests));
}
