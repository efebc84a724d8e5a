/* The short cuts change nothing. The usual build and the one with -DV9938_PLAIN get the same calls, made from
 * the fuzzer's stimuli, and must give the same pins, pictures, events and saved bytes. */
#include "options.h"
#include "rig/chip.h"
#include "rig/support.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { SEEDS = 48, CLOCKS = 800000, COMPARISONS = 25, STROBES = V9938_IN_CSR | V9938_IN_CSW };

/* mk/plain.mk gives the plain build these names. */
__typeof__(v9938_init_chip) plain_init_chip;
__typeof__(v9938_set_options) plain_set_options;
__typeof__(v9938_set_frame) plain_set_frame;
__typeof__(v9938_tick) plain_tick;
__typeof__(v9938_run) plain_run;
__typeof__(v9938_write) plain_write;
__typeof__(v9938_read) plain_read;
__typeof__(v9938_save) plain_save;
__typeof__(v9938_load) plain_load;
__typeof__(v9938_set_event_callback) plain_set_event_callback;
__typeof__(v9938_set_skipping) plain_set_skipping;
__typeof__(v9938_poke_register) plain_poke_register;
__typeof__(v9938_poke_palette) plain_poke_palette;
__typeof__(v9938_poke_vram) plain_poke_vram;

static chip_t fast, plain;
static random_t dice;
static struct {
    v9938_in_t in;
    bool changed; /* so the next clock must be a tick */
    uint64_t strobe_ends, dlclk_turns;
    uint8_t dlclk_low, dlclk_high;
    unsigned ticks_in_8; /* how much of the time is ticked */
} bench;

typedef struct {
    const v9938_t *vdp;
    uint64_t digest; /* of the events, and of what a callback could see */
} listener_t;
static listener_t listeners[2];

static void digest_event(void *user, const v9938_event_t *event)
{
    listener_t *listener = user;
    const v9938_probe_t probe = v9938_probe(listener->vdp);
    const uint64_t facts[] = {event->clock,
                              event->kind,
                              event->value,
                              event->address,
                              probe.clocks,
                              (uint64_t)probe.line,
                              (uint64_t)probe.clock,
                              probe.owner,
                              v9938_peek_status(listener->vdp, 0),
                              v9938_peek_status(listener->vdp, 2),
                              v9938_peek_vram_pointer(listener->vdp)};
    for (size_t i = 0; i < COUNT(facts); i++)
        listener->digest = listener->digest * 1000003 + facts[i];
}

static void listen(void)
{
    listeners[0].vdp = &fast.vdp;
    listeners[1].vdp = &plain.vdp;
    v9938_set_event_callback(&fast.vdp, digest_event, &listeners[0]);
    plain_set_event_callback(&plain.vdp, digest_event, &listeners[1]);
}

static uint64_t now(void)
{
    return v9938_probe(&fast.vdp).clocks;
}

static uint64_t earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static void tick_both(uint64_t clocks)
{
    for (; clocks > 0; clocks--) {
        const v9938_out_t got = v9938_tick(&fast.vdp, bench.in), expected = plain_tick(&plain.vdp, bench.in);
        if (memcmp(&got, &expected, sizeof got) != 0)
            ck_abort_msg("at clock %" PRIu64 " the pins are %08x %016" PRIx64 ", not %08x %016" PRIx64,
                         now() - 1, got.high, pins_bytes(got), expected.high, pins_bytes(expected));
    }
    bench.changed = false;
}

static void set_pin(input_pin_t pin, uint8_t level)
{
    pin_set(&bench.in, pin, level);
    bench.changed = true;
}

static void turn_dlclk(bool level)
{
    set_pin(IN_DLCLK_N, level);
    bench.dlclk_turns = now() + (level ? bench.dlclk_high : bench.dlclk_low);
}

static void pass_until(uint64_t clock)
{
    while (now() < clock) {
        uint64_t clocks = earlier(earlier(bench.strobe_ends, bench.dlclk_turns), clock) - now();
        if (one_in(&dice, 4))
            clocks = earlier(clocks, random_magnitude(&dice, 12));
        if (random_in(&dice, 1, 8) <= bench.ticks_in_8) {
            tick_both(clocks);
        } else if (bench.changed) {
            tick_both(earlier(clocks, 1));
        } else {
            v9938_run(&fast.vdp, clocks);
            plain_run(&plain.vdp, clocks);
        }
        if (now() >= bench.strobe_ends) {
            bench.strobe_ends = UINT64_MAX;
            bench.in.low &= (uint8_t)~STROBES;
            bench.changed = true;
        }
        if (now() >= bench.dlclk_turns)
            turn_dlclk(bench.in.low & V9938_IN_DLCLK);
    }
}

