`default_nettype none
// The Tang Nano 20K on the tn_vdp v3 adapter, in the chip's own socket.
module tangnano20k_socket #(
    parameter DEMO = 0, V9958 = 0, HDMI = 0, SCALER = 1, SCANLINES = 0, LOSSLESS = 0, ADC = 0
) (
    input  wire        clk_27mhz,
    input  wire        reset_n, csr_n, csw_n,
    input  wire [1:0]  mode,
    inout  wire [7:0]  cd,
    output wire        int_n, cpuclk,
    output wire        socket_pin26,  // /LPS on a V9938, /WAIT on a V9958
    input  wire [4:1]  switch_n,      // low when closed
    output wire        led_n,
    output wire        adc_cs_n, adc_sck, adc_mosi,
    input  wire        adc_miso,
    output wire [3:0]  tmds_p, tmds_n,

    // The SDRAM in the package. The tools place it by these names.
    output wire        O_sdram_clk, O_sdram_cke, O_sdram_cs_n, O_sdram_ras_n, O_sdram_cas_n, O_sdram_wen_n,
    output wire [10:0] O_sdram_addr,
    output wire [1:0]  O_sdram_ba,
    output wire [3:0]  O_sdram_dqm,
    inout  wire [31:0] IO_sdram_dq
);
    wire [15:0] sound;
    wire clk, rst, sample_taken, wait_n, sixth, led;
    wire unused_cd_oe, unused_ready;  // the computer's strobes steer the adapter's transceivers

    // Switch 4 is closed for this socket. Open, it moves the clock to where the TMS9918's socket needs it.
    assign cpuclk       = switch_n[4] ? 1'bz : sixth;
    assign socket_pin26 = switch_n[4] ? sixth : V9958 == 0 || wait_n;
    assign led_n        = !led;

    // The converter runs on 5 V, and its output is wired straight to the FPGA. It floats unless selected.
    generate
        if (ADC != 0) begin : sampled
            v9938_mcp3202 adc (
                .clk(clk), .rst(rst), .start(sample_taken), .sample(sound),
                .cs_n(adc_cs_n), .sck(adc_sck), .mosi(adc_mosi), .miso(adc_miso)
            );
        end else begin : silent
            assign {adc_cs_n, adc_sck, adc_mosi, sound} = {3'b101, 16'd0};
            wire unused = &{clk, rst, sample_taken, adc_miso};
        end
    endgenerate

    v9938_tangnano20k #(
        .DEMO(DEMO), .V9958(V9958), .HDMI(HDMI), .SCALER(SCALER), .SCANLINES(SCANLINES), .LOSSLESS(LOSSLESS)
    ) fpga (
        .clk_27mhz(clk_27mhz), .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd(cd),
        .cd_oe(unused_cd_oe), .int_n(int_n), .wait_n(wait_n), .cpuclk(sixth), .ready(unused_ready), .led(led),
        .more_sprites(!switch_n[1]), .scanlines(!switch_n[2]), .fast_commands(!switch_n[3]),
        .clk(clk), .rst(rst), .sound(sound), .sample_taken(sample_taken), .tmds_p(tmds_p), .tmds_n(tmds_n),
        .sdram_clk(O_sdram_clk), .sdram_cke(O_sdram_cke), .sdram_a(O_sdram_addr), .sdram_ba(O_sdram_ba),
        .sdram_command({O_sdram_cs_n, O_sdram_ras_n, O_sdram_cas_n, O_sdram_wen_n}),
        .sdram_dqm(O_sdram_dqm), .sdram_dq(IO_sdram_dq)
    );
endmodule
`default_nettype wire
