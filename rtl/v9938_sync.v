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

    reg [8:0] quad;  // the grid position over 4; it steps as phase 1 ends
    reg       from_0, from_256, from_304;  // the line is one of the 16 from there

    // ---- External sync: a falling edge on line 6, and three low samples 64 positions apart

    localparam [3:0] VRESET_QUAD = 4'd15;  // of each 16

    reg       hreset_n_q;
    reg [1:0] vreset_lows;

    wire restart_line  = EXTERNAL_SYNC != 0 && !hreset_n && hreset_n_q && from_0 && line[3:0] == 4'd6;
    wire restart_field = EXTERNAL_SYNC != 0 && !vreset_n && quad[3:0] == VRESET_QUAD && vreset_lows == 2'd2;

    always @(posedge clk) begin
        if (step) begin
            if (phase == 2'd1) begin
                hreset_n_q <= hreset_n;
                if (quad[3:0] == VRESET_QUAD)
                    vreset_lows <= vreset_n ? 2'd0 : vreset_lows + {1'b0, vreset_lows != 2'd3};
            end
        end
        if (rst) {hreset_n_q, vreset_lows} <= {1'b1, 2'd0};
    end

    // ---- Along the line

    reg half_line;   // as line_end, for the middle of the line
    reg last_line;
    reg first_pause, later_pause;
    reg reload_due;  // this line has not had its reload
    reg line_pulse, equalising_pulse, broad_pulse, burst_window;

    // The reload comes when the count plus the adjust reaches RELOAD. R#18 is compared as it stands, so a
    // write early in the left blanking still moves the same line.
    function reaches_reload(input [5:0] count, input [3:0] h);
        reaches_reload = count + {2'b00, !h[3], h[2:0]} >= RELOAD[5:0] + 6'd8;  // h + 8 is never negative
    endfunction

    assign pause_ahead = first_pause || (later_pause && !short_lines);

    always @(posedge clk) begin
        if (step) begin
            if (reload) reload_due <= 1'b0;
            if (phase == 2'd1) begin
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
                quad <= quad + 9'd1;
                if (line_end || restart_line) begin
                    quad         <= line_end ? 9'd0 : EXTERNAL_RESTART;
                    burst_window <= 1'b0;
                    {line_pulse, equalising_pulse, broad_pulse, hblank, reload_due} <= 5'b11111;
                end
                {line_end, field_end} <= 2'b00;
            end

            // The decisions that are made a position ahead.
            if (phase == 2'd0) begin
                half_line <= quad == HALF - 9'd1;
                if (quad == LINE - 9'd1) {line_end, field_end} <= {1'b1, last_line};
            end
            if (phase == 2'd2) begin
                reload      <= reload_due && reaches_reload(quad[5:0], adjust);
                first_pause <= quad == FIRST_PAUSE;
                later_pause <= quad == FIRST_PAUSE + 9'd1 || quad == FIRST_PAUSE + 9'd2 || quad == FIRST_PAUSE + 9'd3;
            end
            if (phase == 2'd3) {reload, first_pause, later_pause} <= 3'b000;
        end
        if (rst) begin
            quad <= 9'd0;
            {burst_window, first_pause, later_pause, reload, line_end, field_end} <= 6'd0;
            {line_pulse, equalising_pulse, broad_pulse, hblank, reload_due} <= 5'b11111;
        end
    end

    // ---- Down the field

    // The low four bits of the line that lies `n` lines before the field's last. The last is 261 or 312.
    // With interlace it is 262 and then 261, or 312 and then 311.
    function [3:0] before_last(input [3:0] n, input at_50_hz, input interlace, input second_field);
        if (at_50_hz) before_last = interlace && second_field  ? 4'd7 - n : 4'd8 - n;
        else          before_last = interlace && !second_field ? 4'd6 - n : 4'd5 - n;
    endfunction

    reg [1:0] vertical;
    reg       on_last_line, three_lines_left;

    always @* begin
        {on_last_line, three_lines_left} = 2'b00;
        if (pal ? from_304 : from_256) begin
            on_last_line     = line[3:0] == before_last(4'd0, pal, interlaced, field);
            three_lines_left = line[3:0] == before_last(4'd3, pal, interlaced, field);
        end
    end

    // Between the first and the second field of an interlaced frame, vertical sync comes half a line early.
    always @(posedge clk) begin
        if (step)
            case (phase)
                2'd1: begin
                    if (half_line && interlaced) begin
                        if (!field && three_lines_left)           vertical <= EQUALISING;
                        if (!field && on_last_line)               vertical <= VSYNC;
                        if (field && from_0 && line[3:0] == 4'd2) vertical <= EQUALISING;
                        if (field && from_0 && line[3:0] == 4'd5) vertical <= BLANKED;
                    end
                    if (line_end) begin
                        if (three_lines_left && (!interlaced || field)) vertical <= EQUALISING;
                        if (from_0 && line[3:0] == 4'd2)                vertical <= EQUALISING;
                        if (from_0 && line[3:0] == 4'd5)                vertical <= BLANKED;
                        if (from_0 && line[3:0] == 4'd15)               vertical <= VISIBLE;
                        line <= line + 9'd1;
                    end
                    if (field_end)     {line, vertical} <= {9'd0, VSYNC};
                    if (restart_field) {line, vertical, field, last_line} <= {9'd0, VSYNC, 2'b00};
                end
                // An equality test: a count that has passed its end runs on to 511.
                2'd3: if (quad == FIELD_TEST) begin
                    last_line <= on_last_line || &line;
                    if (on_last_line) field <= !field;
                end
                default: ;
            endcase
        if (rst) {line, vertical, field, last_line} <= {9'd0, VSYNC, 2'b00};
    end

    always @(posedge clk)
        if (step) begin
            if (phase == 2'd2)
                {from_0, from_256, from_304} <= {line[8:4] == 5'd0, line[8:4] == 5'd16, line[8:4] == 5'd19};
        end

    // ---- The pins

    wire equalised_pulse = vertical >= EQUALISING ? equalising_pulse : line_pulse;

    assign hsync_n   = !line_pulse;
    assign vsync_n   = vertical != VSYNC;
    assign csync_n   = !(vertical == VSYNC ? broad_pulse : equalised_pulse);
    assign vblank    = vertical != VISIBLE;
    assign burst     = burst_window && !vblank;
    assign hsync_pin = short_lines ? !equalised_pulse : burst;
endmodule
`default_nettype wire
