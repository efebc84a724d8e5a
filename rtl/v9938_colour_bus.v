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
    input  wire [1:0]  byte_number,   // of the block that is being written
    input  wire [7:0]  code,

    input  wire [7:0]  c_in,
    output wire [7:0]  c_out,
    output wire        cbdr,
    output wire        ys_n,
    output wire        external,
    output wire [7:0]  external_code,
    output wire        digitizing,
    output wire [15:0] digitized
);
    localparam [3:0] GRAPHIC5 = 4'd5, GRAPHIC6 = 4'd6, GRAPHIC7 = 4'd7;
    localparam SAMPLES = 12, STAGES = 8;

    reg [8 * SAMPLES - 1:0] samples;  // the newest is lowest
    reg [8 * STAGES - 1:0]  codes;    // as long as the way through the palette
    reg [7:0]               dot_code;
    reg                     colour_0, capturing, listening, was_vsync;

    wire [7:0] mask  = !dg ? 8'hff : mode == GRAPHIC7 ? r7 : {2{r7[3:0]}};
    wire [7:0] pixel = codes[8 * STAGES - 1 -: 8];
    wire [3:0] after = codes[8 * STAGES - 13 -: 4];

    // Each byte of the burst comes a dot later, and takes dots that are two newer.
    wire [15:0] two_dots = byte_number == 2'd0 ? samples[48 +: 16] : byte_number == 2'd1 ? samples[40 +: 16]
                         : byte_number == 2'd2 ? samples[32 +: 16] : samples[24 +: 16];

    assign cbdr          = ms || cb || dg;
    assign c_out         = COLOUR_BUS != 0 ? dot_code : 8'h00;
    assign external      = COLOUR_BUS != 0 && listening;
    assign external_code = samples[8 * SAMPLES - 1 -: 8];
    assign digitizing    = COLOUR_BUS != 0 && capturing && !ms;
    assign digitized     = mode[1] ? {two_dots[7:0], two_dots[15:8]} : {2{two_dots[11:8], two_dots[3:0]}};
    assign ys_n          = EXTERNAL_SYNC != 0 && (sync_mode[1] || (sync_mode[0] && (blank || (colour_0 && !tp))));

    always @(posedge clk)
        if (rst) begin
            samples  <= {8 * SAMPLES{1'b0}};
            dot_code <= 8'h00;
            {colour_0, capturing, listening, was_vsync} <= 4'b0001;
        end else if (step && phase[0]) begin
            if (bleo_blank)            dot_code <= 8'h00;
            else if (mode == GRAPHIC5) dot_code <= phase[1] ? {4'd0, pixel[1:0], after[1:0]} : dot_code;
            else if (mode == GRAPHIC6) dot_code <= phase[1] ? {pixel[3:0], after} : dot_code;
            else                       dot_code <= pixel;
            colour_0 <= pixel == 8'h00;
            codes    <= {codes[8 * STAGES - 9:0], code};

            if (phase[1]) begin
                if (listening) samples <= {samples[8 * SAMPLES - 9:0], c_in & mask};
                listening <= !ms && (cb || dg || capturing);
                // Only whole fields are stored.
                if (!vsync_n && !was_vsync) capturing <= dg;
                was_vsync <= !vsync_n;
            end
        end
endmodule
`default_nettype wire
