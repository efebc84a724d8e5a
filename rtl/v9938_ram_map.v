`default_nettype none
// Where a logical address lies in the DRAM.
module v9938_ram_map (
    input  wire [16:0] address,
    input  wire        rotated,      // right by one bit, as in GRAPHIC 6 and 7
    input  wire        large_chips,  // VR: a row has 256 columns, not 64
    output wire        bank,
    output wire [7:0]  row,
    output wire [7:0]  column
);
    wire [16:0] physical = rotated ? {address[0], address[16:1]} : address;

    assign {bank, row, column} = large_chips ? physical : {physical[14:6], physical[6:0], 1'b1};
endmodule
`default_nettype wire
