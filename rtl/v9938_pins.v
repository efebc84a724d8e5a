`default_nettype none
// The Yamaha V9938 with its real DRAM pins. docs/integration.md describes every port and parameter.
module v9938_pins #(
    parameter LIGHT_PEN     = 1,
    parameter MOUSE         = 1,
    parameter COLOUR_BUS    = 1,
    parameter EXTERNAL_SYNC = 1,
    parameter EXPANSION_RAM = 1,
    parameter COMPOSITE     = 1
) (
    input  wire       clk,
    input  wire       ce,
    input  wire       rst,
    input  wire       reset_n,

    input  wire       csr_n,
    input  wire       csw_n,
    input  wire [1:0] mode,
    input  wire [7:0] cd_in,
    output wire [7:0] cd_out,
    output wire       cd_oe,
    output wire       int_n,

    output wire       ras_n,
    output wire       cas0_n,
    output wire       cas1_n,
    output wire       casx_n,
    output wire       rw,
    output wire [7:0] ad,
    input  wire [7:0] rd_in,  // sampled by the edge on which /CAS rises
    output wire [7:0] rd_out,
    output wire       rd_oe,
    output wire       vds_n,

    output wire [2:0] red,
    output wire [2:0] green,
    output wire [2:0] blue,
    output wire       hsync_n,
    output wire       vsync_n,
    output wire       blank,
    output wire       field,
    output wire       pixel_en,
    output wire       csync_n,
    output wire       hsync_pin,
    output wire       bleo_blank,
    output wire       ys_n,
    output wire [7:0] video,

    output wire       cpuclk,
    output wire       dhclk_n,
    output wire       dlclk_n_out,
    output wire       dlclk_oe,
    input  wire       dlclk_n_in,
    input  wire       hreset_n,
    input  wire       vreset_n,
    input  wire       lps_n,
    input  wire       lpd_n,
    input  wire [7:0] c_in,
    output wire [7:0] c_out,
    output wire       cbdr
);
    wire        step, vram_start, vram_write;
    wire [2:0]  vram_banks, vram_kind;
    wire [7:0]  vram_row, vram_column;
    wire [15:0] vram_wdata;

    /* verilator lint_off PINMISSING */  // the core has more outputs than the chip
    v9938_core #(
        .LIGHT_PEN(LIGHT_PEN), .MOUSE(MOUSE), .COLOUR_BUS(COLOUR_BUS), .EXTERNAL_SYNC(EXTERNAL_SYNC),
        .EXPANSION_RAM(EXPANSION_RAM), .COMPOSITE(COMPOSITE)
    ) core (
        .clk(clk), .ce(ce), .rst(rst), .reset_n(reset_n), .step(step),
        .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd_in), .cd_out(cd_out), .cd_oe(cd_oe), .int_n(int_n),
        .vram_start(vram_start), .vram_banks(vram_banks), .vram_row(vram_row), .vram_column(vram_column),
        .vram_write(vram_write), .vram_kind(vram_kind), .vram_wdata(vram_wdata), .vram_rdata({2{rd_in}}), .vds_n(vds_n),
        .red(red), .green(green), .blue(blue), .hsync_n(hsync_n), .vsync_n(vsync_n), .blank(blank), .field(field),
        .pixel_en(pixel_en),
        .csync_n(csync_n), .hsync_pin(hsync_pin), .bleo_blank(bleo_blank), .ys_n(ys_n), .video(video),
        .cpuclk(cpuclk), .dhclk_n(dhclk_n), .dlclk_n_out(dlclk_n_out), .dlclk_oe(dlclk_oe), .dlclk_n_in(dlclk_n_in),
        .hreset_n(hreset_n), .vreset_n(vreset_n), .lps_n(lps_n), .lpd_n(lpd_n), .c_in(c_in), .c_out(c_out), .cbdr(cbdr),
        .chip_id(5'd0), .fast_commands(1'b0), .force_rate(1'b0), .forced_pal(1'b0), .eight_sprites(1'b0),
        .vertical_offset(4'd0), .fixed_lines(1'b0), .ignore_wte(1'b0), .pause_commands(1'b0)
    );
    /* verilator lint_on PINMISSING */

    v9938_dram_pins dram (
        .clk(clk), .step(step), .rst(rst), .vram_start(vram_start), .vram_banks(vram_banks), .vram_row(vram_row),
        .vram_column(vram_column), .vram_write(vram_write), .vram_kind(vram_kind), .vram_wdata(vram_wdata),
        .ras_n(ras_n), .cas0_n(cas0_n), .cas1_n(cas1_n), .casx_n(casx_n), .rw(rw), .ad(ad), .rd_out(rd_out),
        .rd_oe(rd_oe)
    );
endmodule
`default_nettype wire
