`default_nettype none
// The palette, and the delay from there to the RGB pins.
// The RAM is read on even positions and written on odd ones. It has no reset of its own, so the
// 32 positions after a reset load the data book's colours.
module v9938_palette (
    input  wire       clk,
    input  wire       step,
    input  wire       rst,
    input  wire       reset,
    input  wire       odd_position,
    input  wire       direct,      // GRAPHIC 7: the code is the colour
    input  wire [7:0] code,
    input  wire       bleo_blank,

    input  wire       register_write,
    input  wire [5:0] register_number,
    input  wire [3:0] new_index,
    input  wire       write,
    input  wire [8:0] new_colour,  // green, red, blue

    output reg  [2:0] red, green, blue,
    output reg        blank
);
    localparam STAGES = 7;  // of two positions each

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

    reg [8:0]              looked_up, colour;
    reg [9 * STAGES - 1:0] delay;

    always @(posedge clk) begin
        if (step && odd_position) begin
            {green, red, blue} <= bleo_blank ? 9'o000 : delay[9 * STAGES - 1 -: 9];
            blank  <= bleo_blank;
            delay  <= {delay[9 * STAGES - 10:0], colour};
            // The two blue bits of GRAPHIC 7 give the levels 0, 2, 4 and 7.
            colour <= direct ? {code, &code[1:0]} : looked_up;
        end
        if (step && !odd_position) looked_up <= colours[code[3:0]];
        if (rst) {blank, green, red, blue} <= {1'b1, 9'o000};
    end
endmodule
`default_nettype wire
