/* The folders that the bench fills, for builds and for reports, and the files in them. */
#ifndef FOLDERS_H
#define FOLDERS_H

#include <stdbool.h>
#include <stddef.h>

/* Makes a folder and those above it. False after a refusal. */
bool make_folders(const char *path);

/* For the caller to free; a zero byte follows. Unlike file_read, it takes a file that cannot be read as
 * empty, and leaves it free to be overwritten. */
char *file_contents(const char *path, size_t *size);
bool file_holds(const char *path, const char *bytes, size_t size);

/* Leaves a file alone that holds these bytes already. False after a refusal. */
bool file_put(const char *path, const char *bytes, size_t size);

#endif
