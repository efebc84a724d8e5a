`default_nettype none
// All that boards share: the core between its CPU and its monitor. A board adds a clock, a memory and pins.
// This module is private; v9938_system is its public shell. docs/boards.md explains the settings.
module v9938_board #(
    parameter DEMO = 0, V9958 = 0, HDMI = 0, SCALER = 1, SCANLINES = 0, LOSSLESS = 0,
    parameter DOUBLED  = 1,  // 1: 480p or 576p, and clk is 27 MHz. 0: 15 kHz, and clk is the master clock
    parameter DIGITAL  = 1,  // 1: DVI or HDMI. 0: a resistor DAC
    parameter SWITCHES = 0   // 1: the three switches count
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        memory_ready,  // the chip is held in reset until then; CPUCLK runs
    output reg         ready,         // low from configuration until the clock and the memory work
    output wire        led,           // `ready`, or the result of the demo's test

    // The CPU's pins and the switches, asynchronous
    input  wire        reset_n, csr_n, csw_n,
    input  wire [1:0]  mode,
    input  wire [7:0]  cd_in,
    output wire [7:0]  cd_out,
    output wire        cd_oe,         // /CSR itself: a register here would outlast the CPU's cycle
    output wire        wait_n,        // likewise straight from the strobes, or a fast CPU would see it too late
    output reg         int_n, cpuclk,
    input  wire        more_sprites, scanlines, fast_commands,

    // The VRAM port
    output wire        step, vram_start, vram_strobe, vram_write,
    output wire [1:0]  vram_banks,
    output wire [2:0]  vram_owner,
    output wire [15:0] vram_address,  // {row, column}
    output wire [15:0] vram_wdata,
    input  wire [15:0] vram_rdata,

    // Sound and video (see v9938_video)
    input  wire [15:0] left, right,
    output wire        sample_taken,
    output wire [8:0]  rgb,
    output wire        hsync_n, vsync_n, active,
    output wire [29:0] words
);
    localparam BITS = V9958 != 0 ? 5 : 3;

    reg [2:0] switches_q, switches;
    always @(posedge clk) {switches, switches_q} <= {switches_q, more_sprites, scanlines, fast_commands};

    // ---- The chip

    wire [3*BITS - 1:0] core_rgb;
    wire [15:0] core_address, core_wdata;
    wire [8:0]  dot, picture_line;
    wire [7:0]  core_cd_in, core_cd_out, register_data, first_byte;
    wire [5:0]  register_number;
    wire [2:0]  core_banks, core_kind, core_owner;
    wire [1:0]  core_mode;
    wire ce, core_reset_n, core_csr_n, core_csw_n, core_int_n, core_cpuclk, core_holding, pause_commands;
    wire core_start, core_strobe, core_write, register_write, second_byte, interleaved, long_address, vr, mxc;
    wire core_hsync_n, core_vsync_n, csync_n, blank, pixel_en, pal, interlaced, short_lines;

    /* verilator lint_off PINMISSING */  // no board has the chip's other outputs
    v9938_core #(
        .V9958(V9958), .EIGHT_SPRITES(SWITCHES), .FAST_COMMANDS(SWITCHES), .IGNORE_WTE(LOSSLESS),
        .PAUSE_COMMANDS(LOSSLESS)
    ) core (
        .clk(clk), .ce(ce), .rst(rst), .reset_n(core_reset_n), .step(step),
        .csr_n(core_csr_n), .csw_n(core_csw_n), .mode(core_mode), .cd_in(core_cd_in), .cd_out(core_cd_out),
        .int_n(core_int_n), .holding(core_holding), .cpuclk(core_cpuclk),
        .vram_start(core_start), .vram_strobe(core_strobe), .vram_banks(core_banks), .vram_row(core_address[15:8]),
        .vram_column(core_address[7:0]), .vram_write(core_write), .vram_kind(core_kind), .vram_owner(core_owner),
        .vram_wdata(core_wdata), .vram_rdata(vram_rdata),
        .red(core_rgb[2 * BITS +: BITS]), .green(core_rgb[BITS +: BITS]), .blue(core_rgb[0 +: BITS]),
        .hsync_n(core_hsync_n), .vsync_n(core_vsync_n), .csync_n(csync_n), .blank(blank), .pixel_en(pixel_en),
        .pal(pal), .interlaced(interlaced), .short_lines(short_lines),
        .dlclk_n_in(1'b1), .hreset_n(1'b1), .vreset_n(1'b1), .lps_n(1'b1), .lpd_n(1'b1), .c_in(8'd0),
        .eight_sprites(switches[2]), .fast_commands(switches[0]), .ignore_wte(1'b1), .pause_commands(pause_commands),
        .chip_id(5'd0), .force_rate(1'b0), .forced_pal(1'b0), .vertical_offset(4'd0), .fixed_lines(1'b0),
        .register_write(register_write), .register_number(register_number), .register_data(register_data),
        .second_byte(second_byte), .first_byte(first_byte), .interleaved(interleaved), .long_address(long_address),
        .vr(vr), .mxc(mxc), .dot(dot), .picture_line(picture_line)
    );
    /* verilator lint_on PINMISSING */

    // Registers keep a decoder's glitches off the computer's clock, interrupt and /WAIT.
    wire will_hold;
    reg  holding;
    initial {ready, holding, int_n} = 3'b001;
    always @(posedge clk) begin
        {ready, holding} <= rst ? 2'b00 : {memory_ready, will_hold};
        {int_n, cpuclk}  <= {core_int_n || rst, core_cpuclk};
    end
    assign wait_n = !holding || (csr_n && csw_n);

    // ---- Who drives it, and who has the memory

    wire [39:0] core_request = {core_start, core_strobe, core_write, core_banks[1:0], core_owner, core_address,
                                core_wdata};
    wire [3*BITS - 1:0] picture;
    wire [15:0] sound_left, sound_right;

    // Each of the three ways leaves some of these.
    wire unused = &{reset_n, mode, cd_in, left, right, core_holding, core_request, core_banks[2], core_kind, dot,
                    picture_line, register_write, register_number, register_data, second_byte, first_byte,
                    interleaved, long_address, vr, mxc};

    generate
        if (DEMO != 0) begin : demo
            wire [39:0] test_request;
            wire [15:0] faults;
            wire [2:0]  fault_rgb;
            wire        finished;
            reg         tested, failed;
            reg  [21:0] blink;

            v9938_vram_test test (
                .clk(clk), .step(step), .rst(!ready), .finished(finished), .faults(faults),
                .start(test_request[39]), .strobe(test_request[38]), .write(test_request[37]),
                .banks(test_request[36:35]), .owner(test_request[34:32]), .address(test_request[31:16]),
                .wdata(test_request[15:0]), .rdata(vram_rdata)
            );

            // The core gets the memory between two of its requests.
            always @(posedge clk) begin
                if (step && finished && core_strobe) {tested, failed} <= {1'b1, |faults};
                blink <= blink + 22'd1;
                if (rst) {tested, failed, blink} <= 24'd0;
            end
            assign {vram_start, vram_strobe, vram_write, vram_banks, vram_owner, vram_address, vram_wdata} =
                tested ? core_request : test_request;

            v9938_demo player (
                .clk(clk), .ce(ce), .rst(rst || !tested || failed),
                .csr_n(core_csr_n), .csw_n(core_csw_n), .mode(core_mode), .cd(core_cd_in), .status(core_cd_out)
            );
            v9938_fault_screen fault_screen (
                .clk(clk), .faults(faults), .dot(dot), .picture_line(picture_line), .blank(blank), .rgb(fault_rgb)
            );
            v9938_tone tone (.clk(clk), .rst(rst), .sample_taken(sample_taken), .left(sound_left), .right(sound_right));

            assign picture = failed ? {{BITS{fault_rgb[2]}}, {BITS{fault_rgb[1]}}, {BITS{fault_rgb[0]}}} : core_rgb;
            assign led = tested && !(failed && blink[21]);
            assign {core_reset_n, cd_out, cd_oe, will_hold, pause_commands} = {1'b1, core_cd_out, 3'b000};
        end else begin : cpu
            v9938_bus_sync sync (
                .clk(clk), .bus_reset_n(reset_n && memory_ready),
                .bus_csr_n(csr_n), .bus_csw_n(csw_n), .bus_mode(mode), .bus_cd(cd_in),
                .reset_n(core_reset_n), .csr_n(core_csr_n), .csw_n(core_csw_n), .mode(core_mode), .cd(core_cd_in)
            );
            assign {cd_oe, led, picture, sound_left, sound_right} = {!csr_n, ready, core_rgb, left, right};

            if (LOSSLESS != 0) begin : lossless
                wire [16:0] address;
                wire [7:0]  vram_byte, write_byte;
                wire        claimed, granted, word_arrives, wants, write;

                v9938_fast_cpu fast_cpu (
                    .clk(clk), .reset(rst || !core_reset_n), .csr_n(core_csr_n), .csw_n(core_csw_n), .mode(core_mode),
                    .cd(core_cd_in), .vram_byte(vram_byte), .holding(will_hold), .second_byte(second_byte),
                    .register_write(step && register_write), .interleaved(interleaved), .long_address(long_address),
                    .vr(vr), .mxc(mxc), .register_number(register_number), .new_page(register_data[2:0]),
                    .first_byte(first_byte), .pause_commands(pause_commands), .claimed(claimed), .granted(granted),
                    .word_arrives(word_arrives), .word(vram_rdata), .wants(wants), .write(write), .address(address),
                    .write_byte(write_byte)
                );
                v9938_spare_slots slots (
                    .clk(clk), .step(step), .rst(rst), .dot(dot), .core_start(core_start), .core_strobe(core_strobe),
                    .core_write(core_write), .core_banks(core_banks[1:0]), .core_kind(core_kind[1:0]),
                    .core_address(core_address), .core_wdata(core_wdata), .core_owner(core_owner), .claimed(claimed),
                    .cpu_wants(wants), .cpu_write(write), .cpu_address(address), .cpu_byte(write_byte),
                    .granted(granted), .word_arrives(word_arrives), .start(vram_start), .strobe(vram_strobe),
                    .write(vram_write), .banks(vram_banks), .address(vram_address), .wdata(vram_wdata),
                    .owner(vram_owner)
                );
                assign cd_out = core_mode == 2'd0 ? vram_byte : core_cd_out;
            end else begin : faithful
                assign {vram_start, vram_strobe, vram_write, vram_banks, vram_owner, vram_address, vram_wdata} =
                    core_request;
                assign {cd_out, will_hold, pause_commands} = {core_cd_out, core_holding, 1'b0};
            end
        end
    endgenerate

    v9938_video #(
        .DOUBLED(DOUBLED), .DIGITAL(DIGITAL), .HDMI(HDMI), .BITS(BITS), .SCALER(SCALER), .SCANLINES(SCANLINES | SWITCHES)
    ) video (
        .clk(clk), .rst(rst), .ce(ce),
        .core_rgb(picture), .core_hsync_n(core_hsync_n), .core_vsync_n(core_vsync_n), .core_csync_n(csync_n),
        .core_blank(blank), .core_pixel_en(pixel_en), .core_pal(pal), .core_interlaced(interlaced),
        .core_short_lines(short_lines), .scanlines(SCANLINES != 0 || switches[1]),
        .left(sound_left), .right(sound_right), .sample_taken(sample_taken),
        .rgb(rgb), .hsync_n(hsync_n), .vsync_n(vsync_n), .active(active), .words(words)
    );
endmodule
`default_nettype wire
