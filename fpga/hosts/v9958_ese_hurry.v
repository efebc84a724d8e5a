`default_nettype none
// Notices a fast CPU that feeds HMMC or LMMC without looking at TR. Programs written for 3.58 MHz do that,
// C-BIOS's logo among them, and at the chip's pace the command would miss some of their bytes.
module v9958_ese_hurry (
    input  wire       clk,
    input  wire       rst,
    input  wire       hasty,           // this access came sooner than a Z80 at 3.58 MHz can manage
    input  wire       reads,
    input  wire       register_write,
    input  wire [5:0] register_number,
    input  wire [3:0] command,         // if the write is to R#46
    output reg        hurry            // until the next command
);
    localparam [3:0] LMMC = 4'hb, HMMC = 4'hf;

    reg transfer;
    reg unpolled;  // the CPU has read nothing since it gave the last byte

    always @(posedge clk) begin
        if (reads) unpolled <= 1'b0;
        if (register_write && register_number == 6'd44) begin
            unpolled <= 1'b1;
            if (transfer && unpolled && hasty) hurry <= 1'b1;
        end
        if (register_write && register_number == 6'd46) {transfer, hurry} <= {command == LMMC || command == HMMC, 1'b0};
        if (rst) {transfer, unpolled, hurry} <= 3'b000;
    end
endmodule
`default_nettype wire
