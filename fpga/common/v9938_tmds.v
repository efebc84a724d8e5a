`default_nettype none
// One TMDS channel of DVI 1.0. The word follows its inputs by two clocks.
module v9938_tmds (
    input  wire       clk,
    input  wire       active,
    input  wire [7:0] data,
    input  wire [1:0] control,  // {C1, C0}, sent while not active
    output reg  [9:0] word      // bit 0 is sent first
);
    function [3:0] ones(input [7:0] bits);
        integer i;
        begin
            ones = 4'd0;
            for (i = 0; i < 8; i = i + 1) ones = ones + {3'd0, bits[i]};
        end
    endfunction

    // Chains the bits with XOR (bit 8 set) or XNOR, whichever makes fewer transitions.
    function [8:0] minimise(input [7:0] bits);
        integer i;
        begin
            minimise[8] = {ones(bits), !bits[0]} <= {4'd4, 1'b0};
            minimise[0] = bits[0];
            for (i = 1; i < 8; i = i + 1) minimise[i] = minimise[i - 1] ^ bits[i] ^ !minimise[8];
        end
    endfunction

    reg [8:0] minimised;
    reg       active_q;
    reg [1:0] control_q;
    reg [3:0] balance;  // half of (ones - zeros) sent so far, two's complement

    wire [3:0] excess = ones(minimised[7:0]) - 4'd4;
    wire       invert = balance == 4'd0 || excess == 4'd0 ? !minimised[8] : balance[3] == excess[3];

    always @(posedge clk) begin
        minimised <= minimise(data);
        active_q <= active;
        control_q <= control;

        if (active_q) begin
            word <= {invert, minimised[8], minimised[7:0] ^ {8{invert}}};
            balance <= invert ? balance - excess + {3'd0, minimised[8]}
                              : balance + excess - {3'd0, !minimised[8]};
        end else begin
            balance <= 4'd0;
            case (control_q)
                2'b00:   word <= 10'b1101010100;
                2'b01:   word <= 10'b0010101011;
                2'b10:   word <= 10'b0101010100;
                default: word <= 10'b1010101011;
            endcase
        end
    end
endmodule
`default_nettype wire
