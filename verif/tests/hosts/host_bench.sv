// v9958_ese, or a host's shell round it, under the names of all its ports. -DDESIGN names the module, with
// its parameters. The outputs that a shell lacks are left undriven.
module host_bench (
    input  wire        CLK21M, RESET, REQ, WRT,
    input  wire [15:0] ADR, PRAMDBI,
    input  wire [7:0]  DBO,
    input  wire        VDPSPEEDMODE, CENTERYJK_R25_N, DISPRESO, NTSC_PAL_TYPE, FORCED_V_MODE, LEGACY_VGA,
    input  wire        VGA_INT_FIELD, SPMAXSPR, BORDER,
    input  wire [2:0]  RATIOMODE,
    input  wire [4:0]  VDP_ID,
    input  wire [6:0]  OFFSET_Y,
    input  wire [1:0]  fault,
    output wire        ACK, INT_N, WAIT_N, PRAMOE_N, PRAMWE_N,
    output wire [7:0]  DBI, PRAMDBO,
    output wire [5:0]  PVIDEOR, PVIDEOG, PVIDEOB,
    output wire        PVIDEODE, PVIDEOHS_N, PVIDEOVS_N, PVIDEOCS_N, BLANK_O, HBLANK, VBLANK,
    output wire        INTERLACEMODE, PAL_MODE, HDMI_RESET,
    output wire [10:0] CX, CY,
    output wire [16:0] address,
    output wire        dh, dl
);
    wire [16:0] PRAMADR;
    wire        PVIDEODHCLK, PVIDEODLCLK;

    `DESIGN vdp (.*);

`ifdef INNER_WAIT
    assign WAIT_N = vdp.vdp.WAIT_N;  // which the shell leaves open
`endif

`ifdef FAULTS
    // Three ways to join the core to the host's memory that look right, and are not (see fault_t).
    localparam [1:0] NO_READ_REGISTER = 2'd1, ADDRESS_REGISTER = 2'd2, PLAIN_WIRES = 2'd3;

    reg [16:0] address_q;
    always @(posedge CLK21M) address_q <= PRAMADR;

    always @(fault, PRAMDBI)
        if (fault == NO_READ_REGISTER || fault == PLAIN_WIRES) force vdp.vram_rdata = PRAMDBI;
        else release vdp.vram_rdata;

    assign address  = fault == ADDRESS_REGISTER ? address_q : PRAMADR;
    assign {dh, dl} = fault == PLAIN_WIRES ? {vdp.core.dhclk_n, !vdp.core.dlclk_n_out} : {PVIDEODHCLK, PVIDEODLCLK};
`else
    assign {address, dh, dl} = {PRAMADR, PVIDEODHCLK, PVIDEODLCLK};
`endif
endmodule
