/* `vdpsim run`, and the parts that plug into it. parts.c lists them. */
#ifndef RUN_H
#define RUN_H

#include "base/options.h"
#include "engine/session.h"

/* A kind of INPUT. */
typedef struct {
    const char *description;           /* "a .vdp trace" */
    bool (*accepts)(const char *path); /* by its name alone; NULL stands for no INPUT */

    /* Reads and checks the input, and may fill in what `config` leaves open. Returns the state for
     * the other two, or NULL after a refusal. */
    void *(*load)(const char *path, session_config_t *config);

    /* Runs the whole stimulus from power-on, or until the session stops. It is called again, with
     * another session, for the waveform of a failure. */
    void (*drive)(void *state, session_t *session);
    void (*unload)(void *state);
} source_t;

/* Something that watches a run. Either function may be NULL, and returns false after a refusal. */
typedef struct {
    bool (*start)(session_t *session);  /* before the first clock: open outputs, add observers */
    bool (*finish)(session_t *session); /* after the last, also of a failed run: write them */
} watcher_t;

/* Each list ends with NULL. */
extern const command_t *const commands[];
extern const source_t *const sources[];
extern const watcher_t *const watchers[];
extern const option_t *const run_option_tables[];

/* The source that accepts `path`, or NULL. The second also words the refusal. */
const source_t *source_accepting(const char *path);
const source_t *source_for(const char *path);

/* As parse_path, but spares a file that could be an INPUT: `--slots game.rom` is a slip. */
option_parser_t parse_output;
option_parser_t parse_when; /* when_t; a clock, or FIELD:LINE */

/* --chip; --ram and --xram; and a configuration with what they ask for, and zeros elsewhere. */
extern const option_t chip_options[], ram_options[];
session_config_t config_chosen(void);

/* A watcher sets this when it stops the run for the user. */
extern bool run_interrupted;

/* For a watcher that finds, as it finishes, a failure that has no clock in this session. */
void run_fail(const char *report);

/* Runs one input, which may be NULL. `name` stands for NAME_MARK in the names of files. */
status_t run_one(const char *input, const char *name);

/* For a run that is one of many. */
void progress_keep_quiet(void);

extern const command_t run_command, fuzz_command, decode_command, check_command;
extern const source_t trace_source;
extern const watcher_t results_watcher;
extern const option_t run_options[], results_options[];
bool results_need_pictures(void);

#endif
