`default_nettype none
// An adapter for `vdpsim check` (docs/checking-a-core.md) that fits any core with the ESE-VDP's ports.
//
//     vdpsim check examples/check/ese_adapter.v fpga/hosts/v9958_ese.f --top ese_adapter --chip v9958
//
// After --, these flags suit it to another core:
//     -DESE_CORE=VDP    the name of the core's module
//     -DESE_NO_ID       it lacks the ports VDP_ID and OFFSET_Y, as MiSTer's does
//     -GOFFSET_Y=16     the picture's place on a host other than the 1chipMSX
// An input that is not named below is 0.
`ifndef ESE_CORE
`define ESE_CORE v9958_ese
`endif
module ese_adapter #(
    parameter VDP_ID   = 2,
    parameter OFFSET_Y = 19
) (
    input  wire        clk, reset, csw_n, csr_n,
    input  wire [1:0]  mode,
    input  wire [7:0]  cd_in,
    output wire [7:0]  cd_out,
    output wire        int_n,
    output wire [7:0]  red, green, blue,
    output wire        vsync_n,
    input  wire [16:0] peek_address,
    output wire [7:0]  peek_data
);
    // ---- The CPU: REQ is high for one clock as a strobe begins

    reg was_low, request;

    always @(posedge clk) begin
        was_low <= !(csw_n && csr_n);
        request <= !(csw_n && csr_n) && !was_low;
    end

    // ---- VRAM: one access in every four clocks, when both dot clocks are high

    reg  [7:0]  vram [0:131071];
    reg  [15:0] word;
    wire [16:0] address;
    wire [7:0]  written;
    wire        write_n, dh, dl;

    initial for (integer i = 0; i < 131072; i = i + 1) vram[i] = 8'h00;

    always @(posedge clk)
        if (dh && dl && !reset) begin
            if (write_n) word <= {vram[{1'b1, address[15:0]}], vram[{1'b0, address[15:0]}]};
            else         vram[address] <= written;
        end

    assign peek_data = vram[peek_address];

    // ---- The core

    wire [5:0] r, g, b;

    /* verilator lint_off PINMISSING */
    `ESE_CORE core (
`ifndef ESE_NO_ID
        .VDP_ID(VDP_ID[4:0]), .OFFSET_Y(OFFSET_Y[6:0]),
`endif
        .CLK21M(clk), .RESET(reset),
        .REQ(request), .WRT(!csw_n), .ADR({14'd0, mode}), .DBI(cd_out), .DBO(cd_in), .INT_N(int_n),
        .PRAMWE_N(write_n), .PRAMADR(address), .PRAMDBI(word), .PRAMDBO(written),
        .PVIDEODHCLK(dh), .PVIDEODLCLK(dl), .PVIDEOR(r), .PVIDEOG(g), .PVIDEOB(b), .PVIDEOVS_N(vsync_n),
        .VDPSPEEDMODE(1'b0), .RATIOMODE(3'd0), .CENTERYJK_R25_N(1'b1), .DISPRESO(1'b0), .NTSC_PAL_TYPE(1'b1),
        .FORCED_V_MODE(1'b0), .LEGACY_VGA(1'b0)
    );
    /* verilator lint_on PINMISSING */

    assign {red, green, blue} = {r, 2'd0, g, 2'd0, b, 2'd0};
endmodule
`default_nettype wire
