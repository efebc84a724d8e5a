/* Holds the sound that comes out of HDMI to what went in: the converter's codes, the demo's tone or silence.
 */
#ifndef SPEAKER_H
#define SPEAKER_H

#include <stdbool.h>
#include <stdint.h>

enum { PAIRS_IN_BLOCK = 192 };

/* The pairs that have been found right. */
extern unsigned speaker_pairs;

/* Takes the next pair. Returns its place in its block, or -1 until a block has begun. */
int speaker_take(int16_t left, int16_t right, bool begins_block);

/* Says that pairs may have been missed. */
void speaker_interrupt(void);

#endif
