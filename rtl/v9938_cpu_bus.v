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
    output reg  [7:0] cd_out,
    output wire       cd_oe,

    input  wire [7:0] vram_byte,
    input  wire [7:0] status_byte,
    input  wire [3:0] status_number,
    output reg        clearing_s0,  // from the sampling of S#0 to its arrival
    output reg        clearing_s1,

    output reg        early_due,    // port 0 takes early_data on the next step
    output reg  [7:0] early_data,
    output wire       approaching,  // the clock before `arriving` rises
    output reg        arriving,     // the access acts on the next step
    output reg        is_write,
    output reg  [1:0] port,
    output reg  [7:0] data
);
    localparam [3:0] ARRIVAL_CLOCKS = 4'd10;  // from the end of the strobe
    localparam [2:0] EARLY_CLOCKS   = 3'd7;   // from its start

    reg       strobe;
    reg       strobe_write;
    reg [1:0] strobe_port;
    reg [2:0] early_wait;
    reg [3:0] arrival_wait;

    wire low         = !csr_n || !csw_n;
    wire status_read = csw_n && mode == 2'd1;

    assign cd_oe       = strobe && !strobe_write;
    assign approaching = arrival_wait == 4'd1;

    always @(posedge clk)
        if (reset) begin
            strobe       <= 1'b0;
            early_wait   <= 3'd0;
            arrival_wait <= 4'd0;
            cd_out       <= 8'h00;
            {early_due, arriving, clearing_s0, clearing_s1} <= 4'b0000;
        end else if (ce) begin
            if (step) begin
                if (arriving && !strobe) {clearing_s0, clearing_s1} <= 2'b00;
                early_due <= 1'b0;
                arriving  <= 1'b0;
            end
            if (arrival_wait != 4'd0) begin
                if (approaching) arriving <= 1'b1;
                arrival_wait <= arrival_wait - 4'd1;
            end
            if (early_wait != 3'd0) begin
                if (early_wait == 3'd1 || !low) early_due <= 1'b1;
                early_wait <= low ? early_wait - 3'd1 : 3'd0;
            end

            if (low && !strobe) begin
                strobe_write <= !csw_n;
                strobe_port  <= mode;
                clearing_s0  <= status_read && status_number == 4'd0;
                clearing_s1  <= status_read && status_number == 4'd1;
                if (!csw_n && mode == 2'd0) {early_due, early_wait} <= {1'b0, EARLY_CLOCKS - 3'd2};
                if (csw_n) cd_out <= mode[1] ? 8'hff : mode[0] ? status_byte : vram_byte;
            end else if (!low && strobe) begin
                // This replaces an access that has not arrived, which takes strobes beyond the chip's limits.
                arriving     <= 1'b0;
                arrival_wait <= ARRIVAL_CLOCKS - 4'd2;
                is_write     <= strobe_write;
                port         <= strobe_port;
                data         <= early_data;
            end
            if (low) early_data <= cd_in;
            strobe <= low;
        end
endmodule
`default_nettype wire
