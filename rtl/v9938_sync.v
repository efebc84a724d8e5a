`default_nettype none
// The sync counters: position in the line, line in the field, and the sync and blanking pulses.
module v9938_sync #(
    parameter EXTERNAL_SYNC = 0
) (
    input  wire       clk,
    input  wire       step,
    input  wire       rst,
    input  wire       pal,
    input  wire       interlaced,
    input  wire       short_lines,
    input  wire [3:0] adjust,       // R#18's horizontal half
    input  wire       hreset_n,
    input  wire       vreset_n,
    output wire [1:0] phase,        // position within the dot
    output reg  [8:0] line,
    output reg        field,        // EO
    // Each is high for one position, and announces what the edge that ends it does.
    output reg        pause_ahead,
    output reg        reload,       // the sequencer goes to position 110
    output reg        line_end,
    output wire       field_end,

    output wire       hsync_n,
    output wire       vsync_n,
    output wire       csync_n,
    output wire       hsync_pin,
    output wire       burst,
    output wire       bleo_blank
);
    // Edges of the pulses, in grid positions over 4.
    localparam [8:0] EQUALISING_END = 9'd52 / 4, HSYNC_END = 9'd100 / 4, BROAD_END = 9'd145;
    localparam [8:0] BURST_START = 9'd112 / 4, BURST_END = 9'd168 / 4;
    localparam [8:0] HBLANK_END = 9'd200 / 4, HBLANK_START = 9'd334;
    localparam [8:0] HALF = 9'd170, SECOND_BROAD_END = 9'd316, LINE = 9'd341;
    localparam [8:0] FIRST_PAUSE = 9'd330;  // position 1322
    localparam [8:0] FIELD_TEST = 9'd231;   // position 926
    localparam [8:0] RELOAD = 9'd27;        // position 110
    localparam [8:0] EXTERNAL_RESTART = 9'd4;

    localparam [1:0] VISIBLE = 2'd0, BLANKED = 2'd1, EQUALISING = 2'd2, VSYNC = 2'd3;

    reg [8:0] quad;     // grid position over 4
    reg [1:0] low;      // grid position modulo 4
    reg [3:0] adjust_q;
    reg [1:0] vertical;
    reg       last_line;
    reg       line_pulse, equalising_pulse, broad_pulse, burst_window, hblank;

    // An interlaced frame is an odd number of lines: its first field ends in mid-line.
    wire       first_of_two  = interlaced && !field;
    wire       second_of_two = interlaced && field;
    wire [8:0] final_line    = pal ? (second_of_two ? 9'd311 : 9'd312) : (first_of_two ? 9'd262 : 9'd261);
    wire [8:0] final_visible = pal ? (second_of_two ? 9'd308 : 9'd309) : (first_of_two ? 9'd259 : 9'd258);

    assign phase      = low ^ 2'd2;
    assign field_end  = line_end && last_line;
    assign hsync_n    = !line_pulse;
    assign vsync_n    = vertical != VSYNC;
    assign csync_n    = !(vertical == VSYNC ? broad_pulse : vertical == EQUALISING ? equalising_pulse : line_pulse);
    assign burst      = burst_window && vertical == VISIBLE;
    assign hsync_pin  = short_lines ? !(vertical >= EQUALISING ? equalising_pulse : line_pulse) : burst;
    assign bleo_blank = hblank || vertical != VISIBLE;

    // External sync: a falling edge on line 6, and three low samples 64 positions apart.
    reg       hreset_n_q;
    reg [1:0] vreset_lows;
    wire      vreset_sample = quad[3:0] == 4'd15;
    wire      restart_line  = EXTERNAL_SYNC != 0 && !hreset_n && hreset_n_q && line == 9'd6 && !line_end;
    wire      restart_field = EXTERNAL_SYNC != 0 && !vreset_n && vreset_sample && vreset_lows == 2'd2;

    always @(posedge clk)
        if (rst) begin
            quad        <= 9'd0;
            low         <= 2'd0;
            adjust_q    <= 4'd0;
            line        <= 9'd0;
            field       <= 1'b0;
            vertical    <= VSYNC;
            last_line   <= 1'b0;
            hreset_n_q  <= 1'b1;
            vreset_lows <= 2'd0;
            {pause_ahead, reload, line_end} <= 3'b000;
            {line_pulse, equalising_pulse, broad_pulse, burst_window, hblank} <= 5'b11101;
        end else if (step) begin
            low <= low + 2'd1;
            case (low)
                2'd0: begin
                    reload      <= quad == RELOAD - {{5{adjust_q[3]}}, adjust_q};
                    pause_ahead <= quad == FIRST_PAUSE || (!short_lines && (quad == FIRST_PAUSE + 9'd1 ||
                                   quad == FIRST_PAUSE + 9'd2 || quad == FIRST_PAUSE + 9'd3));
                end
                2'd1: begin
                    reload      <= 1'b0;
                    pause_ahead <= 1'b0;
                    // An equality test: a count that has passed its end runs on to 511.
                    if (quad == FIELD_TEST) begin
                        last_line <= line == final_line || &line;
                        if (line == final_line) field <= !field;
                    end
                end
                2'd2: line_end <= quad == LINE - 9'd1;
                2'd3: begin
                    line_end <= 1'b0;
                    quad     <= quad + 9'd1;
                    case (quad)
                        EQUALISING_END - 9'd1, HALF + EQUALISING_END - 9'd1: equalising_pulse <= 1'b0;
                        BROAD_END - 9'd1, SECOND_BROAD_END - 9'd1:           broad_pulse <= 1'b0;
                        HSYNC_END - 9'd1:    line_pulse <= 1'b0;
                        BURST_START - 9'd1:  burst_window <= 1'b1;
                        BURST_END - 9'd1:    burst_window <= 1'b0;
                        HBLANK_END - 9'd1:   hblank <= 1'b0;
                        HBLANK_START - 9'd1: hblank <= 1'b1;
                        HALF - 9'd1: begin
                            {equalising_pulse, broad_pulse} <= 2'b11;
                            if (first_of_two && line == final_visible) vertical <= EQUALISING;
                            if (first_of_two && line == final_line)    vertical <= VSYNC;
                            if (second_of_two && line == 9'd2)         vertical <= EQUALISING;
                            if (second_of_two && line == 9'd5)         vertical <= BLANKED;
                        end
                        default: ;
                    endcase
                    if (line_end) begin
                        quad     <= 9'd0;
                        adjust_q <= adjust;
                        line     <= last_line ? 9'd0 : line + 9'd1;
                        {line_pulse, equalising_pulse, broad_pulse} <= 3'b111;
                        if (last_line)                                                    vertical <= VSYNC;
                        else if (line == 9'd2 || (!first_of_two && line == final_visible)) vertical <= EQUALISING;
                        else if (line == 9'd5)                                            vertical <= BLANKED;
                        else if (line == 9'd15)                                           vertical <= VISIBLE;
                    end
                    if (restart_line) begin
                        quad <= EXTERNAL_RESTART;
                        {line_pulse, equalising_pulse, broad_pulse, burst_window, hblank} <= 5'b11101;
                    end
                    if (restart_field) begin
                        line      <= 9'd0;
                        field     <= 1'b0;
                        vertical  <= VSYNC;
                        last_line <= 1'b0;
                    end
                    hreset_n_q <= hreset_n;
                    if (vreset_sample) vreset_lows <= vreset_n ? 2'd0 : vreset_lows + {1'b0, vreset_lows != 2'd3};
                end
            endcase
        end
endmodule
`default_nettype wire
