`default_nettype none
// Composes the picture: backdrop, layer and sprites become one colour code a pixel. It does so on odd
// positions, 19 before the pixel reaches the pins. That is how long the chip takes to show a new R#7.
module v9938_display (
    input  wire       clk,
    input  wire       step,
    input  wire [1:0] phase,
    input  wire       graphic5, graphic7,
    input  wire [7:0] r7, r12,
    input  wire       tp,
    input  wire       blink,

    // From v9938_layer.
    input  wire       in_picture,
    input  wire [7:0] pixel,
    input  wire       is_text, lit, blinks,

    input  wire       sprite_solid,
    input  wire [3:0] sprite_code,
    output reg  [7:0] code  // a GRAPHIC 7 byte, otherwise a palette index
);
    // GRAPHIC 7 has no palette, and fixed colours for its sprites.
    function [7:0] fixed_colour(input [3:0] index);
        reg bright, g, r, b;
        begin
            {bright, g, r, b} = index;
            if (index == 4'd8) fixed_colour = {3'd4, 3'd7, 2'd1};
            else               fixed_colour = {g && bright, g, g, r && bright, r, r, b && bright, b};
        end
    endfunction

    // GRAPHIC 5 shows a colour of four bits as two pixels.
    function [3:0] striped(input [3:0] index, input second_half);
        striped = {2'b00, second_half ? index[1:0] : index[3:2]};
    endfunction

    // A character takes its colours from R#7, or from R#12 as it blinks. R#12's are never transparent,
    // and a foreground of 0 shows its background.
    wire       shows_text = in_picture && is_text;
    wire       alternate  = shows_text && blinks && blink;
    wire [7:0] inks       = alternate ? r12 : r7;
    wire       foreground = shows_text && lit && (alternate ? r12[7:4] != 4'd0 : r7[7:4] != 4'd0 || tp);

    wire shows_pixel = in_picture && !is_text && (pixel[3:0] != 4'd0 || tp);

    always @(posedge clk)
        if (step && phase[0]) begin
            if (graphic7)          code <= sprite_solid ? fixed_colour(sprite_code) : in_picture ? pixel : r7;
            else if (sprite_solid) code <= {4'd0, graphic5 ? striped(sprite_code, phase[1]) : sprite_code};
            else if (shows_pixel)  code <= {4'd0, pixel[3:0]};
            else if (foreground)   code <= {4'd0, inks[7:4]};
            else                   code <= {4'd0, graphic5 ? striped(r7[3:0], phase[1]) : inks[3:0]};
        end
endmodule
`default_nettype wire
