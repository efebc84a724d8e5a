/* Runs the board's clock, and connects its pins to the monitor and the SDRAM. */
#ifndef BOARD_H
#define BOARD_H

#include "board_pins.h"
#include "verdict.h"

typedef struct {
    bool demo, dvi, doubled, slot, sdram;
    double pll_mhz;
    board_inputs_t in;
    board_outputs_t out;
} board_t;

extern board_t board;

/* Powers on with /RESET low. */
void board_start(void);

/* Inputs changed afterwards change at that time, wherever it falls in the board's clock. */
void board_run_until(picoseconds_t time);

/* Called from board_bench.sv. */
void board_describe(bool demo, bool dvi, bool doubled, bool slot, bool sdram);
void board_set_pll(double mhz);

#endif
