`default_nettype none
// The command engine's control: which access comes next, and how many dots must pass before it.
// A command works in units, each a pixel or a byte. The gaps are measured on a real chip;
// docs/accuracy.md has their sources.
module v9938_command (
    input  wire        clk,
    input  wire        step,
    input  wire        reset,
    input  wire [1:0]  phase,
    input  wire        two_bits, four_bits,  // to a pixel; outside the bitmap modes there are eight
    input  wire        wide, interleaved,
    input  wire        linear,               // 256 bytes to a row, and not interleaved
    input  wire        fast,                 // leave out the gaps before accesses
    input  wire        register_write,
    input  wire [5:0]  register_number,
    input  wire [7:0]  register_data,
    input  wire        status_read,
    input  wire [3:0]  status_number,

    output reg         ready,      // for a slot
    output wire        writing,
    output wire        expansion,
    output wire [16:0] address,
    output wire [7:0]  write_byte,
    input  wire        granted,    // the address and the byte are taken on this step
    input  wire        done,       // the access is over after this step, and a read's byte is in `data`
    input  wire [7:0]  data,

    output reg  [3:0]  code,
    output reg         busy,       // CE
    output reg         tr,
    output reg         bd,
    output reg  [7:0]  colour,     // R#44 and S#7
    output wire [8:0]  found_x,    // S#8 and S#9
    output reg         mxc
);
    // Codes 0 to 3 stop the engine.
    localparam [3:0] POINT = 4'h4, PSET = 4'h5, SRCH = 4'h6, LINE = 4'h7;
    localparam [3:0] LMMV = 4'h8, LMMM = 4'h9, LMCM = 4'ha, LMMC = 4'hb;
    localparam [3:0] HMMV = 4'hc, HMMM = 4'hd, YMMM = 4'he, HMMC = 4'hf;

    // One bit a state. The first three end with an access, the others when their time is up.
    localparam [6:0] READ_SOURCE = 7'h01, READ_DESTINATION = 7'h02, WRITE = 7'h04;
    localparam [6:0] BEGIN = 7'h08, USE_PIXEL = 7'h10, NEXT_PIXEL = 7'h20, HOLD = 7'h40;
    localparam [6:0] ACCESSES = READ_SOURCE | READ_DESTINATION | WRITE;

    // ---- Each command's pace, in dots

    // The timer starts at the end of an access's dot, and a slot is granted in the dot before its own.
    function [5:0] gap(input [5:0] dots);
        gap = dots - 6'd2;
    endfunction

    function [5:0] hold(input [5:0] dots);
        hold = dots - 6'd1;
    endfunction

    // A command that ends its unit with a read uses the pixel six dots later, and goes on after a seventh.
    localparam [5:0] USED = 6'd6;

    function [5:0] start_time(input [3:0] opcode);
        case (opcode)
            POINT, LMMM:            start_time = gap(9);
            LMCM:                   start_time = gap(12);
            PSET, SRCH, LMMV, LMMC: start_time = gap(15);
            HMMM, YMMM:             start_time = gap(18);
            LINE, HMMV, HMMC:       start_time = gap(21);
            default:                start_time = hold(53);
        endcase
    endfunction

    // From one unit to the next.
    function [5:0] next_time(input [3:0] opcode, input new_row);
        case (opcode)
            HMMV, HMMC: next_time = new_row ? gap(26) : gap(12);
            HMMM, LMMM: next_time = new_row ? gap(32) : gap(15);
            YMMM:       next_time = new_row ? gap(26) : gap(9);
            LMMV, LMMC: next_time = new_row ? gap(33) : gap(18);
            LINE:       next_time = new_row ? gap(30) : gap(21);
            LMCM:       next_time = new_row ? gap(32 - USED) : gap(15 - USED);
            default:    next_time = gap(22 - USED);
        endcase
    endfunction

    // From the last unit until CE falls.
    function [5:0] hold_time(input [3:0] opcode);
        case (opcode)
            HMMM:    hold_time = hold(26);
            YMMM:    hold_time = hold(21);
            LMMM:    hold_time = hold(27);
            LINE:    hold_time = hold(8);
            PSET:    hold_time = hold(33);
            POINT:   hold_time = hold(43 - USED);
            SRCH:    hold_time = hold(8 - USED);
            LMCM:    hold_time = hold(32 - USED);
            default: hold_time = hold(20);
        endcase
    endfunction

    // Of each unit.
    function [6:0] first_state(input [3:0] opcode);
        case (opcode)
            POINT, SRCH, LMMM, LMCM, HMMM, YMMM: first_state = READ_SOURCE;
            PSET, LINE, LMMV, LMMC:              first_state = READ_DESTINATION;
            HMMV, HMMC:                          first_state = WRITE;
            default:                             first_state = HOLD;
        endcase
    endfunction

    // ---- R#45 and R#46, and the state

    reg [3:0] operation;
    reg       mxd, mxs, diy, dix, eq, maj;
    reg [6:0] state, next_state;
    reg       settles;  // the state ends on this step

    wire at_source, at_destination, at_write, at_start, at_use, at_next;
    assign {at_next, at_use, at_start, at_write, at_destination, at_source} = state[5:0];
    wire at_end    = (state & (WRITE | NEXT_PIXEL)) != 7'd0;  // of a unit
    wire at_access = (state & ACCESSES) != 7'd0;

    always @(posedge clk) begin
        if (step) begin
            if (busy && settles) {busy, state} <= {(state & HOLD) == 7'd0, next_state};
            if (register_write) begin
                if (register_number == 6'd45) {mxc, mxd, mxs, diy, dix, eq, maj} <= register_data[6:0];
                if (register_number == 6'd46) {busy, state, code, operation} <= {1'b1, BEGIN, register_data};
            end
        end
        if (reset) {busy, code, operation, mxc, mxd, mxs, diy, dix, eq, maj} <= 16'd0;
    end

    // ---- What kind of command it is

    wire stop        = code < POINT;
    wire rectangle   = code >= LMMV;
    wire whole_bytes = code >= HMMV;
    wire from_cpu    = code == LMMC || code == HMMC;

    // Nothing needs these in the two steps after R#46.
    reg line, moves_source_x, moves_source_y, has_destination;

    always @(posedge clk)
        if (step && busy && at_start) begin
            line            <= code == LINE;
            moves_source_x  <= code == SRCH || code == LMMM || code == LMCM || code == HMMM;
            moves_source_y  <= code == LMMM || code == LMCM || code == HMMM || code == YMMM;
            has_destination <= code != POINT && code != SRCH && code != LMCM;
        end

    assign writing   = at_write;
    assign expansion = at_source && code != YMMM && code != SRCH ? mxs : mxd;

    // ---- The timer, and the access that follows it

    reg [5:0] timer, next_timer;
    reg       expired;    // during phase 3, when the timer has run out
    reg       in_flight;  // from the slot until the state ends
    reg       checks_tr;  // a transfer does so four dots before its unit's first access, and waits there
    reg       advancing;  // the step after a unit's pixel is written or used

    reg expires, counts, will_settle;

    always @* begin
        {expires, counts, will_settle} = 3'bxxx;
        if (busy) begin
            expires     = phase == 2'd2 && timer == 6'd0;
            counts      = phase == 2'd0 && timer != 6'd0 && !(checks_tr && tr);
            will_settle = at_access ? in_flight && done : expires;
        end
    end

    wire at_transfer = code == HMMC ? at_write : code == LMMC ? at_destination : code == LMCM && at_source;

    // A fast command asks for its next slot at once, or as soon as it has had time to check TR.
    wire hurries     = fast && settles && (next_state & ACCESSES) != 7'd0;
    wire to_transfer = code == HMMC || code == LMCM || (code == LMMC && (next_state & READ_DESTINATION) != 7'd0);

    always @(posedge clk) begin
        if (step) begin
            if (busy) begin
                checks_tr <= phase == 2'd3 && timer == 6'd3 && at_transfer;
                if (counts)  timer <= timer - 6'd1;
                if (settles) timer <= !hurries ? next_timer : to_transfer ? gap(6) : 6'd0;
                ready     <= !granted && (ready || (expired && at_access && !in_flight));
                advancing <= (at_write && granted) || (at_use && settles);
                in_flight <= granted || (in_flight && !settles);
                expired   <= expires || (hurries && !to_transfer);
                settles   <= will_settle;
            end
            if (register_write) begin
                if (register_number == 6'd46) begin
                    timer <= 6'd1;  // BEGIN lasts until the end of the next whole dot
                    {ready, in_flight, expired, settles, checks_tr, advancing} <= 6'd0;
                end
            end
        end
        if (reset) ready <= 1'b0;
    end

    // ---- What follows this state, worked out a step ahead

    wire turns, last;
    reg  takes_colour;  // as the source of the next write

    always @(posedge clk)
        if (step && busy) begin
            if (expires || in_flight) begin
                if (at_start)
                    {next_state, next_timer} <= {first_state(code), start_time(code)};
                else if (at_source && code == LMMM)
                    {next_state, next_timer} <= {READ_DESTINATION, gap(8)};
                else if (at_source && !whole_bytes)
                    {next_state, next_timer} <= {USE_PIXEL, USED - 6'd1};
                else if (at_source || at_destination)
                    {next_state, next_timer} <= {WRITE, gap(6)};
                else if (at_use)
                    {next_state, next_timer} <= {NEXT_PIXEL, 6'd1};
                else if (last)
                    {next_state, next_timer} <= {HOLD, hold_time(code)};
                else
                    {next_state, next_timer} <= {first_state(code), next_time(code, turns)};
                takes_colour <= at_start || (at_destination && code != LMMM && code != LMMC);
            end
        end

    // ---- What the CPU sees: R#44 and S#7, TR and BD

    wire [7:0] source;
    reg        hit;  // POINT has its pixel, or SRCH has found its own

    function [7:0] low_pixel(input [7:0] bits, input pairs, input nibbles);
        low_pixel = bits & (pairs ? 8'h03 : nibbles ? 8'h0f : 8'hff);
    endfunction

    always @(posedge clk) begin
        if (step) begin
            if (busy) begin
                if (advancing && hit && code == SRCH) bd <= 1'b1;
                if (checks_tr && from_cpu) tr <= 1'b1;
                if (settles && at_use) begin
                    hit <= code == POINT ||
                           (code == SRCH && (low_pixel(source ^ colour, two_bits, four_bits) == 8'h00) != eq);
                    if (code != SRCH) colour <= low_pixel(source, two_bits, four_bits);
                    if (code == LMCM) tr <= 1'b1;
                end else if (settles && !at_next) begin
                    hit <= 1'b0;
                end
            end
            if (status_read) begin
                if (status_number == 4'd7) tr <= 1'b0;
                if (status_number == 4'd9) bd <= 1'b0;
            end
            if (register_write) begin
                if (register_number == 6'd44) {colour, tr} <= {register_data, 1'b0};
            end
        end
        if (reset) {colour, tr, bd} <= 10'd0;
    end

    // ---- Where the units lie, and what is written to them

    wire [1:0] x_in_byte;

    v9938_command_walk walk (
        .clk(clk), .step(step), .reset(reset), .busy(busy), .register_write(register_write),
        .register_number(register_number), .register_data(register_data), .two_bits(two_bits), .four_bits(four_bits),
        .wide(wide), .interleaved(interleaved), .linear(linear), .dix(dix), .diy(diy), .maj(maj),
        .stop(stop), .point(code == POINT), .pset(code == PSET), .line(line), .rectangle(rectangle),
        .whole_bytes(whole_bytes), .to_edge(code == YMMM), .moves_source_x(moves_source_x),
        .moves_source_y(moves_source_y), .has_destination(has_destination),
        .at_start(at_start), .at_source(at_source), .at_destination(at_destination), .at_end(at_end),
        .settles(settles), .advancing(advancing), .hit(hit),
        .address(address), .x_in_byte(x_in_byte), .found_x(found_x), .turns(turns), .last(last)
    );

    v9938_command_pixel pixels (
        .clk(clk), .step(step), .busy(busy), .two_bits(two_bits), .four_bits(four_bits), .whole_bytes(whole_bytes),
        .operation(operation), .x_in_byte(x_in_byte), .data(data), .colour(colour), .at_source(at_source),
        .prepare(expired), .take_source(settles ? at_source || takes_colour : checks_tr && !tr),
        .take_destination(settles && at_destination),
        .source(source), .write_byte(write_byte)
    );
endmodule
`default_nettype wire
