`default_nettype none
// Shows each of the core's lines twice, at one pixel a clock.
//
// At 21.477 MHz one line of memory is enough. The first copy is read during the second half of the line that
// is being written, and never quite catches up with it. At 27 MHz it would, so there are two lines.
//
// The window is the same rectangle in every field, since a scaler measures it. The chip's own blanking would
// not do: with interlace it begins in the middle of a line, and moves from field to field.
module v9958_ese_doubler #(
    parameter CLOCK_27MHZ = 0
) (
    input  wire        clk,
    input  wire        rst,
    input  wire [9:0]  x,            // see v9958_ese_raster
    input  wire        second_half,
    input  wire        half_ends,
    input  wire        pal,
    input  wire        legacy,       // at 60 Hz, the picture begins 106 clocks after the sync does, not 72
    input  wire        single_copy,  // the other one is black

    input  wire        core_pixel,   // once for each pixel
    input  wire [14:0] core_rgb,
    input  wire        core_vsync_n,

    output wire [14:0] rgb,
    output reg         enable,
    output reg         hsync_n,
    output reg         vsync_n
);
    // The core's pixels that are not blanked, and the x at which the first of them is shown.
    localparam [9:0] FIRST_PIXEL = 10'd101, PIXELS = 10'd568;
    localparam [9:0] WINDOW      = CLOCK_27MHZ != 0 ? 10'd202 : 10'd106;
    localparam [9:0] SYNC_CLOCKS = CLOCK_27MHZ != 0 ? 10'd62 : 10'd40;
    // The window cannot come any sooner, so the sync comes later instead.
    localparam [9:0] LATE_SYNC   = 10'd106 - 10'd72;
    localparam       LINES       = CLOCK_27MHZ != 0 ? 2 : 1;
    // The window's rows, counted from the end of vertical sync. The second line of memory delays them by one.
    localparam [9:0] FIRST_ROW   = CLOCK_27MHZ != 0 ? 10'd28 : 10'd27;
    localparam [9:0] ROWS_60_HZ  = 10'd486, ROWS_50_HZ = 10'd588;

    // Each pixel is stored at the x that will show it.
    (* no_rw_check *) reg [14:0] pixels [0:1024 * LINES - 1];
    reg [14:0] pixel;
    reg [9:0]  write_x, row;
    reg        odd_line, row_shown, black, late;

    /* verilator lint_off UNUSEDSIGNAL */  // the top bits, with one line
    wire [10:0] write_address = {odd_line, write_x}, read_address = {!odd_line, x};
    /* verilator lint_on UNUSEDSIGNAL */

    always @(posedge clk) begin
        if (core_pixel) begin
            pixels[write_address[8 + LINES:0]] <= core_rgb;
            write_x <= write_x + 10'd1;
        end
        if (half_ends && second_half) {odd_line, write_x} <= {!odd_line, WINDOW - FIRST_PIXEL};
        if (rst) {odd_line, write_x} <= {1'b0, WINDOW - FIRST_PIXEL};
        pixel <= pixels[read_address[8 + LINES:0]];
    end

    assign rgb = enable && !black ? pixel : 15'd0;

    // A reset begins vertical sync, so the memory has been written before a row is shown.
    always @(posedge clk) begin
        if (half_ends) row <= vsync_n ? row + 10'd1 : 10'd0;
        if (row == FIRST_ROW) row_shown <= 1'b1;
        if (!vsync_n || row == FIRST_ROW + (pal ? ROWS_50_HZ : ROWS_60_HZ)) row_shown <= 1'b0;
    end

    always @(posedge clk) begin
        if (half_ends) late <= CLOCK_27MHZ == 0 && !pal && !legacy;
        if (x == (late ? LATE_SYNC : 10'd0)) {hsync_n, vsync_n} <= {1'b0, core_vsync_n};
        if (x == (late ? LATE_SYNC + SYNC_CLOCKS : SYNC_CLOCKS)) hsync_n <= 1'b1;
        if (x == WINDOW) {enable, black} <= {row_shown, single_copy && second_half};
        if (x == WINDOW + PIXELS) enable <= 1'b0;
        if (rst) {late, enable, hsync_n, vsync_n} <= 4'b0011;
    end
endmodule
`default_nettype wire
