`default_nettype none
// Where the beam is, counted in the host's clocks, and the enable that keeps the core at that pace.
// The core's lines all have 1368 master clocks, and it shares this reset, so the two stay in step.
module v9958_ese_raster #(
    parameter CLOCK_27MHZ = 0
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        pal,
    input  wire        vsync_n,
    input  wire        field,

    output wire        ce,
    output reg  [9:0]  x,            // the clock within half a line, which is one doubled line
    output reg         second_half,
    output wire        half_ends,

    // These three lag by a clock, as the video outputs do. A frame is two fields.
    output reg  [10:0] line_clock,
    output reg  [10:0] half_line,
    output reg         new_rate      // for one clock, as the first frame at another rate begins
);
    localparam [9:0] HALF_LINE = 10'd684, HALF_LINE_480P = 10'd858, HALF_LINE_576P = 10'd864;

    reg line_pal, frame_pal, half_begins, was_in_vsync;

    wire [9:0] length = CLOCK_27MHZ == 0 ? HALF_LINE : line_pal ? HALF_LINE_576P : HALF_LINE_480P;
    assign half_ends = x == length - 10'd1;

    always @(posedge clk) begin
        x           <= half_ends ? 10'd0 : x + 10'd1;
        half_begins <= half_ends;
        if (half_ends) second_half <= !second_half;
        if (half_ends && second_half) line_pal <= pal;
        if (rst) {x, second_half, half_begins, line_pal} <= {10'd0, 3'b010};
    end

    wire line_begins  = half_begins && !second_half;
    wire frame_begins = line_begins && !vsync_n && !was_in_vsync && !field;

    always @(posedge clk) begin
        line_clock <= rst || line_begins ? 11'd0 : line_clock + 11'd1;
        if (rst || half_begins) half_line <= rst || frame_begins ? 11'd0 : half_line + 11'd1;
        if (half_begins) was_in_vsync <= !vsync_n;
        if (frame_begins) frame_pal <= pal;
        new_rate <= frame_begins && frame_pal != pal;
        if (rst) {was_in_vsync, frame_pal, new_rate} <= 3'b000;
    end

    // At 27 MHz the core runs on 114 clocks of every 143, or of every 144 at 50 Hz, evenly spread.
    localparam [7:0] RUNS = 8'd114, RESTS_480P = 8'd29, RESTS_576P = 8'd30;

    reg [7:0] credit;
    assign ce = CLOCK_27MHZ == 0 || !credit[7];

    always @(posedge clk)
        credit <= rst ? 8'd0 : credit[7] ? credit + RUNS : credit - (line_pal ? RESTS_576P : RESTS_480P);
endmodule
`default_nettype wire
