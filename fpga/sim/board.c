#include "board.h"

#include "adc_model.h"
#include "monitor.h"
#include "sdram_model.h"
#include "tmds_receiver.h"

#define LOCK_TIME (2 * US)
#define SETTLED   (LOCK_TIME + 2 * US)

board_t board;

static double half_period;
static int64_t edges;

void board_set_build(bool demo, bool v9958, bool hdmi, bool adc, bool scanlines, bool lossless)
{
    board.demo = demo;
    board.v9958 = v9958;
    board.hdmi = hdmi;
    board.adc = adc;
    board.scanlines = scanlines;
    board.lossless = lossless;
}

void board_set_video(bool digital, bool doubled, bool scaled)
{
    board.digital = digital;
    board.doubled = doubled;
    board.scaled = scaled;
}

void board_set_pins(bool slot, bool sdram, bool cpuclk, bool wait_pin, int switch_mask)
{
    board.slot = slot;
    board.sdram = sdram;
    board.cpuclk = cpuclk;
    board.wait_pin = wait_pin;
    board.switch_mask = (unsigned)switch_mask;
}

void board_set_pll(double mhz)
{
    board.pll_mhz = mhz;
    half_period = 0.5 * US / mhz;
}

void board_start(void)
{
    board.in = (board_inputs_t){.iorq_n = true, .rd_n = true, .wr_n = true, .csr_n = true, .csw_n = true};
    board.in.switches = SWITCH_CPUCLK;
    board_evaluate(&board.in, &board.out);

    double needed = board.digital ? 135 : board.doubled ? 27 : 21.375;
    REQUIRE(board.pll_mhz == needed, "the PLL makes %g MHz, not %g", board.pll_mhz, needed);
    board_run_until(SETTLED);
}

void board_break_memory(uint16_t location, uint16_t bits)
{
    board.in.stuck_location = location;
    board.in.stuck_bits = bits;
    sdram_break(location, bits);
}

bool board_switch(unsigned which)
{
    return board.in.switches & board.switch_mask & which;
}

/* A computer's Z80 may run from CPUCLK, so it must neither race nor pause, even in reset. Only the
 * start of a reset moves its phase, as on the chip. */
static void watch_cpuclk(void)
{
    static bool level, reset_n;
    static picoseconds_t changed, steady_from = SETTLED;

    if (reset_n && !board.in.reset_n)
        steady_from = now + 400 * NS;
    reset_n = board.in.reset_n;

    picoseconds_t held = now - changed;
    if (now < steady_from) {
        changed = now;
    } else if (board.out.cpuclk != level) {
        REQUIRE(held > 110 * NS || changed < steady_from, "a phase of CPUCLK lasted %d ns", (int)(held / NS));
        changed = now;
    }
    REQUIRE(now - changed < 150 * NS, "CPUCLK has paused");
    level = board.out.cpuclk;
}

static void watch_video(void)
{
    uint32_t sample;
    if (!board.digital && !board.in.pll_clock)
        monitor_take(monitor_sample(board.out.analogue));
    else if (board.digital && tmds_receive(board.out.tmds, &sample))
        monitor_take(sample);
}

void board_run_until(picoseconds_t time)
{
    while ((now = (picoseconds_t)((double)edges * half_period)) < time) {
        board.in.pll_clock = edges++ % 2;
        board.in.pll_locked = now >= LOCK_TIME;
        if (board.sdram)
            board.in.sdram_drives = sdram_output(&board.in.sdram_output);
        board_evaluate(&board.in, &board.out);

        if (board.sdram && board.in.pll_locked)
            sdram_watch(board.out.sdram_clk, board.out.sdram_control, board.out.sdram_data);
        if (board.slot && !sdram_is_ready())
            REQUIRE(!board.out.wait_n, "the cartridge lets the computer go before its memory works");
        if (board.adc)
            board.in.adc_miso = adc_watch(board.out.adc_cs_n, board.out.adc_sck, board.out.adc_mosi);
        if (board.cpuclk)
            watch_cpuclk();
        if (now >= SETTLED)
            watch_video();
    }
    now = time;
}
