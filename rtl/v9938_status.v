`default_nettype none
// The status registers and the interrupt.
module v9938_status (
    input  wire       clk,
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
    input  wire       ie0, ie1, ie2,
    input  wire       pointing,         // MS or LP: the coordinates are not the sprites'

    input  wire       search_overflows,
    input  wire       search_ends,
    input  wire [4:0] search_number,
    input  wire       collides,         // during the dot that shows it
    input  wire       tr, bd, command_busy,
    input  wire [7:0] command_colour,
    input  wire [8:0] command_x,
    input  wire       pen_stores, pen_interrupt, mouse_on,
    input  wire [1:0] buttons,
    input  wire [7:0] mouse_x, mouse_y,

    input  wire [3:0] number,           // R#15
    input  wire       read_arrives,
    input  wire       clearing_s0, clearing_s1,
    output wire [7:0] value,
    output wire       int_n
);
    // The dots on which flags change (see v9938_sequencer), with their grid positions.
    localparam [8:0] VR_DOT = 9'd338, F_DOT = 9'd340;                  // 134, 142
    localparam [8:0] HR_FALLS = 9'd9, HR_FALLS_TEXT = 9'd17;           // 182, 214
    localparam [8:0] HR_RISES = 9'd273, HR_RISES_TEXT = 9'd260;        // 1238, 1186
    localparam [8:0] FH_DOT = 9'd265, FH_DOT_TEXT = 9'd258;            // 1206, 1178
    localparam [8:0] PICTURE_DOT = 9'd28;                              // 258
    localparam [8:0] X_OFFSET = 9'd12, Y_OFFSET = 9'd7;

    reg       hr, vr;
    reg       f, fh, fifth, collision;
    reg [4:0] sprite_number;
    reg [8:0] x, y;
    reg       y_field;
    reg [6:0] f_delay;   // /INT follows F by 28 positions,
    reg [5:0] fh_delay;  // and FH by 22

    assign int_n = !((f_delay[6] && ie0) || (fh_delay[5] && ie1) || (pen_interrupt && ie2));

    assign value = number == 4'd0 ? {f, fifth, collision, sprite_number}
                 : number == 4'd1 ? {buttons, 5'd0, fh}
                 : number == 4'd2 ? {tr, vr, hr, bd, 2'b11, field, command_busy}
                 : number == 4'd3 ? (mouse_on ? mouse_x : x[7:0])
                 : number == 4'd4 ? {7'h7f, x[8] && !mouse_on}
                 : number == 4'd5 ? (mouse_on ? mouse_y : y[7:0])
                 : number == 4'd6 ? {6'h3f, mouse_on ? 2'b00 : {y_field, y[8]}}
                 : number == 4'd7 ? command_colour
                 : number == 4'd8 ? command_x[7:0]
                 : number == 4'd9 ? {7'h7f, command_x[8]}
                 : 8'hff;

    always @(posedge clk)
        if (rst) begin
            {hr, vr} <= 2'b11;
        end else if (step && phase == 2'd3) begin
            if (reload || dot == (text ? HR_RISES_TEXT - 9'd1 : HR_RISES - 9'd1)) hr <= 1'b1;
            else if (dot == (text ? HR_FALLS_TEXT - 9'd1 : HR_FALLS - 9'd1))      hr <= 1'b0;
            if (dot == VR_DOT - 9'd1) vr <= !active;
        end

    always @(posedge clk)
        if (reset) begin
            {f, fh, fifth, collision} <= 4'b0000;
            {x, y, y_field}           <= 19'd0;
            sprite_number             <= 5'd0;
            f_delay                   <= 7'd0;
            fh_delay                  <= 6'd0;
        end else if (step) begin
            if (search_overflows && !fifth && !f && !clearing_s0) begin
                fifth         <= 1'b1;
                sprite_number <= search_number;
            end else if (search_ends && !fifth) begin
                sprite_number <= search_number;
            end

            if (phase == 2'd1) fh_delay <= {fh_delay[4:0], fh};
            if (phase == 2'd3) begin
                f_delay <= {f_delay[5:0], f};
                if (pen_stores || (collides && !collision && !clearing_s0 && !pointing)) begin
                    x       <= dot - (PICTURE_DOT - X_OFFSET);
                    y       <= picture_line + Y_OFFSET;
                    y_field <= pen_stores && field;
                end
                if (collides) collision <= 1'b1;
                if (dot == F_DOT - 9'd1 && ending) f <= 1'b1;
                if (dot == VR_DOT - 9'd1 && !ie1) fh <= 1'b0;
                if (dot == (text ? FH_DOT_TEXT - 9'd1 : FH_DOT - 9'd1) && !picture_line[8] && scrolled_line == r19)
                    fh <= 1'b1;
            end

            if (clearing_s0) {f, fifth, collision} <= 3'b000;
            if (clearing_s1) fh <= 1'b0;
            if (read_arrives && number == 4'd5) {x, y, y_field} <= 19'd0;
        end
endmodule
`default_nettype wire
