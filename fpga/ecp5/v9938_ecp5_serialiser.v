`default_nettype none
// Sends the three TMDS words and the pixel clock, two bits in each serial clock.
module v9938_ecp5_serialiser (
    input  wire        serial_clk,  // five times the pixel clock, from the same PLL
    input  wire        rst,         // in the pixel clock's domain, like the words
    input  wire [29:0] words,
    output wire [3:0]  tmds         // {clock, red, green, blue}
);
    localparam [9:0] CLOCK_WORD = 10'b0000011111;

    // The end of rst marks a pixel's start, once. From then on the words are taken three or four
    // serial clocks into each pixel, well away from where they change.
    reg [1:0] rst_q;
    initial rst_q = 2'b11;
    reg [4:0] phase;
    initial phase = 5'd0;
    always @(posedge serial_clk) begin
        rst_q <= {rst_q[0], rst};
        phase <= rst_q[1] ? 5'd1 : {phase[3:0], phase[4]};
    end

    wire [39:0] all_words = {CLOCK_WORD, words};

    genvar lane;
    generate
        for (lane = 0; lane < 4; lane = lane + 1) begin : lanes
            reg [9:0] bits;
            reg [1:0] pair;  // free of the shifter, so that it can be placed by the pin
            always @(posedge serial_clk) begin
                bits <= phase[0] ? all_words[10 * lane +: 10] : bits >> 2;
                pair <= bits[1:0];
            end
            ODDRX1F ddr (.SCLK(serial_clk), .RST(1'b0), .D0(pair[0]), .D1(pair[1]), .Q(tmds[lane]));
        end
    endgenerate
endmodule
`default_nettype wire
