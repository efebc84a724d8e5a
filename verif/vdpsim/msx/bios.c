#include "msx/bios.h"

#include "base/files.h"
#include "base/report.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAIN_BYTES = 2 * PAGE_BYTES, FLAGS = 0x2b, FLAGS_50_HZ = 0x80 };

static const char *const BIOS_FOLDERS[] = {"/usr/share/cbios", "/usr/local/share/cbios",
                                           "/usr/share/openmsx/machines"};

static const struct {
    const char *title;
    const char *mark; /* that it begins with */
    unsigned address, size;
} KINDS[ROMS] = {
    [MAIN_ROM] = {"BIOS", "\xf3\xc3" /* DI, JP */, 0x0000, MAIN_BYTES},
    [LOGO_ROM] = {"logo ROM", "C-BIOS Logo", 0x8000, PAGE_BYTES},
    [SUB_ROM] = {"sub-ROM", "CD", 0x0000, PAGE_BYTES},
};

/* --- C-BIOS, by its files' names --- */

static char *c_bios_path(const char *folder, unsigned rom, const bios_choice_t *choice)
{
    if (rom == SUB_ROM)
        return format_string("%s/cbios_sub.rom", folder);
    const char *machine = choice->msx2_plus ? "msx2+" : "msx2";
    if (rom == LOGO_ROM)
        return format_string("%s/cbios_logo_%s.rom", folder, machine);
    char *path = format_string("%s/cbios_main_%s_%s.rom", folder, machine, choice->sixty_hz ? "jp" : "eu");
    if (choice->sixty_hz || access(path, F_OK) == 0)
        return path;
    /* In C-BIOS 0.28 the ROM for 50 Hz has no region in its name. In 0.29 that one is for 60 Hz. */
    free(path);
    return format_string("%s/cbios_main_%s.rom", folder, machine);
}

static bool has_c_bios(const char *folder, const bios_choice_t *choice)
{
    char *path = c_bios_path(folder, MAIN_ROM, choice);
    const bool found = access(path, F_OK) == 0;
    free(path);
    return found;
}

static bool load_c_bios(rom_t roms[ROMS], const char *folder, const bios_choice_t *choice)
{
    bool loaded = true;
    for (unsigned rom = 0; loaded && rom < ROMS; rom++) {
        char *path = c_bios_path(folder, rom, choice);
        loaded = rom_load(&roms[rom], path, KINDS[rom].address, KINDS[rom].size);
        free(path);
    }
    return loaded;
}

static bool load_system_c_bios(rom_t roms[ROMS], const bios_choice_t *choice)
{
    for (size_t i = 0; i < COUNT(BIOS_FOLDERS); i++)
        if (has_c_bios(BIOS_FOLDERS[i], choice))
            return load_c_bios(roms, BIOS_FOLDERS[i], choice);
    char *path = c_bios_path(BIOS_FOLDERS[0], MAIN_ROM, choice);
    refuse("%s is missing: install the package cbios, or name its folder with --bios", path);
    free(path);
    return false;
}

/* --- Any other, by what the files hold --- */

/* ROMS if it is none. A file that the user has named needs no mark, as long as it has the size. */
static unsigned kind_of(const char *path, bool named)
{
    struct stat status;
    char start[16] = "";
    FILE *file = !stat(path, &status) && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file)
        return ROMS;
    const bool has_start = fread(start, sizeof start, 1, file);
    fclose(file);
    for (unsigned rom = 0; has_start && rom < ROMS; rom++) {
        const bool marked = !strncmp(start, KINDS[rom].mark, strlen(KINDS[rom].mark));
        if (status.st_size == KINDS[rom].size && (marked || (named && rom != LOGO_ROM)))
            return rom;
    }
    return ROMS;
}

static bool load_as(rom_t roms[ROMS], unsigned rom, const char *path)
{
    if (roms[rom].bytes)
        return refuse("%s: this is a second %s; name one of each, as in --bios MAIN.ROM,SUB.ROM", path,
                      KINDS[rom].title);
    return rom_load(&roms[rom], path, KINDS[rom].address, KINDS[rom].size);
}

static bool load_file(rom_t roms[ROMS], const char *path)
{
    const unsigned rom = kind_of(path, true);
    if (rom != ROMS)
        return load_as(roms, rom, path);
    FILE *file = file_open(path);
    if (!file)
        return false;
    fclose(file);
    return refuse("%s: not a BIOS, which has 32768 bytes, nor a sub-ROM, which has 16384", path);
}

static bool load_folder(rom_t roms[ROMS], const char *folder, DIR *files, const bios_choice_t *choice)
{
    bool loaded = true;
    for (const struct dirent *entry; loaded && (entry = readdir(files));) {
        char *path = format_string("%s/%s", folder, entry->d_name);
        const unsigned rom = kind_of(path, false);
        loaded = rom == ROMS || load_as(roms, rom, path);
        free(path);
    }
    if (!loaded || roms[MAIN_ROM].bytes)
        return loaded;
    char *path = c_bios_path(folder, MAIN_ROM, choice);
    refuse("%s is missing, and the folder holds no other BIOS", path);
    free(path);
    return false;
}

static bool load_own(rom_t roms[ROMS], const bios_choice_t *choice)
{
    DIR *folder = opendir(choice->paths[0]);
    if (folder) {
        const bool loaded = load_folder(roms, choice->paths[0], folder, choice);
        closedir(folder);
        return loaded;
    }
    for (size_t i = 0; i < ROMS && choice->paths[i]; i++)
        if (!load_file(roms, choice->paths[i]))
            return false;
    return roms[MAIN_ROM].bytes ||
           refuse("%s: name the BIOS itself too, as in --bios MAIN.ROM,SUB.ROM", choice->paths[0]);
}

bool bios_load(rom_t roms[ROMS], const bios_choice_t *choice)
{
    const char *first = choice->paths[0];
    if (!first)
        return load_system_c_bios(roms, choice);
    if (has_c_bios(first, choice))
        return load_c_bios(roms, first, choice);
    if (!load_own(roms, choice))
        return false;
    if (!roms[SUB_ROM].bytes)
        note("%s: there is no sub-ROM, which the BIOS of an MSX2 needs; name both, as in --bios "
             "MAIN.ROM,SUB.ROM",
             first);
    return true;
}

unsigned bios_hz(const rom_t roms[ROMS])
{
    return roms[MAIN_ROM].bytes[FLAGS] & FLAGS_50_HZ ? 50 : 60;
}
