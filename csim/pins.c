/* The output pins, worked out from the state. Only v9938_tick needs them. */
#include "units.h"
#include "vram.h"

#include <string.h>

enum {
    RAS = V9938_OUT_RAS_N,
    CAS0 = V9938_OUT_CAS0_N,
    CAS1 = V9938_OUT_CAS1_N,
    CASX = V9938_OUT_CASX_N,
    RW = V9938_OUT_RW,
    DRAM_AT_REST = RAS | CAS0 | CAS1 | CASX,
    /* A cycle's age is 0 as its row appears, 2 as /RAS falls and 3 as the first /CAS does. */
    RAS_FALLS = 2,
    OLDEST = 31,
    SYNC_LEVEL = 40,
    BLACK_LEVEL = 64,
};

/* What the pins do at each age of a cycle: bit 0 lowers /RAS, and the rest counts the columns by
 * halves. 0 is the row; after the last column come halves without a /CAS. */
#define STAGE(age, bytes, ras_rises)                                                                         \
    (((age) >= RAS_FALLS && (age) < (ras_rises)) |                                                           \
     ((age) + 1 < 4 * (bytes) + 4 ? ((age) + 1) / 2 : 2 * (bytes) + 2) << 1)
#define STAGES_4(age, ...)                                                                                   \
    STAGE(age, __VA_ARGS__), STAGE((age) + 1, __VA_ARGS__), STAGE((age) + 2, __VA_ARGS__),                   \
        STAGE((age) + 3, __VA_ARGS__)
#define STAGES_16(age, ...)                                                                                  \
    STAGES_4(age, __VA_ARGS__), STAGES_4((age) + 4, __VA_ARGS__), STAGES_4((age) + 8, __VA_ARGS__),          \
        STAGES_4((age) + 12, __VA_ARGS__)
#define STAGES(bytes, ras_rises)                                                                             \
    {                                                                                                        \
        STAGES_16(0, bytes, ras_rises), STAGES_16(16, bytes, ras_rises)                                      \
    }

static const uint8_t burst_bytes[WAVEFORMS] = {
    [SINGLE] = 1, [BURST2] = 2, [BURST3] = 3, [BURST4] = 4, [BURST6] = 6, [BLOCK] = 4};
static const uint8_t stages[WAVEFORMS][OLDEST + 1] = {
    [SINGLE] = STAGES(1, 6),  [BURST2] = STAGES(2, 10), [BURST3] = STAGES(3, 13),
    [BURST4] = STAGES(4, 18), [BURST6] = STAGES(6, 26), [BLOCK] = STAGES(4, 20),
};

/* Lays out the latest cycle: AD for the row and each column, and the other pins for each half of them. */
static NEVER_INLINE void shape_cycle(v9938_t *vdp)
{
    const unsigned flags = vdp->cycle.flags;
    const size_t bytes = burst_bytes[vdp->cycle.waveform];
    const uint8_t rest = flags & WRITES ? DRAM_AT_REST : DRAM_AT_REST | RW;
    /* With both banks /CAS1 follows /CAS0. The dummy block of GRAPHIC 6 and 7 holds it low throughout. */
    const bool late_cas1 = (flags & BOTH_BANKS) || (vdp->cycle.waveform == BLOCK && (flags & ROTATED));
    uint32_t cell = vram_cell(vdp->cycle.address, flags);
    vdp->derived.shaped_cycle = vdp->cycle.start;
    vdp->derived.ad[0] = (uint8_t)(cell >> 8);
    vdp->derived.strobes[0] = vdp->derived.strobes[1] = vdp->derived.strobes[2 * bytes + 2] = rest;
    for (size_t n = 1;; n++) {
        vdp->derived.ad[n] = vdp->derived.ad[n + 1] = (uint8_t)cell;
        vdp->derived.strobes[2 * n] = rest ^ (flags & UNUSED       ? 0
                                              : flags & BOTH_BANKS ? CAS0
                                                                   : CAS0 << (cell >> 16));
        vdp->derived.strobes[2 * n + 1] = rest ^ (late_cas1 ? CAS1 : 0);
        if (n == bytes)
            break;
        cell = vram_cell(vram_burst_address(vdp, (unsigned)n), flags);
    }
}

/* The pins are gathered in two words that lie over v9938_out_t: compilers fill a struct byte by byte. */
static ALWAYS_INLINE uint64_t placed(uint64_t value, size_t offset, size_t bytes, size_t word_bytes)
{
    const uint16_t one = 1;
    return value << 8 * (*(const uint8_t *)&one ? offset : word_bytes - offset - bytes);
}

#define BUSES(member, value) placed(value, offsetof(v9938_out_t, member), sizeof((v9938_out_t *)0)->member, 8)
#define VIDEO(member, value) (uint32_t) placed(value, offsetof(v9938_out_t, member) - 8, 1, 4)

static ALWAYS_INLINE uint64_t dram_pins(v9938_t *vdp)
{
    if (vdp->derived.shaped_cycle != vdp->cycle.start)
        shape_cycle(vdp);
    const uint64_t true_age = vdp->time.now - vdp->cycle.start - 1;
    const size_t age = true_age < OLDEST ? true_age : OLDEST;
    const size_t stage = stages[vdp->cycle.waveform][age];
    uint64_t pins =
        BUSES(high, vdp->derived.strobes[stage / 2] ^ (stage & RAS)) | BUSES(ad, vdp->derived.ad[stage / 4]);
    if ((vdp->cycle.flags & WRITES) && age - RAS_FALLS < 4 * (size_t)burst_bytes[vdp->cycle.waveform])
        pins |= BUSES(high, V9938_OUT_RD_OE) | BUSES(rd, vdp->cycle.data[(age - RAS_FALLS) % 4 == 3]);
    return pins;
}

