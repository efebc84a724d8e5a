/* What a core and the model did with one case. play.c makes it, twins.c marks what is not sure in it, and
 * judge.c gives the verdict. Clocks are the model's, from the trace's clock 0, with every wait in them. */
#ifndef RECORDING_H
#define RECORDING_H

#include "check/aspects.h"
#include "check/calibration.h"
#include "check/cases.h"
#include "engine/decode.h"

/* An access, or a look at /INT. */
typedef struct {
    int64_t clock;
    const event_t *event; /* NULL for the bench's own polls */
    meaning_t meaning;    /* of an access */
    uint8_t kind, port;   /* an event_kind_t */
    uint8_t screen;
    uint8_t model, core; /* the byte, or the level of /INT */
    uint8_t asked;       /* the bits that the case wants judged */
    uint8_t unsure;      /* those that a right core may have otherwise */
} step_t;

/* A change of /INT or CE, for waveforms. */
typedef struct {
    int64_t clock;
    bool of_core, is_int, level;
} edge_t;

/* The picture area of one field. */
typedef struct {
    int64_t start, end;
    v9938_rect_t area;
    unsigned ramps; /* a bit for each ramp_kind_t in use */
    uint8_t screens[MOST_PICTURE_LINES];
    uint32_t model[MOST_PICTURE_LINES][PICTURE_WIDTH], core[MOST_PICTURE_LINES][PICTURE_WIDTH];
    bool unsure[MOST_PICTURE_LINES][PICTURE_WIDTH];
} shot_t;

/* Why the differences of a case do not count. */
typedef enum {
    NO_CAVEAT,
    NEEDS_CHIP_TIMING,
    NEEDS_SPEED,
    NEEDS_SLOTS,
    HAS_LOOSE_BITS,
    FINE_FOR_V9958,
    CAVEATS
} caveat_t;

/* What last changed a byte of VRAM, on either side. */
typedef struct {
    uint32_t address;
    unsigned command; /* the high nibble of R#46; 0 stands for port 0 */
    uint32_t source_line;
    uint8_t screen;
    words_t words;
} writer_t;

typedef struct {
    const case_t *test;
    const calibration_t *calibration;
    standard_t standard;

    step_t *steps;
    size_t step_count;
    edge_t *edges;
    size_t edge_count;
    shot_t *shots[2]; /* the last field; and the one before, if they alternate */
    size_t shot_count;
    int64_t end;
    uint8_t model_vram[VRAM_BYTES], core_vram[VRAM_BYTES];
    bool unsure_vram[VRAM_BYTES];
    writer_t writer;

    caveat_t caveat;
    unsigned relocks;

    /* A wait that ran out ends the case. */
    bool has_hung;
    aspect_t awaited;
    writer_t hung_command;
    uint64_t waited;
} recording_t;

/* Uses up `core`, which stands at the trace's clock 0. `writer` will be that of the byte at `watched`. */
recording_t *play_case(const case_t *test, const calibration_t *calibration, driver_t *core,
                       uint32_t watched);
void recording_free(recording_t *recording);

void mark_with_twins(recording_t *recording);

/* The standard in which a core starts a case. */
static inline standard_t standard_for(const case_t *test, const calibration_t *calibration)
{
    return calibration->lead[test->standard] ? test->standard : NTSC;
}

#endif
