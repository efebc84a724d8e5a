/* The verdict on one case. */
#ifndef JUDGE_H
#define JUDGE_H

#include "check/recording.h"

typedef struct {
    bool exists;
    uint32_t fingerprint; /* of the wrong values */
    char symptom[96];     /* differences with the same one make one cause */
    char detail[640];
    char exhibit[16]; /* the ending of the file that shows it */
    size_t step;      /* the first that is wrong, or else the last */
} difference_t;

/* It holds no pointer, so that a child process can hand it back. */
typedef struct {
    bool is_judged[ASPECTS];
    difference_t differences[ASPECTS];
    caveat_t caveat;
    unsigned relocks;
    uint64_t unsure_bits, unsure_pixels, clocks;
} outcome_t;

/* The first address at which the two surely differ, or VRAM_BYTES. */
uint32_t first_wrong_byte(const recording_t *recording);

bool step_is_wrong(const step_t *step);
bool pixel_is_wrong(const recording_t *recording, const shot_t *shot, int x, int y);
bool byte_is_wrong(const recording_t *recording, uint32_t address);

/* The first field that has a wrong pixel, or NULL. */
const shot_t *wrong_shot(const recording_t *recording);

void judge(const recording_t *recording, outcome_t *outcome);

/* Where a byte of VRAM lies on the screen of a bitmap mode. */
typedef struct {
    unsigned x, y;
} dot_t;

dot_t dot_of_byte(uint32_t address, uint8_t screen);

static inline bool is_interleaved(uint8_t screen)
{
    return screen == V9938_GRAPHIC6 || screen == V9938_GRAPHIC7 || screen == YJK_SCREEN;
}

#endif
