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

    wire [5:0] t = {dot[3:0], phase};  // modulo 64

    // ---- The regions of a line, with the t at which each begins. Those of the cells have the high codes.

    localparam [2:0] HEAD       = 3'd0;  // 12: two slots
    localparam [2:0] FIRST_CELL = 3'd4;  // 28: its display fetches are dummies
    localparam [2:0] CELLS      = 3'd5;  // 60
    localparam [2:0] GROUPS     = 3'd6;  // 92: the cells go on, and text modes begin their groups
    localparam [2:0] LAST_CELL  = 3'd7;  // 1052: the groups have ended, and so has the search
    localparam [2:0] TAIL       = 3'd1;  // 1084: the sprite rounds; the reload goes here
    localparam [2:0] IDLE       = 3'd2;  // 1340

    reg [2:0] region;  // changes a position ahead of its t
    reg [1:0] third;   // t / 16 modulo 3, for the text groups of 48

    // The regions come in order and end in a dot that is 2 modulo 4, so a few more bits tell which.
    function [2:0] region_after(input [2:0] now, input bit_2, input bit_3, input bit_6, input bit_8);
        case (now)
            IDLE:       region_after = !bit_8 ? HEAD : now;                   // dot 2
            HEAD:       region_after = FIRST_CELL;                            // 6
            FIRST_CELL: region_after = bit_2 ? CELLS : now;                   // 14
            CELLS:      region_after = bit_2 ? GROUPS : now;                  // 22
            GROUPS:     region_after = bit_2 && bit_8 ? LAST_CELL : now;      // 262
            LAST_CELL:  region_after = bit_2 ? TAIL : now;                    // 270
            default:    region_after = bit_2 && bit_3 && bit_6 ? IDLE : now;  // 334
        endcase
    endfunction

    // The timetable that the next dot follows.
    localparam [4:0] NOTHING = 5'd0, TEXT_GROUP = 5'd1, CHARACTER_CELL = 5'd2, BITMAP_CELL = 5'd4, ROUND = 5'd8;
    localparam [4:0] COMB = 5'd16;  // whatever is not fetching has a cycle every eight positions, like a comb's teeth

    reg [4:0] timetable;
    wire in_group, in_characters, in_bitmap, in_round, in_comb;
    assign {in_comb, in_round, in_bitmap, in_characters, in_group} = timetable;

    always @(posedge clk) begin
        if (step) begin
            if (phase == 2'd3) begin
                if (region == TAIL || reload)
                    timetable <= text || (bitmap && !(fetching && sprite_slots)) ? COMB : ROUND;
                else if (region < FIRST_CELL)
                    timetable <= region == HEAD ? COMB : NOTHING;
                else if (text)
                    timetable <= region == GROUPS ? TEXT_GROUP : COMB;
                else
                    timetable <= !bitmap ? CHARACTER_CELL : fetching ? BITMAP_CELL : COMB;
                if (dot[1:0] == 2'd3) third <= region == HEAD ? 2'd1 : third == 2'd2 ? 2'd0 : third + 2'd1;
            end
            if (t[3:0] == 4'd10) region <= region_after(region, dot[2], dot[3], dot[6], dot[8]);
            if (reload) region <= TAIL;
        end
        if (rst) {region, timetable, third} <= {TAIL, ROUND, 2'd0};
    end

    // ---- What the timetables need to know, worked out every second dot

    reg [15:0] comb_purpose;
    reg        real_cell, real_search;  // these fetches are not dummies
    reg        first_round;

    wire [3:0] tooth = dot[4:1];  // t / 8 modulo 16

    always @(posedge clk)
        if (step && t[2:0] == 3'd3) begin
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

    wire [15:0] cell_slot = dot[4:3] == 2'd0 ? REFRESH : SLOT;  // every fourth cell refreshes

    reg [15:0] next_cycle;
    always @* begin
        next_cycle = NONE;
        if (bus_free)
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
                        6'd0:  next_cycle = (paired_sprites ? BURST3 : BURST6) |
                                            only_if(sprites_wanted, SPRITE_ATTRIBUTE);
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
            cycle        <= next_cycle;
            command_only <= in_bitmap && !sprite_slots && phase[1];  // the slot at 6
        end
        if (rst) cycle <= NONE;
    end

    // ---- /VDS is low around the 32 pixel blocks; in text modes, around the first 16 groups' patterns

    always @(posedge clk) begin
        if (step) begin
            if (t[3:0] == 4'd1) begin
                if (in_group && display && third == 2'd1 && dot[8:2] < 7'd55) vds_n <= 1'b0;
                if (!text && !t[4]) vds_n <= 1'b1;
            end else if (t[3:0] == 4'd3) begin
                if (text && third == 2'd2) vds_n <= 1'b1;
            end else if (t[4:0] == 5'd15) begin
                if (!text && display && region > FIRST_CELL) vds_n <= 1'b0;
            end
            if (reload) vds_n <= 1'b1;
        end
        if (rst) vds_n <= 1'b1;
    end
endmodule
`default_nettype wire
