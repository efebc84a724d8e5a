`default_nettype none
// The picture of a failed memory test, which needs no memory: VRAM BAD on red, over a box for each data bit.
// Bit 15 is on the left, and the box of a bit that failed is white.
module v9938_fault_screen (
    input  wire        clk,
    input  wire [15:0] faults,
    input  wire [8:0]  dot, picture_line,  // the core's
    input  wire        blank,
    output wire [2:0]  rgb                 // each colour is off or full
);
    localparam [8:0] LEFT_EDGE = 9'd31;  // the picture reaches the pins in dot 28; this centres the text

    // Cells of 8 x 8 dots.
    localparam [255:0] TEXT = {
        32'b1010_1100_0100_100010_00_1100_0100_1100,
        32'b1010_1010_1010_110110_00_1010_1010_1010,
        32'b1010_1100_1110_101010_00_1100_1110_1010,
        32'b1010_1010_1010_100010_00_1010_1010_1010,
        32'b0100_1010_1010_100010_00_1100_1010_1100,
        96'd0
    };

    reg [8:0] x;
    reg       white, black;

    wire unused  = &{picture_line[2:0], x[1:0]};
    wire in_text = picture_line[8:6] == 3'd1;
    wire in_box  = picture_line[8:4] == 5'd8 && x[3:2] != 2'd3;

    always @(posedge clk) begin
        x <= dot - LEFT_EDGE;
        white <= !x[8] && (in_text ? TEXT[~{picture_line[5:3], x[7:3]}] : in_box && faults[~x[7:4]]);
        black <= !x[8] && in_box;
    end

    assign rgb = blank ? 3'b000 : white ? 3'b111 : black ? 3'b000 : 3'b100;
endmodule
`default_nettype wire
