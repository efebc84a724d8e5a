`default_nettype none
// Fits the core's VRAM port to the host's memory, which has one slot in every four clocks.
//
// A request holds its address for four positions or more, so one of those clocks is always a slot. The first
// is the request's: from P for a read, and from P + 2, when its byte is known, for a write. Slots that are
// left over, with those of the chip's refresh and dummy cycles, go to v9938_lossless.
module v9958_ese_slots #(
    parameter LOSSLESS    = 1,
    parameter SLOW_MEMORY = 0  // take a word a clock later; the core must then rest on one clock in five
) (
    input  wire        clk,
    input  wire        rst,

    input  wire        step,
    input  wire        vram_start,
    input  wire        vram_strobe,
    input  wire [1:0]  vram_banks,
    input  wire [15:0] vram_address,
    input  wire        vram_write,
    input  wire [2:0]  vram_owner,
    input  wire [7:0]  vram_wdata,
    output wire [15:0] vram_rdata,

    input  wire        cpu_wants_slot,
    input  wire        cpu_writing,
    input  wire [16:0] cpu_address,
    input  wire [7:0]  cpu_byte,
    output wire        cpu_granted,
    output wire        cpu_claimed,   // this slot is the one that the chip gives the CPU
    output wire        cpu_served,    // the core's request for it is over
    output wire        word_arrives,

    output reg         dh,
    output reg         dl,
    output wire        write_n,
    output wire [16:0] address,
    output wire [7:0]  write_data,
    input  wire [15:0] word
);
    localparam [2:0] DISPLAY = 3'd1, SPRITES = 3'd2, CPU = 3'd4, COMMAND = 3'd5;

    // The dot clocks run the host's whole SDRAM, so they come from a counter that nothing disturbs.
    // {dh, dl} is 11 in the slot, and then 01, 10 and 00.
    always @(posedge clk) {dh, dl} <= rst ? 2'b00 : {!dh, dl == dh};

    wire slot = dh && dl;
    assign word_arrives = SLOW_MEMORY != 0 ? dh && !dl : !dh && dl;

    reg stepped;      // this is the first clock of a position
    reg at_p1, at_p2;
    reg owed;         // the request has waited for its slot since an earlier clock

    wire due      = owed || (stepped && (vram_write ? at_p2 : vram_start));
    wire for_core = LOSSLESS == 0 || (due && (vram_owner == DISPLAY || vram_owner == SPRITES || vram_owner == COMMAND));
    wire writes   = for_core ? due && vram_write && vram_banks != 2'b00 : cpu_wants_slot && cpu_writing;

    assign cpu_claimed = due && vram_owner == CPU;
    assign cpu_granted = slot && !for_core && cpu_wants_slot;
    assign cpu_served  = step && vram_strobe && vram_owner == CPU;

    // No register may lie on this path: a request that begins just after a slot gets its word as P + 4 ends.
    assign address    = for_core ? {vram_banks == 2'b10, vram_address} : cpu_address;
    assign write_data = for_core ? vram_wdata : cpu_byte;
    assign write_n    = !(slot && writes) || rst;

    always @(posedge clk) begin
        if (step) {at_p2, at_p1} <= {at_p1, vram_start};
        stepped <= step;
        owed    <= due && !slot;
        if (rst) {stepped, at_p1, at_p2, owed} <= 4'b0000;
    end

    // The core needs a word from P + 4 to P + 6, and the next request's may come before that is over.
    reg        cores_slot;  // the latest slot was the core's
    reg        at_p4;       // the first clock of P + 4
    reg [15:0] fetched, kept;

    wire [15:0] latest = word_arrives && cores_slot ? word : fetched;
    assign vram_rdata = at_p4 ? latest : kept;

    always @(posedge clk) begin
        if (slot) cores_slot <= for_core && due;
        at_p4   <= step && vram_strobe;
        fetched <= latest;
        kept    <= vram_rdata;
        if (rst) {cores_slot, fetched} <= 17'd0;
    end
endmodule
`default_nettype wire
