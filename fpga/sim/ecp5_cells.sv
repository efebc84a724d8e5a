// Models of the ECP5 primitives that the boards use.

// CLKOS must be the fastest output, and CLKOS2 a whole fraction of it.
module EHXPLLL #(
    parameter CLKI_DIV = 0, CLKFB_DIV = 0, FEEDBK_PATH = "",
    parameter CLKOP_ENABLE = "", CLKOP_DIV = 0, CLKOP_CPHASE = 0,
    parameter CLKOS_ENABLE = "", CLKOS_DIV = 1, CLKOS_CPHASE = 0,
    parameter CLKOS2_ENABLE = "", CLKOS2_DIV = 0, CLKOS2_CPHASE = 0
) (input CLKI, CLKFB, RST, STDBY, output CLKOP, CLKOS, LOCK, output reg CLKOS2);
    localparam real DETECTOR = `OSCILLATOR_MHZ / CLKI_DIV, VCO = DETECTOR * CLKFB_DIV * CLKOP_DIV;
    localparam RATIO = CLKOS2_DIV / CLKOS_DIV;

    initial begin
        assert (FEEDBK_PATH == "CLKOP" && DETECTOR >= 10 && VCO >= 400 && VCO <= 800);
        assert ({CLKOP_ENABLE, CLKOS_ENABLE, CLKOS2_ENABLE} == {3{"ENABLED"}} && CLKOS2_DIV % CLKOS_DIV == 0);
        assert (CLKOP_CPHASE == CLKOP_DIV - 1 && CLKOS_CPHASE == CLKOS_DIV - 1 && CLKOS2_CPHASE == CLKOS2_DIV - 1);
        board_bench.set_pll(VCO / CLKOS_DIV);
    end
    assign CLKOP = CLKI;
    assign CLKOS = board_bench.pll_clock;
    assign LOCK = board_bench.pll_locked && !RST && !STDBY && CLKFB == CLKOP;

    int count;
    initial count = 0;
    always @(posedge CLKOS) begin
        count <= (count + 1) % RATIO;
        CLKOS2 <= count < RATIO / 2;
    end
endmodule

module ODDRX1F (input SCLK, RST, D0, D1, output Q);
    reg first, second;
    always @(posedge SCLK) {first, second} <= RST ? 2'b00 : {D0, D1};
    assign Q = SCLK ? first : second;
endmodule
