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
    input  wire       ie0, ie1, ie2,
    input  wire       pointing,         // MS or LP: the coordinates are not the sprites'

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
    input  wire       read_arrives,
    input  wire       clearing_s0, clearing_s1,
    output reg        f,

    input  wire       samples,          // a read of `port` begins
    input  wire [1:0] port,
    input  wire [7:0] vram_byte,
    output reg  [7:0] cd_out,
    output reg        int_n
);
    // The dots on which flags change (see v9938_sequencer), with their grid positions.
    localparam [8:0] VR_DOT = 9'd338, F_DOT = 9'd340;                  // 134, 142
    localparam [8:0] HR_FALLS = 9'd9, HR_FALLS_TEXT = 9'd17;           // 182, 214
    localparam [8:0] HR_RISES = 9'd273, HR_RISES_TEXT = 9'd260;        // 1238, 1186
    localparam [8:0] FH_DOT = 9'd265, FH_DOT_TEXT = 9'd258;            // 1206, 1178
    localparam [8:0] PICTURE_DOT = 9'd28;                              // 258
    localparam [8:0] X_OFFSET = 9'd12, Y_OFFSET = 9'd7;

    reg       hr, vr, fh, collision;
    reg       compares;  // the line with R#19, as this dot ends
    reg [8:0] x, y;
    reg       y_field;
    reg [6:0] f_delay;   // /INT follows F by 28 positions,
    reg [5:0] fh_delay;  // and FH by 22

    always @* begin
        int_n = 1'b1;
        if (f_delay[6])  int_n = !ie0;
        if (fh_delay[5]) int_n = int_n && !ie1;
        if (ie2)         int_n = int_n && !pen_interrupt;
    end

    always @(posedge clk) begin
        if (ce && samples) begin : read
            reg [7:0] s0_s1, s2_s3, s4_s5, s6_s7, s8_s9;
            s0_s1 = !number[0] ? {f, fifth, collision, fifth_number} : {buttons, 5'd0, fh};
            s2_s3 = !number[0] ? {tr, vr, hr, bd, 2'b11, field, command_busy} : mouse_on ? mouse_x : x[7:0];
            s4_s5 = !number[0] ? {7'h7f, x[8] && !mouse_on} : mouse_on ? mouse_y : y[7:0];
            s6_s7 = !number[0] ? {6'h3f, mouse_on ? 2'b00 : {y_field, y[8]}} : command_colour;
            s8_s9 = !number[0] ? command_x[7:0] : {7'h7f, command_x[8]};
            cd_out <= {8{port[1] || (port[0] && number[3] && number[2:1] != 2'b00)}} |
                      (!port[0] ? vram_byte : number[3] ? s8_s9 :
                       number[2] ? (number[1] ? s6_s7 : s4_s5) : (number[1] ? s2_s3 : s0_s1));
        end

        if (step) begin
            if (phase == 2'd1) fh_delay <= {fh_delay[4:0], fh};
            if (phase == 2'd2) compares <= dot == (text ? FH_DOT_TEXT - 9'd1 : FH_DOT - 9'd1) && !picture_line[8];
            if (phase == 2'd3) begin : dot_ends
                reg pen, hit;
                pen = pen_stores;
                hit = collides;
                f_delay <= {f_delay[5:0], f};
                if (pen || (hit && !collision && !clearing_s0 && !pointing)) begin
                    x       <= dot - (PICTURE_DOT - X_OFFSET);
                    y       <= picture_line + Y_OFFSET;
                    y_field <= pen && field;
                end
                if (hit) collision <= 1'b1;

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

            // A flag raised between a read's sampling and its arrival is lost.
            if (clearing_s0) {f, collision} <= 2'b00;
            if (clearing_s1) fh <= 1'b0;
            if (read_arrives) begin
                if (number == 4'd5) {x, y, y_field} <= 19'd0;
            end
        end

        if (reset) begin
            {f, fh, collision}  <= 3'b000;
            {x, y, y_field}     <= 19'd0;
            {f_delay, fh_delay} <= 13'd0;
            cd_out              <= 8'h00;
            if (rst) {hr, vr} <= 2'b11;
        end
    end
endmodule
`default_nettype wire
