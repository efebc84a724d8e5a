/* A session's latest accesses and its last command, decoded for reports and waveforms. */
#ifndef RECENT_H
#define RECENT_H

#include "engine/decode.h"
#include "engine/session.h"

/* An access of the CPU, from the first clock of its strobe on. */
typedef struct {
    position_t at;
    meaning_t meaning;
    bool write, answered; /* until a read is answered, its meaning has no value */
    uint8_t value;
} access_t;

/* NULL if there has been none. */
const access_t *session_latest_access(const session_t *session);

/* The registers as the program has written them. */
const decoder_t *session_decoder(const session_t *session);

#endif
