`default_nettype none
// The command engine's data path: takes a pixel out of a byte, and puts one into a byte through
// the logical operation.
module v9938_command_pixel (
    input  wire       clk,
    input  wire       step,
    input  wire       busy,
    input  wire       two_bits, four_bits,  // in a pixel; with neither, eight
    input  wire       whole_bytes,
    input  wire [3:0] operation,
    input  wire [1:0] x_in_byte,
    input  wire [7:0] data,
    input  wire [7:0] colour,
    input  wire       take_source,          // from `data` if at_source, otherwise from `colour`
    input  wire       at_source,
    input  wire       take_destination,
    input  wire       prepare,              // an access may follow
    output reg  [7:0] source,               // one pixel, repeated through the byte
    output wire [7:0] write_byte
);
    localparam [2:0] IMP = 3'd0, AND = 3'd1, OR = 3'd2, XOR = 3'd3, NOT = 3'd4;

    reg [7:0] destination;
    reg [7:0] changed;  // the bits that a write changes
    reg       high_nibble, high_pair;

    wire [7:0] result = operation[2:0] == IMP ? source
                      : operation[2:0] == AND ? source & destination
                      : operation[2:0] == OR  ? source | destination
                      : operation[2:0] == XOR ? source ^ destination : ~source;

    assign write_byte = whole_bytes ? source : (result & changed) | (destination & ~changed);

    always @(posedge clk)
        if (step && busy) begin : move
            reg [1:0] x;
            x = x_in_byte;
            // The T forms skip a source of colour 0, and the undefined codes skip every pixel.
            if (prepare)
                changed <= operation[2:0] > NOT || (operation[3] && source == 8'h00) ? 8'h00
                         : two_bits ? 8'hc0 >> {x, 1'b0} : four_bits ? (x[0] ? 8'h0f : 8'hf0) : 8'hff;

            if (take_source) begin : take
                reg [7:0] whole;
                reg [3:0] nibble;
                reg [1:0] pair;
                whole  = at_source ? data : colour;
                nibble = high_nibble ? whole[7:4] : whole[3:0];
                pair   = high_pair ? nibble[3:2] : nibble[1:0];
                source <= whole_bytes ? whole : two_bits ? {4{pair}} : four_bits ? {2{nibble}} : whole;
            end
            if (take_destination) destination <= data;

            high_nibble <= at_source && !x[two_bits];
            high_pair   <= at_source && !x[0];
        end
endmodule
`default_nettype wire
