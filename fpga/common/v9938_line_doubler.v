`default_nettype none
// Turns the core's 15 kHz picture into exact 480p or 576p, and paces the core to match.
//
// Each line is shown twice, two lines after the core drew it, from a ring of four. The rasters
// slip by half a line over a field. The 568 unblanked pixels lie 1:1 in the middle of the 720.
module v9938_line_doubler (
    input  wire       clk,  // 27 MHz
    input  wire       rst,
    output wire       ce,   // for the core

    input  wire [8:0] core_rgb,
    input  wire       core_hsync_n,
    input  wire       core_vsync_n,
    input  wire       core_pixel_en,
    input  wire       core_pal,
    input  wire       core_interlaced,
    input  wire       core_short_lines,

    output reg  [8:0] rgb,
    output reg        hsync_n,
    output reg        vsync_n,
    output reg        active
);
    localparam [9:0] FIRST_UNBLANKED = 10'd101, UNBLANKED = 10'd568, MARGIN = (10'd720 - UNBLANKED) / 10'd2;

    reg [8:0] ring [0:4095];

    reg       hsync_was_n, vsync_was_n, field_start, second_field, write;
    reg [1:0] write_line;
    reg [9:0] write_pixel;
    reg [8:0] write_rgb;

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

    wire        pal, timing_hsync_n, timing_vsync_n, timing_active;
    wire [11:0] lateness;
    wire [9:0]  x, y;

    v9938_monitor_timing timing (
        .clk(clk), .rst(rst), .field_start(field_start), .core_pal(core_pal), .pal(pal), .lateness(lateness),
        .x(x), .y(y), .hsync_n(timing_hsync_n), .vsync_n(timing_vsync_n), .active(timing_active)
    );

    v9938_pacer pacer (
        .clk(clk), .rst(rst), .pal(pal), .interlaced(core_interlaced), .short_lines(core_short_lines),
        .trim(lateness), .ce(ce)
    );

    // The second field lies one row lower, as on a television.
    wire [9:0] shown_row = y - 10'd4 - {9'd0, second_field};
    wire       unused = &{shown_row[9:3], shown_row[0]};

    reg [11:0] read_address;
    reg [8:0]  read_rgb;
    reg [2:0]  syncs_q, syncs_q2;
    reg        unblanked_q2;

    always @(posedge clk) begin
        read_address <= {shown_row[2:1], x + (FIRST_UNBLANKED - MARGIN)};
        syncs_q <= {timing_hsync_n, timing_vsync_n, timing_active};

        read_rgb <= ring[read_address];
        syncs_q2 <= syncs_q;
        unblanked_q2 <= syncs_q[0] && read_address[9:0] >= FIRST_UNBLANKED
                                   && read_address[9:0] < FIRST_UNBLANKED + UNBLANKED;

        rgb <= unblanked_q2 ? read_rgb : 9'd0;
        {hsync_n, vsync_n, active} <= syncs_q2;
    end
endmodule
`default_nettype wire
