/* The accesses that scenes are made of. */
#include "fuzz/generator.h"

enum { STROBE_GAP = 9, SAFE_VRAM_PACE = 144 };

void choose_pace(generator_t *g)
{
    static const unsigned z80_paces[] = {72, 84, 108, 138};
    bool hasty = g->features & FUZZ_HASTE && one_in(g->random, 2);
    g->strobe = hasty && one_in(g->random, 2) ? (uint8_t)random_in(g->random, 4, 42) : V9938_STROBE_CLOCKS;
    g->pace =
        hasty ? g->strobe + STROBE_GAP - 1 + random_magnitude(g->random, 6) : RANDOM_OF(g->random, z80_paces);
    g->jitter = one_in(g->random, 2) ? 0 : random_magnitude(g->random, 6);
}

void pause_for(generator_t *g, unsigned clocks)
{
    g->clock += clocks;
}

static uint64_t clock_in_field(generator_t *g)
{
    uint8_t r9 = g->registers[9];
    uint64_t length = (uint64_t)(r9 & 0x02 ? 313 : 262) * V9938_LINE_CLOCKS;
    while (g->clock - g->field_start >= length)
        g->field_start += length;
    return g->clock - g->field_start;
}

int picture_line(generator_t *g)
{
    uint8_t r9 = g->registers[9];
    return (int)(clock_in_field(g) / V9938_LINE_CLOCKS) - (r9 & 0x02 ? 59 : 32) - (r9 & 0x80 ? 0 : 10);
}

void pause_until_line_clock(generator_t *g, unsigned line_clock)
{
    g->clock += (line_clock + V9938_LINE_CLOCKS - g->clock % V9938_LINE_CLOCKS) % V9938_LINE_CLOCKS;
}

/* The places in a line where the chip looks at a register or changes a flag. */
void aim_at_a_latch(generator_t *g)
{
    static const unsigned places[] = {1368, 110, 126,  134,  142,  162,  258,
                                      680,  926, 1178, 1206, 1238, 1322, 1338};
    unsigned place = RANDOM_OF(g->random, places) + V9938_LINE_CLOCKS;
    pause_until_line_clock(g, place - random_in(g->random, 0, g->pace + 40));
}

void add_event(generator_t *g, event_t event)
{
    event.source_line = g->unit++;
    stimulus_add(g->stimulus, event);
}

void set_pin_at(generator_t *g, uint64_t clock, input_pin_t pin, unsigned level)
{
    uint8_t mask = pin_mask_in(g->stimulus->chip, pin);
    if (mask)
        add_event(g, (event_t){clock, .kind = EVENT_SET, .target = pin, .value = level & mask});
}

void pulse(generator_t *g, uint64_t clock, input_pin_t pin, unsigned clocks)
{
    set_pin_at(g, clock, pin, 0);
    set_pin_at(g, clock + clocks, pin, 1);
}

static void strobe(generator_t *g, event_kind_t kind, unsigned port, unsigned value)
{
    add_event(g, (event_t){g->clock, 0, kind, (uint8_t)port, (uint8_t)value, 0, g->strobe});
    bool careful = port == 0 && !(g->features & FUZZ_HASTE);
    g->clock += (careful ? SAFE_VRAM_PACE : g->pace) + random_in(g->random, 0, g->jitter);
}

void port_write(generator_t *g, unsigned port, unsigned value)
{
    strobe(g, EVENT_WRITE, port, value);
}

void port_read(generator_t *g, unsigned port)
{
    strobe(g, EVENT_READ, port, 0);
}

static void write_pair(generator_t *g, unsigned first, unsigned second)
{
    port_write(g, 1, first);
    g->unit--;
    port_write(g, 1, second);
}

/* Adds the favourite bits, and takes out those of features that are not in use. */
static uint8_t permitted(generator_t *g, unsigned number, unsigned value)
{
    static const struct {
        unsigned feature;
        uint8_t number, bits, otherwise;
    } rules[] = {
        {FUZZ_SPRITES, 8, 0x02, 0x02},   {FUZZ_COMMANDS, 46, 0xff, 0}, {FUZZ_ADJUST, 18, 0xff, 0},
        {FUZZ_SMALL_RAM, 8, 0x08, 0x08}, {FUZZ_XRAM, 45, 0x70, 0},     {FUZZ_PEN, 0, 0x20, 0},
        {FUZZ_PEN, 8, 0x40, 0},          {FUZZ_MOUSE, 8, 0x80, 0},     {FUZZ_COLOUR_BUS, 0, 0x40, 0},
        {FUZZ_COLOUR_BUS, 8, 0x10, 0},   {FUZZ_SYNC, 9, 0x30, 0},      {FUZZ_DLCLK, 9, 0x01, 0},
        {FUZZ_YJK, 25, 0x18, 0},         {FUZZ_SCROLL, 25, 0x03, 0},   {FUZZ_SCROLL, 26, 0xff, 0},
        {FUZZ_SCROLL, 27, 0xff, 0},      {FUZZ_WAIT, 25, 0x04, 0},
    };
    bool exists = number < 25 || number > 27 || g->features & FUZZ_V9958;
    if (!one_in(g->random, 8))
        value |= g->favourites[number];
    for (size_t i = 0; i < COUNT(rules); i++)
        if (exists && rules[i].number == number && !(g->features & rules[i].feature))
            value = (value & ~(unsigned)rules[i].bits) | rules[i].otherwise;
    return g->registers[number] = (uint8_t)value;
}

void set_register(generator_t *g, unsigned number, unsigned value)
{
    write_pair(g, permitted(g, number, value), 0x80 | number);
}

void set_registers(generator_t *g, unsigned first, const uint8_t *values, size_t count)
{
    bool indirect = one_in(g->random, 2);
    if (indirect)
        set_register(g, 17, first);
    for (unsigned i = 0; i < count; i++) {
        unsigned number = (first + i) % REGISTERS;
        if (indirect)
            port_write(g, 3, permitted(g, number, values[i]));
        else
            set_register(g, number, values[i]);
    }
}

void read_status(generator_t *g, unsigned number)
{
    if (g->registers[15] != number)
        set_register(g, 15, number);
    port_read(g, 1);
}

void set_address(generator_t *g, uint32_t address, bool for_writing)
{
    set_register(g, 14, address >> 14 & 7);
    write_pair(g, address & 0xff, (address >> 8 & 0x3f) | (for_writing ? 0x40 : 0));
    if (!for_writing && !(g->features & FUZZ_HASTE))
        pause_for(g, SAFE_VRAM_PACE);
}

void upload(generator_t *g, uint32_t address, const uint8_t *bytes, size_t count)
{
    set_address(g, address, true);
    for (size_t i = 0; i < count; i++)
        port_write(g, 0, bytes[i]);
}
