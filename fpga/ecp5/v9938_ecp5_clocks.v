`default_nettype none
// 27 MHz and five times that from 25 MHz, through a VCO at 675 MHz.
module v9938_ecp5_clocks (
    input  wire clk_25mhz,
    output wire clk,
    output wire serial_clk,
    output wire rst
);
    wire feedback, locked;

    (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
    EHXPLLL #(
        .CLKI_DIV(1), .CLKFB_DIV(3), .FEEDBK_PATH("CLKOP"),
        .CLKOP_ENABLE("ENABLED"), .CLKOP_DIV(9), .CLKOP_CPHASE(8),
        .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(5), .CLKOS_CPHASE(4),
        .CLKOS2_ENABLE("ENABLED"), .CLKOS2_DIV(25), .CLKOS2_CPHASE(24)
    ) pll (
        .CLKI(clk_25mhz), .CLKFB(feedback), .RST(1'b0), .STDBY(1'b0),
        .CLKOP(feedback), .CLKOS(serial_clk), .CLKOS2(clk), .LOCK(locked)
    );

    v9938_power_on power_on (.clk(clk), .locked(locked), .rst(rst));
endmodule
`default_nettype wire
