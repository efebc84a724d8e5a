`default_nettype none
// From the palette to the RGB pins: the chip's delay, and blanking. A V9958 spends the first stage of
// that delay on its levels of five bits, and on YJK.
module v9938_rgb #(
    parameter V9958      = 0,
    parameter LEVEL_BITS = 3
) (
    input  wire        clk,
    input  wire        step,
    input  wire        rst,
    input  wire        odd_position,
    input  wire [8:0]  colour,  // green, red, blue
    input  wire        bleo_blank,

    // The pixel that goes into the palette, and so comes two positions before its `colour`.
    /* verilator lint_off UNUSEDSIGNAL */  // by a V9938
    input  wire        is_yjk,
    input  wire [4:0]  y,
    input  wire [11:0] chroma,
    /* verilator lint_on UNUSEDSIGNAL */

    output reg  [LEVEL_BITS - 1:0] red, green, blue,
    output reg                     blank
);
    localparam STAGES = 7;  // of two positions each
    localparam BITS   = 3 * LEVEL_BITS;

    function [4:0] widened(input [2:0] level);
        widened = {level, level[2:1]};
    endfunction

    wire [BITS - 1:0] levels;

    generate
        if (V9958 != 0) begin : five_bits
            wire [4:0] yjk_red, yjk_green, yjk_blue;
            wire       converted;

            v9938_yjk converter (
                .clk(clk), .step(step), .odd_position(odd_position), .wanted(is_yjk), .y(y), .j(chroma[11:6]),
                .k(chroma[5:0]),
                .converted(converted), .red(yjk_red), .green(yjk_green), .blue(yjk_blue)
            );

            assign levels = converted ? {yjk_green, yjk_red, yjk_blue}
                                      : {widened(colour[8:6]), widened(colour[5:3]), widened(colour[2:0])};
        end else begin : three_bits
            assign levels = colour;
        end
    endgenerate

    reg [BITS * STAGES - 1:0] delay;

    always @(posedge clk) begin
        if (step && odd_position) begin
            {green, red, blue} <= bleo_blank ? {BITS{1'b0}} : delay[BITS * STAGES - 1 -: BITS];
            blank <= bleo_blank;
            delay <= {delay[BITS * (STAGES - 1) - 1:0], levels};
        end
        if (rst) {blank, green, red, blue} <= {1'b1, {BITS{1'b0}}};
    end
endmodule
`default_nettype wire
