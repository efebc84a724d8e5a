`default_nettype none
// The memory schedule, decoded from the sequencer: which DRAM cycle comes next.
// A cycle is chosen four positions before its /RAS, so t here is the /RAS position less 150.
module v9938_schedule (
    input  wire       clk,
    input  wire       step,
    input  wire       rst,
    input  wire [1:0] phase,
    input  wire [8:0] dot,
    input  wire       reload,
    input  wire       bus_free,
    input  wire [3:0] mode,
    input  wire       text, bitmap, sprite_mode2,
    input  wire       fetching, display, sprite_slots, sprites_wanted,

    // High for one position: the step that ends it fixes the cycle's address. With none of the
    // purposes that follow, the cycle is a dummy.
    output wire       due,
    output wire       slot,
    output reg        command_only,  // with `slot`
    output wire       refresh,
    output wire       line_dummy,
    output wire       pixels,
    output wire       name,
    output wire       pattern,
    output wire       colour,
    output wire       sprite_y,
    output wire       sprite_attribute,
    output wire       sprite_pattern,
    output wire       sprite_colour,
    output wire [2:0] extra_bytes,   // the length of the burst, less one
    output wire       block,         // a burst of four that keeps /RAS low for longer
    output reg        vds_n
);
    localparam [3:0] MULTICOLOUR = 4'd3, UNDEFINED = 4'd10;

    // A cycle is a waveform and a purpose, with the bits of `cycle`.
    localparam [15:0] NONE = 16'h0000, SINGLE = 16'h8000, BURST2 = 16'h8001, BURST3 = 16'h8002;
    localparam [15:0] BURST4 = 16'h8003, BURST6 = 16'h8005, BLOCK = 16'h800b;
    localparam [15:0] DUMMY = 16'h0000, SLOT = 16'h4000, REFRESH = 16'h2000, LINE_DUMMY = 16'h1000;
    localparam [15:0] PIXELS = 16'h0800, NAME = 16'h0400, PATTERN = 16'h0200, COLOUR = 16'h0100;
    localparam [15:0] SPRITE_Y = 16'h0080, SPRITE_ATTRIBUTE = 16'h0040;
    localparam [15:0] SPRITE_PATTERN = 16'h0020, SPRITE_COLOUR = 16'h0010;

    reg [15:0] cycle;
    assign {due, slot, refresh, line_dummy, pixels, name, pattern, colour, sprite_y, sprite_attribute,
            sprite_pattern, sprite_colour, block, extra_bytes} = cycle;

    // The line's regions, with the t at which each begins. `region` changes a position ahead of that.
    localparam [2:0] HEAD       = 3'd0;  // 12: two slots
    localparam [2:0] TAIL       = 3'd1;  // 1084: the sprite rounds; the reload goes here
    localparam [2:0] IDLE       = 3'd2;  // 1340
    localparam [2:0] FIRST_CELL = 3'd4;  // 28: its display fetches are dummies
    localparam [2:0] CELLS      = 3'd5;  // 60
    localparam [2:0] GROUPS     = 3'd6;  // 92: the cells go on, and text modes begin their groups
    localparam [2:0] LAST_CELL  = 3'd7;  // 1052: the groups have ended, and so has the search

    reg [2:0]  region;
    reg [1:0]  third;  // t / 16 modulo 3, for the text groups of 48
    // Which of the patterns below this dot follows, if any.
    reg        in_comb, in_group, in_characters, in_bitmap, in_round;
    reg        real_cell, real_search;
    reg        after_cells;  // the first sprite round
    reg [15:0] tooth;        // the comb's next purpose

    wire fourth_cell = dot[4:3] == 2'd0;
    wire text2       = mode[0];  // given a text mode

    function [15:0] only_if(input wanted, input [15:0] purpose);
        only_if = wanted ? purpose : DUMMY;
    endfunction

    function [15:0] text_group(input [3:0] t);
        case ({third, t})
            {2'd2, 4'd12}:               text_group = BURST4 | only_if(display, NAME);
            {2'd0, 4'd14}:               text_group = SINGLE | (dot[2] ? SLOT : only_if(display && text2, COLOUR));
            {2'd1, 4'd4}, {2'd1, 4'd10}: text_group = SINGLE | only_if(display, PATTERN);
            {2'd2, 4'd0}, {2'd2, 4'd6}:  text_group = SINGLE | only_if(display && text2, PATTERN);
            default:                     text_group = NONE;
        endcase
    endfunction

    function [15:0] character_cell(input [4:0] t);
        case (t)
            5'd28:   character_cell = SINGLE | only_if(real_cell, NAME);
            5'd2:    character_cell = SINGLE | (fourth_cell ? REFRESH : SLOT);
            5'd8:    character_cell = SINGLE | only_if(real_search, SPRITE_Y);
            5'd14:   character_cell = SINGLE | only_if(real_cell, PATTERN);
            5'd20:   character_cell = SINGLE | only_if(real_cell && mode != MULTICOLOUR, COLOUR);
            default: character_cell = NONE;
        endcase
    endfunction

    function [15:0] bitmap_cell(input [4:0] t);
        case (t)
            5'd0:    bitmap_cell = SINGLE | (sprite_slots ? only_if(real_search, SPRITE_Y) : SLOT);
            5'd6:    bitmap_cell = SINGLE | (fourth_cell ? REFRESH : SLOT);
            5'd12:   bitmap_cell = BLOCK | only_if(real_cell, PIXELS);
            default: bitmap_cell = NONE;
        endcase
    endfunction

    function [15:0] sprite_round(input [5:0] t);
        case (t)
            6'd0:         sprite_round = (sprite_mode2 ? BURST3 : BURST6) | only_if(sprites_wanted, SPRITE_ATTRIBUTE);
            6'd13:        sprite_round = !sprite_mode2  ? NONE
                                       : sprites_wanted ? BURST3 | SPRITE_ATTRIBUTE
                                       :                  BURST3 | only_if(bitmap && after_cells, LINE_DUMMY);
            6'd26:        sprite_round = SINGLE | SLOT;
            6'd32, 6'd48: sprite_round = BURST2 | only_if(sprites_wanted, SPRITE_PATTERN);
            6'd42, 6'd58: sprite_round = SINGLE | only_if(sprites_wanted, SPRITE_COLOUR);
            default:      sprite_round = NONE;
        endcase
    endfunction

    // Whatever is not fetching uses the comb: a cycle every eight positions, where the bus is free.
    // `n` is t / 8 modulo 16.
    function [15:0] comb(input [3:0] n);
        if (text)  // dummies at 76 and 84, and refresh from 1284
            comb = region == CELLS && n[1] != n[0] ? DUMMY : dot[8] && dot[6] ? REFRESH : SLOT;
        else if (region != TAIL)
            comb = n == 4'd0 ? REFRESH : SLOT;
        else if (dot[6:5] != 2'd0 || (n[3] && (n[2] || &n[1:0])))  // from 1116
            comb = SLOT;
        else  // dummies, of which the picture's last two read the line's address
            comb = only_if(fetching && n[3] && n[1:0] != 2'd0, LINE_DUMMY);
    endfunction

    // The regions come in order, so a few bits tell where each ends.
    function [2:0] region_after(input [2:0] now);
        case (now)
            IDLE:       region_after = !dot[8] ? HEAD : now;
            HEAD:       region_after = FIRST_CELL;
            FIRST_CELL: region_after = dot[2] ? CELLS : now;
            CELLS:      region_after = dot[2] ? GROUPS : now;
            GROUPS:     region_after = dot[2] && dot[8] ? LAST_CELL : now;
            LAST_CELL:  region_after = dot[2] ? TAIL : now;
            default:    region_after = dot[2] && dot[3] && dot[6] ? IDLE : now;
        endcase
    endfunction

    task choose;
        reg [15:0] next;
        begin
            next = NONE;
            if (in_comb)       next = {dot[0], phase} == 3'd4 ? SINGLE | tooth : NONE;
            if (in_group)      next = next | text_group({dot[1:0], phase});
            if (in_characters) next = next | character_cell({dot[2:0], phase});
            if (in_bitmap)     next = next | bitmap_cell({dot[2:0], phase});
            if (in_round)      next = next | sprite_round({dot[3:0], phase});
            cycle        <= next;
            command_only <= in_bitmap && !sprite_slots && phase[1];
        end
    endtask

    task next_dot;
        reg in_cells, in_tail, only_comb;
        begin
            if (dot[1:0] == 2'd3) third <= third == 2'd2 || region == HEAD ? {1'b0, region == HEAD} : third + 2'd1;

            in_cells  = region[2] && !reload;
            in_tail   = region == TAIL || reload;
            only_comb = text || (bitmap && !fetching);
            in_group      <= in_cells && text && region == GROUPS;
            in_characters <= in_cells && !text && !bitmap;
            in_bitmap     <= in_cells && bitmap && fetching;
            in_round      <= in_tail && !only_comb && (!bitmap || sprite_slots);
            in_comb       <= in_tail ? only_comb || (bitmap && !sprite_slots)
                           : region == HEAD || (in_cells && only_comb && !(text && region == GROUPS));
            if (!dot[0]) begin
                tooth       <= comb(dot[4:1]);
                real_cell   <= region != FIRST_CELL && display && mode != UNDEFINED;
                real_search <= region != LAST_CELL && sprites_wanted;
                after_cells <= dot[6:4] == 3'd1;
            end
        end
    endtask

    // /VDS is low around the 32 pixel blocks; in text modes, around the first 16 groups' patterns.
    always @(posedge clk) begin
        if (step) begin
            if (dot[1:0] == 2'd0) begin
                if (phase == 2'd1) begin
                    if (in_group && display && third == 2'd1 && dot[8:2] < 7'd55) vds_n <= 1'b0;
                    if (!text && !dot[2]) vds_n <= 1'b1;
                end
                if (phase == 2'd3 && text && third == 2'd2) vds_n <= 1'b1;
            end
            if (dot[2:0] == 3'd3) begin
                if (phase == 2'd3 && !text && display && region[2] && region != FIRST_CELL) vds_n <= 1'b0;
            end
            if (reload) vds_n <= 1'b1;
        end
        if (rst) vds_n <= 1'b1;
    end

    always @(posedge clk) begin
        if (step) begin
            cycle <= NONE;
            if (bus_free) choose;
            if (phase == 2'd3) next_dot;
            if (phase == 2'd2) begin
                if (dot[1:0] == 2'd2) region <= region_after(region);
            end
            if (reload) region <= TAIL;
        end
        if (rst) begin
            {cycle, region, third} <= {NONE, TAIL, 2'd0};
            {in_comb, in_group, in_characters, in_bitmap, in_round} <= 5'b00001;
        end
    end
endmodule
`default_nettype wire
