`default_nettype none
// The command engine's control: which access comes next, and how many dots must pass before it.
// The gaps are measured on a real chip; docs/accuracy.md has their sources.
module v9938_command (
    input  wire        clk,
    input  wire        step,
    input  wire        reset,
    input  wire [1:0]  phase,
    input  wire        two_bits, four_bits, wide, interleaved,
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
    localparam [3:0] POINT = 4'h4, PSET = 4'h5, SRCH = 4'h6, LINE = 4'h7;
    localparam [3:0] LMMV = 4'h8, LMMM = 4'h9, LMCM = 4'ha, LMMC = 4'hb;
    localparam [3:0] HMMV = 4'hc, HMMM = 4'hd, YMMM = 4'he, HMMC = 4'hf;

    // One bit a state. The first three end with an access, the others when their time is up.
    localparam [6:0] READ_SOURCE = 7'h01, READ_DESTINATION = 7'h02, WRITE = 7'h04;
    localparam [6:0] BEGIN = 7'h08, USE_PIXEL = 7'h10, NEXT_PIXEL = 7'h20, HOLD = 7'h40;

    // The timer starts at the end of an access's dot, and a slot is granted in the dot before its own.
    function [5:0] gap(input [5:0] dots);
        gap = dots - 6'd2;
    endfunction
    function [5:0] hold(input [5:0] dots);
        hold = dots - 6'd1;
    endfunction
    // A command that ends its unit with a read uses the pixel six dots later, and goes on after a seventh.
    localparam [5:0] USED = 6'd6;

    function [5:0] start_time(input [3:0] kind);
        case (kind)
            POINT, LMMM:            start_time = gap(9);
            LMCM:                   start_time = gap(12);
            PSET, SRCH, LMMV, LMMC: start_time = gap(15);
            HMMM, YMMM:             start_time = gap(18);
            LINE, HMMV, HMMC:       start_time = gap(21);
            default:                start_time = hold(53);
        endcase
    endfunction

    function [5:0] next_time(input [3:0] kind, input new_row);
        case (kind)
            HMMV, HMMC: next_time = new_row ? gap(26) : gap(12);
            HMMM, LMMM: next_time = new_row ? gap(32) : gap(15);
            YMMM:       next_time = new_row ? gap(26) : gap(9);
            LMMV, LMMC: next_time = new_row ? gap(33) : gap(18);
            LINE:       next_time = new_row ? gap(30) : gap(21);
            LMCM:       next_time = new_row ? gap(32 - USED) : gap(15 - USED);
            default:    next_time = gap(22 - USED);
        endcase
    endfunction

    function [5:0] hold_time(input [3:0] kind);
        case (kind)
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

    function [6:0] first_state(input [3:0] kind);
        case (kind)
            POINT, SRCH, LMMM, LMCM, HMMM, YMMM: first_state = READ_SOURCE;
            PSET, LINE, LMMV, LMMC:              first_state = READ_DESTINATION;
            HMMV, HMMC:                          first_state = WRITE;
            default:                             first_state = HOLD;
        endcase
    endfunction

    reg [6:0] state, next_state;
    reg [5:0] timer, next_timer;
    reg       expired;    // during phase 3, when the timer has run out
    reg       settles;    // the state ends on this step
    reg       looks;      // a transfer looks at TR four dots before its unit's first access, and waits there
    reg       advancing;  // the step after a unit's pixel is written or used
    reg       in_flight, hit, takes_colour;
    reg [3:0] operation;
    reg       mxd, mxs, diy, dix, eq, maj;  // R#45

    wire at_source = state[0], at_destination = state[1], at_write = state[2];
    wire at_start = state[3], at_use = state[4], at_next = state[5];
    wire from_cpu = code[3] && code[1:0] == 2'b11;

    wire       turns, last;
    wire [7:0] source;
    wire [1:0] x_in_byte;

    assign writing   = at_write;
    assign expansion = at_source && code != YMMM && code != SRCH ? mxs : mxd;

    v9938_command_walk walk (
        .clk(clk), .step(step), .reset(reset), .busy(busy), .write(register_write), .number(register_number),
        .data(register_data), .two_bits(two_bits), .four_bits(four_bits), .wide(wide), .interleaved(interleaved),
        .dix(dix), .diy(diy), .maj(maj), .code(code), .at_start(at_start), .at_source(at_source),
        .at_destination(at_destination), .at_end(at_write || at_next), .settles(settles), .advancing(advancing),
        .hit(hit),
        .address(address), .x_in_byte(x_in_byte), .found_x(found_x), .turns(turns), .last(last)
    );

    v9938_command_pixel pixels (
        .clk(clk), .step(step), .busy(busy), .two_bits(two_bits), .four_bits(four_bits),
        .whole_bytes(code[3:2] == 2'b11), .operation(operation), .x_in_byte(x_in_byte), .data(data), .colour(colour),
        .at_source(at_source), .prepare(expired), .take_source(settles ? at_source || takes_colour : looks && !tr),
        .take_destination(settles && at_destination),
        .source(source), .write_byte(write_byte)
    );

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

    // What follows this state is worked out a step ahead.
    task plan;
        begin
            if (at_start)
                {next_state, next_timer} <= {first_state(code), start_time(code)};
            else if (at_source && code == LMMM)
                {next_state, next_timer} <= {READ_DESTINATION, gap(8)};
            else if (at_source && code[3:2] != 2'b11)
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
    endtask

    task use_pixel;
        reg [7:0] mask;
        begin
            mask = two_bits ? 8'h03 : four_bits ? 8'h0f : 8'hff;
            hit <= code == POINT || (code == SRCH && (((source ^ colour) & mask) == 8'h00) != eq);
            if (code != SRCH) colour <= source & mask;
            if (code == LMCM) tr <= 1'b1;
        end
    endtask

    task run;
        reg expires, will_settle, counts, will_look;
        begin
            expires     = phase == 2'd2 && timer == 6'd0;
            will_settle = state[2:0] == 3'd0 ? expires : in_flight && done;
            counts      = phase == 2'd0 && timer != 6'd0 && !(looks && tr);
            will_look   = phase == 2'd3 && timer == 6'd3 &&
                          (code == HMMC ? at_write : code == LMMC ? at_destination : code == LMCM && at_source);

            if (settles || counts) timer <= settles ? next_timer : timer - 6'd1;
            if (expires || in_flight) plan;
            if (advancing && hit && code == SRCH) bd <= 1'b1;
            if (looks && from_cpu) tr <= 1'b1;
            if (settles && !at_next) begin
                if (at_use) use_pixel;
                else        hit <= 1'b0;
            end

            ready     <= !granted && (ready || (expired && state[2:0] != 3'd0 && !in_flight));
            looks     <= will_look;
            advancing <= (at_write && granted) || (at_use && settles);
            in_flight <= granted || (in_flight && !settles);
            expired   <= expires;
            settles   <= will_settle;
        end
    endtask

    always @(posedge clk) begin
        if (step) begin
            if (busy) run;
            if (status_read) begin
                if (status_number == 4'd7) tr <= 1'b0;
                if (status_number == 4'd9) bd <= 1'b0;
            end
            if (register_write)
                case (register_number)
                    6'd44: {colour, tr} <= {register_data, 1'b0};
                    6'd46: begin
                        timer <= 6'd1;  // BEGIN lasts until the end of the next whole dot
                        {ready, in_flight, expired, settles, looks, advancing} <= 6'd0;
                    end
                    default: ;
                endcase
        end

        if (reset) {colour, ready, tr, bd} <= 11'd0;
    end
endmodule
`default_nettype wire
