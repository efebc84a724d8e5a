`default_nettype none
// The top of the untraced model. Every change of clk, up or down, gives the chip a whole clock
// pulse, so that a clock costs one evaluation instead of two.
module vdpsim_fast (
    input  wire        clk,
    input  wire        rst,
    input  wire [31:0] inputs,
    input  wire [7:0]  rd_in,
    output wire [31:0] pins_high,
    output wire [63:0] pins_bytes,
    output wire [34:0] probe
);
    reg  seen;
    wire pulse = clk != seen;
    initial seen = 1'b0;
    always @(posedge pulse) seen <= clk;

    wire [12:0] unused;
    vdpsim_chip chip (
        .clk(pulse), .ce(1'b1), .rst(rst), .inputs(inputs), .rd_in(rd_in),
        .pins_high(pins_high), .pins_bytes(pins_bytes), .probe({unused, probe})
    );
endmodule
`default_nettype wire
