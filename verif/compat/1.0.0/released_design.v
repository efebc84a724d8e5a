// Written by record.py. It passes the linter only while the modules fit the release's.
module released_design;
    if (1) begin : v9938_by_name
        wire [0:0] clk, ce, rst, reset_n, step, csr_n, csw_n, cd_oe, int_n, vram_start, vram_strobe,
            vram_write, vds_n, hsync_n, vsync_n, blank, field, pixel_en, pal, interlaced, short_lines,
            csync_n, hsync_pin, bleo_blank, ys_n, cpuclk, dhclk_n, dlclk_n_out, dlclk_oe, dlclk_n_in,
            hreset_n, vreset_n, lps_n, lpd_n, cbdr;
        wire [1:0] mode;
        wire [2:0] vram_banks, vram_kind, vram_owner, red, green, blue;
        wire [7:0] cd_in, cd_out, vram_row, vram_column, video, c_in, c_out;
        wire [15:0] vram_wdata, vram_rdata;
        v9938 #(.LIGHT_PEN(0), .MOUSE(0), .COLOUR_BUS(0), .EXTERNAL_SYNC(0), .EXPANSION_RAM(0), .COMPOSITE(0))
            unit (.clk(clk), .ce(ce), .rst(rst), .reset_n(reset_n), .step(step), .csr_n(csr_n), .csw_n(csw_n),
            .mode(mode), .cd_in(cd_in), .cd_out(cd_out), .cd_oe(cd_oe), .int_n(int_n),
            .vram_start(vram_start), .vram_strobe(vram_strobe), .vram_banks(vram_banks), .vram_row(vram_row),
            .vram_column(vram_column), .vram_write(vram_write), .vram_kind(vram_kind),
            .vram_owner(vram_owner), .vram_wdata(vram_wdata), .vram_rdata(vram_rdata), .vds_n(vds_n),
            .red(red), .green(green), .blue(blue), .hsync_n(hsync_n), .vsync_n(vsync_n), .blank(blank),
            .field(field), .pixel_en(pixel_en), .pal(pal), .interlaced(interlaced), .short_lines(short_lines),
            .csync_n(csync_n), .hsync_pin(hsync_pin), .bleo_blank(bleo_blank), .ys_n(ys_n), .video(video),
            .cpuclk(cpuclk), .dhclk_n(dhclk_n), .dlclk_n_out(dlclk_n_out), .dlclk_oe(dlclk_oe),
            .dlclk_n_in(dlclk_n_in), .hreset_n(hreset_n), .vreset_n(vreset_n), .lps_n(lps_n), .lpd_n(lpd_n),
            .c_in(c_in), .c_out(c_out), .cbdr(cbdr));
    end
    if (1) begin : v9938_by_position
        wire [0:0] clk, ce, rst, reset_n, step, csr_n, csw_n, cd_oe, int_n, vram_start, vram_strobe,
            vram_write, vds_n, hsync_n, vsync_n, blank, field, pixel_en, pal, interlaced, short_lines,
            csync_n, hsync_pin, bleo_blank, ys_n, cpuclk, dhclk_n, dlclk_n_out, dlclk_oe, dlclk_n_in,
            hreset_n, vreset_n, lps_n, lpd_n, cbdr;
        wire [1:0] mode;
        wire [2:0] vram_banks, vram_kind, vram_owner, red, green, blue;
        wire [7:0] cd_in, cd_out, vram_row, vram_column, video, c_in, c_out;
        wire [15:0] vram_wdata, vram_rdata;
        v9938 #(0, 0, 0, 0, 0, 0) unit (clk, ce, rst, reset_n, step, csr_n, csw_n, mode, cd_in, cd_out, cd_oe,
            int_n, vram_start, vram_strobe, vram_banks, vram_row, vram_column, vram_write, vram_kind,
            vram_owner, vram_wdata, vram_rdata, vds_n, red, green, blue, hsync_n, vsync_n, blank, field,
            pixel_en, pal, interlaced, short_lines, csync_n, hsync_pin, bleo_blank, ys_n, video, cpuclk,
            dhclk_n, dlclk_n_out, dlclk_oe, dlclk_n_in, hreset_n, vreset_n, lps_n, lpd_n, c_in, c_out, cbdr);
    end
    if (1) begin : v9938_pins_by_name
        wire [0:0] clk, ce, rst, reset_n, csr_n, csw_n, cd_oe, int_n, ras_n, cas0_n, cas1_n, casx_n, rw,
            rd_oe, vds_n, hsync_n, vsync_n, blank, field, pixel_en, csync_n, hsync_pin, bleo_blank, ys_n,
            cpuclk, dhclk_n, dlclk_n_out, dlclk_oe, dlclk_n_in, hreset_n, vreset_n, lps_n, lpd_n, cbdr;
        wire [1:0] mode;
        wire [2:0] red, green, blue;
        wire [7:0] cd_in, cd_out, ad, rd_in, rd_out, video, c_in, c_out;
        v9938_pins #(.LIGHT_PEN(1), .MOUSE(1), .COLOUR_BUS(1), .EXTERNAL_SYNC(1), .EXPANSION_RAM(1),
            .COMPOSITE(1)) unit (.clk(clk), .ce(ce), .rst(rst), .reset_n(reset_n), .csr_n(csr_n),
            .csw_n(csw_n), .mode(mode), .cd_in(cd_in), .cd_out(cd_out), .cd_oe(cd_oe), .int_n(int_n),
            .ras_n(ras_n), .cas0_n(cas0_n), .cas1_n(cas1_n), .casx_n(casx_n), .rw(rw), .ad(ad), .rd_in(rd_in),
            .rd_out(rd_out), .rd_oe(rd_oe), .vds_n(vds_n), .red(red), .green(green), .blue(blue),
            .hsync_n(hsync_n), .vsync_n(vsync_n), .blank(blank), .field(field), .pixel_en(pixel_en),
            .csync_n(csync_n), .hsync_pin(hsync_pin), .bleo_blank(bleo_blank), .ys_n(ys_n), .video(video),
            .cpuclk(cpuclk), .dhclk_n(dhclk_n), .dlclk_n_out(dlclk_n_out), .dlclk_oe(dlclk_oe),
            .dlclk_n_in(dlclk_n_in), .hreset_n(hreset_n), .vreset_n(vreset_n), .lps_n(lps_n), .lpd_n(lpd_n),
            .c_in(c_in), .c_out(c_out), .cbdr(cbdr));
    end
    if (1) begin : v9938_pins_by_position
        wire [0:0] clk, ce, rst, reset_n, csr_n, csw_n, cd_oe, int_n, ras_n, cas0_n, cas1_n, casx_n, rw,
            rd_oe, vds_n, hsync_n, vsync_n, blank, field, pixel_en, csync_n, hsync_pin, bleo_blank, ys_n,
            cpuclk, dhclk_n, dlclk_n_out, dlclk_oe, dlclk_n_in, hreset_n, vreset_n, lps_n, lpd_n, cbdr;
        wire [1:0] mode;
        wire [2:0] red, green, blue;
        wire [7:0] cd_in, cd_out, ad, rd_in, rd_out, video, c_in, c_out;
        v9938_pins #(1, 1, 1, 1, 1, 1) unit (clk, ce, rst, reset_n, csr_n, csw_n, mode, cd_in, cd_out, cd_oe,
            int_n, ras_n, cas0_n, cas1_n, casx_n, rw, ad, rd_in, rd_out, rd_oe, vds_n, red, green, blue,
            hsync_n, vsync_n, blank, field, pixel_en, csync_n, hsync_pin, bleo_blank, ys_n, video, cpuclk,
            dhclk_n, dlclk_n_out, dlclk_oe, dlclk_n_in, hreset_n, vreset_n, lps_n, lpd_n, c_in, c_out, cbdr);
    end
    if (1) begin : v9938_bram_by_name
        wire [0:0] clk, strobe, write;
        wire [1:0] banks;
        wire [15:0] address, wdata, rdata;
        v9938_bram unit (.clk(clk), .strobe(strobe), .banks(banks), .address(address), .write(write),
            .wdata(wdata), .rdata(rdata));
    end
    if (1) begin : v9938_bram_by_position
        wire [0:0] clk, strobe, write;
        wire [1:0] banks;
        wire [15:0] address, wdata, rdata;
        v9938_bram unit (clk, strobe, banks, address, write, wdata, rdata);
    end
    if (1) begin : v9938_spram_by_name
        wire [0:0] clk, strobe, write;
        wire [1:0] banks;
        wire [15:0] address, wdata, rdata;
        v9938_spram unit (.clk(clk), .strobe(strobe), .banks(banks), .address(address), .write(write),
            .wdata(wdata), .rdata(rdata));
    end
    if (1) begin : v9938_spram_by_position
        wire [0:0] clk, strobe, write;
        wire [1:0] banks;
        wire [15:0] address, wdata, rdata;
        v9938_spram unit (clk, strobe, banks, address, write, wdata, rdata);
    end
    if (1) begin : v9938_sdram_by_name
        wire [0:0] clk, rst, ready, step, start, strobe, write, sdram_ras_n, sdram_cas_n, sdram_we_n,
            sdram_dq_oe;
        wire [1:0] banks, sdram_dqm;
        wire [2:0] owner;
        wire [10:0] sdram_a;
        wire [15:0] address, wdata, rdata, sdram_dq_out, sdram_dq_in;
        v9938_sdram unit (.clk(clk), .rst(rst), .ready(ready), .step(step), .start(start), .strobe(strobe),
            .banks(banks), .address(address), .write(write), .owner(owner), .wdata(wdata), .rdata(rdata),
            .sdram_ras_n(sdram_ras_n), .sdram_cas_n(sdram_cas_n), .sdram_we_n(sdram_we_n), .sdram_a(sdram_a),
            .sdram_dqm(sdram_dqm), .sdram_dq_out(sdram_dq_out), .sdram_dq_oe(sdram_dq_oe),
            .sdram_dq_in(sdram_dq_in));
    end
    if (1) begin : v9938_sdram_by_position
        wire [0:0] clk, rst, ready, step, start, strobe, write, sdram_ras_n, sdram_cas_n, sdram_we_n,
            sdram_dq_oe;
        wire [1:0] banks, sdram_dqm;
        wire [2:0] owner;
        wire [10:0] sdram_a;
        wire [15:0] address, wdata, rdata, sdram_dq_out, sdram_dq_in;
        v9938_sdram unit (clk, rst, ready, step, start, strobe, banks, address, write, owner, wdata, rdata,
            sdram_ras_n, sdram_cas_n, sdram_we_n, sdram_a, sdram_dqm, sdram_dq_out, sdram_dq_oe, sdram_dq_in);
    end
    if (1) begin : v9938_bus_sync_by_name
        wire [0:0] clk, bus_reset_n, bus_csr_n, bus_csw_n, reset_n, csr_n, csw_n;
        wire [1:0] bus_mode, mode;
        wire [7:0] bus_cd, cd;
        v9938_bus_sync unit (.clk(clk), .bus_reset_n(bus_reset_n), .bus_csr_n(bus_csr_n),
            .bus_csw_n(bus_csw_n), .bus_mode(bus_mode), .bus_cd(bus_cd), .reset_n(reset_n), .csr_n(csr_n),
            .csw_n(csw_n), .mode(mode), .cd(cd));
    end
    if (1) begin : v9938_bus_sync_by_position
        wire [0:0] clk, bus_reset_n, bus_csr_n, bus_csw_n, reset_n, csr_n, csw_n;
        wire [1:0] bus_mode, mode;
        wire [7:0] bus_cd, cd;
        v9938_bus_sync unit (clk, bus_reset_n, bus_csr_n, bus_csw_n, bus_mode, bus_cd, reset_n, csr_n, csw_n,
            mode, cd);
    end
    if (1) begin : v9938_line_doubler_by_name
        wire [0:0] clk, rst, ce, core_hsync_n, core_vsync_n, core_pixel_en, core_pal, core_interlaced,
            core_short_lines, hsync_n, vsync_n, active;
        wire [8:0] core_rgb, rgb;
        v9938_line_doubler unit (.clk(clk), .rst(rst), .ce(ce), .core_rgb(core_rgb),
            .core_hsync_n(core_hsync_n), .core_vsync_n(core_vsync_n), .core_pixel_en(core_pixel_en),
            .core_pal(core_pal), .core_interlaced(core_interlaced), .core_short_lines(core_short_lines),
            .rgb(rgb), .hsync_n(hsync_n), .vsync_n(vsync_n), .active(active));
    end
    if (1) begin : v9938_line_doubler_by_position
        wire [0:0] clk, rst, ce, core_hsync_n, core_vsync_n, core_pixel_en, core_pal, core_interlaced,
            core_short_lines, hsync_n, vsync_n, active;
        wire [8:0] core_rgb, rgb;
        v9938_line_doubler unit (clk, rst, ce, core_rgb, core_hsync_n, core_vsync_n, core_pixel_en, core_pal,
            core_interlaced, core_short_lines, rgb, hsync_n, vsync_n, active);
    end
    if (1) begin : v9938_system_by_name
        wire [0:0] clk, rst, memory_ready, reset_n, csr_n, csw_n, cd_oe, int_n, cpuclk, step, vram_start,
            vram_strobe, vram_write, hsync_n, vsync_n, active;
        wire [1:0] mode, vram_banks;
        wire [2:0] vram_owner;
        wire [7:0] cd_in, cd_out;
        wire [8:0] rgb;
        wire [15:0] vram_address, vram_wdata, vram_rdata;
        v9938_system #(.DEMO(0), .DOUBLED(1)) unit (.clk(clk), .rst(rst), .memory_ready(memory_ready),
            .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd_in), .cd_out(cd_out),
            .cd_oe(cd_oe), .int_n(int_n), .cpuclk(cpuclk), .step(step), .vram_start(vram_start),
            .vram_strobe(vram_strobe), .vram_banks(vram_banks), .vram_address(vram_address),
            .vram_write(vram_write), .vram_owner(vram_owner), .vram_wdata(vram_wdata),
            .vram_rdata(vram_rdata), .rgb(rgb), .hsync_n(hsync_n), .vsync_n(vsync_n), .active(active));
    end
    if (1) begin : v9938_system_by_position
        wire [0:0] clk, rst, memory_ready, reset_n, csr_n, csw_n, cd_oe, int_n, cpuclk, step, vram_start,
            vram_strobe, vram_write, hsync_n, vsync_n, active;
        wire [1:0] mode, vram_banks;
        wire [2:0] vram_owner;
        wire [7:0] cd_in, cd_out;
        wire [8:0] rgb;
        wire [15:0] vram_address, vram_wdata, vram_rdata;
        v9938_system #(0, 1) unit (clk, rst, memory_ready, reset_n, csr_n, csw_n, mode, cd_in, cd_out, cd_oe,
            int_n, cpuclk, step, vram_start, vram_strobe, vram_banks, vram_address, vram_write, vram_owner,
            vram_wdata, vram_rdata, rgb, hsync_n, vsync_n, active);
    end
    if (1) begin : v9938_power_on_by_name
        wire [0:0] clk, locked, rst;
        v9938_power_on unit (.clk(clk), .locked(locked), .rst(rst));
    end
    if (1) begin : v9938_power_on_by_position
        wire [0:0] clk, locked, rst;
        v9938_power_on unit (clk, locked, rst);
    end
    if (1) begin : v9938_dvi_by_name
        wire [0:0] clk, hsync_n, vsync_n, active;
        wire [8:0] rgb;
        wire [29:0] words;
        v9938_dvi unit (.clk(clk), .rgb(rgb), .hsync_n(hsync_n), .vsync_n(vsync_n), .active(active),
            .words(words));
    end
    if (1) begin : v9938_dvi_by_position
        wire [0:0] clk, hsync_n, vsync_n, active;
        wire [8:0] rgb;
        wire [29:0] words;
        v9938_dvi unit (clk, rgb, hsync_n, vsync_n, active, words);
    end
endmodule
