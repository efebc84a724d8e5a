`default_nettype none
// A user's own design for the ULX3S, made of the public modules. It keeps them simulated.
module public_parts #(
    parameter DEMO = 0
) (
    input  wire       clk_25mhz,
    input  wire       reset_n, csr_n, csw_n,
    input  wire [1:0] mode,
    inout  wire [7:0] cd,
    output wire       int_n,  // open drain
    output wire       cpuclk,
    output wire [3:0] tmds    // {clock, red, green, blue}; the pads make the complements
);
    wire clk, serial_clk, rst;
    v9938_ecp5_clocks clocks (.clk_25mhz(clk_25mhz), .clk(clk), .serial_clk(serial_clk), .rst(rst));

    wire [15:0] address, wdata, rdata;
    wire [8:0]  rgb;
    wire [7:0]  cd_out;
    wire [2:0]  unused_owner;
    wire [1:0]  banks;
    wire        cd_oe, interrupt_n, strobe, write, hsync_n, vsync_n, active, unused_step, unused_start;

    v9938_system #(.DEMO(DEMO)) system (
        .clk(clk), .rst(rst), .memory_ready(1'b1),
        .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd), .cd_out(cd_out),
        .cd_oe(cd_oe), .int_n(interrupt_n), .cpuclk(cpuclk),
        .step(unused_step), .vram_start(unused_start), .vram_strobe(strobe), .vram_banks(banks),
        .vram_address(address), .vram_write(write), .vram_owner(unused_owner), .vram_wdata(wdata),
        .vram_rdata(rdata),
        .rgb(rgb), .hsync_n(hsync_n), .vsync_n(vsync_n), .active(active)
    );
    assign cd = cd_oe ? cd_out : 8'bz;
    assign int_n = interrupt_n ? 1'bz : 1'b0;

    v9938_bram vram (
        .clk(clk), .strobe(strobe), .banks(banks), .address(address), .write(write), .wdata(wdata), .rdata(rdata)
    );

    wire [29:0] words;
    v9938_dvi dvi (.clk(clk), .rgb(rgb), .hsync_n(hsync_n), .vsync_n(vsync_n), .active(active), .words(words));
    v9938_ecp5_serialiser serialiser (.serial_clk(serial_clk), .rst(rst), .words(words), .tmds(tmds));
endmodule
`default_nettype wire
