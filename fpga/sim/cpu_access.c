#include "cpu_access.h"

#include "base/report.h"

void set_register(unsigned number, unsigned value)
{
    z80_out(1, (uint8_t)value);
    z80_out(1, (uint8_t)(0x80 | number));
}

uint8_t read_status(unsigned number)
{
    set_register(15, number);
    return z80_in(1);
}

void set_mode(unsigned r0, unsigned r1, unsigned r2, unsigned r9)
{
    set_register(0, r0);
    set_register(1, r1);
    set_register(2, r2);
    set_register(9, r9);
}

void set_address(uint32_t address, bool write)
{
    set_register(14, address >> 14);
    z80_out(1, (uint8_t)address);
    z80_out(1, (uint8_t)((address >> 8 & 0x3F) | (write ? 0x40 : 0)));
}

void set_operands(operands_t operands)
{
    const unsigned pairs[] = {operands.sx, operands.sy, operands.dx,    operands.dy,
                              operands.nx, operands.ny, operands.colour};
    set_register(17, 32);
    for (size_t i = 0; i < 2 * COUNT(pairs); i++)
        z80_out(3, (uint8_t)(pairs[i / 2] >> 8 * (i % 2)));
}

picoseconds_t finish_command(void)
{
    picoseconds_t start = now;
    while (read_status(2) & S2_CE)
        REQUIRE(now < start + 40 * MS, "a command does not end");
    return now - start;
}
