/* What a program would do at the four ports. */
#include "rig/picture.h"

enum { SPACING = ARRIVAL + 1, SLOWEST_COMMAND = 8 * PAL * LINE };

settings_t settings;

void forget_settings(void)
{
    settings = (settings_t){.reg = {[21] = 0x3b, [22] = 0x05},
                            .palette = {0x000, 0x000, 0x611, 0x733, 0x117, 0x327, 0x151, 0x627, 0x171, 0x373,
                                        0x661, 0x664, 0x411, 0x265, 0x555, 0x777}};
}

void write_port(unsigned port, unsigned value)
{
    begin_write(port, value, V9938_STROBE_CLOCKS);
    run_for(SPACING);
}

void write_port_at(clock_number_t arrival, unsigned port, unsigned value)
{
    run_to(arrival - ARRIVAL);
    write_port(port, value);
}

unsigned read_port(unsigned port)
{
    clock_number_t start = now();
    unsigned value = begin_read(port, V9938_STROBE_CLOCKS);
    run_to(start + SPACING);
    return value;
}

void write_register(unsigned number, unsigned value)
{
    write_port(1, value);
    write_port(1, 0x80 | number);
    if (is_v9958() || number < 25 || number > 27)
        settings.reg[number] = (uint8_t)value;
}

void write_register_at(clock_number_t arrival, unsigned number, unsigned value)
{
    run_to(arrival - ARRIVAL - SPACING);
    write_register(number, value);
}

void set_bits(unsigned number, unsigned bits)
{
    write_register(number, settings.reg[number] | bits);
}

void clear_bits(unsigned number, unsigned bits)
{
    write_register(number, settings.reg[number] & ~bits);
}

void write_palette(unsigned index, unsigned grb)
{
    write_register(16, index);
    write_port(2, grb & 0xff);
    write_port(2, grb >> 8);
    settings.palette[index] = grb & 0x777;
}

void set_distinct_palette(void)
{
    for (unsigned i = 0; i < 16; i++)
        write_palette(i, (1 + i * 3 % 7) << 8 | (i & 7) << 4 | (i * 5 + i / 8 * 3) % 8);
}

static void select_status(unsigned number)
{
    if (settings.reg[15] != number)
        write_register(15, number);
}

unsigned status(unsigned number)
{
    select_status(number);
    return status_at(now(), number);
}

unsigned status_at(clock_number_t sampling, unsigned number)
{
    select_status(number);
    run_to(sampling);
    unsigned value = read_port(1), chip_number = number == 1 && is_v9958() ? S1_V9958 : 0;
    if ((value & chip_number) != chip_number)
        rig_fail("S#1 lacks the V9958's number");
    return value - chip_number;
}

static void set_address(unsigned address, unsigned direction)
{
    write_register(14, address >> 14);
    write_port(1, address & 0xff);
    write_port(1, (address >> 8 & 0x3f) | direction);
}

void set_write_address(unsigned address)
{
    set_address(address, 0x40);
}

void set_read_address(unsigned address)
{
    set_address(address, 0);
    run_for(SAFE_SPACING - SPACING);
}

void write_data(unsigned value)
{
    write_port(0, value);
    run_for(SAFE_SPACING - SPACING);
}

unsigned read_data(void)
{
    unsigned value = read_port(0);
    run_for(SAFE_SPACING - SPACING);
    return value;
}

void write_byte(unsigned address, unsigned value)
{
    set_write_address(address);
    write_data(value);
}

unsigned read_byte(unsigned address)
{
    set_read_address(address);
    return read_data();
}

void set_mode(v9938_mode_t mode)
{
    write_register(0, (settings.reg[0] & ~(R0_M5 | R0_M4 | R0_M3)) | mode_bits[mode].r0);
    write_register(1, (settings.reg[1] & ~(R1_M2 | R1_M1)) | mode_bits[mode].r1);
}

void show(v9938_mode_t mode)
{
    set_bits(8, R8_VR);
    settings.reg[1] |= R1_BL;
    set_mode(mode);
    write_register(2, is_bitmap(mode) ? 0x1f : 0x13); /* the first page, or names near 4C00 */
    write_register(3, 0xff);                          /* colours up to 3FFF */
    write_register(4, 0x03);                          /* patterns up to 1FFF */
    write_register(5, sprite_mode(mode) == 2 ? 0xef : 0xec);
    write_register(11, 0x03);
    write_register(6, 0x3f);
    run_to(at(line_now() + 1, SCHEDULE_START));
}

void prepare_command(command_t c)
{
    const unsigned pairs[] = {c.sx, c.sy, c.dx, c.dy, c.nx, c.ny, (c.colour & 0xff) | c.argument << 8};
    write_register(17, 32);
    for (unsigned i = 0; i < 2 * COUNT(pairs); i++) {
        settings.reg[32 + i] = (uint8_t)(pairs[i / 2] >> 8 * (i % 2));
        write_port(3, settings.reg[32 + i]);
    }
}

void start_command(command_t command)
{
    prepare_command(command);
    write_register(46, command.code);
}

void finish_command(void)
{
    clock_number_t give_up = now() + SLOWEST_COMMAND;
    while (status(2) & S2_CE)
        if (now() > give_up)
            rig_fail("the command never ends");
}

void run_command(command_t command)
{
    start_command(command);
    finish_command();
}
