/* Delta debugging: try a smaller stimulus, and keep it if it still fails. */
#include "fuzz/stimulus.h"

#include <stdlib.h>
#include <string.h>

enum {
    NTSC_FIELD = 262 * V9938_LINE_CLOCKS,
    PAL_FIELD = 313 * V9938_LINE_CLOCKS,
    GRACE = 2 * V9938_LINE_CLOCKS, /* a smaller stimulus may fail this much later */
    LEAST_GAP = 64,                /* enough between accesses of any width */
    COST_OF_A_RUN = 20000          /* in clocks */
};

typedef struct {
    stimulus_t *best;
    stimulus_t trial;
    stimulus_judge_t *judge;
    void *context;
    uint64_t budget;
} shrinker_t;

static stimulus_t *new_trial(shrinker_t *s)
{
    event_t *events = s->trial.events;
    memcpy(events, s->best->events, s->best->count * sizeof *events);
    s->trial = *s->best;
    s->trial.events = events;
    return &s->trial;
}

static bool keep_if_it_fails(shrinker_t *s)
{
    stimulus_t *trial = &s->trial;
    if (!s->budget)
        return false;
    uint64_t cost = trial->clocks + COST_OF_A_RUN, failing_clock;
    s->budget -= cost < s->budget ? cost : s->budget;
    trial->clocks += GRACE;
    if (!s->judge(s->context, trial, &failing_clock))
        return false;
    stimulus_cut(trial, failing_clock + 1);
    stimulus_t before = *s->best;
    *s->best = *trial;
    *trial = before;
    return true;
}

/* --- Fewer events --- */

static int by_value(const void *a, const void *b)
{
    uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

/* Lists the distinct source lines, which is the order in which the events were made. */
static size_t list_units(const stimulus_t *stimulus, uint32_t *units)
{
    for (size_t i = 0; i < stimulus->count; i++)
        units[i] = stimulus->events[i].source_line;
    qsort(units, stimulus->count, sizeof *units, by_value);
    size_t count = 0;
    for (size_t i = 0; i < stimulus->count; i++)
        if (!count || units[i] != units[count - 1])
            units[count++] = units[i];
    return count;
}

static bool try_without(shrinker_t *s, uint32_t first, uint32_t last)
{
    stimulus_t *trial = new_trial(s);
    trial->count = 0;
    for (const event_t *event = s->best->events; event < s->best->events + s->best->count; event++)
        if (event->source_line < first || event->source_line > last)
            trial->events[trial->count++] = *event;
    return trial->count < s->best->count && keep_if_it_fails(s);
}

/* Tries dropping each run of `size` units, or of half of them if there are fewer. Returns the size used. */
static size_t drop_units(shrinker_t *s, size_t size)
{
    uint32_t *units = allocate(s->best->count * sizeof *units);
    size_t count = list_units(s->best, units);
    if (size > count / 2)
        size = count > 1 ? count / 2 : 1;
    for (size_t end = count; end && s->budget; end -= end < size ? end : size)
        try_without(s, units[end < size ? 0 : end - size], units[end - 1]);
    free(units);
    return size;
}

/* --- Less time --- */

/* The clocks before event `index`, or before the end, in which nothing is done. */
static uint64_t gap_before(const stimulus_t *stimulus, size_t index)
{
    if (index > stimulus->count)
        return 0;
    uint64_t end = index < stimulus->count ? stimulus->events[index].clock : stimulus->clocks;
    return end - (index ? stimulus->events[index - 1].clock : 0);
}

static bool try_closing(shrinker_t *s, size_t index, uint64_t clocks)
{
    if (gap_before(s->best, index) < clocks + LEAST_GAP)
        return false;
    stimulus_t *trial = new_trial(s);
    for (size_t i = index; i < trial->count; i++)
        trial->events[i].clock -= clocks;
    trial->clocks -= clocks;
    return keep_if_it_fails(s);
}

/* By whole fields or whole lines, so that the later events keep their place in the line. */
static void close_gaps(shrinker_t *s, uint64_t least_lines)
{
    for (size_t i = 0; i < s->best->count && s->budget; i++) {
        while (try_closing(s, i, NTSC_FIELD) || try_closing(s, i, PAL_FIELD)) {
        }
        uint64_t lines = gap_before(s->best, i) / V9938_LINE_CLOCKS;
        for (int tries = 0; tries < 3 && lines >= least_lines; tries++, lines /= 2)
            try_closing(s, i, lines * V9938_LINE_CLOCKS);
    }
}

/* --- Plainer hardware --- */

static void simplify(shrinker_t *s)
{
    if (s->best->ram != V9938_RAM_128K) {
        new_trial(s)->ram = V9938_RAM_128K;
        keep_if_it_fails(s);
    }
}

void stimulus_shrink(stimulus_t *stimulus, stimulus_judge_t *judge, void *context, uint64_t budget)
{
    enum { LONG_GAP_LINES = 64 };
    stimulus->room = stimulus->count;
    stimulus->events = reallocate(stimulus->events, stimulus->room * sizeof(event_t));
    shrinker_t s = {stimulus, {.events = allocate(stimulus->room * sizeof(event_t))}, judge, context, budget};
    simplify(&s);

    size_t count;
    uint64_t clocks;
    do {
        count = stimulus->count;
        clocks = stimulus->clocks;
        /* Long gaps go as they open up, since that makes every later run cheaper. */
        for (size_t size = count; size; size = drop_units(&s, size) / 2)
            if (size < count)
                close_gaps(&s, LONG_GAP_LINES);
        close_gaps(&s, 1);
    } while (s.budget && (stimulus->count < count || stimulus->clocks < clocks));
    free(s.trial.events);
}
