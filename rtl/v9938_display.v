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
    // GRAPHIC 7 has no palette, and fixed colours for its sprites: bit 3 of the code brightens the other three.
    function [7:0] fixed_colour(input bright, input g, input r, input b);
        if (bright && !g && !r && !b) fixed_colour = {3'd4, 3'd7, 2'd1};
        else                          fixed_colour = {g && bright, g, g, r && bright, r, r, b && bright, b};
    endfunction

    // GRAPHIC 5 shows a colour of four bits as two pixels.
    function [3:0] striped(input [3:0] index, input second_half);
        striped = {2'b00, second_half ? index[1:0] : index[3:2]};
    endfunction

    wire       from_layer = in_picture && has_pixel && !external;
    wire       from_bus   = in_picture && external;
    wire [7:0] source     = external ? external_pixel : pixel;

    // A character takes its colours from R#7, or from R#12 as it blinks. R#12's are never transparent,
    // and a foreground of 0 shows its background.
    wire       alternate  = from_layer && blinks && blink;
    wire [7:0] inks       = alternate ? r12 : r7;
    wire       foreground = from_layer && text && lit && (alternate ? r12[7:4] != 4'd0 : r7[7:4] != 4'd0 || tp);

    // With YAE, a byte that has bit 3 set holds a palette index above that bit.
    wire shows_byte  = yjk && from_layer && !(yae && pixel[7:3] == 5'b00001 && !tp);
    wire shows_index = (from_bus || (from_layer && !text && !yjk)) && (source[3:0] != 4'd0 || tp);

    reg took_byte;

    assign is_yjk_byte = yjk && took_byte;

    always @(posedge clk)
        if (step && phase[0]) begin
            if (sprite_solid)
                code <= direct ? fixed_colour(sprite_code[3], sprite_code[2], sprite_code[1], sprite_code[0])
                               : {4'd0, graphic5 ? striped(sprite_code, phase[1]) : sprite_code};
            else if (direct)      code <= from_layer || from_bus ? source : r7;
            else if (shows_byte)  code <= source;
            else if (shows_index) code <= {4'd0, source[3:0]};
            else if (foreground)  code <= {4'd0, inks[7:4]};
            else                  code <= {4'd0, graphic5 ? striped(r7[3:0], phase[1]) : inks[3:0]};
            took_byte <= shows_byte && !sprite_solid;
        end
endmodule
`default_nettype wire
