#include "formats/screen_name.h"

#include "base/files.h"
#include "base/report.h"
#include "formats/copy_file.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_ENDINGS = 6, MOST_PAIRS = 2 };

/* clang-format off */
static const struct {
    const char *dumps[MOST_ENDINGS];
    const char *pairs[MOST_PAIRS][2]; /* the upper and the lower lines of an interlaced picture */
    const char *copies[MOST_ENDINGS];
} ENDINGS[SCREEN_MODES] = {
    [0] = {.dumps = {".sc0"}},
    [1] = {.dumps = {".sc1"}},
    [2] = {.dumps = {".sc2", ".sr2", ".grp"}},
    [3] = {.dumps = {".sc3", ".sr3"}},
    [4] = {.dumps = {".sc4", ".sr4"}},
    [5] = {{".sr5", ".ge5"},         {{".sc5", ".s15"}, {".s50", ".s51"}}, {".gl5", ".sh5"}},
    [6] = {{".sr6", ".ge6"},         {{".sc6", ".s16"}, {".s60", ".s61"}}, {".gl6", ".sh6"}},
    [7] = {{".sr7", ".ge7"},         {{".sc7", ".s17"}, {".s70", ".s71"}}, {".gl7", ".sh7"}},
    [8] = {{".sr8", ".ge8", ".pic"}, {{".sc8", ".s18"}, {".s80", ".s81"}}, {".gl8", ".sh8"}},
    [SCREEN_10] = {{".s10", ".s11", ".sra"}, {{".sca", ".s1a"}, {".sa0", ".sa1"}}, {".gla", ".glb", ".sha", ".shb"}},
    [SCREEN_12] = {{".s12", ".srs", ".yjk"}, {{".scc", ".s1c"}},                   {".glc", ".gls", ".shc"}},
};
/* clang-format on */

static bool ends_with_any(const char *path, const char *const *endings, size_t most)
{
    for (size_t i = 0; i < most && endings[i]; i++)
        if (path_ends_with(path, endings[i]))
            return true;
    return false;
}

screen_name_t screen_name(const char *path)
{
    for (size_t i = 0; i < SCREEN_MODES; i++) {
        if (ends_with_any(path, ENDINGS[i].dumps, MOST_ENDINGS))
            return (screen_name_t){.mode = &SCREEN_MODE[i], .form = FORM_DUMP};
        if (ends_with_any(path, ENDINGS[i].copies, MOST_ENDINGS))
            return (screen_name_t){.mode = &SCREEN_MODE[i], .form = FORM_COPY};
        for (size_t j = 0; j < MOST_PAIRS; j++) {
            const char *const *pair = ENDINGS[i].pairs[j];
            const bool is_lower = ends_with_any(path, pair + 1, 1);
            if (ends_with_any(path, pair, 2))
                return (screen_name_t){&SCREEN_MODE[i], FORM_DUMP, pair[!is_lower], is_lower};
        }
    }
    if (path_ends_with(path, ".sri"))
        return (screen_name_t){.mode = &SCREEN_MODE[7], .form = FORM_BOTH_FIELDS};
    if (path_ends_with(path, ".cpy") || path_ends_with(path, ".dat"))
        return (screen_name_t){.mode = copy_mode_by_size(path), .form = FORM_COPY};
    return (screen_name_t){0};
}

char *find_companion(const char *path, const char *ending)
{
    const char *name = path_name(path);
    const int folder_length = (int)(name - path), stem_length = (int)(strrchr(name, '.') - name);
    char *wanted = format_string("%.*s%s", stem_length, name, ending);
    char *folder_path = format_string("%.*s.", folder_length, path);
    char *found = NULL;
    DIR *folder = opendir(folder_path);
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        if (strcasecmp(entry->d_name, wanted) != 0 ||
            (found && strncmp(entry->d_name, name, stem_length) != 0))
            continue;
        free(found);
        found = format_string("%.*s%s", folder_length, path, entry->d_name);
    }
    if (folder)
        closedir(folder);
    free(folder_path);
    free(wanted);
    return found;
}
