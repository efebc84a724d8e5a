`default_nettype none
// Encodes the doubled picture as three TMDS words a pixel, for a family's serialisers.
module v9938_dvi (
    input  wire        clk,
    input  wire [8:0]  rgb,
    input  wire        hsync_n,
    input  wire        vsync_n,
    input  wire        active,
    output wire [29:0] words  // {red, green, blue}
);
    genvar channel;
    generate
        for (channel = 0; channel < 3; channel = channel + 1) begin : channels
            wire [2:0] level = rgb[3 * channel +: 3];
            v9938_tmds tmds (
                .clk(clk), .active(active), .data({level, level, level[2:1]}),  // level * 255 / 7
                .control(channel == 0 ? {vsync_n, hsync_n} : 2'b00), .word(words[10 * channel +: 10])
            );
        end
    endgenerate
endmodule
`default_nettype wire
