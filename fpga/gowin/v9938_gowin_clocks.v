`default_nettype none
// 135 MHz from 27 MHz, through a VCO at 540 MHz, and a fifth of that in phase with it.
module v9938_gowin_clocks (
    input  wire clk_27mhz,
    output wire clk,
    output wire serial_clk,
    output wire rst
);
    wire locked;

    rPLL #(
        .DEVICE("GW2AR-18C"), .FCLKIN("27"), .CLKFB_SEL("internal"), .IDIV_SEL(0), .FBDIV_SEL(4), .ODIV_SEL(4)
    ) pll (
        .CLKIN(clk_27mhz), .CLKOUT(serial_clk), .LOCK(locked), .RESET(1'b0), .RESET_P(1'b0), .CLKFB(1'b0),
        .FBDSEL(6'd0), .IDSEL(6'd0), .ODSEL(6'd0), .PSDA(4'd0), .DUTYDA(4'd0), .FDLY(4'd0)
    );

    CLKDIV #(.DIV_MODE("5")) divider (.HCLKIN(serial_clk), .RESETN(locked), .CALIB(1'b0), .CLKOUT(clk));

    v9938_power_on power_on (.clk(clk), .locked(locked), .rst(rst));
endmodule
`default_nettype wire
