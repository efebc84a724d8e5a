`default_nettype none
// Turns the host's one-clock requests into the strobes of a Z80 at 3.58 MHz, and makes WAIT_N.
// It has room for two accesses: the one in progress, and one that is held because it came too soon.
module v9958_ese_bus #(
    parameter LOSSLESS = 1
) (
    input  wire       clk,
    input  wire       ce,
    input  wire       rst,

    input  wire       req,
    input  wire       req_write,
    input  wire [1:0] req_port,
    input  wire [7:0] req_data,
    output wire [7:0] read_data,
    output reg        wait_n,

    // The access in progress.
    output wire       csr_n,
    output wire       csw_n,
    output reg        is_write,
    output reg  [1:0] port,
    output reg  [7:0] data,
    output reg        sets_address,
    output reg        requests,     // a VRAM access
    output reg        hasty,        // it came sooner after the last than a Z80 at 3.58 MHz can manage

    input  wire       second_byte,  // the core expects the second of a pair on port 1
    input  wire [7:0] cd_out,
    input  wire       served,       // the core has made the CPU's VRAM access

    // To v9938_lossless, which is offered every access but the reads of ports 1 to 3.
    output reg        offered,
    input  wire       accepted,
    input  wire [7:0] vram_byte,
    input  wire       stale
);
    // Master clocks from the request. An access has acted by SPACING, wherever the stall falls.
    localparam [5:0] STROBE = 6'd15, SPACING = 6'd28, LONG_AGO = 6'd63;

    reg [5:0]  age;
    reg        strobe, settled;
    reg        held;
    reg [10:0] held_access;
    reg        unserved;
    reg        from_vram;
    reg [7:0]  byte_read;

    wire       next_write;
    wire [1:0] next_port;
    wire [7:0] next_data;
    assign {next_write, next_port, next_data} = held ? held_access : {req_write, req_port, req_data};

    wire next_sets_address = next_write && next_port == 2'd1 && second_byte && !next_data[7];
    wire next_requests     = next_port == 2'd0 || (next_sets_address && !next_data[6]);
    wire next_reads_vram   = !next_write && next_port == 2'd0;

    wire free       = settled && !offered;
    wire begins     = (req || held) && free;
    wire reads_vram = offered && !is_write;
    // The access may change R#14 or R#45, so it must not act while an earlier read still needs them.
    wire prolonged  = age == STROBE && offered && stale;

    assign csr_n     = !(strobe && !is_write);
    assign csw_n     = !(strobe && is_write);
    assign read_data = from_vram ? byte_read : cd_out;

    always @(posedge clk) begin
        if (req) held_access <= {req_write, req_port, req_data};
        held <= free ? req && held : req || held;

        if (begins) begin
            {is_write, port, data}   <= {next_write, next_port, next_data};
            {sets_address, requests} <= {next_sets_address, next_requests};
            {age, strobe, settled}   <= {6'd1, 2'b10};
            hasty <= age != LONG_AGO;
            if (!next_write) from_vram <= LOSSLESS != 0 && next_reads_vram;
        end else if (ce && age != LONG_AGO && !prolonged) begin
            age <= age + 6'd1;
            if (age == STROBE) strobe <= 1'b0;
            if (age == SPACING - 6'd1) settled <= 1'b1;
        end

        offered  <= LOSSLESS != 0 && (begins ? next_write || next_reads_vram : offered && !accepted);
        unserved <= LOSSLESS == 0 && (begins ? next_requests : unserved && !served);
        if (reads_vram) byte_read <= vram_byte;

        if (rst) begin
            {age, strobe, settled}                          <= {LONG_AGO, 2'b01};
            {held, offered, unserved, from_vram, byte_read} <= 12'd0;
        end
    end

    // The CPU waits while its access is held, and then until a read has its answer. Without LOSSLESS
    // nothing may be held up for the memory's sake, so it waits until its own VRAM access is over.
    wire byte_is_late = LOSSLESS != 0 && stale && (begins ? next_reads_vram : reads_vram);
    wire unanswered   = !wait_n && !ce;

    always @(posedge clk)
        wait_n <= rst || !((req && !free) || held || byte_is_late || unanswered ||
                           (LOSSLESS == 0 && (begins ? next_requests : unserved)));
endmodule
`default_nettype wire
