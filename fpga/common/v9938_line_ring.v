`default_nettype none
// Shows each of the core's lines twice in a 480p or 576p raster, and paces the core to match.
//
// A line is shown two lines after the core drew it, from a ring of four. The rasters slip by half a
// line over a field.
module v9938_line_ring #(
    parameter BITS   = 3,  // of a colour
    parameter SCALED = 1   // 1: 560 of the core's pixels fill the row of 720. 0: all 568 lie 1:1 in its middle
) (
    input  wire                clk,  // 27 MHz
    input  wire                rst,
    output wire                ce,   // for the core

    input  wire [3*BITS - 1:0] core_rgb,
    input  wire                core_hsync_n, core_vsync_n, core_pixel_en,
    input  wire                core_pal, core_interlaced, core_short_lines,

    output reg  [3*BITS - 1:0] rgb,      // the core's pixel that lies under the right edge of this one
    output reg  [2:0]          overlap,  // how many sevenths of this one lie over the pixel before that
    output reg                 hsync_n, vsync_n, active,

    // These change only at the start of a row.
    output wire                odd_row,
    output wire                pixel_row,
    output wire                pal
);
    // The core's pixels that are shown, counted from its horizontal sync, and the black to the left of them.
    localparam [9:0] FIRST  = SCALED != 0 ? 10'd105 : 10'd101;
    localparam [9:0] SHOWN  = SCALED != 0 ? 10'd560 : 10'd568;
    localparam [9:0] MARGIN = SCALED != 0 ? 10'd0 : 10'd76;

    // ---- Writing

    reg [3*BITS - 1:0] ring [0:4095];
    reg [3*BITS - 1:0] write_rgb;
    reg       hsync_was_n, vsync_was_n, field_start, second_field, write;
    reg [1:0] write_line;
    reg [9:0] write_pixel;

    wire sample     = ce && core_pixel_en;
    wire hsync_fell = hsync_was_n && !core_hsync_n;
    wire vsync_fell = vsync_was_n && !core_vsync_n;

    always @(posedge clk) begin
        write <= sample;
        field_start <= sample && vsync_fell;
        if (sample) begin
            {hsync_was_n, vsync_was_n} <= {core_hsync_n, core_vsync_n};
            write_rgb <= core_rgb;
            write_pixel <= hsync_fell ? 10'd0 : write_pixel + 10'd1;
            if (hsync_fell) write_line <= write_line + 2'd1;
            if (vsync_fell) begin
                // The second interlaced field's sync begins in the middle of line -1.
                second_field <= !hsync_fell;
                write_line <= hsync_fell ? 2'd0 : 2'd3;
            end
        end
        if (rst) {hsync_was_n, vsync_was_n} <= 2'b11;
        if (write) ring[{write_line, write_pixel}] <= write_rgb;
    end

    // ---- The raster

    wire        timing_hsync_n, timing_vsync_n, timing_active;
    wire [11:0] lateness;
    wire [9:0]  y;

    v9938_monitor_timing timing (
        .clk(clk), .rst(rst), .field_start(field_start), .core_pal(core_pal), .pal(pal), .lateness(lateness),
        .y(y), .pixel_row(pixel_row), .hsync_n(timing_hsync_n), .vsync_n(timing_vsync_n), .active(timing_active)
    );

    v9938_pacer pacer (
        .clk(clk), .rst(rst), .pal(pal), .interlaced(core_interlaced), .short_lines(core_short_lines),
        .trim(lateness), .ce(ce)
    );

    // ---- Reading. An output pixel is seven ninths of one of the core's.

    // The second field lies one row lower, as on a television.
    wire [9:0] shown_row = y - 10'd4 - {9'd0, second_field};
    wire       unused = &{shown_row[9:3], shown_row[0]};
    assign odd_row = y[0];

    reg [3*BITS - 1:0] read_rgb;
    reg [9:0] read_pixel;
    reg [1:0] read_line;
    reg [3:0] ninth;  // of that pixel, in which the output pixel ends
    reg [2:0] syncs_q, syncs_q2, overlap_q2;
    reg       shown_q2;

    always @(posedge clk) begin
        if (!syncs_q[0])                       {read_pixel, ninth} <= {FIRST - MARGIN, 4'd6};
        else if (SCALED != 0 && ninth < 4'd2)  ninth <= ninth + 4'd7;
        else                                   {read_pixel, ninth} <= {read_pixel + 10'd1, ninth - 4'd2};
        read_line <= shown_row[2:1];
        syncs_q <= {timing_hsync_n, timing_vsync_n, timing_active};

        read_rgb <= ring[{read_line, read_pixel}];
        overlap_q2 <= SCALED != 0 && ninth < 4'd6 ? 3'd6 - ninth[2:0] : 3'd0;
        shown_q2 <= syncs_q[0] && (SCALED != 0 || (read_pixel >= FIRST && read_pixel < FIRST + SHOWN));
        syncs_q2 <= syncs_q;

        rgb <= shown_q2 ? read_rgb : {3 * BITS{1'b0}};
        overlap <= shown_q2 ? overlap_q2 : 3'd0;
        {hsync_n, vsync_n, active} <= syncs_q2;
    end
endmodule
`default_nettype wire
