`default_nettype none
// The status registers, the interrupt, and the byte that a read returns.
module v9938_status (
    input  wire       clk,
    input  wire       ce,
    input  wire       step,
    input  wire       rst,
    input  wire       reset,
    input  wire [1:0] phase,
    input  wire [8:0] dot,
    input  wire       reload,
    input  wire       text,
    input  wire       active,
    input  wire       ending,
    input  wire [8:0] picture_line,
    input  wire [7:0] scrolled_line,
    input  wire [7:0] r19,
    input  wire       field,
    input  wire [4:0] chip_number,
    input  wire       ie0, ie1, ie2,
    input  wire       pointing,         // MS or LP: the coordinates are not the sprites'

    // What the other units have to show.
    input  wire       fifth,
    input  wire [4:0] fifth_number,
    input  wire       collides,         // during the dot that shows it
    input  wire       tr, bd, command_busy,
    input  wire [7:0] command_colour,
    input  wire [8:0] command_x,
    input  wire       pen_stores, pen_interrupt, mouse_on,
    input  wire [1:0] buttons,
    input  wire [7:0] mouse_x, mouse_y,

    input  wire [3:0] number,           // R#15
    input  wire       status_read,      // arrives
    input  wire       clearing_s0, clearing_s1,
    output reg        f,

    input  wire       samples,          // a read of `port` begins
    input  wire [1:0] port,
    input  wire [7:0] vram_byte,
    output reg  [7:0] cd_out,
    output wire       int_n
);
    // The dots on which flags change (see v9938_sequencer), with their grid positions.
    localparam [8:0] VR_DOT = 9'd338, F_DOT = 9'd340;            // 134, 142
    localparam [8:0] HR_FALLS = 9'd9, HR_FALLS_TEXT = 9'd17;     // 182, 214
    localparam [8:0] HR_RISES = 9'd273, HR_RISES_TEXT = 9'd260;  // 1238, 1186
    localparam [8:0] FH_DOT = 9'd265, FH_DOT_TEXT = 9'd258;      // 1206, 1178
    localparam [8:0] PICTURE_DOT = 9'd28;                        // 258
    localparam [8:0] X_OFFSET = 9'd12, Y_OFFSET = 9'd7;          // the coordinates of the picture's corner

    // ---- HR, VR, F, FH and the interrupt. A flag raised between a read's sampling and its arrival is lost.

    reg       hr, vr, fh;
    reg       compares;  // the line with R#19, as this dot ends
    reg [6:0] f_delay;   // /INT follows F by 28 positions,
    reg [5:0] fh_delay;  // and FH by 22

    assign int_n = !((ie0 && f_delay[6]) || (ie1 && fh_delay[5]) || (ie2 && pen_interrupt));

    always @(posedge clk) begin
        if (step) begin
            if (phase == 2'd1) fh_delay <= {fh_delay[4:0], fh};
            if (phase == 2'd3) begin
                f_delay <= {f_delay[5:0], f};
                if (dot == (text ? HR_FALLS_TEXT - 9'd1 : HR_FALLS - 9'd1)) hr <= 1'b0;
                if (dot[8]) begin
                    if (dot == (text ? HR_RISES_TEXT - 9'd1 : HR_RISES - 9'd1)) hr <= 1'b1;
                    if (dot == VR_DOT - 9'd1) vr <= !active;
                    if (dot == VR_DOT - 9'd1 && !ie1) fh <= 1'b0;
                    if (dot == F_DOT - 9'd1 && ending) f <= 1'b1;
                    if (compares && scrolled_line == r19) fh <= 1'b1;
                end
                if (reload) hr <= 1'b1;
            end
            if (phase == 2'd2) compares <= dot == (text ? FH_DOT_TEXT - 9'd1 : FH_DOT - 9'd1) && !picture_line[8];
            if (clearing_s0) f <= 1'b0;
            if (clearing_s1) fh <= 1'b0;
        end
        if (reset) {f, fh, f_delay, fh_delay} <= 15'd0;
        if (rst) {hr, vr} <= 2'b11;
    end

    // ---- C, and the place of the first collision or of the light pen

    reg       collision;
    reg [8:0] x, y;
    reg       y_field;

    always @(posedge clk) begin
        if (step) begin
            if (phase == 2'd3) begin
                if (pointing ? pen_stores : collides && !collision && !clearing_s0) begin
                    x       <= dot - (PICTURE_DOT - X_OFFSET);
                    y       <= picture_line + Y_OFFSET;
                    y_field <= pointing && field;
                end
                if (collides) collision <= 1'b1;
            end
            if (clearing_s0) collision <= 1'b0;
            if (status_read) begin
                if (number == 4'd5) {x, y, y_field} <= 19'd0;
            end
        end
        if (reset) {collision, x, y, y_field} <= 20'd0;
    end

    // ---- The byte that is read

    always @(posedge clk) begin
        if (ce && samples) begin
            if (port == 2'd0)
                cd_out <= vram_byte;
            else if (port == 2'd1)
                case (number)
                    4'd0:    cd_out <= {f, fifth, collision, fifth_number};
                    4'd1:    cd_out <= {buttons, chip_number, fh};
                    4'd2:    cd_out <= {tr, vr, hr, bd, 2'b11, field, command_busy};
                    4'd3:    cd_out <= mouse_on ? mouse_x : x[7:0];
                    4'd4:    cd_out <= {7'h7f, x[8] && !mouse_on};
                    4'd5:    cd_out <= mouse_on ? mouse_y : y[7:0];
                    4'd6:    cd_out <= {6'h3f, mouse_on ? 2'b00 : {y_field, y[8]}};
                    4'd7:    cd_out <= command_colour;
                    4'd8:    cd_out <= command_x[7:0];
                    4'd9:    cd_out <= {7'h7f, command_x[8]};
                    default: cd_out <= 8'hff;
                endcase
            else
                cd_out <= 8'hff;
        end
        if (reset) cd_out <= 8'h00;
    end
endmodule
`default_nettype wire
