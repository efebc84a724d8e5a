`default_nettype none
// Sprites, a line ahead: the search through the 32 Y bytes, then the fetch of up to eight.
// A round of 64 positions fetches two sprites, interleaved. Each passes through an `incoming` and a
// `next` set of registers, and is handed on every 32 positions.
module v9938_sprites (
    input  wire        clk,
    input  wire        step,
    input  wire        rst,
    input  wire [1:0]  phase,
    input  wire [5:0]  dot,
    input  wire        in_rounds,      // or a little before
    input  wire        line_latch,
    input  wire        jump,           // the sequencer skips part of the rounds
    input  wire        wanted,
    input  wire        mode2,
    input  wire        large_sprites,
    input  wire        magnified,
    input  wire [7:0]  scrolled_line,
    input  wire [4:0]  cell_number,

    input  wire [7:0]  data,
    input  wire [2:0]  data_number,
    input  wire        got_y, got_attribute, got_pattern, got_colour,

    output wire        search_overflows,
    output wire        search_ends,
    output wire [4:0]  number,         // these three address the fetches
    output reg  [7:0]  name,
    output reg  [3:0]  row,

    output wire        hand_over,      // these describe the sprite to draw, if `valid`
    output reg         valid,
    output reg  [7:0]  x,
    output reg  [15:0] pattern,
    output reg  [6:0]  colour          // EC, CC, IC and the code
);
    localparam [7:0] END_MARK1 = 8'd208, END_MARK2 = 8'd216;

    wire [7:0] t = {dot, phase};

    // The search. Sprite mode 1 uses every second place of the list.
    (* no_rw_check, ram_style = "block" *) reg [4:0] list [0:7];
    reg [3:0] count;
    reg [7:0] distance;  // lines from the sprite's top
    reg       judging, is_end_mark, ended, overflowed, placing;

    wire near = distance[7:5] == 3'd0 && (!distance[4] || (large_sprites && magnified)) &&
                (!distance[3] || large_sprites || magnified);
    wire searching = judging && wanted && !ended;
    wire found     = searching && !is_end_mark && near;

    assign search_overflows = found && count[3] && !overflowed;
    assign search_ends      = searching && (is_end_mark || &cell_number);

    // The rounds.
    reg [4:0] entry;
    reg       listed;
    reg       incoming_valid;
    reg [7:0] incoming_x, incoming_name;
    reg [3:0] incoming_row;

    wire       second = mode2 && (t[4] || t[5:2] == 4'b0011);
    wire [2:0] place  = {t[7:6] - 2'd1, second};

    assign number    = listed ? entry : {5{!mode2}};
    assign hand_over = t[4:0] == 5'd18;

    always @(posedge clk)
        if (step) begin
            if (judging && found && !count[3]) list[count[2:0]] <= cell_number;
            if (in_rounds) begin
                entry  <= list[place];
                listed <= {1'b0, place} < count;
                if (t[4:0] == 5'd16) {name, row} <= {incoming_name, incoming_row};
            end
            if (hand_over) x <= incoming_x;
            if (placing) incoming_row <= magnified ? {distance[4] && large_sprites, distance[3:1]}
                                                   : {distance[3] && large_sprites, distance[2:0]};

            if (got_y || got_attribute) begin
                distance    <= scrolled_line - data;
                is_end_mark <= data == (mode2 ? END_MARK2 : END_MARK1);
                if (got_attribute && data_number == 3'd1) incoming_x <= data;
                if (got_attribute && data_number == 3'd2) incoming_name <= data;
            end
            if (got_pattern) pattern <= {pattern[7:0], data};
            if (got_colour || (got_attribute && data_number == 3'd3)) colour <= {data[7], data[6:5] & {2{got_colour}}, data[3:0]};
        end

    always @(posedge clk)
        if (rst) begin
            count <= 4'd0;
            {judging, placing, ended, overflowed, valid, incoming_valid} <= 6'd0;
        end else if (step) begin
            if (judging) begin
                if (found && !count[3]) count <= count + (mode2 ? 4'd1 : 4'd2);
                if (search_overflows) overflowed <= 1'b1;
                if (search_ends) ended <= 1'b1;
            end
            if (line_latch) {count, ended, overflowed} <= 6'd0;
            judging <= got_y;
            placing <= got_attribute && data_number == 3'd0;

            if (hand_over) {valid, incoming_valid} <= {incoming_valid, 1'b0};
            if (got_attribute && data_number == 3'd1) incoming_valid <= listed && wanted;
            if (jump) {valid, incoming_valid} <= 2'b00;
        end
endmodule
`default_nettype wire
