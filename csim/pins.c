/* The output pins, worked out from the state. Only v9938_tick needs them. */
#include "pins.h"

static bool is_lit(const v9938_t *vdp)
{
    return sync_is_lit(vdp, vdp->sync.x);
}

static bool is_burst_time(const v9938_t *vdp)
{
    return vdp->sync.vertical == VISIBLE_LINE && vdp->sync.x >= BURST_START && vdp->sync.x < BURST_END;
}

static uint32_t pin_if(bool high, uint32_t pin)
{
    return high ? pin : 0;
}

static uint32_t sync_pins(const v9938_t *vdp)
{
    const unsigned x = vdp->sync.x;
    const unsigned vertical = vdp->sync.vertical;
    const bool line_pulse = x < LINE_PULSE_END;
    const bool equalising = x < EQUALISING_END || (x >= SECOND_PULSE && x < SECOND_PULSE + EQUALISING_END);
    const bool broad = x < BROAD_END || (x >= SECOND_PULSE && x < SECOND_BROAD_END);
    const bool composite = vertical == VSYNC ? broad : vertical == EQUALISING ? equalising : line_pulse;
    const bool hsync_pin =
        sync_mode_bits(vdp) ? !(vertical >= EQUALISING ? equalising : line_pulse) : is_burst_time(vdp);
    const bool bleo = vertical != VISIBLE_LINE || x < VISIBLE_START - 2 || x >= VISIBLE_END - 2;
    return pin_if(!line_pulse, V9938_OUT_HSYNC_N) | pin_if(vertical != VSYNC, V9938_OUT_VSYNC_N) |
           pin_if(!composite, V9938_OUT_CSYNC_N) | pin_if(hsync_pin, V9938_OUT_HSYNC_PIN) |
           pin_if(bleo, V9938_OUT_BLEO_BLANK);
}

/* The pins that follow the registers, the flags and the sync counter. */
uint32_t pins_levels(const v9938_t *vdp)
{
    const unsigned sync_mode = sync_mode_bits(vdp);
    return sync_pins(vdp) | pin_if(!is_lit(vdp), V9938_OUT_BLANK) |
           pin_if(!(vdp->reg[9] & R9_DC), V9938_OUT_DLCLK_OE) | pin_if(vdp->sync.field, V9938_OUT_FIELD) |
           pin_if(!v9938_interrupt(vdp), V9938_OUT_INT_N) |
           pin_if((pointer_bits(vdp) & R8_MS) || (vdp->reg[8] & R8_CB) || (vdp->reg[0] & R0_DG),
                  V9938_OUT_CBDR) |
           pin_if((sync_mode & R9_S1) || ((sync_mode & R9_S0) && !is_lit(vdp)), V9938_OUT_YS_N);
}

bool pins_drive_cd(const v9938_t *vdp)
{
    return vdp->bus.strobe && !vdp->bus.strobe_writes;
}

static bool is_vds_low(const v9938_t *vdp)
{
    const bool text = is_text(vdp->sequencer.mode);
    const unsigned period = text ? TEXT_VDS_PERIOD : VDS_PERIOD;
    const unsigned since = vdp->sequencer.position - (text ? TEXT_VDS_START : VDS_START); /* huge before */
    return vdp->sequencer.display && since / period < (text ? 16U : 32U) && since % period < VDS_POSITIONS;
}

static uint32_t clock_pins(const v9938_t *vdp)
{
    static const uint32_t by_position[4] = {DOT0, DOT1, DOT2, DOT3};
    const bool pin8 = vdp->reg[25] & R25_VDS ? !is_vds_low(vdp) : vdp->time.sixth >= 3;
    return (by_position[vdp->time.now % 4] & ~pin_if(vdp->time.extra, V9938_OUT_PIXEL_EN)) |
           pin_if(pin8, V9938_OUT_CPUCLK);
}

static uint32_t shown_pixel(const v9938_t *vdp)
{
    return vdp->display.pixels[vdp->sequencer.position / 2];
}

/* GRAPHIC 5 and 6 put both pixels of a dot on the colour bus together. */
unsigned pins_colour_code(const v9938_t *vdp)
{
    const unsigned mode = vdp->sequencer.mode;
    if ((mode != V9938_GRAPHIC5 && mode != V9938_GRAPHIC6) || shows_yjk(vdp))
        return shown_pixel(vdp) >> 24;
    const uint32_t *dot = &vdp->display.pixels[(vdp->sequencer.position - vdp->time.now % 4) / 2];
    return (uint8_t)(dot[0] >> 24 << (mode == V9938_GRAPHIC5 ? 2 : 4) | dot[1] >> 24);
}

/* Superimposing shows the external picture through colour 0. */
bool pins_show_through(const v9938_t *vdp)
{
    const bool solid = vdp->display.solid_zeros >> (PIXEL_DELAY / 2 - 1) & 1;
    return (sync_mode_bits(vdp) & R9_S0) && palette_is_transparent(vdp, shown_pixel(vdp) >> 24) && !solid;
}

bool pins_in_burst(const v9938_t *vdp)
{
    return is_burst_time(vdp) && !(vdp->reg[8] & R8_BW);
}

/* R#20 to R#22 are the burst's three samples, as signed numbers. */
uint8_t pins_burst_level(const v9938_t *vdp, unsigned sample)
{
    return (uint8_t)(BLACK_LEVEL + 2 * ((vdp->reg[20 + sample] ^ 32) - 32));
}

static uint8_t composite_video(const v9938_t *vdp, v9938_out_t out)
{
    const unsigned sample = vdp->time.sixth / 2U;
    const int r = out.red, g = out.green, b = out.blue;
    if (!(out.high & V9938_OUT_CSYNC_N))
        return SYNC_LEVEL;
    if (pins_in_burst(vdp))
        return pins_burst_level(vdp, sample);
    if (vdp->reg[8] & R8_BW)
        return (uint8_t)VIDEO_GREY(r, g, b);
    return (uint8_t)(sample == 0 ? VIDEO_0(r, g, b) : sample == 1 ? VIDEO_120(r, g, b) : VIDEO_240(r, g, b));
}

v9938_out_t pins_now(const v9938_t *vdp)
{
    v9938_out_t out = dram_pins_now(vdp);
    out.high |= pins_levels(vdp) | clock_pins(vdp) | pin_if(!is_vds_low(vdp), V9938_OUT_VDS_N) |
                pin_if(pins_drive_cd(vdp), V9938_OUT_CD_OE) | pin_if(cpu_bus_waits(vdp), V9938_OUT_WAIT);
    out.cd = vdp->bus.sampled;
    if (is_lit(vdp)) {
        const uint32_t pixel = shown_pixel(vdp);
        out.high |= pin_if(pins_show_through(vdp), V9938_OUT_YS_N);
        out.c = (uint8_t)pins_colour_code(vdp);
        out.red = pins_level(vdp, pixel >> 16);
        out.green = pins_level(vdp, pixel >> 8);
        out.blue = pins_level(vdp, pixel);
    }
    out.video = is_v9958(vdp) ? 0 : composite_video(vdp, out);
    return out;
}
