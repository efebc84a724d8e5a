/* The output pins, worked out from the state. Only v9938_tick needs them. */
#include "units.h"
#include "vram.h"

enum {
    RAS = V9938_OUT_RAS_N,
    CAS0 = V9938_OUT_CAS0_N,
    CAS1 = V9938_OUT_CAS1_N,
    CASX = V9938_OUT_CASX_N,
    RW = V9938_OUT_RW,
    DRAM_AT_REST = RAS | CAS0 | CAS1 | CASX,
    /* A cycle's age is 0 as its row appears, 2 as /RAS falls and 3 as the first /CAS does. */
    RAS_FALLS = 2,
    CAS_FALLS = 3,
    OLDEST = 31,
    SYNC_LEVEL = 40,
    BLACK_LEVEL = 64,
};

static const struct {
    uint8_t bytes, ras_rises;
} waveforms[WAVEFORMS] = {[SINGLE] = {1, 6},  [BURST2] = {2, 10}, [BURST3] = {3, 13},
                          [BURST4] = {4, 18}, [BURST6] = {6, 26}, [BLOCK] = {4, 20}};

/* Lays out the latest cycle: AD for the row and each column, and each column's /CAS for its first
 * two positions (low nibble) and its last two. */
static NEVER_INLINE void shape_cycle(v9938_t *vdp)
{
    const unsigned flags = vdp->cycle.flags;
    const unsigned bytes = waveforms[vdp->cycle.waveform].bytes;
    /* The dummy block of GRAPHIC 6 and 7 holds /CAS1 low throughout. */
    const bool held = vdp->cycle.waveform == BLOCK && (flags & ROTATED);
    uint32_t cell = vram_cell(vdp->cycle.address, flags);
    vdp->derived.shaped_cycle = vdp->cycle.start;
    vdp->derived.ad[0] = (uint8_t)(cell >> 8);
    for (unsigned n = 1;; n++) {
        vdp->derived.ad[n] = (uint8_t)cell;
        vdp->derived.strobes[n] = flags & UNUSED       ? 0
                                  : flags & BOTH_BANKS ? CAS0 | CAS1 << 4
                                  : held               ? CAS1 | CAS1 << 4
                                                       : (uint8_t)(CAS0 << (cell >> 16));
        if (n == bytes)
            break;
        cell = vram_cell(vram_burst_address(vdp, n), flags);
    }
}

static ALWAYS_INLINE void dram_pins(v9938_t *vdp, v9938_out_t *out)
{
    if (vdp->derived.shaped_cycle != vdp->cycle.start)
        shape_cycle(vdp);
    const uint64_t true_age = vdp->time.now - vdp->cycle.start - 1;
    const unsigned age = true_age < OLDEST && !(vdp->cycle.flags & NEVER_BEGUN) ? (unsigned)true_age : OLDEST;
    const unsigned bytes = waveforms[vdp->cycle.waveform].bytes;
    const unsigned column = (age + 4 - CAS_FALLS) / 4; /* from 1; 0 is the row */
    unsigned low = age - RAS_FALLS < waveforms[vdp->cycle.waveform].ras_rises - (unsigned)RAS_FALLS ? RAS : 0;
    if (column <= bytes)
        low |= vdp->derived.strobes[column] >> 2 * ((age - CAS_FALLS) & 2) & 15;
    out->ad = vdp->derived.ad[lesser(column, bytes)];
    out->high = DRAM_AT_REST ^ low;

    if (!(vdp->cycle.flags & WRITES)) {
        out->high |= RW;
    } else if (age - RAS_FALLS < 4 * bytes) {
        out->high |= V9938_OUT_RD_OE;
        out->rd = vdp->cycle.data[(age - RAS_FALLS) % 4 == 3];
    }
}

/* Low around the 32 pixel blocks; in text modes, around the first 16 groups' patterns. */
static bool vds(const v9938_t *vdp)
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

