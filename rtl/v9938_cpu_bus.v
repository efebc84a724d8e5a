`default_nettype none
// The CPU's strobes. This is the one unit that counts master clocks, not grid positions.
// It holds two accesses: the one whose strobe is low, and the one on its way to arriving.
module v9938_cpu_bus (
    input  wire       clk,
    input  wire       ce,
    input  wire       step,
    input  wire       reset,
    input  wire       csr_n,
    input  wire       csw_n,
    input  wire [1:0] mode,
    input  wire [7:0] cd_in,
    output wire       cd_oe,
    output wire       samples,      // a read begins

    input  wire [3:0] status_number,
    output reg        clearing_s0,  // from the sampling of S#0 to its arrival
    output reg        clearing_s1,

    output reg        early_due,    // port 0 takes early_data on the next step
    output reg  [7:0] early_data,
    output wire       approaching,  // the access acts on the first step after this clock,
    output wire       replaced,     // unless another strobe ends first
    input  wire       arriving,
    output reg        is_write,
    output reg  [1:0] port,
    output reg  [7:0] data
);
    localparam [3:0] ARRIVAL_CLOCKS = 4'd10;  // from the end of the strobe
    localparam [2:0] EARLY_CLOCKS   = 3'd7;   // from its start

    reg       under_way;  // an access has yet to arrive
    reg       strobe;
    reg       strobe_write;
    reg [1:0] strobe_port;
    reg [2:0] early_wait;
    reg [3:0] arrival_wait;

    assign cd_oe       = strobe && !strobe_write;
    assign samples     = !csr_n && csw_n && !strobe;
    assign approaching = arrival_wait == 4'd1;
    assign replaced    = strobe && csr_n && csw_n;

    always @(posedge clk) begin
        if (ce && (!csr_n || !csw_n || under_way)) begin : access
            reg low, begins, ends, status_read, early_write;
            low         = !csr_n || !csw_n;
            begins      = low && !strobe;
            ends        = !low && strobe;
            status_read = csw_n && mode == 2'd1;
            early_write = begins && !csw_n && mode == 2'd0;

            if (step && arriving && !strobe) {clearing_s0, clearing_s1} <= 2'b00;
            // A strobe that ends before the last has arrived is beyond the chip's limits, and replaces it.
            if (ends) {is_write, port, data} <= {strobe_write, strobe_port, early_data};
            if (begins) begin
                strobe_write <= !csw_n;
                strobe_port  <= mode;
                clearing_s0  <= status_read && status_number == 4'd0;
                clearing_s1  <= status_read && status_number == 4'd1;
            end
            if (low) early_data <= cd_in;

            under_way    <= low || strobe || arrival_wait != 4'd0 || arriving;
            early_due    <= early_wait == 3'd1 || (early_wait != 3'd0 && !low) || (early_due && !step && !early_write);
            early_wait   <= early_write ? EARLY_CLOCKS - 3'd2 : low && early_wait != 3'd0 ? early_wait - 3'd1 : 3'd0;
            arrival_wait <= ends ? ARRIVAL_CLOCKS - 4'd2 : arrival_wait - {3'd0, arrival_wait != 4'd0};
            strobe       <= low;
        end
        if (reset) begin
            early_wait   <= 3'd0;
            arrival_wait <= 4'd0;
            {under_way, strobe, early_due, clearing_s0, clearing_s1} <= 5'd0;
        end
    end
endmodule
`default_nettype wire
