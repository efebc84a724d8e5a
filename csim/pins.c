/* The output pins, worked out from the state. Only v9938_tick needs them. */
#include "pins.h"

#include <string.h>

enum { SYNC_LEVEL = 40, BLACK_LEVEL = 64 };

/* Composite video has three samples to a period of the subcarrier: Y + U sin a + V cos a at 0, 120 and
 * 240 degrees. Black and white has Y alone. */
enum { GREY_SAMPLE = 3 };
/* clang-format off */
#define COLOURED(eighths) ((8 * BLACK_LEVEL + (eighths) + 4) / 8)
#define SAMPLES(r, g, b) { \
    {r, g, b, COLOURED(58 * (r) + 5 * (g) + (b))}, \
    {r, g, b, COLOURED(38 * (g) + 35 * (b) - 9 * (r))}, \
    {r, g, b, COLOURED(8 * (r) + 70 * (g) - 14 * (b))}, \
    {r, g, b, BLACK_LEVEL + (31 * (299 * (r) + 587 * (g) + 114 * (b)) + 3500) / 7000 * 2}}
#define REDS(g, b) SAMPLES(0, g, b), SAMPLES(1, g, b), SAMPLES(2, g, b), SAMPLES(3, g, b), \
                   SAMPLES(4, g, b), SAMPLES(5, g, b), SAMPLES(6, g, b), SAMPLES(7, g, b)
#define GREENS(b)  REDS(0, b), REDS(1, b), REDS(2, b), REDS(3, b), REDS(4, b), REDS(5, b), REDS(6, b), REDS(7, b)
/* The last four members of v9938_out_t, by colour and sample. */
static const uint8_t video_pins[512][4][4] = {
    GREENS(0), GREENS(1), GREENS(2), GREENS(3), GREENS(4), GREENS(5), GREENS(6), GREENS(7)};
/* clang-format on */

/* The clock outputs, by the sixth of CPUCLK's period and the position within the dot. */
enum {
    DOT0 = V9938_OUT_PIXEL_EN,
    DOT1 = V9938_OUT_DHCLK_N | V9938_OUT_DLCLK_N,
    DOT2 = V9938_OUT_PIXEL_EN | V9938_OUT_DLCLK_N,
    DOT3 = V9938_OUT_DHCLK_N,
    CPU = V9938_OUT_CPUCLK
};
static const uint32_t clock_pins[6][4] = {
    {DOT0, DOT1, DOT2, DOT3},
    {DOT0, DOT1, DOT2, DOT3},
    {DOT0, DOT1, DOT2, DOT3},
    {CPU | DOT0, CPU | DOT1, CPU | DOT2, CPU | DOT3},
    {CPU | DOT0, CPU | DOT1, CPU | DOT2, CPU | DOT3},
    {CPU | DOT0, CPU | DOT1, CPU | DOT2, CPU | DOT3},
};

/* /VDS is low around the 32 pixel blocks; in text modes, around the first 16 groups' patterns. */
enum { NO_VDS, GRAPHIC_VDS, TEXT_VDS, VDS_KINDS, LOW = V9938_OUT_VDS_N };
/* clang-format off */
#define SIX_LOW               LOW, LOW, LOW, LOW, LOW, LOW,
#define PULSE(at)             [at] = SIX_LOW SIX_LOW SIX_LOW
#define PULSES_4(at, period)  PULSE(at) PULSE((at) + (period)) PULSE((at) + 2 * (period)) PULSE((at) + 3 * (period))
#define PULSES_8(at, period)  PULSES_4(at, period) PULSES_4((at) + 4 * (period), period)
#define PULSES_16(at, period) PULSES_8(at, period) PULSES_8((at) + 8 * (period), period)
static const uint8_t vds_pulses[VDS_KINDS][LINE_LATCH + GRID] = {
    [GRAPHIC_VDS] = {PULSES_16(226, 32) PULSES_16(226 + 16 * 32, 32)}, [TEXT_VDS] = {PULSES_16(260, 48)}};
