`default_nettype none
// The design of both iCE40UP5K boards: VRAM in SPRAM, and 9-bit RGB for a resistor DAC.
module v9938_up5k #(
    parameter DEMO       = 0,
    parameter VGA        = 1,  // 0: 15 kHz
    parameter PLL_AT_PAD = 1   // the oscillator is on pin 35, the PLL's own
) (
    input  wire       clk_12mhz,
    input  wire       reset_n,
    input  wire       csr_n,
    input  wire       csw_n,
    input  wire [1:0] mode,
    inout  wire [7:0] cd,
    output wire       int_n,  // open drain
    output wire       cpuclk,
    output wire [8:0] rgb,
    output wire       hsync_n,
    output wire       vsync_n
);
    // 27 MHz for VGA. At 15 kHz a clock enable would make the pixels jitter, so the core runs
    // straight from the nearest that the PLL gets to the master clock, 21.375 MHz.
    localparam [6:0] DIVF = VGA != 0 ? 7'd71 : 7'd56;

    wire clk, locked, rst;
    generate
        if (PLL_AT_PAD != 0) begin : pad
            SB_PLL40_PAD #(.FEEDBACK_PATH("SIMPLE"), .DIVR(4'd0), .DIVF(DIVF), .DIVQ(3'd5), .FILTER_RANGE(3'd1))
                pll (.PACKAGEPIN(clk_12mhz), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTGLOBAL(clk), .LOCK(locked));
        end else begin : fabric
            SB_PLL40_CORE #(.FEEDBACK_PATH("SIMPLE"), .DIVR(4'd0), .DIVF(DIVF), .DIVQ(3'd5), .FILTER_RANGE(3'd1))
                pll (.REFERENCECLK(clk_12mhz), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTGLOBAL(clk), .LOCK(locked));
        end
    endgenerate
    v9938_power_on power_on (.clk(clk), .locked(locked), .rst(rst));

    wire [15:0] address, wdata, rdata;
    wire [7:0]  cd_out;
    wire [2:0]  unused_owner;
    wire [1:0]  banks;
    wire        cd_oe, interrupt_n, strobe, write, unused_step, unused_start, unused_active;

    v9938_system #(.DEMO(DEMO), .DOUBLED(VGA)) system (
        .clk(clk), .rst(rst), .memory_ready(1'b1),
        .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd), .cd_out(cd_out),
        .cd_oe(cd_oe), .int_n(interrupt_n), .cpuclk(cpuclk),
        .step(unused_step), .vram_start(unused_start), .vram_strobe(strobe), .vram_banks(banks),
        .vram_address(address), .vram_write(write), .vram_owner(unused_owner), .vram_wdata(wdata),
        .vram_rdata(rdata),
        .rgb(rgb), .hsync_n(hsync_n), .vsync_n(vsync_n), .active(unused_active)
    );
    assign cd = cd_oe ? cd_out : 8'bz;
    assign int_n = interrupt_n ? 1'bz : 1'b0;

    v9938_spram vram (
        .clk(clk), .strobe(strobe), .banks(banks), .address(address), .write(write), .wdata(wdata), .rdata(rdata)
    );
endmodule
`default_nettype wire
