`default_nettype none
// Composes the picture: fetched bytes, backdrop and sprites become one colour code a pixel.
// A pixel is chosen from its byte on an even position and composed on the odd one after it,
// 19 positions before it reaches the pins. That is how long the chip takes to show a new R#7.
module v9938_display (
    input  wire       clk,
    input  wire       step,
    input  wire       rst,
    input  wire [1:0] phase,
    input  wire [8:0] dot,
    input  wire       reload,
    input  wire [3:0] mode,
    input  wire       text,
    input  wire       display,
    input  wire [7:0] r7, r12,
    input  wire       tp,
    input  wire       blink,

    input  wire [7:0] data,
    input  wire       got_pixels, got_colour,
    input  wire       external,      // the colour bus replaces the fetched picture
    input  wire [7:0] external_code,

    output wire       scan_starts,   // of the sprite line
    input  wire       sprite_solid,
    input  wire [3:0] sprite_code,
    output reg  [7:0] code           // a GRAPHIC 7 byte, otherwise a palette index
);
    localparam [3:0] MULTICOLOUR = 4'd3, GRAPHIC4 = 4'd4, GRAPHIC5 = 4'd5, GRAPHIC6 = 4'd6, GRAPHIC7 = 4'd7;
    localparam [3:0] TEXT2 = 4'd9, UNDEFINED = 4'd10;
    // The dots in which the picture's first and last pixels are composed.
    localparam [8:0] FIRST_DOT = 9'd23, LAST_DOT = FIRST_DOT + 9'd255;
    localparam [8:0] FIRST_TEXT_DOT = 9'd32, LAST_TEXT_DOT = FIRST_TEXT_DOT + 9'd239;

    // GRAPHIC 7 has no palette, and fixed colours for its sprites.
    function [7:0] fixed_colour(input [3:0] c);
        if (c == 4'd8) fixed_colour = {3'd4, 3'd7, 2'd1};
        else           fixed_colour = {c[2] && c[3], {2{c[2]}}, c[1] && c[3], {2{c[1]}}, c[0] && c[3], c[0]};
    endfunction

    // Bytes wait here between their fetch and their turn.
    (* no_rw_check, ram_style = "block" *) reg [7:0] queue [0:15];
    reg [3:0] queue_in, queue_out;
    reg [7:0] current;
    reg [2:0] bits_used;  // of `current`, from the left
    reg [7:0] colours;    // of the character; in TEXT 2, eight blink bits
    reg       in_picture, goes_on, next_byte, blinks, before_scan;

    // The chosen pixel, before any colour register has acted on it.
    reg [7:0] layer;
    reg       layer_is_text, text_bit;

    wire half = phase[1];

    assign scan_starts = before_scan && !reload;

    // What the pixel is, on an even position.
    task choose;
        reg [7:0] source;
        reg [3:0] nibble;
        reg [1:0] pair;
        reg       lit;
        begin
            source = external ? external_code : current;
            nibble = bits_used[2] || (external && mode != GRAPHIC6) ? source[3:0] : source[7:4];
            pair   = bits_used[1] ? nibble[1:0] : nibble[3:2];
            lit    = bits_used[0] ? pair[0] : pair[1];
            layer <= {source[7:4], mode == GRAPHIC7 ? source[3:0]
                                 : mode == GRAPHIC5 ? {2'b00, pair}
                                 : mode[2] || mode == MULTICOLOUR || external ? nibble
                                 : mode == UNDEFINED ? 4'd15
                                 : lit ? colours[7:4] : colours[3:0]};
            text_bit      <= lit;
            layer_is_text <= text && !external;
        end
    endtask

    // Where the next one is, on the same position.
    task advance;
        reg [3:0] next_bits;
        begin
            next_bits = {1'b0, bits_used} + (mode == GRAPHIC7 ? {half, 3'd0}
                                           : mode == GRAPHIC6 ? 4'd4
                                           : mode == GRAPHIC5 ? 4'd2
                                           : mode == GRAPHIC4 ? {1'b0, half, 2'd0}
                                           : {3'd0, half || mode == TEXT2});
            if (text && next_bits[2:1] == 2'b11) next_bits = 4'd8;  // a character has six
            {next_byte, bits_used} <= next_bits;
            // From dot 320 the picture ends in any case: no reload skips that.
            goes_on <= 1'b1;
            if (dot[8]) goes_on <= !(half && (dot[6] || dot[4:0] == (text ? LAST_TEXT_DOT[4:0] : LAST_DOT[4:0])));
        end
    endtask

    task await_picture;
        reg starts;
        begin
            starts = half && dot == (text ? FIRST_TEXT_DOT - 9'd1 : FIRST_DOT - 9'd1) && display;
            {next_byte, bits_used} <= {starts, 3'd0};
            goes_on <= starts;
        end
    endtask

    // What it shows, on the odd position after that.
    task compose;
        reg [7:0] inks;
        reg [3:0] sprite, plain;
        reg       alternate, foreground;
        begin
            // R#12's colours are never transparent; a foreground of 0 shows its background.
            inks       = r7;
            foreground = 1'b0;
            if (in_picture && layer_is_text) begin
                alternate  = blinks && blink;
                foreground = text_bit && (alternate ? r12[7:4] != 4'd0 : r7[7:4] != 4'd0 || tp);
                if (alternate) inks = r12;
            end
            plain = foreground ? inks[7:4] : mode != GRAPHIC5 ? inks[3:0] : {2'b00, half ? r7[1:0] : r7[3:2]};

            if (sprite_solid) begin
                sprite = sprite_code;
                code <= mode == GRAPHIC7 ? fixed_colour(sprite)
                      : mode == GRAPHIC5 ? {6'd0, half ? sprite[1:0] : sprite[3:2]} : {4'd0, sprite};
            end else if (mode == GRAPHIC7) begin
                code <= in_picture ? layer : r7;
            end else begin
                code <= {4'd0, in_picture && !layer_is_text && (layer[3:0] != 4'd0 || tp) ? layer[3:0] : plain};
            end
        end
    endtask

    always @(posedge clk)
        if (step) begin
            if (phase[0])        compose;
            else if (in_picture) choose;
        end

    // The queue.
    always @(posedge clk) begin
        if (step) begin
            if (phase[0]) begin
                if (next_byte) begin
                    current   <= queue[queue_out];
                    queue_out <= queue_out + 4'd1;
                    blinks    <= colours[7] && mode == TEXT2;
                    if (text) colours <= colours << 1;
                end
            end
            if (got_colour) colours <= data;
            if (got_pixels) begin
                queue[queue_in] <= data;
                queue_in        <= queue_in + 4'd1;
            end
            if (dot == 9'd0) {queue_in, queue_out} <= 8'd0;
        end
    end

    always @(posedge clk) begin
        if (step) begin
            if (phase[0])        in_picture <= goes_on;
            else if (in_picture) advance;
            else                 await_picture;
        end
        if (rst) in_picture <= 1'b0;
    end

    always @(posedge clk) begin
        if (step) begin
            before_scan <= 1'b0;
            if (dot == FIRST_DOT - 9'd2) before_scan <= phase == 2'd2;
        end
        if (rst) before_scan <= 1'b0;
    end
endmodule
`default_nettype wire
