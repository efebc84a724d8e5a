/* A short cut that shapes a whole DRAM cycle as it begins, so that each clock only looks its pins up. */
#include "pins.h"
#include "shortcut_units.h"

#ifndef V9938_PLAIN

static ALWAYS_INLINE void shape(v9938_t *vdp, unsigned waveform, unsigned flags)
{
    const unsigned rest = flags & WRITES ? AT_REST : AT_REST | V9938_OUT_RW;
    const unsigned open = (rest ^ RAS) | (flags & WRITES ? V9938_OUT_RD_OE : 0);
    const unsigned late = late_cas(waveform, flags);
    uint64_t *pins = vdp->derived.dram_pins;
    uint32_t cell = vram_cell(vdp->cycle.address, flags);
    uint64_t ad = BUSES(ad, cell >> 8 & 0xff);
    pins[0] = pins[1] = ad | BUSES(high, rest);
    pins[RAS_FALLS] = ad | BUSES(high, open);

    unsigned age = FIRST_COLUMN;
    for (unsigned n = 0; n < waveform_of(waveform).bytes; n++, age += COLUMN_AGES) {
        if (n > 0)
            cell = vram_cell(vram_burst_address(vdp, waveform, n), flags);
        const unsigned early = early_cas(cell, flags);
        ad = BUSES(ad, cell & 0xff);
        pins[age] = pins[age + 1] = ad | BUSES(high, open ^ early);
        pins[age + 2] = pins[age + 3] = ad | BUSES(high, open ^ late);
    }

    /* The write data is let go before the last column ends. */
    const unsigned ras_rises = waveform_of(waveform).ras_rises;
    const unsigned last_age = greater(age, ras_rises);
    pins[age - 1] = ad | BUSES(high, rest ^ RAS ^ late);
    for (unsigned i = age; i <= last_age; i++)
        pins[i] = ad | BUSES(high, rest ^ RAS);
    for (unsigned i = ras_rises; i <= last_age; i++)
        pins[i] |= BUSES(high, RAS);
    for (unsigned i = RAS_FALLS; (flags & WRITES) && i < age - 1; i++)
        pins[i] |= BUSES(rd, vdp->cycle.data[i % COLUMN_AGES == 1]);
    vdp->derived.ages = (uint8_t)(last_age + 1);
}

/* The commonest cycles get code of their own, without loops or choices. */
static ALWAYS_INLINE bool shape_if(v9938_t *vdp, unsigned waveform, unsigned flags)
{
    if (vdp->cycle.waveform != waveform || vdp->cycle.flags != flags)
        return false;
    shape(vdp, waveform, flags);
    return true;
}

static NEVER_INLINE FLATTEN void shape_any(v9938_t *vdp)
{
    shape(vdp, vdp->cycle.waveform, vdp->cycle.flags);
}

/* All that the shape depends on. Idle cycles in a row have the same. */
static ALWAYS_INLINE uint64_t outline(const v9938_t *vdp)
{
    return vdp->cycle.address | (uint64_t)vdp->cycle.waveform << 32 | (uint64_t)vdp->cycle.flags << 40 |
           (uint64_t)vdp->cycle.data[0] << 48 | (uint64_t)vdp->cycle.data[1] << 56;
}

static NEVER_INLINE FLATTEN void shape_rarer(v9938_t *vdp)
{
    if (!(shape_if(vdp, BLOCK, LARGE_CHIPS) || shape_if(vdp, BLOCK, LARGE_CHIPS | BOTH_BANKS) ||
          shape_if(vdp, SINGLE, LARGE_CHIPS | ROTATED | UNUSED) ||
          shape_if(vdp, SINGLE, LARGE_CHIPS | ROTATED) || shape_if(vdp, SINGLE, LARGE_CHIPS | WRITES) ||
          shape_if(vdp, BURST2, LARGE_CHIPS) || shape_if(vdp, BURST4, LARGE_CHIPS)))
        shape_any(vdp);
}

void shortcut_shape_cycle(v9938_t *vdp)
{
    if (vdp->derived.shaped_cycle == outline(vdp))
        return;
    vdp->derived.shaped_cycle = outline(vdp);
    if (!(shape_if(vdp, SINGLE, LARGE_CHIPS) || shape_if(vdp, SINGLE, LARGE_CHIPS | UNUSED)))
        shape_rarer(vdp);
}

#endif