/* clang-format on */

static unsigned sync_pins(const v9938_t *vdp)
{
    const unsigned x = vdp->sync.x;
    const unsigned vertical = vdp->sync.vertical;
    const bool line_pulse = x < 100;
    const bool equalising = x < 52 || x - 680 < 52;
    const bool broad = x < 580 || (x >= 680 && x < 1264);
    const bool composite = vertical == VSYNC ? broad : vertical == EQUALISING ? equalising : line_pulse;
    const bool hsync_pin = vdp->reg[9] & (R9_S1 | R9_S0) ? !(vertical >= EQUALISING ? equalising : line_pulse)
                                                         : vertical == VISIBLE_LINE && x - 112 < 56;
    const bool bleo = vertical != VISIBLE_LINE || x < VISIBLE_START - 2 || x >= VISIBLE_END - 2;
    return (line_pulse ? 0 : V9938_OUT_HSYNC_N) | (vertical == VSYNC ? 0 : V9938_OUT_VSYNC_N) |
           (composite ? 0 : V9938_OUT_CSYNC_N) | (hsync_pin ? V9938_OUT_HSYNC_PIN : 0) |
           (bleo ? V9938_OUT_BLEO_BLANK : 0);
}

static bool is_lit(const v9938_t *vdp)
{
    return vdp->sync.x >= VISIBLE_START && vdp->sync.x < vdp->sync.visible_end;
}

static void settle_video(v9938_t *vdp, bool in_sync)
{
    static const uint8_t samples[6] = {0, 0, 1, 1, 2, 2};
    const bool grey = vdp->reg[8] & R8_BW;
    uint8_t *video = vdp->derived.video;
    if (is_lit(vdp) && grey)
        memset(video, GREY_SAMPLE, sizeof samples);
    else if (is_lit(vdp))
        memcpy(video, samples, sizeof samples);
    else if (in_sync || grey || vdp->sync.x - 112U >= 56 || vdp->sync.vertical != VISIBLE_LINE)
        memset(video, in_sync ? SYNC_LEVEL : BLACK_LEVEL, sizeof samples);
    else /* the colour burst */
        for (unsigned sixth = 0; sixth < 6; sixth++)
            video[sixth] = (uint8_t)(BLACK_LEVEL + 2 * ((vdp->reg[20 + samples[sixth]] ^ 32) - 32));
}

void pins_settle_cpu_data(v9938_t *vdp)
{
    const bool driven = vdp->bus.strobe && !vdp->bus.strobe_writes;
    vdp->derived.steady_pins &= ~(BUSES(high, V9938_OUT_CD_OE) | BUSES(cd, 0xff));
    vdp->derived.steady_pins |= BUSES(high, driven ? V9938_OUT_CD_OE : 0) | BUSES(cd, vdp->bus.sampled);
}

/* Works out the pins that change only as a span ends, or at one of the line's sync edges. */
static NEVER_INLINE void settle_steady_pins(v9938_t *vdp)
{
    static const uint16_t edges[] = {52,  100, 112, 168,  VISIBLE_START - 2, VISIBLE_START,
                                     580, 680, 732, 1264, VISIBLE_END - 2,   GRID};
    const unsigned x = vdp->sync.x;
    const unsigned r9 = vdp->reg[9];
    const uint16_t *next = edges;
    while (*next <= x)
        next++;
    vdp->derived.steady_until = vdp->time.now + stop_at(*next - x, x, vdp->sync.visible_end);
    const uint32_t high = sync_pins(vdp) | V9938_OUT_VDS_N | (is_lit(vdp) ? 0 : V9938_OUT_BLANK) |
                          (r9 & R9_DC ? 0 : V9938_OUT_DLCLK_OE) | (vdp->sync.field ? V9938_OUT_FIELD : 0) |
                          (v9938_interrupt(vdp) ? 0 : V9938_OUT_INT_N) |
                          ((vdp->reg[8] & (R8_MS | R8_CB)) || (vdp->reg[0] & R0_DG) ? V9938_OUT_CBDR : 0) |
                          ((r9 & R9_S1) || ((r9 & R9_S0) && !is_lit(vdp)) ? V9938_OUT_YS_N : 0);
    const unsigned mode = vdp->sequencer.mode;
    vdp->derived.steady_pins = BUSES(high, high);
    pins_settle_cpu_data(vdp);
    vdp->derived.vds_pulses = vds_pulses[!vdp->sequencer.display ? NO_VDS
                                         : is_text(mode)         ? TEXT_VDS
                                                                 : GRAPHIC_VDS];
    vdp->derived.ordinary_pins = !is_lit(vdp) || (mode != V9938_GRAPHIC5 && mode != V9938_GRAPHIC6 &&
                                                  !(r9 & R9_S0) && (high & V9938_OUT_CSYNC_N));
    settle_video(vdp, !(high & V9938_OUT_CSYNC_N));
}

