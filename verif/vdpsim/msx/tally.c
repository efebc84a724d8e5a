#include "msx/tally.h"

#include <stdlib.h>

enum { LONGEST_STEP = 32 }; /* in bytes, from one access to the next of the same stretch of code */

struct tally {
    group_t *groups[ADDRESSES]; /* by their `code`, with one of each kind */
    uint16_t offset[ADDRESSES]; /* of an instruction within its stretch */
    uint16_t latest;
    bool follows;
};

tally_t *tally_new(void)
{
    return allocate(sizeof(tally_t));
}

void tally_free(tally_t *tally)
{
    for (size_t code = 0; tally && code < ADDRESSES; code++) {
        for (group_t *group = tally->groups[code], *next; group; group = next) {
            next = group->next;
            free(group);
        }
    }
    free(tally);
}

/* A jump into the middle of a stretch, or a return from an interrupt, leaves it as it was known. */
void tally_follow(tally_t *tally, uint16_t address)
{
    const uint16_t step = address - tally->latest;
    if (step <= LONGEST_STEP)
        tally->offset[address] = tally->offset[tally->latest] + step;
    tally->latest = address;
    tally->follows = true;
}

unsigned phases_of(const group_t *group)
{
    unsigned phases = 0;
    for (unsigned phase = 0; phase < PHASES; phase++)
        phases |= (unsigned)(group->times[phase] > 0) << phase;
    return phases;
}

#define LESSER(a, b)  ((a) < (b) ? (a) : (b))
#define GREATER(a, b) ((a) > (b) ? (a) : (b))

static const group_t *merge(tally_t *tally, const group_t *other)
{
    group_t **link = &tally->groups[other->code];
    while (*link && (*link)->first.kind < other->first.kind)
        link = &(*link)->next;
    group_t *group = *link;
    if (!group || group->first.kind != other->first.kind) {
        *link = allocate(sizeof **link);
        **link = *other;
        (*link)->next = group;
        return *link;
    }
    if (__builtin_ctz(phases_of(other)) < __builtin_ctz(phases_of(group)))
        group->first = other->first;
    for (unsigned phase = 0; phase < PHASES; phase++)
        group->times[phase] += other->times[phase];
    group->lowest_place = LESSER(group->lowest_place, other->lowest_place);
    group->highest_place = GREATER(group->highest_place, other->highest_place);
    group->lowest_vram = LESSER(group->lowest_vram, other->lowest_vram);
    group->highest_vram = GREATER(group->highest_vram, other->highest_vram);
    return group;
}

uint64_t tally_count(tally_t *tally, const fault_t *fault, unsigned phase)
{
    const uint16_t address = (uint16_t)fault->place;
    group_t one = {.code = tally->follows ? address - tally->offset[address] : 0,
                   .first = *fault,
                   .lowest_place = fault->place,
                   .highest_place = fault->place,
                   .lowest_vram = fault->vram_address,
                   .highest_vram = fault->vram_address};
    one.times[phase] = 1;
    return merge(tally, &one)->times[phase];
}

void tally_merge(tally_t *tally, const group_t *other)
{
    merge(tally, other);
}

const group_t *tally_next(const tally_t *tally, const group_t *group)
{
    if (group && group->next)
        return group->next;
    for (size_t code = group ? group->code + 1U : 0; code < ADDRESSES; code++)
        if (tally->groups[code])
            return tally->groups[code];
    return NULL;
}
