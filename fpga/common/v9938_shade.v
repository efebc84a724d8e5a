`default_nettype none
// One colour of an output pixel: blends the two pixels under it by their shares, and sets the range.
// Each of the core's pixels then adds the same total wherever it falls, so that thin strokes keep their
// weight and scrolling does not shimmer. The result follows its inputs by three clocks.
module v9938_shade #(
    parameter BITS = 3, OUT_BITS = 8,
    parameter BLACK = 0, WHITE = 255
) (
    input  wire                  clk,
    input  wire [BITS - 1:0]     level,
    input  wire [2:0]            overlap,  // the share of the last clock's level, in sevenths
    input  wire                  dim,      // halves it, for a scan line; steady throughout a row
    output reg  [OUT_BITS - 1:0] shade
);
    // Half steps of the output in a step of the sum, with enough bits of fraction to be exact. A table would
    // go into block RAM, whose contents make a Gowin bitstream half as long again.
    localparam FRACTION = 2 * (BITS + 3), FULL = 7 * ((1 << BITS) - 1);
    localparam [31:0] GAIN = ((2 * (WHITE - BLACK) << FRACTION) + FULL - 1) / FULL;
    localparam [31:0] ROUNDED_BLACK = 4 * BLACK + 2;  // in quarter steps

    reg [BITS - 1:0] last_level;
    reg [BITS + 2:0] sum;
    reg [OUT_BITS:0] halves;

    /* verilator lint_off UNUSEDSIGNAL */  // the fractions
    wire [31:0]           product  = sum * GAIN;
    wire [OUT_BITS + 1:0] quarters = (dim ? {1'b0, halves} : {halves, 1'b0}) + ROUNDED_BLACK[OUT_BITS + 1:0];
    /* verilator lint_on UNUSEDSIGNAL */

    // Seven is 1 + 2 + 4, and each of these goes to one pixel or the other.
    always @(posedge clk) begin
        last_level <= level;
        sum <= {3'd0, overlap[0] ? last_level : level} + {2'd0, overlap[1] ? last_level : level, 1'd0}
             + {1'd0, overlap[2] ? last_level : level, 2'd0};
        halves <= product[FRACTION +: OUT_BITS + 1];
        shade  <= quarters[2 +: OUT_BITS];
    end
endmodule
`default_nettype wire
