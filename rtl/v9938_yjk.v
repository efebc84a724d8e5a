`default_nettype none
// The V9958's conversion of Y, J and K into levels of five bits. It takes three positions.
//     R = Y + J    G = Y + K    B = (5Y - 2J - K + 2) / 4
// The + 2 is measured on a real chip. B is worked out as (8Y + 2 - 2R - G) / 4, which saves an adder.
module v9938_yjk (
    input  wire       clk,
    input  wire       step,
    input  wire       odd_position,
    input  wire       wanted,     // these four change as an odd position ends
    input  wire [4:0] y,
    input  wire [5:0] j, k,       // signed
    output reg        converted,  // `wanted`, in step with the levels
    output reg  [4:0] red, green,
    output wire [4:0] blue
);
    function [4:0] limited(input [6:0] level);  // signed
        limited = level[6] ? 5'd0 : level[5] ? 5'd31 : level[4:0];
    endfunction

    // Signed, and not yet limited.
    reg [6:0] red_sum, green_sum;
    reg [8:0] weighted;     // 2R + G
    /* verilator lint_off UNUSEDSIGNAL */  // the fraction
    reg [8:0] four_blues;
    /* verilator lint_on UNUSEDSIGNAL */

    reg [4:0] y_q;
    reg       wanted_q;

    assign blue = limited(four_blues[8:2]);

    always @(posedge clk)
        if (step) begin
            if (odd_position) begin
                weighted <= {red_sum[6], red_sum, 1'b0} + {{2{green_sum[6]}}, green_sum};
            end else begin
                red        <= limited(red_sum);
                green      <= limited(green_sum);
                four_blues <= {1'b0, y_q, 3'd2} - weighted;
                converted  <= wanted_q;

                red_sum   <= {2'b00, y} + {j[5], j};
                green_sum <= {2'b00, y} + {k[5], k};
                y_q       <= y;
                wanted_q  <= wanted;
            end
        end
endmodule
`default_nettype wire
