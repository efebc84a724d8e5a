#include "fuzz/generator.h"

static void idle(generator_t *g)
{
    pause_for(g, random_magnitude(g->random, g->patience));
}

/* Weights are relative. */
static const struct {
    scene_t *play;
    unsigned weight, feature;
} scenes[] = {
    {idle, 40, 0},
    {new_screen, 6, 0},
    {change_mode, 8, 0},
    {tweak_register, 30, 0},
    {set_palette, 8, 0},
    {split_screen, 8, 0},
    {overscan, 1, 0},
    {poll_status, 20, 0},
    {write_vram, 12, 0},
    {read_vram, 8, 0},
    {mix_vram, 10, 0},
    {place_sprites, 12, FUZZ_SPRITES},
    {run_command_scene, 50, FUZZ_COMMANDS},
    {disturb_command, 12, FUZZ_COMMANDS},
    {flash_pen, 10, FUZZ_PEN},
    {move_mouse, 10, FUZZ_MOUSE},
    {feed_colour_bus, 12, FUZZ_COLOUR_BUS},
    {external_sync, 2, FUZZ_SYNC},
    {drive_dlclk, 6, FUZZ_DLCLK},
    {pull_reset, 4, FUZZ_RESET},
    {send_garbage, 6, FUZZ_GARBAGE},
    {glitch, 8, FUZZ_GLITCHES},
    {tweak_v9958_register, 24, FUZZ_V9958},
    {show_yjk, 10, FUZZ_V9958 | FUZZ_YJK},
    {scroll, 14, FUZZ_V9958 | FUZZ_SCROLL},
    {command_in_any_mode, 20, FUZZ_V9958 | FUZZ_COMMANDS},
    {race_wait, 20, FUZZ_V9958 | FUZZ_WAIT},
};

static unsigned choose_features(random_t *random, unsigned features)
{
    const unsigned common = FUZZ_SPRITES | FUZZ_COMMANDS | FUZZ_HASTE | FUZZ_YJK | FUZZ_SCROLL | FUZZ_WAIT;
    const unsigned last = features & FUZZ_V9958 ? FUZZ_WAIT : FUZZ_GLITCHES;
    unsigned chosen = FUZZ_V9958;
    for (unsigned feature = 1; feature <= last; feature <<= 1)
        if (one_in(random, 3) != (bool)(feature & common))
            chosen |= feature;
    return chosen & features;
}

static unsigned choose_ram(generator_t *g)
{
    static const unsigned sizes[] = {V9938_RAM_16K, V9938_RAM_32K, V9938_RAM_64K, V9938_RAM_128K};
    unsigned ram = g->features & FUZZ_SMALL_RAM ? RANDOM_OF(g->random, sizes) : V9938_RAM_128K;
    return g->features & FUZZ_XRAM && !one_in(g->random, 4) ? ram | V9938_RAM_EXPANSION : ram;
}

/* Digitizing, interlace and the rest show only if their bits stay set from one field to the next. */
static void choose_favourites(generator_t *g)
{
    static const struct {
        uint8_t number, bits;
    } choices[] = {{0, 0x40}, {0, 0x40}, {1, 0x04}, {2, 0x20}, {8, 0x10}, {9, 0x0c}, {9, 0x10}, {9, 0x01}};
    for (size_t i = 0; i < COUNT(choices); i++)
        if (one_in(g->random, 4))
            g->favourites[choices[i].number] |= choices[i].bits;
}

stimulus_t fuzz_generate(uint64_t seed, uint64_t clocks, unsigned features)
{
    stimulus_t stimulus = {.chip = features & FUZZ_V9958 ? V9938_CHIP_V9958 : V9938_CHIP_V9938};
    generator_t *g = &(generator_t){.random = &(random_t){seed}, .stimulus = &stimulus, .unit = 1};
    g->features = choose_features(g->random, features);
    g->patience = random_in(g->random, 8, 17);
    stimulus.ram = choose_ram(g);
    choose_favourites(g);

    /* Each stimulus has its own taste in scenes. */
    unsigned bounds[COUNT(scenes)], total = 0;
    for (size_t i = 0; i < COUNT(scenes); i++) {
        if (!(scenes[i].feature & ~g->features))
            total += scenes[i].weight << random_in(g->random, 0, 3);
        bounds[i] = total;
    }

    if (!one_in(g->random, 8))
        add_event(g, (event_t){.kind = EVENT_NOISE, .value = random_byte(g->random)});
    pause_for(g, random_magnitude(g->random, 11) - 1);
    choose_pace(g);
    if (!one_in(g->random, 8))
        new_screen(g);
    while (g->clock < clocks) {
        size_t scene = 0;
        for (unsigned draw = random_in(g->random, 0, total - 1); draw >= bounds[scene];)
            scene++;
        choose_pace(g);
        scenes[scene].play(g);
    }
    stimulus_cut(&stimulus, clocks);
    return stimulus;
}
