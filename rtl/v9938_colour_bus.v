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
    output wire [7:0]  external_code,
    output wire        digitizing,
    output reg  [15:0] digitized
);
    localparam [3:0] GRAPHIC5 = 4'd5, GRAPHIC6 = 4'd6, GRAPHIC7 = 4'd7;
    localparam STAGES = 8;

    reg [63:0]             samples;  // eight dots; the newest is lowest
    reg [31:0]             older_samples;
    reg [8 * STAGES - 1:0] codes;    // as long as the way through the palette
    reg [7:0]              dot_code;
    reg                    colour_0, capturing, listening, was_vsync;

    assign cbdr          = ms || cb || dg;
    assign c_out         = COLOUR_BUS != 0 ? dot_code : 8'h00;
    assign external      = COLOUR_BUS != 0 && listening;
    assign external_code = older_samples[31:24];
    assign digitizing    = COLOUR_BUS != 0 && capturing && !ms;
    assign ys_n          = EXTERNAL_SYNC != 0 && (sync_mode[1] || (sync_mode[0] && (blank || (colour_0 && !tp))));

    always @(posedge clk) begin
        if (step) begin
            if (phase[0]) begin : show
                reg [7:0] pixel;
                reg [3:0] after;
                pixel = codes[8 * STAGES - 1 -: 8];
                after = codes[8 * STAGES - 13 -: 4];
                if (bleo_blank || phase[1] || (mode != GRAPHIC5 && mode != GRAPHIC6))
                    dot_code <= bleo_blank       ? 8'h00
                              : mode == GRAPHIC5 ? {4'd0, pixel[1:0], after[1:0]}
                              : mode == GRAPHIC6 ? {pixel[3:0], after} : pixel;
                colour_0 <= pixel == 8'h00;
                codes    <= {codes[8 * STAGES - 9:0], code};
            end
            // Each byte of the burst comes a dot later, and takes dots that are two newer.
            if (phase == 2'd2 && writing) begin : pack
                reg [15:0] dots;
                dots = samples[{3'd6 - {1'b0, byte_number}, 3'd0} +: 16];
                digitized <= mode[1] ? {dots[7:0], dots[15:8]} : {2{dots[11:8], dots[3:0]}};
            end
            if (phase == 2'd3) begin
                if (listening) begin
                    older_samples <= {older_samples[23:0], samples[63:56]};
                    samples       <= {samples[55:0], c_in & (!dg ? 8'hff : mode == GRAPHIC7 ? r7 : {2{r7[3:0]}})};
                end
                listening <= !ms && (cb || dg || capturing);
                // Only whole fields are stored.
                if (!vsync_n && !was_vsync) capturing <= dg;
                was_vsync <= !vsync_n;
            end
        end
        if (rst) begin
            samples       <= 64'd0;
            older_samples <= 32'd0;
            dot_code      <= 8'h00;
            {colour_0, capturing, listening, was_vsync} <= 4'b0001;
        end
    end
endmodule
`default_nettype wire
