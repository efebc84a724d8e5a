`default_nettype none
// A V9938 between its CPU and its monitor, with the picture unscaled. A design adds a clock, a memory
// and pins.
module v9938_system #(
    parameter DEMO    = 0,  // 1: the demo drives the core, and the CPU's pins are left alone
    parameter DOUBLED = 1   // 1: 480p or 576p, and clk is 27 MHz. 0: 15 kHz, and clk is the master clock
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        memory_ready,  // the chip is held in reset until then; CPUCLK runs

    // The CPU's pins, asynchronous
    input  wire        reset_n,
    input  wire        csr_n,
    input  wire        csw_n,
    input  wire [1:0]  mode,
    input  wire [7:0]  cd_in,
    output wire [7:0]  cd_out,
    output wire        cd_oe,  // /CSR itself: a register here would outlast the CPU's cycle
    output wire        int_n,
    output wire        cpuclk,

    // The core's VRAM port
    output wire        step,
    output wire        vram_start,
    output wire        vram_strobe,
    output wire [1:0]  vram_banks,
    output wire [15:0] vram_address,  // {row, column}
    output wire        vram_write,
    output wire [2:0]  vram_owner,
    output wire [15:0] vram_wdata,
    input  wire [15:0] vram_rdata,

    // Video, from registers
    output wire [8:0]  rgb,
    output wire        hsync_n,  // at 15 kHz, composite sync
    output wire        vsync_n,
    output wire        active
);
    /* verilator lint_off PINMISSING */  // the outputs for the project's own boards
    v9938_board #(.DEMO(DEMO), .DOUBLED(DOUBLED), .DIGITAL(0), .SCALER(0)) board (
        .clk(clk), .rst(rst), .memory_ready(memory_ready),
        .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd_in), .cd_out(cd_out), .cd_oe(cd_oe),
        .int_n(int_n), .cpuclk(cpuclk), .more_sprites(1'b0), .scanlines(1'b0), .fast_commands(1'b0),
        .step(step), .vram_start(vram_start), .vram_strobe(vram_strobe), .vram_banks(vram_banks),
        .vram_address(vram_address), .vram_write(vram_write), .vram_owner(vram_owner), .vram_wdata(vram_wdata),
        .vram_rdata(vram_rdata), .left(16'd0), .right(16'd0),
        .rgb(rgb), .hsync_n(hsync_n), .vsync_n(vsync_n), .active(active)
    );
    /* verilator lint_on PINMISSING */
endmodule
`default_nettype wire
