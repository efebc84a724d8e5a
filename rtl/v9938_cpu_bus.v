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
    input  wire       second_byte,  // see v9938_cpu_port
    input  wire       vram_busy,    // with a request that has arrived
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

    reg       was_low;
    reg       strobe_write;
    reg [1:0] strobe_port;
    reg [2:0] early_wait;
    reg [3:0] arrival_wait;

    assign cd_oe       = was_low && !strobe_write;
    assign samples     = !csr_n && csw_n && !was_low && !holding;
    assign approaching = arrival_wait == 4'd1;
    assign replaced    = was_low && csr_n && csw_n;

    always @(posedge clk) begin
        if (ce) begin
            if (step) early_due <= 1'b0;
            if (arrival_wait != 4'd0) arrival_wait <= arrival_wait - 4'd1;

            if (was_low) begin
                // A short strobe hands its byte over as it ends.
                if (early_wait != 3'd0) begin
                    if (early_wait == 3'd1 || (csr_n && csw_n)) early_due <= 1'b1;
                    early_wait <= early_wait - 3'd1;
                end
                if (csr_n && csw_n) begin
                    // To end before the last access has arrived is beyond the chip's limits, and replaces that.
                    {is_write, port, data} <= {strobe_write, strobe_port, early_data};
                    arrival_wait <= ARRIVAL_CLOCKS - 4'd2;
                    early_wait   <= 3'd0;
                    was_low      <= 1'b0;
                end else begin
                    early_data <= cd_in;
                end
            end else if ((!csr_n || !csw_n) && !holding) begin
                {was_low, strobe_write, strobe_port, early_data} <= {1'b1, !csw_n, mode, cd_in};
                if (!csw_n && mode == VRAM_PORT) {early_due, early_wait} <= {1'b0, EARLY_CLOCKS - 3'd2};
            end
        end
        if (reset) {was_low, early_due, early_wait, arrival_wait} <= 9'd0;
    end

    always @(posedge clk) begin
        if (ce && !was_low) begin
            if ((!csr_n || !csw_n) && !holding) begin
                clearing_s0 <= csw_n && mode == CONTROL_PORT && status_number == 4'd0;
                clearing_s1 <= csw_n && mode == CONTROL_PORT && status_number == 4'd1;
            end else if (step && arriving) begin
                {clearing_s0, clearing_s1} <= 2'b00;
            end
        end
        if (reset) {clearing_s0, clearing_s1} <= 2'b00;
    end

    // ---- /WAIT. A strobe that is made to wait is not seen at all. One that has begun is never cut short.

    reg to_vram;       // the access that is on its way is to port 0,
    reg read_address;  // or sets a read address if it is a second byte

    wire busy = vram_busy || to_vram || (read_address && second_byte);

    assign holding = wte && busy && !was_low;
    assign wait_n  = !(holding && (!csr_n || !csw_n));

    always @(posedge clk) begin
        if (step && arriving) {to_vram, read_address} <= 2'b00;
        if (ce && was_low && csr_n && csw_n) begin
            to_vram      <= strobe_port == VRAM_PORT;
            read_address <= strobe_write && strobe_port == CONTROL_PORT && early_data[7:6] == 2'b00;
        end
        if (reset) {to_vram, read_address} <= 2'b00;
    end
endmodule
`default_nettype wire
