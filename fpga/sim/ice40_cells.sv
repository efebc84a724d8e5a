// Models of the iCE40 primitives that the boards use.

module SB_PLL40_CORE #(
    parameter FEEDBACK_PATH = "", parameter [3:0] DIVR = 0, parameter [6:0] DIVF = 0,
    parameter [2:0] DIVQ = 0, FILTER_RANGE = 0
) (input REFERENCECLK, RESETB, BYPASS, output PLLOUTGLOBAL, LOCK);
    localparam real DETECTOR = `OSCILLATOR_MHZ / (DIVR + 1.0), VCO = DETECTOR * (DIVF + 1.0);

    initial begin
        assert (FEEDBACK_PATH == "SIMPLE" && FILTER_RANGE == 1 && DETECTOR >= 10 && DETECTOR < 17);
        assert (VCO >= 533 && VCO <= 1066 && DIVQ >= 1 && DIVQ <= 6);
        board_bench.set_pll(VCO / 2.0 ** DIVQ);
    end
    assign PLLOUTGLOBAL = BYPASS ? REFERENCECLK : board_bench.pll_clock && RESETB;
    assign LOCK = board_bench.pll_locked;
endmodule

module SB_PLL40_PAD #(
    parameter FEEDBACK_PATH = "", parameter [3:0] DIVR = 0, parameter [6:0] DIVF = 0,
    parameter [2:0] DIVQ = 0, FILTER_RANGE = 0
) (input PACKAGEPIN, RESETB, BYPASS, output PLLOUTGLOBAL, LOCK);
    SB_PLL40_CORE #(FEEDBACK_PATH, DIVR, DIVF, DIVQ, FILTER_RANGE) pll (.REFERENCECLK(PACKAGEPIN), .*);
endmodule

module SB_SPRAM256KA (
    input CLOCK, CHIPSELECT, WREN, STANDBY, SLEEP, POWEROFF,
    input [13:0] ADDRESS, input [15:0] DATAIN, input [3:0] MASKWREN, output reg [15:0] DATAOUT
);
    reg [15:0] words [16384];

    always @(posedge CLOCK) begin
        assert (POWEROFF && !STANDBY && !SLEEP);
        if (CHIPSELECT) DATAOUT <= WREN ? 16'($urandom) : words[ADDRESS];  // undefined after a write
        for (int nibble = 0; nibble < 4; nibble++)
            if (CHIPSELECT && WREN && MASKWREN[nibble]) words[ADDRESS][4 * nibble +: 4] <= DATAIN[4 * nibble +: 4];
    end
endmodule

// Only the first of the three current sinks.
module SB_RGBA_DRV #(parameter CURRENT_MODE = "", RGB0_CURRENT = "", RGB1_CURRENT = "", RGB2_CURRENT = "") (
    input CURREN, RGBLEDEN, RGB0PWM, RGB1PWM, RGB2PWM, output RGB0
);
    initial assert (CURRENT_MODE == "0b1" && RGB0_CURRENT == "0b000001" && {RGB1_CURRENT, RGB2_CURRENT} == {2{"0b000000"}});
    assign RGB0 = !(CURREN && RGBLEDEN && RGB0PWM && !RGB1PWM && !RGB2PWM);
endmodule
