`default_nettype none
// The top of the traced model: the chip, and beside it the C model's pins and the place of the beam,
// which come in only to be seen in the waveform.
module vdpsim_wave (
    input  wire        clk,
    input  wire        rst,
    input  wire [31:0] inputs,
    input  wire [7:0]  rd_in,
    output wire [31:0] pins_high,
    output wire [63:0] pins_bytes,
    output wire [47:0] probe,

    input  wire [63:0] at_clock,
    input  wire [31:0] at_field,
    input  wire [15:0] at_line,
    input  wire [15:0] at_line_clock,
    input  wire [31:0] model_high,
    input  wire [63:0] model_bytes,
    input  wire [2:0]  model_owner,
    input  wire [3:0]  model_mode,
    input  wire [3:0]  model_command
);
    vdpsim_chip chip (
        .clk(clk), .ce(1'b1), .rst(rst), .inputs(inputs), .rd_in(rd_in),
        .pins_high(pins_high), .pins_bytes(pins_bytes), .probe(probe)
    );
    vdpsim_view rtl (
        .high(pins_high), .bytes(pins_bytes),
        .owner_code(probe[34:32]), .mode_code(probe[38:35]), .command_code(probe[47:44])
    );
    vdpsim_view model (
        .high(model_high), .bytes(model_bytes),
        .owner_code(model_owner), .mode_code(model_mode), .command_code(model_command)
    );

    /* verilator lint_off UNUSEDSIGNAL */  // these wires are for the eye
    generate
        if (1) begin : lockstep
            wire mismatch = pins_high != model_high || pins_bytes != model_bytes;
        end
        if (1) begin : beam
            wire        master_clock = clk;
            wire [63:0] clock        = at_clock;
            wire [31:0] field        = at_field;
            wire [15:0] line         = at_line;
            wire [15:0] line_clock   = at_line_clock;
            wire [13:0] dot          = at_line_clock[15:2];
        end
        if (1) begin : in
            wire       csr_n, csw_n, reset_n, lps_n, lpd_n, hreset_n, vreset_n, dlclk_n_in;
            wire [1:0] mode  = inputs[9:8];
            wire [7:0] cd_in = inputs[23:16];
            wire [7:0] c_in  = inputs[31:24];
            wire [7:0] dram_data = rd_in;
            assign {dlclk_n_in, vreset_n, hreset_n, lpd_n, lps_n, reset_n, csw_n, csr_n} = ~inputs[7:0];
        end
    endgenerate
    /* verilator lint_on UNUSEDSIGNAL */
endmodule
`default_nettype wire
