`default_nettype none
// What the four ports do as an access arrives, and the CPU's request for a VRAM slot.
module v9938_cpu_port (
    input  wire        clk,
    input  wire        ce,
    input  wire        step,
    input  wire        reset,
    input  wire [1:0]  phase,
    input  wire        long_address,

    input  wire        early_due,
    input  wire [7:0]  early_data,
    input  wire        approaching,
    input  wire        replaced,
    input  wire        is_write,
    input  wire [1:0]  port,
    input  wire [7:0]  data,

    // Each of these four acts on the next step.
    output reg         arriving,
    output reg         register_write,
    output reg         palette_write,  // red and blue are in `latch`, green in `data`
    output reg         status_read,
    output reg  [5:0]  register_number,
    output reg  [7:0]  register_data,
    output reg  [7:0]  latch,

    output wire        ready,          // the request has waited long enough for a slot
    output reg         writing,
    output wire [16:0] address,
    output reg  [7:0]  buffer,
    input  wire        granted,        // the address is taken on this step
    input  wire        read_done,
    input  wire [7:0]  read_data
);
    reg        second_byte, second_colour;
    reg        fixed_pointer;  // R#17
    reg [5:0]  pointer;
    reg [2:0]  page;           // R#14
    reg [13:0] offset;
    reg        sets_address, requests;

    reg        pending, served;
    reg [3:0]  dots_waited;    // a thermometer

    assign address = {page, offset};
    assign ready   = dots_waited[3];

    always @(posedge clk) begin
        if (step) begin
            if (pending || arriving) begin : request
                reg finished;
                finished = phase == 2'd3 && (served || granted);
                // One request at a time: a second merges with it, until the dot of its slot begins.
                if (requests) writing <= (is_write && port == 2'd0) || (pending && writing);
                if (phase == 2'd3) dots_waited <= finished ? 4'b0000 : {dots_waited[2:0], pending || requests};
                pending <= (pending || requests) && !finished;
                served  <= (served || granted) && !finished;
                if (granted) begin
                    if (long_address && &offset) page <= page + 3'd1;
                    offset <= offset + 14'd1;
                end
            end

            if (early_due || read_done) buffer <= early_due ? early_data : read_data;

            if (arriving) begin
                if (sets_address) offset <= {data[5:0], latch};
                if (is_write && (port == 2'd3 || (port == 2'd2 && !second_colour) || (port == 2'd1 && !second_byte)))
                    latch <= data;
                if (!port[1]) second_byte <= is_write && port[0] && !second_byte;
                if (is_write && port == 2'd2) second_colour <= !second_colour;
                if (is_write && port == 2'd3 && !fixed_pointer) pointer <= pointer + 6'd1;
                if (register_write)
                    case (register_number)
                        6'd14:   page <= register_data[2:0];
                        6'd16:   second_colour <= 1'b0;
                        6'd17:   {fixed_pointer, pointer} <= {register_data[7], register_data[5:0]};
                        default: ;
                    endcase
            end
        end

        if (reset) begin
            latch       <= 8'h00;
            buffer      <= 8'h00;
            dots_waited <= 4'b0000;
            {page, offset}               <= 17'd0;
            {fixed_pointer, pointer}     <= 7'd0;
            {second_byte, second_colour} <= 2'b00;
            {pending, served, writing}   <= 3'b000;
        end
    end

    // An access is decoded a clock before it arrives, off the path to every register's enable.
    always @(posedge clk) begin
        if (ce && approaching) begin : decode
            reg second;
            second = is_write && port == 2'd1 && second_byte;
            register_number <= port[1] ? pointer : data[5:0];
            register_data   <= port[1] ? data : latch;
            register_write  <= (second && data[7:6] == 2'b10) || (is_write && port == 2'd3 && pointer != 6'd17);
            palette_write   <= is_write && port == 2'd2 && second_colour;
            status_read     <= !is_write && port == 2'd1;
            sets_address    <= second && !data[7];
            requests        <= port == 2'd0 || (second && data[7:6] == 2'b00);
        end
        if (reset || (ce && (approaching || arriving))) begin : signal
            reg over;
            over = reset || replaced || (arriving && step);
            arriving <= !over;
            if (over) {register_write, palette_write, status_read, sets_address, requests} <= 5'd0;
        end
    end
endmodule
`default_nettype wire
