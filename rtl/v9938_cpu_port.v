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

    // One request at a time: a second merges with it, until the dot of its slot begins.
    always @(posedge clk) begin
        if (step) begin
            if (pending || arriving) begin : request
                reg writes, finished;
                writes   = is_write && port == 2'd0;
                finished = phase == 2'd3 && (served || granted);
                if (requests && (writes || !pending)) writing <= writes;
                if (phase == 2'd3) dots_waited <= finished ? 4'b0000 : {dots_waited[2:0], pending || requests};
                pending <= (pending || requests) && !finished;
                served  <= (served || granted) && !finished;
                if (granted) begin
                    if (long_address && &offset) page <= page + 3'd1;
                    offset <= offset + 14'd1;
                end
                if (sets_address) offset <= {data[5:0], latch};
                if (register_write && register_number == 6'd14) page <= register_data[2:0];
            end
        end
        if (reset) {page, offset, dots_waited, pending, served, writing} <= 24'd0;
    end

    always @(posedge clk) begin
        if (step && (early_due || read_done)) buffer <= early_due ? early_data : read_data;
        if (reset) buffer <= 8'h00;
    end

    // An access is decoded a clock before it arrives, off the path to every register's enable.
    always @(posedge clk) begin
        if (ce && (approaching || arriving)) begin : access
            reg       arrives, over, second, sets_colour, sets_pointer;
            reg [6:0] new_pointer;
            arrives      = arriving && step;
            over         = arrives || replaced;
            second       = is_write && port == 2'd1 && second_byte;
            sets_colour  = register_write && register_number == 6'd16;
            sets_pointer = register_write && register_number == 6'd17;
            new_pointer  = {register_data[7], register_data[5:0]};

            if (approaching) begin
                register_number <= port[1] ? pointer : data[5:0];
                register_data   <= port[1] ? data : latch;
                register_write  <= (second && data[7:6] == 2'b10) || (is_write && port == 2'd3 && pointer != 6'd17);
                palette_write   <= is_write && port == 2'd2 && second_colour;
                status_read     <= !is_write && port == 2'd1;
                sets_address    <= second && !data[7];
                requests        <= port == 2'd0 || (second && data[7:6] == 2'b00);
            end
            arriving <= !over;
            if (over) {register_write, palette_write, status_read, sets_address, requests} <= 5'd0;

            if (arrives) begin
                if (is_write && (port == 2'd3 || (port == 2'd2 && !second_colour) || (port == 2'd1 && !second_byte)))
                    latch <= data;
                if (!port[1]) second_byte <= is_write && port[0] && !second_byte;
                if (is_write && port == 2'd2) second_colour <= !second_colour;
                if (is_write && port == 2'd3 && !fixed_pointer) pointer <= pointer + 6'd1;
                if (sets_colour) second_colour <= 1'b0;
                if (sets_pointer) {fixed_pointer, pointer} <= new_pointer;
            end
        end
        if (reset) begin
            {arriving, register_write, palette_write, status_read, sets_address, requests} <= 6'd0;
            {latch, fixed_pointer, pointer, second_byte, second_colour}                    <= 17'd0;
        end
    end
endmodule
`default_nettype wire
