/* Finds what works in a lenient emulator and breaks on a real machine, and blames each fault on an access. */
#ifndef FAULTS_H
#define FAULTS_H

#include "msx/accesses.h"

typedef enum {
    /* What the chip's models imitate. */
    FAULT_LOST_ACCESS,
    FAULT_SPOILT_WRITE,
    FAULT_STALE_READ,
    FAULT_OVERRUN_COMMAND,
    FAULT_LOST_TO_WAIT,
    FAULT_LOST_F,
    FAULT_LOST_FH,

    /* What they do not: see hazards.h. */
    FIRST_HAZARD,
    FAULT_ADJUST_MOVES_LEFT = FIRST_HAZARD,
    FAULT_ADJUST_DURING_COMMAND,
    FAULT_R2_BIT_6,
    FAULT_UNDEFINED_MODE,
    FAULT_DC,
    FAULT_VDS,
    FAULT_YJK_IN_TEXT,

    /* Doubts, which may be harmless. */
    FIRST_DOUBT,
    DOUBT_R0_BIT_0 = FIRST_DOUBT,
    DOUBT_WANTS_V9958,
    DOUBT_TIMING_BIT,
    DOUBT_YJK_MODE,
    DOUBT_WAITED,
    DOUBT_C_BIOS_TOO_FAST,
    DOUBT_DROPPED_SPRITE,
    FAULTS
} fault_kind_t;

static inline bool is_too_fast(fault_kind_t kind)
{
    return kind <= FAULT_STALE_READ;
}

extern const char *const FAULT_TEXT[FAULTS]; /* half a sentence each */
extern const char *const FAULT_NAME[FAULTS]; /* such as "lost-access", for tables and signals */

enum { NO_ADDRESS = -1 };

#define NO_PLACE UINT32_MAX

typedef struct {
    fault_kind_t kind;
    position_t position;  /* of the strobe of the access that is to blame, or else of the fault itself */
    uint32_t place;       /* of that access: the Z80's address, or the line of a trace; or NO_PLACE */
    int32_t vram_address; /* of the byte that suffers, or of a dropped sprite's attributes, as the CPU numbers
                             it; or NO_ADDRESS */
} fault_t;

static inline fault_t fault_of(fault_kind_t kind, const cpu_access_t *culprit)
{
    return (fault_t){kind, culprit->position, culprit->place, NO_ADDRESS};
}

typedef void fault_sink_t(void *context, const fault_t *fault);

/* Any function may be NULL. */
typedef struct {
    void *context;

    /* As soon as the end of its strobe is known, which is before the chip acts on it. */
    void (*on_access)(void *context, const cpu_access_t *access);

    /* As soon as it is certain, so after its `position`, and not always in their order. */
    fault_sink_t *on_fault;

    /* The model's own events, from within its clock: it may look at the model, but not call the session. */
    v9938_event_callback_t *on_chip_event;
} listener_t;

/* Call it before the first clock of a session with the C model. All its listeners hear the same. */
void faults_listen(session_t *session, listener_t listener);

/* After the last clock, and before session_close: reports what is still open, and forgets the listeners.
 * It does nothing if there are none. `vdpsim run` calls it before its watchers finish. */
void faults_finish(session_t *session);

#endif