static void access_by_pins(const event_t *event)
{
    set_pin(IN_MODE, event->target);
    set_pin(IN_CD, event->value);
    set_pin(event->kind == EVENT_WRITE ? IN_CSW_N : IN_CSR_N, 0);
    bench.strobe_ends = now() + event->width;
}

/* A call may run the chip past the bench's next change, which then comes late. */
static void access_by_call(const event_t *event)
{
    if (event->kind == EVENT_WRITE) {
        v9938_write(&fast.vdp, event->target, event->value);
        plain_write(&plain.vdp, event->target, event->value);
    } else if (v9938_read(&fast.vdp, event->target) != plain_read(&plain.vdp, event->target)) {
        ck_abort_msg("the read at clock %" PRIu64 " differs", now());
    }
    bench.strobe_ends = bench.strobe_ends < now() ? now() : bench.strobe_ends;
    bench.dlclk_turns = bench.dlclk_turns < now() ? now() : bench.dlclk_turns;
}

static void apply(const event_t *event, bool by_call)
{
    if (event->kind == EVENT_SET) {
        set_pin(event->target, event->value);
        bench.dlclk_turns = event->target == IN_DLCLK_N ? UINT64_MAX : bench.dlclk_turns;
    } else if (event->kind == EVENT_DLCLK) {
        bench.dlclk_low = event->width;
        bench.dlclk_high = event->value;
        turn_dlclk(false);
    } else if (event->kind == EVENT_NOISE) {
        for (size_t i = 0; i < V9938_VRAM_BYTES; i++)
            fast.vram[i] = plain.vram[i] = random_byte(&dice);
    } else if (by_call) {
        access_by_call(event);
    } else {
        access_by_pins(event);
    }
}

/* A quick comparison of the two structs, without VRAM or frames. */
static void compare_chips(void)
{
    static v9938_t copy;
    enum { FIRST = offsetof(v9938_t, ram), END = offsetof(v9938_t, options) };
    copy = fast.vdp;
    v9938_set_event_callback(&copy, NULL, NULL); /* which also does the work that was put off */
    if (v9938_chip(&copy) == V9938_CHIP_V9938)   /* it has no use for this, and a load drops it */
        copy.port.busy_until = plain.vdp.port.busy_until;
    const uint8_t *got = (const uint8_t *)&copy, *expected = (const uint8_t *)&plain.vdp;
    for (size_t i = FIRST; i < END; i++)
        if (got[i] != expected[i])
            ck_abort_msg("at clock %" PRIu64 " the chips differ in byte %zu", now(), i);
}

/* At times each build then goes on from the saved state. */
static void compare_states_and_frames(void)
{
    const size_t size = state_size(&fast.vdp);
    uint8_t *got = state_of(&fast.vdp), *expected = allocate(size);
    plain_save(&plain.vdp, expected);
    for (size_t i = 0; i < size; i++)
        if (got[i] != expected[i])
            ck_abort_msg("at clock %" PRIu64 " the states differ in byte %zu", now(), i);
    ck_assert_msg(!memcmp(fast.frame, plain.frame, sizeof fast.frame),
                  "at clock %" PRIu64 " the frames differ", now());
    ck_assert_msg(listeners[0].digest == listeners[1].digest, "by clock %" PRIu64 " the events differ",
                  now());
    if (one_in(&dice, 4))
        ck_assert_int_eq(v9938_load(&fast.vdp, got, size), V9938_LOADED);
    if (one_in(&dice, 4))
        ck_assert_int_eq(plain_load(&plain.vdp, got, size), V9938_LOADED);
    free(got);
    free(expected);
}

static void power_on(const stimulus_t *stimulus, bool with_frame)
{
    chip_init(&fast, stimulus->ram, stimulus->chip);
    memset(&plain, 0, sizeof plain);
    plain_init_chip(&plain.vdp, plain.vram, stimulus->ram, stimulus->chip);
    v9938_set_frame(&fast.vdp, with_frame ? fast.frame[0] : NULL, V9938_FRAME_WIDTH);
    plain_set_frame(&plain.vdp, with_frame ? plain.frame[0] : NULL, V9938_FRAME_WIDTH);
    memset(&bench, 0, sizeof bench);
    bench.strobe_ends = bench.dlclk_turns = UINT64_MAX;
}

static void choose_options(void)
{
    const unsigned bits = random_byte(&dice);
    v9938_options_t options = {.force_rate = bits & 1,
                               .forced_pal = bits & 2,
                               .fixed_lines = bits & 4,
                               .ignore_wte = bits & 8,
                               .fast_commands = bits & 16,
                               .eight_sprites = bits & 32};
    options.no_vectors = bits & 64;
    options.chip_id = (uint8_t)random_in(&dice, 0, 3);
    options.vertical_offset = (int8_t)((int)random_in(&dice, 0, 15) - 8);
    v9938_set_options(&fast.vdp, options);
    plain_set_options(&plain.vdp, options);
}

