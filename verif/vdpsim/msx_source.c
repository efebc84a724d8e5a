#include "msx_source.h"

#include "base/seconds.h"
#include "msx/keyboard.h"
#include "msx/vdp.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double PRESS_SECONDS = 0.15;

typedef struct {
    uint64_t clock;
    int key;
    int change; /* 1 presses, -1 releases */
} key_change_t;

static struct {
    uint64_t clocks; /* 0 if not given */
    uint64_t hz;     /* likewise */
    uint64_t phase;
    bios_choice_t bios;
    key_change_t *changes; /* in the order of time */
    size_t change_count;
    bool has_phase, endless;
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
    char *name = format_string("%.*s", (int)(at - text), text);
    const int key = key_named(name);
    free(name);
    if (key == NO_KEY)
        return "a key: A-Z, 0-9, F1-F5, SPACE, RETURN, UP, DOWN, LEFT, RIGHT, ESC, TAB, BS, INS, DEL, HOME, "
               "STOP, SELECT, SHIFT, CTRL, GRAPH, CODE, CAPS, DEAD or one of -=\\[];'`,./; or JOY1- or JOY2- "
               "and UP, DOWN, LEFT, RIGHT, A or B";
    add_key_change((key_change_t){clock, key, 1});
    add_key_change((key_change_t){clock + chip_clocks(PRESS_SECONDS), key, -1});
    return NULL;
}

static const char *parse_hz(void *target, const char *text)
{
    const uint64_t *hz = target;
    return !parse_number(target, text) && (*hz == 50 || *hz == 60) ? NULL : "50 or 60";
}

static const char *parse_phase(void *target, const char *text)
{
    chosen.has_phase = true;
    return !parse_number(target, text) && *(uint64_t *)target < PHASES ? NULL : "0 to 5";
}

/* Files add up, whether commas part them or the option is repeated. A folder stands alone. */
static const char *parse_bios(void *target, const char *text)
{
    const char **paths = target;
    if (path_is_folder(text) || (*paths && path_is_folder(*paths)))
        memset(paths, 0, ROMS * sizeof *paths);
    do {
        const size_t length = access(text, F_OK) ? strcspn(text, ",") : strlen(text);
        size_t count = 0;
        while (count < ROMS && paths[count])
            count++;
        if (count == ROMS || parse_path(&paths[count], format_string("%.*s", (int)length, text)))
            return "a folder, or the files of a BIOS and its sub-ROM";
        text += length;
    } while (*text++);
    return NULL;
}

const option_t msx_options[] = {
    {"seconds", "S", "how long the MSX runs from reset (run's default: 6; for a .com, 600)", parse_seconds,
     &chosen.clocks},
    {"press", "KEY@SECONDS", "hold a key for 0.15 s, as in SPACE@5.5 or JOY1-A@6; may be repeated",
     parse_press, NULL},
    {"hz", "50|60", "fields a second of the MSX (default 50)", parse_hz, &chosen.hz},
    {"phase", "0..5", "by how many clocks the Z80's T-states lag the chip's line (default 0)", parse_phase,
     &chosen.phase},
    {"bios", "MAIN,SUB", "the ROM files to boot, or their folder (default: the system's C-BIOS)", parse_bios,
     chosen.bios.paths},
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

bool msx_runs_c_bios(void)
{
    return !*chosen.bios.paths;
}

double msx_boot_seconds(void)
{
    return chosen.hz == 60 ? 3.7 : 4.3;
}

bool msx_may_get_key(uint64_t clock)
{
    return chosen.endless || (chosen.change_count && chosen.changes[chosen.change_count - 1].clock > clock);
}

bool other_phases_are_wanted(void)
{
    return !chosen.has_phase && !chosen.endless;
}

machine_t *msx_open(machine_config_t parts, session_config_t *config, double seconds)
{
    parts.bios = chosen.bios;
    parts.bios.msx2_plus = config->chip == V9938_CHIP_V9958;
    parts.bios.sixty_hz = chosen.hz == 60;
    machine_t *machine = config->host = machine_open(&parts);
    config->clocks = clocks_chosen(chosen.endless ? UINT64_MAX : chip_clocks(seconds));
    if (machine && chosen.hz && chosen.hz != machine_hz(machine))
        note("--hz has no effect: this BIOS is for %u Hz", machine_hz(machine));
    if (machine && msx_runs_c_bios() && ram_size(ram_with_size(config->ram)) < V9938_RAM_64K)
        note("C-BIOS sets the chip up for 64 KB or more, so its picture will be garbled");
    return machine;
}

static void run_with_keys(machine_t *machine, uint64_t last_clock)
{
    int presses[KEYS] = {0}; /* those of one key may overlap */
    for (size_t i = 0; i < chosen.change_count && chosen.changes[i].clock < last_clock; i++) {
        const key_change_t *change = &chosen.changes[i];
        if (!machine_run_until(machine, change->clock))
            return;
        presses[change->key] += change->change;
        machine_set_key(machine, change->key, presses[change->key] > 0);
    }
    machine_run_until(machine, last_clock);
}

void drive_machine_in_phase(session_t *session, unsigned phase)
{
    machine_t *machine = machine_of(session);
    machine_set_phase(machine, phase);
    machine_power_on(machine, vdp_device(session));
    run_with_keys(machine, session_config(session)->clocks);

    /* The rest of this field and a whole one, so that the picture shows the program's last write. */
    const dos_t *dos = machine_dos(machine);
    for (int field = 0; dos && dos->stage == DOS_ENDED && field < 2; field++)
        session_run_field(session);
}

void msx_drive(void *machine, session_t *session)
{
    (void)machine;
    drive_machine_in_phase(session, (unsigned)chosen.phase);
}

void msx_unload(void *machine)
{
    machine_close(machine);
}

static bool note_idle_options(session_t *session)
{
    const machine_t *machine = machine_of(session);
    if (!machine && (chosen.change_count || chosen.hz || chosen.has_phase || !msx_runs_c_bios()))
        note("--press, --hz, --phase and --bios have no effect on a trace or a screen file");
    if (!machine && chosen.clocks && !chosen.endless)
        note("--seconds has no effect: a trace or a screen file runs to its end");
    for (size_t i = 0; machine && i < chosen.change_count; i++)
        if (chosen.changes[i].change > 0 && chosen.changes[i].clock >= session_config(session)->clocks)
            note("the run ends before the --press at %.2f s; give more --seconds",
                 chip_seconds(chosen.changes[i].clock));
    return true;
}

const watcher_t msx_watcher = {note_idle_options, NULL};
