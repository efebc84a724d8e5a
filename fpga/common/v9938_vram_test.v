`default_nettype none
// Tests all 128 KB of a board's memory through the VRAM port, at the closest spacing that the core uses.
//
// It writes a different word to every address and reads them all back. Then it does the same with every
// bit inverted, writing one byte at a time. That takes 1.8 million positions, or 85 ms.
module v9938_vram_test (
    input  wire        clk,
    input  wire        step,
    input  wire        rst,
    output wire        finished,
    output reg  [15:0] faults,  // the bits that have been read wrong

    output wire        start,
    output wire        strobe,
    output wire [1:0]  banks,
    output reg  [15:0] address,
    output wire        write,
    output wire [2:0]  owner,
    output wire [15:0] wdata,
    input  wire [15:0] rdata
);
    localparam [2:0] WRITE_WORDS = 3'd0, READ_WORDS = 3'd1, WRITE_BYTES = 3'd2, READ_BYTES = 3'd3;
    localparam [2:0] REFRESH = 3'd3, CPU = 3'd4;

    reg [2:0] pass;         // 4 when finished
    reg [5:0] position;     // one-hot, within a request; 0 before the first
    reg       second_byte;
    reg       refreshing;   // after every 16 addresses

    wire inverted = pass[1];
    wire by_bytes = pass == WRITE_BYTES;

    // Neighbours differ in nearly every bit.
    wire [15:0] word = address ^ {{15{address[0]}}, 1'b0} ^ {16{inverted}};

    // The byte that is not written carries the wrong value, and either bank comes second in turn. So a
    // byte mask that does not work shows.
    wire high_byte = second_byte ^ address[0];
    assign banks = by_bytes ? {high_byte, !high_byte} : 2'b11;
    assign wdata = word ^ {{8{!banks[1]}}, {8{!banks[0]}}};

    assign finished = pass[2] && !due;
    assign start    = position[0] && !pass[2];
    assign strobe   = position[3] && !pass[2];
    assign write    = (pass == WRITE_WORDS || pass == WRITE_BYTES) && !refreshing;
    assign owner    = refreshing ? REFRESH : CPU;

    wire request_ends = write ? position[5] : position[3];
    wire address_ends = request_ends && !refreshing && (!by_bytes || second_byte);

    reg [15:0] expected;
    reg        due;  // this position is P + 4 of a read

    always @(posedge clk) begin
        if (step) begin
            position <= request_ends || position == 6'd0 ? 6'd1 : position << 1;
            if (request_ends) refreshing <= address_ends && &address[3:0];
            if (request_ends && !refreshing && by_bytes) second_byte <= !second_byte;
            if (address_ends && !pass[2]) {pass, address} <= {pass, address} + 19'd1;

            expected <= word;
            due <= strobe && !refreshing && (pass == READ_WORDS || pass == READ_BYTES);
            if (due) faults <= faults | (rdata ^ expected);
        end
        if (rst) {pass, address, position, second_byte, refreshing, due, faults} <= 44'd0;
    end
endmodule
`default_nettype wire
