`default_nettype none
// The private core with its options on, behind the ports of vdpsim_chip.v. The V9938 has the two options
// that boards use.
module vdpsim_options (
    input  wire        clk,
    input  wire        rst,
    input  wire [31:0] inputs,
    input  wire [7:0]  rd_in,
    output wire [31:0] pins_high,
    output wire [63:0] pins_bytes,
    output wire [39:0] probe,

    input  wire [4:0]  chip_id,
    input  wire [3:0]  vertical_offset,
    input  wire        force_rate, forced_pal, fixed_lines, ignore_wte, fast_commands, eight_sprites
);
`ifdef VDPSIM_V9958
    localparam V9958 = 1, V9938 = 0, LEVEL_BITS = 5;
`else
    localparam V9958 = 0, V9938 = 1, LEVEL_BITS = 3;
`endif
    wire                  step, start, write, wait_n;
    wire [2:0]            banks, kind;
    wire [7:0]            row, column;
    wire [15:0]           wdata;
    wire [LEVEL_BITS-1:0] red, green, blue;
    wire [7-LEVEL_BITS:0] pad = 0;
    wire                  unused = &inputs[15:10];

    assign pins_high[31:23]  = {8'd0, !wait_n};
    assign pins_bytes[55:32] = {pad, blue, pad, green, pad, red};
    assign probe             = 40'd0;  // the lock-step asks the C model

    /* verilator lint_off PINMISSING */  // the core has more outputs than the chip
    v9938_core #(
        .V9958(V9958), .LIGHT_PEN(V9938), .MOUSE(V9938), .COMPOSITE(V9938),
        .COLOUR_BUS(1), .EXTERNAL_SYNC(1), .EXPANSION_RAM(1), .FAST_COMMANDS(1), .EIGHT_SPRITES(1),
        .CHIP_ID(V9958), .FORCED_RATE(V9958), .VERTICAL_OFFSET(V9958), .FIXED_LINES(V9958), .IGNORE_WTE(V9958)
    ) core (
        .chip_id(chip_id), .vertical_offset(vertical_offset), .force_rate(force_rate), .forced_pal(forced_pal),
        .fixed_lines(fixed_lines), .ignore_wte(ignore_wte), .fast_commands(fast_commands),
        .eight_sprites(eight_sprites), .pause_commands(1'b0),

        .clk(clk), .ce(1'b1), .rst(rst), .step(step), .wait_n(wait_n), .red(red), .green(green), .blue(blue),
        .csr_n(!inputs[0]), .csw_n(!inputs[1]), .reset_n(!inputs[2]), .lps_n(!inputs[3]), .lpd_n(!inputs[4]),
        .hreset_n(!inputs[5]), .vreset_n(!inputs[6]), .dlclk_n_in(!inputs[7]),
        .mode(inputs[9:8]), .cd_in(inputs[23:16]), .c_in(inputs[31:24]),
        .vram_start(start), .vram_banks(banks), .vram_row(row), .vram_column(column), .vram_write(write),
        .vram_kind(kind), .vram_wdata(wdata), .vram_rdata({2{rd_in}}),
        .vds_n(pins_high[6]), .cd_oe(pins_high[7]), .int_n(pins_high[8]), .hsync_n(pins_high[9]),
        .vsync_n(pins_high[10]), .csync_n(pins_high[11]), .hsync_pin(pins_high[12]), .blank(pins_high[13]),
        .bleo_blank(pins_high[14]), .field(pins_high[15]), .pixel_en(pins_high[16]), .ys_n(pins_high[17]),
        .cbdr(pins_high[18]), .cpuclk(pins_high[19]), .dhclk_n(pins_high[20]), .dlclk_n_out(pins_high[21]),
        .dlclk_oe(pins_high[22]), .cd_out(pins_bytes[7:0]), .c_out(pins_bytes[31:24]), .video(pins_bytes[63:56])
    );
    /* verilator lint_on PINMISSING */

    v9938_dram_pins dram (
        .clk(clk), .step(step), .rst(rst), .vram_start(start), .vram_banks(banks), .vram_row(row),
        .vram_column(column), .vram_write(write), .vram_kind(kind), .vram_wdata(wdata),
        .ras_n(pins_high[0]), .cas0_n(pins_high[1]), .cas1_n(pins_high[2]), .casx_n(pins_high[3]), .rw(pins_high[4]),
        .rd_oe(pins_high[5]), .ad(pins_bytes[15:8]), .rd_out(pins_bytes[23:16])
    );
endmodule
`default_nettype wire
