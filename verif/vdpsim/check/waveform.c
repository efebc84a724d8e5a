/* The adapter's ports as a VCD file, with the model's answers beside the core's. */
#include "check/exhibits.h"

#include "base/report.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_STEPS = 20000 }; /* on each side of the wrong one */
enum {
    CSW_N,
    CSR_N,
    MODE,
    CD_IN,
    CD_OUT,
    MODEL_CD_OUT,
    INT_N,
    MODEL_INT_N,
    BUSY,
    MODEL_BUSY,
    WRONG,
    TRACE_LINE,
    SIGNALS
};

static const struct {
    const char *name;
    int bits;
    uint32_t idle;
} SIGNAL[SIGNALS] = {
    {"csw_n", 1, 1},  {"csr_n", 1, 1},        {"mode", 2, 0},  {"cd_in", 8, 0},
    {"cd_out", 8, 0}, {"model_cd_out", 8, 0}, {"int_n", 1, 1}, {"model_int_n", 1, 1},
    {"busy", 1, 0},   {"model_busy", 1, 0},   {"wrong", 1, 0}, {"trace_line", 32, 0},
};

typedef struct {
    int64_t clock;
    size_t order;
    unsigned signal;
    uint32_t value;
} change_t;

typedef struct {
    change_t *all;
    size_t count;
} changes_t;

static void add(changes_t *changes, int64_t clock, unsigned signal, uint32_t value)
{
    changes->all[changes->count] = (change_t){clock, changes->count, signal, value};
    changes->count++;
}

static void add_step(changes_t *changes, const step_t *step)
{
    const int64_t start = step->clock, end = start + V9938_STROBE_CLOCKS;
    add(changes, start, TRACE_LINE, step->event ? step->event->source_line : 0);
    add(changes, start, WRONG, step_is_wrong(step));
    if (step->kind == EVENT_EXPECT)
        return;
    const unsigned strobe = step->kind == EVENT_WRITE ? CSW_N : CSR_N;
    add(changes, start, MODE, step->port);
    add(changes, start, strobe, 0);
    add(changes, end, strobe, 1);
    if (step->kind == EVENT_WRITE) {
        add(changes, start, CD_IN, step->model);
    } else {
        add(changes, end - 1, CD_OUT, step->core);
        add(changes, end - 1, MODEL_CD_OUT, step->model);
    }
}

static int by_time(const void *a, const void *b)
{
    const change_t *first = a, *second = b;
    if (first->clock != second->clock)
        return first->clock < second->clock ? -1 : 1;
    return first->order < second->order ? -1 : 1;
}

static void put_time(FILE *file, int64_t clock)
{
    fprintf(file, "#%" PRId64 "\n", (int64_t)((double)clock * (1e9 / V9938_CLOCK_HZ) + 0.5));
}

static void put_value(FILE *file, unsigned signal, uint32_t value)
{
    fputc('b', file);
    for (int bit = SIGNAL[signal].bits; bit-- > 0;)
        fputc('0' + (int)(value >> bit & 1), file);
    fprintf(file, " %c\n", 'a' + signal);
}

static void put_heading(FILE *file, bool has_busy)
{
    fputs("$timescale 1ns $end\n$scope module adapter $end\n", file);
    for (unsigned signal = 0; signal < SIGNALS; signal++)
        if (signal != BUSY || has_busy)
            fprintf(file, "$var %s %d %c %s $end\n", signal == TRACE_LINE ? "integer" : "wire",
                    SIGNAL[signal].bits, 'a' + signal, SIGNAL[signal].name);
    fputs("$upscope $end\n$enddefinitions $end\n#0\n", file);
    for (unsigned signal = 0; signal < SIGNALS; signal++)
        if (signal != BUSY || has_busy)
            put_value(file, signal, SIGNAL[signal].idle);
}

void write_waveform(FILE *file, const recording_t *recording, size_t step)
{
    enum { CHANGES_IN_STEP = 7 };
    const size_t first = step > MOST_STEPS ? step - MOST_STEPS : 0;
    const size_t end = step + MOST_STEPS < recording->step_count ? step + MOST_STEPS : recording->step_count;
    changes_t changes = {
        allocate(((end - first) * CHANGES_IN_STEP + recording->edge_count) * sizeof(change_t)), 0};
    for (size_t i = first; i < end; i++)
        add_step(&changes, &recording->steps[i]);
    for (const edge_t *edge = recording->edges; edge < recording->edges + recording->edge_count; edge++)
        add(&changes, edge->clock, (edge->is_int ? INT_N : BUSY) + !edge->of_core, edge->level);
    qsort(changes.all, changes.count, sizeof(change_t), by_time);

    put_heading(file, recording->calibration->core->has_busy);
    int64_t now = 0;
    for (const change_t *change = changes.all; change < changes.all + changes.count; change++) {
        if (change->clock > now)
            put_time(file, now = change->clock);
        put_value(file, change->signal, change->value);
    }
    put_time(file, now + LINE);
    free(changes.all);
}
