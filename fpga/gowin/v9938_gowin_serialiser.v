`default_nettype none
// Sends the three TMDS words and the pixel clock on true LVDS pairs.
module v9938_gowin_serialiser (
    input  wire        clk,
    input  wire        serial_clk,  // five times clk
    input  wire        rst,
    input  wire [29:0] words,
    output wire [3:0]  tmds_p,      // {clock, red, green, blue}
    output wire [3:0]  tmds_n
);
    wire [3:0] serial;
    assign serial[3] = clk;

    genvar lane;
    generate
        for (lane = 0; lane < 3; lane = lane + 1) begin : lanes
            wire [9:0] word = words[10 * lane +: 10];
            OSER10 shifter (
                .PCLK(clk), .FCLK(serial_clk), .RESET(rst), .Q(serial[lane]),
                .D0(word[0]), .D1(word[1]), .D2(word[2]), .D3(word[3]), .D4(word[4]),
                .D5(word[5]), .D6(word[6]), .D7(word[7]), .D8(word[8]), .D9(word[9])
            );
        end
        for (lane = 0; lane < 4; lane = lane + 1) begin : pairs
            TLVDS_OBUF driver (.I(serial[lane]), .O(tmds_p[lane]), .OB(tmds_n[lane]));
        end
    endgenerate
endmodule
`default_nettype wire
