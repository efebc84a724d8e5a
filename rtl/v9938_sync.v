`default_nettype none
// The sync counters: position in the line, line in the field, and the sync and blanking pulses.
module v9938_sync #(
    parameter EXTERNAL_SYNC = 0
) (
    input  wire       clk,
    input  wire       step,
    input  wire       rst,
    input  wire [1:0] phase,
    input  wire       pal,
    input  wire       interlaced,
    input  wire       short_lines,
    input  wire [3:0] adjust,       // R#18's horizontal half
    input  wire       hreset_n,
    input  wire       vreset_n,
    output reg  [8:0] line,
    output reg        field,        // EO

    // Each is high for one position, and announces what the edge that ends it does.
    output wire       pause_ahead,
    output reg        reload,       // the sequencer goes to position 110
    output reg        line_end,
    output reg        field_end,

    output wire       hsync_n,
    output wire       vsync_n,
    output wire       csync_n,
    output wire       hsync_pin,
    output wire       burst,
    output reg        hblank,
    output wire       vblank
);
    // Places in the line, in quads of four grid positions.
    localparam [8:0] EQUALISING_END = 9'd13, HSYNC_END = 9'd25;      // 52, 100
    localparam [8:0] BURST_START = 9'd28, BURST_END = 9'd42;         // 112, 168
    localparam [8:0] HBLANK_END = 9'd50, HBLANK_START = 9'd334;      // 200, 1336
    localparam [8:0] BROAD_END = 9'd145, SECOND_BROAD_END = 9'd316;  // 580, 1264
    localparam [8:0] HALF = 9'd170, LINE = 9'd341;                   // 680, 1364
    localparam [8:0] RELOAD = 9'd27, FIELD_TEST = 9'd231;            // 110, 926
    localparam [8:0] FIRST_PAUSE = 9'd330, EXTERNAL_RESTART = 9'd4;  // 1322, 16

    localparam [1:0] VISIBLE = 2'd0, BLANKED = 2'd1, EQUALISING = 2'd2, VSYNC = 2'd3;

    reg [8:0] quad;  // the grid position over 4
    reg       from_0, from_256, from_304;  // the line is one of the 16 from there

    wire quad_ends = step && phase == 2'd1;

    // ---- External sync: a falling edge on line 6, and three low samples 64 positions apart

    reg       hreset_n_q;
    reg [1:0] vreset_lows;

    wire samples_vreset = quad[3:0] == 4'd15;
    wire restart_line   = EXTERNAL_SYNC != 0 && !hreset_n && hreset_n_q && !line_end && from_0 && line[3:0] == 4'd6;
    wire restart_field  = EXTERNAL_SYNC != 0 && !vreset_n && samples_vreset && vreset_lows == 2'd2;

    always @(posedge clk) begin
        if (quad_ends) begin
            hreset_n_q <= hreset_n;
            if (samples_vreset) vreset_lows <= vreset_n ? 2'd0 : vreset_lows + {1'b0, vreset_lows != 2'd3};
        end
        if (rst) {hreset_n_q, vreset_lows} <= {1'b1, 2'd0};
    end

    // ---- Along the line

    reg half_line;   // as line_end, for the middle of the line
    reg last_line;
    reg first_pause, later_pause;
    reg reload_due;  // this line has not had its reload

    // The reload comes when the count plus the adjust reaches RELOAD. R#18 is compared as it stands, so a
    // write early in the left blanking still moves the same line.
    function reaches_reload(input [5:0] count, input [3:0] h);
        reaches_reload = count + {2'b00, !h[3], h[2:0]} >= RELOAD[5:0] + 6'd8;  // h + 8 is never negative
    endfunction

    assign pause_ahead = first_pause || (later_pause && !short_lines);

    always @(posedge clk) begin
        if (step)
            case (phase)
                2'd0: begin
                    half_line <= quad == HALF - 9'd1;
                    if (quad == LINE - 9'd1) {line_end, field_end} <= {1'b1, last_line};
                end
                2'd1: begin
                    quad <= line_end ? 9'd0 : restart_line ? EXTERNAL_RESTART : quad + 9'd1;
                    if (line_end || restart_line) reload_due <= 1'b1;
                    {line_end, field_end} <= 2'b00;
                end
                2'd2: begin
                    reload      <= reload_due && reaches_reload(quad[5:0], adjust);
                    first_pause <= quad == FIRST_PAUSE;
                    later_pause <= quad == FIRST_PAUSE + 9'd1 || quad == FIRST_PAUSE + 9'd2 ||
                                   quad == FIRST_PAUSE + 9'd3;
                end
                default: begin
                    if (reload) reload_due <= 1'b0;
                    {reload, first_pause, later_pause} <= 3'b000;
                end
            endcase
        if (rst) begin
            {quad, reload_due} <= {9'd0, 1'b1};
            {first_pause, later_pause, reload, line_end, field_end} <= 5'd0;
        end
    end

    // ---- Down the field

    // The low four bits of the line that lies `n` lines before the field's last. The last is 261 or 312.
    // With interlace it is 262 and then 261, or 312 and then 311.
    function [3:0] before_last(input [3:0] n, input at_50_hz, input interlace, input second_field);
        if (at_50_hz) before_last = interlace && second_field  ? 4'd7 - n : 4'd8 - n;
        else          before_last = interlace && !second_field ? 4'd6 - n : 4'd5 - n;
    endfunction

    wire near_end         = pal ? from_304 : from_256;
    wire on_last_line     = near_end && line[3:0] == before_last(4'd0, pal, interlaced, field);
    wire three_lines_left = near_end && line[3:0] == before_last(4'd3, pal, interlaced, field);

    always @(posedge clk) begin
        if (step)
            case (phase)
                2'd1: begin
                    if (field_end || restart_field) line <= 9'd0;
                    else if (line_end)              line <= line + 9'd1;
                    if (restart_field) {field, last_line} <= 2'b00;
                end
                2'd2: {from_0, from_256, from_304} <= {line[8:4] == 5'd0, line[8:4] == 5'd16, line[8:4] == 5'd19};
                // An equality test: a count that has passed its end runs on to 511.
                2'd3: if (quad == FIELD_TEST) begin
                    last_line <= on_last_line || &line;
                    if (on_last_line) field <= !field;
                end
                default: ;
            endcase
        if (rst) {line, field, last_line} <= 11'd0;
    end

    // ---- The pulses

    reg [1:0] vertical;
    reg       line_pulse, equalising_pulse, broad_pulse, burst_window;

    // Between the first and the second field of an interlaced frame, vertical sync comes half a line early.
    wire ends_early  = interlaced && !field;
    wire began_early = interlaced && field;

    always @(posedge clk) begin
        if (quad_ends) begin
            if (half_line) begin
                if (ends_early && three_lines_left) vertical <= EQUALISING;
                if (ends_early && on_last_line)     vertical <= VSYNC;
            end
            if (line_end) begin
                if (!ends_early && three_lines_left) vertical <= EQUALISING;
                if (from_0 && line[3:0] == 4'd15)    vertical <= VISIBLE;
            end
            if (line_end || (half_line && began_early)) begin
                if (from_0 && line[3:0] == 4'd2) vertical <= EQUALISING;
                if (from_0 && line[3:0] == 4'd5) vertical <= BLANKED;
            end
            if (field_end || restart_field) vertical <= VSYNC;
        end
        if (rst) vertical <= VSYNC;
    end

    always @(posedge clk) begin
        if (quad_ends) begin
            case (quad)
                EQUALISING_END - 9'd1, HALF + EQUALISING_END - 9'd1: equalising_pulse <= 1'b0;
                BROAD_END - 9'd1, SECOND_BROAD_END - 9'd1:           broad_pulse <= 1'b0;
                HSYNC_END - 9'd1:    line_pulse <= 1'b0;
                BURST_START - 9'd1:  burst_window <= 1'b1;
                BURST_END - 9'd1:    burst_window <= 1'b0;
                HBLANK_END - 9'd1:   hblank <= 1'b0;
                HBLANK_START - 9'd1: hblank <= 1'b1;
                default: ;
            endcase
            if (half_line) {equalising_pulse, broad_pulse} <= 2'b11;
        end
        if (rst || (quad_ends && (line_end || restart_line))) begin
            {line_pulse, equalising_pulse, broad_pulse, hblank} <= 4'b1111;
            burst_window <= 1'b0;
        end
    end

    wire equalised_pulse = vertical == VSYNC || vertical == EQUALISING ? equalising_pulse : line_pulse;

    assign hsync_n   = !line_pulse;
    assign vsync_n   = vertical != VSYNC;
    assign csync_n   = !(vertical == VSYNC ? broad_pulse : equalised_pulse);
    assign vblank    = vertical != VISIBLE;
    assign burst     = burst_window && !vblank;
    assign hsync_pin = short_lines ? !equalised_pulse : burst;
endmodule
`default_nettype wire
