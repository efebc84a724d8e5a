`default_nettype none
// The command engine's coordinates, R#32 to R#43: the walk through a rectangle or along a line.
// SY, DY and NY are the counters themselves. SX, DX and NX are copied for each row.
module v9938_command_walk (
    input  wire        clk,
    input  wire        step,
    input  wire        reset,
    input  wire        busy,
    input  wire        write,
    input  wire [5:0]  number,
    input  wire [7:0]  data,
    input  wire        two_bits, four_bits, wide, interleaved,
    input  wire        dix, diy, maj,
    input  wire [3:0]  code,

    // Where the engine stands. These four act when it `settles`.
    input  wire        at_start,
    input  wire        at_source,
    input  wire        at_destination,  // LINE decides whether this pixel steps sideways
    input  wire        at_end,          // of a unit: act on where X has gone
    input  wire        settles,
    input  wire        advancing,       // step X, unless the pixel was the `hit` that ends the command
    input  wire        hit,

    output wire [16:0] address,      // as the RAM sees it
    output wire [1:0]  x_in_byte,
    output wire [8:0]  found_x,
    output reg         turns,        // these two hold from two steps after `advancing`
    output reg         last
);
    localparam [3:0] POINT = 4'h4, PSET = 4'h5, SRCH = 4'h6, LINE = 4'h7;
    localparam [3:0] LMMM = 4'h9, LMCM = 4'ha, HMMM = 4'hd, YMMM = 4'he;

    reg [8:0] sx, dx;
    reg [9:0] sy, dy, nx, ny;
    reg [9:0] from_x;  // LINE keeps its error term here
    reg [9:0] to_x;
    reg [9:0] left;    // pixels to go in this row
    reg [7:0] x_byte;  // of the next access; bit 0 is the bank in GRAPHIC 6 and 7
    reg       borrows, side_step, y_major, counted_out, last_row;
    reg       row_ends, starts_row, steps_y;

    // What the command moves, and by how many pixels. Nothing needs these in the two steps after R#46.
    reg       line, source_x, source_y, destination;
    reg [2:0] unit;
    wire      block = code[3];

    assign address   = at_source ? {interleaved ? x_byte[0] : sy[9], sy[8:0], x_byte[7:1]}
                                 : {interleaved ? x_byte[0] : dy[9], dy[8:0], x_byte[7:1]};
    assign x_in_byte = at_source && source_x ? from_x[1:0] : to_x[1:0];
    assign found_x   = from_x[8:0];

    // These follow the coordinates by a step or two, off the paths that move them.
    task follow;
        reg [8:0] x;
        reg       ends;
        begin
            x    = at_source && source_x ? from_x[8:0] : to_x[8:0];
            ends = counted_out || (source_x && (wide ? from_x[9] : from_x[8])) ||
                   (destination && (to_x[9] || (!wide && to_x[8])));
            starts_row <= (at_start && code[3:2] != 2'b00) || (at_end && block && row_ends);
            steps_y    <= at_end && (line ? y_major || (side_step && !row_ends) : block && row_ends);
            x_byte     <= wide ? x[8:1] : x[7:0];
            row_ends   <= ends;
            turns      <= line ? side_step : ends;
            last       <= block ? ends && last_row : ends || hit || code == PSET || (line && last_row);
        end
    endtask

    // Whether the unit that has just been done ends its row, and the row its command.
    task judge;
        reg last_unit;
        begin
            last_unit = left[9:3] == 7'd0 && (line    ? left[2:0] == 3'd0 :
                                              unit[2] ? left[2] :
                                              unit[1] ? left[2:1] == 2'd1 : left[2:0] == 3'd1);
            // A row that starts beyond the right edge has one unit.
            counted_out <= ((line || (block && code != YMMM)) && last_unit) ||
                           (!wide && !line && ((source_x && from_x[8]) || (destination && to_x[8])));
            last_row    <= (block && ny == 10'd1) || (diy && source_y && sy == 10'd0) ||
                           (diy && destination && (block || maj || side_step) && dy == 10'd0);
            y_major     <= maj;
        end
    endtask

    task move_x(input new_row);
        reg [9:0]  stride;
        reg [10:0] sum;
        reg        weighs, advances;
        begin
            weighs   = settles && at_destination;
            advances = advancing && !hit;
            stride   = dix ? {8'hff, !unit[2], unit[0]} : {7'd0, unit};
            // One adder steps the source and keeps the error term. That starts at (NX - 1) / 2: the
            // first subtraction borrows what NX / 2 has too much.
            sum = {1'b0, from_x} + {1'b0, !line ? stride : at_destination ? ~ny : nx} +
                  {10'd0, line && at_destination && !borrows};

            if (new_row || (advances && (!line || !maj || side_step)))
                to_x <= advancing ? to_x + stride : {1'b0, code == POINT ? sx : dx};
            if (new_row || advances) left <= advancing ? left + {8'hff, !unit[2], unit[0]} : nx;
            if (line ? new_row || weighs || (advances && side_step) : source_x && (new_row || advances))
                from_x <= advancing || at_destination ? sum[9:0] : line ? nx >> 1 : {1'b0, sx};
            if (weighs) side_step <= !sum[10];
            borrows <= at_start && !nx[0];
        end
    endtask

    always @(posedge clk) begin
        if (step) begin
            if (busy) begin : walk
                reg new_row, new_y;
                {new_row, new_y} = settles ? {starts_row, steps_y} : 2'b00;
                follow;
                if (advancing) judge;
                if (settles || advancing) move_x(new_row);
                if (new_y) begin
                    if (source_y) sy <= sy + {{9{diy}}, 1'b1};
                    if (destination) dy <= dy + {{9{diy}}, 1'b1};
                    if (block) ny <= ny - 10'd1;
                end

                unit <= code[3:2] != 2'b11 ? 3'd1 : two_bits ? 3'd4 : four_bits ? 3'd2 : 3'd1;
                if (at_start) begin
                    line        <= code == LINE;
                    source_x    <= code == SRCH || code == LMMM || code == LMCM || code == HMMM;
                    source_y    <= code == LMMM || code == LMCM || code == HMMM || code == YMMM;
                    destination <= code != POINT && code != SRCH && code != LMCM;
                end
            end

            if (write)
                case (number)
                    6'd32:   sx[7:0] <= data;
                    6'd33:   sx[8]   <= data[0];
                    6'd34:   sy[7:0] <= data;
                    6'd35:   sy[9:8] <= data[1:0];
                    6'd36:   dx[7:0] <= data;
                    6'd37:   dx[8]   <= data[0];
                    6'd38:   dy[7:0] <= data;
                    6'd39:   dy[9:8] <= data[1:0];
                    6'd40:   nx[7:0] <= data;
                    6'd41:   nx[9:8] <= data[1:0];
                    6'd42:   ny[7:0] <= data;
                    6'd43:   ny[9:8] <= data[1:0];
                    default: ;
                endcase
        end

        if (reset) begin
            {sx, dx, from_x} <= 28'd0;
            {sy, dy}         <= 20'd0;
            {nx, ny}         <= 20'd0;
        end
    end
endmodule
`default_nettype wire
