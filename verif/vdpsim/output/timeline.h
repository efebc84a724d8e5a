/* All that a programmer wants to know of a run, in order of time: accesses, commands, interrupts and faults.
 */
#ifndef TIMELINE_H
#define TIMELINE_H

#include "msx/faults.h"

/* The kinds begin with those of meaning_kind_t, which are the accesses. */
enum {
    MOMENT_COMMAND_START = MEANINGS,
    MOMENT_COMMAND_END,
    MOMENT_INTERRUPT,
    MOMENT_ACKNOWLEDGE,
    MOMENT_FAULT,
    MOMENT_NOTE,
    MOMENT_KINDS
};

enum { INTERRUPT_F = 1, INTERRUPT_FH = 2, INTERRUPT_FL = 4 };
enum { FIRST_OPERAND = 32, OPERANDS = COMMAND_REGISTER + 1 - FIRST_OPERAND };

/* Who made an access. */
typedef struct {
    uint32_t place; /* the Z80's address, or the line of a trace; or NO_PLACE */
    uint8_t opcode; /* of the Z80, without any prefix; 0 if there is no Z80 */
    bool in_bios;
} origin_t;

typedef struct {
    position_t at;
    int line; /* as R#19 counts: in the picture, from its top and with R#23 added; negative above it */
    uint8_t kind;
    origin_t origin;
    uint64_t duration; /* in clocks, of what ends here */
    union {
        struct {
            meaning_t meaning;
            uint32_t shortfall; /* how far the address lags behind the program's, through lost accesses */
        } access;
        struct {
            uint8_t reg[OPERANDS];
            bool replaced;
        } command;
        uint8_t flags; /* the INTERRUPT_* that pulled /INT low */
        struct {
            fault_kind_t kind;
            int32_t address;
        } fault;
    };
} moment_t;

/* Both ends are included. */
typedef struct {
    uint64_t first, last;
} field_range_t;

typedef void moment_sink_t(void *context, const moment_t *moment);
typedef struct timeline timeline_t;

/* Call it before the first clock of a session with the C model. Each moment reaches `sink` a few lines
 * after its time. Only a fault that takes longer than that to become certain comes out of order. */
timeline_t *timeline_start(session_t *session, field_range_t fields, moment_sink_t *sink, void *context);

/* After faults_finish: passes on the rest, and frees `timeline`, which may be NULL. */
void timeline_finish(timeline_t *timeline);

#endif
