`default_nettype none
// The one address path: every table, the refresh counter, the CPU and the command engine lead to
// one register. Tables are masked, not added: base bits drawn as 1 in the data book AND the index.
module v9938_address (
    input  wire        clk,
    input  wire        step,
    input  wire        rst,
    input  wire [1:0]  phase,
    input  wire [7:0]  dot,
    input  wire        line_latch,
    input  wire [8:0]  picture_line,
    input  wire        text, text2, graphic1, multicolour, split_tables, bitmap, interleaved,
    input  wire        sprite_mode2, extra_sprites,
    input  wire [6:0]  r2,
    input  wire [7:0]  r3, r5, r23,
    input  wire [5:0]  r4, r6,
    input  wire [2:0]  r10,
    input  wire [1:0]  r11,
    input  wire        even_page,        // R#13 or EO overrides the page that R#2 names
    input  wire [5:0]  r26,              // the V9958's scroll, in cells,
    input  wire        sp2,              // and whether that runs across two pages
    input  wire        large_sprites,
    input  wire        vr,

    // The cycle that begins, and its one purpose (see v9938_schedule).
    input  wire        due,
    input  wire        for_cpu, for_command, refresh, line_dummy, pixels, name, pattern, colour,
    input  wire        sprite_y, sprite_attribute, sprite_pattern, sprite_colour,
    input  wire        text_group,       // it fetches a group's names, or stands in for that
    // Or the next byte of a burst.
    input  wire        next_byte,
    input  wire [2:0]  byte_number,      // of the byte before it

    input  wire [16:0] cpu_address,
    input  wire [16:0] command_address,  // as the RAM sees it
    input  wire [4:0]  sprite_number,
    input  wire [7:0]  sprite_name,
    input  wire [3:0]  sprite_row,
    input  wire        got_name,
    input  wire [7:0]  data,

    output reg  [7:0]  scrolled_line,
    output reg  [4:0]  cell_number,      // on the screen; also the sprite that is searched
    output wire        bank,
    output wire [7:0]  row,
    output wire [7:0]  column
);
    // ---- What the addresses are made of

    reg [6:0]  name_base;
    reg [5:0]  pattern_base;
    reg [10:0] colour_base;
    reg        odd_page;
    reg [4:0]  last_cell;
    reg [4:0]  cell_column;  // in the table

    // A cell's name is fetched at its end, and its block of pixels in the first half of the next cell.
    wire [5:0] scrolled_cell = {1'b0, dot[2] ? cell_number : last_cell} + r26;
    wire       left_page     = sp2 && !scrolled_cell[5];

    // The bases and the line are sampled about 12 positions before each fetch.
    always @(posedge clk)
        if (step && phase == 2'd3) begin
            if (dot[1:0] == 2'd0) begin
                scrolled_line <= picture_line[7:0] + r23;
                name_base     <= r2;
                pattern_base  <= r4;
                colour_base   <= {r10, r3};
                odd_page      <= r2[5] && !(bitmap && even_page) && !left_page;
                cell_column   <= scrolled_cell[4:0];
            end
            if (dot[2:0] == 3'd7) {last_cell, cell_number} <= {cell_number, dot[7:3]};
        end

    // Text modes count their own way through the name table, in groups of 12 dots. Each line goes back
    // to its row's first group, and every eighth makes the next row its own.
    reg [9:0] group, first_group;

    always @(posedge clk) begin
        if (step) begin
            if (line_latch) begin
                if (picture_line == 9'd0)           {group, first_group} <= 20'd0;
                else if (picture_line[2:0] == 3'd0) first_group <= group;
                else                                group <= first_group;
            end else if (text_group) begin
                group <= group + 10'd1;
            end
        end
        if (rst) {group, first_group} <= 20'd0;
    end

    // Text modes fetch four names, then their four patterns, so their names wait in a queue.
    reg [7:0]  current_name;
    reg [23:0] later_names;

    always @(posedge clk)
        if (step) begin
            if (text) begin
                if (got_name || pattern) {current_name, later_names} <= {later_names[7:0], data, later_names[23:8]};
            end else if (got_name) begin
                current_name <= data;
            end
        end

    reg [7:0] refresh_count;

    always @(posedge clk) begin
        if (step && refresh) refresh_count <= refresh_count + 8'd1;
        if (rst) refresh_count <= 8'd0;
    end

    // ---- The address of each purpose

    localparam [16:0] DUMMY_ADDRESS = 17'h1ffff;

    wire [1:0] screen_third = scrolled_line[7:6];
    wire [4:0] cell_row     = scrolled_line[7:3];
    wire [2:0] line_in_cell = scrolled_line[2:0];

    wire [16:0] name_address =
        text2 ? {name_base[6:2], name_base[1:0] & group[9:8], group[7:0], 2'b00} :
        text  ? {name_base[6:2], name_base[1:0] & {2{!group[9]}}, group[8:0], 1'b0} :
                {name_base[6], odd_page, name_base[4:0], cell_row, cell_column};
    wire [16:0] pattern_address =
        {pattern_base[5:2], pattern_base[1:0] & (split_tables ? screen_third : 2'b11), current_name,
         multicolour ? scrolled_line[4:2] : line_in_cell};
    wire [16:0] colour_address =
        text     ? {colour_base[10:3], colour_base[2:0] & group[9:7], group[6:1]} :
        graphic1 ? {colour_base, 1'b0, current_name[7:3]} :
                   {colour_base[10:7], colour_base[6:0] & {screen_third, current_name[7:3]}, current_name[2:0],
                    line_in_cell};
    // GRAPHIC 6 and 7 read both banks at the address at which GRAPHIC 4 reads one.
    wire [16:0] pixels_address = {name_base[6], odd_page, name_base[4:0] & cell_row, line_in_cell, cell_column, 2'b00};

    wire [16:0] attribute_address =
        {r11, r5[7:2], sprite_mode2 ? 2'b00 : r5[1:0], sprite_y ? cell_number : sprite_number, 2'b00};
    wire [16:0] sprite_pattern_address =
        {r6, sprite_name[7:2], large_sprites ? {1'b0, sprite_row[3]} : sprite_name[1:0], sprite_row[2:0]};
    // Sprite mode 1 has no colour table, and reads the end of the attribute table for nothing.
    wire [16:0] sprite_colour_address =
        sprite_mode2  ? {r11, r5[7:3], 1'b0, r5[1:0] & sprite_number[4:3], sprite_number[2:0], sprite_row} :
        extra_sprites ? {r11, r5, sprite_number, 2'b11} :
                        {r11, r5, 4'hf, sprite_row[2:0]};

    wire [16:0] refresh_address = {refresh_count[0], refresh_count, refresh_count[7:6], 6'h3f};
    wire [16:0] line_address    = {2'b00, scrolled_line, 5'd0, dot[2], 1'b0};

    // ---- The steps through a burst, and the multiplexer

    reg [16:0] address;
    reg        rotated, large_chips;
    reg        counts;      // the burst reads neighbouring bytes,
    reg        two_halves;  // or the halves of a large sprite;
    reg        two_names;   // TEXT 1 needs only the first two of its four

    always @(posedge clk) begin
        if (step && next_byte) begin
            if (counts && !(two_names && byte_number != 3'd0)) address[1:0] <= address[1:0] + 2'd1;
            if (two_names && byte_number != 3'd0) address[16] <= 1'b1;
            // After its four bytes, the long burst of sprite mode 1 reads Y and X of sprite 31.
            if (counts && byte_number == 3'd3) address[6:2] <= 5'd31;
            if (two_halves) address[4] <= 1'b1;
        end
        if (step && due) begin
            (* parallel_case *)
            case (1'b1)
                for_cpu:                    address <= cpu_address;
                for_command:                address <= command_address;
                refresh:                    address <= refresh_address;
                line_dummy:                 address <= line_address;
                pixels:                     address <= pixels_address;
                name:                       address <= name_address;
                pattern:                    address <= pattern_address;
                colour:                     address <= colour_address;
                sprite_y, sprite_attribute: address <= attribute_address;
                sprite_pattern:             address <= sprite_pattern_address;
                sprite_colour:              address <= sprite_colour_address;
                default:                    address <= DUMMY_ADDRESS;
            endcase
            rotated     <= interleaved && !(for_command || line_dummy || pixels);
            large_chips <= vr;
            counts      <= line_dummy || pixels || name || sprite_attribute;
            two_halves  <= sprite_pattern && large_sprites;
            two_names   <= name && text && !text2;
        end
        if (rst) {address, rotated, large_chips} <= {DUMMY_ADDRESS, 2'b00};
    end

    v9938_ram_map ram_map (
        .address(address), .rotated(rotated), .large_chips(large_chips), .bank(bank), .row(row), .column(column)
    );
endmodule
`default_nettype wire