void pins_prepare(v9938_t *vdp)
{
    if (vdp->time.now >= vdp->derived.steady_until)
        settle_steady_pins(vdp);
    dram_pins_prepare(vdp);
}

/* GRAPHIC 5 and 6 put both pixels of a dot on the bus together. Superimposing shows through colour 0. */
static ALWAYS_INLINE uint64_t code_pins(const v9938_t *vdp, uint32_t code)
{
    const unsigned mode = vdp->sequencer.mode;
    const bool clear = (vdp->reg[9] & R9_S0) && code == 0 && !(vdp->reg[8] & R8_TP);
    if (mode == V9938_GRAPHIC5 || mode == V9938_GRAPHIC6) {
        const uint32_t *dot = &vdp->display.pixels[(vdp->sequencer.position - vdp->time.now % 4) / 2];
        code = (uint8_t)(dot[0] >> 24 << (mode == V9938_GRAPHIC5 ? 2 : 4) | dot[1] >> 24);
    }
    return BUSES(c, code) | BUSES(high, clear ? V9938_OUT_YS_N : 0);
}

static ALWAYS_INLINE uint32_t colour_pins(uint32_t pixel, size_t sample)
{
    uint32_t pins = 0;
    /* The product brings the three levels together, as blue << 6 | green << 3 | red. */
    memcpy(&pins, video_pins[(pixel & 0xe0e0e0) * (1U << 2 | 1U << 13 | 1U << 24) >> 23][sample],
           sizeof pins);
    return pins;
}

/* Needs pins_prepare since the last cycle began or `steady_until` passed. `extra` is that of `time`.
 * `ordinary` promises that `ordinary_pins` is set. */
v9938_out_t pins_now(const v9938_t *vdp, bool extra, bool ordinary)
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
            buses |= code_pins(vdp, pixel >> 24);
            if (!(buses & BUSES(high, V9938_OUT_CSYNC_N)))
                colour = (colour & ~VIDEO(video, 0xff)) | VIDEO(video, SYNC_LEVEL);
        }
    }

    v9938_out_t out;
    memcpy(&out, &buses, sizeof buses);
    memcpy((uint8_t *)&out + sizeof buses, &colour, sizeof colour);
    return out;
}

v9938_probe_t v9938_probe(const v9938_t *vdp)
{
    const int line = vdp->sequencer.picture_line;
    return (v9938_probe_t){
        .clocks = vdp->time.clocks,
        .fields = vdp->sync.fields,
        .lost_accesses = vdp->port.lost_accesses,
        .spoilt_writes = vdp->port.spoilt_writes,
        .overrun_commands = vdp->command.overruns,
        .line = vdp->sync.line,
        .clock = vdp->sync.clock,
        .picture_line = line >= 512 - 54 ? line - 512 : line,
        .mode = (v9938_mode_t)vdp->sequencer.mode,
        .interleaved = vdp->sequencer.interleaved,
        .owner = (v9938_owner_t)vdp->cycle.owner,
        .command = vdp->command.state == IDLE ? 0 : vdp->reg[CMD] >> 4,
    };
}
