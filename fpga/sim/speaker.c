#include "speaker.h"

#include "adc_model.h"
#include "board.h"

#include <stdlib.h>

#define SAMPLE_PERIOD (1000.0 * MS / 48000)
#define LATEST        (42 * US) /* after a pair was taken: the wait for a row's island, and the board's start */

enum { CODE_STEP = 16, TONE_PEAK = 2048 };

unsigned speaker_pairs;

static bool counting;
static unsigned number; /* of the next pair since power-on */

/* Each pair starts a conversion, which the next one carries, less the running mean. */
static int converted(unsigned pair)
{
    static unsigned averaged = 1;
    static double mean;

    if (pair < 2)
        return 0;
    if (averaged == 1)
        mean = adc_code(0);
    for (; averaged < pair - 1; averaged++)
        mean += (adc_code(averaged) - mean) / 1024;
    int value = (int)((adc_code(pair - 1) - mean) * CODE_STEP);
    return value > INT16_MAX ? INT16_MAX : value < INT16_MIN ? INT16_MIN : value;
}

/* Rises from its lowest at time 0, and is sampled in the middle of each period. */
static int triangle(unsigned pair, int hertz)
{
    int period = 48000 / hertz, halves = 2 * (int)(pair % (unsigned)period) + 1;
    return TONE_PEAK - abs(halves - period) * 2 * TONE_PEAK / period;
}

static void require_sample(const char *side, int heard, int tone_hertz)
{
    int expected = board.demo ? triangle(number, tone_hertz) : board.adc ? converted(number) : 0;
    int rounding = board.adc ? CODE_STEP : 0;
    REQUIRE(abs(heard - expected) <= rounding, "sound: %s sample %u is %d, not %d", side, number, heard,
            expected);
}

int speaker_take(int16_t left, int16_t right, bool begins_block)
{
    if (!counting && !begins_block)
        return -1;
    if (!counting)
        number = (unsigned)((double)now / SAMPLE_PERIOD) / PAIRS_IN_BLOCK * PAIRS_IN_BLOCK;
    counting = true;

    picoseconds_t delay = now - (picoseconds_t)((number + 1) * SAMPLE_PERIOD);
    REQUIRE(delay >= 0 && delay < LATEST, "sound: pair %u is %d us from its time at 48 kHz", number,
            (int)(delay / US));
    REQUIRE(begins_block == (number % PAIRS_IN_BLOCK == 0), "sound: a block's start is misplaced");
    require_sample("left", left, 375);
    require_sample("right", right, 750);
    speaker_pairs++;
    return (int)(number++ % PAIRS_IN_BLOCK);
}

void speaker_interrupt(void)
{
    counting = false;
}
