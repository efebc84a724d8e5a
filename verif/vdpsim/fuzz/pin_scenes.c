/* Scenes for the other input pins, and abuse of the CPU's. Most only lay out events ahead of the
 * program's clock, so that the scenes that follow run beside them. */
#include "fuzz/generator.h"

static void set_bits(generator_t *g, unsigned number, unsigned mask, unsigned bits)
{
    if (one_in(g->random, 2))
        set_register(g, number, (g->registers[number] & ~mask) | bits);
}

static void press_buttons(generator_t *g)
{
    uint64_t clock = g->clock;
    for (unsigned pulses = random_magnitude(g->random, 4); pulses; pulses--) {
        clock += random_magnitude(g->random, 12);
        input_pin_t pin = one_in(g->random, 3) ? IN_LPS_N : IN_LPD_N;
        pulse(g, clock, pin, random_magnitude(g->random, 10));
    }
}

static void read_pointer(generator_t *g)
{
    static const uint8_t numbers[] = {1, 3, 4, 6, 5, 0};
    for (unsigned rounds = random_magnitude(g->random, 2); rounds; rounds--) {
        pause_for(g, random_magnitude(g->random, 11));
        for (size_t i = 0; i < COUNT(numbers); i++)
            if (!one_in(g->random, 4))
                read_status(g, numbers[i]);
    }
}

void flash_pen(generator_t *g)
{
    set_bits(g, 8, 0xc0, 0x40);
    set_bits(g, 0, 0x20, 0x20);
    press_buttons(g);
    read_pointer(g);
}

void move_mouse(generator_t *g)
{
    static const unsigned quadrature[] = {0, 1, 3, 2};
    set_bits(g, 8, 0x80, 0x80);
    uint64_t clock = g->clock;
    unsigned phases[2] = {0}, drift = random_in(g->random, 0, 3), slowest = random_magnitude(g->random, 6);
    for (unsigned steps = random_magnitude(g->random, 9); steps; steps--) {
        unsigned axis = random_in(g->random, 0, 1);
        phases[axis] += one_in(g->random, 8) ? random_in(g->random, 1, 3) : drift >> axis & 1 ? 1 : 3;
        clock += random_in(g->random, 1, slowest);
        set_pin_at(g, clock, IN_C, quadrature[phases[0] % 4] << 4 | quadrature[phases[1] % 4] << 6);
    }
    press_buttons(g);
    read_pointer(g);
}

void feed_colour_bus(generator_t *g)
{
    if (one_in(g->random, 2))
        set_bits(g, 8, 0x90, 0x10);
    else
        set_bits(g, 0, 0x40, 0x40);
    uint64_t clock = g->clock;
    unsigned longest = random_magnitude(g->random, 6);
    for (unsigned codes = random_magnitude(g->random, 11); codes; codes--) {
        clock += random_in(g->random, 1, longest);
        set_pin_at(g, clock, IN_C, random_byte(g->random));
    }
    pause_for(g, (unsigned)(clock - g->clock) / 2);
}

/* Another source of video, with a line of nearly our length. A vertical reset brings line 6, the
 * only one on which a horizontal reset counts, within reach. */
void external_sync(generator_t *g)
{
    uint64_t clock = g->clock;
    unsigned period = random_in(g->random, 1340, 1400), lines = 300;
    if (!one_in(g->random, 3)) {
        pulse(g, clock, IN_VRESET_N, one_in(g->random, 2) ? random_in(g->random, 1, 260) : 3 * period);
        lines = 12;
    }
    clock += random_in(g->random, 0, period);
    unsigned width = random_magnitude(g->random, 8);
    for (lines = random_in(g->random, 0, lines); lines; lines--, clock += period)
        pulse(g, clock, IN_HRESET_N, width);
}

void drive_dlclk(generator_t *g)
{
    set_bits(g, 9, 0x01, 0x01);
    uint64_t clock = g->clock + random_in(g->random, 0, 100);
    for (unsigned steps = random_magnitude(g->random, 3); steps; steps--) {
        event_t wave = {clock, .kind = EVENT_DLCLK, .width = 2, .value = 2};
        if (one_in(g->random, 2)) {
            wave.width = (uint8_t)random_magnitude(g->random, 4);
            wave.value = (uint8_t)random_magnitude(g->random, 4);
        }
        if (one_in(g->random, 3))
            set_pin_at(g, clock, IN_DLCLK_N, 0);
        else
            add_event(g, wave);
        clock += random_magnitude(g->random, one_in(g->random, 16) ? 17 : 12);
    }
    set_pin_at(g, clock, IN_DLCLK_N, 1);
}

/* The reset cuts into what has been going on, and the program then starts afresh. */
void pull_reset(generator_t *g)
{
    unsigned early = random_magnitude(g->random, 9);
    unsigned clocks = random_magnitude(g->random, one_in(g->random, 16) ? 17 : 8);
    if (one_in(g->random, 2))
        mix_vram(g);
    pulse(g, g->clock > early ? g->clock - early : 0, IN_RESET_N, clocks);
    pause_for(g, clocks + random_magnitude(g->random, 11));
    g->registers[15] = 0;
    poll_status(g);
    read_vram(g);
    new_screen(g);
}

/* A read of port 1 brings the pair of bytes back into step. */
static void recover(generator_t *g)
{
    pause_for(g, 32);
    if (!one_in(g->random, 8))
        port_read(g, 1);
}

void send_garbage(generator_t *g)
{
    for (unsigned accesses = random_magnitude(g->random, 6); accesses; accesses--) {
        unsigned port = random_in(g->random, 0, 3);
        if (one_in(g->random, 4))
            port_read(g, port);
        else
            port_write(g, port, random_byte(g->random));
    }
    recover(g);
}

/* The bus changes at any time, also in the middle of a strobe. */
static void wiggle_bus(generator_t *g, unsigned clocks)
{
    for (unsigned changes = random_in(g->random, 0, 3); changes; changes--) {
        uint64_t clock = g->clock + random_in(g->random, 0, clocks);
        set_pin_at(g, clock, changes == 3 ? IN_MODE : IN_CD, random_byte(g->random));
    }
}

void glitch(generator_t *g)
{
    bool overlapping = one_in(g->random, 4);
    for (unsigned strobes = random_magnitude(g->random, 5); strobes; strobes--) {
        unsigned low = random_magnitude(g->random, 8), high = random_magnitude(g->random, 7);
        input_pin_t pin = one_in(g->random, 3) ? IN_CSR_N : IN_CSW_N;
        set_pin_at(g, g->clock, IN_MODE, random_byte(g->random));
        set_pin_at(g, g->clock, IN_CD, random_byte(g->random));
        pulse(g, g->clock, pin, low);
        wiggle_bus(g, low);
        if (overlapping)
            pulse(g, g->clock + random_in(g->random, 0, low), pin == IN_CSR_N ? IN_CSW_N : IN_CSR_N, high);
        pause_for(g, low + high);
    }
    recover(g);
}
