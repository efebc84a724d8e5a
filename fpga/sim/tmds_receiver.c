#include "tmds_receiver.h"

#include "board.h"
#include "hdmi_receiver.h"
#include "monitor.h"

#include <stdlib.h>

enum { WORD_BITS = 10, MOST_IMBALANCE = 8, MOST_DATA_TRANSITIONS = 5 };

FILE *tmds_capture;

const unsigned tmds_control_words[4] = {0x354, 0x0AB, 0x154, 0x2AB};

int tmds_control_of(unsigned word)
{
    for (int control = 0; control < 4; control++)
        if (word == tmds_control_words[control])
            return control;
    return -1;
}

static unsigned data_of(unsigned word)
{
    unsigned chained = (word & 0x200 ? ~word : word) & 0xFF;
    return (chained ^ chained << 1 ^ (word & 0x100 ? 0 : 0xFE)) & 0xFF;
}

static uint32_t decode(const unsigned words[TMDS_CHANNELS])
{
    static int balance[TMDS_CHANNELS];

    int syncs = tmds_control_of(words[0]);
    uint32_t rgb = 0;
    for (int channel = 0; channel < TMDS_CHANNELS; channel++) {
        unsigned word = words[channel];
        if (syncs >= 0) {
            REQUIRE(channel == 0 || tmds_control_of(word) == 0, "TMDS: channel %d sent %03X in blanking",
                    channel, word);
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
    static unsigned words[TMDS_CHANNELS + 1], bits;
    static bool aligned;

    for (int lane = 0; lane <= TMDS_CHANNELS; lane++)
        words[lane] = words[lane] >> 1 | (lanes >> lane & 1) << (WORD_BITS - 1);
    if (!aligned && (tmds_control_of(words[0]) < 0 || tmds_control_of(words[1]) != 0))
        return false;
    aligned = true;
    if (bits++ % WORD_BITS != 0)
        return false;

    /* The clock's phase is free, but it must rise once in every word, and always at the same bit. */
    static unsigned clock_word;
    if (bits == 1)
        clock_word = words[TMDS_CHANNELS];
    unsigned rises = clock_word & ~(clock_word << 1 | clock_word >> (WORD_BITS - 1));
    REQUIRE(words[TMDS_CHANNELS] == clock_word && __builtin_popcount(rises) == 1,
            "TMDS: the clock lane is wrong");

    for (int byte = 0; tmds_capture && byte < 4; byte++)
        putc((int)((words[0] | words[1] << WORD_BITS | words[2] << 2 * WORD_BITS) >> 8 * byte & 0xFF),
             tmds_capture);

    unsigned dvi_words[TMDS_CHANNELS] = {words[0], words[1], words[2]};
    if (board.hdmi)
        hdmi_to_dvi(dvi_words);
    *sample = decode(dvi_words);
    return true;
}
