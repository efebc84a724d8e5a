/* Up to three banks of DRAM of speed grade -12, seen from their pins alone. */
#ifndef DRAM_H
#define DRAM_H

#include "v9938.h"

#include <stdio.h>

enum {
    DRAM_BANKS = 3,
    DRAM_ROWS = 256,
    DRAM_REFRESH_CLOCKS = V9938_CLOCK_HZ / 250, /* 4 ms */
    DRAM_CAS_PINS = V9938_OUT_CAS0_N | V9938_OUT_CAS1_N | V9938_OUT_CASX_N,
    DRAM_CONTROL_PINS = V9938_OUT_RAS_N | DRAM_CAS_PINS | V9938_OUT_RW | V9938_OUT_RD_OE
};

typedef struct {
    int64_t fell, rose;
} dram_strobe_t;

typedef struct {
    uint32_t controls; /* the DRAM_CONTROL_PINS that are high */
    uint8_t bus;       /* what RD carries on a clock on which none of them changes */
    char fault[120];   /* the first limit that was broken */

    unsigned ram;
    FILE *log;
    dram_strobe_t ras, cas[DRAM_BANKS];
    int64_t last_cas_fall;
    uint32_t reading; /* the /CAS pins whose banks drive RD */
    uint8_t row;
    int64_t watch_start, refreshed[DRAM_ROWS];
    uint8_t cells[V9938_VRAM_BYTES];
} dram_t;

/* `log` may be NULL. */
void dram_init(dram_t *dram, unsigned ram, FILE *log);

/* Call it on each clock on which a control pin has changed. Returns what RD carries as that clock
 * ends. Outside a read's valid time that is the wrong byte, so that sampling it there shows. */
uint8_t dram_edge(dram_t *dram, uint64_t clock, const v9938_out_t *pins);

/* Checks that no row has gone unrefreshed for too long; returns the clock at which one next can have. */
uint64_t dram_check_refresh(dram_t *dram, uint64_t clock);

/* Gives every row its full time again. */
void dram_restart_refresh(dram_t *dram, uint64_t clock);

/* What a read of bank, row and column `address` gives, from `cells` as either model keeps them. */
uint8_t dram_peek(const uint8_t *cells, unsigned ram, uint32_t address);

#endif
