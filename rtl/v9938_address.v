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
    input  wire [2:0]  byte_number,  // of the byte before that

    input  wire [16:0] cpu_address,
    input  wire [16:0] command_address,  // as the RAM sees it
    input  wire [4:0]  sprite_number,
    input  wire [7:0]  sprite_name,
    input  wire [3:0]  sprite_row,
    input  wire        got_name,
    input  wire [7:0]  data,

    output reg  [7:0]  scrolled_line,
    output wire [4:0]  cell_number,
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

    reg [16:0] address;
    reg        rotated, large_chips;
    reg        counts, steps_half, repeats_name;  // how the burst goes on

    assign cell_number = dot[7:3] - 5'd1;

    wire [7:0] l           = scrolled_line;
    wire       thirds      = mode[3:2] == 2'b00 && mode[1] != mode[0];  // GRAPHIC 2 and 3
    wire [4:0] block       = dot[7:3] - 5'd2;
    wire [11:0] text_index = mode == TEXT1 ? {{2{!group[9]}}, group[8:0], 1'b0} : {group, 2'b00};
    wire [4:0] attribute   = sprite_y ? cell_number : sprite_number;

    wire [16:0] name_address = text ? {name_base[6:2], name_base[1:0] & text_index[11:10], text_index[9:0]}
                                    : {name_base, l[7:3], cell_number};
    wire [16:0] pattern_address = {pattern_base[5:2], pattern_base[1:0] & (thirds ? l[7:6] : 2'b11),
                                   current_name, mode == MULTICOLOUR ? l[4:2] : l[2:0]};
    wire [16:0] colour_address =
        text             ? {colour_base[10:3], colour_base[2:0] & group[9:7], group[6:1]} :
        mode == GRAPHIC1 ? {colour_base, 1'b0, current_name[7:3]} :
                           {colour_base[10:7], colour_base[6:0] & {l[7:6], current_name[7:3]}, current_name[2:0], l[2:0]};
    // GRAPHIC 6 and 7 read both banks at the address at which GRAPHIC 4 reads one.
    wire [16:0] pixels_address = {name_base[6], odd_page, name_base[4:0] & l[7:3], l[2:0], block, 2'b00};
    wire [16:0] attribute_address = {r11, r5[7:2], sprite_mode2 ? 2'b00 : r5[1:0], attribute, 2'b00};
    wire [16:0] sprite_pattern_address = {r6, sprite_name[7:2], large_sprites ? {1'b0, sprite_row[3]} : sprite_name[1:0],
                                          sprite_row[2:0]};
    // Sprite mode 1 has no colour table, and reads the end of the attribute table for nothing.
    wire [16:0] sprite_colour_address = sprite_mode2 ? {r11, r5[7:3], 1'b0, r5[1:0] & sprite_number[4:3], sprite_number[2:0], sprite_row}
                                                     : {r11, r5, 4'hf, sprite_row[2:0]};
    wire [16:0] refresh_address = {refresh_count[0], refresh_count, refresh_count[7:6], 6'h3f};
    wire [16:0] line_address    = {2'b00, l, 5'd0, dot[2], 1'b0};

    // The zeros of a wanted address; a dummy has none.
    function [16:0] zeros(input wanted, input [16:0] value);
        zeros = wanted ? ~value : 17'd0;
    endfunction

    wire [16:0] in_ram = rotated ? {address[0], address[16:1]} : address;
    assign bank   = large_chips ? in_ram[16] : in_ram[14];
    assign row    = large_chips ? in_ram[15:8] : in_ram[13:6];
    assign column = large_chips ? in_ram[7:0] : {in_ram[6:0], 1'b1};

    always @(posedge clk)
        if (rst) begin
            address       <= 17'h1ffff;
            refresh_count <= 8'd0;
            group         <= 10'd0;
            first_group   <= 10'd0;
            {rotated, large_chips} <= 2'b00;
        end else if (step) begin
            if (due) begin
                address <= ~(zeros(for_cpu, cpu_address) | zeros(for_command, command_address) |
                             zeros(refresh, refresh_address) | zeros(line_dummy, line_address) |
                             zeros(pixels, pixels_address) | zeros(name, name_address) |
                             zeros(pattern, pattern_address) | zeros(colour, colour_address) |
                             zeros(sprite_y || sprite_attribute, attribute_address) |
                             zeros(sprite_pattern, sprite_pattern_address) | zeros(sprite_colour, sprite_colour_address));
                rotated      <= interleaved && !(for_command || line_dummy || pixels);
                large_chips  <= vr;
                counts       <= line_dummy || pixels || name || sprite_attribute;
                steps_half   <= sprite_pattern && large_sprites;
                repeats_name <= name && mode == TEXT1;
                if (refresh) refresh_count <= refresh_count + 8'd1;
                if (text_group) group <= group + 10'd1;
            end else if (next_byte) begin
                if (repeats_name && byte_number != 3'd0) address[16] <= 1'b1;
                else if (counts) address[1:0] <= address[1:0] + 2'd1;
                // After its four bytes, the long burst of sprite mode 1 reads Y and X of sprite 31.
                if (counts && byte_number == 3'd3) address[6:2] <= 5'd31;
                if (steps_half) address[4] <= 1'b1;
            end

            if (line_latch) begin
                if (picture_line[2:0] != 3'd0)      group <= first_group;
                else if (picture_line[8:3] != 6'd0) first_group <= group;
                else                                {group, first_group} <= 20'd0;
            end
        end

    always @(posedge clk)
        if (step) begin
            // Text modes fetch four names, then their four patterns.
            if (got_name || pattern) begin
                current_name <= text ? later_names[7:0] : got_name ? data : current_name;
                later_names  <= {data, later_names[23:8]};
            end
            if (phase == 2'd3 && dot[1:0] == 2'd0) begin
                scrolled_line <= picture_line[7:0] + r23;
                name_base     <= r2;
                pattern_base  <= r4;
                colour_base   <= {r10, r3};
                odd_page      <= r2[5] && !even_page;
            end
        end
endmodule
`default_nettype wire
