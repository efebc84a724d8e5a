`default_nettype none
// Shapes the core's VRAM port into the strobes and the multiplexed address of the real DRAM pins.
module v9938_dram_pins (
    input  wire        clk,
    input  wire        step,
    input  wire        rst,

    input  wire        vram_start,
    input  wire [2:0]  vram_banks,
    input  wire [7:0]  vram_row,
    input  wire [7:0]  vram_column,
    input  wire        vram_write,
    input  wire [2:0]  vram_kind,
    input  wire [15:0] vram_wdata,

    output reg         ras_n,
    output wire        cas0_n,
    output wire        cas1_n,
    output wire        casx_n,
    output wire        rw,
    output wire [7:0]  ad,
    output wire [7:0]  rd_out,
    output wire        rd_oe
);
    localparam [1:0] CLOSES = 2'd0, STAYS_OPEN = 2'd1, CLOSES_EARLY = 2'd2, CLOSES_LATE = 2'd3;
    localparam [2:0] NO_BANK = 3'b000, BANK0 = 3'b001, BANK1 = 3'b010;

    wire       holds_cas1 = vram_kind[2];
    wire [1:0] row_after  = vram_kind[1:0];

    // The banks whose /CAS is low in each of the next four positions, the first one lowest.
    function [11:0] strobes(input [2:0] wanted);
        strobes = wanted == (BANK0 | BANK1) ? {BANK1, BANK1, BANK0, BANK0} : {NO_BANK, NO_BANK, wanted, wanted};
    endfunction

    // Each waveform is loaded as it begins, and shifted out from its low end, a position at a time.
    reg [11:0] cas_n;      // three banks for each of four positions
    reg [4:0]  ras_rises;
    reg [3:0]  driving;    // RD

    reg [2:1] age;  // bit n is high n positions after the request began
    reg [7:0] column;
    reg       row_open;

    assign {casx_n, cas1_n, cas0_n} = cas_n[2:0];
    assign rw     = !vram_write;
    assign ad     = !row_open && (vram_start || age != 2'b00) ? vram_row : column;
    assign rd_oe  = driving[0];
    // The second bank's byte follows as its /CAS falls.
    assign rd_out = !driving[0] ? 8'h00 : driving[1] ? vram_wdata[7:0] : vram_wdata[15:8];

    always @(posedge clk) begin
        if (step) begin
            if (age[1])            ras_n <= 1'b0;
            else if (ras_rises[0]) ras_n <= 1'b1;

            driving   <= age[1] && vram_write ? 4'b1111 : driving >> 1;
            ras_rises <= ras_rises >> 1;
            cas_n     <= {~NO_BANK, cas_n[11:3]};
            if (age[2]) begin
                column    <= vram_column;
                row_open  <= row_after == STAYS_OPEN;
                ras_rises <= {row_after == CLOSES_LATE, 1'b0, row_after == CLOSES, row_after == CLOSES_EARLY, 1'b0};
                cas_n     <= ~(holds_cas1 ? {4{BANK1}} : strobes(vram_banks));
            end
            age <= {age[1], vram_start};
        end
        if (rst) begin
            {age, ras_rises, driving, row_open} <= 12'd0;
            {ras_n, cas_n, column}              <= {1'b1, 12'hfff, 8'hff};
        end
    end
endmodule
`default_nettype wire
