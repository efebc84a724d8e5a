`default_nettype none
// A command makes progress. Within a bound it asks for a slot, waits for the CPU's byte, or ends. It keeps
// asking, gets the first slot that the CPU leaves, and completes a unit with at most three accesses.
module formal_command (
    input wire       clk, rst, step,
    input wire [1:0] phase,
    input wire       restarts,  // R#46 or a reset
    input wire       busy,
    input wire [3:0] code,
    input wire [6:0] state,
    input wire [5:0] timer,
    input wire       ready, free_slot, granted, in_flight, awaits_cpu, advancing
);
    localparam [7:0] LONGEST_IDLE   = 54;  // dots
    localparam [2:0] LONGEST_ACCESS = 6;   // positions
    localparam [6:0] SOURCE = 7'h01, DESTINATION = 7'h02, WRITE = 7'h04;
    localparam [6:0] BEGIN = 7'h08, USE_PIXEL = 7'h10, NEXT_PIXEL = 7'h20, HOLD = 7'h40;

    reg [7:0] idle_dots;
    reg [2:0] flight;
    reg [1:0] accesses;  // for this unit
    reg       still_wants, was_working;

    always @(posedge clk) if (rst || step) begin
        idle_dots   <= restarts || !busy || ready || in_flight || awaits_cpu ? 0 : idle_dots + {7'd0, phase == 2'd0};
        flight      <= restarts || !busy || !in_flight ? 0 : flight + 3'd1;
        accesses    <= restarts || advancing ? 0 : accesses + {1'b0, granted};
        still_wants <= !restarts && ready && !granted;
        was_working <= !restarts && busy;
    end

    always @* if (!rst) begin
        if (busy) begin
            never_idles: assert(idle_dots <= LONGEST_IDLE);
            access_ends: assert(flight <= LONGEST_ACCESS);
        end
        if (granted)            unit_ends:       assert(accesses < 3);
        if (still_wants)        keeps_asking:    assert(ready);
        if (ready && free_slot) takes_free_slot: assert(granted);

        ends_after_a_unit: cover(was_working && !busy && code[3]);
        waits_for_the_cpu: cover(busy && awaits_cpu);
        third_access:      cover(granted && accesses == 2);
    end

    // What the induction needs to know of the states that can last for any time.
    function [6:0] states_of(input [3:0] kind);
        case (kind)
            4'h4, 4'h6, 4'ha:       states_of = SOURCE | USE_PIXEL | NEXT_PIXEL;
            4'h5, 4'h7, 4'h8, 4'hb: states_of = DESTINATION | WRITE;
            4'h9:                   states_of = SOURCE | DESTINATION | WRITE;
            4'hc, 4'hf:             states_of = WRITE;
            4'hd, 4'he:             states_of = SOURCE | WRITE;
            default:                states_of = 0;
        endcase
    endfunction

    wire [7:0] allowance = state == BEGIN ? 2 : state == USE_PIXEL ? 6 : state == NEXT_PIXEL ? 8 : LONGEST_IDLE;
    wire [1:0] earlier   = state == WRITE ? 2 : state == DESTINATION || state == USE_PIXEL ? 1 : 0;

    always @* if (!rst) begin
        if (busy) begin
            state_in_range: assert($onehot(state) && (state & (BEGIN | HOLD | states_of(code))) != 0);
            timer_in_range: assert({1'b0, idle_dots} + {3'd0, timer} + {8'd0, timer != 0} <= {1'b0, allowance});
            if (state == NEXT_PIXEL) next_is_brief: assert(timer <= 1);
            if (state != HOLD && !in_flight && !advancing) accesses_in_order: assert(accesses <= earlier);
        end
        if (ready || (busy && in_flight))
            asks_when_due: assert(busy && state[2:0] != 0 && timer == 0 && !(ready && in_flight));
    end
endmodule
`default_nettype wire
