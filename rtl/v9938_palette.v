`default_nettype none
// The palette, and the delay from there to the RGB pins.
// The RAM is read on even positions and written on odd ones. It has no reset of its own, so the
// 32 positions after a reset load the data book's colours.
module v9938_palette (
    input  wire       clk,
    input  wire       step,
    input  wire       rst,
    input  wire       reset,
    input  wire       odd,         // the position is
    input  wire       direct,      // GRAPHIC 7: the code is the colour
    input  wire [7:0] code,
    input  wire       bleo_blank,

    input  wire       set_index,   // R#16 is written
    input  wire [3:0] new_index,
    input  wire       write,
    input  wire [8:0] new_colour,  // green, red, blue

    output reg  [2:0] red, green, blue,
    output reg        blank
);
    localparam STAGES = 7;  // of two positions each

    function [8:0] default_colour(input [3:0] entry);
        case (entry)
            4'd2:    default_colour = 9'o611;
            4'd3:    default_colour = 9'o733;
            4'd4:    default_colour = 9'o117;
            4'd5:    default_colour = 9'o327;
            4'd6:    default_colour = 9'o151;
            4'd7:    default_colour = 9'o627;
            4'd8:    default_colour = 9'o171;
            4'd9:    default_colour = 9'o373;
            4'd10:   default_colour = 9'o661;
            4'd11:   default_colour = 9'o664;
            4'd12:   default_colour = 9'o411;
            4'd13:   default_colour = 9'o265;
            4'd14:   default_colour = 9'o555;
            4'd15:   default_colour = 9'o777;
            default: default_colour = 9'o000;
        endcase
    endfunction

    (* no_rw_check *) reg [8:0] colours [0:15];
    reg [8:0] looked_up, colour;
    reg [9 * STAGES - 1:0] delay;

    reg [3:0] index;  // R#16
    reg [8:0] waiting_colour;
    reg       waiting, loading;

    always @(posedge clk) begin
        if (step) begin : store
            reg was_loading;
            was_loading = loading;
            if (odd && (waiting || loading)) begin
                colours[index] <= loading ? default_colour(index) : waiting_colour;
                loading        <= loading && !(&index);
                index          <= index + 4'd1;
                waiting        <= 1'b0;
            end
            if (write) {waiting, waiting_colour} <= {1'b1, new_colour};
            if (set_index && !was_loading) index <= new_index;
        end
        if (reset) {index, waiting, loading} <= {4'd0, 1'b0, 1'b1};
    end

    always @(posedge clk) begin
        if (step && odd) begin
            {blank, green, red, blue} <= bleo_blank ? {1'b1, 9'o000} : {1'b0, delay[9 * STAGES - 1 -: 9]};
            delay  <= {delay[9 * STAGES - 10:0], colour};
            // The two blue bits of GRAPHIC 7 give the levels 0, 2, 4 and 7.
            colour <= direct ? {code, &code[1:0]} : looked_up;
        end
        if (step && !odd) looked_up <= colours[code[3:0]];
        if (rst) {blank, green, red, blue} <= {1'b1, 9'o000};
    end
endmodule
`default_nettype wire
