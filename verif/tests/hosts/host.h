/* An FPGA MSX round a design: its VRAM, its CPU's handshake, and two C models to compare the design with.
 *
 * The `twin` gets every access on the same clock as the design's core, so it shows what the chip would do.
 * The `patient` one gets them far apart, so it shows what a VDP that loses nothing would do. */
#ifndef HOST_H
#define HOST_H

#include "hosts/design.h"
#include "rig/chip.h"
#include "rig/names.h"
#include "rig/support.h"

typedef enum {
    SLOT_MEMORY,      /* an SDRAM: one access in four clocks, when both dot clocks are high */
    SLOW_SLOT_MEMORY, /* the same, with the word a clock later */
    BLOCK_RAM         /* reads on every clock, and writes while DL is high */
} memory_kind_t;

/* The outputs that not every host has. */
enum { HAS_DE = 1, HAS_BLANK = 2, HAS_WAIT = 4, HAS_ALL = 7 };

typedef struct {
    const design_t *design;
    memory_kind_t memory;
    unsigned outputs;
} host_kind_t;

/* What is compared as the host runs. */
enum {
    TWIN_PINS = 1,     /* the 15 kHz video, the interrupt and every status read */
    TWIN_BYTES = 2,    /* every byte read from VRAM */
    PATIENT_BYTES = 4, /* the same, against the other model */
    NO_WAIT = 8,       /* WAIT_N stays high */
    AS_THE_CHIP = TWIN_PINS | TWIN_BYTES | NO_WAIT
};

enum {
    HOST_VRAM_BYTES = 2 * V9938_BANK_BYTES,
    FASTEST_Z80 = 36 /* clocks between the requests of OUT (n),A at 10.74 MHz */
};

typedef struct {
    host_kind_t kind;
    void *model;
    random_t random;
    uint64_t clock;
    design_in_t in;   /* a test may change the menu at any time */
    design_out_t out; /* in the last clock */
    uint8_t vram[HOST_VRAM_BYTES];
    chip_t twin, patient;

    unsigned checks;
    unsigned spacing;       /* the clocks from one request to the next */
    unsigned answer_clocks; /* from a request until DBI is taken */
    bool obeys_wait;
    char mismatch[160]; /* the first, or empty */

    menu_t twins_menu;
    uint16_t late_word;
    v9938_in_t strobe;
    unsigned strobe_clocks;
    v9938_out_t twin_out;
    uint64_t field_began; /* for the monitor */
    int dbi;              /* that has to be held, or -1 */
} host_t;

/* A host just after a reset of one clock, with random VRAM and a menu that changes nothing. */
host_t *host_open(host_kind_t kind, uint32_t seed);

/* Fails the test if there has been a mismatch. */
void host_close(host_t *host);

void host_reset(host_t *host);
void host_run(host_t *host, uint64_t clocks);

/* Each lasts for the host's spacing, and longer if it obeys WAIT_N. */
void host_write(host_t *host, unsigned port, uint8_t value);
uint8_t host_read(host_t *host, unsigned port);

void host_set_register(host_t *host, unsigned number, uint8_t value);
uint8_t host_read_status(host_t *host, unsigned number);
/* `offset` is the address within the 16 KB that R#14 selects. */
void host_set_address(host_t *host, unsigned offset, bool for_writing);

/* Sets a byte in all three memories. */
void host_poke(host_t *host, uint32_t address, uint8_t value);

/* Lets the design and both models finish an access, and take up a new mode. */
void host_settle(host_t *host);

/* Compares the host's VRAM with a model's, within the CPU's addresses from `first` to before `end`. */
void host_compare_vram(host_t *host, const chip_t *chip, uint32_t first, uint32_t end);

#endif
