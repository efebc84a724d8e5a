`default_nettype none
// The sequencer: the dot and line counters that the picture follows, and what is latched once a line.
// It runs 4h positions ahead of the sync counter, h being the horizontal adjust. Its dot 0 begins at
// position 146, while the DRAM bus is idle, so that a whole schedule lies between dots 0 and 340.
module v9938_sequencer (
    input  wire       clk,
    input  wire       step,
    input  wire       rst,
    input  wire [1:0] phase,
    input  wire       reload,
    input  wire [8:0] line,
    input  wire [3:0] adjust,        // R#18's vertical half
    input  wire [4:0] mode_bits,     // M5-M1
    input  wire       bl,
    input  wire       spd,
    input  wire       ln,
    input  wire       pal,
    output reg  [8:0] dot,
    output reg        waiting,       // the dot repeats until the reload
    output wire       jump,          // this reload skips some dots
    output reg  [8:0] picture_line,
    output reg        line_latch,    // what follows changes on this step
    output reg  [3:0] mode,
    output reg        text,
    output wire       bitmap,
    output reg        sprite_mode2,
    output reg        two_bits,      // to a pixel, for commands: outside the bitmap modes they see GRAPHIC 7
    output reg        four_bits,
    output reg        wide,          // 512 pixels
    output reg        interleaved,
    output reg        long_address,  // the CPU's address carries into R#14
    output reg        active,        // the picture, or the line above it
    output reg        ending,        // the first line below the picture
    output reg        fetching,      // a bitmap mode has its display schedule
    output reg        display,       // the line shows the picture
    output reg        sprite_slots,  // SPD is 0
    output reg        sprites_shown,
    output reg        sprites_wanted // sprites are fetched for the next line
);
    localparam [8:0] LAST_DOT = 9'd340, POWER_ON_DOT = 9'd304;
    localparam [8:0] RELOAD_DOT = 9'd332;  // position 110
    localparam [8:0] LATCH_DOT  = 9'd336;  // position 126

    localparam [3:0] GRAPHIC1 = 4'd0, GRAPHIC2 = 4'd1, GRAPHIC3 = 4'd2, MULTICOLOUR = 4'd3;
    localparam [3:0] GRAPHIC4 = 4'd4, GRAPHIC5 = 4'd5, GRAPHIC6 = 4'd6, GRAPHIC7 = 4'd7;
    localparam [3:0] TEXT1 = 4'd8, TEXT2 = 4'd9, UNDEFINED = 4'd10;

    function [3:0] mode_of(input [4:0] m);
        case (m)
            5'b00000: mode_of = GRAPHIC1;
            5'b00100: mode_of = GRAPHIC2;
            5'b01000: mode_of = GRAPHIC3;
            5'b00010: mode_of = MULTICOLOUR;
            5'b01100: mode_of = GRAPHIC4;
            5'b10000: mode_of = GRAPHIC5;
            5'b10100: mode_of = GRAPHIC6;
            5'b11100: mode_of = GRAPHIC7;
            5'b00001: mode_of = TEXT1;
            5'b01001: mode_of = TEXT2;
            default:  mode_of = UNDEFINED;
        endcase
    endfunction

    reg before_reload;
    reg at_top, at_191, at_192, at_211, at_212;  // the picture line, for the latch

    assign jump   = reload && !before_reload;
    assign bitmap = mode[2];

    always @(posedge clk) begin
        if (step) begin
            if (line_latch) begin : latch
                reg [4:0] bits;
                reg [3:0] next_mode;
                reg       ends, goes_on, has_sprites;
                bits        = mode_bits;
                next_mode   = mode_of(bits);
                // Equality tests, so that a well-timed change of LN skips the border.
                ends        = active && (ln ? at_212 : at_192);
                goes_on     = active ? !ends : at_top;
                has_sprites = bl && !spd && !next_mode[3];

                mode           <= next_mode;
                text           <= next_mode == TEXT1 || next_mode == TEXT2;
                sprite_mode2   <= next_mode[2] || next_mode == GRAPHIC3;
                two_bits       <= next_mode == GRAPHIC5;
                four_bits      <= next_mode == GRAPHIC4 || next_mode == GRAPHIC6;
                wide           <= next_mode == GRAPHIC5 || next_mode == GRAPHIC6;
                interleaved    <= bits[4] && bits[2];
                long_address   <= bits[4] || bits[3];
                ending         <= ends;
                fetching       <= goes_on && bl;
                display        <= goes_on && active && bl;
                sprite_slots   <= !spd;
                sprites_shown  <= goes_on && active && has_sprites;
                sprites_wanted <= goes_on && has_sprites && !(ln ? at_211 : at_191);
                active         <= goes_on;
            end
            // A jump skips some sprite fetches, so the line's remaining sprites are given up.
            if (reload) begin
                if (!before_reload) sprites_wanted <= 1'b0;
            end
        end
        if (rst) begin
            mode <= GRAPHIC1;
            {text, sprite_mode2, two_bits, four_bits, wide} <= 5'd0;
            {interleaved, long_address}                     <= 2'd0;
            {active, ending, fetching, display}             <= 4'd0;
            {sprite_slots, sprites_shown, sprites_wanted}   <= 3'd0;
        end
    end

    always @(posedge clk) begin
        if (step) begin
            if (phase == 2'd2) begin
                line_latch    <= dot == LATCH_DOT - 9'd1;
                before_reload <= dot == RELOAD_DOT - 9'd1;
                if (dot[8]) begin
                    at_top           <= picture_line == -9'd1;
                    {at_191, at_192} <= {picture_line == 9'd191, picture_line == 9'd192};
                    {at_211, at_212} <= {picture_line == 9'd211, picture_line == 9'd212};
                end
            end
            if (phase == 2'd3) begin
                // The count is loaded on line 15 - v.
                if (reload)
                    picture_line <= line != {4'd0, adjust[3], ~adjust} ? picture_line + 9'd1
                                  : pal ? (ln ? -9'd44 : -9'd54) : (ln ? -9'd17 : -9'd27);
                if (reload || !before_reload) dot <= reload ? RELOAD_DOT : dot == LAST_DOT ? 9'd0 : dot + 9'd1;
                waiting    <= before_reload && !reload;
                line_latch <= 1'b0;
            end
        end
        if (rst) begin
            dot          <= POWER_ON_DOT;
            picture_line <= 9'd219;  // as if a field of 192 lines had just ended
            {waiting, line_latch, before_reload} <= 3'd0;
        end
    end
endmodule
`default_nettype wire
