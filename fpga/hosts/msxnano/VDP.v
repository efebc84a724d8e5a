`default_nettype none
// The VDP of MSXnano, whose CLK21M is 27 MHz. UNTRIED: its memory controller and HDMI encoder have been
// read, but not simulated, and its refresh may take a slot that the VDP needs. See docs/replacing-ese-vdp.md.
module VDP (
    input  wire        CLK21M, RESET, REQ,
    output wire        ACK,
    input  wire        WRT,
    input  wire [15:0] ADR,
    output wire [7:0]  DBI,
    input  wire [7:0]  DBO,
    output wire        INT_N, PRAMOE_N, PRAMWE_N,
    output wire [16:0] PRAMADR,
    input  wire [15:0] PRAMDBI,
    output wire [7:0]  PRAMDBO,
    input  wire        VDPSPEEDMODE,
    input  wire [2:0]  RATIOMODE,
    input  wire        CENTERYJK_R25_N,
    output wire [5:0]  PVIDEOR, PVIDEOG, PVIDEOB,
    output wire        PVIDEOHS_N, PVIDEOVS_N, PVIDEOCS_N, PVIDEODHCLK, PVIDEODLCLK, BLANK_O,
    input  wire        DISPRESO, NTSC_PAL_TYPE, FORCED_V_MODE, LEGACY_VGA, SPMAXSPR,
    input  wire [4:0]  VDP_ID,
    input  wire [6:0]  OFFSET_Y,
    output wire        PAL_MODE, HDMI_RESET,
    output wire [10:0] CX, CY
);
    /* verilator lint_off PINCONNECTEMPTY */
    v9958_ese #(.CLOCK_27MHZ(1)) vdp (
        .CLK21M(CLK21M), .RESET(RESET), .REQ(REQ), .ACK(ACK), .WRT(WRT), .ADR(ADR), .DBI(DBI), .DBO(DBO),
        .INT_N(INT_N), .PRAMOE_N(PRAMOE_N), .PRAMWE_N(PRAMWE_N), .PRAMADR(PRAMADR), .PRAMDBI(PRAMDBI),
        .PRAMDBO(PRAMDBO), .VDPSPEEDMODE(VDPSPEEDMODE), .RATIOMODE(RATIOMODE), .CENTERYJK_R25_N(CENTERYJK_R25_N),
        .PVIDEOR(PVIDEOR), .PVIDEOG(PVIDEOG), .PVIDEOB(PVIDEOB), .PVIDEOHS_N(PVIDEOHS_N), .PVIDEOVS_N(PVIDEOVS_N),
        .PVIDEOCS_N(PVIDEOCS_N), .PVIDEODHCLK(PVIDEODHCLK), .PVIDEODLCLK(PVIDEODLCLK), .BLANK_O(BLANK_O),
        .DISPRESO(DISPRESO), .NTSC_PAL_TYPE(NTSC_PAL_TYPE), .FORCED_V_MODE(FORCED_V_MODE), .LEGACY_VGA(LEGACY_VGA),
        .SPMAXSPR(SPMAXSPR), .VDP_ID(VDP_ID), .OFFSET_Y(OFFSET_Y), .PAL_MODE(PAL_MODE), .HDMI_RESET(HDMI_RESET),
        .CX(CX), .CY(CY),
        // The ports that this host lacks.
        .VGA_INT_FIELD(1'b1), .BORDER(1'b1), .PVIDEODE(), .INTERLACEMODE(), .HBLANK(), .VBLANK(), .WAIT_N()
    );
    /* verilator lint_on PINCONNECTEMPTY */
endmodule
`default_nettype wire
