/* A cartridge, or C-BIOS alone, as the INPUT of a run. */
#include "base/seconds.h"
#include "inputs.h"
#include "msx/keyboard.h"
#include "msx/vdp.h"

#include <stdlib.h>
#include <string.h>

static const double CARTRIDGE_SECONDS = 6, LOGO_SECONDS = 2, PRESS_SECONDS = 0.15;
static const double BOOT_SECONDS = 4.3; /* until the system's C-BIOS starts a cartridge */

typedef struct {
    uint64_t clock;
    int key;
    int change; /* 1 presses, -1 releases */
} key_change_t;

static struct {
    uint64_t clocks; /* 0 if not given */
    mapper_t mapper;
    const char *bios_folder;
    key_change_t *changes; /* in the order of time */
    size_t change_count;
    bool endless;
} chosen;

static bool read_seconds(const char *text, uint64_t *clock)
{
    char *end;
    const double seconds = strtod(text, &end);
    if (end == text || *end || !(seconds >= 0 && seconds <= chip_seconds(SESSION_MAX_CLOCKS)))
        return false;
    *clock = chip_clocks(seconds);
    return true;
}

static const char *parse_seconds(void *target, const char *text)
{
    uint64_t *clocks = target;
    return read_seconds(text, clocks) && *clocks > 0 ? NULL : "a number of seconds above 0, up to 3600";
}

static const char *parse_mapper(void *target, const char *text)
{
    mapper_t *mapper = target;
    *mapper = mapper_named(text);
    return *mapper != MAPPER_GUESS ? NULL : MAPPER_NAMES;
}

static void add_key_change(key_change_t change)
{
    chosen.changes = reallocate(chosen.changes, (chosen.change_count + 1) * sizeof change);
    size_t place = chosen.change_count++;
    for (; place > 0 && chosen.changes[place - 1].clock > change.clock; place--)
        chosen.changes[place] = chosen.changes[place - 1];
    chosen.changes[place] = change;
}

static const char *parse_press(void *target, const char *text)
{
    (void)target;
    const char *at = strchr(text, '@');
    uint64_t clock;
    if (!at || !read_seconds(at + 1, &clock))
        return "KEY@SECONDS, such as SPACE@5.5";
    const int key = key_named(text, at - text);
    if (key == NO_KEY)
        return "a key: A-Z, 0-9, F1-F5, SPACE, RETURN, UP, DOWN, LEFT, RIGHT, ESC, TAB, BS, INS, DEL, HOME, "
               "STOP, SELECT, SHIFT, CTRL, GRAPH, CODE, CAPS, DEAD or one of -=\\[];'`,./";
    add_key_change((key_change_t){clock, key, 1});
    add_key_change((key_change_t){clock + chip_clocks(PRESS_SECONDS), key, -1});
    return NULL;
}

const option_t cartridge_options[] = {
    {"seconds", "S", "how long the MSX runs from reset (run's default: 6)", parse_seconds, &chosen.clocks},
    {"mapper", "NAME", MAPPER_NAMES, parse_mapper, &chosen.mapper},
    {"press", "KEY@SECONDS", "hold a key for 0.15 s, as in SPACE@5.5; may be repeated", parse_press, NULL},
    {"bios", "FOLDER", "where the C-BIOS ROMs are (default: the system's)", parse_path, &chosen.bios_folder},
    {0},
};

uint64_t clocks_chosen(uint64_t default_clocks)
{
    return chosen.clocks ? chosen.clocks : default_clocks;
}

void run_machine_endlessly(void)
{
    chosen.endless = true;
}

static bool accepts(const char *path)
{
    return !path || path_ends_with(path, ".rom") || path_ends_with(path, ".mx1") ||
           path_ends_with(path, ".mx2");
}

static bool read_cartridge(cartridge_t *cartridge, const char *path)
{
    size_t size;
    uint8_t *image = file_read(path, CARTRIDGE_MAX_BYTES, &size);
    const bool loaded = image && cartridge_load(cartridge, path, image, size, chosen.mapper);
    free(image);
    if (loaded && chosen.mapper == MAPPER_GUESS && cartridge->mapper != MAPPER_PLAIN)
        note("%s: the mapper seems to be %s; --mapper names another", path, mapper_name(cartridge->mapper));
    return loaded;
}

