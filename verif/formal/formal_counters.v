`default_nettype none
// The counters stay in range and in step with each other. The other proofs lean on this.
module formal_counters #(
    parameter FREE_RUNNING = 0  // no external horizontal reset moves the sync counter
) (
    input wire       rst,
    input wire [1:0] phase,
    input wire [8:0] quad, dot,
    input wire [5:0] reload_quad,
    input wire [2:0] region,
    input wire [1:0] third,
    input wire [3:0] mode,
    input wire       text
);
    localparam DOTS = 341, EARLIEST_RELOAD = 20, LATEST_RELOAD = 35, RELOAD_DOT = 332;
    localparam [2:0] HEAD = 0, TAIL = 1, IDLE = 2, FIRST_CELL = 4, CELLS = 5, GROUPS = 6, LAST_CELL = 7;

    // The region changes a position before the dot does.
    wire [8:0] coming = dot + (phase == 2'd3);
    wire [2:0] expected_region = coming < 3   ? IDLE   : coming < 7   ? HEAD      : coming < 15  ? FIRST_CELL
                               : coming < 23  ? CELLS  : coming < 263 ? GROUPS    : coming < 271 ? LAST_CELL
                               : coming < 335 ? TAIL   : IDLE;

    // The sync counter steps half a dot before the sequencer.
    wire [9:0] ahead = dot + phase[1] + DOTS - quad;
    wire [9:0] lead  = ahead >= DOTS ? ahead - DOTS : ahead;

    always @* if (!rst) begin
        quad_in_range:      assert(quad < DOTS);
        dot_in_range:       assert(dot < DOTS);
        reload_in_range:    assert(reload_quad >= EARLIEST_RELOAD && reload_quad <= LATEST_RELOAD);
        third_in_range:     assert(third < 3);
        mode_in_range:      assert(mode <= 10 && text == (mode == 8 || mode == 9));
        region_follows_dot: assert(region == expected_region);
        if (FREE_RUNNING)
            dot_follows_sync: assert(lead >= RELOAD_DOT - LATEST_RELOAD && lead <= RELOAD_DOT - EARLIEST_RELOAD);
    end
endmodule
`default_nettype wire
