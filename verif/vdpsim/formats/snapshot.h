/* The start of a trace that brings a chip from power-on to the state of another, through its ports alone. */
#ifndef SNAPSHOT_H
#define SNAPSHOT_H

#include "engine/session.h"

/* `session` needs the C model, with no command, access or pair of bytes under way. Returns the clock of the
 * trace that stands for the model's present one. Returns 0, and gives no event, if the registers cannot lead
 * to this place in the field, as just after a change of the field's length. */
uint64_t snapshot_write(session_t *session, event_sink_t *sink, void *context);

#endif
