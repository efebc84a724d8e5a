`default_nettype none
// The timer of R#13, which blinks TEXT 2 and alternates the pages of the bitmap modes.
module v9938_blink (
    input  wire       clk,
    input  wire       step,
    input  wire       reset,
    input  wire       write,    // to a register
    input  wire [5:0] number,
    input  wire [3:0] new_on_time,
    input  wire       tick,     // a field ends, or a line if R#1 says so
    input  wire [7:0] r13,      // the lengths of ON and OFF, in tens of ticks
    output reg        on
);
    reg [3:0] ticks;
    reg [3:0] tens;  // from 1
    reg       off;

    always @(posedge clk) begin
        if (step && tick) begin
            if (ticks == 4'd9) begin : ten
                reg phase_ends;
                phase_ends = tens == (off ? r13[3:0] : r13[7:4]);
                tens <= phase_ends ? 4'd1 : tens + 4'd1;
                if (phase_ends) {on, off} <= {r13[7:4] != 4'd0 && (r13[3:0] == 4'd0 || off), !off};
            end
            ticks <= ticks == 4'd9 ? 4'd0 : ticks + 4'd1;
        end
        if (step && write) begin
            if (number == 6'd13) {ticks, tens, off, on} <= {4'd0, 4'd1, 1'b0, new_on_time != 4'd0};
        end
        if (reset) {ticks, tens, off, on} <= {4'd0, 4'd1, 2'b00};
    end
endmodule
`default_nettype wire
