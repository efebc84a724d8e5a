`default_nettype none
// 128 KB of VRAM in inferred block RAM.
module v9938_bram (
    input  wire        clk,
    input  wire        strobe,
    input  wire [1:0]  banks,
    input  wire [15:0] address,  // {row, column}
    input  wire        write,
    input  wire [15:0] wdata,
    output reg  [15:0] rdata
);
    reg [7:0] bank0 [0:65535];
    reg [7:0] bank1 [0:65535];

    always @(posedge clk)
        if (strobe) begin
            if (write && banks[0]) bank0[address] <= wdata[7:0];
            if (write && banks[1]) bank1[address] <= wdata[15:8];
            if (!write) rdata <= {bank1[address], bank0[address]};
        end
endmodule
`default_nettype wire
