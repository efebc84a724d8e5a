`default_nettype none
// The layer of patterns or bitmap: cuts the fetched bytes into pixels, 512 to a line in every mode.
// A pixel is chosen on an even position, and v9938_display composes it on the odd one after that.
module v9938_layer (
    input  wire       clk,
    input  wire       step,
    input  wire       rst,
    input  wire [1:0] phase,
    input  wire [8:0] dot,
    input  wire       reload,
    input  wire       text, text2, bitmap, multicolour, graphic4, graphic5, graphic6, undefined,
    input  wire       byte_a_dot,   // GRAPHIC 7, or YJK
    input  wire       late,         // see v9938_mode
    input  wire       display,

    input  wire [7:0] data,
    input  wire       got_pixels, got_colour,

    output wire       scan_starts,  // of the sprite line, two dots before the picture
    output reg        in_picture,
    // The pixel, before any colour register has acted on it.
    output reg  [7:0] pixel,        // the byte if byte_a_dot, otherwise a palette index in the low bits
    output reg        lit, blinks   // in a text mode, instead
);
    // The dots in which the picture's first and last pixels are composed.
    localparam [8:0] FIRST_DOT = 9'd23, LAST_DOT = FIRST_DOT + 9'd255;
    localparam [8:0] FIRST_TEXT_DOT = 9'd32, LAST_TEXT_DOT = FIRST_TEXT_DOT + 9'd239;
    localparam [8:0] SCAN_DOT = FIRST_DOT - 9'd2, LATE_SCAN_DOT = SCAN_DOT + 9'd4;

    wire choosing    = !phase[0];
    wire second_half = phase[1];  // of the dot

    // ---- Where the next pixel is

    reg [3:0] progress;
    reg       goes_on;

    wire       next_byte = progress[3];
    wire [2:0] bits_used = progress[2:0];  // of the current byte, from the left

    // Where a dot has one pixel, both of its halves show that.
    wire [3:0] bits_taken = byte_a_dot ? {second_half, 3'd0}
                          : graphic6   ? 4'd4
                          : graphic5   ? 4'd2
                          : graphic4   ? {1'b0, second_half, 2'd0} : {3'd0, second_half || text2};

    // A count of bits, with 8 for a byte that is used up. A character has only six.
    function [3:0] wrapped(input [3:0] count, input is_character);
        wrapped = is_character && count[2:1] == 2'b11 ? 4'd8 : count;
    endfunction

    wire starts = second_half && display && dot == (text ? FIRST_TEXT_DOT - 9'd1 : FIRST_DOT - 9'd1);
    // From dot 320 the picture ends in any case: no reload skips that.
    wire ends   = second_half && dot[8] && (dot[6] || dot[4:0] == (text ? LAST_TEXT_DOT[4:0] : LAST_DOT[4:0]));

    always @(posedge clk) begin
        if (step) begin
            if (!choosing) begin
                in_picture <= goes_on;
            end else if (in_picture) begin
                progress <= wrapped({1'b0, progress[2:0]} + bits_taken, text);
                goes_on  <= !ends;
            end else begin
                {goes_on, progress} <= 5'd0;
                if (starts) {goes_on, progress} <= {1'b1, 4'd8};
            end
        end
        if (rst) in_picture <= 1'b0;
    end

    reg before_scan;

    assign scan_starts = before_scan && !reload;

    always @(posedge clk) begin
        if (step) before_scan <= phase == 2'd2 && dot == (late ? LATE_SCAN_DOT : SCAN_DOT);
        if (rst) before_scan <= 1'b0;
    end

    // ---- The queue in which bytes wait between their fetch and their turn

    (* no_rw_check, ram_style = "block" *) reg [7:0] queue [0:15];
    reg [3:0] queue_in, queue_out;
    reg [7:0] current;
    reg [7:0] colours;  // of the character; in TEXT 2, eight blink bits

    always @(posedge clk)
        if (step) begin
            if (!choosing && next_byte) begin
                current   <= queue[queue_out];
                queue_out <= queue_out + 4'd1;
                blinks    <= text2 && colours[7];
                if (text) colours <= colours << 1;
            end
            if (got_colour) colours <= data;
            if (got_pixels) begin
                queue[queue_in] <= data;
                queue_in        <= queue_in + 4'd1;
            end
            if (dot == 9'd0) {queue_in, queue_out} <= 8'd0;
        end

    // ---- What the pixel is

    // Pixels are counted from the left of the byte, and so from its top bit.
    always @(posedge clk)
        if (step && choosing && in_picture) begin
            pixel[7:4] <= current[7:4];
            if (byte_a_dot)                 pixel[3:0] <= current[3:0];
            else if (graphic5)              pixel[3:0] <= {2'b00, current[{~bits_used[2:1], 1'b0} +: 2]};
            else if (bitmap || multicolour) pixel[3:0] <= bits_used[2] ? current[3:0] : current[7:4];
            else if (undefined)             pixel[3:0] <= 4'd15;
            else                            pixel[3:0] <= current[~bits_used] ? colours[7:4] : colours[3:0];
            lit <= current[~bits_used];
        end
endmodule
`default_nettype wire
