/* Scenes that set up and change the picture, and use VRAM and the status registers. */
#include "fuzz/generator.h"

enum { R0_MODE = 0x0e, R1_MODE = 0x18, R1_BL = 0x40, R9_LN = 0x80, SPRITES = 32 };

/* Each bit is set with a chance of one in 2^rarity. */
static uint8_t rare_bits(generator_t *g, int rarity)
{
    uint8_t bits = 0xff;
    while (rarity--)
        bits &= random_byte(g->random);
    return bits;
}

static void write_mode(generator_t *g, uint8_t r0, uint8_t r1)
{
    /* As M5-M3 in R#0 and M1-M2 in R#1. Those with commands or sprite mode 2 are listed twice. */
    static const uint8_t modes[] = {0x00, 0x02, 0x04, 0x04, 0x80, 0x06, 0x06, 0x08,
                                    0x08, 0x0a, 0x0a, 0x0e, 0x0e, 0x40, 0x44};
    uint8_t mode = RANDOM_OF(g->random, modes);
    if (g->features & FUZZ_UNDEFINED && one_in(g->random, 4))
        mode = random_byte(g->random);
    set_register(g, 0, (r0 & ~R0_MODE) | (mode & R0_MODE));
    set_register(g, 1, (r1 & ~R1_MODE) | (mode & 0x40 ? 0x10 : 0) | (mode & 0x80 ? 0x08 : 0));
}

void change_mode(generator_t *g)
{
    write_mode(g, g->registers[0], g->registers[1] | (one_in(g->random, 4) ? 0 : R1_BL));
}

/* A value that keeps the picture worth looking at, most of the time. */
static uint8_t likely_value(generator_t *g, unsigned number)
{
    static const uint8_t mask_bits[REGISTERS] = {[2] = 0x1f, [3] = 0x7f, [4] = 0x03, [5] = 0x07};
    uint8_t any = random_byte(g->random), rare = rare_bits(g, 3);
    switch (number) {
    case 0:
        return (g->registers[0] & R0_MODE) | (any & 0x31) | (rare & 0xc0);
    case 1:
        return (g->registers[1] & R1_MODE) | (any & 0xa7) | (~rare & R1_BL);
    case 8:
        return (any & 0x25) | (~rare & 0x08) | (rare & 0xd2);
    case 9:
        return (any & 0xce) | (rare & 0x31);
    case 13: /* short blink periods, since a stimulus has few fields */
        return one_in(g->random, 2) ? any & 0x11 : rare;
    case 18:
    case 23:
        return one_in(g->random, 3) ? 0 : any;
    case 45:
        return (any & 0x8f) | (rare & 0x70);
    default:
        return one_in(g->random, 4) ? any : any | mask_bits[number];
    }
}

void new_screen(generator_t *g)
{
    uint8_t r0 = likely_value(g, 0), r1 = likely_value(g, 1), values[12];
    write_mode(g, r0, r1);
    for (unsigned i = 0; i < COUNT(values); i++)
        values[i] = likely_value(g, 2 + i);
    set_registers(g, 2, values, COUNT(values));
}

void tweak_register(generator_t *g)
{
    static const uint8_t busy[] = {0, 1, 2, 5, 7, 8, 9, 9, 13, 18, 18, 19, 23, 23, 45};
    unsigned number = one_in(g->random, 2) ? RANDOM_OF(g->random, busy) : random_in(g->random, 2, 31);
    if (one_in(g->random, 2))
        aim_at_a_latch(g);
    set_register(g, number, likely_value(g, number));
}

void set_palette(generator_t *g)
{
    if (!one_in(g->random, 4))
        set_register(g, 16, random_byte(g->random));
    for (unsigned bytes = random_magnitude(g->random, 6); bytes; bytes--)
        port_write(g, 2, random_byte(g->random));
}

void poll_status(generator_t *g)
{
    static const uint8_t busy[] = {0, 0, 0, 1, 1, 2, 2, 3, 4, 5, 6};
    unsigned number = one_in(g->random, 4) ? random_in(g->random, 0, 15) : RANDOM_OF(g->random, busy);
    bool all = one_in(g->random, 3);
    if (one_in(g->random, 2))
        aim_at_a_latch(g);
    for (unsigned reads = all ? 10 : random_magnitude(g->random, 6); reads; reads--)
        read_status(g, all ? (number + reads) % 10 : number);
}

void split_screen(generator_t *g)
{
    unsigned lines = random_in(g->random, 1, 4);
    set_register(g, 19, (unsigned)picture_line(g) + lines + g->registers[23]);
    set_register(g, 0, g->registers[0] | (one_in(g->random, 4) ? 0 : 0x10));
    bool polling = one_in(g->random, 2);
    for (uint64_t end = g->clock + (uint64_t)(lines + 1) * V9938_LINE_CLOCKS; g->clock < end;) {
        read_status(g, 1);
        pause_for(g, polling ? 0 : random_in(g->random, 0, V9938_LINE_CLOCKS));
    }
    (one_in(g->random, 2) ? change_mode : tweak_register)(g);
}

