`default_nettype none
// A V9958 behind the ports of the ESE-VDP, which most FPGA MSX designs are built round.
// docs/replacing-ese-vdp.md describes the ports, and what behaves differently.
module v9958_ese #(
    parameter LOSSLESS    = 1,  // 0: a CPU that is too fast loses bytes, as it does on the chip
    parameter CLOCK_27MHZ = 0   // 1: CLK21M is 27 MHz, and the doubled lines are those of 480p and 576p
) (
    input  wire        CLK21M,
    input  wire        RESET,            // synchronous; one clock is enough

    // The CPU.
    input  wire        REQ,              // one clock for each access, with WRT, ADR and DBO
    output reg         ACK,
    input  wire        WRT,
    input  wire [15:0] ADR,
    output wire [7:0]  DBI,              // from two clocks after REQ until the next read
    input  wire [7:0]  DBO,
    output wire        INT_N,
    output wire        WAIT_N,           // low from the clock after REQ if the CPU should wait; may be left open

    // VRAM: one access in every four clocks, when both dot clocks are high.
    output wire        PRAMOE_N,
    output wire        PRAMWE_N,
    output wire [16:0] PRAMADR,
    input  wire [15:0] PRAMDBI,
    output wire [7:0]  PRAMDBO,
    output wire        PVIDEODHCLK,
    output wire        PVIDEODLCLK,

    // Video.
    output wire [5:0]  PVIDEOR,
    output wire [5:0]  PVIDEOG,
    output wire [5:0]  PVIDEOB,
    output wire        PVIDEODE,
    output wire        PVIDEOHS_N,
    output wire        PVIDEOVS_N,
    output wire        PVIDEOCS_N,
    output wire        BLANK_O,
    output wire        HBLANK,
    output wire        VBLANK,
    output wire        INTERLACEMODE,
    output wire        PAL_MODE,
    output wire        HDMI_RESET,
    output wire [10:0] CX,
    output wire [10:0] CY,

    // The host's menu.
    input  wire        VDPSPEEDMODE,
    input  wire        DISPRESO,
    input  wire        NTSC_PAL_TYPE,
    input  wire        FORCED_V_MODE,
    input  wire        LEGACY_VGA,
    input  wire        VGA_INT_FIELD,
    input  wire        SPMAXSPR,
    input  wire [4:0]  VDP_ID,
    input  wire [6:0]  OFFSET_Y,
    input  wire        BORDER,
    input  wire [2:0]  RATIOMODE,        // ignored
    input  wire        CENTERYJK_R25_N   // ignored
);
    wire clk = CLK21M, rst = RESET;

    assign PRAMOE_N = !PRAMWE_N;
    assign BLANK_O  = !PVIDEODE;

    always @(posedge clk) ACK <= REQ && !rst;

    // ---- The chip

    wire [15:0] vram_wdata, vram_rdata;
    wire [8:0]  dot, picture_line;
    wire [7:0]  data, cd_out, first_byte, register_data, vram_row, vram_column;
    wire [5:0]  register_number;
    wire [4:0]  red, green, blue;
    wire [3:0]  vertical_offset;
    wire [2:0]  vram_banks, vram_owner;
    wire [1:0]  port;
    wire ce, step, csr_n, csw_n, second_byte, register_write, interleaved, long_address, vr, mxc;
    wire vram_start, vram_strobe, vram_write, force_rate, forced_pal, fast_commands;
    wire hsync_n, vsync_n, csync_n, blank, core_hblank, core_vblank, field, pixel_en, dhclk_n, active, yjk;

    wire unused = &{ADR[15:2], RATIOMODE, CENTERYJK_R25_N, vram_banks[2], vram_wdata[15:8], register_data[3],
                    picture_line[7:0]};

    /* verilator lint_off PINCONNECTEMPTY */
    v9938_core #(
        .V9958(1), .CHIP_ID(1), .FAST_COMMANDS(1), .FORCED_RATE(1), .EIGHT_SPRITES(1), .VERTICAL_OFFSET(1),
        .FIXED_LINES(1), .IGNORE_WTE(1)
    ) core (
        .clk(clk), .ce(ce), .rst(rst), .reset_n(1'b1), .step(step),
        .chip_id(VDP_ID), .fast_commands(fast_commands), .force_rate(force_rate), .forced_pal(forced_pal),
        .eight_sprites(SPMAXSPR), .vertical_offset(vertical_offset), .fixed_lines(1'b1), .ignore_wte(1'b1),
        .csr_n(csr_n), .csw_n(csw_n), .mode(port), .cd_in(data), .cd_out(cd_out), .int_n(INT_N),
        .vram_start(vram_start), .vram_strobe(vram_strobe), .vram_banks(vram_banks), .vram_row(vram_row),
        .vram_column(vram_column), .vram_write(vram_write), .vram_owner(vram_owner), .vram_wdata(vram_wdata),
        .vram_rdata(vram_rdata),
        .red(red), .green(green), .blue(blue), .hsync_n(hsync_n), .vsync_n(vsync_n), .csync_n(csync_n), .blank(blank),
        .field(field), .pixel_en(pixel_en), .dhclk_n(dhclk_n), .pal(PAL_MODE), .interlaced(INTERLACEMODE),
        .register_write(register_write), .register_number(register_number), .register_data(register_data),
        .second_byte(second_byte), .first_byte(first_byte), .interleaved(interleaved), .long_address(long_address), .vr(vr),
        .mxc(mxc), .dot(dot), .picture_line(picture_line), .active(active), .yjk(yjk), .hblank(core_hblank),
        .vblank(core_vblank),
        .dlclk_n_in(1'b1), .hreset_n(1'b1), .vreset_n(1'b1), .lps_n(1'b1), .lpd_n(1'b1), .c_in(8'h00),
        .pause_commands(1'b0),
        .cd_oe(), .wait_n(), .vram_kind(), .vds_n(), .short_lines(), .hsync_pin(), .bleo_blank(), .ys_n(), .video(),
        .cpuclk(), .dlclk_n_out(), .dlclk_oe(), .c_out(), .cbdr(), .holding()
    );
    /* verilator lint_on PINCONNECTEMPTY */

    v9958_ese_menu menu (
        .clk(clk), .rst(rst), .software_rate(NTSC_PAL_TYPE), .menu_pal(FORCED_V_MODE), .offset_y(OFFSET_Y),
        .vsync_n(vsync_n), .register_write(step && register_write), .register_number(register_number),
        .force_rate(force_rate), .forced_pal(forced_pal), .vertical_offset(vertical_offset)
    );

    // ---- The CPU and the memory

    wire [16:0] cpu_address;
    wire [7:0]  cpu_buffer, cpu_byte;
    wire is_write, sets_address, requests, hasty, offered, accepted, stale, hurry;
    wire cpu_wants_slot, cpu_writing, cpu_granted, cpu_claimed, cpu_served, word_arrives;

    v9958_ese_bus #(.LOSSLESS(LOSSLESS)) bus (
        .clk(clk), .ce(ce), .rst(rst), .req(REQ), .req_write(WRT), .req_port(ADR[1:0]), .req_data(DBO),
        .second_byte(second_byte), .cd_out(cd_out), .served(cpu_served), .accepted(accepted), .vram_byte(cpu_buffer),
        .stale(stale),
        .read_data(DBI), .wait_n(WAIT_N), .csr_n(csr_n), .csw_n(csw_n), .is_write(is_write), .port(port), .data(data),
        .sets_address(sets_address), .requests(requests), .hasty(hasty), .offered(offered)
    );

    v9938_lossless lossless (
        .clk(clk), .rst(rst), .offered(offered), .is_write(is_write), .to_vram(port == 2'd0), .data(data),
        .sets_address(sets_address), .requests(requests), .first_byte(first_byte),
        .register_write(step && register_write), .register_number(register_number), .new_page(register_data[2:0]),
        .interleaved(interleaved), .long_address(long_address), .vr(vr), .mxc(mxc), .granted(cpu_granted),
        .claimed(cpu_claimed), .word_arrives(word_arrives), .word(PRAMDBI),
        .accepted(accepted), .buffer(cpu_buffer), .stale(stale), .wants_slot(cpu_wants_slot),
        .writing(cpu_writing), .address(cpu_address), .write_byte(cpu_byte)
    );

    v9958_ese_hurry transfers (
        .clk(clk), .rst(rst), .hasty(hasty), .reads(!csr_n), .register_write(step && register_write),
        .register_number(register_number), .command(register_data[7:4]), .hurry(hurry)
    );

    assign fast_commands = VDPSPEEDMODE || (LOSSLESS != 0 && hurry);

    v9958_ese_slots #(.LOSSLESS(LOSSLESS), .SLOW_MEMORY(CLOCK_27MHZ)) slots (
        .clk(clk), .rst(rst), .step(step), .vram_start(vram_start), .vram_strobe(vram_strobe),
        .vram_banks(vram_banks[1:0]), .vram_address({vram_row, vram_column}), .vram_write(vram_write),
        .vram_owner(vram_owner), .vram_wdata(vram_wdata[7:0]), .cpu_wants_slot(cpu_wants_slot),
        .cpu_writing(cpu_writing), .cpu_address(cpu_address), .cpu_byte(cpu_byte), .word(PRAMDBI),
        .vram_rdata(vram_rdata), .cpu_granted(cpu_granted), .cpu_claimed(cpu_claimed), .cpu_served(cpu_served),
        .word_arrives(word_arrives), .dh(PVIDEODHCLK), .dl(PVIDEODLCLK), .write_n(PRAMWE_N), .address(PRAMADR),
        .write_data(PRAMDBO)
    );

    // ---- Video

    wire [14:0] doubled_rgb;
    wire [9:0]  x;
    wire second_half, half_ends, doubled_enable, doubled_hsync_n, doubled_vsync_n;

    v9958_ese_raster #(.CLOCK_27MHZ(CLOCK_27MHZ)) raster (
        .clk(clk), .rst(rst), .pal(PAL_MODE), .vsync_n(vsync_n), .field(field),
        .ce(ce), .x(x), .second_half(second_half), .half_ends(half_ends), .line_clock(CX), .half_line(CY),
        .new_rate(HDMI_RESET)
    );

    v9958_ese_doubler #(.CLOCK_27MHZ(CLOCK_27MHZ)) doubler (
        .clk(clk), .rst(rst), .x(x), .second_half(second_half), .half_ends(half_ends), .pal(PAL_MODE),
        .legacy(LEGACY_VGA), .single_copy(INTERLACEMODE && !VGA_INT_FIELD), .core_pixel(ce && pixel_en),
        .core_rgb({red, green, blue}), .core_vsync_n(vsync_n),
        .rgb(doubled_rgb), .enable(doubled_enable), .hsync_n(doubled_hsync_n), .vsync_n(doubled_vsync_n)
    );

    // Every video output is a register, and the five-bit levels lie at the top of the six bits.
    reg [14:0] rgb;
    reg [3:0]  syncs;

    assign {PVIDEOR, PVIDEOG, PVIDEOB} = {rgb[14:10], 1'b0, rgb[9:5], 1'b0, rgb[4:0], 1'b0};
    assign {PVIDEODE, PVIDEOHS_N, PVIDEOVS_N, PVIDEOCS_N} = syncs;

    always @(posedge clk)
        if (rst)           {rgb, syncs} <= {15'd0, 4'b0111};
        else if (DISPRESO) {rgb, syncs} <= {doubled_rgb, doubled_enable, doubled_hsync_n, doubled_vsync_n, csync_n};
        else               {rgb, syncs} <= {red, green, blue, !blank, hsync_n, vsync_n, csync_n};

    v9958_ese_blanking blanking (
        .clk(clk), .rst(rst), .border(BORDER), .pixel_ends(step && dhclk_n), .core_hblank(core_hblank),
        .core_vblank(core_vblank), .dot(dot), .yjk(yjk), .picture_shown(active && !picture_line[8]),
        .hblank(HBLANK), .vblank(VBLANK)
    );
endmodule
`default_nettype wire
