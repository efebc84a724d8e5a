`default_nettype none
// 128 KB of VRAM in the iCE40UP5K's four SPRAMs, with the two banks as the bytes of a word.
module v9938_spram (
    input  wire        clk,
    input  wire        strobe,
    input  wire [1:0]  banks,
    input  wire [15:0] address,  // {row, column}
    input  wire        write,
    input  wire [15:0] wdata,
    output wire [15:0] rdata
);
    wire [63:0] words;
    reg  [1:0]  block_read;

    always @(posedge clk) if (strobe) block_read <= address[15:14];
    assign rdata = words[16 * block_read +: 16];

    genvar block;
    generate
        for (block = 0; block < 4; block = block + 1) begin : blocks
            SB_SPRAM256KA spram (
                .CLOCK(clk), .CHIPSELECT(strobe), .ADDRESS(address[13:0]),
                .WREN(write && address[15:14] == block), .MASKWREN({{2{banks[1]}}, {2{banks[0]}}}),
                .DATAIN(wdata), .DATAOUT(words[16 * block +: 16]),
                .STANDBY(1'b0), .SLEEP(1'b0), .POWEROFF(1'b1)
            );
        end
    endgenerate
endmodule
`default_nettype wire
