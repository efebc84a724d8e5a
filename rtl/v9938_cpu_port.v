`default_nettype none
// What the four ports do as an access arrives, and the CPU's request for a VRAM slot.
module v9938_cpu_port (
    input  wire        clk,
    input  wire        ce,
    input  wire        step,
    input  wire        reset,
    input  wire [1:0]  phase,
    input  wire        long_address,

    // From v9938_cpu_bus.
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
    output reg         palette_write,
    output reg         status_read,
    output reg  [5:0]  register_number,
    output reg  [7:0]  register_data,
    output wire [8:0]  palette_colour,  // green, red, blue
    output reg  [7:0]  first_byte,      // of a pair; ports 1 and 2 share it
    output reg         second_byte,     // the next write to port 1 completes a pair

    output wire        busy,            // from a request until a dot after its memory cycle
    output wire        ready,           // the request has waited long enough for a slot
    output reg         writing,
    output wire [16:0] address,
    output reg  [7:0]  buffer,
    input  wire        granted,         // the address is taken on this step
    input  wire        read_done,
    input  wire [7:0]  read_byte
);
    localparam [1:0] VRAM_PORT = 2'd0, CONTROL_PORT = 2'd1, PALETTE_PORT = 2'd2, INDIRECT_PORT = 2'd3;

    // ---- The access

    reg       second_colour;  // as second_byte, for port 2
    reg [5:0] pointer;        // R#17
    reg       fixed_pointer;
    reg       sets_address, requests;

    wire sets_read_address = is_write && port == CONTROL_PORT && second_byte && data[7:6] == 2'b00;
    wire is_indirect       = port[1];  // given that a register is written

    assign palette_colour = {data[2:0], first_byte[6:4], first_byte[2:0]};

    // An access is decoded a clock before it arrives, off the path to every register's enable.
    always @(posedge clk) begin
        if (ce && (approaching || arriving)) begin
            if (approaching) begin
                register_number <= is_indirect ? pointer : data[5:0];
                register_data   <= is_indirect ? data : first_byte;
            end
            if ((arriving && step) || replaced) begin
                {arriving, register_write, palette_write, status_read, sets_address, requests} <= 6'd0;
            end else if (approaching) begin
                arriving       <= 1'b1;
                register_write <= is_write && (port == CONTROL_PORT ? second_byte && data[7:6] == 2'b10
                                                                    : port == INDIRECT_PORT && pointer != 6'd17);
                palette_write  <= is_write && port == PALETTE_PORT && second_colour;
                status_read    <= !is_write && port == CONTROL_PORT;
                sets_address   <= is_write && port == CONTROL_PORT && second_byte && !data[7];
                requests       <= port == VRAM_PORT || sets_read_address;
            end
        end
        if (reset) {arriving, register_write, palette_write, status_read, sets_address, requests} <= 6'd0;
    end

    always @(posedge clk) begin
        if (step && arriving) begin
            if (is_write)
                case (port)
                    VRAM_PORT: second_byte <= 1'b0;
                    CONTROL_PORT: begin
                        if (!second_byte) first_byte <= data;
                        second_byte <= !second_byte;
                    end
                    PALETTE_PORT: begin
                        if (!second_colour) first_byte <= data;
                        second_colour <= !second_colour;
                    end
                    default: begin
                        first_byte <= data;
                        if (!fixed_pointer) pointer <= pointer + 6'd1;
                    end
                endcase
            else if (port == VRAM_PORT || port == CONTROL_PORT)
                second_byte <= 1'b0;

            if (register_write && register_number == 6'd16) second_colour <= 1'b0;
            if (register_write && register_number == 6'd17)
                {fixed_pointer, pointer} <= {register_data[7], register_data[5:0]};
        end
        if (reset) {first_byte, fixed_pointer, pointer, second_byte, second_colour} <= 17'd0;
    end

    // ---- The request. There is one at a time: a second merges with it, until the dot of its slot begins.

    reg [2:0]  page;  // R#14
    reg [13:0] offset;
    reg        pending, served;
    reg [3:0]  dots_waited;  // a thermometer

    assign address = {page, offset};
    assign ready   = dots_waited[3];

    always @(posedge clk) begin
        if (step && (pending || arriving)) begin
            // A write overrides a waiting read, but not the other way round.
            if (requests && is_write && port == VRAM_PORT) writing <= 1'b1;
            else if (requests && !pending)                 writing <= 1'b0;

            if (phase == 2'd3) dots_waited <= {dots_waited[2:0], pending || requests};
            if (requests) pending <= 1'b1;
            if (served || granted) begin
                served <= 1'b1;
                if (phase == 2'd3) {pending, served, dots_waited} <= 6'd0;
            end

            if (granted) begin
                if (long_address && &offset) page <= page + 3'd1;
                offset <= offset + 14'd1;
            end
            if (sets_address) offset <= {data[5:0], first_byte};
            if (register_write && register_number == 6'd14) page <= register_data[2:0];
        end
        if (reset) {page, offset, dots_waited, pending, served, writing} <= 24'd0;
    end

    // The grant comes three positions before /RAS, and the port is free eight after it.
    reg [9:0] since_grant;
    reg       in_cycle;

    assign busy = pending || in_cycle;

    always @(posedge clk) begin
        if (step) begin
            in_cycle    <= granted || (in_cycle && !since_grant[9]);
            since_grant <= {since_grant[8:0], granted};
        end
        if (reset) {in_cycle, since_grant} <= 11'd0;
    end

    always @(posedge clk) begin
        if (step && (early_due || read_done)) buffer <= early_due ? early_data : read_byte;
        if (reset) buffer <= 8'h00;
    end
endmodule
`default_nettype wire
