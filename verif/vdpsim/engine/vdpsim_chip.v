`default_nettype none
// The chip with its pins packed into words that are laid out as v9938_in_t and v9938_out_t, so that
// the lock-step compares two words a clock. It is a V9938, or with VDPSIM_V9958 defined a V9958.
module vdpsim_chip #(
    parameter [5:0] PARTS = 6'b111111  // a bit for each optional part
) (
    input  wire        clk,
    input  wire        ce,
    input  wire        rst,
    input  wire [31:0] inputs,
    input  wire [7:0]  rd_in,
    output wire [31:0] pins_high,
    output wire [63:0] pins_bytes,
    output wire [47:0] probe       // {command, 0, YJK, mode, owner, R#18, R#9, R#8, R#0}
);
    wire       ras_n, cas0_n, cas1_n, casx_n, rw, rd_oe, vds_n, cd_oe, int_n;
    wire       hsync_n, vsync_n, csync_n, hsync_pin, blank, bleo_blank, field, pixel_en, ys_n, cbdr;
    wire       cpuclk, dhclk_n, dlclk_n_out, dlclk_oe, wait_n;
    wire [7:0] cd_out, ad, rd_out, c_out, video;
    wire [4:0] red, green, blue;
    wire       unused = &inputs[15:10];

`ifdef VDPSIM_V9958
    wire unused_pen = &inputs[4:3];
    assign video = 8'd0;

    v9958_pins #(.COLOUR_BUS(PARTS[2]), .EXTERNAL_SYNC(PARTS[3]), .EXPANSION_RAM(PARTS[4])) vdp (
        .red(red), .green(green), .blue(blue), .wait_n(wait_n),
`else
    assign {red[4:3], green[4:3], blue[4:3], wait_n} = 7'd1;

    v9938_pins #(
        .LIGHT_PEN(PARTS[0]), .MOUSE(PARTS[1]), .COLOUR_BUS(PARTS[2]), .EXTERNAL_SYNC(PARTS[3]),
        .EXPANSION_RAM(PARTS[4]), .COMPOSITE(PARTS[5])
    ) vdp (
        .red(red[2:0]), .green(green[2:0]), .blue(blue[2:0]), .video(video), .lps_n(!inputs[3]), .lpd_n(!inputs[4]),
`endif
        .clk(clk), .ce(ce), .rst(rst),
        .csr_n(!inputs[0]), .csw_n(!inputs[1]), .reset_n(!inputs[2]),
        .hreset_n(!inputs[5]), .vreset_n(!inputs[6]), .dlclk_n_in(!inputs[7]),
        .mode(inputs[9:8]), .cd_in(inputs[23:16]), .c_in(inputs[31:24]), .rd_in(rd_in),
        .ras_n(ras_n), .cas0_n(cas0_n), .cas1_n(cas1_n), .casx_n(casx_n), .rw(rw), .rd_oe(rd_oe),
        .vds_n(vds_n), .cd_oe(cd_oe), .int_n(int_n), .hsync_n(hsync_n), .vsync_n(vsync_n), .csync_n(csync_n),
        .hsync_pin(hsync_pin), .blank(blank), .bleo_blank(bleo_blank), .field(field), .pixel_en(pixel_en),
        .ys_n(ys_n), .cbdr(cbdr), .cpuclk(cpuclk), .dhclk_n(dhclk_n), .dlclk_n_out(dlclk_n_out),
        .dlclk_oe(dlclk_oe), .cd_out(cd_out), .ad(ad), .rd_out(rd_out), .c_out(c_out)
    );

    assign pins_high = {8'd0, !wait_n, dlclk_oe, dlclk_n_out, dhclk_n, cpuclk, cbdr, ys_n, pixel_en, field,
                        bleo_blank, blank, hsync_pin, csync_n, vsync_n, hsync_n, int_n, cd_oe, vds_n, rd_oe, rw,
                        casx_n, cas1_n, cas0_n, ras_n};
    assign pins_bytes = {video, 3'd0, blue, 3'd0, green, 3'd0, red, c_out, rd_out, ad, cd_out};

`ifdef VDPSIM_PINS_ONLY
    // A netlist has no such wires, and the lock-step takes all this from the C model.
    assign probe = 48'd0;
`else
`ifdef VDPSIM_V9958
    wire yjk = vdp.core.r25[3];
`else
    wire yjk = 1'b0;
`endif
    assign probe = {vdp.core.command_busy ? vdp.core.command_code : 4'd0, 4'd0, yjk, vdp.core.line_mode,
                    vdp.core.vram_owner, vdp.core.r18, vdp.core.r9, vdp.core.r8, vdp.core.r0};
`endif
endmodule
`default_nettype wire
