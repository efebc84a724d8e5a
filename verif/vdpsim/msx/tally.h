/* Counts faults in groups, so that a loop is one entry however often it runs and however far it is unrolled.
 * A trace has a group for each kind. The memory that it takes does not depend on the length of a run. */
#ifndef TALLY_H
#define TALLY_H

#include "msx/faults.h"
#include "msx/machine.h"

typedef struct group {
    struct group *next;
    uint16_t code; /* where the stretch of code begins that has these faults */
    fault_t first; /* in the lowest phase that has any */
    uint64_t times[PHASES];
    uint32_t lowest_place, highest_place;
    int32_t lowest_vram, highest_vram;
} group_t;

typedef struct tally tally_t;

tally_t *tally_new(void);
void tally_free(tally_t *tally);

/* Takes the address of each of the Z80's accesses, to learn which belong together. Not for a trace. */
void tally_follow(tally_t *tally, uint16_t address);

/* Returns how many its group now has. */
uint64_t tally_count(tally_t *tally, const fault_t *fault, unsigned phase);

/* Adds a group of another tally. */
void tally_merge(tally_t *tally, const group_t *other);

/* Goes through the groups by address: NULL gives the first, and follows the last. */
const group_t *tally_next(const tally_t *tally, const group_t *group);

/* A bit for each phase in which the group has a fault. */
unsigned phases_of(const group_t *group);

#endif
