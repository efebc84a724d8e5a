`default_nettype none
// The Tang Nano 20K on the tn_vdp v3 adapter, in the chip's own socket.
module tangnano20k_socket #(
    parameter DEMO = 0
) (
    input  wire        clk_27mhz,
    input  wire        reset_n, csr_n, csw_n,
    input  wire [1:0]  mode,
    inout  wire [7:0]  cd,
    output wire        int_n, cpuclk,
    output wire        socket_pin26,  // /LPS on a V9938, /WAIT on a V9958
    output wire        adc_cs_n,      // a selected ADC would put 5 V on a pin
    output wire [3:0]  tmds_p, tmds_n,

    // The SDRAM in the package. The tools place it by these names.
    output wire        O_sdram_clk, O_sdram_cke, O_sdram_cs_n, O_sdram_ras_n, O_sdram_cas_n, O_sdram_wen_n,
    output wire [10:0] O_sdram_addr,
    output wire [1:0]  O_sdram_ba,
    output wire [3:0]  O_sdram_dqm,
    inout  wire [31:0] IO_sdram_dq
);
    assign {socket_pin26, adc_cs_n} = 2'b11;

    wire unused_cd_oe;  // the computer's strobes steer the adapter's transceivers
    v9938_tangnano20k #(.DEMO(DEMO)) fpga (
        .clk_27mhz(clk_27mhz), .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd(cd),
        .cd_oe(unused_cd_oe), .int_n(int_n), .cpuclk(cpuclk), .tmds_p(tmds_p), .tmds_n(tmds_n),
        .sdram_clk(O_sdram_clk), .sdram_cke(O_sdram_cke), .sdram_a(O_sdram_addr), .sdram_ba(O_sdram_ba),
        .sdram_command({O_sdram_cs_n, O_sdram_ras_n, O_sdram_cas_n, O_sdram_wen_n}),
        .sdram_dqm(O_sdram_dqm), .sdram_dq(IO_sdram_dq)
    );
endmodule
`default_nettype wire
