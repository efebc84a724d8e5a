/* From a 17-bit address to bank, row and column, and from there to the caller's array. */
#ifndef V9938_VRAM_H
#define V9938_VRAM_H

#include "units.h"

enum {
    DUMMY_ADDRESS = 0x1ffff,
    BANK1 = V9938_BANK_BYTES,
    EXPANSION_BANK = 2 * V9938_BANK_BYTES,
    FLOATING_BUS = 0xff,
    NO_RAM = 0xff /* as `ram`: no bank is fitted */
};

/* How a DRAM cycle uses its address. */
enum {
    ROTATED = 0x01,     /* GRAPHIC 6 and 7 interleave the banks */
    LARGE_CHIPS = 0x02, /* VR */
    UNUSED = 0x04,      /* no /CAS */
    EXPANSION = 0x08,
    BOTH_BANKS = 0x10,
    WRITES = 0x20,
    SECOND_HALF = 0x40, /* the second byte lies 16 further; in TEXT 1, the last two repeat on bank 1 */
};

static inline unsigned vram_flags(const v9938_t *vdp)
{
    return (vdp->sequencer.interleaved ? ROTATED : 0) | (vdp->reg[8] & R8_VR ? LARGE_CHIPS : 0);
}

/* Returns bank << 16 | row << 8 | column. */
static inline uint32_t vram_cell(uint32_t address, unsigned flags)
{
    if (flags & ROTATED)
        address = address >> 1 | (address & 1) << 16;
    if (!(flags & LARGE_CHIPS))
        address = (address & 0x7fc0) << 2 | (address & 0x7f) << 1 | 1;
    return flags & EXPANSION ? EXPANSION_BANK | (address & 0xffff) : address;
}

/* The cell that the CPU would reach now at `address` of main RAM. */
static inline uint32_t vram_cpu_cell(const v9938_t *vdp, uint32_t address)
{
    return vram_cell(address & DUMMY_ADDRESS, vram_flags(vdp));
}

/* The byte that a cell means, or NULL if its bank is not fitted. */
static inline uint8_t *vram_byte(const v9938_t *vdp, uint32_t cell)
{
    const unsigned size = vdp->ram & ~(unsigned)V9938_RAM_EXPANSION;
    if (cell >= EXPANSION_BANK)
        return vdp->ram & V9938_RAM_EXPANSION ? &vdp->vram[cell] : NULL;
    if (size == V9938_RAM_128K)
        return &vdp->vram[cell];
    if (size == NO_RAM || (cell >= BANK1 && size != V9938_RAM_32K))
        return NULL;
    return &vdp->vram[size < V9938_RAM_64K ? (cell & ~0x80U) | (cell >> 1 & 0x80) | 1 : cell];
}

static inline uint8_t vram_read(const v9938_t *vdp, uint32_t cell)
{
    const uint8_t *byte = vram_byte(vdp, cell);
    return byte ? *byte : FLOATING_BUS;
}

static inline void vram_write(const v9938_t *vdp, uint32_t cell, uint8_t value)
{
    uint8_t *byte = vram_byte(vdp, cell);
    if (byte)
        *byte = value;
}

/* Every cycle starts out as a dummy. */
static inline void vram_open_cycle(v9938_t *vdp, const planned_cycle_t *plan, uint64_t edge, unsigned flags)
{
    vdp->cycle.start = edge;
    vdp->cycle.address = DUMMY_ADDRESS;
    vdp->cycle.waveform = plan->waveform;
    vdp->cycle.owner = V9938_OWNER_DUMMY;
    vdp->cycle.flags = (uint8_t)flags;
}

/* A slot starts out unused. */
static inline void vram_open_slot(v9938_t *vdp, const planned_cycle_t *plan, uint64_t edge, unsigned flags)
{
    vram_open_cycle(vdp, plan, edge, flags | UNUSED);
    vdp->cycle.owner = V9938_OWNER_NONE;
}

/* The address of byte `n` of the latest cycle. */
static inline uint32_t vram_burst_address(const v9938_t *vdp, unsigned waveform, unsigned n)
{
    const uint32_t first = vdp->cycle.address;
    switch (waveform) {
    case BURST2:
        return n == 1 && (vdp->cycle.flags & SECOND_HALF) ? first | 16 : first;
    case BURST4:
        return n >= 2 && (vdp->cycle.flags & SECOND_HALF) ? first | 1 | BANK1 : first | n;
    case BURST6: /* ends with Y and X of sprite 31 */
        return n >= 4 ? first | 4 * 31 | (n - 4) : first | n;
    default:
        return first | n;
    }
}

#endif
