`default_nettype none
// The V9938 with its real DRAM pins: the core's VRAM port, shaped into /RAS and /CAS waveforms.
module v9938_pins #(
    parameter LIGHT_PEN     = 1,
    parameter MOUSE         = 1,
    parameter COLOUR_BUS    = 1,
    parameter EXTERNAL_SYNC = 1,
    parameter EXPANSION_RAM = 1,
    parameter COMPOSITE     = 1
) (
    input  wire       clk,
    input  wire       ce,
    input  wire       rst,
    input  wire       reset_n,

    input  wire       csr_n,
    input  wire       csw_n,
    input  wire [1:0] mode,
    input  wire [7:0] cd_in,
    output wire [7:0] cd_out,
    output wire       cd_oe,
    output wire       int_n,

    output reg        ras_n,
    output wire       cas0_n,
    output wire       cas1_n,
    output wire       casx_n,
    output wire       rw,
    output wire [7:0] ad,
    input  wire [7:0] rd_in,  // sampled by the edge on which /CAS rises
    output wire [7:0] rd_out,
    output wire       rd_oe,
    output wire       vds_n,

    output wire [2:0] red,
    output wire [2:0] green,
    output wire [2:0] blue,
    output wire       hsync_n,
    output wire       vsync_n,
    output wire       blank,
    output wire       field,
    output wire       pixel_en,
    output wire       csync_n,
    output wire       hsync_pin,
    output wire       bleo_blank,
    output wire       ys_n,
    output wire [7:0] video,

    output wire       cpuclk,
    output wire       dhclk_n,
    output wire       dlclk_n_out,
    output wire       dlclk_oe,
    input  wire       dlclk_n_in,
    input  wire       hreset_n,
    input  wire       vreset_n,
    input  wire       lps_n,
    input  wire       lpd_n,
    input  wire [7:0] c_in,
    output wire [7:0] c_out,
    output wire       cbdr
);
    localparam [1:0] CLOSES = 2'd0, STAYS_OPEN = 2'd1, CLOSES_EARLY = 2'd2, CLOSES_LATE = 2'd3;

    wire        step, vram_start, vram_write;
    wire [2:0]  vram_banks, vram_kind;
    wire [7:0]  vram_row, vram_column;
    wire [15:0] vram_wdata;

    /* verilator lint_off PINCONNECTEMPTY */  // the chip has no pins for these
    v9938 #(
        .LIGHT_PEN(LIGHT_PEN), .MOUSE(MOUSE), .COLOUR_BUS(COLOUR_BUS), .EXTERNAL_SYNC(EXTERNAL_SYNC),
        .EXPANSION_RAM(EXPANSION_RAM), .COMPOSITE(COMPOSITE)
    ) core (
        .clk(clk), .ce(ce), .rst(rst), .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd_in),
        .vram_rdata({2{rd_in}}), .dlclk_n_in(dlclk_n_in), .hreset_n(hreset_n), .vreset_n(vreset_n), .lps_n(lps_n),
        .lpd_n(lpd_n), .c_in(c_in),
        .step(step), .cd_out(cd_out), .cd_oe(cd_oe), .int_n(int_n), .vram_start(vram_start), .vram_banks(vram_banks),
        .vram_row(vram_row), .vram_column(vram_column), .vram_write(vram_write), .vram_kind(vram_kind),
        .vram_wdata(vram_wdata), .vds_n(vds_n), .red(red), .green(green), .blue(blue), .hsync_n(hsync_n),
        .vsync_n(vsync_n), .blank(blank), .field(field), .pixel_en(pixel_en), .csync_n(csync_n), .hsync_pin(hsync_pin),
        .bleo_blank(bleo_blank), .ys_n(ys_n), .video(video), .cpuclk(cpuclk), .dhclk_n(dhclk_n),
        .dlclk_n_out(dlclk_n_out), .dlclk_oe(dlclk_oe), .c_out(c_out), .cbdr(cbdr), .vram_strobe(), .vram_owner(),
        .pal(), .interlaced(), .short_lines()
    );
    /* verilator lint_on PINCONNECTEMPTY */

    // Each waveform is loaded as /CAS is about to fall, and shifted out from bit 0.
    reg [2:1]  age;    // bit n is high n positions after the request began
    reg [11:0] cas_n;  // three banks for each of four positions
    reg [4:0]  closing;
    reg [3:0]  driving;
    reg [7:0]  column;
    reg        row_open;

    assign {casx_n, cas1_n, cas0_n} = cas_n[2:0];
    assign rw     = !vram_write;
    assign ad     = !row_open && (vram_start || age != 2'b00) ? vram_row : column;
    assign rd_oe  = driving[0];
    // The second bank's byte follows as its /CAS falls.
    assign rd_out = !driving[0] ? 8'h00 : driving[1] ? vram_wdata[7:0] : vram_wdata[15:8];

    always @(posedge clk) begin
        if (step) begin
            if (age[1] || closing[0]) ras_n <= !age[1];
            driving <= age[1] && vram_write ? 4'b1111 : driving >> 1;
            cas_n   <= {3'b111, cas_n[11:3]};
            closing <= closing >> 1;
            if (age[2]) begin : strobe
                reg [2:0] banks;
                banks = vram_banks;
                column   <= vram_column;
                row_open <= vram_kind[1:0] == STAYS_OPEN;
                // The dummy block of GRAPHIC 6 and 7 holds /CAS1 low. With both banks, it follows /CAS0.
                cas_n    <= ~(vram_kind[2]    ? {4{3'b010}}
                            : banks == 3'b011 ? {{2{3'b010}}, {2{3'b001}}} : {6'd0, {2{banks}}});
                closing  <= {vram_kind[1:0] == CLOSES_LATE, 1'b0,
                             vram_kind[1:0] == CLOSES, vram_kind[1:0] == CLOSES_EARLY, 1'b0};
            end
            age <= {age[1], vram_start};
        end
        if (rst) begin
            {age, closing, driving, row_open} <= 12'd0;
            {ras_n, cas_n, column}            <= {1'b1, 12'hfff, 8'hff};
        end
    end
endmodule
`default_nettype wire
