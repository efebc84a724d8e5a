`default_nettype none
// Composes the picture: backdrop, layer and sprites become one colour code a pixel. It does so on odd
// positions, 19 before the pixel reaches the pins. That is how long the chip takes to show a new R#7.
module v9938_display (
    input  wire       clk,
    input  wire       step,
    input  wire [1:0] phase,
    input  wire       text, graphic5,
    input  wire       direct,       // GRAPHIC 7: a byte is a colour
    input  wire       yjk, yae,
    input  wire [7:0] r7, r12,
    input  wire       tp,
    input  wire       blink,

    // The layer (see v9938_scroll), or the colour bus in its place.
    input  wire       in_picture, has_pixel,
    input  wire [7:0] pixel,
    input  wire       lit, blinks,
    input  wire       external,
    input  wire [7:0] external_pixel,

    input  wire       sprite_solid,
    input  wire [3:0] sprite_code,

    output reg  [7:0] code,         // a byte if `direct`, otherwise a palette index,
    output wire       is_yjk_byte   // or else a byte of a YJK picture
);
    // GRAPHIC 7 has no palette, and fixed colours for its sprites: bit 3 brightens green, red and blue.
    function [7:0] fixed_colour(input [3:0] index);
        if (index == 4'd8) fixed_colour = {3'd4, 3'd7, 2'd1};
        else               fixed_colour = {index[2] && index[3], {2{index[2]}}, index[1] && index[3], {2{index[1]}},
                                           index[0] && index[3], index[0]};
    endfunction

    // GRAPHIC 5 shows an index of four bits as two pixels.
    function [7:0] indexed(input [3:0] index, input striped, input second_half);
        indexed = !striped ? {4'd0, index} : {6'd0, second_half ? index[1:0] : index[3:2]};
    endfunction

    function [7:0] sprite_pixel(input [3:0] index, input is_fixed, input striped, input second_half);
        sprite_pixel = is_fixed ? fixed_colour(index) : indexed(index, striped, second_half);
    endfunction

    // A character's pixel, from a register with two colours. A foreground of 0 shows the background.
    function [7:0] inked(input [7:0] inks, input foreground, input solid_0);
        inked = {4'd0, foreground && (inks[7:4] != 4'd0 || solid_0) ? inks[7:4] : inks[3:0]};
    endfunction

    reg took_byte;

    assign is_yjk_byte = yjk && took_byte;

    // From the back to the front: each later assignment paints over the earlier ones.
    always @(posedge clk)
        if (step && phase[0]) begin
            code      <= direct ? r7 : indexed(r7[3:0], graphic5, phase[1]);
            took_byte <= 1'b0;

            if (in_picture && external) begin
                if (direct)                                 code <= external_pixel;
                else if (external_pixel[3:0] != 4'd0 || tp) code <= {4'd0, external_pixel[3:0]};
            end else if (in_picture && has_pixel) begin
                if (yjk) begin
                    // With YAE, a byte that has bit 3 set holds a palette index above that bit.
                    if (!yae || pixel[7:3] != 5'b00001 || tp) {code, took_byte} <= {pixel, 1'b1};
                end else if (text) begin
                    // R#12's colours are never transparent.
                    code <= blinks && blink ? inked(r12, lit, 1'b0) : inked(r7, lit, tp);
                end else if (direct) begin
                    code <= pixel;
                end else if (pixel[3:0] != 4'd0 || tp) begin
                    code <= {4'd0, pixel[3:0]};
                end
            end

            if (sprite_solid) begin
                code      <= sprite_pixel(sprite_code, direct, graphic5, phase[1]);
                took_byte <= 1'b0;
            end
        end
endmodule
`default_nettype wire
