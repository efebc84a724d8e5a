`default_nettype none
// A CPU request gets its slot within BOUND positions, whatever is written to the registers meanwhile.
module formal_latency (
    input wire clk, rst, step,
    input wire pending, granted
);
    localparam BOUND = 180;

    reg [7:0] waited;
    always @(posedge clk) if (rst || step) waited <= rst || !pending || granted ? 0 : waited + 1;

    always @* if (!rst) begin
        served_in_time: assert(waited <= BOUND);
        a_long_wait:    cover(granted && waited >= 64);
    end
endmodule
`default_nettype wire
