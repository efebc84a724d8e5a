/* Short cuts for the pins: those that seldom change are worked out once, and the rest come from tables. */
#include "pins.h"
#include "shortcut_units.h"

#include <string.h>

#ifndef V9938_PLAIN

/* clang-format off */
#define SAMPLES(r, g, b) {{r, g, b, VIDEO_0(r, g, b)}, {r, g, b, VIDEO_120(r, g, b)}, \
                          {r, g, b, VIDEO_240(r, g, b)}, {r, g, b, VIDEO_GREY(r, g, b)}}
#define REDS(g, b) SAMPLES(0, g, b), SAMPLES(1, g, b), SAMPLES(2, g, b), SAMPLES(3, g, b), \
                   SAMPLES(4, g, b), SAMPLES(5, g, b), SAMPLES(6, g, b), SAMPLES(7, g, b)
#define GREENS(b)  REDS(0, b), REDS(1, b), REDS(2, b), REDS(3, b), REDS(4, b), REDS(5, b), REDS(6, b), REDS(7, b)
/* The last four members of v9938_out_t, by colour and sample. */
static const uint8_t video_pins[512][4][4] = {
    GREENS(0), GREENS(1), GREENS(2), GREENS(3), GREENS(4), GREENS(5), GREENS(6), GREENS(7)};
/* clang-format on */

/* The clock outputs, by the sixth of CPUCLK's period and the position within the dot. */
enum { CPU = V9938_OUT_CPUCLK };
static const uint32_t clock_pins[6][4] = {
    {DOT0, DOT1, DOT2, DOT3},
    {DOT0, DOT1, DOT2, DOT3},
    {DOT0, DOT1, DOT2, DOT3},
    {CPU | DOT0, CPU | DOT1, CPU | DOT2, CPU | DOT3},
    {CPU | DOT0, CPU | DOT1, CPU | DOT2, CPU | DOT3},
    {CPU | DOT0, CPU | DOT1, CPU | DOT2, CPU | DOT3},
};

enum { NO_VDS, GRAPHIC_VDS, TEXT_VDS, VDS_KINDS, LOW = V9938_OUT_VDS_N };
/* clang-format off */
#define SIX_LOW               LOW, LOW, LOW, LOW, LOW, LOW,
#define PULSE(at)             [at] = SIX_LOW SIX_LOW SIX_LOW
#define PULSES_4(at, period)  PULSE(at) PULSE((at) + (period)) PULSE((at) + 2 * (period)) PULSE((at) + 3 * (period))
#define PULSES_8(at, period)  PULSES_4(at, period) PULSES_4((at) + 4 * (period), period)
#define PULSES_16(at, period) PULSES_8(at, period) PULSES_8((at) + 8 * (period), period)
static const uint8_t vds_pulses[VDS_KINDS][LINE_LATCH + GRID] = {
    [GRAPHIC_VDS] = {PULSES_16(VDS_START, VDS_PERIOD) PULSES_16(VDS_START + 16 * VDS_PERIOD, VDS_PERIOD)},
    [TEXT_VDS] = {PULSES_16(TEXT_VDS_START, TEXT_VDS_PERIOD)}};
/* clang-format on */

static void settle_video(v9938_t *vdp, uint32_t high)
{
    static const uint8_t samples[6] = {0, 0, 1, 1, 2, 2};
    uint8_t *video = vdp->derived.video;
    if (is_v9958(vdp))
        memset(video, 0, sizeof samples);
    else if (!(high & V9938_OUT_BLANK) && (vdp->reg[8] & R8_BW))
        memset(video, GREY_SAMPLE, sizeof samples);
    else if (!(high & V9938_OUT_BLANK))
        memcpy(video, samples, sizeof samples);
    else if (!pins_in_burst(vdp))
        memset(video, high & V9938_OUT_CSYNC_N ? BLACK_LEVEL : SYNC_LEVEL, sizeof samples);
    else
        for (unsigned sixth = 0; sixth < 6; sixth++)
            video[sixth] = pins_burst_level(vdp, samples[sixth]);
}

void shortcut_settle_cpu_data(v9938_t *vdp)
{
    const bool driven = pins_drive_cd(vdp);
    vdp->derived.steady_pins &= ~(BUSES(high, V9938_OUT_CD_OE) | BUSES(cd, 0xff));
    vdp->derived.steady_pins |= BUSES(high, driven ? V9938_OUT_CD_OE : 0) | BUSES(cd, vdp->bus.sampled);
}

