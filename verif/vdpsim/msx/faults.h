/* Finds what works in a lenient emulator and breaks on a real machine, and blames each fault on an access. */
#ifndef FAULTS_H
#define FAULTS_H

#include "msx/accesses.h"
#include "msx/machine.h"

typedef enum {
    /* What the chip's models imitate. */
    FAULT_LOST_ACCESS,
    FAULT_SPOILT_WRITE,
    FAULT_OVERRUN_COMMAND,
    FAULT_LOST_TO_WAIT,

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
    FAULTS
} fault_t;

extern const char *const FAULT_TEXT[FAULTS];

typedef struct {
    void *context;
    void (*found)(void *context, fault_t fault, const cpu_access_t *culprit, uint32_t times);
} fault_sink_t;

typedef struct faults faults_t;

/* Observes `session`, which must have the C model. `machine` is the one that drives it, or NULL. */
faults_t *faults_watch(session_t *session, const machine_t *machine, fault_sink_t sink);

/* After the last clock: reports what is still open, and frees `faults`. */
void faults_finish(faults_t *faults);

#endif
