`default_nettype none
// One line of sprite dots. Sprites are drawn into it during blanking, a dot a position, and the
// picture scans and clears it. An entry keeps the result for both values of TP, which acts only
// when the dot is shown.
module v9938_sprite_line (
    input  wire        clk,
    input  wire        step,
    input  wire        rst,
    input  wire [1:0]  phase,
    input  wire        reload,
    input  wire        scan_starts,  // two dots before the picture is composed
    input  wire        late,         // both come four dots later than usual
    input  wire        shown,
    input  wire        tp,
    input  wire        large_sprites,
    input  wire        magnified,

    input  wire        hand_over,    // of the next sprite, in order of priority
    input  wire [7:0]  sprite_x,
    input  wire [15:0] sprite_pattern,
    input  wire [6:0]  sprite_colour,

    output wire        solid,        // from phase 1 of the dot that is composed
    output wire [3:0]  code,
    output wire        collides      // five dots later, when it is on the pins; never late
);
    // ---- An entry. A group is a sprite and those after it that have CC set: their colours are ORed.

    localparam CODE       = 9;  // four bits: the colour that wins with TP = 0,
    localparam GROUP      = 6;  // three bits: and its group
    localparam OCCUPIED   = 5;  // some sprite has a dot here
    localparam COVERED    = 4;  // an earlier group has one of colour 0
    localparam ONE_DOT    = 3;  // of the sprites that can collide, one is here,
    localparam TWO_DOTS   = 2;  // or more
    localparam ONE_SOLID  = 1;  // the same, without those of colour 0
    localparam TWO_SOLIDS = 0;

    function [12:0] with_dot(input [12:0] old, input [3:0] dot_code, input [2:0] dot_group, input counts);
        reg vacant, same_group, counts_solid;
        begin
            vacant       = old[CODE +: 4] == 4'd0;
            same_group   = old[GROUP +: 3] == dot_group;
            counts_solid = counts && dot_code != 4'd0;

            with_dot[CODE +: 4]  = vacant || same_group ? old[CODE +: 4] | dot_code : old[CODE +: 4];
            with_dot[GROUP +: 3] = vacant ? dot_group : old[GROUP +: 3];
            with_dot[OCCUPIED]   = 1'b1;
            with_dot[COVERED]    = old[COVERED] || (old[OCCUPIED] && vacant && !same_group);
            with_dot[ONE_DOT]    = old[ONE_DOT] || counts;
            with_dot[TWO_DOTS]   = old[TWO_DOTS] || (old[ONE_DOT] && counts);
            with_dot[ONE_SOLID]  = old[ONE_SOLID] || counts_solid;
            with_dot[TWO_SOLIDS] = old[TWO_SOLIDS] || (old[ONE_SOLID] && counts_solid);
        end
    endfunction

    // ---- The walk along the line: once a dot while it is scanned, and otherwise on every step

    wire early_clock = sprite_colour[6];  // EC
    wire joins_group = sprite_colour[5];  // CC
    wire ignores     = sprite_colour[4];  // IC

    reg [8:0]  x;
    reg [15:0] pattern;     // the next dot is the top bit
    reg [3:0]  colour;
    reg [2:0]  group;
    reg        scanning, doubled, began, can_collide;
    reg        group_open;  // a sprite with CC is drawn only after one without

    (* no_rw_check *) reg [12:0] dots [0:255];
    reg [12:0] stored;  // the entry at last_x
    reg [7:0]  last_x;
    reg        draws, clears;
    reg        overtaken;  // that entry was written as it was read

    always @(posedge clk) begin
        if (step) begin
            clears <= 1'b0;
            if (!scanning || phase == 2'd3) begin
                stored    <= dots[x[7:0]];
                overtaken <= draws && last_x == x[7:0];
                last_x    <= x[7:0];
                draws     <= pattern[15] && !x[8];
                clears    <= scanning && !reload;

                // The colour changes a step after the pattern, when the last sprite's last dot is written.
                if (began) begin
                    colour      <= sprite_colour[3:0];
                    can_collide <= !joins_group && !ignores;
                    if (!joins_group) group <= group + 3'd1;
                end

                scanning <= scanning && !reload && x[7:0] != 8'd255;
                x        <= x + 9'd1;
                began    <= 1'b0;
                if (!doubled || !phase[0]) pattern <= pattern << 1;

                if (hand_over && (group_open || !joins_group)) begin
                    x       <= {1'b0, sprite_x} - (early_clock ? 9'd32 : 9'd0);
                    pattern <= {sprite_pattern[15:8], large_sprites ? sprite_pattern[7:0] : 8'h00};
                    doubled <= magnified;
                    {began, group_open} <= 2'b11;
                end
                if (scan_starts) {scanning, group_open, x} <= {1'b1, 1'b0, 9'd0};
            end
        end
        if (rst) begin
            {pattern, x, group}                                   <= 28'd0;
            {scanning, doubled, began, group_open, draws, clears} <= 6'd0;
        end
    end

    // ---- A step after it is read, an entry is written back with a dot, or cleared

    reg [12:0] entry, written;

    always @* begin
        entry = 13'd0;
        if (draws && !clears) entry = with_dot(overtaken ? written : stored, colour, group, can_collide);
    end

    always @(posedge clk)
        if (step && (draws || clears)) begin
            dots[last_x] <= entry;
            written      <= entry;
        end

    // ---- The dot that is shown

    reg [3:0] shown_code;
    reg       shown_occupied, shown_solid, shown_covered;
    reg [5:0] hits, solid_hits;

    assign solid    = tp ? shown_occupied : shown_solid;
    assign code     = tp && shown_covered ? 4'd0 : shown_code;
    assign collides = late ? (tp ? hits[1] : solid_hits[1]) : (tp ? hits[5] : solid_hits[5]);

    always @(posedge clk) begin
        if (step) begin
            if (phase == 2'd0) begin
                shown_code    <= stored[CODE +: 4];
                shown_covered <= stored[COVERED];
                hits          <= hits << 1;
                solid_hits    <= solid_hits << 1;
                {shown_occupied, shown_solid} <= 2'b00;
                if (clears && shown) begin
                    shown_occupied <= stored[OCCUPIED];
                    shown_solid    <= stored[CODE +: 4] != 4'd0;
                    hits[0]        <= stored[TWO_DOTS];
                    solid_hits[0]  <= stored[TWO_SOLIDS];
                end
            end
            if (reload) {hits, solid_hits} <= 12'd0;
        end
        if (rst) {hits, solid_hits} <= 12'd0;
    end
endmodule
`default_nettype wire
