`default_nettype none
// The clock divider: turns master clocks into grid positions, and makes the clock outputs.
module v9938_clocks (
    input  wire       clk,
    input  wire       ce,
    input  wire       rst,
    input  wire       reset_n,
    input  wire       pause_ahead,  // the next position lasts two clocks
    input  wire       dc,           // follow another chip's /DLCLK instead
    input  wire       dlclk_n_in,
    output wire       step,         // this clock ends a position
    output reg  [1:0] phase,        // position within the dot
    output wire       reset,        // rst, or the pin on a step
    output wire       pixel_en,
    output wire       dhclk_n,
    output wire       dlclk_n_out,
    output reg  [2:0] sixths        // a Johnson counter; bit 2 is CPUCLK
);
    reg moving;     // this clock is the position's last
    reg paused;     // the position began before this clock
    reg reset_due;  // a pulse on the pin waits here for a step
    reg reset_n_q;

    assign step        = ce && moving;
    assign reset       = rst || (reset_due && step);
    assign pixel_en    = !phase[0] && !paused;
    assign dhclk_n     = phase[0];
    assign dlclk_n_out = phase[0] != phase[1];

    always @(posedge clk) begin
        if (ce) begin
            paused <= !moving;
            // A leader's /DLCLK is high in phase 1 unless it has paused; the follower then pauses in phase 2.
            if (!dc)                            moving <= !(pause_ahead && moving);
            else if (phase == 2'd1 || !moving)  moving <= dlclk_n_in || !reset_n;
        end
        if (rst) {moving, paused} <= 2'b10;
    end

    always @(posedge clk) begin
        if (step) phase <= phase + 2'd1;
        if (rst) phase <= 2'd2;  // dots start at positions that are 2 modulo 4
    end

    always @(posedge clk) begin
        if (ce) begin
            sixths    <= reset_n_q && !reset_n ? 3'b000 : {sixths[1:0], !sixths[2]};
            reset_due <= !reset_n || (reset_due && !moving);
            reset_n_q <= reset_n;
        end
        if (rst) {sixths, reset_due, reset_n_q} <= {3'b000, 1'b0, 1'b1};
    end
endmodule
`default_nettype wire
