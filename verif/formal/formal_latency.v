`default_nettype none
// A CPU request gets one slot, within the bound of the slowest schedule that it waits in.
module formal_latency (
    input wire        clk, rst, step, reset,
    input wire        pulled,     // /HRESET has been low
    input wire        adjusted,   // R#18 moves the sequencer on this line
    input wire        before_reload, waiting,
    input wire [10:0] to_reload,
    input wire [10:0] now,        // the dot and the phase
    input wire [1:0]  third,
    input wire        text, bitmap, fetching, sprite_slots,
    input wire        request, pending, served, granted,
    input wire [3:0]  dots_waited
);
    // Grid positions from the request's arrival to the fall of its /RAS.
    localparam [7:0] SOONEST = 16, BLANK = 59, NO_SPRITES = 75, SPRITES = 87, TEXT = 115, ADJUSTMENT = 60;
    localparam [7:0] GRANT_TO_RAS = 3;

    wire       has_rounds = !text && (!bitmap || (fetching && sprite_slots));
    wire [7:0] bound_here = (text ? TEXT : has_rounds ? SPRITES : fetching ? NO_SPRITES : BLANK) +
                            (adjusted ? ADJUSTMENT : 8'd0);

    reg        waits;
    reg  [7:0] delay;  // if the slot were granted now
    reg  [7:0] bound_so_far;
    wire [7:0] bound = bound_so_far > bound_here ? bound_so_far : bound_here;

    always @(posedge clk)
        if (reset) begin
            waits <= 1'b0;
        end else if (step) begin
            waits        <= waits ? !granted : request && !pending;
            delay        <= waits ? delay + 8'd1 : GRANT_TO_RAS;
            bound_so_far <= waits ? bound : 8'd0;
        end

    always @* if (!rst) begin
        no_external_sync: assume(!pulled);
        if (waits)   served_in_time: assert(delay <= bound && bound <= TEXT + ADJUSTMENT);
        if (granted) served_once:    assert(waits && delay >= SOONEST);

        shortest_wait: cover(granted && delay == SOONEST);
        longest_wait:  cover(granted && delay == SPRITES);
    end

    // To keep the induction short, it is told of enough slots to meet the bound, and proves that they come.
    // Each figure is the position at which a slot is granted: one after its t in v9938_schedule.
    localparam [10:0] RELOAD = 1328, LINE = 1364, FIRST_SLOT = 13;

    function [10:0] every(input [10:0] from, input [10:0] power_of_two, input [10:0] offset);
        every = from + ((offset - from) & (power_of_two - 11'd1));
    endfunction

    wire [10:0] in_text   = now <= 61 ? 61 : now <= 1023 ? now + 11'd95 - (now + 11'd32) % 11'd96 : every(now, 64, 61);
    wire [10:0] in_rounds = every(now, 64, now > (bitmap ? 1063 : 1059) ? 27 : bitmap ? 39 : 35);
    wire [10:0] in_comb   = now > 1117 ? every(now, 8, 5)
                          : now > (fetching ? 1057 : 1077) ? 1117 : every(now, 32, fetching ? 1 : 21);
    wire [10:0] last_slot = text ? 1277 : has_rounds ? 1307 : 1333;
    wire [10:0] next_slot = now <= FIRST_SLOT ? FIRST_SLOT : now > last_slot ? LINE + FIRST_SLOT
                          : text ? in_text : has_rounds ? in_rounds : in_comb;

    // The reload may come first: late, or so early that it skips the slot.
    wire        reloads      = waiting || (before_reload && (next_slot > RELOAD || next_slot - now >= to_reload));
    wire [10:0] after_reload = (last_slot > RELOAD ? last_slot : LINE + FIRST_SLOT) - RELOAD;
    wire [10:0] to_slot      = reloads ? to_reload + after_reload : next_slot - now;

    // The port counts the first four dots of the wait.
    wire       ready    = dots_waited[3];
    wire [7:0] counted  = {4'd0, dots_waited[1], ^dots_waited, now[1:0]};
    wire       in_step  = ready ? delay + {7'd0, now[1:0] == 0} >= SOONEST
                                : delay >= GRANT_TO_RAS && delay + 8'd1 >= counted && delay <= counted + 8'd2;

    always @* if (!rst) begin
        if (waits) begin
            slot_comes_in_time: assert({3'd0, delay} + to_slot <= {3'd0, bound});
            port_counts_dots:   assert(in_step && (dots_waited & (dots_waited + 4'd1)) == 0);
        end
        port_is_pending: assert(waits == (pending && !served) && (pending || {served, dots_waited} == 0));
        if (now >= 16 && now < 1024) third_follows_dot: assert({5'd0, third} == now[10:4] % 7'd3);
    end
endmodule
`default_nettype wire
