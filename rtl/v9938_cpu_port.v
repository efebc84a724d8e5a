`default_nettype none
// What the four ports do as an access arrives, and the CPU's request for a VRAM slot.
module v9938_cpu_port (
    input  wire        clk,
    input  wire        step,
    input  wire        reset,
    input  wire [1:0]  phase,
    input  wire        long_address,

    input  wire        early_due,
    input  wire [7:0]  early_data,
    input  wire        approaching,
    input  wire        arriving,
    input  wire        is_write,
    input  wire [1:0]  port,
    input  wire [7:0]  data,

    // Each of these three acts on the next step.
    output wire        register_write,
    output wire        palette_write,  // red and blue are in `latch`, green in `data`
    output wire        status_read,
    output reg  [5:0]  register_number,
    output reg  [7:0]  register_data,
    output reg  [7:0]  latch,

    output wire        ready,          // the request has waited long enough for a slot
    output reg         writing,
    output reg  [16:0] address,
    output reg  [7:0]  buffer,
    input  wire        granted,        // the address is taken on this step
    input  wire        read_done,
    input  wire [7:0]  read_data
);
    reg       second_byte, second_colour;
    reg       fixed_pointer;  // R#17
    reg [5:0] pointer;
    reg       to_register;

    reg       pending, served;
    reg [3:0] dots_waited;    // a thermometer

    wire sets_address = port == 2'd1 && is_write && second_byte && !data[7];
    wire request      = arriving && (port == 2'd0 || (sets_address && !data[6]));

    assign register_write = arriving && to_register;
    assign palette_write  = arriving && is_write && port == 2'd2 && second_colour;
    assign status_read    = arriving && !is_write && port == 2'd1;
    assign ready          = dots_waited[3];

    // Decoded a clock ahead, off the path to every register's enable.
    always @(posedge clk)
        if (approaching) begin
            register_number <= port[1] ? pointer : data[5:0];
            register_data   <= port[1] ? data : latch;
            to_register     <= is_write && (port == 2'd3 ? pointer != 6'd17
                                                         : port == 2'd1 && second_byte && data[7:6] == 2'b10);
        end

    always @(posedge clk)
        if (reset) begin
            latch       <= 8'h00;
            address     <= 17'd0;
            buffer      <= 8'h00;
            dots_waited <= 4'b0000;
            {fixed_pointer, pointer}     <= 7'd0;
            {second_byte, second_colour} <= 2'b00;
            {pending, served, writing}   <= 3'b000;
        end else if (step) begin
            // One request at a time: a second merges with it, until the dot of its slot begins.
            if (request) begin
                pending <= 1'b1;
                writing <= (is_write && port == 2'd0) || (pending && writing);
            end
            if (granted) begin
                served        <= 1'b1;
                address[13:0] <= address[13:0] + 14'd1;
                if (long_address && &address[13:0]) address[16:14] <= address[16:14] + 3'd1;
            end
            if (phase == 2'd3) begin
                dots_waited <= {dots_waited[2:0], pending || request};
                if (served || granted) {pending, served, dots_waited} <= 6'd0;
            end

            if (early_due)      buffer <= early_data;
            else if (read_done) buffer <= read_data;

            if (arriving) begin
                if (!port[1]) second_byte <= is_write && port[0] && !second_byte;
                if (sets_address) address[13:0] <= {data[5:0], latch};
                if (is_write)
                    case (port)
                        2'd0: ;
                        2'd1: if (!second_byte) latch <= data;
                        2'd2: begin
                            if (!second_colour) latch <= data;
                            second_colour <= !second_colour;
                        end
                        2'd3: begin
                            latch <= data;
                            if (!fixed_pointer) pointer <= pointer + 6'd1;
                        end
                    endcase
                if (to_register)
                    case (register_number)
                        6'd14:   address[16:14] <= register_data[2:0];
                        6'd16:   second_colour <= 1'b0;
                        6'd17:   {fixed_pointer, pointer} <= {register_data[7], register_data[5:0]};
                        default: ;
                    endcase
            end
        end
endmodule
`default_nettype wire
