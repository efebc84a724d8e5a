`default_nettype none
// The iCEBreaker and the UPduino 3: VRAM in the iCE40UP5K's SPRAM, and 9-bit RGB for a resistor DAC.
module up5k #(
    parameter DEMO = 0, V9958 = 0, SCALER = 1, SCANLINES = 0, LOSSLESS = 0,
    parameter VGA     = 1,  // 0: 15 kHz
    parameter UPDUINO = 0
) (
    input  wire       clk_12mhz,
    input  wire       reset_n, csr_n, csw_n,
    input  wire [1:0] mode,
    inout  wire [7:0] cd,
    output wire       int_n,  // open drain
    output wire       wait_n, cpuclk,
    output wire       led_n,
    output wire [2:0] red, green, blue,
    output wire       hsync_n, vsync_n
);
    // 27 MHz for VGA. At 15 kHz a clock enable would make the pixels jitter, so the core runs
    // straight from the nearest that the PLL gets to the master clock, 21.375 MHz.
    localparam [6:0] DIVF = VGA != 0 ? 7'd71 : 7'd56;

    wire clk, locked, rst, led, sixth;
    generate
        if (UPDUINO == 0) begin : icebreaker
            // The oscillator is on pin 35, the PLL's own.
            SB_PLL40_PAD #(.FEEDBACK_PATH("SIMPLE"), .DIVR(4'd0), .DIVF(DIVF), .DIVQ(3'd5), .FILTER_RANGE(3'd1))
                pll (.PACKAGEPIN(clk_12mhz), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTGLOBAL(clk), .LOCK(locked));
            assign led_n = !led;
            // The demo is shown on a Pmod VGA, which has the lowest bit of green on this pin.
            assign cpuclk = DEMO == 0 && sixth;
        end else begin : upduino
            SB_PLL40_CORE #(.FEEDBACK_PATH("SIMPLE"), .DIVR(4'd0), .DIVF(DIVF), .DIVQ(3'd5), .FILTER_RANGE(3'd1))
                pll (.REFERENCECLK(clk_12mhz), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTGLOBAL(clk), .LOCK(locked));
            // The LED has no resistor, so it takes the FPGA's current source, set to 2 mA.
            /* verilator lint_off PINMISSING */
            SB_RGBA_DRV #(
                .CURRENT_MODE("0b1"), .RGB0_CURRENT("0b000001"), .RGB1_CURRENT("0b000000"), .RGB2_CURRENT("0b000000")
            ) driver (.CURREN(1'b1), .RGBLEDEN(1'b1), .RGB0PWM(led), .RGB1PWM(1'b0), .RGB2PWM(1'b0), .RGB0(led_n));
            /* verilator lint_on PINMISSING */
            assign cpuclk = sixth;
        end
    endgenerate
    v9938_power_on power_on (.clk(clk), .locked(locked), .rst(rst));

    wire [15:0] address, wdata, rdata;
    wire [7:0]  cd_out;
    wire [1:0]  banks;
    wire        cd_oe, interrupt_n, strobe, write;

    /* verilator lint_off PINMISSING */  // the outputs for other kinds of board
    v9938_board #(
        .DEMO(DEMO), .V9958(V9958), .SCALER(SCALER), .SCANLINES(SCANLINES), .LOSSLESS(LOSSLESS), .DOUBLED(VGA), .DIGITAL(0)
    ) system (
        .clk(clk), .rst(rst), .memory_ready(1'b1), .led(led),
        .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd), .cd_out(cd_out),
        .cd_oe(cd_oe), .wait_n(wait_n), .int_n(interrupt_n), .cpuclk(sixth),
        .more_sprites(1'b0), .scanlines(1'b0), .fast_commands(1'b0),
        .vram_strobe(strobe), .vram_banks(banks), .vram_address(address), .vram_write(write), .vram_wdata(wdata),
        .vram_rdata(rdata),
        .left(16'd0), .right(16'd0), .rgb({red, green, blue}), .hsync_n(hsync_n), .vsync_n(vsync_n)
    );
    /* verilator lint_on PINMISSING */
    assign cd = cd_oe ? cd_out : 8'bz;
    assign int_n = interrupt_n ? 1'bz : 1'b0;

    v9938_spram vram (
        .clk(clk), .strobe(strobe), .banks(banks), .address(address), .write(write), .wdata(wdata), .rdata(rdata)
    );
endmodule
`default_nettype wire
