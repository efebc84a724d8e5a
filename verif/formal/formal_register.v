`default_nettype none
// A register that must keep its value: see formal_pauses.
(* techmap_celltype = "$dff" *)
module formal_register #(
    parameter WIDTH        = 1,
    parameter CLK_POLARITY = 1
) (
    input  wire               CLK,
    input  wire [WIDTH - 1:0] D,
    output reg  [WIDTH - 1:0] Q
);
    always @(posedge CLK) Q <= D;
    always @* holds: assert(D == Q && CLK_POLARITY != 0);
endmodule
`default_nettype wire
