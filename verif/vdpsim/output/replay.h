/* The waveform of a failure. Runs are untraced, for speed; a journal of their events lets the traced
 * model go the same way again. */
#ifndef REPLAY_H
#define REPLAY_H

#include "engine/session.h"

/* A temporary file that takes all the session's events; NULL if there is no room for one. */
FILE *journal_start(session_t *session);

/* Writes the last lines before the session's failure to `path`, and prints how to look at them. */
void replay_failure(const session_t *session, FILE *journal, const char *path);

/* Prints the command that opens the waveform at `path`. */
void print_viewer_command(const char *path);

#endif
