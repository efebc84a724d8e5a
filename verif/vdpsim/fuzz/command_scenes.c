/* Scenes for the command engine. */
#include "fuzz/generator.h"

enum { FIRST_OPERAND = 32, CLR = 44, ARG = 45, CMD = 46, LMCM = 0xa, LMMC = 0xb, HMMC = 0xf };

/* Often within a few pixels of where a row or the memory ends. */
static unsigned coordinate(generator_t *g)
{
    static const unsigned edges[] = {0, 256, 512, 1024};
    if (one_in(g->random, 2))
        return random_in(g->random, 0, one_in(g->random, 2) ? 255 : 1023);
    unsigned edge = RANDOM_OF(g->random, edges);
    return edge + random_in(g->random, 0, 12) - 8;
}

static unsigned extent(generator_t *g, unsigned bits)
{
    return one_in(g->random, 16) ? 0 : random_magnitude(g->random, one_in(g->random, 8) ? 10 : bits);
}

static void choose_operands(generator_t *g, uint8_t operands[CMD - FIRST_OPERAND])
{
    enum { SX, SY, DX, DY, NX, NY, WORDS };
    unsigned words[WORDS];
    for (int i = SX; i <= DY; i++)
        words[i] = coordinate(g);
    if (one_in(g->random, 4)) { /* overlapping */
        words[DX] = words[SX] + random_in(g->random, 0, 4) - 2;
        words[DY] = words[SY] + random_in(g->random, 0, 2) - 1;
    }
    words[NX] = extent(g, 5);
    words[NY] = extent(g, 3);
    for (size_t i = 0; i < WORDS; i++) {
        operands[2 * i] = (uint8_t)words[i];
        operands[2 * i + 1] = (uint8_t)(words[i] >> 8);
    }
    operands[CLR - FIRST_OPERAND] = one_in(g->random, 6) ? 0 : random_byte(g->random);
    uint8_t argument_bits = one_in(g->random, 3) ? 0xff : 0x0f;
    operands[ARG - FIRST_OPERAND] = random_byte(g->random) & argument_bits;
}

static void transfer(generator_t *g, unsigned code)
{
    bool indirect = one_in(g->random, 2), polling = one_in(g->random, 3);
    if (indirect)
        set_register(g, 17, 0x80 | CLR);
    for (unsigned units = random_magnitude(g->random, 6); units; units--) {
        if (polling)
            read_status(g, 2);
        uint8_t value = one_in(g->random, 6) ? 0 : random_byte(g->random);
        if (code == LMCM)
            read_status(g, 7);
        else if (indirect)
            port_write(g, 3, value);
        else
            set_register(g, CLR, value);
    }
}

void run_command_scene(generator_t *g)
{
    uint8_t operands[CMD - FIRST_OPERAND];
    choose_operands(g, operands);
    /* Leaving some out makes the command start from what the last one left behind. */
    unsigned first = one_in(g->random, 4) ? random_in(g->random, 1, COUNT(operands)) : 0;
    set_registers(g, FIRST_OPERAND + first, operands + first, COUNT(operands) - first);
    unsigned code = one_in(g->random, 12) ? random_in(g->random, 0, 3) : random_in(g->random, 4, 15);
    set_register(g, CMD, code << 4 | random_in(g->random, 0, 15));

    if (code == LMCM || code == LMMC || code == HMMC)
        transfer(g, code);
    if (one_in(g->random, 4))
        return;
    for (unsigned polls = random_magnitude(g->random, 5); polls; polls--) {
        read_status(g, 2);
        pause_for(g, random_magnitude(g->random, 10) - 1);
    }
    if (one_in(g->random, 2))
        for (unsigned number = 7; number <= 9; number++)
            read_status(g, number);
}

/* Starts a command, and writes to its registers or uses VRAM while it runs. */
void disturb_command(generator_t *g)
{
    uint8_t operands[CMD - FIRST_OPERAND];
    choose_operands(g, operands);
    set_registers(g, FIRST_OPERAND, operands, COUNT(operands));
    set_register(g, CMD, random_in(g->random, 0x40, 0xff));
    for (unsigned steps = random_magnitude(g->random, 4); steps; steps--) {
        unsigned number = random_in(g->random, FIRST_OPERAND, CMD + 4);
        if (number <= CMD)
            set_register(g, number, random_byte(g->random));
        else if (number == CMD + 1)
            read_status(g, one_in(g->random, 2) ? 2 : 7);
        else if (number == CMD + 2)
            change_mode(g);
        else
            mix_vram(g);
    }
}
