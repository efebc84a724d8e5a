`default_nettype none
// Shifts out an HDMI packet's header or one of its subpackets, and then its BCH parity byte.
module v9938_hdmi_block #(
    parameter BYTES = 7,
    parameter WIDTH = 2  // bits in a clock
) (
    input  wire                 clk,
    input  wire                 load,
    input  wire [8*BYTES - 1:0] data,
    input  wire                 sends_parity,
    output wire [WIDTH - 1:0]   bits
);
    localparam [7:0] POLYNOMIAL = 8'h83;

    reg [8*BYTES - 1:0] unsent;
    reg [7:0] parity, next_parity;

    assign bits = sends_parity ? parity[WIDTH - 1:0] : unsent[WIDTH - 1:0];

    // A parity bit that is being sent equals the one that falls out, so the register then only shifts.
    integer i;
    always @* begin
        next_parity = parity;
        for (i = 0; i < WIDTH; i = i + 1)
            next_parity = next_parity >> 1 ^ (next_parity[0] != bits[i] ? POLYNOMIAL : 8'h00);
    end

    always @(posedge clk) {unsent, parity} <= load ? {data, 8'h00} : {unsent >> WIDTH, next_parity};
endmodule
`default_nettype wire
