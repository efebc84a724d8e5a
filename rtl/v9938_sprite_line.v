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

    // An entry: the colour that wins with TP = 0, and its group; whether any sprite has a dot there, and
    // whether an earlier group had one of colour 0; and, for any dot and then for those of another colour
    // than 0, whether one sprite that can collide is there, and whether two are.
    (* no_rw_check *) reg [12:0] dots [0:255];
    reg [12:0] stored, written;
    reg        overtaken;  // the entry was written as it was read

    reg [8:0]  x;
    reg [7:0]  last_x;
    reg [15:0] pattern;
    reg [3:0]  colour;
    reg [2:0]  group;
    reg        scanning, doubled, began, group_open, can_collide, draws, clears;

    reg [3:0] dot_colour;
    reg       dot_occupied, dot_solid, dot_covered;
    reg [5:0] hits, solid_hits;

    assign solid    = tp ? dot_occupied : dot_solid;
    assign code     = tp && dot_covered ? 4'd0 : dot_colour;
    assign collides = tp ? hits[5] : solid_hits[5];

    function [12:0] merged(input [12:0] old);
        reg vacant, same_group, counts_solid;
        begin
            vacant       = old[12:9] == 4'd0;
            same_group   = old[8:6] == group;
            counts_solid = can_collide && colour != 4'd0;
            merged = {vacant || same_group ? old[12:9] | colour : old[12:9], vacant ? group : old[8:6],
                      1'b1, old[4] || (old[5] && vacant && !same_group),
                      old[3] || can_collide, old[2] || (old[3] && can_collide),
                      old[1] || counts_solid, old[0] || (old[1] && counts_solid)};
        end
    endfunction

    task show(input visible);
        begin
            dot_colour   <= stored[12:9];
            dot_covered  <= stored[4];
            dot_occupied <= visible && stored[5];
            dot_solid    <= visible && stored[12:9] != 4'd0;
            hits         <= {hits[4:0], visible && stored[2]};
            solid_hits   <= {solid_hits[4:0], visible && stored[0]};
        end
    endtask

    task write;
        reg [12:0] entry;
        begin
            entry = 13'd0;
            if (!clears) entry = merged(overtaken ? written : stored);
            dots[last_x] <= entry;
            written      <= entry;
        end
    endtask

    task move(input starts, input begins);
        begin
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
            scanning <= starts || (scanning && !reload && !(&x[7:0]));
            x        <= starts ? 9'd0 : begins ? {1'b0, sprite_x} - (early_clock ? 9'd32 : 9'd0) : x + 9'd1;
            if (begins || !doubled || !phase[0])
                pattern <= begins ? {sprite_pattern[15:8], large_sprites ? sprite_pattern[7:0] : 8'h00} : pattern << 1;
            if (begins) doubled <= magnified;
            group_open <= begins || (group_open && !starts);
            began      <= begins;
        end
    endtask

    always @(posedge clk) begin
        if (step) begin
            if (phase == 2'd0) show(clears && shown);
            if (reload) {hits, solid_hits} <= 12'd0;
            if (draws || clears) write;

            // x moves once a dot while the line is shown, and otherwise on every step.
            if (scanning && phase != 2'd3) clears <= 1'b0;
            else move(scan_starts, hand_over && (group_open || !joins_group));
        end
        if (rst) begin
            pattern <= 16'd0;
            x       <= 9'd0;
            group   <= 3'd0;
            {hits, solid_hits} <= 12'd0;
            {scanning, doubled, began, group_open, draws, clears} <= 6'd0;
        end
    end
endmodule
`default_nettype wire
