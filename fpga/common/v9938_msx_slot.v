`default_nettype none
// Makes the chip's strobes from an MSX slot's I/O cycle, at ports 88h-8Bh or 98h-9Bh.
module v9938_msx_slot (
    input  wire       at_98h,
    input  wire [7:2] a,
    input  wire       iorq_n,  // alone, it is an interrupt acknowledge
    input  wire       rd_n,
    input  wire       wr_n,
    output wire       csr_n,
    output wire       csw_n
);
    wire selected = !iorq_n && a == {3'b100, at_98h, 2'b10};
    assign csr_n = rd_n || !selected;
    assign csw_n = wr_n || !selected;
endmodule
`default_nettype wire
