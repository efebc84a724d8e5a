`default_nettype none
// 128 KB of VRAM in a single-data-rate SDRAM, clocked at 27 MHz like the core.
//
// Each request is an SDRAM access of its own, with the two banks as the bytes of one word, and
// each of the chip's refresh cycles is an auto-refresh, so nothing ever waits. The SDRAM's clock
// must be the inverse of clk. Its limits are all one clock here, but for tRAS, tRC and tWR (two).
//
//     clock    P      P+1       P+2    P+3    P+4
//     read     start  ACTIVATE  READ          rdata
//     write    start  ACTIVATE         strobe WRITE
//
// A write takes six clocks, so digitizing, which writes every four, is not supported.
module v9938_sdram (
    input  wire        clk,
    input  wire        rst,
    output wire        ready,  // 0.3 ms after rst; earlier requests are ignored

    input  wire        step,
    input  wire        start,
    input  wire        strobe,
    input  wire [1:0]  banks,
    input  wire [15:0] address,  // {row, column}
    input  wire        write,
    input  wire [2:0]  owner,
    input  wire [15:0] wdata,
    output wire [15:0] rdata,

    output wire        sdram_ras_n,
    output wire        sdram_cas_n,
    output wire        sdram_we_n,
    output reg  [10:0] sdram_a,
    output reg  [1:0]  sdram_dqm,
    output reg  [15:0] sdram_dq_out,
    output wire        sdram_dq_oe,
    input  wire [15:0] sdram_dq_in
);
    localparam [2:0] OWNER_REFRESH = 3'd3;

    // The commands as active-high {RAS, CAS, WE}, so that registers power up doing nothing.
    localparam [2:0] NOTHING = 3'b000, ACTIVATE = 3'b100, READ = 3'b010, WRITE = 3'b011,
                     PRECHARGE = 3'b101, REFRESH = 3'b110, SET_MODE = 3'b111;
    localparam [10:0] ALL_BANKS = 11'h400, AUTO_PRECHARGE = 11'h400, ONE_WORD_LATENCY_2 = 11'h020;
    localparam [13:0] POWERED_UP = 14'd8192;

    reg [2:0] command;
    initial command = NOTHING;
    assign {sdram_ras_n, sdram_cas_n, sdram_we_n} = ~command;

    reg [13:0] age;
    reg        row_open, driving;
    initial driving = 1'b0;
    assign ready = age[13] && age[4];
    assign sdram_dq_oe = driving;

    always @(posedge clk) begin
        command <= NOTHING;
        driving <= 1'b0;
        sdram_dqm <= {2{!ready}};
        sdram_dq_out <= wdata;

        if (rst) begin
            age <= 14'd0;
            row_open <= 1'b0;
        end else if (!ready) begin
            age <= age + 14'd1;
            case (age)
                POWERED_UP:          {command, sdram_a} <= {PRECHARGE, ALL_BANKS};
                POWERED_UP + 14'd4:  command <= REFRESH;
                POWERED_UP + 14'd8:  command <= REFRESH;
                POWERED_UP + 14'd12: {command, sdram_a} <= {SET_MODE, ONE_WORD_LATENCY_2};
                default: ;
            endcase
        end else if (start && step) begin
            command <= owner == OWNER_REFRESH ? REFRESH : ACTIVATE;
            row_open <= owner != OWNER_REFRESH;
            sdram_a <= {3'd0, address[15:8]};
        end else if (row_open && (strobe || !write)) begin
            command <= write ? WRITE : READ;
            row_open <= 1'b0;
            sdram_a <= AUTO_PRECHARGE | {3'd0, address[7:0]};
            driving <= write;
            if (write) sdram_dqm <= ~banks;
        end
    end

    // The SDRAM counts clocks and the core counts positions, which may be longer. So a word can
    // come early, while the core still needs the one before it.
    reg        arriving, early;
    reg [15:0] latest, previous;
    assign rdata = early ? previous : latest;

    always @(posedge clk) begin
        arriving <= command == READ;
        if (arriving) latest <= sdram_dq_in;
        if (step && start) previous <= latest;
        if (step && (start || strobe)) early <= start;
    end
endmodule
`default_nettype wire