/* Dodges the end of the picture by changing LN between lines 192 and 212, or just beside them. */
void overscan(generator_t *g)
{
    set_register(g, 9, g->registers[9] | R9_LN);
    int lines = (int)random_in(g->random, 191, 213) - picture_line(g);
    if (lines > 0)
        pause_for(g, (unsigned)lines * V9938_LINE_CLOCKS);
    set_register(g, 9, g->registers[9] & ~R9_LN);
}

/* --- VRAM --- */

static uint32_t some_address(generator_t *g)
{
    uint32_t address = random_in(g->random, 0, 0x1ffff);
    if (one_in(g->random, 4)) /* just before a carry */
        return address | (one_in(g->random, 2) ? 0x3ff8 : 0xfff8);
    return one_in(g->random, 4) ? address & 0x3ff : address;
}

static void upload_random(generator_t *g, uint32_t address, size_t count, int rarity)
{
    uint8_t bytes[512];
    for (size_t i = 0; i < count; i++)
        bytes[i] = rare_bits(g, rarity);
    upload(g, address, bytes, count);
}

void write_vram(generator_t *g)
{
    uint32_t address = some_address(g);
    upload_random(g, address, random_magnitude(g->random, 8), 1);
}

void read_vram(generator_t *g)
{
    set_address(g, some_address(g), false);
    for (unsigned reads = random_magnitude(g->random, 6); reads; reads--)
        port_read(g, 0);
}

void mix_vram(generator_t *g)
{
    for (unsigned steps = random_magnitude(g->random, 5); steps; steps--) {
        unsigned step = random_in(g->random, 0, 9);
        if (step < 4)
            port_read(g, 0);
        else if (step < 7)
            port_write(g, 0, random_byte(g->random));
        else if (step < 9)
            set_address(g, some_address(g), step == 7);
        else
            set_register(g, 45, likely_value(g, 45));
    }
}

/* --- Sprites --- */

static void upload_attributes(generator_t *g, uint32_t address, unsigned first, unsigned count)
{
    static const uint8_t special_y[] = {208, 216, 255, 240, 191, 211}, edges_x[] = {0, 24, 240};
    /* Just ahead of the beam, and close enough together to collide and to be too many for a line. */
    unsigned y = (unsigned)picture_line(g) + g->registers[23] + count / 3 + random_in(g->random, 0, 16);
    unsigned x = one_in(g->random, 2) ? RANDOM_OF(g->random, edges_x) : random_byte(g->random);
    unsigned y_spread = random_magnitude(g->random, 6), x_spread = 4 * random_magnitude(g->random, 6);
    uint8_t bytes[SPRITES][4];
    for (unsigned i = 0; i < count; i++) {
        bytes[i][0] = one_in(g->random, 48) ? RANDOM_OF(g->random, special_y)
                                            : (uint8_t)(y + random_in(g->random, 0, y_spread));
        bytes[i][1] = (uint8_t)(x + random_in(g->random, 0, x_spread));
        bytes[i][2] = random_byte(g->random) & (i % 4 ? 0x07 : 0xff);
        bytes[i][3] = random_byte(g->random);
    }
    upload(g, address + 4 * first, (const uint8_t *)bytes, sizeof bytes[0] * count);
}

void place_sprites(generator_t *g)
{
    const uint8_t *r = g->registers;
    bool mode_2 = r[0] & 0x0c;
    uint32_t attributes = ((uint32_t)(r[11] & 3) << 15 | (uint32_t)r[5] << 7) & (mode_2 ? ~0x1ffU : ~0U);
    unsigned count = one_in(g->random, 2) ? SPRITES : random_in(g->random, 1, SPRITES);
    unsigned first = one_in(g->random, 2) ? 0 : SPRITES - count;

    if (one_in(g->random, 3))
        upload_random(g, (uint32_t)(r[6] & 0x3f) << 11, 64, (int)random_in(g->random, 0, 3));
    if (mode_2 && one_in(g->random, 3)) /* the colours, with EC, CC and IC */
        upload_random(g, (attributes & ~0x3ffU) + 16 * first, 16 * (size_t)(count < 9 ? count : 9),
                      (int)random_in(g->random, 1, 2));
    upload_attributes(g, attributes, first, count);

    for (unsigned rounds = random_magnitude(g->random, 4); rounds; rounds--) {
        pause_for(g, random_magnitude(g->random, 12));
        read_status(g, 0);
        for (unsigned number = 3; rounds % 2 && number <= 6; number++)
            read_status(g, number < 5 ? number : 11 - number); /* S#5 clears, so it is last */
    }
}
