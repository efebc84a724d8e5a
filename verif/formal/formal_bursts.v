`default_nettype none
// The VRAM port runs one request at a time, and its bursts end. The proofs after it lean on this one.
module formal_bursts (
    input wire       rst,
    input wire       due, slot, busy, next_byte, command_takes,
    input wire [5:0] age,
    input wire [1:0] kind, closing,
    input wire [2:0] extra_bytes, byte_number, last_byte
);
    localparam [1:0] CLOSES = 0, STAYS_OPEN = 1, CLOSES_EARLY = 2;

    wire       more    = kind == STAYS_OPEN;
    wire [5:0] in_time = more || closing == CLOSES ? 6'b001111 : closing == CLOSES_EARLY ? 6'b000111 : 6'b111111;

    always @* if (!rst) begin
        cycles_never_meet: assert(!(due && busy));
        one_request:       assert($onehot0(age[3:0]) && next_byte == (more && age[3]));
        if (busy)                   bus_comes_free: assert((age & in_time) != 0 && closing != STAYS_OPEN);
        if (more || age[2:0] != 0)  holds_the_bus:  assert(busy);
        if (more)                   byte_in_range:  assert(byte_number < last_byte && last_byte <= 5);
        if (slot)                   slot_has_a_byte: assert(extra_bytes == 0);
        if (command_takes && busy)  slot_is_single: assert(!more && last_byte == 0);

        sixth_byte: cover(age[0] && byte_number == 5);
    end
endmodule
`default_nettype wire
