`default_nettype none
// Turns the core's 15 kHz picture into exact 480p or 576p, and paces the core to match.
// Each line is shown twice, and its 568 unblanked pixels lie 1:1 in the middle of the 720.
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

    output wire [8:0] rgb,
    output wire       hsync_n,
    output wire       vsync_n,
    output wire       active
);
    wire [2:0] unused_overlap;
    wire       unused_odd_row, unused_pixel_row, unused_pal;

    v9938_line_ring #(.BITS(3), .SCALED(0)) lines (
        .clk(clk), .rst(rst), .ce(ce),
        .core_rgb(core_rgb), .core_hsync_n(core_hsync_n), .core_vsync_n(core_vsync_n), .core_pixel_en(core_pixel_en),
        .core_pal(core_pal), .core_interlaced(core_interlaced), .core_short_lines(core_short_lines),
        .rgb(rgb), .overlap(unused_overlap), .hsync_n(hsync_n), .vsync_n(vsync_n), .active(active),
        .odd_row(unused_odd_row), .pixel_row(unused_pixel_row), .pal(unused_pal)
    );
endmodule
`default_nettype wire
