`default_nettype none
// The command engine's control: which access comes next, and how many dots must pass before it.
// The gaps are measured on a real chip; docs/accuracy.md has their sources.
module v9938_command (
    input  wire        clk,
    input  wire        step,
    input  wire        reset,
    input  wire [1:0]  phase,
    input  wire [2:0]  mode,       // 4 to 7 are GRAPHIC 4 to 7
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
    input  wire        done,       // the access is over; a read's byte is in `data`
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

    // The first three states end with an access, the others when their time is up.
    localparam [2:0] READ_SOURCE = 3'd1, READ_DESTINATION = 3'd2, WRITE = 3'd3;
    localparam [2:0] BEGIN = 3'd4, USE_PIXEL = 3'd5, NEXT_PIXEL = 3'd6, HOLD = 3'd7, IDLE = 3'd0;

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
    reg       in_flight;
    reg       hit;
    reg [3:0] operation;
    reg       mxd, mxs, diy, dix, eq, maj;  // R#45

    wire writes_register = register_write && register_number[5:4] == 2'b10;
    wire expired   = phase == 2'd3 && timer == 6'd0;
    wire settles   = state[2] ? expired : in_flight && done;  // the state ends on this step
    wire from_cpu  = code == LMMC || code == HMMC;
    wire reads_only = code == POINT || code == SRCH || code == LMCM;
    wire whole_bytes = code[3:2] == 2'b11;
    wire y_only    = code == YMMM;
    // A transfer looks at TR four dots before its unit's first access, and waits there.
    wire looks     = phase == 2'd0 && timer == 6'd3 && (from_cpu || code == LMCM) && state == first_state(code);

    wire       is_colour, row_ends, last, side_step;
    wire [7:0] pixel;
    wire [1:0] x_in_byte;
    wire       is_hit = code == SRCH && is_colour != eq;

    assign busy      = state != IDLE;
    assign writing   = state == WRITE;
    assign expansion = state == READ_SOURCE && !y_only && code != SRCH ? mxs : mxd;

    // Outside the bitmap modes the geometry is that of GRAPHIC 7.
    wire two_bits    = mode[2] && mode[1:0] == 2'b01;
    wire four_bits   = mode[2] && !mode[0];
    wire wide        = mode[2] && mode[1] != mode[0];
    wire interleaved = mode[1];

    v9938_command_walk walk (
        .clk(clk), .step(step), .reset(reset), .two_bits(two_bits), .four_bits(four_bits), .wide(wide),
        .interleaved(interleaved), .dix(dix), .diy(diy), .maj(maj), .whole_bytes(whole_bytes),
        .write(writes_register), .number(register_number[3:0]), .data(register_data),
        .line(code == LINE), .point(code == POINT), .block(code[3]), .y_only(y_only),
        .source_x(code == SRCH || code == LMMM || code == LMCM || code == HMMM),
        .source_y(code == LMMM || code == LMCM || code == HMMM || y_only),
        .destination(!reads_only),
        .at_source(state == READ_SOURCE), .weighing(state == READ_DESTINATION),
        .start(state == BEGIN && expired && code[3:2] != 2'b00),
        .weigh(state == READ_DESTINATION && settles),
        .advance((state == WRITE && granted) || (state == USE_PIXEL && expired && !is_hit)),
        .finish((state == WRITE || state == NEXT_PIXEL) && settles),
        .address(address), .x_in_byte(x_in_byte), .found_x(found_x), .row_ends(row_ends), .side_step(side_step),
        .last(last)
    );

    v9938_command_pixel pixels (
        .clk(clk), .step(step), .two_bits(two_bits), .four_bits(four_bits), .whole_bytes(whole_bytes),
        .operation(operation), .x_in_byte(x_in_byte), .data(data), .colour(colour),
        .take_source(state == READ_SOURCE && settles),
        .take_destination(state == READ_DESTINATION && settles),
        .take_colour((state == BEGIN && expired) || (looks && !tr) ||
                     (state == READ_DESTINATION && settles && code != LMMM && code != LMMC)),
        .pixel(pixel), .is_colour(is_colour), .write_byte(write_byte)
    );

    always @(posedge clk)
        if (reset) begin
            state     <= IDLE;
            timer     <= 6'd0;
            code      <= 4'd0;
            operation <= 4'd0;
            colour    <= 8'h00;
            {ready, in_flight, hit, tr, bd}      <= 5'd0;
            {mxc, mxd, mxs, diy, dix, eq, maj} <= 7'd0;
        end else if (step) begin
            if (busy) begin
                if (phase == 2'd0 && timer != 6'd0 && !(looks && tr)) timer <= timer - 6'd1;
                if (looks && from_cpu) tr <= 1'b1;
                if (granted) {ready, in_flight} <= 2'b01;
                else if (expired && !state[2] && !in_flight) ready <= 1'b1;

                if (settles) begin
                    in_flight <= 1'b0;
                    case (state)
                        BEGIN: {state, timer} <= {first_state(code), start_time(code)};
                        READ_SOURCE:
                            if (reads_only)        {state, timer} <= {USE_PIXEL, USED - 6'd1};
                            else if (code == LMMM) {state, timer} <= {READ_DESTINATION, gap(8)};
                            else                   {state, timer} <= {WRITE, gap(6)};
                        READ_DESTINATION: {state, timer} <= {WRITE, gap(6)};
                        USE_PIXEL: begin
                            {state, timer} <= {NEXT_PIXEL, 6'd1};
                            if (code != SRCH) colour <= pixel;
                            if (code == LMCM) tr <= 1'b1;
                            if (is_hit) bd <= 1'b1;
                            hit <= is_hit;
                        end
                        WRITE, NEXT_PIXEL:
                            if (last || code == POINT || code == PSET || (code == SRCH && hit))
                                {state, timer} <= {HOLD, hold_time(code)};
                            else
                                {state, timer} <= {first_state(code), next_time(code, code == LINE ? side_step : row_ends)};
                        default: state <= IDLE;
                    endcase
                end
            end

            if (status_read && status_number == 4'd7) tr <= 1'b0;
            if (status_read && status_number == 4'd9) bd <= 1'b0;
            if (writes_register)
                case (register_number[3:0])
                    4'd12: {colour, tr} <= {register_data, 1'b0};
                    4'd13: {mxc, mxd, mxs, diy, dix, eq, maj} <= register_data[6:0];
                    4'd14: begin
                        {code, operation}  <= register_data;
                        {state, timer}     <= {BEGIN, 6'd1};  // at the end of the next whole dot
                        {ready, in_flight} <= 2'b00;
                    end
                    default: ;
                endcase
        end
endmodule
`default_nettype wire
