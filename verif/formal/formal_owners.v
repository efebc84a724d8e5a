`default_nettype none
// Each DRAM cycle has one owner, from its start to its end.
module formal_owners (
    input wire       clk, rst, step,
    input wire       due, busy, slot, refresh, dummy,
    input wire [3:0] display, sprites,
    input wire       cpu_ready, for_cpu, cpu_read_done,
    input wire       command_ready, command_granted, for_command, command_done,
    input wire [2:0] owner,
    input wire       ras_n, rw
);
    localparam [2:0] NOBODY = 0, DISPLAY = 1, SPRITES = 2, REFRESH = 3, CPU = 4, COMMAND = 5, DUMMY = 6;

    wire [10:0] purposes = {slot, refresh, dummy, display, sprites};

    reg [2:0] claimant;
    reg [1:0] was_busy;
    reg       command_claimed, just_claimed, cpu_had_byte;

    always @(posedge clk)
        if (rst) begin
            {claimant, command_claimed, just_claimed, cpu_had_byte} <= {NOBODY, 3'b000};
        end else if (step) begin
            just_claimed <= due;
            was_busy     <= {was_busy[0], busy};
            cpu_had_byte <= cpu_read_done;
            if (due) begin
                command_claimed <= command_granted;
                claimant        <= for_cpu ? CPU : for_command ? COMMAND : refresh ? REFRESH
                                 : display != 0 ? DISPLAY : sprites != 0 ? SPRITES : NOBODY;
            end
        end

    always @* if (!rst) begin
        one_purpose:       assert($onehot0(purposes) && (due || purposes == 0));
        keeps_its_owner:   assert(ras_n || (!just_claimed && {busy, was_busy} != 0));
        owner_is_claimant: assert((owner == DUMMY ? NOBODY : owner) == claimant);
        if (for_cpu)         cpu_asked:          assert(slot && cpu_ready);
        if (command_granted) cpu_comes_first:    assert(slot && command_ready && !cpu_ready);
        if (for_command)     command_asked:      assert(command_granted);
        if (cpu_read_done)   cpu_owns_byte:      assert(claimant == CPU && !cpu_had_byte);
        if (command_done)    command_owns_byte:  assert(command_claimed);
        if (!rw)             only_writers_write: assert(owner == CPU || owner == COMMAND || owner == DISPLAY);

        cpu_reads:        cover(cpu_read_done);
        both_want_a_slot: cover(slot && cpu_ready && command_ready);
        refreshes:        cover(!ras_n && owner == REFRESH);
        command_writes:   cover(!ras_n && owner == COMMAND && !rw);
        display_reads:    cover(!ras_n && owner == DISPLAY);
    end
endmodule
`default_nettype wire
