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
    output wire        busy,       // CE
    output reg         tr,
    output reg         bd,
    output reg  [7:0]  colour,     // R#44 and S#7
    output wire [8:0]  found_x,    // S#8 and S#9
    output reg         mxc
);
    localparam [3:0] POINT = 4'h4, PSET = 4'h5, SRCH = 4'h6, LINE = 4'h7;
    localparam [3:0] LMMV = 4'h8, LMMM = 4'h9, LMCM = 4'ha, LMMC = 4'hb;
    localparam [3:0] HMMV = 4'hc, HMMM = 4'hd, YMMM = 4'he, HMMC = 4'hf;

    localparam [2:0] IDLE = 3'd0;
    localparam [2:0] READ_SOURCE = 3'd1, READ_DESTINATION = 3'd2, WRITE = 3'd3;  // these end with an access,
    localparam [2:0] BEGIN = 3'd4, USE_PIXEL = 3'd5, NEXT_PIXEL = 3'd6, HOLD = 3'd7;  // these when their time is up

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

    function [2:0] first_state(input [3:0] kind);
        case (kind)
            POINT, SRCH, LMMM, LMCM, HMMM, YMMM: first_state = READ_SOURCE;
            PSET, LINE, LMMV, LMMC:              first_state = READ_DESTINATION;
            HMMV, HMMC:                          first_state = WRITE;
            default:                             first_state = HOLD;
        endcase
    endfunction

    reg [2:0] state;
    reg [5:0] timer;
    reg       expired;    // during phase 3, when the timer has run out
    reg       settles;    // the state ends on this step
    reg       looks;      // a transfer looks at TR four dots before its unit's first access, and waits there
    reg       in_flight, hit;
    reg [3:0] operation;
    reg       mxd, mxs, diy, dix, eq, maj;  // R#45

    wire       is_colour, row_ends, last, side_step;
    wire [7:0] pixel;
    wire [1:0] x_in_byte;
    wire       from_cpu = code == LMMC || code == HMMC;

    assign busy      = state != IDLE;
    assign writing   = state == WRITE;
    assign expansion = state == READ_SOURCE && code != YMMM && code != SRCH ? mxs : mxd;

    v9938_command_walk walk (
        .clk(clk), .step(step), .reset(reset), .busy(busy), .two_bits(two_bits), .four_bits(four_bits), .wide(wide),
        .interleaved(interleaved), .dix(dix), .diy(diy), .maj(maj), .code(code),
        .write(register_write), .number(register_number), .data(register_data),
        .at_source(state == READ_SOURCE), .at_destination(state == READ_DESTINATION), .prepare(expired),
        .settles(settles),
        .at_start(state == BEGIN), .at_end(state == WRITE || state == NEXT_PIXEL),
        .advance(state == WRITE ? granted : state == NEXT_PIXEL && phase == 2'd1 && !hit),
        .address(address), .x_in_byte(x_in_byte), .found_x(found_x), .row_ends(row_ends), .side_step(side_step),
        .last(last)
    );

    v9938_command_pixel pixels (
        .clk(clk), .step(step && busy), .two_bits(two_bits), .four_bits(four_bits), .whole_bytes(code[3:2] == 2'b11),
        .operation(operation), .x_in_byte(x_in_byte),
        .data(data), .colour(colour), .prepare(expired), .at_source(state == READ_SOURCE),
        .take_source(settles ? state == BEGIN || state == READ_SOURCE || (state == READ_DESTINATION && code != LMMM && code != LMMC) : looks && !tr && from_cpu),
        .take_destination(settles && state == READ_DESTINATION),
        .pixel(pixel), .is_colour(is_colour), .write_byte(write_byte)
    );

    always @(posedge clk) begin
        if (step && busy) begin : run
            reg [8:0] next;  // the state and its time
            reg       expires, gives_tr, finds;
            expires  = phase == 2'd2 && timer == 6'd0;
            gives_tr = looks && from_cpu;
            next     = {state, timer};

            if (settles) begin
                case (state)
                    BEGIN:       next = {first_state(code), start_time(code)};
                    READ_SOURCE: next = code == LMMM ? {READ_DESTINATION, gap(8)}
                                      : code[3:2] == 2'b11 ? {WRITE, gap(6)} : {USE_PIXEL, USED - 6'd1};
                    READ_DESTINATION: next = {WRITE, gap(6)};
                    USE_PIXEL: begin
                        next     = {NEXT_PIXEL, 6'd1};
                        gives_tr = code == LMCM;
                        finds    = code == SRCH && is_colour != eq;
                        hit <= finds || code == POINT;
                        if (finds) bd <= 1'b1;
                        if (code != SRCH) colour <= pixel;
                    end
                    WRITE, NEXT_PIXEL:
                        if (last || code == PSET || (state == NEXT_PIXEL && hit)) next = {HOLD, hold_time(code)};
                        else next = {first_state(code), next_time(code, code == LINE ? side_step : row_ends)};
                    default: next = {IDLE, 6'd0};
                endcase
            end else if (phase == 2'd0 && timer != 6'd0 && !(looks && tr)) begin
                next[5:0] = timer - 6'd1;
            end

            ready     <= !granted && (ready || (expired && !state[2] && !in_flight));
            looks     <= phase == 2'd3 && timer == 6'd3 && (code == HMMC ? state == WRITE :
                         code == LMMC ? state == READ_DESTINATION : code == LMCM && state == READ_SOURCE);
            begin : settle
                reg will_settle;
                will_settle = state[2] ? expires : in_flight && done;
                in_flight <= granted || (in_flight && !settles);
                settles   <= will_settle;
            end
            expired <= expires;
            {state, timer} <= next;
            if (gives_tr) tr <= 1'b1;
        end

        if (step && status_read && status_number == 4'd7) tr <= 1'b0;
        if (step && status_read && status_number == 4'd9) bd <= 1'b0;
        if (step && register_write)
            case (register_number)
                6'd44: {colour, tr} <= {register_data, 1'b0};
                6'd45: {mxc, mxd, mxs, diy, dix, eq, maj} <= register_data[6:0];
                6'd46: begin
                    {code, operation} <= register_data;
                    {state, timer}    <= {BEGIN, 6'd1};  // at the end of the next whole dot
                    {ready, in_flight, expired, settles, looks} <= 5'd0;
                end
                default: ;
            endcase

        if (reset) begin
            {code, operation} <= 8'h00;
            {state, timer}    <= {IDLE, 6'd0};
            colour            <= 8'h00;
            {ready, in_flight, expired, settles, looks, tr, bd} <= 7'd0;
            {mxc, mxd, mxs, diy, dix, eq, maj}                  <= 7'd0;
        end
    end
endmodule
`default_nettype wire
