`default_nettype none
// An adapter for `vdpsim check` (docs/checking-a-core.md). Copy it, and put your core in place of ours.
// As it stands it holds this project's V9938:
//
//     vdpsim check examples/check/adapter.v rtl/v9938.f --top adapter --quick
module adapter (
    input  wire        clk,           // as many rising edges in a master clock as --clock-ratio says
    input  wire        reset,         // high for the first 64 master clocks

    input  wire        csw_n, csr_n,  // low for 15 master clocks, then high for at least 9
    input  wire [1:0]  mode,          // the port; this and cd_in hold from the strobe's fall to the next access
    input  wire [7:0]  cd_in,
    output wire [7:0]  cd_out,        // taken on the last low clock of csr_n
    output wire        int_n,

    output wire [7:0]  red, green, blue,  // the 15 kHz picture; narrower values go in the top bits
    output wire        vsync_n,           // falls once in a field, anywhere

    input  wire [16:0] peek_address,  // as GRAPHIC 4 counts: the odd bytes of GRAPHIC 6 and 7 lie from 10000h
    output wire [7:0]  peek_data      // needs no clock

    // If your core brings CE out, add `output wire busy`. Without it, S#2 is polled.
);
    // ---- 128 KB of VRAM, which start as zeros

    reg [7:0] vram [0:131071];

    initial for (integer i = 0; i < 131072; i = i + 1) vram[i] = 8'h00;

    assign peek_data = vram[peek_address];

    // ---- Your core

    wire [15:0] wdata;
    wire [7:0]  row, column;
    wire [2:0]  banks, r, g, b;
    wire        strobe, write;
    reg  [15:0] rdata;

    wire unused = banks[2];  // there is no expansion RAM

    /* verilator lint_off PINMISSING */
    v9938 core (
        .clk(clk), .ce(1'b1), .rst(reset), .reset_n(1'b1),
        .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd_in), .cd_out(cd_out), .int_n(int_n),
        .vram_strobe(strobe), .vram_banks(banks), .vram_row(row), .vram_column(column), .vram_write(write),
        .vram_wdata(wdata), .vram_rdata(rdata),
        .red(r), .green(g), .blue(b), .vsync_n(vsync_n),
        .dlclk_n_in(1'b1), .hreset_n(1'b1), .vreset_n(1'b1), .lps_n(1'b1), .lpd_n(1'b1), .c_in(8'h00)
    );
    /* verilator lint_on PINMISSING */

    always @(posedge clk)
        if (strobe) begin
            if (write && banks[0]) vram[{1'b0, row, column}] <= wdata[7:0];
            if (write && banks[1]) vram[{1'b1, row, column}] <= wdata[15:8];
            if (!write) rdata <= {vram[{1'b1, row, column}], vram[{1'b0, row, column}]};
        end

    assign {red, green, blue} = {r, 5'd0, g, 5'd0, b, 5'd0};
endmodule
`default_nettype wire
