/* An MSX-DOS program as the INPUT of a run. */
#include "base/seconds.h"
#include "formats/com_file.h"
#include "msx_source.h"

#include <string.h>

static const double PROGRAM_SECONDS = 600;

static const char *arguments;
static bool told_of_wait, told_of_function[256];

static const char *parse_arguments(void *target, const char *text)
{
    *(const char **)target = text;
    return strlen(text) <= COM_MOST_ARGUMENT_BYTES ? NULL : "at most 125 characters, as MSX-DOS does";
}

const option_t com_options[] = {
    {"args", "TEXT", "the command line of an MSX-DOS program", parse_arguments, &arguments},
    {0},
};

static bool accepts(const char *path)
{
    return path && path_ends_with(path, ".com");
}

static void *load(const char *path, session_config_t *config)
{
    uint8_t *program = com_load(path, arguments ? arguments : "");
    return program ? msx_open((machine_config_t){.program = program}, config, PROGRAM_SECONDS) : NULL;
}

const source_t com_source = {"an MSX-DOS program (.com), whose console goes to stdout", accepts, load,
                             msx_drive, msx_unload};

/* At once, since a program may wait for a key after its report. */
static void print(void *session, char text)
{
    if (putchar(text) == EOF || fflush(stdout))
        session_stop(session);
}

static void waits_for_key(void *session)
{
    if (told_of_wait || msx_may_get_key(session_clock(session)))
        return;
    told_of_wait = true;
    note("%s: at %.2f s the program waits for a key, and no --press is to come",
         session_config(session)->name, chip_seconds(session_clock(session)));
}

static void lacks_function(void *session, unsigned function, uint16_t caller)
{
    if (!told_of_function[function])
        note("%s: Z80 address %04Xh calls BDOS function %02Xh, which fails: there is no disk and no DOS",
             session_config(session)->name, caller, function);
    told_of_function[function] = true;
}

static const dos_t *dos_of(const session_t *session)
{
    return machine_of(session) ? machine_dos(machine_of(session)) : NULL;
}

static bool connect_console(session_t *session)
{
    if (dos_of(session))
        machine_connect(machine_of(session), (console_t){session, print, waits_for_key, lacks_function});
    else if (arguments)
        note("--args has no effect without an MSX-DOS program");
    return true;
}

static bool note_ending(session_t *session)
{
    const dos_t *dos = dos_of(session);
    const session_config_t *config = session_config(session);
    if (dos && dos->error_code)
        note("%s: the program ended with the error code %u (%02Xh)", config->name, dos->error_code,
             dos->error_code);
    if (dos && dos->stage != DOS_ENDED && session_clock(session) >= config->clocks)
        note("%s: the program had not %s after %g s; --seconds gives it more", config->name,
             dos->stage == DOS_BOOTING ? "started" : "ended", chip_seconds(config->clocks));
    return true;
}

const watcher_t com_watcher = {connect_console, note_ending};