/* Works out the pins that change only as a span ends, or at one of the line's sync edges. */
static NEVER_INLINE FLATTEN void settle_steady_pins(v9938_t *vdp)
{
    static const uint16_t edges[] = {EQUALISING_END,   LINE_PULSE_END,    BURST_START,
                                     BURST_END,        VISIBLE_START - 2, VISIBLE_START,
                                     BROAD_END,        SECOND_PULSE,      SECOND_PULSE + EQUALISING_END,
                                     SECOND_BROAD_END, VISIBLE_END - 2,   GRID};
    const unsigned x = vdp->sync.x;
    const unsigned r9 = vdp->reg[9];
    const uint16_t *next = edges;
    while (*next <= x)
        next++;
    vdp->derived.steady_until = vdp->time.now + stop_at(*next - x, x, vdp->sync.visible_end);
    const uint32_t high = pins_levels(vdp) | V9938_OUT_VDS_N;
    const unsigned mode = vdp->sequencer.mode;
    vdp->derived.steady_pins = BUSES(high, high);
    shortcut_settle_cpu_data(vdp);
    vdp->derived.vds_pulses = vds_pulses[!vdp->sequencer.display ? NO_VDS
                                         : is_text(mode)         ? TEXT_VDS
                                                                 : GRAPHIC_VDS];
    vdp->derived.ordinary_pins =
        (high & V9938_OUT_BLANK) || (!is_v9958(vdp) && mode != V9938_GRAPHIC5 && mode != V9938_GRAPHIC6 &&
                                     !(r9 & R9_S0) && (high & V9938_OUT_CSYNC_N));
    settle_video(vdp, high);
}

void shortcut_pins_prepare(v9938_t *vdp)
{
    if (vdp->time.now >= vdp->derived.steady_until)
        settle_steady_pins(vdp);
    shortcut_shape_cycle(vdp);
}

static ALWAYS_INLINE uint32_t colour_pins(uint32_t pixel, size_t sample)
{
    uint32_t pins = 0;
    /* The product brings the three levels together, as blue << 6 | green << 3 | red. */
    memcpy(&pins, video_pins[(pixel & 0xe0e0e0) * (1U << 2 | 1U << 13 | 1U << 24) >> 23][sample],
           sizeof pins);
    return pins;
}

/* Needs shortcut_pins_prepare since the last cycle began or `steady_until` passed. `extra` is that of `time`.
 * `ordinary` promises that `ordinary_pins` is set. */
v9938_out_t shortcut_pins(const v9938_t *vdp, bool extra, bool ordinary)
{
    const size_t sixth = vdp->time.sixth;
    const size_t position = vdp->sequencer.position;
    const size_t video = vdp->derived.video[sixth];
    const uint64_t age = vdp->time.now - vdp->cycle.start;
    const uint32_t clocks = clock_pins[sixth][vdp->time.now % 4] & ~(extra ? V9938_OUT_PIXEL_EN : 0U);
    uint64_t buses = vdp->derived.dram_pins[(age < vdp->derived.ages ? age : vdp->derived.ages) - 1];
    buses |= vdp->derived.steady_pins | BUSES(high, clocks);
    buses ^= BUSES(high, vdp->derived.vds_pulses[position]);

    uint32_t colour = VIDEO(video, video);
    if (!(buses & BUSES(high, V9938_OUT_BLANK))) {
        const uint32_t pixel = vdp->display.pixels[position / 2];
        colour = colour_pins(pixel, video);
        if (ordinary || vdp->derived.ordinary_pins) {
            buses |= BUSES(c, pixel >> 24);
        } else {
            buses |=
                BUSES(c, pins_colour_code(vdp)) | BUSES(high, pins_show_through(vdp) ? V9938_OUT_YS_N : 0);
            if (is_v9958(vdp))
                colour = VIDEO(red, pins_level(vdp, pixel >> 16)) |
                         VIDEO(green, pins_level(vdp, pixel >> 8)) | VIDEO(blue, pins_level(vdp, pixel));
            else if (!(buses & BUSES(high, V9938_OUT_CSYNC_N)))
                colour = (colour & ~VIDEO(video, 0xff)) | VIDEO(video, SYNC_LEVEL);
        }
    }

    v9938_out_t out;
    memcpy(&out, &buses, sizeof buses);
    memcpy((uint8_t *)&out + sizeof buses, &colour, sizeof colour);
    return out;
}

#endif
