/* Command-line options, described by tables from which the help is printed too. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "base/report.h"

/* Stores `text` in `*target`. Returns NULL, or what it expected instead ("a number of seconds").
 * `text` is NULL if the option has no value. */
typedef const char *option_parser_t(void *target, const char *text);

/* A table ends with {0}. */
typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* its name in the help; NULL if it takes none, "[=X]" if it may take the word X */
    const char *help;
    option_parser_t *parse;
    void *target;
} option_t;

option_parser_t parse_flag;   /* bool */
option_parser_t parse_path;   /* const char * */
option_parser_t parse_number; /* uint64_t; "1000", "1e9" */

typedef struct {
    const char *name;
    const char *operand; /* "[INPUT]", or NULL if it takes none */
    const char *summary;
    const option_t *const *options;       /* tables, ending with NULL */
    status_t (*run)(const char *operand); /* `operand` may be NULL */

    /* In place of `run`, for a command that takes any number of operands. */
    status_t (*run_list)(const char *const *operands, size_t count);
} command_t;

/* Parses what follows the command's name, which is argv[0], and runs it or prints its help. */
status_t command_main(const command_t *command, int argc, char **argv);
void command_print_options(const command_t *command);

/* The options on the command line, in its order, ending with {0}. */
typedef struct {
    const option_t *option;
    const char *text;
} given_t;

const given_t *options_given(void);

/* Parses again those that name a file with this mark in it, with `name` in its place. */
#define NAME_MARK "{}"
bool options_fill_in(const char *name);

#endif
