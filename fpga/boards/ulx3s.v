`default_nettype none
// The ULX3S, 45F or 85F: VRAM in block RAM, video on the GPDI socket, and the CPU on header J1.
module ulx3s #(
    parameter DEMO = 0, V9958 = 0, HDMI = 0, SCALER = 1, SCANLINES = 0, LOSSLESS = 0
) (
    input  wire       clk_25mhz,
    input  wire       reset_n, csr_n, csw_n,
    input  wire [1:0] mode,
    inout  wire [7:0] cd,
    output wire       int_n,       // open drain
    output wire       wait_n, cpuclk,
    input  wire [3:1] switch_on,
    output wire       led,
    output wire       wifi_gpio0,  // high, or the board's ESP32 may take over the FPGA
    output wire [3:0] tmds         // {clock, red, green, blue}; the pads make the complements
);
    wire clk, serial_clk, rst;
    v9938_ecp5_clocks clocks (.clk_25mhz(clk_25mhz), .clk(clk), .serial_clk(serial_clk), .rst(rst));

    wire [29:0] words;
    wire [15:0] address, wdata, rdata;
    wire [7:0]  cd_out;
    wire [1:0]  banks;
    wire        cd_oe, interrupt_n, strobe, write;

    /* verilator lint_off PINMISSING */  // the outputs for other kinds of board
    v9938_board #(
        .DEMO(DEMO), .V9958(V9958), .HDMI(HDMI), .SCALER(SCALER), .SCANLINES(SCANLINES), .LOSSLESS(LOSSLESS),
        .SWITCHES(1)
    ) system (
        .clk(clk), .rst(rst), .memory_ready(1'b1), .led(led),
        .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd), .cd_out(cd_out),
        .cd_oe(cd_oe), .wait_n(wait_n), .int_n(interrupt_n), .cpuclk(cpuclk),
        .more_sprites(switch_on[1]), .scanlines(switch_on[2]), .fast_commands(switch_on[3]),
        .vram_strobe(strobe), .vram_banks(banks), .vram_address(address), .vram_write(write), .vram_wdata(wdata),
        .vram_rdata(rdata),
        .left(16'd0), .right(16'd0), .words(words)
    );
    /* verilator lint_on PINMISSING */
    assign cd = cd_oe ? cd_out : 8'bz;
    assign int_n = interrupt_n ? 1'bz : 1'b0;
    assign wifi_gpio0 = 1'b1;

    v9938_bram vram (
        .clk(clk), .strobe(strobe), .banks(banks), .address(address), .write(write), .wdata(wdata), .rdata(rdata)
    );

    v9938_ecp5_serialiser serialiser (.serial_clk(serial_clk), .rst(rst), .words(words), .tmds(tmds));
endmodule
`default_nettype wire
