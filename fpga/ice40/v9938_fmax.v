`default_nettype none
// What `make synth` times on the iCE40UP5K: the core with SPRAM attached and its enable tied high.
// Every port passes a register, so that its paths count, and every output reaches a pin, so that
// no logic is dropped. The core is a V9938, or with FMAX_V9958 defined a V9958.
module v9938_fmax (
    input  wire        clk,
    input  wire [13:0] inputs,
    output reg  [17:0] outputs
);
    reg        rst, reset_n, csr_n, csw_n;
    reg [1:0]  mode;
    reg [7:0]  cd_in;
    wire [15:0] address, wdata, rdata;
    wire [1:0]  banks;
    wire        strobe, write;
    wire [16:0] main;
    wire [44:0] rest;
    reg  [44:0] rest_q;

    always @(posedge clk) begin
        {rst, reset_n, csr_n, csw_n, mode, cd_in} <= inputs;
        rest_q <= rest;
        outputs <= {^rest_q, main};
    end

`ifdef FMAX_V9958
    assign rest[30] = 1'b0;

    v9958 core (
        .red({main[10:8], rest[24:23]}), .green({main[13:11], rest[26:25]}), .blue({main[16:14], rest[28:27]}),
        .wait_n(rest[29]),
`else
    v9938 core (
        .red(main[10:8]), .green(main[13:11]), .blue(main[16:14]), .video(rest[30:23]), .lps_n(1'b1), .lpd_n(1'b1),
`endif
        .clk(clk), .ce(1'b1), .rst(rst), .reset_n(reset_n), .step(rest[0]),
        .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd_in),
        .cd_out(main[7:0]), .cd_oe(rest[1]), .int_n(rest[2]),
        .vram_start(rest[3]), .vram_strobe(strobe), .vram_banks({rest[4], banks}),
        .vram_row(address[15:8]), .vram_column(address[7:0]), .vram_write(write),
        .vram_kind(rest[7:5]), .vram_owner(rest[10:8]), .vram_wdata(wdata), .vram_rdata(rdata),
        .hsync_n(rest[11]), .vsync_n(rest[12]), .blank(rest[13]), .field(rest[14]), .pixel_en(rest[15]),
        .pal(rest[16]), .interlaced(rest[17]), .short_lines(rest[18]),
        .csync_n(rest[19]), .hsync_pin(rest[20]), .bleo_blank(rest[21]), .ys_n(rest[22]),
        .cpuclk(rest[31]), .dhclk_n(rest[32]), .dlclk_n_out(rest[33]), .dlclk_oe(rest[34]), .dlclk_n_in(1'b1),
        .hreset_n(1'b1), .vreset_n(1'b1), .c_in(8'd0), .c_out(rest[42:35]), .cbdr(rest[43]), .vds_n(rest[44])
    );

    v9938_spram vram (
        .clk(clk), .strobe(strobe), .banks(banks), .address(address), .write(write), .wdata(wdata), .rdata(rdata)
    );
endmodule
`default_nettype wire