static void note_c_bios_limits(const char *path, const session_config_t *config)
{
    if (path && config->clocks < chip_clocks(BOOT_SECONDS))
        note("the run ends before the cartridge gets control, at %.1f s; give more --seconds", BOOT_SECONDS);
    if (ram_size(ram_with_size(config->ram)) < V9938_RAM_64K)
        note("C-BIOS sets the chip up for 64 KB or more, so its picture will be garbled");
}

static void *load(const char *path, session_config_t *config)
{
    machine_config_t parts = {.bios_folder = chosen.bios_folder,
                              .msx2_plus = config->chip == V9938_CHIP_V9958};
    if (path && !read_cartridge(&parts.cartridge, path))
        return NULL;
    config->host = machine_open(&parts);
    config->clocks =
        clocks_chosen(chosen.endless ? UINT64_MAX : chip_clocks(path ? CARTRIDGE_SECONDS : LOGO_SECONDS));
    if (config->host && !chosen.bios_folder)
        note_c_bios_limits(path, config);
    return config->host;
}

static void drive(void *machine, session_t *session)
{
    const uint64_t last_clock = session_config(session)->clocks;
    machine_power_on(machine, vdp_device(session));
    int presses[KEYBOARD_KEYS] = {0}; /* those of one key may overlap */
    for (size_t i = 0; i < chosen.change_count && chosen.changes[i].clock < last_clock; i++) {
        const key_change_t *change = &chosen.changes[i];
        if (!machine_run_until(machine, change->clock))
            return;
        presses[change->key] += change->change;
        machine_set_key(machine, change->key, presses[change->key] > 0);
    }
    machine_run_until(machine, last_clock);
}

static void unload(void *machine)
{
    machine_close(machine);
}

const source_t cartridge_source = {
    "a cartridge (.rom) on an MSX2 or MSX2+; without INPUT, C-BIOS boots to its logo", accepts, load, drive,
    unload};

static bool note_idle_options(session_t *session)
{
    const machine_t *machine = machine_of(session);
    if (!machine && (chosen.mapper || chosen.change_count || chosen.bios_folder))
        note("--mapper, --press and --bios have no effect without a cartridge");
    if (!machine && chosen.clocks && !chosen.endless)
        note("--seconds has no effect: a trace or a screen file runs to its end");
    for (size_t i = 0; machine && i < chosen.change_count; i++)
        if (chosen.changes[i].change > 0 && chosen.changes[i].clock >= session_config(session)->clocks)
            note("the run ends before the --press at %.2f s; give more --seconds",
                 chip_seconds(chosen.changes[i].clock));
    return true;
}

static void note_no_start(const char *path, const cartridge_t *cartridge)
{
    if (cartridge->start_address)
        note("%s: the cartridge never got control, though its header gives the start address %04Xh; it may "
             "need another --mapper, or more --seconds",
             path, cartridge->start_address);
    else
        note("%s: the cartridge never got control: its header gives no start address, so it may be an "
             "extension that needs BASIC",
             path);
}

/* C-BIOS goes on quietly, or says so only in the picture. */
static bool note_failure_to_run(session_t *session)
{
    const machine_t *machine = machine_of(session);
    if (!machine || !machine_cartridge(machine)->rom)
        return true;
    const cartridge_t *cartridge = machine_cartridge(machine);
    const char *path = session_config(session)->name;
    const bool on_c_bios = !chosen.bios_folder, booted = session_clock(session) >= chip_clocks(BOOT_SECONDS);
    if (on_c_bios &&
        (cartridge->start_address ? machine_has_basic_program(machine) : cartridge->basic_program))
        note("%s: the cartridge holds a BASIC program, and C-BIOS has no BASIC to run it", path);
    else if (booted && !machine_ran_cartridge(machine))
        note_no_start(path, cartridge);
    else if (on_c_bios && machine_called_basic(machine))
        note("%s: the cartridge calls into BASIC, which C-BIOS does not have", path);
    return true;
}

const watcher_t cartridge_watcher = {note_idle_options, note_failure_to_run};
