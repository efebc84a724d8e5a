`default_nettype none
// What counts by the line stays in range: the line within its field, and the sprites found on it.
module formal_lines (
    input wire       clk, rst, step,
    input wire       pal, interlaced,
    input wire [1:0] phase,
    input wire [8:0] quad, line,
    input wire       field, last_line, field_end,
    input wire       sprite_mode2,
    input wire [3:0] sprites_found
);
    localparam [8:0] FIELD_TEST = 231;

    // Like the real chip's, the count runs on to 511 if a write to R#9 moves the end behind it.
    reg was_pal, was_interlaced, changed;
    always @(posedge clk) if (rst || step) begin
        {was_pal, was_interlaced} <= {pal, interlaced};
        changed <= !rst && !field_end && (changed || {was_pal, was_interlaced} != {pal, interlaced});
    end

    // `field` turns over during the last line.
    wire       tested = quad > FIELD_TEST || (quad == FIELD_TEST && phase < 2);
    wire       second = field != last_line;
    wire [8:0] last   = was_pal ? (was_interlaced && second ? 311 : 312) : (was_interlaced && !second ? 262 : 261);

    always @* if (!rst) begin
        if (!changed) begin
            line_in_range: assert(line <= last);
            if (line != 0 || tested) ends_on_time: assert(last_line == (line == last && tested));
        end
        // Sprite mode 1 counts in twos.
        sprites_in_range: assert(sprites_found <= 8 && (sprite_mode2 || !sprites_found[0]));

        steady_field: cover(!changed && was_pal && was_interlaced && quad == 8);
    end
endmodule
`default_nettype wire
