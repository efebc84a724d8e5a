`default_nettype none
// From the core's picture to a board's video output. It also paces the core.
module v9938_video #(
    parameter DOUBLED   = 1,  // 0: the core's own raster
    parameter DIGITAL   = 1,  // 1: the output is `words`. 0: it is `rgb` and the syncs
    parameter HDMI      = 0,  // 0: plain DVI
    parameter BITS      = 3,  // of the core's colours
    parameter SCALER    = 1,
    parameter SCANLINES = 1   // 0: the input is ignored
) (
    input  wire                clk,
    input  wire                rst,
    output wire                ce,

    input  wire [3*BITS - 1:0] core_rgb,
    input  wire                core_hsync_n, core_vsync_n, core_csync_n, core_blank, core_pixel_en,
    input  wire                core_pal, core_interlaced, core_short_lines,
    input  wire                scanlines,

    input  wire [15:0]         left, right,
    output wire                sample_taken,

    output wire [8:0]          rgb,
    output wire                hsync_n, vsync_n, active,
    output wire [29:0]         words
);
    localparam ANALOGUE = DIGITAL == 0;

    // A television takes these modes to run from 16 to 235 unless its EDID offers more, and no board reads that.
    localparam OUT_BITS = ANALOGUE ? 3 : 8, BLACK = HDMI != 0 ? 16 : 0, WHITE = ANALOGUE ? 7 : HDMI != 0 ? 235 : 255;

    wire [8:0] top_bits = {core_rgb[3 * BITS - 1 -: 3], core_rgb[2 * BITS - 1 -: 3], core_rgb[BITS - 1 -: 3]};
    wire [3*OUT_BITS - 1:0] shades;
    wire pixel_row, pal;

    // Each kind of output leaves some of these.
    wire unused = &{rst, core_rgb, top_bits, core_hsync_n, core_csync_n, core_blank, core_pixel_en, core_pal,
                    core_interlaced, core_short_lines, scanlines, left, right, pixel_row, pal};

    genvar colour;
    generate
        if (DOUBLED == 0) begin : direct
            reg [11:0] pins;
            always @(posedge clk) pins <= {top_bits, core_csync_n, core_vsync_n, !core_blank};
            assign {shades, hsync_n, vsync_n, active} = pins;
            assign {ce, pixel_row, pal} = 3'b100;
        end else if (ANALOGUE && SCALER == 0 && SCANLINES == 0) begin : plain
            v9938_line_doubler doubler (
                .clk(clk), .rst(rst), .ce(ce),
                .core_rgb(top_bits), .core_hsync_n(core_hsync_n), .core_vsync_n(core_vsync_n),
                .core_pixel_en(core_pixel_en), .core_pal(core_pal), .core_interlaced(core_interlaced),
                .core_short_lines(core_short_lines),
                .rgb(shades), .hsync_n(hsync_n), .vsync_n(vsync_n), .active(active)
            );
            assign {pixel_row, pal} = 2'b00;
        end else begin : shaded
            localparam KEPT = ANALOGUE ? 3 : BITS;

            wire [3*KEPT - 1:0] kept, levels;
            wire [2:0] overlap, syncs;
            wire       odd_row;
            reg  [2:0] syncs_q, syncs_q2, syncs_q3;
            reg        dim;

            v9938_line_ring #(.BITS(KEPT), .SCALED(SCALER)) doubler (
                .clk(clk), .rst(rst), .ce(ce),
                .core_rgb(kept), .core_hsync_n(core_hsync_n), .core_vsync_n(core_vsync_n),
                .core_pixel_en(core_pixel_en), .core_pal(core_pal), .core_interlaced(core_interlaced),
                .core_short_lines(core_short_lines),
                .rgb(levels), .overlap(overlap), .hsync_n(syncs[2]), .vsync_n(syncs[1]), .active(syncs[0]),
                .odd_row(odd_row), .pixel_row(pixel_row), .pal(pal)
            );

            for (colour = 0; colour < 3; colour = colour + 1) begin : colours
                assign kept[KEPT * colour +: KEPT] = core_rgb[BITS * (colour + 1) - 1 -: KEPT];
                v9938_shade #(.BITS(KEPT), .OUT_BITS(OUT_BITS), .BLACK(BLACK), .WHITE(WHITE)) blend (
                    .clk(clk), .level(levels[KEPT * colour +: KEPT]), .overlap(overlap), .dim(dim),
                    .shade(shades[OUT_BITS * colour +: OUT_BITS])
                );
            end

            always @(posedge clk) begin
                {syncs_q3, syncs_q2, syncs_q} <= {syncs_q2, syncs_q, syncs};
                if (!hsync_n) dim <= SCANLINES != 0 && scanlines && odd_row;
            end
            assign {hsync_n, vsync_n, active} = syncs_q3;
        end

        if (ANALOGUE) begin : analogue
            assign {rgb, words, sample_taken} = {shades, 31'd0};
        end else if (HDMI != 0) begin : hdmi
            v9938_hdmi transmitter (
                .clk(clk), .rst(rst), .rgb(shades), .hsync_n(hsync_n), .vsync_n(vsync_n), .active(active),
                .pixel_row(pixel_row), .pal(pal), .left(left), .right(right), .sample_taken(sample_taken), .words(words)
            );
            assign rgb = 9'd0;
        end else begin : dvi
            v9938_encoder encoder (
                .clk(clk), .active(active), .rgb(shades), .control({4'd0, vsync_n, hsync_n}), .words(words)
            );
            assign {rgb, sample_taken} = 10'd0;
        end
    endgenerate
endmodule
`default_nettype wire
