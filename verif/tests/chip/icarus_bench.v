`default_nettype none
// Reads +clocks=N lines from standard input, each a clock's inputs and the pins that it must show.
module icarus_bench;
    localparam [31:0] STDIN = 32'h8000_0000;

    reg         clk = 1'b0, rst = 1'b1;
    reg  [31:0] inputs = 32'd0, expected_high;
    reg  [7:0]  rd_in = 8'd0;
    reg  [63:0] expected_bytes;
    wire [31:0] pins_high;
    wire [63:0] pins_bytes;
    integer     clock, clocks;

    vdpsim_chip chip (
        .clk(clk), .ce(1'b1), .rst(rst), .inputs(inputs), .rd_in(rd_in),
        .pins_high(pins_high), .pins_bytes(pins_bytes), .probe()
    );

    initial begin
        if (!$value$plusargs("clocks=%d", clocks)) $fatal(1, "+clocks=N is missing");
        for (clock = 0; clock < clocks; clock = clock + 1) begin
            #1 clk = 1'b1;
            #1 clk = 1'b0;
            rst = 1'b0;
            if ($fscanf(STDIN, "%h %h %h %h", inputs, rd_in, expected_high, expected_bytes) != 4)
                $fatal(1, "the input ends at clock %0d", clock);
            #1 if ({pins_high, pins_bytes} !== {expected_high, expected_bytes})
                $fatal(1, "clock %0d: the pins are %h %h, expected %h %h",
                       clock, pins_high, pins_bytes, expected_high, expected_bytes);
        end
        $finish;
    end
endmodule
`default_nettype wire
