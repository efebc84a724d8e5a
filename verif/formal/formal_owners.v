`default_nettype none
// Each DRAM cycle has one owner, from its start to its end.
module formal_owners (
    input wire       clk, rst, step,
    input wire       due, busy, slot, for_cpu, for_command, refresh, dummy,
    input wire [3:0] display, sprites,
    input wire [2:0] owner,
    input wire       ras_n,
    input wire [2:0] cas_n,
    input wire       rw
);
    localparam [2:0] NOBODY = 0, DISPLAY = 1, SPRITES = 2, REFRESH = 3, CPU = 4, COMMAND = 5, DUMMY = 6;

    wire [10:0] purposes = {slot, refresh, dummy, display, sprites};

    reg [2:0] claimant;
    always @(posedge clk)
        if (rst) claimant <= NOBODY;
        else if (step && due)
            claimant <= for_cpu ? CPU : for_command ? COMMAND : refresh ? REFRESH
                      : display != 0 ? DISPLAY : sprites != 0 ? SPRITES : NOBODY;

    always @* if (!rst) begin
        one_purpose:         assert($onehot0(purposes) && (due || purposes == 0));
        one_taker:           assert(for_cpu + for_command <= {1'b0, slot});
        cycles_never_meet:   assert(!(due && busy));
        owner_is_claimant:   assert((owner == DUMMY ? NOBODY : owner) == claimant);
        if (cas_n != 3'b111 && !rw) only_writers_write: assert(owner == CPU || owner == COMMAND || owner == DISPLAY);

        cpu_reads:      cover(!ras_n && rw && owner == CPU);
        command_writes: cover(!ras_n && !rw && owner == COMMAND);
        refreshes:      cover(!ras_n && owner == REFRESH);
    end
endmodule
`default_nettype wire
