`default_nettype none
// Eight builds of the chip, of which `variant` picks the one that gets the clock:
// 0 has every optional part, 1 to 6 lack one each, and 7 has none. Of the V9958, whose parts are
// the same, only 0 and 7 are built.
module vdpsim_variants (
    input  wire [2:0]  variant,
    input  wire        clk,
    input  wire        ce,
    input  wire        rst,
    input  wire [31:0] inputs,
    input  wire [7:0]  rd_in,
    output wire [31:0] pins_high,
    output wire [63:0] pins_bytes,
    output wire [47:0] probe
);
    wire [143:0] outputs [0:7];
    assign {probe, pins_bytes, pins_high} = outputs[variant];

`ifdef VDPSIM_V9958
    localparam STEP = 7;
`else
    localparam STEP = 1;
`endif

    genvar n;
    generate
        for (n = 0; n < 8; n = n + STEP) begin : builds
            vdpsim_chip #(.PARTS(n == 0 ? 6'b111111 : n == 7 ? 6'b000000 : ~(6'd1 << (n - 1)))) chip (
                .clk(clk && variant == n), .ce(ce), .rst(rst), .inputs(inputs), .rd_in(rd_in),
                .pins_high(outputs[n][31:0]), .pins_bytes(outputs[n][95:32]), .probe(outputs[n][143:96])
            );
        end
    endgenerate
endmodule
`default_nettype wire
