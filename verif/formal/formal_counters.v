`default_nettype none
// The counters stay in range and in step with each other. The other proofs lean on this one.
module formal_counters (
    input  wire        clk, rst, step,
    input  wire        pulled,     // /HRESET has been low
    input  wire [1:0]  phase,
    input  wire [8:0]  quad, dot,
    input  wire [5:0]  guess,      // free
    input  wire        reload, reload_due, line_end, waiting,
    input  wire [2:0]  region,
    input  wire [1:0]  third,
    input  wire [3:0]  mode,
    input  wire        text, bitmap, has_sprites,
    output wire        adjusted,   // R#18 moves the sequencer on this line
    output wire        before_reload,
    output wire [10:0] to_reload   // positions
);
    localparam [9:0] DOTS = 341, RELOAD_DOT = 332;
    localparam [5:0] EARLIEST_RELOAD = 20, POWER_ON_RELOAD = 27, LATEST_RELOAD = 35;
    localparam [2:0] HEAD = 0, TAIL = 1, IDLE = 2, FIRST_CELL = 4, CELLS = 5, GROUPS = 6, LAST_CELL = 7;

    // The region changes a position before the dot does.
    wire [8:0] coming = dot + {8'd0, phase == 2'd3};
    wire [2:0] expected_region = coming < 3   ? IDLE   : coming < 7   ? HEAD      : coming < 15  ? FIRST_CELL
                               : coming < 23  ? CELLS  : coming < 263 ? GROUPS    : coming < 271 ? LAST_CELL
                               : coming < 335 ? TAIL   : IDLE;

    // R#18 may change at any time, so the quad of each line's reload is guessed as the line begins, and runs in
    // which the guess is wrong are dropped. Every run has a right guess. Only quads where the chip has a choice
    // are assumed: that it reloads neither sooner nor later is proved.
    reg [5:0] reload_quad, last_reload_quad;
    always @(posedge clk)
        if (rst || (step && line_end)) begin
            last_reload_quad <= rst ? POWER_ON_RELOAD : reload_quad;
            reload_quad      <= guess >= EARLIEST_RELOAD && guess <= LATEST_RELOAD ? guess : POWER_ON_RELOAD;
        end

    wire has_choice = reload_due && phase == 2'd3 && quad >= {3'd0, EARLIEST_RELOAD} && quad < {3'd0, LATEST_RELOAD};
    always @* if (!rst && !pulled && has_choice) guess_is_right: assume(reload == (quad[5:0] == reload_quad));

    assign adjusted = reload_quad != last_reload_quad;

    // The sequencer has counted the quads since its last reload. The sync counter steps half a dot before it.
    wire [9:0] quads_ended  = {1'b0, quad} + {9'd0, !phase[1]};
    wire       reloaded     = quads_ended > {4'd0, reload_quad};
    wire [9:0] counted      = quads_ended + RELOAD_DOT - 10'd1 - {4'd0, reloaded ? reload_quad : last_reload_quad};
    wire [9:0] expected_dot = !reloaded && counted >= RELOAD_DOT ? RELOAD_DOT - 10'd1
                            : counted >= DOTS ? counted - DOTS : counted;

    assign before_reload = !reloaded;
    assign to_reload     = {{3'd0, reload_quad} + 9'd1 - quads_ended[8:0], 2'd0} - {9'd0, phase};

    always @* if (!rst) begin
        no_pause:           assert(step);
        quad_in_range:      assert({1'b0, quad} < DOTS);
        dot_in_range:       assert({1'b0, dot} < DOTS);
        reload_comes:       assert(!reload_due || quad <= {3'd0, LATEST_RELOAD});
        reload_in_range:    assert(reload_quad >= EARLIEST_RELOAD && reload_quad <= LATEST_RELOAD);
        last_in_range:      assert(last_reload_quad >= EARLIEST_RELOAD && last_reload_quad <= LATEST_RELOAD);
        third_in_range:     assert(third < 3);
        mode_in_range:      assert(mode <= 10);
        mode_is_decoded:    assert(text == (mode == 8 || mode == 9) && bitmap == (mode >= 4 && mode <= 7) &&
                                   has_sprites == (mode <= 7));
        region_follows_dot: assert(region == expected_region);
        if (!pulled) begin
            one_reload:       assert(reload_due == !reloaded);
            dot_follows_sync: assert({1'b0, dot} == expected_dot);
            waits_if_ahead:   assert(waiting == (!reloaded && counted >= RELOAD_DOT));
        end

        dot_wraps: cover(dot == 0 && text);
        dot_waits: cover(waiting);
    end
endmodule
`default_nettype wire
