#include "hdmi_packets.h"

#include "speaker.h"
#include "verdict.h"

enum { NULL_PACKET = 0x00, REGENERATION = 0x01, SAMPLES = 0x02, AVI = 0x82, AUDIO = 0x84 };
enum { PIXEL_HERTZ = 27000000, SAMPLE_HERTZ = 48000 };

/* Consumer PCM without copyright, 48 kHz, 16 bits. The first byte is on the right. */
#define CHANNEL_STATUS UINT64_C(0x0202000004)

static struct {
    int cta_mode, audio_frames, regenerations;
    unsigned pairs_before;
} frame;

static unsigned byte_of(uint64_t block, int index)
{
    return block >> 8 * index & 0xFF;
}

/* With its parity, a block is a multiple of x^8 + x^7 + x^6 + 1; its first bit is the highest power. */
static void require_parity(uint64_t block, int bits)
{
    const uint64_t generator = 0x107;
    for (int bit = 0; bit < bits - 8; bit++)
        block = (block & 1 ? block ^ generator : block) >> 1;
    REQUIRE(block == 0, "HDMI: a packet has the wrong parity");
}

static void require_info_frame(const packet_t *packet, unsigned version, unsigned length)
{
    unsigned sum = byte_of(packet->header, 0) + version + length;
    for (int i = 0; i < 28; i++)
        sum += byte_of(packet->subpackets[i / 7], i % 7);
    REQUIRE(byte_of(packet->header, 1) == version && byte_of(packet->header, 2) == length && sum % 256 == 0,
            "HDMI: InfoFrame %02X has the wrong version, length or checksum", byte_of(packet->header, 0));
}

static void take_avi(const packet_t *packet)
{
    uint64_t bytes = packet->subpackets[0];
    require_info_frame(packet, 2, 13);
    REQUIRE(byte_of(bytes, 1) >> 5 == 0, "HDMI: the picture is not said to be RGB");
    REQUIRE(byte_of(bytes, 2) >> 4 == 1, "HDMI: the picture is not said to be 4:3");
    REQUIRE(byte_of(bytes, 3) >> 2 == 1, "HDMI: the range is not said to be limited");
    frame.cta_mode = (int)byte_of(bytes, 4);
}

static void take_regeneration(const packet_t *packet)
{
    uint64_t bytes = packet->subpackets[0], cts = 0, n = 0;
    for (int i = 1; i <= 3; i++) {
        cts = cts << 8 | byte_of(bytes, i);
        n = n << 8 | byte_of(bytes, i + 3);
        REQUIRE(packet->subpackets[i] == bytes, "HDMI: the copies of N and CTS differ");
    }
    REQUIRE(n && PIXEL_HERTZ * n == cts * 128 * SAMPLE_HERTZ, "HDMI: N and CTS do not give 48 kHz");
    frame.regenerations++;
}

static void take_samples(const packet_t *packet)
{
    for (int n = 0; n < 4; n++) {
        if (!(byte_of(packet->header, 1) >> n & 1))
            continue;
        uint64_t pair = packet->subpackets[n];
        int place = speaker_take((int16_t)(pair >> 8), (int16_t)(pair >> 32), packet->header >> (20 + n) & 1);
        for (int side = 0; side < 2 && place >= 0; side++) {
            unsigned sample = pair >> 24 * side & 0xFFFFFF, flags = pair >> (48 + 4 * side) & 15;
            bool status = place < 64 && CHANNEL_STATUS >> place & 1;
            REQUIRE(sample % 256 == 0 && flags % 8 == 4U * status && !__builtin_parity(sample << 4 | flags),
                    "HDMI: sample %d of a block has the wrong status or parity", place);
        }
    }
}

void hdmi_take_packet(const packet_t *packet)
{
    require_parity(packet->header, 32);
    for (int n = 0; n < 4; n++)
        require_parity(packet->subpackets[n], 64);

    switch (byte_of(packet->header, 0)) {
    case SAMPLES:
        take_samples(packet);
        break;
    case REGENERATION:
        take_regeneration(packet);
        break;
    case AVI:
        take_avi(packet);
        break;
    case AUDIO:
        require_info_frame(packet, 1, 10);
        REQUIRE(byte_of(packet->subpackets[0], 1) == 1, "HDMI: the sound is not said to be stereo");
        frame.audio_frames++;
        break;
    default:
        REQUIRE(packet->header == NULL_PACKET, "HDMI: a packet of type %02X", byte_of(packet->header, 0));
    }
}

void hdmi_require_frame(int cta_mode)
{
    int milliseconds = cta_mode == 2 ? 16 : 20;
    REQUIRE(frame.cta_mode == cta_mode, "HDMI: a frame of mode %d is said to be %d", cta_mode,
            frame.cta_mode);
    REQUIRE(frame.audio_frames > 0, "HDMI: a frame has no audio InfoFrame");
    REQUIRE(frame.regenerations >= milliseconds - 1 && frame.regenerations <= milliseconds + 1,
            "HDMI: a frame has %d clock regeneration packets", frame.regenerations);
    REQUIRE(speaker_pairs > frame.pairs_before + 2 * PAIRS_IN_BLOCK, "HDMI: a frame lacks sound");
}

void hdmi_begin_frame(void)
{
    frame.cta_mode = frame.audio_frames = frame.regenerations = 0;
    frame.pairs_before = speaker_pairs;
}
