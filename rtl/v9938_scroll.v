`default_nettype none
// Where a V9958 shows its layer. R#27 delays the layer by up to seven dots, YJK delays it and the picture's
// edges by four more, and MSK covers the first eight dots. In a V9938 the layer passes straight through.
module v9938_scroll #(
    parameter V9958 = 0
) (
    input  wire        clk,
    input  wire        step,
    input  wire [1:0]  phase,
    input  wire [3:0]  dot,
    input  wire [2:0]  next_r27,      // R#27 as it will be after this step
    input  wire        msk,
    input  wire        late, yjk,     // see v9938_mode

    // From v9938_layer.
    input  wire        layer_on,
    input  wire [7:0]  layer_pixel,
    input  wire        layer_lit, layer_blinks,

    // For v9938_display.
    output wire        in_picture,
    output wire        masked,
    output wire        has_pixel,     // the first R#27 dots have none
    output wire [7:0]  pixel,
    output wire        lit, blinks,
    output reg  [11:0] chroma         // J and K of the pixel that was composed last
);
    localparam [3:0] YJK_DOTS = 4'd4;

    wire composing   = V9958 != 0 && step && phase[0];
    wire choosing    = V9958 != 0 && step && !phase[0];
    wire second_half = phase[1];

    // ---- The picture's edges

    reg [24:1] was_on;  // bit n is layer_on, n pixels ago

    always @(posedge clk)
        if (composing) was_on <= {was_on[23:1], layer_on};

    wire in_window  = late ? was_on[8] : layer_on;
    wire past_eight = late ? was_on[24] : was_on[16];  // dots of the window

    assign masked     = msk && in_window && !past_eight;
    assign in_picture = in_window && !masked;

    // ---- A ring of the last 16 dots, written on odd positions and read on even ones

    (* no_rw_check *) reg [10:0] ring [0:31];
    reg [10:0] delayed;
    reg        is_delayed;
    reg [3:0]  shown_dot;

    wire [10:0] newest   = {layer_on, layer_lit, layer_blinks, layer_pixel};
    wire [3:0]  late_dot = late ? dot - YJK_DOTS : dot;
    wire [3:0]  read_dot = late_dot - {1'b0, next_r27};

    assign {has_pixel, lit, blinks, pixel} = V9958 != 0 && is_delayed ? delayed : newest;

    always @(posedge clk) begin
        if (choosing) begin
            delayed    <= ring[{read_dot, second_half}];
            is_delayed <= late || next_r27 != 3'd0;
            shown_dot  <= read_dot;
        end
        if (composing) ring[{dot, second_half}] <= newest;
    end

    // ---- And one of the last four groups' J and K. A group's fourth byte comes in a dot that is 2 modulo 4.

    (* no_rw_check, ram_style = "block" *) reg [11:0] chromas [0:3];
    reg [11:0] gathered;  // the low three bits of four bytes

    wire [1:0] shown_group = shown_dot[3:2] + {1'b0, shown_dot[1:0] == 2'd3};

    always @(posedge clk)
        if (composing && yjk) begin
            chroma <= chromas[shown_group];
            if (!second_half)          gathered <= {layer_pixel[2:0], gathered[11:3]};
            else if (dot[1:0] == 2'd2) chromas[dot[3:2]] <= gathered;
        end
endmodule
`default_nettype wire
