/* From an address to the cell that it names, and quick ways to fill VRAM. */
#include "fuzz/random.h"
#include "rig/picture.h"

unsigned cell_of(unsigned address)
{
    unsigned a = address & 0x1ffff;
    if (settings.reg[0] & R0_M5 && settings.reg[0] & R0_M3)
        a = a >> 1 | (a & 1) << 16;
    if (settings.reg[8] & R8_VR)
        return a;
    return (a >> 14 & 1) << 16 | (a >> 6 & 0xff) << 8 | (a & 0x7f) << 1 | 1;
}

unsigned expansion_cell_of(unsigned address)
{
    return 2 << 16 | (cell_of(address) & 0xffff);
}

unsigned peek(unsigned address)
{
    return cells()[cell_of(address)];
}

void poke(unsigned address, unsigned value)
{
    set_cell(cell_of(address), value);
}

void fill(unsigned address, unsigned count, unsigned value)
{
    for (unsigned i = 0; i < count; i++)
        poke(address + i, value);
}

void fill_with_noise(uint64_t seed)
{
    random_t random = {seed};
    for (unsigned cell = 0; cell < V9938_VRAM_BYTES; cell++)
        set_cell(cell, random_byte(&random));
}

void clear_sprites(void)
{
    fill(SPRITE_PATTERNS, 32, 0xff);
    fill(SPRITE_ATTRIBUTES, 128, sprite_mode(current_mode()) == 2 ? 216 : 208);
}

void put_sprite(unsigned number, unsigned x, unsigned y, unsigned colour)
{
    poke(SPRITE_ATTRIBUTES + 4 * number, y);
    poke(SPRITE_ATTRIBUTES + 4 * number + 1, x);
    poke(SPRITE_ATTRIBUTES + 4 * number + 2, 0);
    poke(SPRITE_ATTRIBUTES + 4 * number + 3, colour);
    fill(SPRITE_COLOURS + 16 * number, 16, colour);
}
