`default_nettype none
// The command engine's coordinates, R#32 to R#43: the walk through a rectangle or along a line.
// SY, DY and NY are the counters themselves. SX, DX and NX are copied for each row.
module v9938_command_walk (
    input  wire        clk,
    input  wire        step,
    input  wire        reset,
    input  wire        busy,
    input  wire        register_write,
    input  wire [5:0]  register_number,
    input  wire [7:0]  register_data,
    input  wire        two_bits, four_bits, wide, interleaved,
    input  wire        linear,          // 256 bytes to a row, and not interleaved
    input  wire        dix, diy, maj,

    // What kind of command it is.
    input  wire        stop, point, pset, line, rectangle,
    input  wire        whole_bytes,
    input  wire        to_edge,         // its rows ignore NX
    input  wire        moves_source_x, moves_source_y, has_destination,

    // Where the engine stands. These four act when it `settles`.
    input  wire        at_start,
    input  wire        at_source,
    input  wire        at_destination,  // LINE decides whether this pixel steps sideways
    input  wire        at_end,          // of a unit: act on where X has gone
    input  wire        settles,
    input  wire        advancing,       // step X, unless the pixel was the `hit` that ends the command
    input  wire        hit,

    output wire [16:0] address,         // as the RAM sees it
    output wire [1:0]  x_in_byte,
    output wire [8:0]  found_x,
    // These two hold from two steps after `advancing`.
    output reg         turns,           // the next unit is in another row
    output reg         last             // there is no next unit
);
    reg [8:0] sx, dx;
    reg [9:0] sy, dy, nx, ny;

    reg [9:0] from_x;     // LINE keeps its error term here
    reg [9:0] to_x;
    reg [9:0] left;       // pixels to go in this row
    reg [2:0] unit;       // pixels to a unit: 1, 2 or 4
    reg       side_step;  // LINE moves along its minor axis too
    reg       borrows;

    reg       counted_out, last_row, y_major;
    reg       row_ends;
    reg       starts_row, steps_y;  // when the engine next settles
    reg [7:0] x_byte;               // of the next access; bit 0 is the bank in GRAPHIC 6 and 7

    function [9:0] stride(input [2:0] size, input leftward);
        stride = leftward ? {8'hff, !size[2], size[0]} : {7'd0, size};
    endfunction

    // LINE counts down to 0. A rectangle's row ends with its last whole unit.
    function is_last_unit(input [9:0] to_go, input [2:1] size, input of_line);
        is_last_unit = to_go[9:3] == 7'd0 && (of_line ? to_go[2:0] == 3'd0 :
                                              size[2] ? to_go[2] :
                                              size[1] ? to_go[2:1] == 2'd1 : to_go[2:0] == 3'd1);
    endfunction

    // ---- Where the next access lies, and where the source goes next. An idle engine uses none of it.

    reg [8:0]  x;
    reg [9:0]  y;
    reg [10:0] sum;
    reg        at_row_end;

    always @* begin
        {x, y, sum, at_row_end} = 31'bx;
        if (busy) begin
            x = at_source && moves_source_x ? from_x[8:0] : to_x[8:0];
            y = at_source ? sy : dy;

            // One adder steps the source and keeps the error term, which loses NY at each pixel and gains NX at
            // each side step. It starts at (NX - 1) / 2: the first subtraction borrows what NX / 2 has too much.
            sum = {1'b0, from_x} + {1'b0, !line ? stride(unit, dix) : at_destination ? ~ny : nx} +
                  {10'd0, line && at_destination && !borrows};

            at_row_end = counted_out || (moves_source_x && (wide ? from_x[9] : from_x[8])) ||
                         (has_destination && (to_x[9] || (!wide && to_x[8])));
        end
    end

    assign address   = linear ? {y[8:0], x_byte} : {interleaved ? x_byte[0] : y[9], y[8:0], x_byte[7:1]};
    assign x_in_byte = x[1:0];
    assign found_x   = from_x[8:0];

    // ---- What follows the coordinates by a step or two, off the paths that move them

    always @(posedge clk)
        if (step && busy) begin
            starts_row <= (at_start && !stop) || (at_end && rectangle && row_ends);
            steps_y    <= at_end && (line ? y_major || (side_step && !row_ends) : rectangle && row_ends);
            x_byte     <= wide ? x[8:1] : x[7:0];
            row_ends   <= at_row_end;
            turns      <= line ? side_step : at_row_end;
            last       <= rectangle ? at_row_end && last_row : at_row_end || hit || pset || (line && last_row);
        end

    // ---- Whether the unit that has just been done ends its row, and the row its command

    // A row that starts beyond the right edge has one unit.
    wire began_outside      = !wide && !line && ((moves_source_x && from_x[8]) || (has_destination && to_x[8]));
    wire source_at_top      = moves_source_y && sy == 10'd0;
    wire destination_at_top = has_destination && (rectangle || maj || side_step) && dy == 10'd0;

    always @(posedge clk)
        if (step && busy && advancing) begin
            counted_out <= ((line || (rectangle && !to_edge)) && is_last_unit(left, unit[2:1], line)) || began_outside;
            last_row    <= (rectangle && ny == 10'd1) || (diy && (source_at_top || destination_at_top));
            y_major     <= maj;
        end

    // ---- Along a row

    always @(posedge clk) begin
        if (step && busy) begin
            if (advancing && !hit) begin
                if (!line || !maj || side_step)        to_x <= to_x + stride(unit, dix);
                if (line ? side_step : moves_source_x) from_x <= sum[9:0];
                left <= left + stride(unit, 1'b1);
            end
            if (settles) begin
                if (at_destination) begin
                    if (line) from_x <= sum[9:0];
                    side_step <= !sum[10];
                end
                if (starts_row) begin
                    if (line || moves_source_x) from_x <= line ? nx >> 1 : {1'b0, sx};
                    to_x <= {1'b0, point ? sx : dx};
                    left <= nx;
                end
                borrows <= at_start && !nx[0];
            end
            unit <= !whole_bytes ? 3'd1 : two_bits ? 3'd4 : four_bits ? 3'd2 : 3'd1;
        end
        if (reset) from_x <= 10'd0;
    end

    // ---- From row to row, and the CPU's writes

    wire [9:0] y_stride = {{9{diy}}, 1'b1};  // 1 or -1

    always @(posedge clk) begin
        if (step) begin
            if (busy && settles && steps_y) begin
                if (moves_source_y)  sy <= sy + y_stride;
                if (has_destination) dy <= dy + y_stride;
                if (rectangle)       ny <= ny - 10'd1;
            end
            if (register_write)
                case (register_number)
                    6'd32:   sx[7:0] <= register_data;
                    6'd33:   sx[8]   <= register_data[0];
                    6'd34:   sy[7:0] <= register_data;
                    6'd35:   sy[9:8] <= register_data[1:0];
                    6'd36:   dx[7:0] <= register_data;
                    6'd37:   dx[8]   <= register_data[0];
                    6'd38:   dy[7:0] <= register_data;
                    6'd39:   dy[9:8] <= register_data[1:0];
                    6'd40:   nx[7:0] <= register_data;
                    6'd41:   nx[9:8] <= register_data[1:0];
                    6'd42:   ny[7:0] <= register_data;
                    6'd43:   ny[9:8] <= register_data[1:0];
                    default: ;
                endcase
        end
        if (reset) begin
            {sx, dx} <= 18'd0;
            {sy, dy} <= 20'd0;
            {nx, ny} <= 20'd0;
        end
    end
endmodule
`default_nettype wire
