#include "base/files.h"

#include "base/report.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

struct output {
    output_t *next;
    FILE *stream;
    char *path;      /* as the user gave it */
    char *target;    /* the same without links */
    char *temporary; /* NULL for a device or a pipe, which is written directly */
};

static output_t *open_outputs;
static struct stat *inputs;
static size_t input_count;

bool path_ends_with(const char *path, const char *ending)
{
    size_t length = strlen(path), tail = strlen(ending);
    return length >= tail && !strcasecmp(path + length - tail, ending);
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return !stat(path, &status) && S_ISDIR(status.st_mode);
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_with_ending(const char *path, const char *ending)
{
    const char *dot = strrchr(path_name(path), '.');
    return format_string("%.*s%s", (int)(dot ? (size_t)(dot - path) : strlen(path)), path, ending);
}

char *path_for_shell(const char *path)
{
    static const char plain[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+,-./:@_";
    const char *prefix = *path == '-' ? "./" : "";
    if (!path[strspn(path, plain)])
        return format_string("%s%s", prefix, path);

    char *word = allocate(4 * strlen(path) + sizeof "'./'");
    char *end = stpcpy(stpcpy(word, "'"), prefix);
    for (; *path; path++) {
        if (*path == '\'')
            end = stpcpy(end, "'\\'");
        *end++ = *path;
    }
    *end = '\'';
    return word;
}

char *data_path(const char *name)
{
    char program[PATH_MAX] = "";
    const int folder =
        readlink("/proc/self/exe", program, sizeof program - 1) > 0 ? (int)(path_name(program) - program) : 0;
    char *built = format_string("%.*s%s", folder, program, name);
    if (!access(built, F_OK))
        return built;
    free(built);
    return format_string("%.*s../share/v9938/%s", folder, program, name);
}

/* --- Input --- */

/* Reads one byte more than `limit`, if there is one: a pipe or a device does not tell its size. */
static uint8_t *read_stream(FILE *file, size_t expected, size_t limit, size_t *size)
{
    uint8_t *data = NULL;
    *size = 0;
    for (size_t room = expected + 1;; room = 2 * room > limit ? limit + 1 : 2 * room) {
        data = reallocate(data, room + 1);
        *size += fread(data + *size, 1, room - *size, file);
        if (*size < room || *size > limit)
            break;
    }
    data[*size] = 0;
    return data;
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_output(const struct stat *file)
{
    struct stat status;
    for (const output_t *output = open_outputs; output; output = output->next)
        if (output->target && !stat(output->target, &status) && is_same_file(file, &status))
            return true;
    return false;
}

FILE *file_open(const char *path)
{
    struct stat status;
    FILE *file = fopen(path, "rb");
    if (!file || fstat(fileno(file), &status)) {
        refuse("%s: cannot read: %s", path, strerror(errno));
    } else if (S_ISDIR(status.st_mode)) {
        refuse("%s: cannot read: %s", path, strerror(EISDIR));
    } else if (is_output(&status)) {
        refuse("%s: will not overwrite an input", path);
    } else {
        inputs = reallocate(inputs, (input_count + 1) * sizeof *inputs);
        inputs[input_count++] = status;
        return file;
    }
    if (file)
        fclose(file);
    return NULL;
}

uint8_t *file_read(const char *path, size_t limit, size_t *size)
{
    struct stat status;
    FILE *file = file_open(path);
    if (!file)
        return NULL;
    *size = !fstat(fileno(file), &status) && S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    uint8_t *data = *size > limit ? NULL : read_stream(file, *size, limit, size);
    bool ok = true;
    if (ferror(file))
        ok = refuse("%s: cannot read: %s", path, strerror(errno));
    else if (*size > limit)
        ok = refuse("%s: too large: the limit for such a file is %zu bytes", path, limit);
    fclose(file);
    if (ok)
        return data;
    free(data);
    return NULL;
}

/* --- Output --- */

static bool cannot_write(const output_t *output)
{
    return refuse("%s: cannot write: %s", output->path, strerror(errno));
}

static bool is_input(const struct stat *file)
{
    for (size_t i = 0; i < input_count; i++)
        if (is_same_file(&inputs[i], file))
            return true;
    return false;
}

/* What the symbolic link `path` points to, or NULL if it is none. */
static char *link_target(const char *path)
{
    char target[PATH_MAX];
    int length = (int)readlink(path, target, sizeof target);
    if (length <= 0)
        return NULL;
    return format_string("%.*s%.*s", *target == '/' ? 0 : (int)(path_name(path) - path), path, length,
                         target);
}

/* The file need not exist, but its directory must. */
static char *absolute_path(const char *path)
{
    char *whole = realpath(path, NULL);
    if (whole || errno != ENOENT || !*path_name(path))
        return whole;
    char *given = format_string("%.*s.", (int)(path_name(path) - path), path);
    char *directory = realpath(given, NULL);
    if (directory)
        whole = format_string("%s/%s", directory, path_name(path));
    free(given);
    free(directory);
    return whole;
}

/* realpath gives up on a link to a file that is yet to be made. It does detect a loop. */
static char *without_links(const char *path)
{
    char *whole = absolute_path(path);
    for (char *target; whole && (target = link_target(whole));) {
        free(whole);
        whole = absolute_path(target);
        free(target);
    }
    return whole;
}

static mode_t new_file_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static bool open_temporary(output_t *output, mode_t mode)
{
    const char *target = output->target;
    for (const output_t *other = output->next; other; other = other->next)
        if (other->target && !strcmp(other->target, target))
            return refuse("%s: two outputs cannot go to one file", output->path);

    output->temporary = format_string("%.*s.vdpsim-XXXXXX", (int)(path_name(target) - target), target);
    int descriptor = mkstemp(output->temporary);
    if (descriptor < 0)
        return cannot_write(output);
    fchmod(descriptor, mode);
    output->stream = fdopen(descriptor, "wb");
    return output->stream || cannot_write(output);
}

/* Such as /dev/stdout: replacing the file behind it would lose what else has gone there. */
static bool is_standard_stream(const struct stat *file)
{
    struct stat status;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (!fstat(descriptor, &status) && is_same_file(file, &status))
            return true;
    return false;
}

static bool open_stream(output_t *output)
{
    struct stat status;
    bool exists = !stat(output->path, &status);
    if (exists && is_input(&status))
        return refuse("%s: will not overwrite an input", output->path);
    if (exists && (!S_ISREG(status.st_mode) || is_standard_stream(&status))) {
        output->stream = fopen(output->path, "ab");
        return output->stream || cannot_write(output);
    }
    output->target = without_links(output->path);
    if (!output->target || (exists && access(output->target, W_OK)))
        return cannot_write(output);
    return open_temporary(output, exists ? status.st_mode & 0777 : new_file_mode());
}

static void discard_all(void)
{
    while (open_outputs)
        output_discard(open_outputs);
}

static void discard_and_die(int number, siginfo_t *info, void *context)
{
    (void)context;
    if ((number == SIGPIPE || number == SIGXFSZ) && info->si_pid == getpid())
        return; /* a write has failed, and will say so itself */
    for (const output_t *output = open_outputs; output; output = output->next)
        if (output->temporary)
            unlink(output->temporary);
    signal(number, SIG_DFL);
    raise(number);
}

void outputs_protect(void)
{
    static const int numbers[] = {SIGABRT, SIGBUS,  SIGHUP,  SIGINT,  SIGPIPE,
                                  SIGQUIT, SIGSEGV, SIGTERM, SIGXCPU, SIGXFSZ};
    const struct sigaction action = {.sa_sigaction = discard_and_die, .sa_flags = SA_SIGINFO};
    struct sigaction usual;
    for (size_t i = 0; i < COUNT(numbers); i++)
        if (!sigaction(numbers[i], NULL, &usual) && usual.sa_handler != SIG_IGN) /* as under nohup */
            sigaction(numbers[i], &action, NULL);

    /* An output must not get the number of a closed standard stream. A folder takes no bytes either. */
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/", O_RDONLY);
}

void outputs_disown(void)
{
    open_outputs = NULL;
}

/* errno has long since forgotten why a write failed, so this makes another. */
static bool has_failed(FILE *stream)
{
    if (!ferror(stream))
        return false;
    errno = EIO;
    fputc('\n', stream);
    fflush(stream);
    return true;
}

void outputs_exit_if_broken(void)
{
    for (const output_t *output = open_outputs; output; output = output->next) {
        if (has_failed(output->stream)) {
            cannot_write(output);
            exit(STATUS_BAD_INPUT);
        }
    }
}

bool standard_output_is_whole(void)
{
    return (!has_failed(stdout) && !fflush(stdout)) ||
           refuse("cannot write to standard output: %s", strerror(errno));
}

output_t *output_open(const char *path)
{
    static bool registered;
    if (!registered)
        registered = !atexit(discard_all);

    output_t *output = allocate(sizeof *output);
    output->path = format_string("%s", path);
    output->next = open_outputs;
    open_outputs = output;
    if (open_stream(output))
        return output;
    output_discard(output);
    return NULL;
}

FILE *output_stream(const output_t *output)
{
    return output->stream;
}

const char *output_path(const output_t *output)
{
    return output->path;
}

const char *output_temporary_path(const output_t *output)
{
    return output->temporary ? output->temporary : output->path;
}

bool output_commit(output_t *output)
{
    if (!output)
        return true;
    bool ok = !has_failed(output->stream) || cannot_write(output);
    bool closed = !fclose(output->stream);
    output->stream = NULL;
    if (ok && (!closed || (output->temporary && rename(output->temporary, output->target))))
        ok = cannot_write(output);
    output_discard(output);
    return ok;
}

void output_discard(output_t *output)
{
    if (!output)
        return;
    output_t **link = &open_outputs;
    while (*link != output)
        link = &(*link)->next;
    *link = output->next;

    if (output->stream)
        fclose(output->stream);
    if (output->temporary)
        unlink(output->temporary);
    free(output->path);
    free(output->target);
    free(output->temporary);
    free(output);
}
