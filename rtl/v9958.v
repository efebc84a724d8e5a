`default_nettype none
// The Yamaha V9958, with a synchronous VRAM port in place of its DRAM pins.
// docs/integration.md describes every port and parameter; docs/architecture.md the units.
module v9958 #(
    // Rarely used parts. Each costs nothing when it is 0.
    parameter COLOUR_BUS    = 0,
    parameter EXTERNAL_SYNC = 0,
    parameter EXPANSION_RAM = 0
) (
    input  wire        clk,
    input  wire        ce,           // one pulse per master clock
    input  wire        rst,          // power-on; synchronous, and needs no ce
    input  wire        reset_n,      // the chip's pin: the raster and CPUCLK run through it
    output wire        step,         // ce, less the stall: this clock ends a grid position

    // CPU port, synchronous to clk.
    input  wire        csr_n,
    input  wire        csw_n,
    input  wire [1:0]  mode,
    input  wire [7:0]  cd_in,
    output wire [7:0]  cd_out,
    output wire        cd_oe,
    output wire        int_n,
    output wire        wait_n,       // follows /CSR and /CSW within the clock

    // VRAM port. Times are grid positions from P, the start of a request.
    output wire        vram_start,   // P
    output wire        vram_strobe,  // P + 3: all that a synchronous RAM needs as its enable
    output wire [2:0]  vram_banks,   // {expansion, bank 1, bank 0}. This and the next five hold from P to P + 3,
    output wire [7:0]  vram_row,     // and for a write to P + 5, unless the chip is digitizing
    output wire [7:0]  vram_column,
    output wire        vram_write,
    output wire [2:0]  vram_kind,
    output wire [2:0]  vram_owner,
    output wire [15:0] vram_wdata,   // P + 2 to P + 5: {bank 1, bank 0 or expansion}
    input  wire [15:0] vram_rdata,   // needed from P + 4 to P + 6
    output wire        vds_n,

    // Video.
    output wire [4:0]  red,
    output wire [4:0]  green,
    output wire [4:0]  blue,
    output wire        hsync_n,
    output wire        vsync_n,
    output wire        blank,
    output wire        field,
    output wire        pixel_en,
    output wire        pal,
    output wire        interlaced,
    output wire        short_lines,

    // The chip's other pins.
    output wire        csync_n,
    output wire        hsync_pin,
    output wire        bleo_blank,
    output wire        ys_n,
    output wire        cpuclk,       // pin 8: /VDS instead, if R#25 says so
    output wire        dhclk_n,
    output wire        dlclk_n_out,
    output wire        dlclk_oe,
    input  wire        dlclk_n_in,
    input  wire        hreset_n,
    input  wire        vreset_n,
    input  wire [7:0]  c_in,
    output wire [7:0]  c_out,
    output wire        cbdr
);
    /* verilator lint_off PINMISSING */  // the core has more outputs than the chip
    v9938_core #(
        .V9958(1), .COLOUR_BUS(COLOUR_BUS), .EXTERNAL_SYNC(EXTERNAL_SYNC), .EXPANSION_RAM(EXPANSION_RAM)
    ) core (
        .clk(clk), .ce(ce), .rst(rst), .reset_n(reset_n), .step(step),
        .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd_in), .cd_out(cd_out), .cd_oe(cd_oe), .int_n(int_n),
        .wait_n(wait_n),
        .vram_start(vram_start), .vram_strobe(vram_strobe), .vram_banks(vram_banks), .vram_row(vram_row),
        .vram_column(vram_column), .vram_write(vram_write), .vram_kind(vram_kind), .vram_owner(vram_owner),
        .vram_wdata(vram_wdata), .vram_rdata(vram_rdata), .vds_n(vds_n),
        .red(red), .green(green), .blue(blue), .hsync_n(hsync_n), .vsync_n(vsync_n), .blank(blank), .field(field),
        .pixel_en(pixel_en), .pal(pal), .interlaced(interlaced), .short_lines(short_lines),
        .csync_n(csync_n), .hsync_pin(hsync_pin), .bleo_blank(bleo_blank), .ys_n(ys_n),
        .cpuclk(cpuclk), .dhclk_n(dhclk_n), .dlclk_n_out(dlclk_n_out), .dlclk_oe(dlclk_oe), .dlclk_n_in(dlclk_n_in),
        .hreset_n(hreset_n), .vreset_n(vreset_n), .lps_n(1'b1), .lpd_n(1'b1), .c_in(c_in), .c_out(c_out), .cbdr(cbdr),
        .chip_id(5'd0), .fast_commands(1'b0), .force_rate(1'b0), .forced_pal(1'b0), .eight_sprites(1'b0),
        .vertical_offset(4'd0), .fixed_lines(1'b0), .ignore_wte(1'b0), .pause_commands(1'b0)
    );
    /* verilator lint_on PINMISSING */
endmodule
`default_nettype wire
