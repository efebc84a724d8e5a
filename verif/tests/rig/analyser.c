/* Records the RTL's pins, and decodes the DRAM cycles from them. */
#include "rig/rig.h"
#include "rig/tap.h"

enum { CLOCKS_KEPT = 1 << 20, CYCLES_KEPT = 1 << 17, PATIENCE = 3 * PAL * LINE, LONGEST_CYCLE = 32 };

static rtl_pins_t recording[CLOCKS_KEPT];
static cycle_t cycles[CYCLES_KEPT];
static size_t whole_cycles;
static uint32_t were_high;
static v9938_owner_t latest_owner;
static rtl_t *rtl;

static unsigned level_of(rtl_pins_t pins, output_pin_t pin)
{
    return pin_level(pins.high, pins.bytes, pin);
}

static void decode_cas(cycle_t *cycle, unsigned bank, clock_number_t clock, rtl_pins_t pins)
{
    if (level_of(pins, OUT_CAS0_N + bank)) {
        for (int i = 0; i < cycle->count; i++)
            if (cycle->columns[i].cell >> 16 == bank && !cycle->columns[i].rise)
                cycle->columns[i].rise = clock;
        return;
    }
    if (cycle->count == COUNT(cycle->columns))
        rig_fail("a DRAM cycle has too many columns");
    cycle->columns[cycle->count++] = (column_t){.fall = clock,
                                                .cell = bank << 16 | cycle->row << 8 | level_of(pins, OUT_AD),
                                                .write = !level_of(pins, OUT_RW),
                                                .data = (uint8_t)level_of(pins, OUT_RD)};
}

static void record(const tapped_clock_t *tapped, rtl_pins_t *next_pins)
{
    (void)next_pins;
    clock_number_t clock = (clock_number_t)tapped->number;
    rtl_pins_t pins = recording[tapped->number % CLOCKS_KEPT] = tapped->pins;
    uint32_t changed = pins.high ^ were_high;
    were_high = pins.high;

    cycle_t *cycle = &cycles[whole_cycles % CYCLES_KEPT];
    if (changed & ~pins.high & V9938_OUT_RAS_N)
        *cycle = (cycle_t){.ras = clock, .owner = latest_owner, .row = level_of(pins, OUT_AD)};
    for (unsigned bank = 0; bank < 3; bank++)
        if (changed & V9938_OUT_CAS0_N << bank)
            decode_cas(cycle, bank, clock, pins);
    if (changed & pins.high & V9938_OUT_RAS_N) {
        cycle->end = clock;
        whole_cycles++;
    }
}

/* The owner is on no pin, so the lock-step does not compare it. */
static void note_owner(void *context, position_t ras, v9938_owner_t owner)
{
    (void)context;
    (void)ras;
    latest_owner = rtl->probe(rtl).owner;
    if (latest_owner != owner)
        rig_fail(format_string("the cycle's owner is %d in the RTL, %d in the C model", latest_owner, owner));
}

rtl_t *analyser_open_rtl(v9938_chip_t chip, uint32_t seed)
{
    return rtl = tap_open(chip, seed, record);
}

void analyser_attach(session_t *session)
{
    whole_cycles = 0;
    were_high = UINT32_MAX;
    session_observe(session, &(observer_t){.on_dram_cycle = note_owner});
}

static void have_seen(clock_number_t clock)
{
    if (clock >= now())
        run_to(clock + 1);
    if (clock < 0 || now() - clock > CLOCKS_KEPT)
        rig_fail("the analyser does not remember that clock");
}

unsigned level_at(output_pin_t pin, clock_number_t clock)
{
    have_seen(clock);
    return level_of(recording[clock % CLOCKS_KEPT], pin);
}

unsigned levels_at(clock_number_t clock)
{
    return level_at(OUT_GREEN, clock) << 16 | level_at(OUT_RED, clock) << 8 | level_at(OUT_BLUE, clock);
}

unsigned levels_of(unsigned grb)
{
    static const unsigned five_bits[] = {0, 4, 9, 13, 18, 22, 27, 31};
    unsigned levels = 0;
    for (int gun = 0; gun < 3; gun++) {
        unsigned level = grb >> 4 * gun & 7;
        levels |= (is_v9958() ? five_bits[level] : level) << 8 * gun;
    }
    return levels;
}

unsigned colour_at(clock_number_t clock)
{
    unsigned levels = levels_at(clock), top_bits = levels >> (is_v9958() ? 2 : 0);
    unsigned grb = (top_bits >> 8 & 0x700) | (top_bits >> 4 & 0x70) | (top_bits & 7);
    return levels_of(grb) == levels ? grb : NO_COLOUR;
}

clock_number_t first_level(output_pin_t pin, unsigned level, clock_number_t from)
{
    for (clock_number_t clock = from; clock < from + PATIENCE; clock++)
        if (level_at(pin, clock) == level)
            return clock;
    rig_fail(format_string("%s never goes to %u", output_pins[pin].name, level));
}

clock_number_t next_edge(output_pin_t pin, unsigned level, clock_number_t from)
{
    clock_number_t clock = first_level(pin, level, from);
    while (level_at(pin, clock - 1) == level) {
        if (clock > from + PATIENCE)
            rig_fail(format_string("%s never leaves %u", output_pins[pin].name, level));
        clock = first_level(pin, level, clock + 1);
    }
    return clock;
}

int count_level(output_pin_t pin, unsigned level, clock_number_t from, clock_number_t to)
{
    have_seen(to - 1);
    int count = 0;
    for (clock_number_t clock = from; clock < to; clock++)
        count += level_at(pin, clock) == level;
    return count;
}

/* The number of the first whole cycle from `clock` on, or of the one that is to come. */
static size_t find_cycle(clock_number_t clock)
{
    size_t low = whole_cycles < CYCLES_KEPT ? 0 : whole_cycles - CYCLES_KEPT + 1, high = whole_cycles;
    if (low && cycles[low % CYCLES_KEPT].ras > clock)
        rig_fail("the analyser does not remember that cycle");
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (cycles[middle % CYCLES_KEPT].ras < clock)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

cycle_t next_cycle(clock_number_t from)
{
    have_seen(from);
    size_t number;
    while ((number = find_cycle(from)) == whole_cycles) {
        if (now() > from + PATIENCE)
            rig_fail("the DRAM cycles have stopped");
        run_for(1);
    }
    return cycles[number % CYCLES_KEPT];
}

cycle_t next_cycle_of(v9938_owner_t owner, clock_number_t from)
{
    cycle_t cycle = next_cycle(from);
    while (cycle.owner != owner) {
        if (cycle.ras > from + PATIENCE)
            rig_fail(format_string("no DRAM cycle comes for owner %d", owner));
        cycle = next_cycle(cycle.end);
    }
    return cycle;
}

int count_cycles_of(v9938_owner_t owner, clock_number_t from, clock_number_t to)
{
    have_seen(to + LONGEST_CYCLE);
    int count = 0;
    for (size_t i = find_cycle(from); i < whole_cycles && cycles[i % CYCLES_KEPT].ras < to; i++)
        count += cycles[i % CYCLES_KEPT].owner == owner;
    return count;
}
