`default_nettype none
// The colour bus, digitizing, and /YS.
// A block of eight dots is written in the slot that would fetch it, well before it is shown. So the
// input is shown 17 dots after it is sampled, and a stored pixel lies where it was seen.
module v9938_colour_bus #(
    parameter COLOUR_BUS    = 0,
    parameter EXTERNAL_SYNC = 0
) (
    input  wire        clk,
    input  wire        step,
    input  wire        rst,
    input  wire [1:0]  phase,
    input  wire [3:0]  mode,
    input  wire        ms, cb, dg, tp,
    input  wire [1:0]  sync_mode,     // S1, S0
    input  wire [7:0]  r7,
    input  wire        vsync_n, bleo_blank, blank,
    input  wire        writing,
    input  wire [1:0]  byte_number,   // of the block that is being written
    input  wire [7:0]  code,

    input  wire [7:0]  c_in,
    output wire [7:0]  c_out,
    output wire        cbdr,
    output wire        ys_n,
    output wire        external,
    output reg  [7:0]  external_code,
    output wire        digitizing,
    output reg  [15:0] digitized
);
    localparam [3:0] GRAPHIC5 = 4'd5, GRAPHIC6 = 4'd6, GRAPHIC7 = 4'd7;
    localparam STAGES = 8;

    reg [63:0]             samples;  // eight dots; the newest is lowest
    reg [23:0]             older_samples;
    reg [8 * STAGES - 1:0] codes;    // as long as the way through the palette
    reg [7:0]              dot_code;
    reg                    colour_0, capturing, listening, was_vsync;

    assign cbdr          = ms || cb || dg;
    assign c_out         = COLOUR_BUS != 0 ? dot_code : 8'h00;
    assign external      = COLOUR_BUS != 0 && listening;
    assign digitizing    = COLOUR_BUS != 0 && capturing && !ms;
    assign ys_n          = EXTERNAL_SYNC != 0 && (sync_mode == 2'b01 ? blank || (colour_0 && !tp) : sync_mode[1]);

    // With 512 pixels to a line, the bus carries a dot's two together.
    task show(input [7:0] pixel, input [3:0] after);
        begin
            if (bleo_blank)
                dot_code <= 8'h00;
            else if (mode != GRAPHIC5 && mode != GRAPHIC6)
                dot_code <= pixel;
            else if (phase[1])
                dot_code <= mode == GRAPHIC5 ? {4'd0, pixel[1:0], after[1:0]} : {pixel[3:0], after};
            colour_0 <= pixel == 8'h00;
        end
    endtask

    always @(posedge clk) begin
        if (step) begin
            if (phase[0]) begin
                show(codes[8 * STAGES - 1 -: 8], codes[8 * STAGES - 13 -: 4]);
                codes <= {codes[8 * STAGES - 9:0], code};
            end
        end
        if (rst) {dot_code, colour_0} <= 9'd0;
    end

    always @(posedge clk) begin
        if (step) begin
            // Each byte of the burst comes a dot later, and takes dots that are two newer.
            if (writing) begin : pack
                reg [15:0] dots;
                dots = samples[{3'd6 - {1'b0, byte_number}, 3'd0} +: 16];
                if (phase == 2'd2) digitized <= mode[1] ? {dots[7:0], dots[15:8]} : {2{dots[11:8], dots[3:0]}};
            end
            if (phase == 2'd3) begin
                if (listening) begin
                    {external_code, older_samples} <= {older_samples, samples[63:56]};
                    samples <= {samples[55:0], c_in & (!dg ? 8'hff : mode == GRAPHIC7 ? r7 : {2{r7[3:0]}})};
                end
                listening <= !ms && (cb || dg || capturing);
                // Only whole fields are stored.
                if (!vsync_n && !was_vsync) capturing <= dg;
                was_vsync <= !vsync_n;
            end
        end
        if (rst) begin
            {external_code, older_samples, samples} <= 96'd0;
            {capturing, listening, was_vsync}       <= 3'b001;
        end
    end
endmodule
`default_nettype wire
