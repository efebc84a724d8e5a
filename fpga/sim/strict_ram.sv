// The iCE40's block RAM, for netlists. Real block RAM reads rubbish from a word that is being
// written, where yosys's model and the RTL read the old word. This one reads it inverted.
module strict_ram #(
    parameter READ_MODE = 0, WRITE_MODE = 0,
    parameter [255:0] INIT_0 = 0, INIT_1 = 0, INIT_2 = 0, INIT_3 = 0, INIT_4 = 0, INIT_5 = 0, INIT_6 = 0, INIT_7 = 0,
    parameter [255:0] INIT_8 = 0, INIT_9 = 0, INIT_A = 0, INIT_B = 0, INIT_C = 0, INIT_D = 0, INIT_E = 0, INIT_F = 0
) (
    input RCLK, RCLKE, RE, WCLK, WCLKE, WE, input [10:0] RADDR, WADDR, input [15:0] MASK, WDATA,
    output [15:0] RDATA
);
    wire [15:0] word;
    SB_RAM40_4K #(
        WRITE_MODE, READ_MODE, INIT_0, INIT_1, INIT_2, INIT_3, INIT_4, INIT_5, INIT_6, INIT_7,
        INIT_8, INIT_9, INIT_A, INIT_B, INIT_C, INIT_D, INIT_E, INIT_F
    ) ram (.RDATA(word), .*);

    reg collided;
    always @(posedge RCLK) if (RCLKE && RE) collided <= WCLKE && WE && RADDR == WADDR;
    assign RDATA = collided ? ~word : word;
endmodule
