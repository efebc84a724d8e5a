`default_nettype none
// NTSC composite video as 8-bit samples, three to a period of the colour subcarrier.
module v9938_composite (
    input  wire [2:0] sixths,  // the subcarrier's phase (see v9938_clocks)
    input  wire [2:0] red, green, blue,
    input  wire       csync_n,
    input  wire       burst,
    input  wire       bw,
    input  wire [5:0] r20, r21, r22,
    output reg  [7:0] video
);
    localparam [7:0] SYNC = 8'd40, BLACK = 8'd64;

    wire [8:0] rgb = {red, green, blue};
    wire first  = !sixths[1] && !sixths[2];
    wire second = sixths[1] && sixths[0];

    // The level of a colour under weights with `shift` bits of fraction, rounded.
    function [7:0] weighted(input [8:0] levels, input integer r, input integer g, input integer b, input integer shift);
        reg [31:0] total;
        begin
            total    = r * {29'd0, levels[8:6]} + g * {29'd0, levels[5:3]} + b * {29'd0, levels[2:0]} + (1 << (shift - 1));
            weighted = total[shift +: 8];
        end
    endfunction

    always @*
        if (!csync_n) begin
            video = SYNC;
        end else if (bw) begin
            // 31/7 of 0.299 R + 0.587 G + 0.114 B
            video = BLACK + (weighted(rgb, 1355, 2662, 518, 10) << 1);
        end else if (burst) begin
            video = BLACK + (first ? {r20[5], r20, 1'b0} : second ? {r21[5], r21, 1'b0} : {r22[5], r22, 1'b0});
        end else begin
            // Y + U sin a + V cos a, at 0, 120 and 240 degrees
            video = BLACK + (first ? weighted(rgb, 58, 5, 1, 3)
                          : second ? weighted(rgb, -9, 38, 35, 3) : weighted(rgb, 8, 70, -14, 3));
        end
endmodule
`default_nettype wire
