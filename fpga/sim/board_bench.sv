// Gives every board's top the same ports, which are those of board_pins.h. The Makefile defines
// the top's name, its family, OSCILLATOR_MHZ and TOP. Only the PLL's output is simulated.
module board_bench #(parameter DEMO = 0, VGA = 1) (
    input         pll_clock, pll_locked,
    input         reset_n, iorq_n, rd_n, wr_n, csr_n, csw_n, cpu_drives, at_98h,
    input  [7:0]  address, cpu_data,
    output [7:0]  data,
    output        int_n, cpuclk,
    output [10:0] analogue,  // {vsync_n, hsync_n, red, green, blue}
    output [3:0]  tmds,
    output        sdram_clk,
    output [21:0] sdram_control,  // {cke, /CS, /RAS, /CAS, /WE, dqm, bank, address}
    output [31:0] sdram_data,
    input         sdram_drives,
    input  [31:0] sdram_output
);
    import "DPI-C" function void board_describe(bit demo, bit dvi, bit doubled, bit slot, bit sdram);
    import "DPI-C" function void board_set_pll(real mhz);
    import "DPI-C" function int reference_initial_word(int location);

    function automatic void set_pll(real mhz);
        board_set_pll(mhz);
    endfunction

    wire [7:0] cd = cpu_drives ? cpu_data : 8'bz;
    wire       interrupt_n;
    pullup data_pulls [7:0] (cd);
    pullup (interrupt_n);
    assign {data, int_n} = {cd, interrupt_n};

`ifdef gowin
    wire [31:0] dq = sdram_drives ? sdram_output : 32'bz;
    wire [3:0]  tmds_n;
    assign sdram_data = dq;
    always @(posedge pll_clock) assert (tmds == ~tmds_n);
    `define TANG_PINS .clk_27mhz(1'b0), .tmds_p(tmds), .O_sdram_clk(sdram_clk), .O_sdram_cke(sdram_control[21]), \
        .O_sdram_cs_n(sdram_control[20]), .O_sdram_ras_n(sdram_control[19]), .O_sdram_cas_n(sdram_control[18]), \
        .O_sdram_wen_n(sdram_control[17]), .O_sdram_dqm(sdram_control[16:13]), .O_sdram_ba(sdram_control[12:11]), \
        .O_sdram_addr(sdram_control[10:0]), .IO_sdram_dq(dq)
`endif
    `define CHIP_PINS .mode(address[1:0]), .int_n(interrupt_n)

`ifdef tangnano20k_socket
    wire socket_pin26, adc_cs_n;
    `TOP #(.DEMO(DEMO)) board (`TANG_PINS, `CHIP_PINS, .*);
    always @(posedge pll_locked) assert (socket_pin26 && adc_cs_n);
    initial board_describe(.demo(DEMO != 0), .dvi(1), .doubled(1), .slot(0), .sdram(1));

`elsif tangnano20k_cartridge
    wire       drive_slot, translators_n, pull_int, pull_wait;
    wire [7:0] d = drive_slot ? 8'bz : cpu_drives ? cpu_data : 8'hff;  // behind the translator
    `TOP #(.DEMO(DEMO)) board (`TANG_PINS, .a(address), .*);
    assign cd = drive_slot ? d : 8'bz;
    assign interrupt_n = pull_int ? 1'b0 : 1'bz;
    always @(posedge pll_locked) assert (!translators_n && !pull_wait);
    initial board_describe(.demo(DEMO != 0), .dvi(1), .doubled(1), .slot(1), .sdram(1));

`elsif ecp5
    `TOP #(.DEMO(DEMO)) board (.clk_25mhz(1'b0), `CHIP_PINS, .*);
    initial board_describe(.demo(DEMO != 0), .dvi(1), .doubled(1), .slot(0), .sdram(0));
    always @(posedge pll_locked)
        for (int i = 0; i < 65536; i++) begin
            board.vram.bank0[i] = 8'(reference_initial_word(i));
            board.vram.bank1[i] = 8'(reference_initial_word(i) >> 8);
        end

`elsif ice40
    `TOP #(.DEMO(DEMO), .VGA(VGA)) board (
        .clk_12mhz(1'b0), .vsync_n(analogue[10]), .hsync_n(analogue[9]),
        .red(analogue[8:6]), .green(analogue[5:3]), .blue(analogue[2:0]), `CHIP_PINS, .*
    );
    initial board_describe(.demo(DEMO != 0), .dvi(0), .doubled(VGA != 0), .slot(0), .sdram(0));
    for (genvar block = 0; block < 4; block++) begin : preload
        always @(posedge pll_locked)
            for (int i = 0; i < 16384; i++)
                board.fpga.vram.blocks[block].spram.words[i] = 16'(reference_initial_word(16384 * block + i));
    end
`endif

    bind v9938 core_tap tap (.memory_ready(system.memory_ready), .*);
endmodule

// Shows reference.c what the core is given, clock by clock.
module core_tap (
    input clk, ce, rst, reset_n, csr_n, csw_n, input [1:0] mode, input [7:0] cd_in,
    input memory_ready, step, vram_start, vram_strobe, vram_write, input [2:0] vram_banks, vram_owner,
    input [7:0] vram_row, vram_column, input [15:0] vram_wdata, vram_rdata
);
    import "DPI-C" function void reference_power_on();
    import "DPI-C" function void reference_clock(bit reset_n, bit csr_n, bit csw_n, int mode, int cd);
    import "DPI-C" function void vram_port_request(int owner, int banks, int location, bit write, int wdata);
    import "DPI-C" function void vram_port_clock(bit step, int rdata);

    reg powered, served;
    initial powered = 0;
    initial served = 0;
    always @(posedge clk)
        if (rst) begin
            powered <= 1;
            reference_power_on();
        end else if (powered) begin
            if (ce) reference_clock(reset_n, csr_n, csw_n, 32'(mode), 32'(cd_in));
            vram_port_clock(step, 32'(vram_rdata));
            if (vram_start) served <= memory_ready;
            if (step && vram_strobe && served)
                vram_port_request(32'(vram_owner), 32'(vram_banks), 32'({vram_row, vram_column}), vram_write,
                                  32'(vram_wdata));
        end
endmodule
