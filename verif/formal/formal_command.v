`default_nettype none
// A command makes progress: within 64 dots it asks for a slot, waits for the CPU's byte, or ends. It keeps
// asking, gets the first slot that the CPU leaves, and is done with it within 8 positions.
module formal_command (
    input wire       clk, rst, step,
    input wire [1:0] phase,
    input wire       restarts,  // R#46 or a reset
    input wire       busy,
    input wire [6:0] state,
    input wire [5:0] timer,
    input wire       ready, free_slot, granted, in_flight, awaits_cpu
);
    localparam [6:0] BEGIN = 7'h08, USE_PIXEL = 7'h10, NEXT_PIXEL = 7'h20;

    reg [7:0] idle_dots;
    reg [3:0] flight;
    reg       still_wants, was_working;

    always @(posedge clk) if (rst || step) begin
        idle_dots   <= restarts || !busy || ready || in_flight || awaits_cpu ? 0 : idle_dots + (phase == 2'd0);
        flight      <= restarts || !busy || !in_flight ? 0 : flight + 1;
        still_wants <= !restarts && ready && !granted;
        was_working <= !restarts && busy;
    end

    // The timer is what is left of the state's allowance.
    wire [7:0] allowance = state == BEGIN ? 1 : state == USE_PIXEL ? 5 : state == NEXT_PIXEL ? 6 : 64;

    always @* if (!rst) begin
        if (busy) begin
            one_state:   assert($onehot(state));
            never_idles: assert({1'b0, idle_dots} + timer <= allowance);
            access_ends: assert(flight < 8);
            only_accesses_ask: assert(!(ready || in_flight) || (state[2:0] != 0 && !(ready && in_flight)));
        end
        if (still_wants) keeps_asking: assert(ready);
        if (ready && free_slot) takes_free_slot: assert(granted);
        a_command_ends: cover(was_working && !busy);
    end
endmodule
`default_nettype wire
