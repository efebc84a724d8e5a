/* Gives the compiler a profile of the C model: every mode, idle and busy, by runs and by ticks. */
#include "v9938.h"

enum { FIELD = 262 * V9938_LINE_CLOCKS, OUT_CLOCKS = 72, POLL_CLOCKS = 192, CE = 1, RUNS_TO_A_TICK = 8 };

static v9938_t vdp;
static uint8_t vram[V9938_VRAM_BYTES];
static uint32_t frame[V9938_FRAME_HEIGHT][V9938_FRAME_WIDTH];
static bool ticking;

static uint8_t noise(void)
{
    static uint32_t state = 1;
    state = state * 1664525 + 1013904223;
    return (uint8_t)(state >> 24);
}

static void pass(unsigned clocks)
{
    if (!ticking)
        v9938_run(&vdp, clocks);
    for (unsigned i = 0; ticking && i < clocks; i++)
        v9938_tick(&vdp, (v9938_in_t){0});
}

static void out(unsigned port, unsigned value)
{
    v9938_write(&vdp, port, (uint8_t)value);
    pass(OUT_CLOCKS);
}

static void set_register(unsigned number, unsigned value)
{
    out(1, value);
    out(1, 0x80 | number);
}

static void draw_for_a_field(void)
{
    static const uint8_t commands[] = {0x70, 0x80, 0x98, 0xc0, 0xd0};
    set_register(15, 2);
    for (unsigned polls = 0; polls < FIELD / POLL_CLOCKS; polls++) {
        const bool busy = v9938_read(&vdp, 1) & CE;
        pass(POLL_CLOCKS);
        if (busy)
            continue;
        for (unsigned number = 32; number < 46; number++)
            set_register(number, number % 2 ? 0 : noise() / 4);
        set_register(46, commands[noise() % sizeof commands]);
    }
}

static void use_mode(unsigned r0, unsigned r1)
{
    set_register(0, r0);
    set_register(1, r1);
    set_register(8, noise() % 2 ? 0x08 : 0x0a);
    pass(FIELD);
    for (unsigned clocks = 0; clocks < FIELD / 4; clocks += POLL_CLOCKS) {
        v9938_read(&vdp, 1);
        pass(POLL_CLOCKS);
    }
    for (unsigned bytes = 0; bytes < FIELD / OUT_CLOCKS / 2; bytes++)
        out(0, noise());
    if (r0 >= 0x06)
        draw_for_a_field();
    set_register(15, 0);
}

static void scroll_yjk(void)
{
    v9938_init_chip(&vdp, vram, V9938_RAM_128K, V9938_CHIP_V9958);
    v9938_set_frame(&vdp, frame[0], V9938_FRAME_WIDTH);
    ticking = false;
    set_register(0, 0x0e);
    set_register(1, 0x42);
    set_register(8, 0x08);
    for (unsigned field = 0; field < 16; field++) {
        set_register(25, 0x08 | (noise() & 0x13));
        set_register(26, noise());
        set_register(27, noise());
        pass(FIELD);
    }
}

int main(void)
{
    static const uint8_t modes[][2] = {{0x00, 0x42}, {0x02, 0x42}, {0x04, 0x42}, {0x00, 0x4a},
                                       {0x00, 0x50}, {0x04, 0x50}, {0x06, 0x42}, {0x06, 0x43},
                                       {0x08, 0x42}, {0x0a, 0x42}, {0x0e, 0x42}, {0x06, 0x02}};
    for (size_t i = 0; i < sizeof vram; i++)
        vram[i] = noise();
    v9938_init(&vdp, vram, V9938_RAM_128K);
    for (unsigned round = 0; round <= RUNS_TO_A_TICK; round++) {
        ticking = round == RUNS_TO_A_TICK;
        v9938_set_frame(&vdp, ticking ? NULL : frame[0], V9938_FRAME_WIDTH);
        for (size_t i = 0; i < sizeof modes / sizeof modes[0]; i++)
            use_mode(modes[i][0], modes[i][1]);
    }
    scroll_yjk();
    return 0;
}
