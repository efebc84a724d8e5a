`default_nettype none
// The Tang Nano 20K without its carrier: VRAM in the SDRAM, and video on the HDMI socket.
module v9938_tangnano20k #(
    parameter DEMO = 0, V9958 = 0, HDMI = 0, SCALER = 1, SCANLINES = 0, LOSSLESS = 0
) (
    input  wire        clk_27mhz,
    input  wire        reset_n,
    input  wire        csr_n,
    input  wire        csw_n,
    input  wire [1:0]  mode,
    inout  wire [7:0]  cd,
    output wire        cd_oe,
    output wire        int_n,
    output wire        wait_n,
    output wire        cpuclk,
    output wire        ready,
    output wire        led,
    input  wire        more_sprites, scanlines, fast_commands,

    output wire        clk, rst,  // for a source of sound
    input  wire [15:0] sound,
    output wire        sample_taken,
    output wire [3:0]  tmds_p,
    output wire [3:0]  tmds_n,

    output wire        sdram_clk,
    output wire        sdram_cke,
    output wire [3:0]  sdram_command,  // {/CS, /RAS, /CAS, /WE}
    output wire [10:0] sdram_a,
    output wire [1:0]  sdram_ba,
    output wire [3:0]  sdram_dqm,
    inout  wire [31:0] sdram_dq
);
    wire serial_clk;
    v9938_gowin_clocks clocks (.clk_27mhz(clk_27mhz), .clk(clk), .serial_clk(serial_clk), .rst(rst));

    wire [29:0] words;
    wire [15:0] address, wdata, rdata, dq_out;
    wire [7:0]  cd_out;
    wire [2:0]  owner;
    wire [1:0]  banks;
    wire        memory_ready, step, start, strobe, write, dq_oe, unused_q1;

    /* verilator lint_off PINMISSING */  // the outputs for other kinds of board
    v9938_board #(
        .DEMO(DEMO), .V9958(V9958), .HDMI(HDMI), .SCALER(SCALER), .SCANLINES(SCANLINES), .LOSSLESS(LOSSLESS),
        .SWITCHES(1)
    ) system (
        .clk(clk), .rst(rst), .memory_ready(memory_ready), .ready(ready), .led(led),
        .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd), .cd_out(cd_out),
        .cd_oe(cd_oe), .wait_n(wait_n), .int_n(int_n), .cpuclk(cpuclk),
        .more_sprites(more_sprites), .scanlines(scanlines), .fast_commands(fast_commands),
        .step(step), .vram_start(start), .vram_strobe(strobe), .vram_banks(banks), .vram_address(address),
        .vram_write(write), .vram_owner(owner), .vram_wdata(wdata), .vram_rdata(rdata),
        .left(sound), .right(sound), .sample_taken(sample_taken), .words(words)
    );
    /* verilator lint_on PINMISSING */
    assign cd = cd_oe ? cd_out : 8'bz;

    // VRAM needs only half of the data bus, and one of the four banks.
    v9938_sdram vram (
        .clk(clk), .rst(rst), .ready(memory_ready), .step(step), .start(start), .strobe(strobe), .banks(banks),
        .address(address), .write(write), .owner(owner), .wdata(wdata), .rdata(rdata),
        .sdram_ras_n(sdram_command[2]), .sdram_cas_n(sdram_command[1]), .sdram_we_n(sdram_command[0]),
        .sdram_a(sdram_a), .sdram_dqm(sdram_dqm[1:0]),
        .sdram_dq_out(dq_out), .sdram_dq_oe(dq_oe), .sdram_dq_in(sdram_dq[15:0])
    );
    assign {sdram_cke, sdram_command[3], sdram_ba, sdram_dqm[3:2]} = {1'b1, 1'b0, 2'd0, 2'b11};
    assign sdram_dq = dq_oe ? {16'd0, dq_out} : 32'bz;
    ODDR inverted_clock (.CLK(clk), .D0(1'b0), .D1(1'b1), .TX(1'b0), .Q0(sdram_clk), .Q1(unused_q1));

    v9938_gowin_serialiser serialiser (
        .clk(clk), .serial_clk(serial_clk), .rst(rst), .words(words), .tmds_p(tmds_p), .tmds_n(tmds_n)
    );
endmodule
`default_nettype wire
