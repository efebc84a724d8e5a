/* Scenes for what the V9958 adds: R#25 to R#27, and /WAIT. */
#include "fuzz/generator.h"

enum { SP2 = 0x01, MSK = 0x02, WTE = 0x04, YJK = 0x08, YAE = 0x10, CMD = 0x40 };
enum { R0_MODE = 0x0e, GRAPHIC6 = 0x0a, GRAPHIC7 = 0x0e, R1_MODE = 0x18, R1_BL = 0x40, R2_ODD_PAGE = 0x20 };

static void change_bits(generator_t *g, unsigned number, unsigned mask, unsigned bits)
{
    set_register(g, number, (g->registers[number] & ~mask) | (bits & mask));
}

/* In the border a change would not show. */
static void watch_the_picture(generator_t *g)
{
    int line = picture_line(g);
    if (line < 0)
        pause_for(g, (unsigned)-line * V9938_LINE_CLOCKS);
    pause_for(g, random_magnitude(g->random, 12));
}

void tweak_v9958_register(generator_t *g)
{
    unsigned number = one_in(g->random, 2) ? 25 : random_in(g->random, 26, 27);
    unsigned bits = one_in(g->random, 3) ? random_byte(g->random) : 1U << random_in(g->random, 0, 6);
    if (one_in(g->random, 2))
        aim_at_a_latch(g);
    set_register(g, number, g->registers[number] ^ bits);
}

void show_yjk(generator_t *g)
{
    if (one_in(g->random, 4)) {
        change_mode(g);
    } else {
        change_bits(g, 0, R0_MODE, one_in(g->random, 4) ? GRAPHIC6 : GRAPHIC7);
        change_bits(g, 1, R1_MODE | R1_BL, R1_BL);
    }
    change_bits(g, 25, YJK | YAE, YJK | random_byte(g->random));
    if (one_in(g->random, 2))
        set_palette(g);
    watch_the_picture(g);
    if (g->features & FUZZ_SPRITES && one_in(g->random, 2))
        place_sprites(g);
    for (unsigned changes = random_in(g->random, 0, 3); changes; changes--) {
        (one_in(g->random, 2) ? tweak_register : tweak_v9958_register)(g);
        pause_for(g, random_magnitude(g->random, 12));
    }
}

/* As a game does it, but at any place in the line, and often. */
void scroll(generator_t *g)
{
    if (one_in(g->random, 2))
        change_mode(g);
    if (one_in(g->random, 2))
        change_bits(g, 2, R2_ODD_PAGE, R2_ODD_PAGE);
    change_bits(g, 25, SP2 | MSK, random_byte(g->random));
    watch_the_picture(g);
    unsigned dots = random_in(g->random, 0, 511);
    for (unsigned steps = random_magnitude(g->random, 4); steps; steps--) {
        dots += random_magnitude(g->random, 9);
        const uint8_t values[] = {(uint8_t)((dots + 7) / 8), (uint8_t)-dots};
        set_registers(g, 26, values, COUNT(values));
        if (one_in(g->random, 4))
            change_bits(g, 25, SP2 | MSK, random_byte(g->random));
        pause_for(g, random_magnitude(g->random, 11));
    }
    if (g->features & FUZZ_SPRITES && one_in(g->random, 4))
        place_sprites(g);
}

/* CMD comes before or after the mode, and may go while the command runs. */
void command_in_any_mode(generator_t *g)
{
    change_bits(g, 25, CMD, one_in(g->random, 4) ? 0 : CMD);
    if (one_in(g->random, 2))
        change_mode(g);
    (one_in(g->random, 4) ? disturb_command : run_command_scene)(g);
    for (unsigned changes = random_in(g->random, 0, 2); changes; changes--)
        set_register(g, 25, g->registers[25] ^ CMD);
}

/* Of any length round the longest wait, so that it is held and then taken, or lost. Mostly for VRAM. */
static void raw_strobe(generator_t *g)
{
    unsigned low = one_in(g->random, 2) ? random_in(g->random, 1, 160) : random_magnitude(g->random, 6);
    input_pin_t pin = one_in(g->random, 2) ? IN_CSR_N : IN_CSW_N;
    set_pin_at(g, g->clock, IN_MODE, one_in(g->random, 4) ? random_byte(g->random) : 0);
    set_pin_at(g, g->clock, IN_CD, random_byte(g->random));
    pulse(g, g->clock, pin, low);
    if (one_in(g->random, 8)) {
        uint64_t clock = g->clock + random_in(g->random, 0, low);
        pulse(g, clock, pin == IN_CSR_N ? IN_CSW_N : IN_CSR_N, random_magnitude(g->random, 6));
        pause_for(g, 64);
    }
    pause_for(g, low + random_magnitude(g->random, 5));
}

/* A CPU that is too fast, and does not obey /WAIT. WTE may change while the chip is busy. */
void race_wait(generator_t *g)
{
    enum { SETTLED = 200, SHORTEST_GAP = 9 };
    change_bits(g, 25, WTE, one_in(g->random, 8) ? 0 : WTE);
    g->pace = g->strobe + SHORTEST_GAP - 1 + random_magnitude(g->random, 5);
    for (unsigned steps = random_magnitude(g->random, 5); steps; steps--) {
        unsigned step = random_in(g->random, 0, 9);
        if (step < 7) {
            raw_strobe(g);
            continue;
        }
        pause_for(g, SHORTEST_GAP);
        if (step == 7)
            set_register(g, 25, g->registers[25] ^ WTE);
        else
            set_address(g, random_in(g->random, 0, 0x1ffff), step == 8);
    }
    pause_for(g, SETTLED);
    port_read(g, 1); /* brings the pair of bytes back into step */
}
