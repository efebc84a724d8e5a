`default_nettype none
// The top of the untraced model. A clock costs one evaluation instead of two: the shim raises clk,
// which falls by itself. No input leads to a wire but /WAIT, so nothing need settle before the edge.
module vdpsim_fast (
    output reg         clk,
    input  wire [31:0] inputs,
    input  wire [7:0]  rd_in,
    output wire [31:0] pins_high,
    output wire [63:0] pins_bytes,
    output wire [39:0] probe
);
    reg rst;
    initial {clk, rst} = 2'b01;
    always @(posedge clk) {clk, rst} <= 2'b00;

    wire [7:0] unused;
    vdpsim_chip chip (
        .clk(clk), .ce(1'b1), .rst(rst), .inputs(inputs), .rd_in(rd_in),
        .pins_high(pins_high), .pins_bytes(pins_bytes), .probe({unused, probe})
    );
endmodule
`default_nettype wire
