/* The pins of board_bench.sv, and the Verilated board behind them. */
#ifndef BOARD_PINS_H
#define BOARD_PINS_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    bool pll_clock, pll_locked;
    bool reset_n, iorq_n, rd_n, wr_n, csr_n, csw_n, cpu_drives, sdram_drives;
    bool at_98h; /* the cartridge's switch */
    uint8_t address, cpu_data;
    uint32_t sdram_output;
} board_inputs_t;

typedef struct {
    bool int_n, cpuclk, sdram_clk;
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
