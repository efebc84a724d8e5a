/* Shapes the latest DRAM cycle into the waveforms of its pins, as the Verilog module v9938_pins does. */
#include "pins.h"

/* All other pins are 0. */
v9938_out_t dram_pins_now(const v9938_t *vdp)
{
    const unsigned flags = vdp->cycle.flags;
    const waveform_t waveform = waveform_of(vdp->cycle.waveform);
    const uint64_t age = vdp->time.now - vdp->cycle.start - 1;
    const unsigned columns_end = FIRST_COLUMN + COLUMN_AGES * waveform.bytes;
    v9938_out_t out = {.high = flags & WRITES ? AT_REST : AT_REST | V9938_OUT_RW};

    if (age >= RAS_FALLS && age < waveform.ras_rises)
        out.high &= ~(unsigned)RAS;
    /* The write data is let go before the last column ends. */
    if ((flags & WRITES) && age >= RAS_FALLS && age < columns_end - 1) {
        out.high |= V9938_OUT_RD_OE;
        out.rd = vdp->cycle.data[age % COLUMN_AGES == 1];
    }
    if (age < FIRST_COLUMN) {
        out.ad = (uint8_t)(vram_cell(vdp->cycle.address, flags) >> 8);
        return out;
    }

    const unsigned n = age < columns_end ? (unsigned)(age - FIRST_COLUMN) / COLUMN_AGES : waveform.bytes - 1U;
    const uint32_t cell = vram_cell(vram_burst_address(vdp, vdp->cycle.waveform, n), flags);
    const bool first_half = (age - FIRST_COLUMN) % COLUMN_AGES < COLUMN_AGES / 2;
    out.ad = (uint8_t)cell;
    if (age < columns_end)
        out.high &= ~(first_half ? early_cas(cell, flags) : late_cas(vdp->cycle.waveform, flags));
    return out;
}
