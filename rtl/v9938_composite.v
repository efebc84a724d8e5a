`default_nettype none
// NTSC composite video as 8-bit samples, three to a period of the colour subcarrier.
module v9938_composite (
    input  wire [2:0] sixths,  // the subcarrier's phase (see v9938_clocks)
    input  wire [2:0] red, green, blue,
    input  wire       csync_n,
    input  wire       burst,
    input  wire       bw,
    input  wire [5:0] r20, r21, r22,
    output wire [7:0] video
);
    localparam [7:0] SYNC = 8'd40, BLACK = 8'd64;

    // Y + U sin a + V cos a at 0, 120 and 240 degrees, in eighths; and 31/7 of Y, in 1024ths.
    wire [10:0] r = {8'd0, red}, g = {8'd0, green}, b = {8'd0, blue};
    wire        at_0   = sixths[2:1] == 2'b00;
    wire        at_120 = sixths[1:0] == 2'b11;

    /* verilator lint_off UNUSEDSIGNAL */  // the fractions
    wire [10:0] coloured = 11'd4 + (at_0   ? 11'd58 * r + 11'd5 * g + b
                                  : at_120 ? 11'd38 * g + 11'd35 * b - 11'd9 * r : 11'd8 * r + 11'd70 * g - 11'd14 * b);
    wire [15:0] grey     = 16'd1355 * r + 16'd2662 * g + 16'd518 * b + 16'd512;
    /* verilator lint_on UNUSEDSIGNAL */
    wire [6:0]  swing    = at_0 ? {r20[5], r20} : at_120 ? {r21[5], r21} : {r22[5], r22};  // of the burst

    wire [7:0] level = bw ? {1'b0, grey[15:10], 1'b0} : burst ? {swing, 1'b0} : coloured[10:3];

    assign video = csync_n ? BLACK + level : SYNC;
endmodule
`default_nettype wire
