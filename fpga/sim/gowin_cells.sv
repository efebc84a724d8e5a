// Models of the Gowin primitives that the boards use.

module rPLL #(parameter DEVICE = "", FCLKIN = "", CLKFB_SEL = "", IDIV_SEL = 0, FBDIV_SEL = 0, ODIV_SEL = 0) (
    input CLKIN, CLKFB, RESET, RESET_P, input [5:0] FBDSEL, IDSEL, ODSEL, input [3:0] PSDA, DUTYDA, FDLY,
    output CLKOUT, LOCK
);
    localparam real DETECTOR = `OSCILLATOR_MHZ / (IDIV_SEL + 1), OUT = DETECTOR * (FBDIV_SEL + 1);

    string stated_mhz = FCLKIN;
    initial begin
        assert (DEVICE == "GW2AR-18C" && CLKFB_SEL == "internal" && stated_mhz.atoreal() == `OSCILLATOR_MHZ);
        assert (DETECTOR >= 3 && OUT * ODIV_SEL >= 500 && OUT * ODIV_SEL <= 1250);
        board_bench.set_pll(OUT);
    end
    assign CLKOUT = board_bench.pll_clock;
    assign LOCK = board_bench.pll_locked && {CLKIN, CLKFB, RESET, RESET_P, FBDSEL, IDSEL, ODSEL, PSDA, DUTYDA, FDLY} == 0;
endmodule

// High for three clocks in five, which leaves the SDRAM the least time.
module CLKDIV #(parameter DIV_MODE = "") (input HCLKIN, RESETN, CALIB, output reg CLKOUT);
    initial assert (DIV_MODE == "5");

    int count;
    initial count = 0;
    always @(posedge HCLKIN) begin
        if (RESETN && !CALIB) count <= (count + 1) % 5;
        CLKOUT <= RESETN && count < 3;
    end
endmodule

module OSER10 (input PCLK, FCLK, RESET, D0, D1, D2, D3, D4, D5, D6, D7, D8, D9, output Q);
    reg [9:0] word, bits;
    int count;
    initial count = 0;

    always @(posedge PCLK) word <= {D9, D8, D7, D6, D5, D4, D3, D2, D1, D0};
    always @(posedge FCLK) begin
        count <= RESET ? 0 : (count + 1) % 5;
        bits <= count == 1 ? word : bits >> 2;
    end
    assign Q = FCLK ? bits[0] : bits[1];
endmodule

module ODDR (input CLK, D0, D1, TX, output Q0, Q1);
    reg first, second;
    always @(posedge CLK) {first, second} <= {D0, D1};
    assign Q0 = CLK ? first : second;
    assign Q1 = TX;
endmodule

module TLVDS_OBUF (input I, output O, OB);
    assign {O, OB} = {I, !I};
endmodule
