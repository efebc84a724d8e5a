`default_nettype none
// The light pen and the mouse. Their pins are sampled once a dot.
module v9938_pointer #(
    parameter LIGHT_PEN = 0,
    parameter MOUSE     = 0
) (
    input  wire       clk,
    input  wire       step,
    input  wire       reset,
    input  wire [1:0] phase,
    input  wire       ms, lp,
    input  wire       lps_n, lpd_n,
    input  wire [3:0] quadrature,     // YB, YA, XB, XA
    input  wire [3:0] status_number,
    input  wire       status_read,
    input  wire       clearing_s1,
    output wire       pen_stores,     // S#3 to S#6 take the beam's position as this dot ends
    output wire       pen_interrupt,
    output wire       mouse_on,
    output wire [1:0] buttons,        // S#1 bits 7 and 6
    output reg  [7:0] mouse_x, mouse_y
);
    reg       switch_down, light;  // /LPS and /LPD, as last sampled
    reg [3:0] last_quadrature;
    reg       fl, position_held;

    wire pen_on = LIGHT_PEN != 0 && lp && !ms;

    assign mouse_on      = MOUSE != 0 && ms;
    assign pen_stores    = pen_on && !lpd_n && !light && !position_held;
    assign pen_interrupt = pen_on && fl;
    assign buttons       = mouse_on ? {light, switch_down} : pen_on ? {fl, switch_down} : 2'b00;

    // Every edge counts, upward when A leads B. A change of both at once has no direction.
    function [7:0] moved(input [7:0] count, input [1:0] from, input [1:0] to);
        moved = ^(from ^ to) ? count + {{7{to[0] == from[1]}}, 1'b1} : count;
    endfunction

    always @(posedge clk) begin
        if (step) begin
            if (phase == 2'd3) begin
                if (pen_on && !lpd_n && !light) {fl, position_held} <= 2'b11;
                if (mouse_on && status_number != 4'd3 && status_number != 4'd5) begin
                    mouse_x <= moved(mouse_x, last_quadrature[1:0], quadrature[1:0]);
                    mouse_y <= moved(mouse_y, last_quadrature[3:2], quadrature[3:2]);
                end
                {switch_down, light, last_quadrature} <= {!lps_n, !lpd_n, quadrature};
            end
            if (clearing_s1) fl <= 1'b0;
            if (status_read) begin
                if (status_number == 4'd3) mouse_x <= 8'd0;
                if (status_number == 4'd5) {mouse_y, position_held} <= 9'd0;
            end
        end
        if (reset) begin
            {switch_down, light, last_quadrature} <= 6'd0;
            {fl, position_held, mouse_x, mouse_y} <= 18'd0;
        end
    end
endmodule
`default_nettype wire
