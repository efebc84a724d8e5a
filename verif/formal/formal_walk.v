`default_nettype none
// A command has only so many units: at most 1,024 rows of 512, or a line of 1,024. With formal_command, every
// command therefore ends, unless the CPU withholds its bytes, takes every slot, or changes what bounds the walk.
module formal_walk (
    input wire       clk, rst, step,
    input wire       restarts,  // R#46 or a reset
    input wire       steered,   // NY or R#45 is written
    input wire       wide, busy,
    input wire [3:0] code,
    input wire [4:0] state,
    input wire       in_flight, advancing, new_row, hit, dix,
    input wire       line, source_x, destination,
    input wire [9:0] from_x, to_x, left, ny
);
    localparam [3:0] POINT = 4'h4, PSET = 4'h5, SRCH = 4'h6, LINE = 4'h7;
    localparam [3:0] LMMM = 4'h9, LMCM = 4'ha, HMMM = 4'hd;

    reg [10:0] units, rows;  // the units done in this row, and the rows begun
    reg        disturbed, was_wide;

    always @(posedge clk) if (rst || step) begin
        units     <= restarts || new_row ? 0 : units + {10'd0, advancing};
        rows      <= restarts ? 0 : rows + {10'd0, new_row};
        disturbed <= !restarts && (disturbed || steered || wide != was_wide);
        was_wide  <= wide;
    end

    wire        at_start = state[3];
    wire        in_unit  = state[1:0] != 0 || (state[2] && !in_flight) || state[4];  // and before its step
    wire [10:0] x        = {1'b0, destination ? to_x : from_x};
    wire [9:0]  rows_to_come = ny - 10'd1;

    always @* if (!rst && busy && !disturbed) begin
        if (in_unit) begin
            row_ends:  assert(units < (code == LINE ? 1024 : code == POINT || code == PSET ? 1 : 512));
            rows_end:  assert(rows <= (code[3] ? 1024 : 1));

            // Each unit and each row brings a coordinate nearer to its limit.
            never_hit: assert(!hit);
            if (code == LINE) line_shortens: assert(units + {1'b0, left} < 1024);
            if (code != LINE && code != POINT)
                x_nears_edge: assert(x < 512 && (dix ? units + x < 512 : units <= x));
            if (code[3]) ny_counts: assert(rows + {1'b0, rows_to_come} <= 1024);
        end
        if (at_start) starts_afresh: assert(units == 0 && rows == 0);
        if (!at_start)
            decoded: assert(line == (code == LINE) &&
                            source_x == (code == SRCH || code == LMMM || code == LMCM || code == HMMM) &&
                            destination == (code != POINT && code != SRCH && code != LMCM));

        second_row:  cover(in_unit && rows == 2);
        second_unit: cover(in_unit && units == 1);
    end
endmodule
`default_nettype wire
