`default_nettype none
// The CPU's VRAM accesses, made so that none is lost. This unit has its own copy of the chip's address
// counter and data buffer, and may use any of the memory's slots that the core leaves. It keeps up with a CPU
// whose accesses are further apart than two such slots ever are. Like the core, it is private.
//
// The core still sees every access, and claims a slot for it as the chip does, so commands keep their
// timing. If the CPU is slow enough, the access is made in that very slot. But a read is also made at once,
// in case the CPU comes back early; and a write that is still waiting goes out when the next access comes.
module v9938_lossless (
    input  wire        clk,
    input  wire        rst,

    // Every write, and every read of port 0, is offered as it begins, and stays on offer until it is accepted.
    // It must not act in the core while `stale` keeps it waiting.
    input  wire        offered,
    output wire        accepted,
    input  wire        is_write,
    input  wire        to_vram,       // port 0
    input  wire        sets_address,  // the second byte of an address
    input  wire        requests,      // port 0, or an address for reading
    input  wire [7:0]  data,
    output reg  [7:0]  buffer,
    output reg         stale,         // `buffer` has yet to be filled for the next read

    // The core's state.
    input  wire [7:0]  first_byte,
    input  wire        register_write,
    input  wire [5:0]  register_number,
    input  wire [2:0]  new_page,
    input  wire        interleaved, long_address, vr,
    input  wire        mxc,           // there is no expansion RAM, so it takes no write and reads as FF

    // The memory.
    output wire        wants_slot,
    output wire        writing,
    output wire [16:0] address,       // {bank, row, column}
    output reg  [7:0]  write_byte,
    input  wire        claimed,       // this slot is the one that the chip gives the CPU
    input  wire        granted,
    input  wire        word_arrives,  // that of the latest slot
    input  wire [15:0] word
);
    reg [2:0]  page;           // R#14
    reg [13:0] offset;
    reg        read_pending;   // the counter stays at its address until the chip's slot, or the next access
    reg        in_flight;      // between a read's slot and its word
    reg        high_lane;
    reg [16:0] write_address;
    reg        write_pending;
    reg        flush;          // the write does not wait for the chip's slot

    // A read goes first, since the CPU will not wait for it. Nothing else may pass a write.
    assign writing = write_pending && !stale;

    wire read_ends    = read_pending && (granted && !writing ? claimed : offered && !stale);
    wire write_begins = accepted && is_write && to_vram;

    assign accepted   = offered && !read_pending && !in_flight && !(write_pending && is_write);
    assign wants_slot = writing ? claimed || flush : read_pending && (claimed || stale);

    v9938_ram_map ram_map (
        .address(writing ? write_address : {page, offset}), .rotated(interleaved), .large_chips(vr),
        .bank(address[16]), .row(address[15:8]), .column(address[7:0])
    );

    always @(posedge clk) begin
        if (read_ends || write_begins) begin
            offset <= offset + 14'd1;
            if (long_address && &offset) page <= page + 3'd1;
        end
        if (accepted && sets_address) offset <= {data[5:0], first_byte};
        if (register_write && register_number == 6'd14) page <= new_page;
        if (rst) {page, offset} <= 17'd0;
    end

    always @(posedge clk) begin
        if (granted && !writing) {in_flight, high_lane} <= {1'b1, address[16]};
        if (in_flight && word_arrives) begin
            buffer <= mxc ? 8'hff : high_lane ? word[15:8] : word[7:0];
            {in_flight, stale} <= 2'b00;
        end
        if (read_ends) read_pending <= 1'b0;
        if (write_begins) buffer <= data;
        else if (accepted && requests) {read_pending, stale} <= 2'b11;
        if (rst) {buffer, read_pending, stale, in_flight} <= 11'd0;
    end

    // A write that was kept waiting is flushed too: the chip may have lost it, and would then claim no slot.
    always @(posedge clk) begin
        if (granted && writing) write_pending <= 1'b0;
        if (write_begins) {write_pending, write_address, write_byte} <= {!mxc, page, offset, data};
        flush <= offered ? flush || write_pending || !accepted : flush && write_pending;
        if (rst) {write_pending, flush, write_byte} <= 10'd0;
    end
endmodule
`default_nettype wire
