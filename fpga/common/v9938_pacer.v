`default_nettype none
// Spreads one field's master clocks evenly over one 480p or 576p frame of the 27 MHz clock.
module v9938_pacer (
    input  wire               clk,
    input  wire               rst,
    input  wire               pal,
    input  wire               interlaced,
    input  wire               short_lines,
    input  wire signed [11:0] trim,  // master clocks to add to each frame
    output wire               ce     // never low twice running
);
    localparam [20:0] FRAME_480P = 858 * 525, FRAME_576P = 864 * 625;

    reg [20:0] field_clocks;
    always @*
        case ({pal, interlaced, short_lines})
            3'b000:  field_clocks = 262 * 1368;
            3'b001:  field_clocks = 262 * 1365;
            3'b010:  field_clocks = 525 * 1368 / 2;
            3'b011:  field_clocks = 525 * 1365 / 2;
            3'b100:  field_clocks = 313 * 1368;
            3'b101:  field_clocks = 313 * 1365;
            3'b110:  field_clocks = 625 * 1368 / 2;
            default: field_clocks = 625 * 1365 / 2;
        endcase

    // Bresenham's line: each clock earns a field's worth, and each enable spends a frame's worth.
    reg [20:0] earned, earned_less_spent, credit;
    assign ce = !credit[20];

    always @(posedge clk) begin
        earned <= field_clocks + {{9{trim[11]}}, trim};
        earned_less_spent <= earned - (pal ? FRAME_576P : FRAME_480P);
        credit <= rst ? 21'd0 : credit + (ce ? earned_less_spent : earned);
    end
endmodule
`default_nettype wire
