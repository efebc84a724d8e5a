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
    function [7:0] full_range(input [2:0] level);  // level * 255 / 7
        full_range = {level, level, level[2:1]};
    endfunction

    v9938_encoder encoder (
        .clk(clk), .active(active), .rgb({full_range(rgb[8:6]), full_range(rgb[5:3]), full_range(rgb[2:0])}),
        .control({4'd0, vsync_n, hsync_n}), .words(words)
    );
endmodule
`default_nettype wire
