`default_nettype none
// The iCEBreaker.
module icebreaker #(
    parameter DEMO = 0,
    parameter VGA  = 1
) (
    input  wire       clk_12mhz,
    input  wire       reset_n, csr_n, csw_n,
    input  wire [1:0] mode,
    inout  wire [7:0] cd,
    output wire       int_n, cpuclk,
    output wire [2:0] red, green, blue,
    output wire       hsync_n, vsync_n
);
    v9938_up5k #(.DEMO(DEMO), .VGA(VGA), .PLL_AT_PAD(1)) fpga (
        .clk_12mhz(clk_12mhz), .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd(cd),
        .int_n(int_n), .cpuclk(cpuclk), .rgb({red, green, blue}), .hsync_n(hsync_n), .vsync_n(vsync_n)
    );
endmodule
`default_nettype wire