static void poke(void)
{
    const uint32_t bits = (uint32_t)random_bits(&dice);
    const uint8_t value = random_byte(&dice);
    const unsigned number = random_in(&dice, 10, 47);
    v9938_poke_register(&fast.vdp, number, value);
    plain_poke_register(&plain.vdp, number, value);
    v9938_poke_palette(&fast.vdp, value, (uint16_t)bits);
    plain_poke_palette(&plain.vdp, value, (uint16_t)bits);
    v9938_poke_vram(&fast.vdp, bits, value);
    plain_poke_vram(&plain.vdp, bits, value);
    v9938_set_skipping(&fast.vdp, value < 64);
    plain_set_skipping(&plain.vdp, value < 64);
}

START_TEST(the_short_cuts_change_nothing)
{
    /* The short cuts stand aside for the rarer features, so most stimuli do without those. */
    const unsigned common = FUZZ_SPRITES | FUZZ_COMMANDS | FUZZ_ADJUST | FUZZ_UNDEFINED | FUZZ_HASTE |
                            FUZZ_YJK | FUZZ_SCROLL | FUZZ_WAIT;
    dice = (random_t){(uint64_t)_i};
    stimulus_t stimulus =
        stimulus_for_either_chip(1000 + (uint64_t)_i, CLOCKS, _i % 4 < 2 ? FUZZ_ALL : common);
    power_on(&stimulus, !one_in(&dice, 4));
    bench.ticks_in_8 = 4 * random_in(&dice, 0, 2);
    const unsigned calls_in_8 = 4 * random_in(&dice, 0, 2);
    if (_i % 3 == 0)
        listen();

    const event_t *event = stimulus.events, *end = event + stimulus.count;
    for (unsigned part = 1; part <= COMPARISONS; part++) {
        const uint64_t stop = part * (CLOCKS / COMPARISONS) - random_in(&dice, 0, V9938_LINE_CLOCKS);
        for (; event < end && event->clock < stop; event++) {
            pass_until(event->clock);
            apply(event, random_in(&dice, 1, 8) <= calls_in_8);
            if (_i % 7 == 0 && one_in(&dice, 100))
                poke();
        }
        pass_until(stop);
        compare_states_and_frames();
        if (_i % 5 == 0)
            choose_options();
    }
    stimulus_free(&stimulus);
}

/* --- As a game uses the chip: calls only, a screen that stays for a while, and runs of every length --- */

static void run_both(uint64_t clocks)
{
    v9938_run(&fast.vdp, clocks);
    plain_run(&plain.vdp, clocks);
}

static void call(event_kind_t kind, unsigned port, unsigned value, unsigned gap)
{
    access_by_call(&(event_t){.kind = kind, .target = (uint8_t)port, .value = (uint8_t)value});
    run_both(gap);
}

static void set_register(unsigned number, unsigned value)
{
    call(EVENT_WRITE, 1, value, random_in(&dice, 24, 80));
    call(EVENT_WRITE, 1, 0x80 | number, random_in(&dice, 24, 80));
}

static unsigned rarely(unsigned bits)
{
    return one_in(&dice, 4) ? random_byte(&dice) & bits : 0;
}

/* Many sprites crowd the lines that come next, or none does. */
static void gather_sprites(void)
{
    static const uint8_t end_marks[] = {208, 216};
    const unsigned base = v9938_peek_register(&fast.vdp, 11) << 15 | v9938_peek_register(&fast.vdp, 5) << 7;
    const unsigned line = (unsigned)v9938_probe(&fast.vdp).picture_line + v9938_peek_register(&fast.vdp, 23);
    const unsigned table = v9938_peek_register(&fast.vdp, 0) >= 4 ? base & ~0x180U : base;
    const unsigned spread = random_in(&dice, 20, 255);
    for (unsigned sprite = 0; sprite < 32; sprite++) {
        const uint8_t y =
            one_in(&dice, 60) ? end_marks[sprite % 2] : (uint8_t)(line + random_in(&dice, 0, spread));
        v9938_poke_vram(&fast.vdp, table + 4 * sprite, y);
        plain_poke_vram(&plain.vdp, table + 4 * sprite, y);
    }
}

