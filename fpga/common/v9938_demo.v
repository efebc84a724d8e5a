`default_nettype none
// Stands in for a CPU: plays the script in v9938_demo.hex into the core's ports.
module v9938_demo (
    input  wire       clk,
    input  wire       ce,
    input  wire       rst,
    output reg        csr_n,
    output reg        csw_n,
    output reg  [1:0] mode,
    output reg  [7:0] cd,
    input  wire [7:0] status
);
    // A word is {kind, port, operand}. The CONTROL kind has an action in place of the port.
    localparam [1:0] CONSTANT = 2'd0, SWEEP = 2'd1, BOUNCE = 2'd2, CONTROL = 2'd3;
    localparam [1:0] UNTIL_CLEAR = 2'd0, UNTIL_SET = 2'd1, MARK = 2'd2, REPEAT = 2'd3;

    reg [9:0] pc, mark;
    reg [8:0] frame;
    reg [8:0] phase;
    reg [6:0] timer;  // a word takes 128 master clocks, which no VRAM access outlasts
    reg       bits_set;

    wire [1:0] kind, port;
    wire [7:0] operand;
    v9938_demo_script script (.clk(clk), .address(pc), .word({kind, port, operand}));

    wire strobing = timer[6:4] == 3'd1;
    wire polling  = kind == CONTROL && (port == UNTIL_CLEAR || port == UNTIL_SET);
    wire waiting  = polling && bits_set != (port == UNTIL_SET);

    always @(posedge clk) begin
        phase <= frame + {operand, 1'b0};
        bits_set <= |(status & operand);

        csr_n <= !(strobing && polling);
        csw_n <= !(strobing && kind != CONTROL);
        mode <= polling ? 2'd1 : port;
        case (kind)
            SWEEP:    cd <= phase[7:0] ^ {8{phase[8]}};
            BOUNCE:   cd <= 8'd32 + {1'b0, phase[6:0] ^ {7{phase[7]}}};
            CONSTANT: cd <= operand;
            default:  cd <= 8'd0;
        endcase

        if (ce) timer <= timer + 7'd1;
        if (ce && &timer && !waiting) begin
            pc <= pc + 10'd1;
            if (kind == CONTROL && port == MARK) mark <= pc;
            if (kind == CONTROL && port == REPEAT) begin
                pc <= mark;
                frame <= frame + 9'd1;
            end
        end
        if (rst) {pc, frame, timer} <= 26'd0;
    end
endmodule
`default_nettype wire
