`default_nettype none
// The Tang Nano 20K on the V9968 cartridge, in an MSX slot.
module tangnano20k_cartridge #(
    parameter DEMO = 0, V9958 = 0, HDMI = 0, SCALER = 1, SCANLINES = 0, LOSSLESS = 0
) (
    input  wire        clk_27mhz,
    input  wire        reset_n, iorq_n, rd_n, wr_n,
    input  wire [7:0]  a,
    inout  wire [7:0]  d,
    output wire        drive_slot,  // turns the data translator, and pulls /BUSDIR low
    output wire        translators_n,
    output wire        pull_int,
    output wire        pull_wait,
    input  wire        at_98h,      // switch 0
    input  wire        fast_n,      // switch 1
    output wire [3:0]  tmds_p, tmds_n,

    // The SDRAM in the package. The tools place it by these names.
    output wire        O_sdram_clk, O_sdram_cke, O_sdram_cs_n, O_sdram_ras_n, O_sdram_cas_n, O_sdram_wen_n,
    output wire [10:0] O_sdram_addr,
    output wire [1:0]  O_sdram_ba,
    output wire [3:0]  O_sdram_dqm,
    inout  wire [31:0] IO_sdram_dq
);
    wire csr_n, csw_n, int_n, wait_n, ready, led;
    wire unused_cpuclk, unused_clk, unused_rst, unused_sample_taken;

    // A resistor holds the computer while the FPGA loads, and this goes on holding it until the chip works.
    assign pull_wait = !ready || !wait_n;
    assign pull_int  = !int_n;

    // Every LED shares a pin with the slot. LED 5 is lit while the translators are on, which the demo does not need.
    assign translators_n = DEMO != 0 && !led;

    v9938_msx_slot slot (
        .at_98h(at_98h), .a(a[7:2]), .iorq_n(iorq_n), .rd_n(rd_n), .wr_n(wr_n), .csr_n(csr_n), .csw_n(csw_n)
    );

    v9938_tangnano20k #(
        .DEMO(DEMO), .V9958(V9958), .HDMI(HDMI), .SCALER(SCALER), .SCANLINES(SCANLINES), .LOSSLESS(LOSSLESS)
    ) fpga (
        .clk_27mhz(clk_27mhz), .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(a[1:0]), .cd(d),
        .cd_oe(drive_slot), .int_n(int_n), .wait_n(wait_n), .cpuclk(unused_cpuclk), .ready(ready), .led(led),
        .more_sprites(1'b0), .scanlines(1'b0), .fast_commands(!fast_n),
        .clk(unused_clk), .rst(unused_rst), .sound(16'd0), .sample_taken(unused_sample_taken),
        .tmds_p(tmds_p), .tmds_n(tmds_n),
        .sdram_clk(O_sdram_clk), .sdram_cke(O_sdram_cke), .sdram_a(O_sdram_addr), .sdram_ba(O_sdram_ba),
        .sdram_command({O_sdram_cs_n, O_sdram_ras_n, O_sdram_cas_n, O_sdram_wen_n}),
        .sdram_dqm(O_sdram_dqm), .sdram_dq(IO_sdram_dq)
    );
endmodule
`default_nettype wire
