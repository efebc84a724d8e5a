/* Follows the CPU's accesses through a session's events, and tells what each of them means. */
#ifndef ACCESSES_H
#define ACCESSES_H

#include "engine/decode.h"
#include "engine/session.h"

enum { NO_REGISTER = -1 };

#define NOT_YET UINT64_MAX

typedef struct {
    position_t position; /* of its strobe's first clock */
    uint32_t place;      /* the Z80's address, or the line of a trace */
    uint64_t arrival;    /* the clock on which it acts; NOT_YET while the end of its strobe is not known */
    uint8_t port, value; /* a read has no value yet */
    bool writes;
    bool by_c_bios;      /* which faults.c fills in */
    uint64_t ready;      /* the clock until which a V9958's /WAIT hides its strobe from the chip */
    bool lost;           /* because it ended before that */
    int register_number; /* that it writes, or NO_REGISTER */
    uint8_t register_value;
    meaning_t meaning;
} cpu_access_t;

/* All zeros is the state at power-on. */
typedef struct {
    cpu_access_t latest, before_latest;
    v9938_in_t pins;
    decoder_t decoder;
} accesses_t;

/* Takes every event, as a session with the C model applies it. True if that completes the `latest` access. */
bool accesses_follow(accesses_t *accesses, session_t *session, const event_t *event, uint32_t place);

#endif
