/* The scenes. All but the boot start from VRAM full of random bytes, so no pattern is plain. */
#include "base/seconds.h"
#include "bench.h"
#include "msx/machine.h"
#include "msx/vdp.h"

enum {
    OUT_CLOCKS = 72,   /* the Z80's fastest OUT */
    POLL_CLOCKS = 180, /* IN, RRCA, JR C */
    BOOT_SECONDS = 2,
    SPRITE_COLOURS = 0x7400,
    SPRITE_ATTRIBUTES = 0x7600,
    LAST_SPRITE_Y = 208,
    S2_CE = 0x01,
    R25_SP2 = 0x01,
    R25_MSK = 0x02,
    R25_YJK = 0x08
};

static void set_register(chip_t *chip, unsigned number, uint8_t value)
{
    chip_write(chip, 1, value, OUT_CLOCKS);
    chip_write(chip, 1, 0x80 | number, OUT_CLOCKS);
}

static void set_address(chip_t *chip, unsigned address)
{
    set_register(chip, 14, address >> 14);
    chip_write(chip, 1, address & 0xff, OUT_CLOCKS);
    chip_write(chip, 1, 0x40 | (address >> 8 & 0x3f), OUT_CLOCKS);
}

static void store(chip_t *chip, uint8_t value)
{
    chip_write(chip, 0, value, OUT_CLOCKS);
}

/* `registers` is R#0 to R#9. The display stays off, so that the tables can be filled at full speed. */
static void begin_screen(chip_t *chip, const uint8_t registers[10])
{
    session_apply(chip->session, &(event_t){.kind = EVENT_NOISE, .value = 1});
    for (unsigned number = 0; number < 10; number++)
        set_register(chip, number, number == 1 ? registers[1] & ~0x40 : registers[number]);
}

/* Four rows of eight 16 x 16 sprites, with a colour for each line. */
static void place_sprites(chip_t *chip)
{
    set_address(chip, SPRITE_COLOURS);
    for (unsigned i = 0; i < 32 * 16; i++)
        store(chip, 1 + (i + i / 16) % 15);
    for (unsigned sprite = 0; sprite < 32; sprite++) {
        store(chip, 10 + 52 * (sprite / 8));
        store(chip, 30 * (sprite % 8) + 4 * (sprite / 8));
        store(chip, 4 * sprite);
        store(chip, 0);
    }
}

static bool show(chip_t *chip, const uint8_t registers[10], bool sprites)
{
    begin_screen(chip, registers);
    if (sprites) {
        place_sprites(chip);
    } else {
        set_address(chip, SPRITE_ATTRIBUTES);
        store(chip, LAST_SPRITE_Y);
    }
    set_register(chip, 1, registers[1]);
    return true;
}

static bool prepare_idle(chip_t *chip)
{
    return show(chip, (const uint8_t[]){0x00, 0x40, 0x06, 0x80, 0x00, 0xec, 0x07, 0x04, 0x08, 0x00}, false);
}

/* Magnified, so that 128 of the 212 lines have eight sprites. */
static bool prepare_sprites(chip_t *chip)
{
    return show(chip, (const uint8_t[]){0x06, 0x43, 0x1f, 0xff, 0x00, 0xef, 0x0f, 0x04, 0x08, 0x80}, true);
}

static bool prepare_text(chip_t *chip)
{
    return show(chip, (const uint8_t[]){0x04, 0x50, 0x03, 0x27, 0x02, 0x00, 0x00, 0xf4, 0x08, 0x00}, false);
}

/* With sprites off, which leaves the most slots to commands and the CPU. */
static bool prepare_commands(chip_t *chip)
{
    return show(chip, (const uint8_t[]){0x0e, 0x40, 0x1f, 0xff, 0x00, 0xef, 0x0f, 0x04, 0x0a, 0x80}, false);
}

static bool prepare_upload(chip_t *chip)
{
    return show(chip, (const uint8_t[]){0x06, 0x40, 0x1f, 0xff, 0x00, 0xef, 0x0f, 0x04, 0x0a, 0x80}, false);
}

