`default_nettype none
// The sequencer: the dot and line counters that the picture follows, and what kind of line this is.
// It runs 4h positions ahead of the sync counter, h being the horizontal adjust. Its dot 0 begins at
// position 146, while the DRAM bus is idle, so that a whole schedule lies between dots 0 and 340.
module v9938_sequencer (
    input  wire       clk,
    input  wire       step,
    input  wire       rst,
    input  wire [1:0] phase,
    input  wire       reload,
    input  wire [8:0] line,
    input  wire [3:0] adjust,         // R#18's vertical half
    input  wire [3:0] offset,         // moves the picture down by so many lines; signed
    input  wire       bl, spd, ln, pal,
    input  wire       has_sprites,    // the mode does

    output reg  [8:0] dot,
    output reg        waiting,        // the dot repeats until the reload
    output wire       jump,           // this reload skips some dots
    output reg  [8:0] picture_line,   // 0 at the top of the picture, negative above it

    output reg        line_latch,     // the mode, and what follows here, change on this step
    output reg        active,         // the picture, or the line above it
    output reg        ending,         // the first line below the picture
    output reg        fetching,       // a bitmap mode has its display schedule
    output reg        display,        // the line shows the picture
    output reg        sprite_slots,   // SPD is 0
    output wire       sprites_shown,
    output wire       sprites_wanted  // sprites are fetched for the next line
);
    localparam [8:0] LAST_DOT = 9'd340, POWER_ON_DOT = 9'd304;
    localparam [8:0] RELOAD_DOT = 9'd332;  // position 110
    localparam [8:0] LATCH_DOT  = 9'd336;  // position 126

    // ---- The counters

    reg before_reload;                           // an unadjusted reload comes as this dot ends
    reg at_top, at_191, at_192, at_211, at_212;  // picture_line, compared ahead of the latch

    // The line count is loaded on line 15 - v of the field, v being the vertical adjust.
    wire       loads_line = line == {4'd0, adjust[3], ~adjust};
    wire [8:0] top_line   = pal ? (ln ? -9'd44 : -9'd54) : (ln ? -9'd17 : -9'd27);

    assign jump = reload && !before_reload;

    always @(posedge clk) begin
        if (step) begin
            if (phase == 2'd2) begin
                line_latch    <= dot == LATCH_DOT - 9'd1;
                before_reload <= dot == RELOAD_DOT - 9'd1;
                if (dot[8]) begin
                    at_top           <= picture_line == -9'd1;
                    {at_191, at_192} <= {picture_line == 9'd191, picture_line == 9'd192};
                    {at_211, at_212} <= {picture_line == 9'd211, picture_line == 9'd212};
                end
            end
            if (phase == 2'd3) begin
                if (!before_reload) dot <= dot == LAST_DOT ? 9'd0 : dot + 9'd1;
                if (reload) begin
                    dot          <= RELOAD_DOT;
                    picture_line <= loads_line ? top_line - {{5{offset[3]}}, offset} : picture_line + 9'd1;
                end
                waiting    <= before_reload && !reload;
                line_latch <= 1'b0;
            end
        end
        if (rst) begin
            dot          <= POWER_ON_DOT;
            picture_line <= 9'd219;  // as if a field of 192 lines had just ended
            {waiting, line_latch, before_reload} <= 3'd0;
        end
    end

    // ---- The kind of line

    reg sprites_open;  // the sprites have not reached their own end of the picture
    reg next_is_shown;

    // Equality tests, so that a well-timed change of LN skips the border. The sprites make theirs a line
    // before the picture does, and once they have ended they stay off until the next picture.
    reg is_active, is_open;  // what the latch makes of `active` and `sprites_open`

    always @* begin
        {is_active, is_open} = 2'bxx;
        if (line_latch) begin
            is_active = active ? !(ln ? at_212 : at_192) : at_top;
            is_open   = at_top || (sprites_open && !(ln ? at_211 : at_191));
        end
    end

    assign sprites_shown  = display && sprite_slots && has_sprites;
    assign sprites_wanted = next_is_shown && has_sprites;

    always @(posedge clk) begin
        if (step) begin
            if (line_latch) begin
                ending        <= active && !is_active;
                fetching      <= is_active && bl;
                display       <= is_active && bl && active;
                next_is_shown <= is_active && bl && !spd && is_open;
                sprites_open  <= is_open;
                sprite_slots  <= !spd;
                active        <= is_active;
            end
            // A jump skips some sprite fetches, so the line's remaining sprites are given up.
            if (jump) next_is_shown <= 1'b0;
        end
        if (rst) {active, ending, fetching, display, sprite_slots, next_is_shown} <= 6'd0;
    end
endmodule
`default_nettype wire
