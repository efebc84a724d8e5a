`default_nettype none
// The command engine's coordinates, R#32 to R#43: the walk through a rectangle or along a line.
// SY, DY and NY are the counters themselves. SX, DX and NX are copied for each row.
module v9938_command_walk (
    input  wire        clk,
    input  wire        step,
    input  wire        reset,
    input  wire        write,
    input  wire [3:0]  number,       // from R#32
    input  wire [7:0]  data,
    input  wire        two_bits, four_bits, wide, interleaved,
    input  wire        dix, diy, maj,

    // What the command is, and which coordinates it moves.
    input  wire        line, point, block, y_only, whole_bytes,
    input  wire        source_x, source_y, destination,
    input  wire        at_source, weighing,  // the read that is due

    input  wire        start,
    input  wire        weigh,        // LINE: decide whether this pixel steps sideways
    input  wire        advance,      // step X
    input  wire        finish,       // act on where that has led

    output wire [16:0] address,      // as the RAM sees it
    output wire [1:0]  x_in_byte,
    output wire [8:0]  found_x,
    output reg         side_step,
    output wire        row_ends,     // these two are for `finish`
    output wire        last
);
    reg [8:0] sx, dx;
    reg [9:0] sy, dy, nx, ny;
    reg [9:0] from_x;  // LINE keeps its error term here
    reg [9:0] to_x;
    reg [9:0] left;    // pixels to go in this row
    reg       counted_out;

    wire [8:0] x = at_source && source_x ? from_x[8:0] : to_x[8:0];
    wire [9:0] y = at_source ? sy : dy;
    assign address   = {interleaved ? x[{3'd0, wide}] : y[9], y[8:0], wide ? x[8:2] : x[7:1]};
    assign x_in_byte = x[1:0];
    assign found_x   = from_x[8:0];

    wire [2:0] unit      = !whole_bytes ? 3'd1 : two_bits ? 3'd4 : four_bits ? 3'd2 : 3'd1;
    wire [9:0] leftwards = {8'hff, !unit[2], unit[0]};
    wire [9:0] stride    = dix ? leftwards : {7'd0, unit};
    wire       last_unit = left[9:3] == 7'd0 && (line    ? left[2:0] == 3'd0 :
                                                 unit[2] ? left[2] :
                                                 unit[1] ? left[2:1] == 2'd1 : left[2:0] == 3'd1);

    // One adder steps the source and keeps the error term. That starts at (NX - 1) / 2: the first
    // subtraction borrows what NX / 2 has too much.
    reg         borrows;
    wire [10:0] sum = {1'b0, from_x} + {1'b0, !line ? stride : weighing ? ~ny : nx} + {10'd0, line && weighing && !borrows};

    wire moves_y = line ? maj || (side_step && !row_ends) : block && row_ends;
    assign row_ends = counted_out || (source_x && (wide ? from_x[9] : from_x[8])) ||
                      (destination && (to_x[9] || (!wide && to_x[8])));
    assign last = block ? row_ends && (ny == 10'd1 || (diy && ((source_y && sy == 10'd0) || (destination && dy == 10'd0))))
                        : row_ends || (moves_y && diy && dy == 10'd0);

    wire new_row = start || (finish && block && row_ends);

    always @(posedge clk)
        if (reset) begin
            {sx, dx, from_x} <= 28'd0;
            {sy, dy}         <= 20'd0;
            {nx, ny}         <= 20'd0;
            {to_x, left}     <= 20'd0;
            {counted_out, side_step, borrows} <= 3'b000;
        end else if (step) begin
            if (new_row) begin
                if (line) from_x <= nx >> 1;
                else if (source_x) from_x <= {1'b0, sx};
                to_x    <= {1'b0, point ? sx : dx};
                left    <= nx;
                borrows <= !nx[0];
            end else if (weigh) begin
                if (line) from_x <= sum[9:0];
                side_step <= !sum[10];
                borrows   <= 1'b0;
            end else if (advance) begin
                if (line ? side_step : source_x) from_x <= sum[9:0];
                if (!line || !maj || side_step) to_x <= to_x + stride;
                left <= left + leftwards;
                // A row that starts beyond the right edge has one unit.
                counted_out <= ((line || (block && !y_only)) && last_unit) ||
                               (!wide && !line && ((source_x && from_x[8]) || (destination && to_x[8])));
            end

            if (finish && moves_y) begin
                if (source_y) sy <= sy + {{9{diy}}, 1'b1};
                if (destination) dy <= dy + {{9{diy}}, 1'b1};
                if (block) ny <= ny - 10'd1;
            end

            if (write)
                case (number)
                    4'd0:    sx[7:0] <= data;
                    4'd1:    sx[8]   <= data[0];
                    4'd2:    sy[7:0] <= data;
                    4'd3:    sy[9:8] <= data[1:0];
                    4'd4:    dx[7:0] <= data;
                    4'd5:    dx[8]   <= data[0];
                    4'd6:    dy[7:0] <= data;
                    4'd7:    dy[9:8] <= data[1:0];
                    4'd8:    nx[7:0] <= data;
                    4'd9:    nx[9:8] <= data[1:0];
                    4'd10:   ny[7:0] <= data;
                    4'd11:   ny[9:8] <= data[1:0];
                    default: ;
                endcase
        end
endmodule
`default_nettype wire
