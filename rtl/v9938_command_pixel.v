`default_nettype none
// The command engine's data path: takes a pixel out of a byte, and puts one into a byte through
// the logical operation.
module v9938_command_pixel (
    input  wire       clk,
    input  wire       step,
    input  wire       two_bits, four_bits,  // in a pixel; with neither, eight
    input  wire       whole_bytes,
    input  wire [3:0] operation,
    input  wire [1:0] x_in_byte,
    input  wire [7:0] data,
    input  wire [7:0] colour,
    input  wire       take_source, take_destination, take_colour,
    output wire [7:0] pixel,
    output wire       is_colour,
    output wire [7:0] write_byte
);
    localparam [2:0] IMP = 3'd0, AND = 3'd1, OR = 3'd2, XOR = 3'd3, NOT = 3'd4;

    reg [7:0] source;  // one pixel, repeated through the byte
    reg [7:0] destination;

    wire       pairs   = two_bits && !whole_bytes;
    wire       nibbles = four_bits && !whole_bytes;
    wire [7:0] width   = two_bits ? 8'h03 : four_bits ? 8'h0f : 8'hff;
    wire [7:0] place   = two_bits ? 8'hc0 >> {x_in_byte, 1'b0} : four_bits ? (x_in_byte[0] ? 8'h0f : 8'hf0) : 8'hff;

    assign pixel     = source & width;
    assign is_colour = ((source ^ colour) & width) == 8'h00;

    // The T forms skip a source of colour 0, and the undefined codes skip every pixel.
    wire       skips   = operation[2:0] > NOT || (operation[3] && source == 8'h00);
    wire [7:0] changed = skips ? 8'h00 : place;
    wire [7:0] result  = operation[2:0] == IMP ? source
                       : operation[2:0] == AND ? source & destination
                       : operation[2:0] == OR  ? source | destination
                       : operation[2:0] == XOR ? source ^ destination : ~source;

    assign write_byte = whole_bytes ? source : (result & changed) | (destination & ~changed);

    always @(posedge clk)
        if (step) begin
            if (take_source || take_colour) begin : take
                reg [7:0] whole;
                reg [3:0] nibble;
                reg [1:0] pair;
                whole  = take_source ? data : colour;
                nibble = take_source && !x_in_byte[pairs] ? whole[7:4] : whole[3:0];
                pair   = take_source && !x_in_byte[0] ? nibble[3:2] : nibble[1:0];
                source <= pairs ? {4{pair}} : nibbles ? {2{nibble}} : whole;
            end
            if (take_destination) destination <= data;
        end
endmodule
`default_nettype wire
