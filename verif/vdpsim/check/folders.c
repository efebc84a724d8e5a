#include "check/folders.h"

#include "base/files.h"
#include "base/report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool make_folders(const char *path)
{
    char *part = format_string("%s/", path);
    bool made = true;
    for (char *slash = part; made && (slash = strchr(slash + 1, '/'));) {
        struct stat status;
        *slash = 0;
        const int error = mkdir(part, 0777) ? errno : 0;
        made = (!stat(part, &status) && S_ISDIR(status.st_mode)) ||
               refuse("%s: cannot make this folder: %s", part, strerror(error));
        *slash = '/';
    }
    free(part);
    return made;
}

char *file_contents(const char *path, size_t *size)
{
    struct stat status;
    FILE *file = !stat(path, &status) && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    char *bytes = allocate(file ? (size_t)status.st_size + 1 : 1);
    *size = file ? fread(bytes, 1, (size_t)status.st_size, file) : 0;
    if (file)
        fclose(file);
    return bytes;
}

bool file_holds(const char *path, const char *bytes, size_t size)
{
    size_t present_size;
    char *present = file_contents(path, &present_size);
    const bool same = present_size == size && !memcmp(present, bytes, size);
    free(present);
    return same;
}

bool file_put(const char *path, const char *bytes, size_t size)
{
    if (size && file_holds(path, bytes, size))
        return true;
    output_t *output = output_open(path);
    if (output)
        fwrite(bytes, 1, size, output_stream(output));
    return output && output_commit(output);
}
