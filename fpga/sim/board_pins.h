/* The pins of board_bench.sv, and the Verilated board behind them. */
#ifndef BOARD_PINS_H
#define BOARD_PINS_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* As on the socket adapter. A switch is closed if its bit is set. */
enum { SWITCH_SPRITES = 1, SWITCH_SCANLINES = 2, SWITCH_FAST = 4, SWITCH_CPUCLK = 8 };

typedef struct {
    bool pll_clock, pll_locked;
    bool reset_n, iorq_n, rd_n, wr_n, csr_n, csw_n, cpu_drives, sdram_drives;
    bool at_98h; /* the cartridge's switch */
    bool adc_miso;
    unsigned switches;
    uint16_t stuck_location, stuck_bits;
    uint8_t address, cpu_data;
    uint32_t sdram_output;
} board_inputs_t;

typedef struct {
    bool int_n, wait_n, cpuclk, led, sdram_clk, adc_cs_n, adc_sck, adc_mosi;
    uint8_t data, tmds;
    uint16_t analogue;
    uint32_t sdram_control, sdram_data;
} board_outputs_t;

/* Lets the board settle on new inputs. The first call powers it on, with random registers. */
void board_evaluate(const board_inputs_t *in, board_outputs_t *out);

#ifdef __cplusplus
}
#endif
#endif
