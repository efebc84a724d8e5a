#include "check/build.h"

#include "base/report.h"
#include "check/folders.h"
#include "check/hash.h"
#include "check/ports.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

#define EMBED(name, path)                                                                                    \
    __asm__(".pushsection .rodata\n" #name ": .incbin \"" path "\"\n.byte 0\n.popsection");                  \
    extern const char(name)[] __attribute__((visibility("hidden")))

EMBED(SHIM_TEXT, "verif/vdpsim/check/core_shim.cpp");
EMBED(HEADER_TEXT, "verif/vdpsim/check/core.h");

/* The user's flags come later, and so win. */
/* clang-format off */
static const char *const FLAGS[] = {
    "--cc", "--exe", "core_shim.cpp", "--prefix", "Vcore", "-o", "core.so", "--no-MMD",
    "-O3", "--x-assign", "fast", "--no-timing", "--relative-includes",
    /* Other people's cores are rarely free of warnings. */
    "-Wno-fatal", "-Wno-lint", "-Wno-style", "-Wno-BLKANDNBLK",
    /* Verilator may bring a newer compiler than vdpsim's, so the library takes its C++ runtime along. */
    "-CFLAGS", "-fPIC -fvisibility=hidden",
    "-LDFLAGS", "-shared -static-libstdc++ -static-libgcc -Wl,--exclude-libs,ALL",
};
/* clang-format on */

enum { LOG_LINES = 30 };

typedef struct {
    const recipe_t *recipe;
    const char *verilator;
    char folder[4000];
} build_t;

/* The result lasts until the next call. */
static const char *inside(const build_t *build, const char *name)
{
    static char *path;
    free(path);
    return path = format_string("%s/%s", build->folder, name);
}

static bool put(const char *path, const char *text)
{
    return file_put(path, text, strlen(text));
}

/* --- Whether a build is current --- */

static uint64_t hash_file(uint64_t hash, const char *path)
{
    size_t size;
    char *bytes = file_contents(path, &size);
    hash = hash_number(hash_bytes(hash, bytes, size), (uint32_t)size);
    free(bytes);
    return hash;
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
    return hash_bytes(hash, text, strlen(text) + 1);
}

static uint64_t hash_recipe(const build_t *build)
{
    uint64_t hash = hash_text(hash_text(HASH_START, build->verilator), build->recipe->top);
    for (size_t i = 0; i < COUNT(FLAGS); i++)
        hash = hash_text(hash, FLAGS[i]);
    for (size_t i = 0; i < build->recipe->word_count; i++)
        hash = hash_text(hash, build->recipe->words[i]);
    return hash;
}

/* Verilator lists all that it has read, its own program too, in lines such as: S 123 ... "core.v" */
static char *stamp_of_sources(const build_t *build)
{
    uint64_t hash = hash_text(hash_text(HASH_START, SHIM_TEXT), HEADER_TEXT);
    for (size_t i = 0; i < build->recipe->word_count; i++)
        hash = hash_file(hash, build->recipe->words[i]);
    size_t size;
    char *list = file_contents(inside(build, "Vcore__verFiles.dat"), &size), *rest = list;
    for (char *line; (line = strsep(&rest, "\n"));) {
        char *last_quote = strrchr(line, '"');
        if (*line != 'S' || !last_quote)
            continue;
        *last_quote = 0;
        const char *first_quote = strrchr(line, '"');
        hash = hash_file(hash, first_quote ? first_quote + 1 : "");
    }
    free(list);
    return format_string("%016" PRIx64 "\n", hash);
}

/* --- Building --- */

static void show_log(const build_t *build)
{
    size_t size;
    char *log = file_contents(inside(build, "build.log"), &size);
    char *rest = strstr(log, "%Error") ? strstr(log, "%Error") : log;
    char *line;
    for (int shown = 0; shown < LOG_LINES && (line = strsep(&rest, "\n")) && rest; shown++)
        fprintf(stderr, "    %s\n", make_printable(line));
    free(log);
}

static bool run_tool(const build_t *build, const char *const *words, const char *failure)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, inside(build, "build.log"),
                                     O_WRONLY | O_CREAT | O_TRUNC, 0666);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    pid_t process;
    const int error = posix_spawnp(&process, *words, &actions, NULL, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error)
        return refuse("cannot run %s: %s; vdpsim check needs Verilator 5, make and a C++ compiler", *words,
                      strerror(error));
    int ending = 0;
    if (waitpid(process, &ending, 0) == process && !ending)
        return true;
    show_log(build);
    return refuse("%s does not build: %s; the whole log is %s", build->recipe->top, failure,
                  inside(build, "build.log"));
}

