`default_nettype none
// The command engine's data path: takes a pixel out of a byte, and puts one into a byte through
// the logical operation.
module v9938_command_pixel (
    input  wire       clk,
    input  wire       step,
    input  wire       busy,
    input  wire       two_bits, four_bits,  // to a pixel; with neither, eight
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

    // One pixel of a byte, repeated through it.
    function [7:0] spread_pair(input [3:0] nibble, input upper);
        spread_pair = {4{upper ? nibble[3:2] : nibble[1:0]}};
    endfunction

    function [7:0] spread(input [7:0] whole, input upper_nibble, input upper_pair, input pairs, input nibbles);
        if (pairs)        spread = spread_pair(upper_nibble ? whole[7:4] : whole[3:0], upper_pair);
        else if (nibbles) spread = {2{upper_nibble ? whole[7:4] : whole[3:0]}};
        else              spread = whole;
    endfunction

    reg [7:0] destination;
    reg [7:0] changed;                 // the bits that a write changes
    reg       high_nibble, high_pair;  // where the source's pixel lies; R#44 has its own at the low end

    wire [2:0] logic_code = operation[2:0];
    wire [7:0] pixel_bits = two_bits ? 8'hc0 >> {x_in_byte, 1'b0} : four_bits ? (x_in_byte[0] ? 8'h0f : 8'hf0) : 8'hff;

    wire [7:0] result = logic_code == IMP ? source
                      : logic_code == AND ? source & destination
                      : logic_code == OR  ? source | destination
                      : logic_code == XOR ? source ^ destination : ~source;

    assign write_byte = whole_bytes ? source : (result & changed) | (destination & ~changed);

    always @(posedge clk)
        if (step && busy) begin
            // The T forms skip a source of colour 0, and the undefined codes skip every pixel.
            if (prepare) changed <= (operation[3] && source == 8'h00) || logic_code > NOT ? 8'h00 : pixel_bits;
            if (take_source)
                source <= spread(at_source ? data : colour, high_nibble, high_pair,
                                 two_bits && !whole_bytes, four_bits && !whole_bytes);
            if (take_destination) destination <= data;
            high_nibble <= at_source && !(two_bits ? x_in_byte[1] : x_in_byte[0]);
            high_pair   <= at_source && !x_in_byte[0];
        end
endmodule
`default_nettype wire
