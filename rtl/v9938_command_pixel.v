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

    reg [7:0] destination;
    reg [7:0] changed;                 // the bits that a write changes
    reg       high_nibble, high_pair;  // where the source's pixel lies; R#44 has its own at the low end

    wire [7:0] whole    = at_source ? data : colour;
    wire [3:0] nibble   = high_nibble ? whole[7:4] : whole[3:0];
    wire [1:0] pair     = high_pair ? nibble[3:2] : nibble[1:0];
    wire [7:0] repeated = two_bits && !whole_bytes ? {4{pair}} : four_bits && !whole_bytes ? {2{nibble}} : whole;

    wire [2:0] logic_code = operation[2:0];
    // The T forms skip a source of colour 0, and the undefined codes skip every pixel.
    wire       skips      = (operation[3] && source == 8'h00) || logic_code > NOT;
    wire [7:0] pixel_bits = two_bits ? 8'hc0 >> {x_in_byte, 1'b0} : four_bits ? (x_in_byte[0] ? 8'h0f : 8'hf0) : 8'hff;

    wire [7:0] result = logic_code == IMP ? source
                      : logic_code == AND ? source & destination
                      : logic_code == OR  ? source | destination
                      : logic_code == XOR ? source ^ destination : ~source;

    assign write_byte = whole_bytes ? source : (result & changed) | (destination & ~changed);

    always @(posedge clk)
        if (step && busy) begin
            if (prepare) changed <= skips ? 8'h00 : pixel_bits;
            if (take_source) source <= repeated;
            if (take_destination) destination <= data;
            high_nibble <= at_source && !(two_bits ? x_in_byte[1] : x_in_byte[0]);
            high_pair   <= at_source && !x_in_byte[0];
        end
endmodule
`default_nettype wire