static bool verilate(const build_t *build)
{
    const recipe_t *recipe = build->recipe;
    const char *first[] = {build->verilator, "--Mdir", build->folder, "--top-module", recipe->top};
    const char **words = allocate(sizeof first + sizeof FLAGS + (recipe->word_count + 1) * sizeof *words);
    memcpy(mempcpy(mempcpy(words, first, sizeof first), FLAGS, sizeof FLAGS), recipe->words,
           recipe->word_count * sizeof *words);
    const bool done = run_tool(build, words, "Verilator refuses it (give it further flags after --)");
    free(words);
    return done;
}

static bool declare_ports(const build_t *build)
{
    size_t size;
    bool has_busy;
    char *header = file_contents(inside(build, "Vcore.h"), &size);
    const bool right = ports_are_right(header, build->recipe->top, &has_busy);
    free(header);
    return right &&
           put(inside(build, "core_ports.h"), has_busy ? "#define HAS_BUSY 1\n" : "#define HAS_BUSY 0\n");
}

/* Verilator's makefile refuses a CURDIR with a space in it, though it never uses that name. */
static bool compile(const build_t *build)
{
    char *jobs = format_string("-j%ld", sysconf(_SC_NPROCESSORS_ONLN));
    const char *words[] = {"make", "-s",       jobs,       "-C",           build->folder,
                           "-f",   "Vcore.mk", "CURDIR=.", "OPT_FAST=-O2", "OPT_GLOBAL=-O1",
                           NULL};
    unsetenv("MAKEFLAGS"); /* of a make that runs vdpsim */
    const bool done = run_tool(build, words, "the C++ compiler refuses it");
    free(jobs);
    return done;
}

static bool bring_up_to_date(const build_t *build)
{
    char *stamp = stamp_of_sources(build);
    bool ready =
        file_holds(inside(build, "stamp"), stamp, strlen(stamp)) && !access(inside(build, "core.so"), R_OK);
    free(stamp);
    if (ready) {
        note("the build in %s is current", build->folder);
        return true;
    }
    note("building %s in %s", build->recipe->top, build->folder);
    unlink(inside(build, "stamp"));
    unlink(inside(build, "Vcore__verFiles.dat")); /* or Verilator would go by the files' dates */
    if (!put(inside(build, ".gitignore"), "*\n") || !put(inside(build, "core.h"), HEADER_TEXT) ||
        !put(inside(build, "core_shim.cpp"), SHIM_TEXT) || !verilate(build) || !declare_ports(build))
        return false;
    stamp = stamp_of_sources(build);
    ready = compile(build) && put(inside(build, "stamp"), stamp);
    free(stamp);
    return ready;
}

static const core_t *load(const build_t *build)
{
    void *library = dlopen(inside(build, "core.so"), RTLD_NOW | RTLD_LOCAL);
    const core_t *core = library ? dlsym(library, "vdpsim_core") : NULL;
    if (!core)
        refuse("%s does not load: %s", build->recipe->top, dlerror());
    return core;
}

const core_t *build_core(const recipe_t *recipe)
{
    const char *chosen = getenv("VERILATOR");
    build_t build = {recipe, chosen && *chosen ? chosen : "verilator", ""};
    snprintf(build.folder, sizeof build.folder, "%s%s/%016" PRIx64, *recipe->folder == '-' ? "./" : "",
             recipe->folder, hash_recipe(&build));
    if (!make_folders(build.folder))
        return NULL;

    /* Shards that start together share one build. */
    const int lock = open(build.folder, O_RDONLY | O_CLOEXEC);
    flock(lock, LOCK_EX);
    const core_t *core = bring_up_to_date(&build) ? load(&build) : NULL;
    close(lock);
    return core;
}
