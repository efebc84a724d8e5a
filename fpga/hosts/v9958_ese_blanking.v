`default_nettype none
// Separate horizontal and vertical blanking, round the border or round the picture alone.
// Both lag the core's colours by a clock, as the other video outputs do.
module v9958_ese_blanking (
    input  wire       clk,
    input  wire       rst,
    input  wire       border,         // is shown
    input  wire       pixel_ends,
    input  wire       core_hblank,    // these two lead the colours by a pixel
    input  wire       core_vblank,
    input  wire [8:0] dot,
    input  wire       yjk,
    input  wire       picture_shown,  // on this line
    output reg        hblank,
    output reg        vblank
);
    // The sequencer's dot in which the picture reaches the pins, modulo its width of 256.
    localparam [7:0] PICTURE_DOT = 8'd28, YJK_PICTURE_DOT = 8'd32;

    reg line_blanked, field_blanked, was_in_picture;

    wire in_picture = dot[7:0] == (yjk ? YJK_PICTURE_DOT : PICTURE_DOT) ? !dot[8] : was_in_picture;

    always @(posedge clk) begin
        if (pixel_ends) {line_blanked, field_blanked} <= {core_hblank, core_vblank};
        was_in_picture <= in_picture;
        hblank <= line_blanked || !(border || in_picture);
        vblank <= field_blanked || !(border || picture_shown);
        if (rst) {line_blanked, field_blanked, was_in_picture, hblank, vblank} <= 5'b11011;
    end
endmodule
`default_nettype wire
