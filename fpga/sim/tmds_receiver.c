#include "tmds_receiver.h"

#include "monitor.h"
#include "verdict.h"

#include <stdlib.h>

enum { WORD_BITS = 10, CHANNELS = 3, MOST_IMBALANCE = 8, MOST_DATA_TRANSITIONS = 5 };

/* The control bits {C1, C0} that a word stands for, or -1. */
static int control_of(unsigned word)
{
    static const unsigned tokens[] = {0x354, 0x0AB, 0x154, 0x2AB};
    for (int control = 0; control < 4; control++)
        if (word == tokens[control])
            return control;
    return -1;
}

static unsigned data_of(unsigned word)
{
    unsigned chained = (word & 0x200 ? ~word : word) & 0xFF;
    return (chained ^ chained << 1 ^ (word & 0x100 ? 0 : 0xFE)) & 0xFF;
}

static uint32_t decode(const unsigned words[CHANNELS])
{
    static int balance[CHANNELS];

    int syncs = control_of(words[0]);
    uint32_t rgb = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
        unsigned word = words[channel];
        if (syncs >= 0) {
            REQUIRE(channel == 0 || control_of(word) == 0, "TMDS: channel %d sent %03X in blanking", channel,
                    word);
            balance[channel] = 0;
            continue;
        }
        balance[channel] += 2 * __builtin_popcount(word) - WORD_BITS;
        REQUIRE(abs(balance[channel]) <= MOST_IMBALANCE, "TMDS: channel %d is out of DC balance", channel);
        REQUIRE(__builtin_popcount((word ^ word >> 1) & 0x1FF) <= MOST_DATA_TRANSITIONS,
                "TMDS: channel %d sent %03X, which is no data word", channel, word);
        rgb |= data_of(word) << 8 * channel;
    }
    if (syncs >= 0)
        return (syncs & 1 ? SAMPLE_HSYNC_N : 0) | (syncs & 2 ? SAMPLE_VSYNC_N : 0);
    return rgb | SAMPLE_ACTIVE | SAMPLE_HSYNC_N | SAMPLE_VSYNC_N;
}

bool tmds_receive(unsigned lanes, uint32_t *sample)
{
    static unsigned words[CHANNELS + 1], bits;
    static bool aligned;

    for (int lane = 0; lane <= CHANNELS; lane++)
        words[lane] = words[lane] >> 1 | (lanes >> lane & 1) << (WORD_BITS - 1);
    if (!aligned && (control_of(words[0]) < 0 || control_of(words[1]) != 0))
        return false;
    aligned = true;
    if (bits++ % WORD_BITS != 0)
        return false;

    /* The clock's phase is free, but it must rise once in every word, and always at the same bit. */
    static unsigned clock_word;
    if (bits == 1)
        clock_word = words[CHANNELS];
    unsigned rises = clock_word & ~(clock_word << 1 | clock_word >> (WORD_BITS - 1));
    REQUIRE(words[CHANNELS] == clock_word && __builtin_popcount(rises) == 1, "TMDS: the clock lane is wrong");

    *sample = decode(words);
    return true;
}