/* Low around the 32 pixel blocks; in text modes, around the first 16 groups' patterns. */
static ALWAYS_INLINE bool vds(const v9938_t *vdp)
{
    const unsigned position = vdp->sequencer.position;
    if (!vdp->sequencer.display)
        return false;
    if (is_text(vdp->sequencer.mode))
        return position - 260 < 16 * 48 && (position - 260) % 48 < 18;
    return position - 226 < 32 * 32 && (position - 226) % 32 < 18;
}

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
    vdp->derived.steady_pins =
        sync_pins(vdp) | (is_lit(vdp) ? 0 : V9938_OUT_BLANK) | (r9 & R9_DC ? 0 : V9938_OUT_DLCLK_OE) |
        (vdp->sync.field ? V9938_OUT_FIELD : 0) |
        (vdp->bus.strobe && !vdp->bus.strobe_writes ? V9938_OUT_CD_OE : 0) |
        (v9938_interrupt(vdp) ? 0 : V9938_OUT_INT_N) |
        ((vdp->reg[8] & (R8_MS | R8_CB)) || (vdp->reg[0] & R0_DG) ? V9938_OUT_CBDR : 0) |
        ((r9 & R9_S1) || ((r9 & R9_S0) && !is_lit(vdp)) ? V9938_OUT_YS_N : 0);
}

/* GRAPHIC 5 and 6 put both pixels of a dot on the bus together. */
static ALWAYS_INLINE uint8_t bus_code(const v9938_t *vdp, uint32_t pixel)
{
    const unsigned mode = vdp->sequencer.mode;
    if (mode != V9938_GRAPHIC5 && mode != V9938_GRAPHIC6)
        return (uint8_t)(pixel >> 24);
    const uint32_t *dot = &vdp->display.pixels[(vdp->sequencer.position - vdp->time.now % 4) / 2];
    return (uint8_t)(dot[0] >> 24 << (mode == V9938_GRAPHIC5 ? 2 : 4) | dot[1] >> 24);
}

/* Three samples to a period of the subcarrier: Y + U sin a + V cos a at 0, 120 and 240 degrees. */
static ALWAYS_INLINE uint8_t composite_colour(const v9938_t *vdp, int red, int green, int blue, size_t third)
{
    static const int weights[3][4] = {{58, 5, 1}, {-9, 38, 35}, {8, 70, -14}};
    if (vdp->reg[8] & R8_BW)
        return (uint8_t)(BLACK_LEVEL + (31 * (299 * red + 587 * green + 114 * blue) + 3500) / 7000 * 2);
    const int *weight = weights[third];
    return (
        uint8_t)((unsigned)(8 * BLACK_LEVEL + weight[0] * red + weight[1] * green + weight[2] * blue + 4) /
                 8);
}

static ALWAYS_INLINE uint8_t composite_blanking(const v9938_t *vdp, size_t third)
{
    const bool burst =
        vdp->sync.x - 112U < 56 && vdp->sync.vertical == VISIBLE_LINE && !(vdp->reg[8] & R8_BW);
    return (uint8_t)(BLACK_LEVEL + (burst ? 2 * ((vdp->reg[20 + third] ^ 32) - 32) : 0));
}

v9938_out_t pins_now(v9938_t *vdp)
{
    enum { DH = V9938_OUT_DHCLK_N, DL = V9938_OUT_DLCLK_N, PIXEL = V9938_OUT_PIXEL_EN };
    static const uint32_t dot_clocks[2][4] = {{PIXEL, DH | DL, PIXEL | DL, DH}, {0, DH | DL, DL, DH}};
    static const uint32_t cpuclk[6] = {0, 0, 0, V9938_OUT_CPUCLK, V9938_OUT_CPUCLK, V9938_OUT_CPUCLK};
    if (vdp->time.now >= vdp->derived.steady_until)
        settle_steady_pins(vdp);

    const size_t sixth = vdp->time.sixth;
    const uint32_t steady = vdp->derived.steady_pins;
    uint64_t buses = dram_pins(vdp) | BUSES(cd, vdp->bus.sampled) |
                     BUSES(high, steady | dot_clocks[vdp->time.extra][vdp->time.now % 4] | cpuclk[sixth] |
                                     (vds(vdp) ? 0 : V9938_OUT_VDS_N));
    uint32_t colour = 0;
    uint8_t video = SYNC_LEVEL;
    if (!(steady & V9938_OUT_BLANK)) {
        const uint32_t pixel = vdp->display.pixels[vdp->sequencer.position / 2];
        const uint8_t red = pixel >> 21 & 7;
        const uint8_t green = pixel >> 13 & 7;
        const uint8_t blue = pixel >> 5 & 7;
        colour = VIDEO(red, red) | VIDEO(green, green) | VIDEO(blue, blue);
        buses |= BUSES(c, bus_code(vdp, pixel));
        if (steady & V9938_OUT_CSYNC_N)
            video = composite_colour(vdp, red, green, blue, sixth / 2);
        if ((vdp->reg[9] & R9_S0) && pixel >> 24 == 0 && !(vdp->reg[8] & R8_TP))
            buses |= BUSES(high, V9938_OUT_YS_N);
    } else if (steady & V9938_OUT_CSYNC_N) {
        video = composite_blanking(vdp, sixth / 2);
    }
    colour |= VIDEO(video, video);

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
