`default_nettype none
// The timer of R#13, which blinks TEXT 2 and alternates the pages of the bitmap modes.
module v9938_blink (
    input  wire       clk,
    input  wire       step,
    input  wire       reset,
    input  wire       register_write,
    input  wire [5:0] register_number,
    input  wire [3:0] new_on_time,
    input  wire       tick,               // a field ends, or a line if R#1 says so
    input  wire [3:0] on_time, off_time,  // R#13, in tens of ticks
    output reg        on
);
    reg [3:0] ticks;
    reg [3:0] tens;  // from 1
    reg       in_off_time;

    always @(posedge clk) begin
        if (step && tick) begin
            if (ticks != 4'd9) begin
                ticks <= ticks + 4'd1;
            end else if (tens != (in_off_time ? off_time : on_time)) begin
                {ticks, tens} <= {4'd0, tens + 4'd1};
            end else begin
                {ticks, tens} <= {4'd0, 4'd1};
                on            <= on_time != 4'd0 && (off_time == 4'd0 || in_off_time);
                in_off_time   <= !in_off_time;
            end
        end
        if (step && register_write) begin
            if (register_number == 6'd13) {ticks, tens, in_off_time, on} <= {4'd0, 4'd1, 1'b0, new_on_time != 4'd0};
        end
        if (reset) {ticks, tens, in_off_time, on} <= {4'd0, 4'd1, 1'b0, 1'b0};
    end
endmodule
`default_nettype wire
