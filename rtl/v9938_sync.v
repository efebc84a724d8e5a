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
    output wire       bleo_blank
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

    reg [8:0] quad;     // grid position over 4; it steps after phase 1
    reg [5:0] reload_quad;
    reg [1:0] vertical;
    reg       last_line, first_pause, later_pause;
    reg       line_pulse, equalising_pulse, broad_pulse, burst_window, hblank;
    reg       from_0, from_256, from_304;  // the line is one of the 16 from there
    reg       half_line;
    reg       hreset_n_q;
    reg [1:0] vreset_lows;

    assign pause_ahead = first_pause || (later_pause && !short_lines);
    assign hsync_n     = !line_pulse;
    assign vsync_n     = vertical != VSYNC;
    assign csync_n     = !(vertical == VSYNC ? broad_pulse : vertical == EQUALISING ? equalising_pulse : line_pulse);
    assign burst       = burst_window && vertical == VISIBLE;
    assign hsync_pin   = short_lines ? !(vertical >= EQUALISING ? equalising_pulse : line_pulse) : burst;
    assign bleo_blank  = hblank || vertical != VISIBLE;

    // Whether the line, whose low bits are `n`, lies `before_end` lines before the field's last. That is
    // 261 or 312; with interlace, 262 and then 261, or 312 and then 311, the first ending in mid-line.
    function is_line(input [3:0] n, input [3:0] before_end);
        if (pal) is_line = from_304 && (interlaced && field ? n == 4'd7 - before_end : n == 4'd8 - before_end);
        else     is_line = from_256 && (interlaced && !field ? n == 4'd6 - before_end : n == 4'd5 - before_end);
    endfunction

    always @(posedge clk) begin
        if (step) begin
            if (phase == 2'd2) reload <= quad == {3'd0, reload_quad};
            if (phase == 2'd1) begin : next_quad
                reg       restart_line, restart_field, vreset_sample;
                reg [1:0] next_vertical;

                // External sync: a falling edge on line 6, and three low samples 64 positions apart.
                vreset_sample = quad[3:0] == 4'd15;
                restart_line  = EXTERNAL_SYNC != 0 && !hreset_n && hreset_n_q && !line_end &&
                                from_0 && line[3:0] == 4'd6;
                restart_field = EXTERNAL_SYNC != 0 && !vreset_n && vreset_sample && vreset_lows == 2'd2;
                hreset_n_q <= hreset_n;
                if (vreset_sample) vreset_lows <= vreset_n ? 2'd0 : vreset_lows + {1'b0, vreset_lows != 2'd3};

                next_vertical = vertical;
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
                if (half_line) begin
                    {equalising_pulse, broad_pulse} <= 2'b11;
                    if (interlaced && !field && is_line(line[3:0], 4'd3)) next_vertical = EQUALISING;
                    if (interlaced && !field && is_line(line[3:0], 4'd0)) next_vertical = VSYNC;
                    if (interlaced && field && from_0 && line[3:0] == 4'd2) next_vertical = EQUALISING;
                    if (interlaced && field && from_0 && line[3:0] == 4'd5) next_vertical = BLANKED;
                end
                if (line_end) begin
                    if (is_line(line[3:0], 4'd3) && !(interlaced && !field)) next_vertical = EQUALISING;
                    if (from_0 && line[3:0] == 4'd2)  next_vertical = EQUALISING;
                    if (from_0 && line[3:0] == 4'd5)  next_vertical = BLANKED;
                    if (from_0 && line[3:0] == 4'd15) next_vertical = VISIBLE;
                    reload_quad <= RELOAD[5:0] - {{2{adjust[3]}}, adjust};
                    line        <= line + 9'd1;
                end
                if (line_end || restart_line)
                    {line_pulse, equalising_pulse, broad_pulse, burst_window, hblank} <= 5'b11101;
                if (field_end || restart_field) line <= 9'd0;
                vertical <= field_end || restart_field ? VSYNC : next_vertical;
                quad     <= line_end ? 9'd0 : restart_line ? EXTERNAL_RESTART : quad + 9'd1;
                if (restart_field) {field, last_line} <= 2'b00;
                {line_end, field_end} <= 2'b00;
            end
            if (phase == 2'd0) begin
                if (quad == LINE - 9'd1) {line_end, field_end} <= {1'b1, last_line};
                half_line <= quad == HALF - 9'd1;
            end
            if (phase == 2'd3) begin
                {reload, first_pause, later_pause} <= 3'b000;
                // An equality test: a count that has passed its end runs on to 511.
                if (quad == FIELD_TEST) begin
                    last_line <= is_line(line[3:0], 4'd0) || &line;
                    if (is_line(line[3:0], 4'd0)) field <= !field;
                end
            end
            if (phase == 2'd2) begin
                {from_0, from_256, from_304} <= {line[8:4] == 5'd0, line[8:4] == 5'd16, line[8:4] == 5'd19};
                first_pause <= quad == FIRST_PAUSE;
                later_pause <= quad == FIRST_PAUSE + 9'd1 || quad == FIRST_PAUSE + 9'd2 || quad == FIRST_PAUSE + 9'd3;
            end
        end

        if (rst) begin
            quad        <= 9'd0;
            reload_quad <= RELOAD[5:0];
            line        <= 9'd0;
            vertical    <= VSYNC;
            hreset_n_q  <= 1'b1;
            vreset_lows <= 2'd0;
            {field, last_line, first_pause, later_pause, reload, line_end, field_end} <= 7'd0;
            {line_pulse, equalising_pulse, broad_pulse, burst_window, hblank}         <= 5'b11101;
        end
    end
endmodule
`default_nettype wire
