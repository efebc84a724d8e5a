#include "hdmi_receiver.h"

#include "hdmi_packets.h"
#include "monitor.h"
#include "speaker.h"
#include "verdict.h"

enum { SHORTEST_CONTROL = 12, PREAMBLE = 8, GUARD = 2, PACKET = 32 };
enum { GUARD_WORD = 0x133, OTHER_GUARD_WORD = 0x2CC, NO_SYNC = 3 };
enum { NO_PREAMBLE = 0, BEFORE_VIDEO = 1, BEFORE_ISLAND = 5 }; /* as CTL3 to CTL0 */

typedef enum { LOST, CONTROL, VIDEO, ISLAND } period_t;

static period_t period;
static int clock; /* within the period */
static int preamble, preamble_clocks, closing_clocks;

/* A restart of the raster cuts a period short, but the monitor is not locked then. */
static bool expect(bool holds, const char *what)
{
    if (!holds) {
        REQUIRE(!monitor.locked, "HDMI: %s", what);
        period = LOST;
        speaker_interrupt();
    }
    return holds;
}

static int terc4_of(unsigned word)
{
    static const unsigned symbols[] = {0x29C, 0x263, 0x2E4, 0x2E2, 0x171, 0x11E, 0x18E, 0x13C,
                                       0x2CC, 0x139, 0x19C, 0x2C6, 0x28E, 0x271, 0x163, 0x2C3};
    for (int nibble = 0; nibble < 16; nibble++)
        if (word == symbols[nibble])
            return nibble;
    return -1;
}

static void take_control(const unsigned words[TMDS_CHANNELS])
{
    if (period != CONTROL) {
        expect(period != ISLAND || closing_clocks == GUARD, "an island ends without its guard band");
        period = CONTROL;
        clock = preamble_clocks = preamble = closing_clocks = 0;
    }
    int low = tmds_control_of(words[1]), high = tmds_control_of(words[2]), code = 4 * high + low;
    expect(low >= 0 && high >= 0 && (preamble == NO_PREAMBLE || code == preamble), "a preamble is broken");
    preamble = code;
    preamble_clocks += code != NO_PREAMBLE;
}

static void end_control(void)
{
    period = preamble == BEFORE_VIDEO ? VIDEO : ISLAND;
    expect(clock >= SHORTEST_CONTROL, "a control period is too short");
    expect(preamble_clocks == PREAMBLE && (preamble == BEFORE_VIDEO || preamble == BEFORE_ISLAND),
           "a period lacks its preamble");
    clock = 0;
}

static void take_island(const unsigned words[TMDS_CHANNELS])
{
    static packet_t packet;

    int first = terc4_of(words[0]), even = terc4_of(words[1]), odd = terc4_of(words[2]);
    int t = (clock - GUARD) % PACKET;
    if (clock < GUARD || closing_clocks > 0 || (t == 0 && clock > GUARD && words[1] == GUARD_WORD)) {
        closing_clocks += clock > GUARD;
        expect(first >= 12 && words[1] == GUARD_WORD && words[2] == GUARD_WORD,
               "an island's guard band is wrong");
        return;
    }
    if (!expect(first >= 0 && even >= 0 && odd >= 0 && (first < 8) == (clock == GUARD),
                "a packet's word is wrong"))
        return;

    if (t == 0)
        packet = (packet_t){0};
    packet.header |= (uint32_t)(first >> 2 & 1) << t;
    for (int n = 0; n < 4; n++)
        packet.subpackets[n] |= (uint64_t)((even >> n & 1) | (odd >> n & 1) << 1) << 2 * t;
    if (t == PACKET - 1)
        hdmi_take_packet(&packet);
}

void hdmi_to_dvi(unsigned words[TMDS_CHANNELS])
{
    int syncs = tmds_control_of(words[0]);
    if (syncs >= 0)
        take_control(words);
    else if (period == CONTROL)
        end_control();

    bool is_pixel = period == VIDEO && clock >= GUARD;
    if (period == ISLAND) {
        take_island(words);
        syncs = terc4_of(words[0]);
    } else if (period == VIDEO && !is_pixel) {
        expect(words[0] == OTHER_GUARD_WORD && words[1] == GUARD_WORD && words[2] == OTHER_GUARD_WORD,
               "a row's guard band is wrong");
    }
    clock++;

    if (!is_pixel) {
        words[0] = tmds_control_words[syncs < 0 ? NO_SYNC : syncs % 4];
        words[1] = words[2] = tmds_control_words[0];
    }
}
