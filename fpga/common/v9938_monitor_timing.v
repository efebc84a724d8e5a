`default_nettype none
// The raster of CTA-861 modes 2 (720 x 480p) and 17 (720 x 576p), at 27 MHz.
//
// It runs free, and the core is steered to follow it: `lateness` tells the pacer how far the
// core's vertical sync missed ours. So the monitor keeps its lock when software changes the
// interlace or the line length. Only a miss of over two rows, as between 50 and 60 Hz, restarts it.
module v9938_monitor_timing (
    input  wire              clk,
    input  wire              rst,
    input  wire              field_start,  // the core's vertical sync has just begun
    input  wire              core_pal,
    output reg               pal,
    output reg signed [11:0] lateness,     // in pixels; holds for a field

    output reg  [9:0]        y,            // 0 is the first row of vertical sync
    output wire              pixel_row,
    output wire              hsync_n,
    output wire              vsync_n,
    output wire              active
);
    wire [9:0] hsync_pixels = pal ? 10'd64  : 10'd62;
    wire [9:0] first_pixel  = pal ? 10'd132 : 10'd122;
    wire [9:0] last_pixel   = pal ? 10'd863 : 10'd857;
    wire [9:0] vsync_rows   = pal ? 10'd5   : 10'd6;
    wire [9:0] first_row    = pal ? 10'd44  : 10'd36;
    wire [9:0] porch_row    = pal ? 10'd620 : 10'd516;
    wire [9:0] last_row     = pal ? 10'd624 : 10'd524;
    wire [9:0] window_row   = pal ? 10'd622 : 10'd522;  // two rows remain after this one
    wire signed [11:0] two_rows_early = pal ? -12'sd1728 : -12'sd1716;

    reg [9:0] pixel;  // 0 is the first of horizontal sync
    reg       row_end;
    wire [9:0] x = pixel - first_pixel;
    assign pixel_row = y >= first_row && y < porch_row;
    assign hsync_n   = pixel >= hsync_pixels;
    assign vsync_n   = y >= vsync_rows;
    assign active    = x < 10'd720 && pixel_row;

    reg               in_window;
    reg signed [11:0] since_vsync;

    always @(posedge clk) begin
        pixel <= row_end ? 10'd0 : pixel + 10'd1;
        row_end <= pixel == last_pixel - 10'd1;
        since_vsync <= in_window ? since_vsync + 12'sd1 : two_rows_early;
        if (row_end) begin
            y <= y == last_row ? 10'd0 : y + 10'd1;
            if (y == window_row) in_window <= 1'b1;
            if (y == 10'd1) in_window <= 1'b0;
        end

        if (field_start) lateness <= since_vsync;
        if (rst || (field_start && !in_window)) begin
            pal <= core_pal && !rst;
            lateness <= 12'sd0;
            pixel <= 10'd0;
            row_end <= 1'b0;
            y <= 10'd0;
            in_window <= 1'b0;
        end
    end
endmodule
`default_nettype wire
