`default_nettype none
// The chip with its pins packed into words that are laid out as v9938_in_t and v9938_out_t, so that
// the lock-step compares two words a clock.
module vdpsim_chip #(
    parameter LIGHT_PEN = 1, MOUSE = 1, COLOUR_BUS = 1, EXTERNAL_SYNC = 1, EXPANSION_RAM = 1, COMPOSITE = 1
) (
    input  wire        clk,
    input  wire        ce,
    input  wire        rst,
    input  wire [31:0] inputs,
    input  wire [7:0]  rd_in,
    output wire [31:0] pins_high,
    output wire [63:0] pins_bytes,
    output wire [47:0] probe       // {command, 0, mode, owner, R#18, R#9, R#8, R#0}
);
    wire       ras_n, cas0_n, cas1_n, casx_n, rw, rd_oe, vds_n, cd_oe, int_n;
    wire       hsync_n, vsync_n, csync_n, hsync_pin, blank, bleo_blank, field, pixel_en, ys_n, cbdr;
    wire       cpuclk, dhclk_n, dlclk_n_out, dlclk_oe;
    wire [7:0] cd_out, ad, rd_out, c_out, video;
    wire [2:0] red, green, blue;
    wire       unused = &inputs[15:10];

    v9938_pins #(
        .LIGHT_PEN(LIGHT_PEN), .MOUSE(MOUSE), .COLOUR_BUS(COLOUR_BUS), .EXTERNAL_SYNC(EXTERNAL_SYNC),
        .EXPANSION_RAM(EXPANSION_RAM), .COMPOSITE(COMPOSITE)
    ) vdp (
        .clk(clk), .ce(ce), .rst(rst),
        .csr_n(!inputs[0]), .csw_n(!inputs[1]), .reset_n(!inputs[2]), .lps_n(!inputs[3]), .lpd_n(!inputs[4]),
        .hreset_n(!inputs[5]), .vreset_n(!inputs[6]), .dlclk_n_in(!inputs[7]),
        .mode(inputs[9:8]), .cd_in(inputs[23:16]), .c_in(inputs[31:24]), .rd_in(rd_in),
        .ras_n(ras_n), .cas0_n(cas0_n), .cas1_n(cas1_n), .casx_n(casx_n), .rw(rw), .rd_oe(rd_oe),
        .vds_n(vds_n), .cd_oe(cd_oe), .int_n(int_n), .hsync_n(hsync_n), .vsync_n(vsync_n), .csync_n(csync_n),
        .hsync_pin(hsync_pin), .blank(blank), .bleo_blank(bleo_blank), .field(field), .pixel_en(pixel_en),
        .ys_n(ys_n), .cbdr(cbdr), .cpuclk(cpuclk), .dhclk_n(dhclk_n), .dlclk_n_out(dlclk_n_out),
        .dlclk_oe(dlclk_oe), .cd_out(cd_out), .ad(ad), .rd_out(rd_out), .c_out(c_out),
        .red(red), .green(green), .blue(blue), .video(video)
    );

    assign pins_high = {9'd0, dlclk_oe, dlclk_n_out, dhclk_n, cpuclk, cbdr, ys_n, pixel_en, field, bleo_blank,
                        blank, hsync_pin, csync_n, vsync_n, hsync_n, int_n, cd_oe, vds_n, rd_oe, rw, casx_n,
                        cas1_n, cas0_n, ras_n};
    assign pins_bytes = {video, 5'd0, blue, 5'd0, green, 5'd0, red, c_out, rd_out, ad, cd_out};

`ifdef VDPSIM_PINS_ONLY
    // A netlist has no such wires, and the lock-step takes all this from the C model.
    assign probe = 48'd0;
`else
    assign probe = {vdp.core.command_busy ? vdp.core.command_code : 4'd0, 5'd0, vdp.core.line_mode,
                    vdp.core.vram_owner, vdp.core.r18, vdp.core.r9, vdp.core.r8, vdp.core.r0};
`endif
endmodule
`default_nettype wire
