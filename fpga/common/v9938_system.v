`default_nettype none
// All that boards share: the core between its CPU and its monitor. A board adds a clock, a memory
// and pins.
module v9938_system #(
    parameter DEMO    = 0,  // 1: the demo drives the core, and the CPU's pins are left alone
    parameter DOUBLED = 1   // 1: 480p or 576p, and clk is 27 MHz. 0: 15 kHz, and clk is the master clock
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        memory_ready,  // the chip is held in reset until then; CPUCLK runs

    // The CPU's pins, asynchronous
    input  wire        reset_n,
    input  wire        csr_n,
    input  wire        csw_n,
    input  wire [1:0]  mode,
    input  wire [7:0]  cd_in,
    output wire [7:0]  cd_out,
    output wire        cd_oe,  // /CSR itself: a register here would outlast the CPU's cycle
    output reg         int_n,
    output reg         cpuclk,

    // The core's VRAM port
    output wire        step,
    output wire        vram_start,
    output wire        vram_strobe,
    output wire [1:0]  vram_banks,
    output wire [15:0] vram_address,  // {row, column}
    output wire        vram_write,
    output wire [2:0]  vram_owner,
    output wire [15:0] vram_wdata,
    input  wire [15:0] vram_rdata,

    // Video, from registers
    output wire [8:0]  rgb,
    output wire        hsync_n,  // at 15 kHz, composite sync
    output wire        vsync_n,
    output wire        active
);
    wire       ce, core_reset_n, core_csr_n, core_csw_n, core_int_n, core_cpuclk;
    wire [1:0] core_mode;
    wire [7:0] core_cd;

    initial int_n = 1'b1;

    generate
        if (DEMO != 0) begin : demo
            v9938_demo player (
                .clk(clk), .ce(ce), .rst(rst || !memory_ready),
                .csr_n(core_csr_n), .csw_n(core_csw_n), .mode(core_mode), .cd(core_cd), .status(cd_out)
            );
            assign core_reset_n = 1'b1;
            assign cd_oe = 1'b0;
            wire unused = &{reset_n, csr_n, csw_n, mode, cd_in};
        end else begin : cpu
            v9938_bus_sync sync (
                .clk(clk), .bus_reset_n(reset_n && memory_ready),
                .bus_csr_n(csr_n), .bus_csw_n(csw_n), .bus_mode(mode), .bus_cd(cd_in),
                .reset_n(core_reset_n), .csr_n(core_csr_n), .csw_n(core_csw_n), .mode(core_mode), .cd(core_cd)
            );
            assign cd_oe = !csr_n;
        end
    endgenerate

    // Registers keep a decoder's glitches off the computer's clock and interrupt.
    always @(posedge clk) {int_n, cpuclk} <= {core_int_n || rst, core_cpuclk};

    wire [8:0] core_rgb;
    wire       core_hsync_n, core_vsync_n, csync_n, blank, pixel_en, pal, interlaced, short_lines;
    wire       unused_expansion;

    /* verilator lint_off PINCONNECTEMPTY */
    v9938 core (
        .clk(clk), .ce(ce), .rst(rst), .reset_n(core_reset_n), .step(step),
        .csr_n(core_csr_n), .csw_n(core_csw_n), .mode(core_mode), .cd_in(core_cd),
        .cd_out(cd_out), .cd_oe(), .int_n(core_int_n),
        .vram_start(vram_start), .vram_strobe(vram_strobe), .vram_banks({unused_expansion, vram_banks}),
        .vram_row(vram_address[15:8]), .vram_column(vram_address[7:0]), .vram_write(vram_write),
        .vram_kind(), .vram_owner(vram_owner), .vram_wdata(vram_wdata), .vram_rdata(vram_rdata), .vds_n(),
        .red(core_rgb[8:6]), .green(core_rgb[5:3]), .blue(core_rgb[2:0]),
        .hsync_n(core_hsync_n), .vsync_n(core_vsync_n), .blank(blank), .field(), .pixel_en(pixel_en),
        .pal(pal), .interlaced(interlaced), .short_lines(short_lines),
        .csync_n(csync_n), .hsync_pin(), .bleo_blank(), .ys_n(), .video(),
        .cpuclk(core_cpuclk), .dhclk_n(), .dlclk_n_out(), .dlclk_oe(), .dlclk_n_in(1'b1),
        .hreset_n(1'b1), .vreset_n(1'b1), .lps_n(1'b1), .lpd_n(1'b1), .c_in(8'd0), .c_out(), .cbdr()
    );
    /* verilator lint_on PINCONNECTEMPTY */

    generate
        if (DOUBLED != 0) begin : doubled
            v9938_line_doubler doubler (
                .clk(clk), .rst(rst), .ce(ce),
                .core_rgb(core_rgb), .core_hsync_n(core_hsync_n), .core_vsync_n(core_vsync_n),
                .core_pixel_en(pixel_en), .core_pal(pal), .core_interlaced(interlaced),
                .core_short_lines(short_lines),
                .rgb(rgb), .hsync_n(hsync_n), .vsync_n(vsync_n), .active(active)
            );
            wire unused = &{csync_n, blank};
        end else begin : direct
            reg [11:0] video;
            always @(posedge clk) video <= {core_rgb, csync_n, core_vsync_n, !blank};
            assign {rgb, hsync_n, vsync_n, active} = video;
            assign ce = 1'b1;
            wire unused = &{core_hsync_n, pixel_en, pal, interlaced, short_lines};
        end
    endgenerate
endmodule
`default_nettype wire
