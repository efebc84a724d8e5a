/* The six memory schedules, as measured on a real chip: every DRAM cycle of a line, by the position
 * of its /RAS. A schedule runs from 162 into the next line, whose positions have GRID added. */
#include "units.h"

/* clang-format off */
#define CYCLE(ras, purpose, waveform, index) {(ras) - RAS_DELAY, purpose, waveform, index},
#define ONE(ras, purpose)                    CYCLE(ras, purpose, SINGLE, 0)

#define TIMES_2(what, k)  what(k) what((k) + 1)
#define TIMES_4(what, k)  TIMES_2(what, k) TIMES_2(what, (k) + 2)
#define TIMES_8(what, k)  TIMES_4(what, k) TIMES_4(what, (k) + 4)
#define TIMES_16(what, k) TIMES_8(what, k) TIMES_8(what, (k) + 8)
#define TIMES_32(what, k) TIMES_16(what, k) TIMES_16(what, (k) + 16)

/* Whatever is not fetching uses the comb. Its last tooth is number 165. */
#define TOOTH(k)         (162 + 8 * (k))
#define SLOT_TOOTH(k)    ONE(TOOTH(k), SLOT)
#define DUMMY_TOOTH(k)   ONE(TOOTH(k), DUMMY)
#define REFRESH_TOOTH(k) ONE(TOOTH(k), REFRESH)
#define BLANK_TOOTH(k)   ONE(TOOTH(k), (k) % 16 == 15 ? REFRESH : SLOT)
#define LAST_SLOTS       TIMES_16(SLOT_TOOTH, 138) TIMES_8(SLOT_TOOTH, 154) TIMES_4(SLOT_TOOTH, 162)

/* The picture is 33 cells. The first fetches no picture, and the last no sprite. */
#define CELL(k, first, purpose, waveform, index) CYCLE((first) + 32 * (k), purpose, waveform, (index) & 31)
#define REFRESH_OR(k, slot)                      ((k) % 4 == 3 ? REFRESH : (slot))
#define PICTURE(k, first, purpose, waveform)     CELL(k, first, (k) == 0 ? DUMMY : (purpose), waveform, (k) + 31)
#define SEARCH(k, first)                         CELL(k, first, (k) == 32 ? DUMMY : SPRITE_Y, SINGLE, k)
#define CELLS(cell)                              TIMES_32(cell, 0) cell(32)

#define BITMAP_CELL(k) \
    CELL(k, 182, SLOT, SINGLE, 0) CELL(k, 188, REFRESH_OR(k, COMMAND_SLOT), SINGLE, 0) PICTURE(k, 194, PIXELS, BLOCK)
#define BITMAP_SPRITES_CELL(k) \
    SEARCH(k, 182) CELL(k, 188, REFRESH_OR(k, SLOT), SINGLE, 0) PICTURE(k, 194, PIXELS, BLOCK)
#define CHAR_CELL(k) \
    PICTURE(k, 178, NAME, SINGLE) CELL(k, 184, REFRESH_OR(k, SLOT), SINGLE, 0) SEARCH(k, 190) \
    PICTURE(k, 196, PATTERN, SINGLE) PICTURE(k, 202, COLOUR, SINGLE)

/* Four rounds of two sprites. The second of a round is drawn during the next. */
#define IN_ROUND(j, offset, purpose, waveform, second) CYCLE(1238 + 64 * (j) + (offset), purpose, waveform, 2 * (j) + (second))
#define DRAW(edge, place)                              {edge, SPRITE_DRAW, SINGLE, (place) & 7},
#define ROUND_END(j) \
    DRAW(1252 + 64 * (j), 2 * (j) + 7) IN_ROUND(j, 26, SLOT, SINGLE, 0) \
    IN_ROUND(j, 32, SPRITE_PATTERN, BURST2, 0) IN_ROUND(j, 42, SPRITE_COLOUR, SINGLE, 0) \
    IN_ROUND(j, 48, SPRITE_PATTERN, BURST2, 1) DRAW(1284 + 64 * (j), 2 * (j)) IN_ROUND(j, 58, SPRITE_COLOUR, SINGLE, 1)
#define MODE1_ROUND(j) IN_ROUND(j, 0, SPRITE_ATTRIBUTE, BURST6, 0) ROUND_END(j)
#define MODE2_ROUND(j) IN_ROUND(j, 0, SPRITE_ATTRIBUTE, BURST3, 0) IN_ROUND(j, 13, SPRITE_ATTRIBUTE, BURST3, 1) ROUND_END(j)

