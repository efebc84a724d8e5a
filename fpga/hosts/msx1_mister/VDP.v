`default_nettype none
// The VDP of MSX1_MiSTer's MSX2 branch. No vendor tool or board has seen it; see docs/replacing-ese-vdp.md.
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
    output wire        PVIDEODE, PVIDEOHS_N, PVIDEOVS_N, PVIDEOCS_N, PVIDEODHCLK, PVIDEODLCLK, BLANK_O,
    input  wire        DISPRESO, NTSC_PAL_TYPE, FORCED_V_MODE, LEGACY_VGA,
    output wire        HBLANK, VBLANK,
    input  wire        BORDER
);
    /* verilator lint_off PINCONNECTEMPTY */
    v9958_ese vdp (
        .CLK21M(CLK21M), .RESET(RESET), .REQ(REQ), .ACK(ACK), .WRT(WRT), .ADR(ADR), .DBI(DBI), .DBO(DBO),
        .INT_N(INT_N), .PRAMOE_N(PRAMOE_N), .PRAMWE_N(PRAMWE_N), .PRAMADR(PRAMADR), .PRAMDBI(PRAMDBI),
        .PRAMDBO(PRAMDBO), .VDPSPEEDMODE(VDPSPEEDMODE), .RATIOMODE(RATIOMODE), .CENTERYJK_R25_N(CENTERYJK_R25_N),
        .PVIDEOR(PVIDEOR), .PVIDEOG(PVIDEOG), .PVIDEOB(PVIDEOB), .PVIDEODE(PVIDEODE), .PVIDEOHS_N(PVIDEOHS_N),
        .PVIDEOVS_N(PVIDEOVS_N), .PVIDEOCS_N(PVIDEOCS_N), .PVIDEODHCLK(PVIDEODHCLK), .PVIDEODLCLK(PVIDEODLCLK),
        .BLANK_O(BLANK_O), .DISPRESO(DISPRESO), .NTSC_PAL_TYPE(NTSC_PAL_TYPE), .FORCED_V_MODE(FORCED_V_MODE),
        .LEGACY_VGA(LEGACY_VGA), .HBLANK(HBLANK), .VBLANK(VBLANK), .BORDER(BORDER),
        // The ports that this host lacks.
        .VGA_INT_FIELD(1'b1), .SPMAXSPR(1'b0), .VDP_ID(5'd2), .OFFSET_Y(7'd19), .INTERLACEMODE(), .PAL_MODE(),
        .HDMI_RESET(), .CX(), .CY(), .WAIT_N()
    );
    /* verilator lint_on PINCONNECTEMPTY */
endmodule
`default_nettype wire
