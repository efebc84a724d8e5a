// Gives every board's top the same ports, which are those of board_pins.h. The Makefile defines
// the top's name, its family, OSCILLATOR_MHZ and TOP. Only the PLL's output is simulated.
module board_bench #(
    parameter DEMO = 0, V9958 = 0, HDMI = 0, ADC = 0, SCALER = 1, SCANLINES = 0, LOSSLESS = 0, VGA = 1, UPDUINO = 0
) (
    input         pll_clock, pll_locked,
    input         reset_n, iorq_n, rd_n, wr_n, csr_n, csw_n, cpu_drives, at_98h,
    input  [7:0]  address, cpu_data,
    output [7:0]  data,
    output        int_n, wait_n, cpuclk, led,
    input  [4:1]  switches,  // 1 where closed, in the order of the socket adapter's
    output [10:0] analogue,  // {vsync_n, hsync_n, red, green, blue}
    output [3:0]  tmds,
    output        adc_cs_n, adc_sck, adc_mosi,
    input         adc_miso,
    output        sdram_clk,
    output [21:0] sdram_control,  // {cke, /CS, /RAS, /CAS, /WE, dqm, bank, address}
    output [31:0] sdram_data,
    input         sdram_drives,
    input  [31:0] sdram_output,
    input  [15:0] stuck_location, stuck_bits  // of VRAM, stuck at 0
);
    import "DPI-C" function void board_set_build(bit demo, bit v9958, bit hdmi, bit adc, bit scanlines, bit lossless);
    import "DPI-C" function void board_set_video(bit digital, bit doubled, bit scaled);
    import "DPI-C" function void board_set_pins(bit slot, bit sdram, bit cpuclk, bit wait_pin, int switch_mask);
    import "DPI-C" function void board_set_pll(real mhz);
    import "DPI-C" function int reference_initial_word(int location);

    function automatic void set_pll(real mhz);
        board_set_pll(mhz);
    endfunction

    initial board_set_build(DEMO != 0, V9958 != 0, HDMI != 0, ADC != 0, SCANLINES != 0, LOSSLESS != 0);

    wire [7:0] cd = cpu_drives ? cpu_data : 8'bz;
    wire       interrupt_n, led_n;
    pullup data_pulls [7:0] (cd);
    pullup (interrupt_n);
    assign {data, int_n} = {cd, interrupt_n};

    `define SETTINGS .DEMO(DEMO), .V9958(V9958), .SCALER(SCALER), .SCANLINES(SCANLINES), .LOSSLESS(LOSSLESS)
    `define CHIP_PINS .mode(address[1:0]), .int_n(interrupt_n)

