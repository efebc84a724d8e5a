`default_nettype none
// The palette: turns a colour code into a colour, in two positions.
// The RAM is read on even positions and written on odd ones. It has no reset of its own, so the
// 32 positions after a reset load the data book's colours.
module v9938_palette (
    input  wire       clk,
    input  wire       step,
    input  wire       reset,
    input  wire       odd_position,
    input  wire       direct,      // GRAPHIC 7: the code is the colour
    input  wire [7:0] code,
    input  wire       high_index,  // its palette index is in bits 7-4, as with YAE

    input  wire       register_write,
    input  wire [5:0] register_number,
    input  wire [3:0] new_index,
    input  wire       write,
    input  wire [8:0] new_colour,  // green, red, blue

    output reg  [8:0] colour       // the same
);
    // Green, red and blue of entries 15 down to 0, each in a field of 16 bits.
    localparam [255:0] DEFAULTS = {
        16'o777, 16'o555, 16'o265, 16'o411, 16'o664, 16'o661, 16'o373, 16'o171,
        16'o627, 16'o151, 16'o327, 16'o117, 16'o733, 16'o611, 16'o000, 16'o000
    };

    (* no_rw_check *) reg [8:0] colours [0:15];

    // ---- Writing

    reg [3:0] index;  // R#16
    reg [8:0] waiting_colour;
    reg       waiting, loading;

    always @(posedge clk) begin
        if (step) begin
            if (odd_position && (waiting || loading)) begin
                colours[index] <= loading ? DEFAULTS[{index, 4'd0} +: 9] : waiting_colour;
                loading        <= loading && index != 4'd15;
                index          <= index + 4'd1;
                waiting        <= 1'b0;
            end
            if (write) {waiting, waiting_colour} <= {1'b1, new_colour};
            if (register_write) begin
                if (register_number == 6'd16 && !loading) index <= new_index;
            end
        end
        if (reset) {index, waiting, loading} <= {4'd0, 1'b0, 1'b1};
    end

    // ---- Reading

    reg [8:0] looked_up;

    always @(posedge clk)
        if (step) begin
            // The two blue bits of GRAPHIC 7 give the levels 0, 2, 4 and 7.
            if (odd_position)  colour <= direct ? {code, &code[1:0]} : looked_up;
            if (!odd_position) looked_up <= colours[high_index ? code[7:4] : code[3:0]];
        end
endmodule
`default_nettype wire