#define TEXT_GROUP(k) \
    CYCLE(242 + 48 * (k), TEXT_NAMES, BURST4, k) CYCLE(260 + 48 * (k), (k) % 2 ? SLOT : TEXT_BLINK, SINGLE, (k) / 2) \
    CYCLE(266 + 48 * (k), TEXT_PATTERN, SINGLE, 4 * (k))     CYCLE(272 + 48 * (k), TEXT_PATTERN, SINGLE, 4 * (k) + 1) \
    CYCLE(278 + 48 * (k), TEXT_PATTERN, SINGLE, 4 * (k) + 2) CYCLE(284 + 48 * (k), TEXT_PATTERN, SINGLE, 4 * (k) + 3)

#define BEGIN_LINE DRAW(144, 7) TIMES_2(SLOT_TOOTH, 0)
#define END_LINE   {UINT16_MAX, DUMMY, SINGLE, 0}

static const planned_cycle_t blank[] = {
    BEGIN_LINE TIMES_32(BLANK_TOOTH, 2) TIMES_32(BLANK_TOOTH, 34) TIMES_32(BLANK_TOOTH, 66) TIMES_32(BLANK_TOOTH, 98)
    TIMES_4(SLOT_TOOTH, 130) TIMES_4(DUMMY_TOOTH, 134) LAST_SLOTS END_LINE};

static const planned_cycle_t bitmap[] = {
    BEGIN_LINE CELLS(BITMAP_CELL) ONE(1242, DUMMY)
    CYCLE(1250, LINE_DUMMY, SINGLE, 0) CYCLE(1258, LINE_DUMMY, SINGLE, 2) LAST_SLOTS END_LINE};

static const planned_cycle_t bitmap_sprites[] = {BEGIN_LINE CELLS(BITMAP_SPRITES_CELL) TIMES_4(MODE2_ROUND, 0) END_LINE};
static const planned_cycle_t char1[] = {BEGIN_LINE CELLS(CHAR_CELL) TIMES_4(MODE1_ROUND, 0) END_LINE};
static const planned_cycle_t char2[] = {BEGIN_LINE CELLS(CHAR_CELL) TIMES_4(MODE2_ROUND, 0) END_LINE};

static const planned_cycle_t text[] = {
    BEGIN_LINE TIMES_4(SLOT_TOOTH, 2) TIMES_2(SLOT_TOOTH, 6) TIMES_2(DUMMY_TOOTH, 8)
    TIMES_16(TEXT_GROUP, 0) TIMES_4(TEXT_GROUP, 16)
    TIMES_16(SLOT_TOOTH, 130) TIMES_8(SLOT_TOOTH, 146) TIMES_4(SLOT_TOOTH, 154) SLOT_TOOTH(158)
    TIMES_4(REFRESH_TOOTH, 159) TIMES_2(REFRESH_TOOTH, 163) REFRESH_TOOTH(165) END_LINE};
/* clang-format on */

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
static const struct {
    const planned_cycle_t *cycles;
    size_t count;
} schedules[SCHEDULES] = {
    {blank, COUNT(blank)}, {bitmap, COUNT(bitmap)}, {bitmap_sprites, COUNT(bitmap_sprites)},
    {char1, COUNT(char1)}, {char2, COUNT(char2)},   {text, COUNT(text)}};

/* The cycle that never comes. */
const planned_cycle_t *schedule_end(const v9938_t *vdp)
{
    return &schedules[vdp->sequencer.schedule].cycles[schedules[vdp->sequencer.schedule].count - 1];
}

/* A binary search. Every schedule ends with a cycle that never comes. */
static const planned_cycle_t *first_from(unsigned schedule, unsigned edge)
{
    const planned_cycle_t *low = schedules[schedule].cycles;
    const planned_cycle_t *high = low + schedules[schedule].count - 1;
    while (low->edge < edge) {
        const planned_cycle_t *middle = low + (high - low) / 2;
        if (middle->edge < edge)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The first cycle, from this position on, that can begin. After the sequencer has jumped, one that would
 * start too soon after the last is left out. */
const planned_cycle_t *schedule_next(const v9938_t *vdp)
{
    static const uint8_t length[WAVEFORMS] = {6, 10, 13, 18, 26, 20};
    const uint64_t age = vdp->time.now - vdp->cycle.start;
    const unsigned needed = length[vdp->cycle.waveform];
    /* A sprite may be due for drawing in mid-cycle. Then there has been no jump, which gives them up. */
    const unsigned busy = age < needed && !vdp->sprites.valid ? needed - (unsigned)age : 0;
    return first_from(vdp->sequencer.schedule,
                      vdp->sequencer.waiting ? RELOAD : vdp->sequencer.position + busy);
}
