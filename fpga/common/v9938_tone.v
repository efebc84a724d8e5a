`default_nettype none
// The demo's sound: triangle waves of 375 Hz on the left and 750 Hz on the right, 24 dB below full scale.
module v9938_tone (
    input  wire        clk,
    input  wire        rst,
    input  wire        sample_taken,  // at 48 kHz
    output wire [15:0] left, right
);
    reg [6:0] phase;
    always @(posedge clk)
        if (rst)               phase <= 7'd0;
        else if (sample_taken) phase <= phase + 7'd1;

    assign left  = {4'd0, phase[5:0] ^ {6{phase[6]}}, 6'd32} - 16'd2048;
    assign right = {4'd0, phase[4:0] ^ {5{phase[5]}}, 7'd64} - 16'd2048;
endmodule
`default_nettype wire
