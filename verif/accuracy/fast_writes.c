/* VATT's reports from real machines: how many of a Z80's too-fast writes arrive, by mode and by spacing. */
#include "accuracy.h"

#include <stdlib.h>
#include <string.h>

enum { T_STATE = 6, LINE_T_STATES = V9938_LINE_CLOCKS / T_STATE, POINTER_BITS = 0x3fff };
enum { TELLTALE = 17 }; /* in a text mode, this spacing gives another result in each pair of phases */

static const int SPACINGS[] = {12, 14, 17, 18, 19, 20, 21, 22, 23, 29, 31};

static const struct {
    const char *name;
    uint8_t r0, r1;
} MODES[] = {{"T1", 0, 0x10}, {"T2", 4, 0x10}, {"G1", 0, 0}, {"G2", 2, 0},   {"G3", 4, 0},
             {"MC", 0, 0x08}, {"G4", 6, 0},    {"G5", 8, 0}, {"G6", 0xa, 0}, {"G7", 0xe, 0}};

/* All that a result depends on. */
typedef struct {
    int v9958, r0, r1, r8, r9, command, phase, spacing;
} trial_t;

static trial_t trial_of(const row_t *row, int phase, int spacing)
{
    size_t mode = 0;
    while (mode < COUNT(MODES) - 1 && !row_has(row, "mode", MODES[mode].name))
        mode++;
    return (trial_t){row_has(row, "chip", "V9958"),
                     MODES[mode].r0,
                     MODES[mode].r1 | (number_in(row, "display") ? 0x40 : 0),
                     number_in(row, "sprites") ? 0x08 : 0x0a,
                     row_has(row, "hz", "50") ? 0x02 : 0,
                     number_in(row, "command"),
                     phase,
                     spacing};
}

/* An LMMV that ORs 0 into every pixel, and so outlasts a field. */
static void start_idle_command(v9938_t *vdp)
{
    static const uint8_t R36_TO_R46[] = {0, 0, 0, 0, 0, 1, 0, 2, 0, 0, 0x82};
    for (unsigned i = 0; i < sizeof R36_TO_R46; i++)
        v9938_poke_register(vdp, 36 + i, R36_TO_R46[i]);
}

static int common_factor(int a, int b)
{
    while (b) {
        const int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* VATT averages bursts that begin anywhere. Writes that go on for a field visit every line, and every T-state
 * of a line that their spacing can reach; further fields take the other T-states. A write that is lost does
 * not step the address. */
static int measure_per_cent(const trial_t *trial)
{
    v9938_t *vdp = v9938_create(trial->v9958 ? V9938_CHIP_V9958 : V9938_CHIP_V9938, V9938_RAM_128K);
    if (!vdp)
        out_of_memory();
    v9938_set_frame(vdp, NULL, 0);
    v9938_poke_register(vdp, 0, (uint8_t)trial->r0);
    v9938_poke_register(vdp, 1, (uint8_t)trial->r1);
    v9938_poke_register(vdp, 8, (uint8_t)trial->r8);
    v9938_poke_register(vdp, 9, (uint8_t)trial->r9);

    const int writes = (trial->r9 ? 313 : 262) * LINE_T_STATES / trial->spacing;
    const int starts = common_factor(trial->spacing, LINE_T_STATES);
    long taken = 0;
    for (int start = 0; start < starts; start++) {
        const uint64_t into_line = v9938_probe(vdp).clocks % V9938_LINE_CLOCKS;
        v9938_run(vdp, V9938_LINE_CLOCKS - into_line + (uint64_t)(start * T_STATE + trial->phase));
        if (trial->command)
            start_idle_command(vdp);
        const uint32_t first = v9938_peek_vram_pointer(vdp);
        for (int i = 0; i < writes; i++) {
            v9938_write(vdp, 0, 0xff);
            v9938_run(vdp, (uint64_t)trial->spacing * T_STATE);
        }
        v9938_run(vdp, V9938_LINE_CLOCKS / 4);
        taken += (v9938_peek_vram_pointer(vdp) - first) & POINTER_BITS;
    }
    v9938_destroy(vdp);
    return (int)(100 * taken / ((long)writes * starts));
}

/* Several photographs share their settings. */
static int per_cent(trial_t trial)
{
    static struct {
        trial_t trial;
        int result;
    } * known;
    static size_t count;
    for (size_t i = 0; i < count; i++)
        if (!memcmp(&known[i].trial, &trial, sizeof trial))
            return known[i].result;
    known = reallocate(known, (count + 1) * sizeof *known);
    known[count].trial = trial;
    return known[count++].result = measure_per_cent(&trial);
}

/* Nobody can set a real machine's phase, so a photograph's first row, of TEXT 1, has to tell it. */
static int phase_of(const row_t *row)
{
    int phase = 0;
    while (phase < 4 && per_cent(trial_of(row, phase, TELLTALE)) != number_in(row, "t17"))
        phase += 2;
    return phase;
}

typedef struct {
    int cells, exact, worst;
} agreement_t;

static void compare_row(const row_t *row, int phase, agreement_t *all)
{
    const int tolerance = number_in(row, "runs") > 16 ? 2 : 4;
    char real[64] = "", ours[64] = "", column[8];
    bool agrees = true;
    for (size_t i = 0; i < COUNT(SPACINGS); i++) {
        snprintf(column, sizeof column, "t%d", SPACINGS[i]);
        if (row_has(row, column, ""))
            continue;
        const int seen = number_in(row, column), found = per_cent(trial_of(row, phase, SPACINGS[i]));
        const int error = abs(found - seen);
        agrees &= error <= (SPACINGS[i] == TELLTALE ? 0 : tolerance);
        *all = (agreement_t){all->cells + 1, all->exact + !error, error > all->worst ? error : all->worst};
        if (seen == 100 && found == 100)
            continue;
        snprintf(real + strlen(real), sizeof real - strlen(real), " %d:%d", SPACINGS[i], seen);
        snprintf(ours + strlen(ours), sizeof ours - strlen(ours), " %d:%d", SPACINGS[i], found);
    }
    report(agrees, "%-21s %d     %s  %-32s %-32s", text_in(row, "photograph"), phase, text_in(row, "mode"),
           *real ? real : " all arrive", *ours ? ours : " all arrive");
}

void compare_fast_writes(void)
{
    begin_table(
        "Too-fast writes: T-STATES:PER CENT that arrive, if not 100. +-2, or +-4 for 16 runs; 17 T exactly",
        "photograph            phase mode real chip (model-read)           ours");
    agreement_t all = {0};
    int phase = 0;
    FOR_EACH_ROW (row, "too-fast-writes.csv") {
        phase = row_has(row, "mode", "T1") ? phase_of(row) : phase;
        compare_row(row, phase, &all);
    }
    printf("  %d figures from photographs by VATT's contributors: %d exact, worst error %d points\n",
           all.cells, all.exact, all.worst);
}