`ifdef gowin
    wire [31:0] dq = sdram_drives ? sdram_output : 32'bz;
    wire [3:0]  tmds_n;
    assign sdram_data = dq;
    always @(posedge pll_clock) assert (tmds == ~tmds_n);
    initial board_set_video(.digital(1), .doubled(1), .scaled(SCALER != 0));
    `define TANG_PINS .clk_27mhz(1'b0), .tmds_p(tmds), .O_sdram_clk(sdram_clk), .O_sdram_cke(sdram_control[21]), \
        .O_sdram_cs_n(sdram_control[20]), .O_sdram_ras_n(sdram_control[19]), .O_sdram_cas_n(sdram_control[18]), \
        .O_sdram_wen_n(sdram_control[17]), .O_sdram_dqm(sdram_control[16:13]), .O_sdram_ba(sdram_control[12:11]), \
        .O_sdram_addr(sdram_control[10:0]), .IO_sdram_dq(dq)

`elsif ecp5
    always @(posedge pll_locked)
        for (int i = 0; i < 65536; i++) begin
            board.vram.bank0[i] = 8'(reference_initial_word(i));
            board.vram.bank1[i] = 8'(reference_initial_word(i) >> 8);
        end
    always @(negedge pll_clock) begin
        board.vram.bank0[stuck_location] &= ~stuck_bits[7:0];
        board.vram.bank1[stuck_location] &= ~stuck_bits[15:8];
    end

`elsif ice40
    for (genvar block = 0; block < 4; block++) begin : blocks
        always @(posedge pll_locked)
            for (int i = 0; i < 16384; i++)
                board.vram.blocks[block].spram.words[i] = 16'(reference_initial_word(16384 * block + i));
        always @(negedge pll_clock)
            if (stuck_location[15:14] == block)
                board.vram.blocks[block].spram.words[stuck_location[13:0]] &= ~stuck_bits;
    end
`endif

`ifdef tangnano20k_socket
    wire socket_pin8, socket_pin26;
    pullup (socket_pin8);
    `TOP #(`SETTINGS, .HDMI(HDMI), .ADC(ADC)) board (
        `TANG_PINS, `CHIP_PINS, .cpuclk(socket_pin8), .switch_n(~switches), .*
    );
    assign {cpuclk, wait_n, led} = {switches[4] ? {socket_pin8, socket_pin26} : {socket_pin26, 1'b1}, !led_n};
    always @(negedge pll_clock) assert ((switches[4] || socket_pin8) && (ADC != 0 || adc_cs_n));
    initial board_set_pins(.slot(0), .sdram(1), .cpuclk(1), .wait_pin(V9958 != 0), .switch_mask('b1111));

`elsif tangnano20k_cartridge
    wire       drive_slot, translators_n, pull_int, pull_wait;
    wire [7:0] d = drive_slot ? 8'bz : cpu_drives ? cpu_data : 8'hff;  // behind the translator
    `TOP #(`SETTINGS, .HDMI(HDMI)) board (`TANG_PINS, .a(address), .fast_n(!switches[3]), .*);
    assign cd = drive_slot ? d : 8'bz;
    assign interrupt_n = pull_int ? 1'b0 : 1'bz;
    assign {wait_n, led} = {!pull_wait, !translators_n};
    always @(posedge pll_locked) assert (DEMO != 0 || !translators_n);
    initial board_set_pins(.slot(1), .sdram(1), .cpuclk(0), .wait_pin(1), .switch_mask('b0100));

`elsif ulx3s
    wire wifi_gpio0;
    `TOP #(`SETTINGS, .HDMI(HDMI)) board (.clk_25mhz(1'b0), `CHIP_PINS, .switch_on(switches[3:1]), .*);
    always @(posedge pll_locked) assert (wifi_gpio0);
    initial board_set_video(.digital(1), .doubled(1), .scaled(SCALER != 0));
    initial board_set_pins(.slot(0), .sdram(0), .cpuclk(1), .wait_pin(1), .switch_mask('b0111));

`elsif up5k
    `TOP #(`SETTINGS, .VGA(VGA), .UPDUINO(UPDUINO)) board (
        .clk_12mhz(1'b0), .vsync_n(analogue[10]), .hsync_n(analogue[9]),
        .red(analogue[8:6]), .green(analogue[5:3]), .blue(analogue[2:0]), `CHIP_PINS, .*
    );
    assign led = !led_n;
    localparam bit PMOD_VGA = DEMO != 0 && UPDUINO == 0;  // has green on CPUCLK's pin
    always @(negedge pll_clock) assert (!(PMOD_VGA && cpuclk));
    initial board_set_video(.digital(0), .doubled(VGA != 0), .scaled(SCALER != 0));
    initial board_set_pins(.slot(0), .sdram(0), .cpuclk(!PMOD_VGA), .wait_pin(1), .switch_mask(0));

`elsif public_parts
    `TOP board (.clk_25mhz(1'b0), `CHIP_PINS, .*);
    assign {wait_n, led} = 2'b11;
    initial board_set_video(.digital(1), .doubled(1), .scaled(0));
    initial board_set_pins(.slot(0), .sdram(0), .cpuclk(1), .wait_pin(0), .switch_mask(0));
`endif

    bind v9938_board board_tap tap (.*);
endmodule

// Shows reference.c what the core is given, and vram_port.c what the memory is, clock by clock.
module board_tap (
    input clk, ce, rst, core_reset_n, core_csr_n, core_csw_n, input [1:0] core_mode, input [7:0] core_cd_in,
    input [2:0] switches, core_owner, input core_strobe,
    input memory_ready, step, vram_start, vram_strobe, vram_write, input [1:0] vram_banks, input [2:0] vram_owner,
    input [15:0] vram_address, vram_wdata, vram_rdata
);
    import "DPI-C" function void reference_power_on();
    import "DPI-C" function void reference_clock(bit reset_n, bit csr_n, bit csw_n, int mode, int cd, bit switched);
    import "DPI-C" function void vram_port_request(int owner, int banks, int location, bit write, int wdata);
    import "DPI-C" function void vram_port_core_request(int owner);
    import "DPI-C" function void vram_port_clock(bit step, int rdata);

    reg       powered, served;
    reg [2:0] old_switches;
    initial {powered, served} = 0;
    always @(posedge clk)
        if (rst) begin
            powered <= 1;
            reference_power_on();
        end else if (powered) begin
            if (ce) begin
                reference_clock(core_reset_n, core_csr_n, core_csw_n, 32'(core_mode), 32'(core_cd_in),
                                switches != old_switches);
                old_switches <= switches;
            end
            vram_port_clock(step, 32'(vram_rdata));
            if (vram_start) served <= memory_ready;
            if (step && core_strobe && served) vram_port_core_request(32'(core_owner));
            if (step && vram_strobe && served)
                vram_port_request(32'(vram_owner), 32'(vram_banks), 32'(vram_address), vram_write, 32'(vram_wdata));
        end
endmodule
