`default_nettype none
// Reads input 0 of an MCP3202, a 12-bit converter, at 0.9 MHz, and takes out its DC level.
// A conversion takes 512 clocks of 27 MHz, which fits between two samples at 48 kHz.
module v9938_mcp3202 (
    input  wire        clk,
    input  wire        rst,
    input  wire        start,
    output reg  [15:0] sample,  // signed; the converter's whole range is the whole range

    output wire        cs_n,
    output reg         sck,
    output wire        mosi,
    input  wire        miso
);
    localparam [3:0] HALF_PERIOD = 4'd15;
    localparam [4:0] PERIODS     = 5'd17;
    localparam [4:0] INPUT_BIT   = 5'd2;  // the only 0 in the command: start, single-ended, input 0, high bit first

    reg        selected, sends_zero, miso_q, converted;
    reg [3:0]  timer;
    reg [4:0]  period;
    reg [11:0] code;

    initial selected = 1'b0;
    assign {cs_n, mosi} = ~{selected, sends_zero};

    wire toggles = selected && timer == HALF_PERIOD - 4'd1;
    wire ends    = toggles && sck && period == PERIODS - 5'd1;

    always @(posedge clk) begin
        miso_q <= miso;
        timer <= toggles || !selected ? 4'd0 : timer + 4'd1;
        if (toggles) begin
            sck <= !sck;
            if (sck) {period, sends_zero} <= {period + 5'd1, period == INPUT_BIT - 5'd1};
            else     code <= {code[10:0], miso_q};
        end
        if (!selected) {period, sck, sends_zero} <= 7'd0;
        selected  <= !rst && (start || (selected && !ends));
        converted <= !rst && ends;
    end

    // The board's trimmer may set the level of silence anywhere. So a running mean, in which each code
    // weighs 1/1024, is subtracted: a high-pass filter at 7.5 Hz. It starts from the first code, without a thump.
    reg [21:0] mean;
    reg        primed;

    wire [12:0] excess = {1'b0, code} - {1'b0, mean[21:10]};
    wire        clips  = excess[12] != excess[11];

    always @(posedge clk) begin
        if (converted) begin
            primed <= 1'b1;
            mean <= primed ? mean + {{9{excess[12]}}, excess} : {code, 10'd512};
            if (primed) sample <= {clips ? {excess[12], {11{!excess[12]}}} : excess[11:0], 4'd0};
        end
        if (rst) {primed, sample} <= 17'd0;
    end
endmodule
`default_nettype wire
