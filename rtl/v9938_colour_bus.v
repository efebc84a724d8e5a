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
    input  wire        graphic5, graphic6, graphic7, interleaved, yjk,
    input  wire        ms, cb, dg, tp,
    input  wire [1:0]  sync_mode,      // S1, S0
    input  wire [7:0]  r7,
    input  wire        vsync_n, bleo_blank, blank,
    input  wire        writing,
    input  wire [1:0]  byte_number,    // of the block that is being written
    input  wire [7:0]  code,
    input  wire        is_yjk_byte,    // the code is

    input  wire [7:0]  c_in,
    output wire [7:0]  c_out,
    output wire        cbdr,
    output wire        ys_n,
    output wire        external,       // the picture shows external_pixel
    output reg  [7:0]  external_pixel,
    output wire        digitizing,     // its fetches become writes of `digitized`
    output reg  [15:0] digitized
);
    localparam STAGES = 8;  // as many as the way through the palette has
    localparam [1:0] SUPERIMPOSE = 2'b01;

    // With 512 pixels to a line, the bus carries a dot's two together.
    wire two_nibbles = graphic6 && !yjk;

    // ---- Out

    reg [8 * STAGES - 1:0] codes;
    reg [STAGES - 1:0]     yjk_bytes;  // these are never transparent
    reg [7:0]              dot_code;
    reg                    colour_0;

    localparam OLDEST = 8 * (STAGES - 1), NEXT = 8 * (STAGES - 2);  // places in `codes`

    assign c_out = COLOUR_BUS != 0 ? dot_code : 8'h00;
    assign ys_n  = EXTERNAL_SYNC != 0 && (sync_mode == SUPERIMPOSE ? blank || (colour_0 && !tp) : sync_mode[1]);

    always @(posedge clk) begin
        if (step && phase[0]) begin
            if (bleo_blank)       dot_code <= 8'h00;
            else if (graphic5)    dot_code <= phase[1] ? {4'd0, codes[OLDEST +: 2], codes[NEXT +: 2]} : dot_code;
            else if (two_nibbles) dot_code <= phase[1] ? {codes[OLDEST +: 4], codes[NEXT +: 4]} : dot_code;
            else                  dot_code <= codes[OLDEST +: 8];
            colour_0  <= codes[OLDEST +: 8] == 8'h00 && !(yjk && yjk_bytes[STAGES - 1]);
            codes     <= {codes[OLDEST - 1:0], code};
            yjk_bytes <= {yjk_bytes[STAGES - 2:0], is_yjk_byte};
        end
        if (rst) {dot_code, colour_0} <= 9'd0;
    end

    // ---- In

    reg [63:0] samples;  // eight dots; the newest is lowest
    reg [23:0] older_samples;
    reg [7:0]  oldest_sample;
    reg        listening, capturing, was_vsync, shows_input;

    wire [7:0] input_mask = !dg ? 8'hff : graphic7 ? r7 : {2{r7[3:0]}};

    assign cbdr       = ms || cb || dg;
    assign external   = COLOUR_BUS != 0 && shows_input;
    assign digitizing = COLOUR_BUS != 0 && capturing && !ms;

    always @(posedge clk) begin
        if (step) begin
            if (phase == 2'd3) begin
                if (listening) begin
                    {oldest_sample, older_samples} <= {older_samples, samples[63:56]};
                    samples <= {samples[55:0], c_in & input_mask};
                end
                listening <= !ms && (cb || dg || capturing);
                // Only whole fields are stored.
                if (!vsync_n && !was_vsync) capturing <= dg;
                was_vsync <= !vsync_n;
            end
        end
        if (rst) begin
            {oldest_sample, older_samples, samples} <= 96'd0;
            {capturing, listening, was_vsync}       <= 3'b001;
        end
    end

    // As the layer's pixel is, this one is chosen on the even position before it is composed.
    always @(posedge clk)
        if (step && !phase[0]) begin
            if (listening)
                external_pixel <= graphic5 ? {6'd0, phase[1] ? oldest_sample[1:0] : oldest_sample[3:2]}
                                : two_nibbles && !phase[1] ? oldest_sample >> 4 : oldest_sample;
            shows_input <= listening;
        end

    // Two dots, the older one high, as the two banks store them.
    function [15:0] as_stored(input [15:0] dots, input byte_a_dot);
        as_stored = byte_a_dot ? {dots[7:0], dots[15:8]} : {2{dots[11:8], dots[3:0]}};
    endfunction

    // Each byte of the burst comes a dot later, and takes dots that are two newer.
    wire [2:0] newer_dot = 3'd6 - {1'b0, byte_number};

    always @(posedge clk)
        if (step && writing) begin
            if (phase == 2'd2) digitized <= as_stored(samples[{newer_dot, 3'd0} +: 16], interleaved);
        end
endmodule
`default_nettype wire