/* GRAPHIC 5 and 6 put both pixels of a dot on the bus together. */
static uint8_t bus_code(const v9938_t *vdp, uint32_t pixel)
{
    const unsigned mode = vdp->sequencer.mode;
    if (mode != V9938_GRAPHIC5 && mode != V9938_GRAPHIC6)
        return (uint8_t)(pixel >> 24);
    const uint32_t *dot = &vdp->display.pixels[(vdp->sequencer.position - vdp->time.now % 4) / 2];
    return (uint8_t)(dot[0] >> 24 << (mode == V9938_GRAPHIC5 ? 2 : 4) | dot[1] >> 24);
}

/* Three samples to a period of the subcarrier: Y + U sin a + V cos a at 0, 120 and 240 degrees. */
static uint8_t composite_colour(const v9938_t *vdp, const v9938_out_t *out, unsigned third)
{
    static const int8_t weights[3][3] = {{58, 5, 1}, {-9, 38, 35}, {8, 70, -14}};
    if (vdp->reg[8] & R8_BW)
        return (uint8_t)(BLACK_LEVEL +
                         (31 * (299 * out->red + 587 * out->green + 114 * out->blue) + 3500) / 7000 * 2);
    const int8_t *weight = weights[third];
    return (uint8_t)((unsigned)(8 * BLACK_LEVEL + weight[0] * out->red + weight[1] * out->green +
                                weight[2] * out->blue + 4) /
                     8);
}

static uint8_t composite_blanking(const v9938_t *vdp, unsigned high, unsigned third)
{
    if (!(high & V9938_OUT_CSYNC_N))
        return SYNC_LEVEL;
    const bool burst =
        vdp->sync.vertical == VISIBLE_LINE && vdp->sync.x - 112U < 56 && !(vdp->reg[8] & R8_BW);
    return (uint8_t)(BLACK_LEVEL + (burst ? 2 * ((vdp->reg[20 + third] ^ 32) - 32) : 0));
}

v9938_out_t pins_now(v9938_t *vdp)
{
    static const uint32_t dot_clocks[4] = {V9938_OUT_PIXEL_EN, V9938_OUT_DHCLK_N | V9938_OUT_DLCLK_N,
                                           V9938_OUT_PIXEL_EN | V9938_OUT_DLCLK_N, V9938_OUT_DHCLK_N};
    const unsigned sixth = (unsigned)((vdp->time.clocks - vdp->time.cpuclk_start) % 6);
    const unsigned r9 = vdp->reg[9];
    v9938_out_t out = {.cd = vdp->bus.sampled};
    dram_pins(vdp, &out);

    out.high |= sync_pins(vdp) |
                (vdp->time.extra ? dot_clocks[vdp->time.now % 4] & ~V9938_OUT_PIXEL_EN
                                 : dot_clocks[vdp->time.now % 4]) |
                (sixth >= 3 ? V9938_OUT_CPUCLK : 0) | (r9 & R9_DC ? 0 : V9938_OUT_DLCLK_OE) |
                (vds(vdp) ? 0 : V9938_OUT_VDS_N) | (vdp->sync.field ? V9938_OUT_FIELD : 0) |
                (vdp->bus.strobe && !vdp->bus.strobe_writes ? V9938_OUT_CD_OE : 0) |
                (v9938_interrupt(vdp) ? 0 : V9938_OUT_INT_N) |
                ((vdp->reg[8] & (R8_MS | R8_CB)) || (vdp->reg[0] & R0_DG) ? V9938_OUT_CBDR : 0);

    bool transparent = true;
    if (vdp->sync.x >= VISIBLE_START && vdp->sync.x < vdp->sync.visible_end) {
        const uint32_t pixel = vdp->display.pixels[vdp->sequencer.position / 2];
        out.red = pixel >> 21 & 7;
        out.green = pixel >> 13 & 7;
        out.blue = pixel >> 5 & 7;
        out.c = bus_code(vdp, pixel);
        out.video = out.high & V9938_OUT_CSYNC_N ? composite_colour(vdp, &out, sixth / 2) : SYNC_LEVEL;
        transparent = pixel >> 24 == 0 && !(vdp->reg[8] & R8_TP);
    } else {
        out.high |= V9938_OUT_BLANK;
        out.video = composite_blanking(vdp, out.high, sixth / 2);
    }
    if ((r9 & R9_S1) || ((r9 & R9_S0) && transparent))
        out.high |= V9938_OUT_YS_N;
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
