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

    // The V9958's /WAIT.
    input  wire       wte,
    input  wire       wants_vram,   // the access whose strobe has ended will make a request
    input  wire       vram_busy,    // with an earlier one
    output wire       holding,      // a strobe that began now would wait
    output wire       wait_n,

    input  wire [3:0] status_number,
    output reg        clearing_s0,  // from the sampling of S#0 to its arrival
    output reg        clearing_s1,

    // A byte for VRAM reaches the port's buffer early, while its strobe is still low.
    output reg        early_due,    // the buffer takes early_data on the next step
    output reg  [7:0] early_data,

    // The access whose strobe has ended.
    output wire       approaching,  // it acts on the first step after this clock,
    output wire       replaced,     // unless another strobe ends first
    input  wire       arriving,
    output reg        is_write,
    output reg  [1:0] port,
    output reg  [7:0] data
);
    localparam [3:0] ARRIVAL_CLOCKS = 4'd10;  // from the end of the strobe
    localparam [2:0] EARLY_CLOCKS   = 3'd7;   // from its start
    localparam [1:0] VRAM_PORT = 2'd0, CONTROL_PORT = 2'd1;

    reg       under_way;  // an access has yet to arrive; without one, nothing here changes
    reg       was_low;
    reg       strobe_write;
    reg [1:0] strobe_port;
    reg [2:0] early_wait;
    reg [3:0] arrival_wait;

    // A strobe that is made to wait is not seen at all. One that has begun is never cut short.
    wire busy = vram_busy || (wants_vram && (arrival_wait != 4'd0 || arriving));

    assign holding = wte && busy && !was_low;
    assign wait_n  = !(holding && (!csr_n || !csw_n));

    wire low          = (!csr_n || !csw_n) && !holding;
    wire begins       = low && !was_low;
    wire ends         = !low && was_low;
    wire reads_status = csw_n && mode == CONTROL_PORT;
    wire writes_vram  = begins && !csw_n && mode == VRAM_PORT;

    assign cd_oe       = was_low && !strobe_write;
    assign samples     = begins && csw_n;
    assign approaching = arrival_wait == 4'd1;
    assign replaced    = ends;

    always @(posedge clk) begin
        if (ce && (low || under_way)) begin
            under_way <= low || was_low || arrival_wait != 4'd0 || arriving;

            // A strobe that ends before the last has arrived is beyond the chip's limits, and replaces it.
            if (ends) begin
                {is_write, port, data} <= {strobe_write, strobe_port, early_data};
                arrival_wait <= ARRIVAL_CLOCKS - 4'd2;
            end else begin
                arrival_wait <= arrival_wait - {3'd0, arrival_wait != 4'd0};
            end

            if (begins) begin
                strobe_write <= !csw_n;
                strobe_port  <= mode;
                clearing_s0  <= reads_status && status_number == 4'd0;
                clearing_s1  <= reads_status && status_number == 4'd1;
            end else if (step && arriving && !was_low) begin
                {clearing_s0, clearing_s1} <= 2'b00;
            end

            // A short strobe hands its byte over as it ends.
            early_due  <= early_wait == 3'd1 || (early_wait != 3'd0 && !low) || (early_due && !step && !writes_vram);
            early_wait <= writes_vram ? EARLY_CLOCKS - 3'd2 : low && early_wait != 3'd0 ? early_wait - 3'd1 : 3'd0;
            if (low) early_data <= cd_in;
            was_low <= low;
        end
        if (reset) begin
            early_wait   <= 3'd0;
            arrival_wait <= 4'd0;
            {under_way, was_low, early_due, clearing_s0, clearing_s1} <= 5'd0;
        end
    end
endmodule
`default_nettype wire
