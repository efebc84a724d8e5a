`default_nettype none
// Sprites, a line ahead: the search through the 32 Y bytes, then the fetch of up to eight.
// A round of 64 positions fetches two sprites, interleaved. So each waits in the `incoming` registers
// while the one before it is finished, and one is handed over every 32 positions.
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
    input  wire        paired,         // eight to a line and two to a round, as in sprite mode 2
    input  wire        large_sprites,
    input  wire        magnified,
    input  wire [7:0]  scrolled_line,
    input  wire [4:0]  cell_number,

    input  wire        asks_colour,    // a colour's fetch begins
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
    localparam [2:0] Y_BYTE = 3'd0, X_BYTE = 3'd1, NAME_BYTE = 3'd2, COLOUR_BYTE = 3'd3;  // of the attributes
    // Sprite mode 1 fetches one sprite a round, with a burst of six. The round's second half still takes
    // bytes 3 to 5 for another sprite's, and fetches that pattern for nothing (measured on a V9938).
    localparam [2:0] FALSE_Y_BYTE = 3'd3, FALSE_NAME_BYTE = 3'd5;

    // ---- Where the line lies in the sprite whose Y has just been read

    reg [7:0] distance;  // lines from the sprite's top
    reg       is_end_mark;
    reg       judging;   // the search read it

    always @(posedge clk) begin
        if (step) begin
            if (got_y || got_attribute) begin
                distance    <= scrolled_line - data;
                is_end_mark <= data == (mode2 ? END_MARK2 : END_MARK1);
            end
            judging <= got_y;
        end
        if (rst) judging <= 1'b0;
    end

    // ---- The search

    // Unpaired sprites use every second place of the list.
    (* no_rw_check, ram_style = "block" *) reg [4:0] list [0:7];
    reg [3:0] count;
    reg       ended, overflowed;

    // A sprite is 8, 16 or 32 lines high.
    wire on_line = distance[7:5] == 3'd0 && (!distance[4] || (large_sprites && magnified)) &&
                   (!distance[3] || large_sprites || magnified);

    reg found, fits, raises, ends;

    always @* begin
        {found, fits, raises, ends} = 4'bxxxx;
        if (judging) begin
            found  = on_line && !is_end_mark;
            fits   = count < 4'd8;
            raises = found && !fits && !overflowed && !f && !clearing_s0;
            ends   = is_end_mark || cell_number == 5'd31;
        end
    end

    always @(posedge clk) begin
        if (step) begin
            if (judging && wanted && !ended) begin
                if (!fifth) begin
                    if (raises || ends) fifth_number <= cell_number;
                    fifth <= raises;
                end
                if (found && !fits) overflowed <= 1'b1;
                if (found && fits) begin
                    list[count[2:0]] <= cell_number;
                    count            <= count + (paired ? 4'd1 : 4'd2);
                end
                ended <= ends;
            end
            if (clearing_s0) fifth <= 1'b0;
            if (line_latch) {count, ended, overflowed} <= 6'd0;
        end
        if (rst) {count, ended, overflowed} <= 6'd0;
        if (reset) {fifth, fifth_number} <= 6'd0;
    end

    // ---- Whose bytes the rounds fetch. The place leads each fetch that needs its number by two steps.

    reg [2:0] place;
    reg [4:0] entry;
    reg       listed;

    always @(posedge clk)
        if (step && in_rounds) begin
            number <= listed ? entry : paired ? 5'd0 : 5'd31;
            entry  <= list[place];
            listed <= {1'b0, place} < count;
            if (phase == 2'd3)
                case (dot[3:0])
                    4'd14:       place    <= {dot[5:4], 1'b0};  // the next round's first sprite
                    4'd2, 4'd11: place[0] <= paired;            // the second's attributes, and its colour
                    4'd7:        place[0] <= 1'b0;              // the first's colour
                    default:     ;
                endcase
        end

    // ---- The bytes. The last sprite is handed over just before dot 0.

    reg [7:0] incoming_x, incoming_name;
    reg [3:0] incoming_row;
    reg       incoming_valid, valid;
    reg       placing;    // `distance` is that of the incoming sprite
    reg       has_flags;  // the colour that is being fetched has CC and IC

    wire passes_on = dot[2:0] == 3'd4;

    always @(posedge clk) begin
        if (step && in_rounds) begin
            hand_over <= passes_on && phase == 2'd1 && valid;
            if (passes_on) begin
                if (phase == 2'd0) {name, row} <= {incoming_name, incoming_row};
                if (phase == 2'd2) {x, valid, incoming_valid} <= {incoming_x, incoming_valid, 1'b0};
            end

            if (placing) incoming_row <= magnified ? {distance[4] && large_sprites, distance[3:1]}
                                                   : {distance[3] && large_sprites, distance[2:0]};
            placing <= got_attribute && (data_number == Y_BYTE || data_number == FALSE_Y_BYTE);
            if (got_attribute) begin
                if (data_number == X_BYTE) {incoming_x, incoming_valid} <= {data, listed && wanted};
                if (data_number == NAME_BYTE || data_number == FALSE_NAME_BYTE) incoming_name <= data;
            end
            if (got_pattern) pattern <= {pattern[7:0], data};
            // Sprite mode 1 has the colour among its attributes, without CC and IC.
            if (got_colour || (got_attribute && data_number == COLOUR_BYTE))
                colour <= {data[7], got_colour && has_flags ? data[6:5] : 2'b00, data[3:0]};
            if (asks_colour) has_flags <= mode2;
            if (jump) {valid, incoming_valid} <= 2'b00;
        end
        if (rst) {placing, valid, incoming_valid, hand_over} <= 4'd0;
    end
endmodule
`default_nettype wire
