`default_nettype none
// Power-on reset: high from configuration until the PLL has been locked for four clocks.
module v9938_power_on (
    input  wire clk,
    input  wire locked,  // asynchronous
    output wire rst
);
    reg [3:0] settled;
    initial settled = 4'd0;
    always @(posedge clk) settled <= {settled[2:0], locked};
    assign rst = !settled[3];
endmodule
`default_nettype wire