/* The sprites of the sprite scene, over two pages of YJK with the left edge masked. */
static bool prepare_yjk(chip_t *chip)
{
    show(chip, (const uint8_t[]){0x0e, 0x43, 0x3f, 0xff, 0x00, 0xef, 0x0f, 0x04, 0x08, 0x80}, true);
    set_register(chip, 25, R25_YJK | R25_MSK | R25_SP2);
    return true;
}

static void play_nothing(chip_t *chip, uint64_t end)
{
    chip->path->run_until(chip, end);
}

/* Three dots to the left in every field. */
static void play_scrolling(chip_t *chip, uint64_t end)
{
    for (unsigned dots = 3; chip->next_access + 4 * OUT_CLOCKS < end; dots += 3) {
        set_register(chip, 26, (dots + 7) / 8 % 64);
        set_register(chip, 27, -dots % 8);
        chip->next_access += FIELD_CLOCKS - 4 * OUT_CLOCKS;
    }
    play_nothing(chip, end);
}

/* Fills, copies and lines, each started as soon as the polling Z80 sees the last one end. */
static void play_commands(chip_t *chip, uint64_t end)
{
    static const uint8_t commands[] = {0xc0, 0xd0, 0x83, 0x98, 0x70};
    set_register(chip, 15, 2);
    for (unsigned n = 0; chip->next_access < end;) {
        if (chip_read(chip, 1, POLL_CLOCKS) & S2_CE)
            continue;
        const uint8_t x = n * 37 % 192, y = n * 23 % 180;
        const uint8_t registers[] = {y, 0, x, 1, x, 0, y, 0, 64, 0, 32, 0, n * 29, 0};
        set_register(chip, 17, 32);
        for (size_t i = 0; i < COUNT(registers); i++)
            chip_write(chip, 3, registers[i], OUT_CLOCKS);
        chip_write(chip, 3, commands[n++ % COUNT(commands)], OUT_CLOCKS);
    }
}

static void play_upload(chip_t *chip, uint64_t end)
{
    set_address(chip, 0);
    for (unsigned n = 0; chip->next_access < end; n++)
        store(chip, n + n / 131);
}

static void record(void *recording, const event_t *event)
{
    stimulus_add(recording, *event);
}

/* The Z80 runs beforehand, so that only the chip is timed. */
static bool prepare_boot(chip_t *chip)
{
    machine_t *machine = machine_open(&(machine_config_t){0});
    if (!machine)
        return false;
    session_t *session = session_open(&(session_config_t){.engine = ENGINE_C});
    session_observe(session, &(observer_t){.context = &chip->recording, .on_event = record});
    machine_power_on(machine, vdp_device(session));
    machine_run_until(machine, chip_clocks(BOOT_SECONDS));
    session_close(session);
    machine_close(machine);
    return true;
}

static void play_boot(chip_t *chip, uint64_t end)
{
    const event_t *event = chip->recording.events, *last = event + chip->recording.count;
    for (; event < last && event->clock + V9938_ACCESS_CLOCKS < end; event++) {
        chip->next_access = event->clock;
        if (event->kind == EVENT_WRITE)
            chip_write(chip, event->target, event->value, 0);
        else
            chip_read(chip, event->target, 0);
    }
    play_nothing(chip, end);
}

const scene_t scenes[] = {
    {"idle", V9938_CHIP_V9938, prepare_idle, play_nothing},
    {"sprites", V9938_CHIP_V9938, prepare_sprites, play_nothing},
    {"commands", V9938_CHIP_V9938, prepare_commands, play_commands},
    {"text", V9938_CHIP_V9938, prepare_text, play_nothing},
    {"upload", V9938_CHIP_V9938, prepare_upload, play_upload},
    {"boot", V9938_CHIP_V9938, prepare_boot, play_boot},
    {"yjk", V9938_CHIP_V9958, prepare_yjk, play_scrolling},
    {0},
};
