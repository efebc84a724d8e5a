`default_nettype none
// The memory schedule, decoded from the sequencer: which DRAM cycle comes next.
// A cycle is chosen four positions before its /RAS, so the time t here is the /RAS position less 150.
module v9938_schedule (
    input  wire       clk,
    input  wire       step,
    input  wire       rst,
    input  wire [1:0] phase,
    input  wire [8:0] dot,
    input  wire       reload,
    input  wire       bus_free,
    input  wire       text, text2, bitmap, multicolour, undefined,
    input  wire       paired_sprites,  // a round fetches two
    input  wire       fetching, display, sprite_slots, sprites_wanted,

    // High for one position: the step that ends it fixes the cycle's address.
    output wire       due,
    output wire [2:0] extra_bytes,   // the length of the burst, less one
    output wire       block,         // a burst of four that keeps /RAS low for longer
    // The cycle's purpose. At most one is high; with none, the cycle is a dummy.
    output wire       slot,          // for the CPU or a command
    output wire       refresh,
    output wire       line_dummy,    // a dummy that has the line's number in its address
    output wire       pixels, name, pattern, colour,
    output wire       sprite_y, sprite_attribute, sprite_pattern, sprite_colour,
    output reg        command_only,  // with `slot`

    output reg        vds_n
);
    // A cycle is a waveform ORed with a purpose.
    reg [15:0] cycle;
    assign {due, slot, refresh, line_dummy, pixels, name, pattern, colour, sprite_y, sprite_attribute,
            sprite_pattern, sprite_colour, block, extra_bytes} = cycle;

    localparam [15:0] NONE = 16'h0000, SINGLE = 16'h8000, BURST2 = 16'h8001, BURST3 = 16'h8002;
    localparam [15:0] BURST4 = 16'h8003, BURST6 = 16'h8005, BLOCK = 16'h800b;

    localparam [15:0] DUMMY = 16'h0000, SLOT = 16'h4000, REFRESH = 16'h2000, LINE_DUMMY = 16'h1000;
    localparam [15:0] PIXELS = 16'h0800, NAME = 16'h0400, PATTERN = 16'h0200, COLOUR = 16'h0100;
    localparam [15:0] SPRITE_Y = 16'h0080, SPRITE_ATTRIBUTE = 16'h0040;
    localparam [15:0] SPRITE_PATTERN = 16'h0020, SPRITE_COLOUR = 16'h0010;

    function [15:0] only_if(input wanted, input [15:0] purpose);
        only_if = wanted ? purpose : DUMMY;
    endfunction

    // ---- The regions of a line, with the t at which each begins

    localparam [2:0] HEAD       = 3'd0;  // 12: two slots
    localparam [2:0] FIRST_CELL = 3'd4;  // 28: its display fetches are dummies
    localparam [2:0] CELLS      = 3'd5;  // 60
    localparam [2:0] GROUPS     = 3'd6;  // 92: the cells go on, and text modes begin their groups
    localparam [2:0] LAST_CELL  = 3'd7;  // 1052: the groups have ended, and so has the search
    localparam [2:0] TAIL       = 3'd1;  // 1084: the sprite rounds; the reload goes here
    localparam [2:0] IDLE       = 3'd2;  // 1340

    reg [2:0] region;  // changes a position ahead of its t
    reg [1:0] third;   // t / 16 modulo 3, for the text groups of 48

    wire among_cells = region == FIRST_CELL || region == CELLS || region == GROUPS || region == LAST_CELL;

    // The regions come in order and end in a dot that is 2 modulo 4, so a few more bits tell which.
    always @(posedge clk) begin
        if (step) begin
            if (phase == 2'd2 && dot[1:0] == 2'd2)
                case (region)
                    IDLE:       if (!dot[8]) region <= HEAD;                     // dot 2
                    HEAD:       region <= FIRST_CELL;                            // 6
                    FIRST_CELL: if (dot[2]) region <= CELLS;                     // 14
                    CELLS:      if (dot[2]) region <= GROUPS;                    // 22
                    GROUPS:     if (dot[2] && dot[8]) region <= LAST_CELL;       // 262
                    LAST_CELL:  if (dot[2]) region <= TAIL;                      // 270
                    default:    if (dot[2] && dot[3] && dot[6]) region <= IDLE;  // 334
                endcase
            if (reload) region <= TAIL;
        end
        if (rst) region <= TAIL;
    end

    // ---- The timetable that the next dot follows. At most one is chosen.

    reg in_group, in_characters, in_bitmap, in_round;
    reg in_comb;  // whatever is not fetching has a cycle every eight positions, like the teeth of a comb

    wire to_cells  = among_cells && !reload;
    wire to_tail   = region == TAIL || reload;
    wire only_comb = text || (bitmap && !fetching);
    wire no_rounds = only_comb || (bitmap && !sprite_slots);
    wire grouped   = text && region == GROUPS;

    always @(posedge clk) begin
        if (step && phase == 2'd3) begin
            in_group      <= to_cells && grouped;
            in_characters <= to_cells && !text && !bitmap;
            in_bitmap     <= to_cells && bitmap && fetching;
            in_round      <= to_tail && !no_rounds;
            in_comb       <= to_tail ? no_rounds : region == HEAD || (to_cells && only_comb && !grouped);
            if (dot[1:0] == 2'd3) third <= region == HEAD ? 2'd1 : third == 2'd2 ? 2'd0 : third + 2'd1;
        end
        if (rst) begin
            {in_group, in_characters, in_bitmap, in_comb} <= 4'd0;
            in_round <= 1'b1;
            third    <= 2'd0;
        end
    end

    // ---- What the timetables need to know, worked out every second dot

    reg [15:0] comb_purpose;
    reg        real_cell, real_search;  // these fetches are not dummies
    reg        first_round;

    wire [3:0] tooth = dot[4:1];  // t / 8 modulo 16

    always @(posedge clk)
        if (step && phase == 2'd3 && !dot[0]) begin
            real_cell   <= region != FIRST_CELL && display && !undefined;
            real_search <= region != LAST_CELL && sprites_wanted;
            first_round <= dot[6:4] == 3'd1;

            if (text)  // dummies at 76 and 84, and refresh from 1284
                comb_purpose <= region == CELLS && tooth[1] != tooth[0] ? DUMMY : dot[8] && dot[6] ? REFRESH : SLOT;
            else if (region != TAIL)
                comb_purpose <= tooth == 4'd0 ? REFRESH : SLOT;
            else if (dot[6:5] != 2'd0 || tooth[3:2] == 2'b11 || tooth == 4'd11)  // from 1116
                comb_purpose <= SLOT;
            else  // dummies, of which the picture's last two read the line's address
                comb_purpose <= only_if(fetching && tooth[3] && tooth[1:0] != 2'd0, LINE_DUMMY);
        end

    // ---- The timetables

    wire [5:0]  t         = {dot[3:0], phase};                  // modulo 64
    wire [15:0] cell_slot = dot[4:3] == 2'd0 ? REFRESH : SLOT;  // every fourth cell refreshes

    reg [15:0] next_cycle;
    always @* begin
        next_cycle = NONE;
        (* parallel_case *)
        case (1'b1)
            in_comb: if (t[2:0] == 3'd4) next_cycle = SINGLE | comb_purpose;
            in_group:
                case ({third, t[3:0]})
                    {2'd2, 4'd12}: next_cycle = BURST4 | only_if(display, NAME);
                    {2'd0, 4'd14}: next_cycle = SINGLE | (dot[2] ? SLOT : only_if(display && text2, COLOUR));
                    {2'd1, 4'd4}, {2'd1, 4'd10}: next_cycle = SINGLE | only_if(display, PATTERN);
                    {2'd2, 4'd0}, {2'd2, 4'd6}:  next_cycle = SINGLE | only_if(display && text2, PATTERN);
                    default: ;
                endcase
            in_characters:
                case (t[4:0])
                    5'd28: next_cycle = SINGLE | only_if(real_cell, NAME);
                    5'd2:  next_cycle = SINGLE | cell_slot;
                    5'd8:  next_cycle = SINGLE | only_if(real_search, SPRITE_Y);
                    5'd14: next_cycle = SINGLE | only_if(real_cell, PATTERN);
                    5'd20: next_cycle = SINGLE | only_if(real_cell && !multicolour, COLOUR);
                    default: ;
                endcase
            in_bitmap:
                case (t[4:0])
                    5'd0:  next_cycle = SINGLE | (sprite_slots ? only_if(real_search, SPRITE_Y) : SLOT);
                    5'd6:  next_cycle = SINGLE | cell_slot;
                    5'd12: next_cycle = BLOCK | only_if(real_cell, PIXELS);
                    default: ;
                endcase
            in_round:
                case (t)
                    6'd0:  next_cycle = (paired_sprites ? BURST3 : BURST6) | only_if(sprites_wanted, SPRITE_ATTRIBUTE);
                    6'd13: if (paired_sprites)
                        next_cycle = BURST3 | (sprites_wanted ? SPRITE_ATTRIBUTE
                                                              : only_if(bitmap && first_round, LINE_DUMMY));
                    6'd26:        next_cycle = SINGLE | SLOT;
                    6'd32, 6'd48: next_cycle = BURST2 | only_if(sprites_wanted, SPRITE_PATTERN);
                    6'd42, 6'd58: next_cycle = SINGLE | only_if(sprites_wanted, SPRITE_COLOUR);
                    default: ;
                endcase
            default: ;
        endcase
    end

    always @(posedge clk) begin
        if (step) begin
            cycle        <= bus_free ? next_cycle : NONE;
            command_only <= in_bitmap && !sprite_slots && phase[1];  // the slot at 6
        end
        if (rst) cycle <= NONE;
    end

    // ---- /VDS is low around the 32 pixel blocks; in text modes, around the first 16 groups' patterns

    always @(posedge clk) begin
        if (step) begin
            if (text) begin
                if (t[3:0] == 4'd1 && third == 2'd1 && in_group && display && dot[8:2] < 7'd55) vds_n <= 1'b0;
                if (t[3:0] == 4'd3 && third == 2'd2) vds_n <= 1'b1;
            end else if (t[4:0] == 5'd15) begin
                if (display && among_cells && region != FIRST_CELL) vds_n <= 1'b0;
            end else if (t[4:0] == 5'd1) begin
                vds_n <= 1'b1;
            end
            if (reload) vds_n <= 1'b1;
        end
        if (rst) vds_n <= 1'b1;
    end
endmodule
`default_nettype wire
