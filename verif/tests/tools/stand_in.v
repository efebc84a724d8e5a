`default_nettype none
// An adapter round this project's core that stands in for other people's. The package `stand_in`, which
// stand_ins.py writes, takes its settings from the environment. Those used here are no faults, but for the last few.
module stand_in_adapter (
    input  wire        clk, reset, csw_n, csr_n,
    input  wire [1:0]  mode,
    input  wire [7:0]  cd_in,
    output wire [7:0]  cd_out,
    output wire        int_n,
    output wire [7:0]  red, green, blue,
    output wire        vsync_n,
    input  wire [16:0] peek_address,
    output wire [7:0]  peek_data,
    output wire        busy
);
    import stand_in::*;

    // ---- Time: the clock's ratio, and a reset that goes on for a while

    int edges = 0, held = 0, clocks = 0;

    wire ce  = edges == 0;
    wire rst = reset || held < lead;

    always @(posedge clk) begin
        edges <= edges + 1 >= ratio ? 0 : edges + 1;
        if (ce) clocks <= clocks + 1;
        if (ce && !reset && rst) held <= held + 1;
    end

    // ---- The core and its VRAM

    reg  [7:0]  vram [0:131071];
    reg  [15:0] rdata;
    wire [15:0] wdata;
    wire [7:0]  row, column, data;
    wire [2:0]  banks, r, g, b;
    wire        step, strobe, write, blank, field, sync_n, interrupt_n;
    reg         slow_nt = 1'b0, last_field = 1'b0;

    initial for (int i = 0; i < 131072; i++) vram[i] = 8'h00;

    always @(posedge clk) begin
        if (step && strobe) begin
            if (write && banks[0]) vram[{1'b0, row, column}] <= wdata[7:0];
            if (write && banks[1]) vram[{1'b1, row, column}] <= wdata[15:8];
            if (!write) rdata <= {vram[{1'b1, row, column}], vram[{1'b0, row, column}]};
        end
        if (!sync_n) last_field <= field;
        if (!sync_n && last_field && !field) slow_nt <= core.r9[1];
    end

    /* verilator lint_off PINMISSING */
    v9938_core #(.FAST_COMMANDS(1), .FORCED_RATE(1), .PAUSE_COMMANDS(1)) core (
        .clk(clk), .ce(ce), .rst(rst), .reset_n(1'b1), .step(step),
        .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd_in), .cd_out(data), .int_n(interrupt_n),
        .vram_strobe(strobe), .vram_banks(banks), .vram_row(row), .vram_column(column), .vram_write(write),
        .vram_wdata(wdata), .vram_rdata(rdata),
        .red(r), .green(g), .blue(b), .vsync_n(sync_n), .blank(blank), .field(field),
        .dlclk_n_in(1'b1), .hreset_n(1'b1), .vreset_n(1'b1), .lps_n(1'b1), .lpd_n(1'b1), .c_in(8'h00),
        .fast_commands(fast != 0), .force_rate(nt_by_pairs != 0), .forced_pal(slow_nt),
        .pause_commands(never_done != 0 || (slow != 0 && clocks / 128 % slow != 0))
    );
    /* verilator lint_on PINMISSING */

    // ---- The picture: its levels, and how late each mode is

    localparam [63:0] GAMMA = {8'd255, 8'd227, 8'd191, 8'd162, 8'd123, 8'd90, 8'd46, 8'd0};

    function [7:0] level(input [2:0] value);
        level = ramp == 1 ? GAMMA[8 * value +: 8] : ramp == 2 ? 8'd36 * value : {value, 5'd0};
    endfunction

    reg [23:0] colours [0:63];
    reg [5:0]  now = 6'd0;
    reg [23:0] shown;

    wire [2:0] blue_level = ramp == 2 && core.graphic7 && b == 3'd4 ? 3'd5 : b;
    wire [5:0] pixels     = 6'(late + (offsets == 0 ? 0 : core.text ? -2 : core.graphic5 || core.graphic6 ? 1 : 0));
    wire [5:0] earlier    = now - 6'd2 * pixels;

    always @(posedge clk)
        if (ce) begin
            colours[now] <= blank && offsets != 0 ? 24'hffffff : {level(r), level(g), level(blue_level)};
            shown        <= colours[earlier - 6'd1];
            now          <= now + 6'd1;
        end

    // ---- The other outputs, and slips of an adapter's author

    assign {red, green, blue} = slip == 1 ? 24'd0 : slip == 2 ? {shown[15:8], shown[23:16], shown[7:0]} : shown;
    assign vsync_n   = slip == 3 || (odd_sync != 0 ? core.picture_line != 9'd100 : sync_n);
    assign peek_data = vram[slip == 4 ? {peek_address[0], peek_address[16:1]} : peek_address];
    assign cd_out    = slip == 5 ? 8'h00 : data;
    assign int_n     = (slip == 6) != (interrupt_n && !(int_pulses != 0 && clocks % 7 == 0));
    assign busy      = (slip == 7) != (no_busy == 0 && core.status.command_busy);

    // ---- Simulations that stop, as soon as a LINE runs

    reg [7:0] rom [0:1];
    reg       has_finished = 1'b0;

    initial if (lacks_file != 0) $readmemh("absent.hex", rom);

    always @(posedge clk)
        if (busy && core.command_code == 4'h7) begin
            if (crashes != 0) $stop;
            if (finishes != 0 && !has_finished) $finish;
            has_finished <= 1'b1;
            if (loops != 0) $c("for (volatile bool again = true; again;) {}");
        end
endmodule
`default_nettype wire
