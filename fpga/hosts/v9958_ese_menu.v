`default_nettype none
// The menu inputs that need translating for the core: the field rate, and the picture's height on the screen.
module v9958_ese_menu (
    input  wire       clk,
    input  wire       rst,
    input  wire       software_rate,  // R#9 chooses the rate
    input  wire       menu_pal,       // otherwise this does; it is also what a reset leaves in R#9
    input  wire [6:0] offset_y,

    input  wire       vsync_n,
    input  wire       register_write,
    input  wire [5:0] register_number,
    output wire       force_rate,
    output wire       forced_pal,
    output wire [3:0] vertical_offset
);
    localparam [6:0] HIGHEST = 7'd16, CENTRED = 7'd19, LOWEST = 7'd24;

    reg forced, pal, pal_at_reset, r9_written, vsync_was_n;

    assign force_rate = forced || !r9_written;
    assign forced_pal = forced ? pal : pal_at_reset;

    // A field that became shorter after its new last line would run on to line 511. So the menu is read
    // early in each field, as vertical sync ends.
    always @(posedge clk) begin
        vsync_was_n <= vsync_n;
        if (rst || (vsync_n && !vsync_was_n)) {forced, pal} <= {!software_rate, menu_pal};
        if (register_write && register_number == 6'd9) r9_written <= 1'b1;
        if (rst) {pal_at_reset, r9_written} <= {menu_pal, 1'b0};
    end

    wire in_range = offset_y[6:3] == HIGHEST[6:3] || offset_y == LOWEST;
    assign vertical_offset = in_range ? offset_y[3:0] - CENTRED[3:0] : 4'd0;
endmodule
`default_nettype wire
