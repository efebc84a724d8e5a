`default_nettype none
// The screen mode. M5 to M1 are taken once a line and decoded here, and nowhere else.
module v9938_mode #(
    parameter V9958         = 0,
    parameter EIGHT_SPRITES = 0
) (
    input  wire       clk,
    input  wire       step,
    input  wire       rst,
    input  wire       line_latch,
    input  wire [5:1] m,
    input  wire       yjk_bit, yae_bit,  // of R#25
    input  wire       eight_sprites,

    output reg        graphic1, multicolour, graphic4, graphic5, graphic6, graphic7, text2,
    output reg        undefined,     // none of the data book's ten modes

    // What several modes have in common.
    output reg        text,
    output reg        bitmap,        // GRAPHIC 4 to 7
    output reg        split_tables,  // GRAPHIC 2 and 3: each third of the screen has its own patterns
    output reg        has_sprites,
    output reg        sprite_mode2,
    output reg        four_bits,     // to a pixel: GRAPHIC 4 and 6
    output reg        wide,          // 512 pixels to a row: GRAPHIC 5 and 6
    output reg        interleaved,   // neighbouring bytes lie in different banks
    output reg        long_address,  // the CPU's address carries into R#14

    // The V9958's.
    output wire       late,          // the YJK bit delays the picture by four dots, in every mode
    output wire       yjk,           // the bytes of GRAPHIC 6 and 7 are Y, J and K,
    output wire       yae,           // with `yjk`: or else, if they say so, palette indexes

    output wire       extra_sprites, // sprite mode 1 has eight to a line, fetched as sprite mode 2's are
    output reg  [3:0] number         // for waveforms: the mode's place in the list below
);
    localparam [5:1] GRAPHIC1 = 5'b00000, GRAPHIC2 = 5'b00100, GRAPHIC3 = 5'b01000, MULTICOLOUR = 5'b00010;
    localparam [5:1] GRAPHIC4 = 5'b01100, GRAPHIC5 = 5'b10000, GRAPHIC6 = 5'b10100, GRAPHIC7    = 5'b11100;
    localparam [5:1] TEXT1    = 5'b00001, TEXT2    = 5'b01001;

    function is_text(input [5:1] bits);
        is_text = bits == TEXT1 || bits == TEXT2;
    endfunction

    function is_bitmap(input [5:1] bits);
        is_bitmap = bits == GRAPHIC4 || bits == GRAPHIC5 || bits == GRAPHIC6 || bits == GRAPHIC7;
    endfunction

    function is_tiled(input [5:1] bits);
        is_tiled = bits == GRAPHIC1 || bits == GRAPHIC2 || bits == GRAPHIC3 || bits == MULTICOLOUR;
    endfunction

    function [3:0] number_of(input [5:1] bits);
        case (bits)
            GRAPHIC1:    number_of = 4'd0;
            GRAPHIC2:    number_of = 4'd1;
            GRAPHIC3:    number_of = 4'd2;
            MULTICOLOUR: number_of = 4'd3;
            GRAPHIC4:    number_of = 4'd4;
            GRAPHIC5:    number_of = 4'd5;
            GRAPHIC6:    number_of = 4'd6;
            GRAPHIC7:    number_of = 4'd7;
            TEXT1:       number_of = 4'd8;
            TEXT2:       number_of = 4'd9;
            default:     number_of = 4'd10;
        endcase
    endfunction

    always @(posedge clk) begin
        if (step && line_latch) begin
            graphic1     <= m == GRAPHIC1;
            multicolour  <= m == MULTICOLOUR;
            graphic4     <= m == GRAPHIC4;
            graphic5     <= m == GRAPHIC5;
            graphic6     <= m == GRAPHIC6;
            graphic7     <= m == GRAPHIC7;
            text2        <= m == TEXT2;
            undefined    <= !is_text(m) && !is_tiled(m) && !is_bitmap(m);
            text         <= is_text(m);
            bitmap       <= is_bitmap(m);
            split_tables <= m == GRAPHIC2 || m == GRAPHIC3;
            has_sprites  <= is_tiled(m) || is_bitmap(m);
            sprite_mode2 <= m == GRAPHIC3 || is_bitmap(m);
            four_bits    <= m == GRAPHIC4 || m == GRAPHIC6;
            wide         <= m == GRAPHIC5 || m == GRAPHIC6;
            // These two go by single mode bits, in the undefined modes too.
            interleaved  <= m[5] && m[3];
            long_address <= m[5] || m[4];
            number       <= number_of(m);
        end
        if (rst) begin
            {graphic1, has_sprites}                                                 <= 2'b11;
            {multicolour, graphic4, graphic5, graphic6, graphic7, text2, undefined} <= 7'd0;
            {text, bitmap, split_tables, sprite_mode2, four_bits, wide}             <= 6'd0;
            {interleaved, long_address}                                             <= 2'd0;
            number <= number_of(GRAPHIC1);
        end
    end

    reg has_yjk_bit, has_yjk, has_yae, has_eight;

    assign {late, yjk, yae} = V9958 != 0 ? {has_yjk_bit, has_yjk, has_yae} : 3'b000;
    assign extra_sprites    = EIGHT_SPRITES != 0 && has_eight && !sprite_mode2;

    always @(posedge clk) begin
        if (step && line_latch) begin
            has_yjk_bit <= yjk_bit;
            has_yjk     <= yjk_bit && (m == GRAPHIC6 || m == GRAPHIC7);
            has_yae     <= yae_bit;
            has_eight   <= eight_sprites;
        end
        if (rst) {has_yjk_bit, has_yjk, has_yae, has_eight} <= 4'd0;
    end
endmodule
`default_nettype wire