/* The tables lie close together, where the commands and the CPU write. */
static void choose_screen(void)
{
    static const uint8_t modes[][2] = {{0, 0}, {2, 0}, {4, 0},  {0, 8},  {0, 16}, {4, 16}, {6, 0},
                                       {6, 0}, {8, 0}, {10, 0}, {14, 0}, {14, 0}, {2, 8}};
    const uint8_t *mode = modes[random_in(&dice, 0, COUNT(modes) - 1)];
    set_register(0, mode[0] | rarely(0x10));
    set_register(1, mode[1] | (one_in(&dice, 8) ? 0 : 0x40) | (random_byte(&dice) & 0x23));
    set_register(2, mode[0] >= 6 ? 0x1f | rarely(0x20) : random_in(&dice, 0, 31));
    set_register(3, random_byte(&dice));
    set_register(4, random_in(&dice, 0, 7));
    set_register(5, random_byte(&dice) | 7);
    set_register(6, random_in(&dice, 0, 7));
    set_register(7, random_byte(&dice));
    set_register(8, (one_in(&dice, 12) ? 0 : 0x08) | rarely(0x22));
    set_register(9, rarely(0x8e));
    set_register(12, random_byte(&dice));
    set_register(13, rarely(0xff));
    set_register(18, rarely(0xff));
    set_register(23, rarely(0xff));
    set_register(25, random_byte(&dice) & 0x5b);
    set_register(26, rarely(0xff));
    set_register(27, rarely(0xff));
}

/* It draws near the line that is being shown. */
static void start_command(void)
{
    const unsigned line = (unsigned)v9938_probe(&fast.vdp).picture_line + random_in(&dice, 0, 4);
    const unsigned x = random_byte(&dice), width = random_in(&dice, 1, 40);
    const unsigned values[] = {x ^ 0x55, rarely(1), line ^ 0x40, 0,          x, rarely(1), line,
                               0,        width,     0,           64 / width, 0, x ^ line,  rarely(0x7f)};
    set_register(17, 32);
    for (size_t i = 0; i < COUNT(values); i++)
        call(EVENT_WRITE, 3, values[i], 30);
    call(EVENT_WRITE, 3, random_in(&dice, 0x40, 0xff), 30);
}

static void repeat_access(event_kind_t kind, unsigned port)
{
    const unsigned gap = random_in(&dice, 20, 200);
    for (unsigned count = random_magnitude(&dice, 7); count > 0; count--)
        call(kind, port, random_byte(&dice), gap);
}

static void act_as_a_game(void)
{
    static const uint8_t split_registers[] = {2, 4, 5, 7, 14, 19, 23, 26, 27, 44};
    const unsigned action = random_in(&dice, 0, 10);
    if (action == 0) {
        start_command();
    } else if (action == 1) {
        set_register(15, one_in(&dice, 4) ? random_in(&dice, 0, 9) : random_in(&dice, 0, 4) / 2);
        repeat_access(EVENT_READ, 1);
    } else if (action == 2) {
        set_register(14, rarely(1));
        call(EVENT_WRITE, 1, random_byte(&dice), 30);
        call(EVENT_WRITE, 1, random_in(&dice, 0, 0x7f), 30);
        repeat_access(one_in(&dice, 4) ? EVENT_READ : EVENT_WRITE, 0);
    } else if (action == 3) {
        set_register(split_registers[random_in(&dice, 0, COUNT(split_registers) - 1)],
                     random_byte(&dice) & 0x37);
    } else if (action == 4) {
        call(EVENT_WRITE, 2, random_byte(&dice), 30);
    } else if (action == 5) {
        gather_sprites();
    } else if (action == 6) {
        tick_both(random_magnitude(&dice, 8));
    } else {
        const uint64_t clocks = random_magnitude(&dice, 13);
        for (unsigned count = random_in(&dice, 1, 6); count > 0; count--)
            run_both(clocks);
    }
}

START_TEST(they_change_nothing_for_a_game)
{
    dice = (random_t){(uint64_t)_i + 5000};
    power_on(&(stimulus_t){.ram = V9938_RAM_128K, .chip = _i % 2}, _i % 5);
    v9938_options_t options = {
        .chip_id = _i % 2 * 2, .no_vectors = _i % 4 >= 2, .eight_sprites = _i % 7 == 6};
    options.fast_commands = _i % 11 == 10;
    v9938_set_options(&fast.vdp, options);
    plain_set_options(&plain.vdp, options);
    apply(&(event_t){.kind = EVENT_NOISE}, true);
    if (_i % 3 == 2)
        listen();
    while (now() < CLOCKS) {
        choose_screen();
        gather_sprites();
        for (unsigned count = 0; count < 24; count++) {
            act_as_a_game();
            compare_chips();
        }
        compare_states_and_frames();
    }
}

Suite *test_suite(void)
{
    TCase *tests;
    Suite *suite = new_suite("plain model", &tests);
    const char *seeds = getenv("PLAIN_SEEDS"); /* for a longer search */
    const int count = seeds ? (int)strtol(seeds, NULL, 10) : SEEDS;
    tcase_add_loop_test(tests, the_short_cuts_change_nothing, 0, count);
    tcase_add_loop_test(tests, they_change_nothing_for_a_game, 0, count);
    return suite;
}
