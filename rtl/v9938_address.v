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
    input  wire [3:0]  mode,
    input  wire        text, sprite_mode2, interleaved,
    input  wire [6:0]  r2,
    input  wire [7:0]  r3, r5, r23,
    input  wire [5:0]  r4, r6,
    input  wire [2:0]  r10,
    input  wire [1:0]  r11,
    input  wire        even_page,
    input  wire        large_sprites,
    input  wire        vr,

    // The cycle that begins (see v9938_schedule), or the next byte of a burst.
    input  wire        due, for_cpu, for_command, refresh, line_dummy, pixels, name, pattern, colour,
    input  wire        sprite_y, sprite_attribute, sprite_pattern, sprite_colour,
    input  wire        text_group,
    input  wire        next_byte,
    input  wire [2:0]  byte_number,  // of the byte before it

    input  wire [16:0] cpu_address,
    input  wire [16:0] command_address,  // as the RAM sees it
    input  wire [4:0]  sprite_number,
    input  wire [7:0]  sprite_name,
    input  wire [3:0]  sprite_row,
    input  wire        got_name,
    input  wire [7:0]  data,

    output reg  [7:0]  scrolled_line,
    output reg  [4:0]  cell_number,  // the sprite that is searched, and the column whose name is fetched
    output wire        bank,
    output wire [7:0]  row,
    output wire [7:0]  column
);
    localparam [3:0] GRAPHIC1 = 4'd0, MULTICOLOUR = 4'd3, TEXT1 = 4'd8;

    // The picture's bases and line, as sampled about 12 positions before each fetch.
    reg [6:0]  name_base;
    reg [5:0]  pattern_base;
    reg [10:0] colour_base;
    reg        odd_page;

    reg [7:0]  refresh_count;
    reg [9:0]  group, first_group;  // text modes count their own way through the name table
    reg [23:0] later_names;
    reg [7:0]  current_name;

    reg [4:0]  block;  // the column whose pixels are fetched
    reg [16:0] address;
    reg        rotated, large_chips;
    reg        counts, steps_half, repeats_name;  // how the burst goes on

    wire [7:0] l      = scrolled_line;
    wire       thirds = mode[3:2] == 2'b00 && mode[1] != mode[0];  // GRAPHIC 2 and 3

    wire [16:0] name_address =
        !text         ? {name_base, l[7:3], cell_number} :
        mode == TEXT1 ? {name_base[6:2], name_base[1:0] & {2{!group[9]}}, group[8:0], 1'b0} :
                        {name_base[6:2], name_base[1:0] & group[9:8], group[7:0], 2'b00};
    wire [16:0] pattern_address =
        {pattern_base[5:2], pattern_base[1:0] & (thirds ? l[7:6] : 2'b11), current_name,
         mode == MULTICOLOUR ? l[4:2] : l[2:0]};
    wire [16:0] colour_address =
        text             ? {colour_base[10:3], colour_base[2:0] & group[9:7], group[6:1]} :
        mode == GRAPHIC1 ? {colour_base, 1'b0, current_name[7:3]} :
                           {colour_base[10:7], colour_base[6:0] & {l[7:6], current_name[7:3]},
                            current_name[2:0], l[2:0]};
    // GRAPHIC 6 and 7 read both banks at the address at which GRAPHIC 4 reads one.
    wire [16:0] pixels_address = {name_base[6], odd_page, name_base[4:0] & l[7:3], l[2:0], block, 2'b00};
    wire [16:0] attribute_address =
        {r11, r5[7:2], sprite_mode2 ? 2'b00 : r5[1:0], sprite_y ? cell_number : sprite_number, 2'b00};
    wire [16:0] sprite_pattern_address =
        {r6, sprite_name[7:2], large_sprites ? {1'b0, sprite_row[3]} : sprite_name[1:0], sprite_row[2:0]};
    // Sprite mode 1 has no colour table, and reads the end of the attribute table for nothing.
    wire [16:0] sprite_colour_address =
        sprite_mode2 ? {r11, r5[7:3], 1'b0, r5[1:0] & sprite_number[4:3], sprite_number[2:0], sprite_row}
                     : {r11, r5, 4'hf, sprite_row[2:0]};
    wire [16:0] refresh_address = {refresh_count[0], refresh_count, refresh_count[7:6], 6'h3f};
    wire [16:0] line_address    = {2'b00, l, 5'd0, dot[2], 1'b0};

    // GRAPHIC 6 and 7 rotate the address right; VR then decides where the row ends.
    assign bank   = large_chips ? (rotated ? address[0] : address[16]) : (rotated ? address[15] : address[14]);
    assign row    = large_chips ? (rotated ? address[16:9] : address[15:8]) : (rotated ? address[14:7] : address[13:6]);
    assign column = large_chips ? (rotated ? address[8:1] : address[7:0])
                                : {rotated ? address[7:1] : address[6:0], 1'b1};

    always @(posedge clk) begin
        if (step) begin
            if (due || next_byte) begin : choose
                reg [16:0] next;
                if (due) begin
                    // At most one purpose is set; with none, the address is a dummy's.
                    next = 17'h1ffff;
                    if (for_cpu)                      next = next & cpu_address;
                    if (for_command)                  next = next & command_address;
                    if (refresh)                      next = next & refresh_address;
                    if (line_dummy)                   next = next & line_address;
                    if (pixels)                       next = next & pixels_address;
                    if (name)                         next = next & name_address;
                    if (pattern)                      next = next & pattern_address;
                    if (colour)                       next = next & colour_address;
                    if (sprite_y || sprite_attribute) next = next & attribute_address;
                    if (sprite_pattern)               next = next & sprite_pattern_address;
                    if (sprite_colour)                next = next & sprite_colour_address;
                end else begin
                    next = address;
                    if (repeats_name && byte_number != 3'd0) next[16] = 1'b1;
                    else if (counts) next[1:0] = address[1:0] + 2'd1;
                    // After its four bytes, the long burst of sprite mode 1 reads Y and X of sprite 31.
                    if (counts && byte_number == 3'd3) next[6:2] = 5'd31;
                    if (steps_half) next[4] = 1'b1;
                end
                address <= next;
                if (due) begin
                    rotated      <= interleaved && !(for_command || line_dummy || pixels);
                    large_chips  <= vr;
                    counts       <= line_dummy || pixels || name || sprite_attribute;
                    steps_half   <= sprite_pattern && large_sprites;
                    repeats_name <= name && mode == TEXT1;
                end
            end
        end
        if (rst) {address, rotated, large_chips} <= {17'h1ffff, 2'b00};
    end

    // What the addresses are made of.
    always @(posedge clk) begin
        if (step) begin
            if (refresh) refresh_count <= refresh_count + 8'd1;

            // Each line goes back to its row's first group, and every eighth makes the next row its own.
            if (text_group || line_latch) begin : count_groups
                reg [9:0] next;
                reg       first_line, new_row;
                new_row    = picture_line[2:0] == 3'd0;
                first_line = line_latch && picture_line == 9'd0;
                next       = first_line ? 10'd0 : !line_latch ? group + 10'd1 : first_group;
                if (line_latch && new_row) first_group <= first_line ? 10'd0 : group;
                if (!line_latch || !new_row || first_line) group <= next;
            end

            // Text modes fetch four names, then their four patterns.
            if (text) begin
                if (got_name || pattern) {current_name, later_names} <= {later_names[7:0], data, later_names[23:8]};
            end else if (got_name) begin
                current_name <= data;
            end

            if (phase == 2'd3) begin
                if (dot[1:0] == 2'd0) begin
                    scrolled_line <= picture_line[7:0] + r23;
                    name_base     <= r2;
                    pattern_base  <= r4;
                    colour_base   <= {r10, r3};
                    odd_page      <= r2[5] && !even_page;
                end
                if (dot[2:0] == 3'd7) {block, cell_number} <= {cell_number, dot[7:3]};
            end
        end
        if (rst) {refresh_count, group, first_group} <= 28'd0;
    end
endmodule
`default_nettype wire
