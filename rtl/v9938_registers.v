`default_nettype none
// The control registers that only the CPU changes. Those that count live in the unit that counts
// them: R#14 and R#17 in the CPU port, R#16 in the palette, R#32 and above in the command engine.
module v9938_registers (
    input  wire       clk,
    input  wire       step,
    input  wire       reset,
    input  wire       write,
    input  wire [5:0] number,
    input  wire [7:0] data,
    output reg  [7:0] r0, r1, r3, r5, r7, r8, r9, r12, r13, r18, r19, r23,
    output reg  [6:0] r2,
    output reg  [5:0] r4, r6, r20, r21, r22,
    output reg  [3:0] r15,
    output reg  [2:0] r10,
    output reg  [1:0] r11,

    // The V9958's.
    input  wire       has_r25_to_r27,
    output reg  [6:0] r25,
    output reg  [5:0] r26,
    output wire [2:0] next_r27  // R#27 as it will be after this step
);
    always @(posedge clk)
        if (reset) begin
            {r0, r1, r3, r5}            <= 32'd0;
            {r7, r8, r9, r12}           <= 32'd0;
            {r13, r18, r19, r23}        <= 32'd0;
            {r2, r4, r6, r15, r10, r11} <= 28'd0;
            {r20, r21, r22}             <= {6'h00, 6'h3b, 6'h05};
        end else if (step && write) begin
            case (number)
                6'd0:    r0  <= data;
                6'd1:    r1  <= data;
                6'd2:    r2  <= data[6:0];
                6'd3:    r3  <= data;
                6'd4:    r4  <= data[5:0];
                6'd5:    r5  <= data;
                6'd6:    r6  <= data[5:0];
                6'd7:    r7  <= data;
                6'd8:    r8  <= data;
                6'd9:    r9  <= data;
                6'd10:   r10 <= data[2:0];
                6'd11:   r11 <= data[1:0];
                6'd12:   r12 <= data;
                6'd13:   r13 <= data;
                6'd15:   r15 <= data[3:0];
                6'd18:   r18 <= data;
                6'd19:   r19 <= data;
                6'd20:   r20 <= data[5:0];
                6'd21:   r21 <= data[5:0];
                6'd22:   r22 <= data[5:0];
                6'd23:   r23 <= data;
                default: ;
            endcase
        end

    reg [2:0] r27;

    assign next_r27 = reset ? 3'd0 : has_r25_to_r27 && write && number == 6'd27 ? data[2:0] : r27;

    always @(posedge clk)
        if (reset) begin
            {r25, r26, r27} <= 16'd0;
        end else if (step && write && has_r25_to_r27) begin
            if (number == 6'd25) r25 <= data[6:0];
            if (number == 6'd26) r26 <= data[5:0];
            r27 <= next_r27;
        end
endmodule
`default_nettype wire
