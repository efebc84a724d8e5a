`default_nettype none
// The core without the DRAM's pins: its VRAM port, and the outputs through which VRAM's data can show.
module vdpsim_core (
    input  wire        clk,
    input  wire        ce,
    input  wire        rst,
    input  wire [31:0] inputs,  // as in vdpsim_chip.v
    output wire        step,
    output wire        strobe,
    output wire [2:0]  banks,
    output wire [15:0] location,
    output wire        write,
    output wire [2:0]  owner,
    output wire [15:0] wdata,
    input  wire [15:0] rdata,
    output wire [7:0]  cd_out,
    output wire [4:0]  red, green, blue
);
    wire unused = &inputs[15:10];

    /* verilator lint_off PINMISSING */  // the lock-step compares the other outputs
`ifdef VDPSIM_V9958
    wire unused_pen = &inputs[4:3];

    v9958 #(.COLOUR_BUS(1), .EXTERNAL_SYNC(1), .EXPANSION_RAM(1)) core (
        .red(red), .green(green), .blue(blue),
`else
    assign {red[4:3], green[4:3], blue[4:3]} = 6'd0;

    v9938 #(.LIGHT_PEN(1), .MOUSE(1), .COLOUR_BUS(1), .EXTERNAL_SYNC(1), .EXPANSION_RAM(1)) core (
        .red(red[2:0]), .green(green[2:0]), .blue(blue[2:0]), .lps_n(!inputs[3]), .lpd_n(!inputs[4]),
`endif
        .clk(clk), .ce(ce), .rst(rst),
        .csr_n(!inputs[0]), .csw_n(!inputs[1]), .reset_n(!inputs[2]),
        .hreset_n(!inputs[5]), .vreset_n(!inputs[6]), .dlclk_n_in(!inputs[7]),
        .mode(inputs[9:8]), .cd_in(inputs[23:16]), .c_in(inputs[31:24]), .vram_rdata(rdata),
        .step(step), .vram_strobe(strobe), .vram_banks(banks), .vram_row(location[15:8]), .vram_column(location[7:0]),
        .vram_write(write), .vram_owner(owner), .vram_wdata(wdata), .cd_out(cd_out)
    );
    /* verilator lint_on PINMISSING */
endmodule
`default_nettype wire
