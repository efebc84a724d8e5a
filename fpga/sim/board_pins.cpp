#include "board_pins.h"
#include "Vboard_bench.h"

static Vboard_bench *power_on()
{
    Verilated::randReset(2);
    Verilated::randSeed(9938);
    return new Vboard_bench;
}

void board_evaluate(const board_inputs_t *in, board_outputs_t *out)
{
    static Vboard_bench *const bench = power_on();

    bench->pll_clock = in->pll_clock;
    bench->pll_locked = in->pll_locked;
    bench->reset_n = in->reset_n;
    bench->iorq_n = in->iorq_n;
    bench->rd_n = in->rd_n;
    bench->wr_n = in->wr_n;
    bench->csr_n = in->csr_n;
    bench->csw_n = in->csw_n;
    bench->cpu_drives = in->cpu_drives;
    bench->at_98h = in->at_98h;
    bench->address = in->address;
    bench->cpu_data = in->cpu_data;
    bench->sdram_drives = in->sdram_drives;
    bench->sdram_output = in->sdram_output;
    bench->switches = in->switches;
    bench->adc_miso = in->adc_miso;
    bench->stuck_location = in->stuck_location;
    bench->stuck_bits = in->stuck_bits;
    bench->eval();
    out->wait_n = bench->wait_n;
    out->led = bench->led;
    out->adc_cs_n = bench->adc_cs_n;
    out->adc_sck = bench->adc_sck;
    out->adc_mosi = bench->adc_mosi;
    out->int_n = bench->int_n;
    out->cpuclk = bench->cpuclk;
    out->data = bench->data;
    out->analogue = bench->analogue;
    out->tmds = bench->tmds;
    out->sdram_clk = bench->sdram_clk;
    out->sdram_control = bench->sdram_control;
    out->sdram_data = bench->sdram_data;
}
