`default_nettype none
// An HDMI transmitter for 480p and 576p at 27 MHz, with 48 kHz stereo.
//
// To DVI it adds a preamble and a guard band before each row's pixels, and in every row one data island
// of two packets. The words follow the picture by three clocks.
module v9938_hdmi (
    input  wire        clk,
    input  wire        rst,

    input  wire [23:0] rgb,        // 16 to 235
    input  wire        hsync_n, vsync_n, active,
    input  wire        pixel_row,  // this row will have pixels
    input  wire        pal,

    input  wire [15:0] left, right,
    output wire        sample_taken,

    output reg  [29:0] words       // {red, green, blue}
);
    // Values of `t`. It is SYNC_BEGINS in the first clock of horizontal sync, chosen so that each packet
    // begins at a multiple of 32.
    localparam [7:0] SYNC_BEGINS = 8'd16, PACKETS_BEGIN = 8'd32, PACKETS_END = 8'd96;
    localparam [7:0] PIXELS_480P = SYNC_BEGINS + 8'd122, PIXELS_576P = SYNC_BEGINS + 8'd132;
    localparam [7:0] PREAMBLE = 8'd8, GUARD = 8'd2;

    localparam [9:0]  GUARD_WORD  = 10'b0100110011;
    localparam [29:0] VIDEO_GUARD = {~GUARD_WORD, GUARD_WORD, ~GUARD_WORD};
    localparam [159:0] TERC4 = {
        10'h2c3, 10'h163, 10'h271, 10'h28e, 10'h2c6, 10'h19c, 10'h139, 10'h2cc,  // nibbles 15 to 8
        10'h13c, 10'h18e, 10'h11e, 10'h171, 10'h2e2, 10'h2e4, 10'h263, 10'h29c
    };

    reg [7:0] t;  // stops at 255
    reg       hsync_was_n;

    always @(posedge clk) begin
        hsync_was_n <= hsync_n;
        if (hsync_was_n && !hsync_n) t <= SYNC_BEGINS + 8'd1;
        else if (!(&t))              t <= t + 8'd1;
        if (rst) t <= 8'd255;
    end

    wire [7:0] pixels_begin = pal ? PIXELS_576P : PIXELS_480P;

    wire island_preamble = t >= PACKETS_BEGIN - GUARD - PREAMBLE && t < PACKETS_BEGIN - GUARD;
    wire island          = t >= PACKETS_BEGIN - GUARD && t < PACKETS_END + GUARD;
    wire in_packet       = t >= PACKETS_BEGIN && t < PACKETS_END;
    wire video_preamble  = pixel_row && t >= pixels_begin - GUARD - PREAMBLE && t < pixels_begin - GUARD;
    wire video_guard     = pixel_row && t >= pixels_begin - GUARD && t < pixels_begin;

    wire [3:0] even_bits, odd_bits;
    wire       header_bit;

    v9938_hdmi_packets packets (
        .clk(clk), .rst(rst), .pal(pal), .vsync_n(vsync_n), .left(left), .right(right), .sample_taken(sample_taken),
        .load_sound(t == PACKETS_BEGIN - 8'd1), .load_other(t == PACKETS_BEGIN + 8'd31), .packet_clock(t[4:0]),
        .header_bit(header_bit), .even_bits(even_bits), .odd_bits(odd_bits)
    );

    wire [29:0] dvi_words;
    v9938_encoder encoder (
        .clk(clk), .active(active), .rgb(rgb),
        .control({1'b0, island_preamble, 1'b0, island_preamble || video_preamble, vsync_n, hsync_n}), .words(dvi_words)
    );

    // Guard bands and packets take the encoder's two clocks too, and then replace its words.
    reg [11:0] nibbles_q;
    reg [29:0] own_words_q2;
    reg        in_packet_q, island_q, video_guard_q, replaces_q2;

    always @(posedge clk) begin
        nibbles_q <= {odd_bits, even_bits, t != PACKETS_BEGIN, header_bit || !in_packet, vsync_n, hsync_n};
        {in_packet_q, island_q, video_guard_q} <= {in_packet, island, video_guard};

        own_words_q2 <= {in_packet_q ? TERC4[10 * nibbles_q[11:8] +: 10] : GUARD_WORD,
                         in_packet_q ? TERC4[10 * nibbles_q[7:4] +: 10] : GUARD_WORD,
                         TERC4[10 * nibbles_q[3:0] +: 10]};
        if (video_guard_q) own_words_q2 <= VIDEO_GUARD;
        replaces_q2 <= island_q || video_guard_q;

        words <= replaces_q2 ? own_words_q2 : dvi_words;
    end
endmodule
`default_nettype wire
