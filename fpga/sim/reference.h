/* The C model, on the clock enables and strobes that the board gives its core. */
#ifndef REFERENCE_H
#define REFERENCE_H

#include "v9938.h"

enum { MOST_FIELD_CLOCKS = 1024 * V9938_LINE_CLOCKS };

/* From one fall of vertical sync to the next. */
typedef struct {
    int clocks;
    int sprite_clocks, command_clocks; /* in which the latest DRAM cycle was theirs */
    struct {
        uint32_t rgb : 15; /* five bits a colour, of which a V9938 uses three */
        uint32_t csync_n : 1, vsync_n : 1, hsync_n : 1, pixel_en : 1;
    } video[MOST_FIELD_CLOCKS];
} field_t;

typedef struct {
    v9938_t vdp;
    v9938_out_t pins;
    bool trusted;    /* cleared while the board has a reason to differ from the chip */
    unsigned fields; /* that have begun */
    field_t *field, *last_field;
} reference_t;

extern reference_t reference;

/* Announces the CPU's next access. The model gets this port and byte, not those that reach the
 * core, so a fault on the way shows. The strobe must reach the core, and only once. */
void reference_expect_access(bool write, unsigned port, uint8_t value);

/* Gives the model what the board's memory holds. */
void reference_adopt_memory(void);

/* Called from board_bench.sv. Every memory starts with the same arbitrary words, {bank 1, bank 0}. */
int reference_initial_word(int location);
void reference_power_on(void);
/* `switched` says when a change of the switches reaches the core; what they mean is taken from the pins. */
void reference_clock(bool reset_n, bool csr_n, bool csw_n, int mode, int cd, bool switched);

#endif
