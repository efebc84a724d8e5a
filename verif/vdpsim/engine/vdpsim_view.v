`default_nettype none
// One side of the lock-step as a waveform shows it: the pins unpacked, and codes as their names.
/* verilator lint_off UNUSEDSIGNAL */  // these wires are for the eye
module vdpsim_view (
    input wire [31:0] high,
    input wire [63:0] bytes,
    input wire [2:0]  owner_code,
    input wire [3:0]  mode_code,
    input wire [3:0]  command_code
);
    wire ras_n, cas0_n, cas1_n, casx_n, rw, rd_oe, vds_n, cd_oe, int_n;
    wire hsync_n, vsync_n, csync_n, hsync_pin, blank, bleo_blank, field, pixel_en, ys_n, cbdr;
    wire cpuclk, dhclk_n, dlclk_n_out, dlclk_oe;
    assign {dlclk_oe, dlclk_n_out, dhclk_n, cpuclk, cbdr, ys_n, pixel_en, field, bleo_blank, blank, hsync_pin,
            csync_n, vsync_n, hsync_n, int_n, cd_oe, vds_n, rd_oe, rw, casx_n, cas1_n, cas0_n, ras_n} = high[22:0];

    wire [7:0] cd_out = bytes[7:0], ad = bytes[15:8], rd_out = bytes[23:16], c_out = bytes[31:24];
`ifdef VDPSIM_V9958
    wire [4:0] red = bytes[36:32], green = bytes[44:40], blue = bytes[52:48];
    wire       wait_n = !high[23];
`else
    wire [2:0] red = bytes[34:32], green = bytes[42:40], blue = bytes[50:48];
    wire [7:0] video = bytes[63:56];
`endif

    // Each table lists the names from code 0 up, all padded to one width.
    localparam [8*7*8-1:0]   SLOTS    = "free   displayspritesrefreshCPU    commanddummy  ?      ";
    localparam [8*11*11-1:0] MODES    = {"GRAPHIC 1  GRAPHIC 2  GRAPHIC 3  MULTICOLOURGRAPHIC 4  GRAPHIC 5  ",
                                         "GRAPHIC 6  GRAPHIC 7  TEXT 1     TEXT 2     undefined  "};
    localparam [8*5*16-1:0]  COMMANDS = {"none STOP STOP STOP POINTPSET SRCH LINE ",
                                         "LMMV LMMM LMCM LMMC HMMV HMMM YMMM HMMC "};

    wire [8*7-1:0]  slot    = SLOTS[8*7*8-1 - 8*7*owner_code -: 8*7];
    wire [8*11-1:0] mode    = MODES[8*11*11-1 - 8*11*mode_code -: 8*11];
    wire [8*5-1:0]  command = COMMANDS[8*5*16-1 - 8*5*command_code -: 8*5];
endmodule
/* verilator lint_on UNUSEDSIGNAL */
`default_nettype wire
