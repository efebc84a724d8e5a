`default_nettype none
// One line of sprite dots. Sprites are drawn into it during blanking, a dot a position, and the
// picture reads and clears it. An entry keeps the result for both values of TP, which acts only
// when the dot is shown.
module v9938_sprite_line (
    input  wire        clk,
    input  wire        step,
    input  wire        rst,
    input  wire [1:0]  phase,
    input  wire        reload,
    input  wire        scan_starts,  // two dots before the picture is composed
    input  wire        shown,
    input  wire        tp,
    input  wire        large_sprites,
    input  wire        magnified,

    input  wire        hand_over,
    input  wire        valid,
    input  wire [7:0]  sprite_x,
    input  wire [15:0] sprite_pattern,
    input  wire [6:0]  sprite_colour,

    output wire        solid,        // from phase 1 of the dot that is composed
    output wire [3:0]  code,
    output wire        collides      // five dots later, when it is on the pins
);
    wire early_clock = sprite_colour[6];
    wire joins_group = sprite_colour[5];  // CC
    wire ignores     = sprite_colour[4];  // IC

    (* no_rw_check *) reg [12:0] dots [0:255];
    reg [12:0] stored, written;
    reg        overtaken;  // the entry was written as it was read

    reg [8:0]  x;
    reg [7:0]  last_x;
    reg [15:0] pattern;
    reg [3:0]  colour;
    reg [2:0]  group;
    reg        scanning, doubled, began, group_open, can_collide, draws, clears;

    // An entry: the colour that wins with TP = 0, and its group; whether an earlier group had a dot of
    // colour 0; and for any dot, then for dots of another colour than 0, whether a sprite that can
    // collide is there, and whether two are.
    wire [3:0] old_colour;
    wire [2:0] old_group;
    wire       occupied, covered, one, two, one_solid, two_solid;
    assign {old_colour, old_group, occupied, covered, one, two, one_solid, two_solid} = overtaken ? written : stored;

    wire        vacant       = old_colour == 4'd0;
    wire        same_group   = old_group == group;
    wire        counts_solid = can_collide && colour != 4'd0;
    wire [12:0] merged       = {vacant || same_group ? old_colour | colour : old_colour,
                                vacant ? group : old_group,
                                1'b1, covered || (occupied && vacant && !same_group),
                                one || can_collide, two || (one && can_collide),
                                one_solid || counts_solid, two_solid || (one_solid && counts_solid)};

    reg [3:0] dot_colour;
    reg       dot_occupied, dot_solid, dot_covered;
    reg [5:0] hits, solid_hits;

    wire visible = clears && shown;

    assign solid    = tp ? dot_occupied : dot_solid;
    assign code     = tp && dot_covered ? 4'd0 : dot_colour;
    assign collides = tp ? hits[5] : solid_hits[5];

    always @(posedge clk)
        if (step) begin
            if (phase == 2'd0) begin
                dot_colour   <= stored[12:9];
                dot_covered  <= stored[4];
                dot_occupied <= visible && stored[5];
                dot_solid    <= visible && stored[12:9] != 4'd0;
            end
            if (draws || clears) begin : write
                reg [12:0] entry;
                entry = clears ? 13'd0 : merged;
                dots[last_x] <= entry;
                written      <= entry;
            end
            stored    <= dots[x[7:0]];
            overtaken <= draws && last_x == x[7:0];
            last_x    <= x[7:0];
        end

    always @(posedge clk)
        if (rst || (step && reload)) begin
            {hits, solid_hits} <= 12'd0;
        end else if (step && phase == 2'd0) begin
            hits       <= {hits[4:0], visible && stored[2]};
            solid_hits <= {solid_hits[4:0], visible && stored[0]};
        end

    always @(posedge clk)
        if (rst) begin
            pattern <= 16'd0;
            x       <= 9'd0;
            group   <= 3'd0;
            {scanning, doubled, began, group_open, draws, clears} <= 6'd0;
        end else if (step) begin
            draws  <= pattern[15] && !x[8];
            clears <= scanning && phase == 2'd3 && !reload;
            // The colour changes a step after the pattern, when the last sprite's last dot is written.
            if (began) begin
                colour      <= sprite_colour[3:0];
                can_collide <= !joins_group && !ignores;
                if (!joins_group) {group_open, group} <= {1'b1, group + 3'd1};
            end
            began <= 1'b0;

            if (scanning) begin
                if (phase == 2'd3) begin
                    if (&x[7:0] || reload) scanning <= 1'b0;
                    x <= x + 9'd1;
                end
            end else if (scan_starts) begin
                scanning   <= 1'b1;
                group_open <= 1'b0;
                x          <= 9'd0;
            end else if (hand_over && valid && (group_open || !joins_group)) begin
                began   <= 1'b1;
                x       <= {1'b0, sprite_x} - (early_clock ? 9'd32 : 9'd0);
                pattern <= {sprite_pattern[15:8], large_sprites ? sprite_pattern[7:0] : 8'h00};
                doubled <= magnified;
            end else begin
                x <= x + 9'd1;
                if (!doubled || !phase[0]) pattern <= pattern << 1;
            end
        end
endmodule
`default_nettype wire
