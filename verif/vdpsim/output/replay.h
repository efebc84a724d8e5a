/* The waveform of a failure. Runs are untraced, for speed, so the traced model goes the same way again. */
#ifndef REPLAY_H
#define REPLAY_H

#include "engine/session.h"

/* Gives a new session the stimulus that failed. It may stop the session, to do without the waveform. */
typedef void replay_drive_t(void *context, session_t *session);

/* Writes the last lines before the failure of `session` to `path`, and prints how to look at them.
 * False after a refusal. */
bool replay_failure(const session_t *session, replay_drive_t *drive, void *context, const char *path);

#endif
