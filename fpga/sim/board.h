/* Runs the board's clock, and connects its pins to the monitor, the SDRAM and the converter. */
#ifndef BOARD_H
#define BOARD_H

#include "board_pins.h"
#include "verdict.h"

typedef struct {
    bool demo, v9958, hdmi, adc, scanlines, lossless;
    bool digital, doubled, scaled;
    bool slot, sdram, cpuclk, wait_pin;
    unsigned switch_mask; /* those that it has */
    double pll_mhz;
    board_inputs_t in;
    board_outputs_t out;
} board_t;

extern board_t board;

/* Powers on with /RESET low. */
void board_start(void);

/* Inputs changed afterwards change at that time, wherever it falls in the board's clock. */
void board_run_until(picoseconds_t time);

/* From now on these bits of that word of VRAM read as 0. */
void board_break_memory(uint16_t location, uint16_t bits);

/* Whether the board has that switch, and it is closed. */
bool board_switch(unsigned which);

/* Called from board_bench.sv. */
void board_set_build(bool demo, bool v9958, bool hdmi, bool adc, bool scanlines, bool lossless);
void board_set_video(bool digital, bool doubled, bool scaled);
void board_set_pins(bool slot, bool sdram, bool cpuclk, bool wait_pin, int switch_mask);
void board_set_pll(double mhz);

#endif
