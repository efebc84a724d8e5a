/* Register writes that upset a real machine in ways that the models do not imitate, mostly because nobody has
 * found the rule. docs/vdpsim.md lists them, with their evidence. */
#ifndef HAZARDS_H
#define HAZARDS_H

#include "msx/faults.h"

/* The write that may be to blame for a state, which is reported once. */
typedef struct {
    cpu_access_t access;
    bool open;
} suspect_t;

/* The first three members are the caller's; the rest start as zeros. */
typedef struct {
    session_t *session;
    fault_sink_t *sink;
    void *context;

    uint8_t written[REGISTERS], taken[REGISTERS]; /* the latest values, and those that this line obeys */
    suspect_t r2, dc, yjk;
    cpu_access_t mode;                         /* the write that last changed it */
    cpu_access_t written_adjust, taken_adjust; /* the writes that moved the picture sideways */

    int line;
    int last_adjust; /* of the line before */
    bool last_was_shown, last_was_crowded;
    unsigned undefined_lines;

    bool dlclk_driven;
    uint64_t dlclk_lately_until;
} hazards_t;

/* For every event, every complete access, and the start of every line. */
void hazards_event(hazards_t *hazards, const event_t *event);
void hazards_access(hazards_t *hazards, const cpu_access_t *access);
void hazards_line(hazards_t *hazards);
void hazards_finish(hazards_t *hazards);

#endif
