`default_nettype none
// The design that both benches test: a V9938 with its VRAM. Put your own in its place.
module my_vdp #(
    parameter FAULT = 0  // 1 holds one of the VRAM's address lines low, for the benches to find
) (
    input  wire       clk, rst,
    input  wire       csr_n, csw_n,
    input  wire [1:0] mode,
    input  wire [7:0] cd_in,
    output wire [7:0] cd_out,
    output wire       int_n,
    output wire [2:0] red, green, blue,
    output wire       hsync_n
);
    wire [15:0] address, wdata, rdata;
    wire [1:0]  banks;
    wire        strobe, write, unused_expansion;

    /* verilator lint_off PINMISSING */  // the benches watch only some outputs
    v9938 vdp (
        .clk(clk), .ce(1'b1), .rst(rst), .reset_n(1'b1),
        .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd_in), .cd_out(cd_out), .int_n(int_n),
        .vram_strobe(strobe), .vram_banks({unused_expansion, banks}), .vram_row(address[15:8]),
        .vram_column(address[7:0]), .vram_write(write), .vram_wdata(wdata), .vram_rdata(rdata),
        .red(red), .green(green), .blue(blue), .hsync_n(hsync_n),
        .dlclk_n_in(1'b1), .hreset_n(1'b1), .vreset_n(1'b1), .lps_n(1'b1), .lpd_n(1'b1), .c_in(8'h00)
    );
    /* verilator lint_on PINMISSING */

    v9938_bram vram (
        .clk(clk), .strobe(strobe), .banks(banks), .write(write), .wdata(wdata), .rdata(rdata),
        .address(FAULT != 0 ? address & ~16'h0004 : address)
    );
endmodule
`default_nettype wire
