`default_nettype none
// What a row's two HDMI packets hold. The first has the one or two pairs of samples that are waiting. The
// second has whichever is due of the clock regeneration packet and the two InfoFrames, or nothing.
module v9938_hdmi_packets (
    input  wire        clk,
    input  wire        rst,
    input  wire        pal,
    input  wire        vsync_n,

    input  wire [15:0] left, right,
    output reg         sample_taken,

    input  wire        load_sound, load_other,  // the next clock is that packet's first
    input  wire [4:0]  packet_clock,
    output wire        header_bit,
    output wire [3:0]  even_bits, odd_bits      // one of each from each subpacket
);
    // Headers and subpackets are written with their first byte on the right.
    localparam [23:0] AVI_HEADER = 24'h0d_02_82, AUDIO_HEADER = 24'h0a_01_84, REGENERATION_HEADER = 24'h00_00_01;
    localparam [7:0]  SAMPLES_TYPE = 8'h02;

    // RGB, not overscanned; 4:3; limited range; CTA-861's mode 2 or 17. The first byte is the checksum.
    localparam [55:0] AVI_480P = 56'h00_00_02_04_18_12_3f, AVI_576P = 56'h00_00_11_04_18_12_30;
    localparam [55:0] TWO_CHANNELS = 56'h00_00_00_00_00_01_70;
    localparam [55:0] N_6144_CTS_27000 = 56'h00_18_00_78_69_00_00;  // 128 x 48 kHz is 27 MHz x N / CTS

    // ---- The samples: one pair in 562.5 clocks, and blocks of 192

    reg [9:0] timer;
    reg [7:0] pair_number;

    // A block carries the channel status, a bit in each pair: consumer PCM, no copyright, 48 kHz, 16 bits.
    wire status = pair_number == 8'd2 || pair_number == 8'd25 || pair_number == 8'd33;

    // {begins a block, subpacket}. Each side has a parity bit and the status bit.
    wire [56:0] pair = {pair_number == 8'd0, ^{right, status}, status, 2'b00, ^{left, status}, status, 2'b00,
                        right, 8'd0, left, 8'd0};

    reg [56:0] older, newer;
    reg [1:0]  waiting;  // a bit for each of them
    wire       older_stays = waiting[0] && !load_sound;

    always @(posedge clk) begin
        timer <= sample_taken ? {9'd0, pair_number[0]} : timer + 10'd1;
        sample_taken <= timer == 10'd561;

        if (load_sound) {waiting, newer} <= 59'd0;
        if (sample_taken) begin
            if (older_stays) {waiting, newer} <= {2'b11, pair};
            else             {waiting, older} <= {2'b01, pair};
            pair_number <= pair_number == 8'd191 ? 8'd0 : pair_number + 8'd1;
        end
        if (rst) {timer, sample_taken, pair_number, waiting, newer} <= 78'd0;
    end

    // ---- The other packets: clock regeneration after every 48 pairs, and the InfoFrames once in a frame

    reg regeneration_due, avi_due, audio_due, vsync_was_n;

    always @(posedge clk) begin
        if (load_other) begin
            if (regeneration_due) regeneration_due <= 1'b0;
            else if (avi_due)     avi_due <= 1'b0;
            else                  audio_due <= 1'b0;
        end
        if (sample_taken && (pair_number == 8'd0 || pair_number == 8'd48 || pair_number == 8'd96 || pair_number == 8'd144))
            regeneration_due <= 1'b1;
        vsync_was_n <= vsync_n;
        if (rst || (vsync_was_n && !vsync_n)) {avi_due, audio_due} <= 2'b11;
        if (rst) regeneration_due <= 1'b0;
    end

    reg [23:0]  header;
    reg [223:0] body;

    always @* begin
        {header, body} = 248'd0;
        if (load_sound) begin
            if (waiting[0]) begin
                header = {2'b00, newer[56], older[56], 4'd0, 6'd0, waiting, SAMPLES_TYPE};
                body[111:0] = {newer[55:0], older[55:0]};
            end
        end else if (regeneration_due) {header, body} = {REGENERATION_HEADER, {4{N_6144_CTS_27000}}};
        else if (avi_due)              {header, body[55:0]} = {AVI_HEADER, pal ? AVI_576P : AVI_480P};
        else if (audio_due)            {header, body[55:0]} = {AUDIO_HEADER, TWO_CHANNELS};
    end

    wire load = load_sound || load_other;

    v9938_hdmi_block #(.BYTES(3), .WIDTH(1)) header_block (
        .clk(clk), .load(load), .data(header), .sends_parity(packet_clock >= 5'd24), .bits(header_bit)
    );

    genvar n;
    generate
        for (n = 0; n < 4; n = n + 1) begin : subpackets
            v9938_hdmi_block #(.BYTES(7), .WIDTH(2)) block (
                .clk(clk), .load(load), .data(body[56 * n +: 56]), .sends_parity(packet_clock >= 5'd28),
                .bits({odd_bits[n], even_bits[n]})
            );
        end
    endgenerate
endmodule
`default_nettype wire
