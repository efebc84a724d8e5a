`default_nettype none
// Brings the CPU's asynchronous pins into the core's clock domain.
//
// The core sees a strobe begin one clock late, because MODE may change as /CSR falls. It sees the
// data one clock late, because a transceiver lets go of it as /CSW rises. A low pulse that only
// one clock edge catches is ignored.
module v9938_bus_sync (
    input  wire       clk,
    input  wire       bus_reset_n,
    input  wire       bus_csr_n,
    input  wire       bus_csw_n,
    input  wire [1:0] bus_mode,
    input  wire [7:0] bus_cd,

    output reg        reset_n,
    output wire       csr_n,
    output wire       csw_n,
    output reg  [1:0] mode,
    output reg  [7:0] cd
);
    reg [12:0] first;  // may be metastable, so it feeds nothing but the second stage
    reg [1:0]  strobes_q2, strobes_q3;
    reg [7:0]  cd_q2;

    always @(posedge clk) begin
        first <= {bus_reset_n, bus_csr_n, bus_csw_n, bus_mode, bus_cd};
        {reset_n, strobes_q2, mode, cd_q2} <= first;
        strobes_q3 <= strobes_q2;
        cd <= cd_q2;
    end

    assign {csr_n, csw_n} = strobes_q2 | strobes_q3;
endmodule
`default_nettype wire
