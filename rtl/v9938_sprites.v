`default_nettype none
// Sprites, a line ahead: the search through the 32 Y bytes, then the fetch of up to eight.
// A round of 64 positions fetches two sprites, interleaved. Each passes through an `incoming` and a
// `next` set of registers, and is handed on every 32 positions.
module v9938_sprites (
    input  wire        clk,
    input  wire        step,
    input  wire        rst,
    input  wire        reset,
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

    input  wire        f,
    input  wire        clearing_s0,
    output reg         fifth,          // 5S
    output reg  [4:0]  fifth_number,

    output reg  [4:0]  number,         // these three address the fetches
    output reg  [7:0]  name,
    output reg  [3:0]  row,

    output reg         hand_over,      // the next three describe a sprite to draw
    output reg  [7:0]  x,
    output reg  [15:0] pattern,
    output reg  [6:0]  colour          // EC, CC, IC and the code
);
    localparam [7:0] END_MARK1 = 8'd208, END_MARK2 = 8'd216;

    // Sprite mode 1 uses every second place of the list.
    (* no_rw_check, ram_style = "block" *) reg [4:0] list [0:7];
    reg [3:0] count;
    reg [7:0] distance;  // lines from the sprite's top
    reg       judging, is_end_mark, ended, overflowed, placing;

    reg [2:0] place;
    reg [4:0] entry;
    reg       listed, valid, incoming_valid;
    reg [7:0] incoming_x, incoming_name;
    reg [3:0] incoming_row;

    task judge;
        reg found, overflows, raises, ends;
        begin
            found     = !is_end_mark && distance[7:5] == 3'd0 && (!distance[4] || (large_sprites && magnified)) &&
                        (!distance[3] || large_sprites || magnified);
            overflows = found && count[3] && !overflowed;
            raises    = overflows && !f && !clearing_s0;
            ends      = is_end_mark || &cell_number;
            if (!fifth) begin
                if (raises || ends) fifth_number <= cell_number;
                fifth <= raises;
            end
            if (found && !count[3]) begin
                list[count[2:0]] <= cell_number;
                count            <= count + (mode2 ? 4'd1 : 4'd2);
            end
            if (overflows) overflowed <= 1'b1;
            ended <= ends;
        end
    endtask

    // The search.
    always @(posedge clk) begin
        if (step) begin
            if (judging) begin
                if (wanted && !ended) judge;
            end
            if (clearing_s0) fifth <= 1'b0;
            if (line_latch) {count, ended, overflowed} <= 6'd0;
        end
        if (rst) {count, ended, overflowed} <= 6'd0;
        if (reset) {fifth, fifth_number} <= 6'd0;
    end

    // The rounds. The last sprite is handed over just before dot 0.
    always @(posedge clk) begin
        if (step) begin
            if (in_rounds) begin
                // The place leads each fetch that needs its number by two steps.
                number <= listed ? entry : {5{!mode2}};
                entry  <= list[place];
                listed <= {1'b0, place} < count;
                if (phase == 2'd3)
                    case (dot[3:0])
                        4'd2, 4'd11: place[0] <= mode2;
                        4'd7:        place[0] <= 1'b0;
                        4'd14:       place    <= {dot[5:4], 1'b0};
                        default:     ;
                    endcase

                if (dot[2:0] == 3'd4 && phase == 2'd0) {name, row} <= {incoming_name, incoming_row};
                if (dot[2:0] == 3'd4 && phase == 2'd2) {x, valid, incoming_valid} <= {incoming_x, incoming_valid, 1'b0};
                hand_over <= dot[2:0] == 3'd4 && phase == 2'd1 && valid;

                if (placing) incoming_row <= magnified ? {distance[4] && large_sprites, distance[3:1]}
                                                       : {distance[3] && large_sprites, distance[2:0]};
                placing <= got_attribute && data_number == 3'd0;
                if (got_attribute && data_number == 3'd1) {incoming_x, incoming_valid} <= {data, listed && wanted};
                if (got_attribute && data_number == 3'd2) incoming_name <= data;
                if (got_pattern) pattern <= {pattern[7:0], data};
                // Sprite mode 1 has the colour among its attributes, without CC and IC.
                if (got_colour || (got_attribute && data_number == 3'd3))
                    colour <= {data[7], data[6:5] & {2{got_colour}}, data[3:0]};
                if (jump) {valid, incoming_valid} <= 2'b00;
            end
        end
        if (rst) {placing, valid, incoming_valid, hand_over} <= 4'd0;
    end

    // Both need to know where the line lies in the sprite.
    always @(posedge clk) begin
        if (step) begin
            judging <= 1'b0;
            if (got_y || got_attribute) begin
                distance    <= scrolled_line - data;
                is_end_mark <= data == (mode2 ? END_MARK2 : END_MARK1);
                judging     <= got_y;
            end
        end
        if (rst) judging <= 1'b0;
    end
endmodule
`default_nettype wire
