/* Input and output files. Every failure is reported here, with the file's name and the cause. */
#ifndef FILES_H
#define FILES_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Opens an input. No output, open or yet to come, may be that file. NULL on failure. */
FILE *file_open(const char *path);

/* Reads a whole input of at most `limit` bytes, for the caller to free; a zero byte follows it. */
uint8_t *file_read(const char *path, size_t limit, size_t *size);

/* `ending` includes its dot. Either letter case matches. */
bool path_ends_with(const char *path, const char *ending);

bool path_is_folder(const char *path);

/* The last part of `path`, and `path` with another ending (for the caller to free). */
const char *path_name(const char *path);
char *path_with_ending(const char *path, const char *ending);

/* `path` as one word of a shell command, for the caller to free. */
char *path_for_shell(const char *path);

/* Where the data called `name` lies: beside the program in a build folder, or else under ../share/v9938.
 * For the caller to free. */
char *data_path(const char *name);

/* An output is written under a temporary name, and replaces its file only when committed. One that
 * is still open when the program ends leaves nothing behind. Open outputs before a long run. */
typedef struct output output_t;

/* Refuses a place that cannot be written, an input, and the file of another output. */
output_t *output_open(const char *path);
FILE *output_stream(const output_t *output);
const char *output_path(const output_t *output);

/* Where it is until committed, for a library that wants to open the file itself. */
const char *output_temporary_path(const output_t *output);

/* Both free `output`, and accept NULL. */
bool output_commit(output_t *output);
void output_discard(output_t *output);

/* Call it first. A signal that ends the program then leaves nothing behind either, a closed pipe or a
 * limit on file size is an ordinary failure to write, and messages never land in an output. */
void outputs_protect(void);

/* For a child process: the outputs that are open stay its parent's to commit or discard. */
void outputs_disown(void);

/* Spares the rest of a long run once an output can no longer be whole. */
void outputs_exit_if_broken(void);

/* Flushes it. False after a refusal. */
bool standard_output_is_whole(void);

#endif
