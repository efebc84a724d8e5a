/* A cartridge, or the BIOS alone, as the INPUT of a run. */
#include "base/seconds.h"
#include "msx_source.h"

#include <stdlib.h>

static const double CARTRIDGE_SECONDS = 6, LOGO_SECONDS = 2;

static mapper_t chosen_mapper;

static const char *parse_mapper(void *target, const char *text)
{
    mapper_t *mapper = target;
    *mapper = mapper_named(text);
    return *mapper != MAPPER_GUESS ? NULL : MAPPER_NAMES;
}

const option_t cartridge_options[] = {
    {"mapper", "NAME", MAPPER_NAMES, parse_mapper, &chosen_mapper},
    {0},
};

static bool accepts(const char *path)
{
    return !path || path_ends_with(path, ".rom") || path_ends_with(path, ".mx1") ||
           path_ends_with(path, ".mx2");
}

static bool read_cartridge(cartridge_t *cartridge, const char *path)
{
    size_t size;
    uint8_t *image = file_read(path, CARTRIDGE_MAX_BYTES, &size);
    const bool loaded = image && cartridge_load(cartridge, path, image, size, chosen_mapper);
    free(image);
    if (loaded && chosen_mapper == MAPPER_GUESS && cartridge->mapper != MAPPER_PLAIN)
        note("%s: the mapper seems to be %s; --mapper names another", path, mapper_name(cartridge->mapper));
    return loaded;
}

static void *load(const char *path, session_config_t *config)
{
    machine_config_t parts = {0};
    if (path && !read_cartridge(&parts.cartridge, path))
        return NULL;
    machine_t *machine = msx_open(parts, config, path ? CARTRIDGE_SECONDS : LOGO_SECONDS);
    if (machine && path && msx_runs_c_bios() && config->clocks < chip_clocks(msx_boot_seconds()))
        note("the run ends before the cartridge gets control, at %.1f s; give more --seconds",
             msx_boot_seconds());
    return machine;
}

const source_t cartridge_source = {
    "a cartridge (.rom) on an MSX2 or MSX2+; without INPUT, C-BIOS boots to its logo", accepts, load,
    msx_drive, msx_unload};

static bool note_idle_mapper(session_t *session)
{
    if (chosen_mapper && !(machine_of(session) && machine_cartridge(machine_of(session))->rom))
        note("--mapper has no effect without a cartridge");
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
    machine_t *machine = machine_of(session);
    if (!machine || !machine_cartridge(machine)->rom)
        return true;
    const cartridge_t *cartridge = machine_cartridge(machine);
    const char *path = session_config(session)->name;
    const bool on_c_bios = msx_runs_c_bios(),
               booted = session_clock(session) >= chip_clocks(msx_boot_seconds());
    if (on_c_bios &&
        (cartridge->start_address ? machine_has_basic_program(machine) : cartridge->basic_program))
        note("%s: the cartridge holds a BASIC program, and C-BIOS has no BASIC to run it", path);
    else if (booted && !machine_ran_program(machine))
        note_no_start(path, cartridge);
    else if (on_c_bios && machine_called_basic(machine))
        note("%s: the cartridge calls into BASIC, which C-BIOS does not have", path);
    return true;
}

const watcher_t cartridge_watcher = {note_idle_mapper, note_failure_to_run};
