`default_nettype none
// Pixels and control periods as three TMDS words, which follow their inputs by two clocks.
module v9938_encoder (
    input  wire        clk,
    input  wire        active,
    input  wire [23:0] rgb,
    input  wire [5:0]  control,  // {CTL3 to CTL0, vertical sync, horizontal sync}, as levels
    output wire [29:0] words     // {red, green, blue}
);
    genvar channel;
    generate
        for (channel = 0; channel < 3; channel = channel + 1) begin : channels
            v9938_tmds tmds (
                .clk(clk), .active(active), .data(rgb[8 * channel +: 8]), .control(control[2 * channel +: 2]),
                .word(words[10 * channel +: 10])
            );
        end
    endgenerate
endmodule
`default_nettype wire
