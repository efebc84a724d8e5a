`default_nettype none
// The chip's units, joined up; docs/architecture.md has the diagram.
// This module is private, and its ports change between releases. Instantiate one of its shells, such as
// v9938, which also explains the ports.
module v9938_core #(
    parameter V9958 = 0,
    parameter LIGHT_PEN = 0, MOUSE = 0, COLOUR_BUS = 0, EXTERNAL_SYNC = 0, EXPANSION_RAM = 0, COMPOSITE = 0,
    // What no real chip has. Each lets one of the inputs below count, and costs nothing when it is 0.
    parameter CHIP_ID = 0, FAST_COMMANDS = 0, FORCED_RATE = 0, EIGHT_SPRITES = 0, VERTICAL_OFFSET = 0,
    parameter FIXED_LINES = 0, IGNORE_WTE = 0, PAUSE_COMMANDS = 0,

    parameter LEVEL_BITS = V9958 != 0 ? 5 : 3  // not to be set
) (
    input  wire        clk, ce, rst, reset_n,
    output wire        step,

    input  wire        csr_n, csw_n,
    input  wire [1:0]  mode,
    input  wire [7:0]  cd_in,
    output wire [7:0]  cd_out,
    output wire        cd_oe, int_n, wait_n,

    output wire        vram_start, vram_strobe, vram_write, vds_n,
    output wire [2:0]  vram_banks, vram_kind, vram_owner,
    output wire [7:0]  vram_row, vram_column,
    output wire [15:0] vram_wdata,
    input  wire [15:0] vram_rdata,

    output wire [LEVEL_BITS - 1:0] red, green, blue,
    output wire        hsync_n, vsync_n, blank, field, pixel_en, pal, interlaced, short_lines,
    output wire        csync_n, hsync_pin, bleo_blank, ys_n,
    output wire [7:0]  video,

    output wire        cpuclk, dhclk_n, dlclk_n_out, dlclk_oe, cbdr,
    input  wire        dlclk_n_in, hreset_n, vreset_n, lps_n, lpd_n,
    input  wire [7:0]  c_in,
    output wire [7:0]  c_out,

    // The options. They may change at any time.
    input  wire [4:0]  chip_id,                 // the number in S#1; with 0, R#25 to R#27 cannot be written
    input  wire        fast_commands,
    input  wire        force_rate, forced_pal,  // in place of R#9's NT
    input  wire        eight_sprites,           // to a line, in sprite mode 1 too
    input  wire [3:0]  vertical_offset,         // lines down; signed
    input  wire        fixed_lines,             // of 1368 clocks, whatever S1 and S0 are
    input  wire        ignore_wte,
    input  wire        pause_commands,          // they get no slot

    // For a shell that follows the CPU's accesses or the beam. The units that drive them explain them.
    output wire        register_write, second_byte, interleaved, long_address, vr, mxc, holding,
    output wire [5:0]  register_number,
    output wire [7:0]  register_data, first_byte,
    output wire [8:0]  dot, picture_line,
    output wire        active, hblank, vblank, yjk
);
    // ---- The registers, and their bits by the data book's names

    /* verilator lint_off UNUSEDSIGNAL */  // the chip lacks some bits of these
    wire [7:0] r0, r1, r8, r9;
    /* verilator lint_on UNUSEDSIGNAL */
    wire [7:0] r3, r5, r7, r12, r13, r18, r19, r23;
    wire [6:0] r2, r25;
    wire [5:0] r4, r6, r20, r21, r22, r26;
    wire [3:0] r15;
    wire [2:0] r10, next_r27;
    wire [1:0] r11;
    wire       reset;

    wire [4:0] chip_number = CHIP_ID != 0 ? chip_id : V9958 != 0 ? 5'd2 : 5'd0;

    v9938_registers registers (
        .clk(clk), .step(step), .reset(reset), .write(register_write), .number(register_number), .data(register_data),
        .has_r25_to_r27(chip_number != 5'd0),
        .r0(r0), .r1(r1), .r2(r2), .r3(r3), .r4(r4), .r5(r5), .r6(r6), .r7(r7), .r8(r8), .r9(r9), .r10(r10), .r11(r11),
        .r12(r12), .r13(r13), .r15(r15), .r18(r18), .r19(r19), .r20(r20), .r21(r21), .r22(r22), .r23(r23),
        .r25(r25), .r26(r26), .next_r27(next_r27)
    );

    wire [5:1] mode_bits = {r0[3:1], r1[3], r1[4]};
    wire [1:0] sync_mode = FIXED_LINES != 0 && fixed_lines ? 2'b00 : r9[5:4];  // S1, S0
    wire ie0 = r1[5], ie1 = r0[4], ie2 = r0[5];  // interrupts: field, line, light pen
    wire bl  = r1[6], ln  = r9[7];               // the picture is on; it has 212 lines
    wire tp  = r8[5], spd = r8[1];               // colour 0 is solid; sprites are off
    wire dg  = r0[6], cb  = r8[4];               // digitize; the colour bus is an input
    wire ms  = V9958 == 0 && r8[7];              // mouse
    wire lp  = V9958 == 0 && r8[6];              // light pen
    wire bw  = r8[0];                            // grey composite video
    wire dc  = EXTERNAL_SYNC != 0 && r9[0];      // /DLCLK is an input
    wire large_sprites = r1[1], magnified = r1[0], blink_by_line = r1[2], alternate_fields = r9[2];

    // Commands in every mode; /VDS on pin 8; YAE and YJK; /WAIT; the left mask; scrolling over two pages.
    wire cmd, vds, yae_bit, yjk_bit, wte, msk, sp2;
    assign {cmd, vds, yae_bit, yjk_bit, wte, msk, sp2} = V9958 != 0 ? r25 : 7'd0;

    assign vr          = r8[3];
    assign pal         = FORCED_RATE != 0 && force_rate ? forced_pal : r9[1];
    assign interlaced  = r9[3];
    assign short_lines = sync_mode != 2'b00;
    assign dlclk_oe    = !dc;

    // ---- Time

    wire [1:0] phase;
    wire [2:0] sixths;
    wire [8:0] line;
    wire pause_ahead, reload, jump, waiting, line_latch, line_end, field_end, burst, blink;
    wire ending, fetching, display, sprite_slots, sprites_shown, sprites_wanted;
    wire graphic1, multicolour, graphic4, graphic5, graphic6, graphic7, text2, undefined;
    wire text, bitmap, split_tables, has_sprites, sprite_mode2, four_bits, wide, late, yae, extra_sprites;
    /* verilator lint_off UNUSEDSIGNAL */  // for waveforms
    wire [3:0] line_mode, command_code;
    /* verilator lint_on UNUSEDSIGNAL */

    assign cpuclk     = vds ? vds_n : sixths[2];
    assign bleo_blank = hblank || vblank;

    v9938_clocks clocks (
        .clk(clk), .ce(ce), .rst(rst), .reset_n(reset_n), .pause_ahead(pause_ahead), .dc(dc), .dlclk_n_in(dlclk_n_in),
        .phase(phase), .step(step), .reset(reset), .pixel_en(pixel_en), .dhclk_n(dhclk_n), .dlclk_n_out(dlclk_n_out),
        .sixths(sixths)
    );

    v9938_sync #(.EXTERNAL_SYNC(EXTERNAL_SYNC)) sync (
        .clk(clk), .step(step), .rst(rst), .phase(phase), .pal(pal), .interlaced(interlaced), .short_lines(short_lines),
        .adjust(r18[3:0]), .hreset_n(hreset_n), .vreset_n(vreset_n),
        .line(line), .field(field), .pause_ahead(pause_ahead), .reload(reload), .line_end(line_end),
        .field_end(field_end), .hsync_n(hsync_n), .vsync_n(vsync_n), .csync_n(csync_n), .hsync_pin(hsync_pin),
        .burst(burst), .hblank(hblank), .vblank(vblank)
    );

    v9938_sequencer sequencer (
        .clk(clk), .step(step), .rst(rst), .phase(phase), .reload(reload), .line(line), .adjust(r18[7:4]),
        .offset(VERTICAL_OFFSET != 0 ? vertical_offset : 4'd0), .bl(bl), .spd(spd), .ln(ln), .pal(pal),
        .has_sprites(has_sprites),
        .dot(dot), .waiting(waiting), .jump(jump), .picture_line(picture_line), .line_latch(line_latch),
        .active(active), .ending(ending), .fetching(fetching), .display(display), .sprite_slots(sprite_slots),
        .sprites_shown(sprites_shown), .sprites_wanted(sprites_wanted)
    );

    v9938_mode #(.V9958(V9958), .EIGHT_SPRITES(EIGHT_SPRITES)) screen_mode (
        .clk(clk), .step(step), .rst(rst), .line_latch(line_latch), .m(mode_bits), .yjk_bit(yjk_bit),
        .yae_bit(yae_bit), .eight_sprites(eight_sprites),
        .graphic1(graphic1), .multicolour(multicolour), .graphic4(graphic4), .graphic5(graphic5), .graphic6(graphic6),
        .graphic7(graphic7), .text2(text2), .undefined(undefined), .text(text), .bitmap(bitmap),
        .split_tables(split_tables), .has_sprites(has_sprites), .sprite_mode2(sprite_mode2), .four_bits(four_bits),
        .wide(wide), .interleaved(interleaved), .long_address(long_address), .late(late), .yjk(yjk), .yae(yae),
        .extra_sprites(extra_sprites), .number(line_mode)
    );

    wire paired_sprites = sprite_mode2 || extra_sprites;

    v9938_blink blink_timer (
        .clk(clk), .step(step), .reset(reset), .register_write(register_write), .register_number(register_number),
        .new_on_time(register_data[7:4]), .tick(blink_by_line ? line_end : field_end), .on_time(r13[7:4]),
        .off_time(r13[3:0]),
        .on(blink)
    );

    // ---- The CPU's side

    wire [16:0] cpu_address;
    wire [8:0]  palette_colour;
    wire [7:0]  cpu_byte, early_data, access_data, read_byte;
    wire [1:0]  port;
    wire clearing_s0, clearing_s1, samples, early_due, approaching, replaced, arriving, is_write;
    wire palette_write, status_read, cpu_ready, cpu_writing, for_cpu, cpu_read_done, cpu_busy;

    v9938_cpu_bus cpu_bus (
        .clk(clk), .ce(ce), .step(step), .reset(reset), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd_in),
        .status_number(r15), .arriving(arriving), .wte(wte && !(IGNORE_WTE != 0 && ignore_wte)),
        .second_byte(second_byte), .vram_busy(cpu_busy),
        .cd_oe(cd_oe), .samples(samples), .clearing_s0(clearing_s0), .clearing_s1(clearing_s1), .early_due(early_due),
        .early_data(early_data), .approaching(approaching), .replaced(replaced), .is_write(is_write), .port(port),
        .data(access_data), .holding(holding), .wait_n(wait_n)
    );

    v9938_cpu_port cpu_port (
        .clk(clk), .ce(ce), .step(step), .reset(reset), .phase(phase), .long_address(long_address),
        .early_due(early_due), .early_data(early_data), .approaching(approaching), .replaced(replaced),
        .is_write(is_write), .port(port), .data(access_data), .granted(for_cpu), .read_done(cpu_read_done),
        .read_byte(read_byte),
        .arriving(arriving), .register_write(register_write), .palette_write(palette_write), .status_read(status_read),
        .register_number(register_number), .register_data(register_data), .palette_colour(palette_colour),
        .first_byte(first_byte), .second_byte(second_byte), .busy(cpu_busy),
        .ready(cpu_ready), .writing(cpu_writing), .address(cpu_address), .buffer(cpu_byte)
    );

    // ---- Memory

    wire [16:0] command_address;
    wire [15:0] digitized;
    wire [7:0]  data, command_byte, scrolled_line, sprite_name;
    wire [4:0]  cell_number, sprite_number;
    wire [3:0]  sprite_row;
    wire [2:0]  extra_bytes, byte_number, data_number;
    wire due, slot, command_only, refresh, line_dummy, pixels, name, pattern, colour, block;
    wire sprite_y, sprite_attribute, sprite_pattern, sprite_colour;
    wire bus_busy, next_byte, bank, digitizing;
    wire command_ready, command_writing, command_expansion, command_granted, for_command, command_done;
    wire got_pixels, got_name, got_colour, got_sprite_y, got_sprite_attribute, got_sprite_pattern, got_sprite_colour;

    v9938_schedule schedule (
        .clk(clk), .step(step), .rst(rst), .phase(phase), .dot(dot), .reload(reload), .bus_free(!bus_busy && !waiting),
        .text(text), .text2(text2), .bitmap(bitmap), .multicolour(multicolour), .undefined(undefined),
        .paired_sprites(paired_sprites), .fetching(fetching), .display(display), .sprite_slots(sprite_slots),
        .sprites_wanted(sprites_wanted),
        .due(due), .extra_bytes(extra_bytes), .block(block), .slot(slot), .refresh(refresh), .line_dummy(line_dummy),
        .pixels(pixels), .name(name), .pattern(pattern), .colour(colour), .sprite_y(sprite_y),
        .sprite_attribute(sprite_attribute), .sprite_pattern(sprite_pattern), .sprite_colour(sprite_colour),
        .command_only(command_only), .vds_n(vds_n)
    );

    v9938_address addresses (
        .clk(clk), .step(step), .rst(rst), .phase(phase), .dot(dot[7:0]), .line_latch(line_latch),
        .picture_line(picture_line), .text(text), .text2(text2), .graphic1(graphic1), .multicolour(multicolour),
        .split_tables(split_tables), .bitmap(bitmap), .interleaved(interleaved), .sprite_mode2(sprite_mode2),
        .extra_sprites(extra_sprites), .r26(V9958 != 0 ? r26 : 6'd0), .sp2(sp2),
        .r2(r2), .r3(r3), .r4(r4), .r5(r5), .r6(r6), .r10(r10), .r11(r11), .r23(r23),
        .even_page(blink || (alternate_fields && !field)), .large_sprites(large_sprites), .vr(vr), .due(due),
        .for_cpu(for_cpu), .for_command(for_command), .refresh(refresh), .line_dummy(line_dummy), .pixels(pixels),
        .name(name), .pattern(pattern), .colour(colour), .sprite_y(sprite_y), .sprite_attribute(sprite_attribute),
        .sprite_pattern(sprite_pattern), .sprite_colour(sprite_colour), .text_group(text && extra_bytes[0]),
        .next_byte(next_byte), .byte_number(byte_number), .cpu_address(cpu_address), .command_address(command_address),
        .sprite_number(sprite_number), .sprite_name(sprite_name), .sprite_row(sprite_row), .got_name(got_name),
        .data(data),
        .scrolled_line(scrolled_line), .cell_number(cell_number), .bank(bank), .row(vram_row), .column(vram_column)
    );

    v9938_vram #(.COLOUR_BUS(COLOUR_BUS), .EXPANSION_RAM(EXPANSION_RAM)) vram (
        .clk(clk), .step(step), .rst(rst), .interleaved(interleaved), .paired_sprites(paired_sprites),
        .serves_commands(bitmap || cmd),
        .due(due), .slot(slot), .command_only(command_only), .refresh(refresh), .pixels(pixels), .name(name),
        .pattern(pattern), .colour(colour), .sprite_y(sprite_y), .sprite_attribute(sprite_attribute),
        .sprite_pattern(sprite_pattern), .sprite_colour(sprite_colour), .extra_bytes(extra_bytes), .block(block),
        .cpu_ready(cpu_ready), .cpu_writing(cpu_writing), .cpu_expansion(mxc), .cpu_byte(cpu_byte),
        .command_ready(command_ready && !(PAUSE_COMMANDS != 0 && pause_commands)),
        .command_writing(command_writing), .command_expansion(command_expansion), .command_byte(command_byte),
        .digitizing(digitizing), .digitized(digitized), .bank(bank), .vram_rdata(vram_rdata),
        .busy(bus_busy), .for_cpu(for_cpu), .cpu_read_done(cpu_read_done), .read_byte(read_byte),
        .command_granted(command_granted), .for_command(for_command), .command_done(command_done),
        .next_byte(next_byte), .byte_number(byte_number), .data(data), .data_number(data_number),
        .got_pixels(got_pixels), .got_name(got_name), .got_colour(got_colour), .got_sprite_y(got_sprite_y),
        .got_sprite_attribute(got_sprite_attribute), .got_sprite_pattern(got_sprite_pattern),
        .got_sprite_colour(got_sprite_colour), .vram_start(vram_start), .vram_strobe(vram_strobe),
        .vram_banks(vram_banks), .vram_write(vram_write), .vram_kind(vram_kind), .vram_owner(vram_owner),
        .vram_wdata(vram_wdata)
    );

    // ---- Commands

    wire [8:0] command_x;
    wire [7:0] command_colour;
    wire command_busy, tr, bd;

    v9938_command command (
        .clk(clk), .step(step), .reset(reset), .phase(phase), .two_bits(graphic5), .four_bits(four_bits), .wide(wide),
        .interleaved(interleaved), .linear(V9958 != 0 && !bitmap && !interleaved),
        .fast(FAST_COMMANDS != 0 && fast_commands), .register_write(register_write), .register_number(register_number),
        .register_data(register_data), .status_read(status_read), .status_number(r15), .granted(command_granted),
        .done(command_done), .data(data),
        .ready(command_ready), .writing(command_writing), .expansion(command_expansion), .address(command_address),
        .write_byte(command_byte), .code(command_code), .busy(command_busy), .tr(tr), .bd(bd), .colour(command_colour),
        .found_x(command_x), .mxc(mxc)
    );

    // ---- The picture

    wire [15:0] drawn_pattern;
    wire [11:0] chroma;
    wire [8:0]  pixel_colour;
    wire [7:0]  drawn_x, layer_pixel, pixel, code, external_pixel;
    wire [6:0]  drawn_colour;
    wire [4:0]  fifth_number;
    wire [3:0]  sprite_code;
    wire f, fifth, hand_over, scan_starts, sprite_solid, collides, external;
    wire layer_on, layer_lit, layer_blinks, in_picture, masked, has_pixel, lit, blinks, is_yjk_byte;
    wire direct = graphic7 && !yjk;

    v9938_sprites sprites (
        .clk(clk), .step(step), .rst(rst), .reset(reset), .phase(phase), .dot(dot[5:0]), .in_rounds(dot[8]),
        .line_latch(line_latch), .jump(jump), .wanted(sprites_wanted), .mode2(sprite_mode2),
        .paired(paired_sprites), .asks_colour(sprite_colour),
        .large_sprites(large_sprites), .magnified(magnified), .scrolled_line(scrolled_line), .cell_number(cell_number),
        .data(data), .data_number(data_number), .got_y(got_sprite_y), .got_attribute(got_sprite_attribute),
        .got_pattern(got_sprite_pattern), .got_colour(got_sprite_colour), .f(f), .clearing_s0(clearing_s0),
        .fifth(fifth), .fifth_number(fifth_number), .number(sprite_number), .name(sprite_name), .row(sprite_row),
        .hand_over(hand_over), .x(drawn_x), .pattern(drawn_pattern), .colour(drawn_colour)
    );

    v9938_sprite_line sprite_line (
        .clk(clk), .step(step), .rst(rst), .phase(phase), .reload(reload), .scan_starts(scan_starts), .late(late),
        .shown(sprites_shown), .tp(tp), .large_sprites(large_sprites), .magnified(magnified), .hand_over(hand_over),
        .sprite_x(drawn_x), .sprite_pattern(drawn_pattern), .sprite_colour(drawn_colour),
        .solid(sprite_solid), .code(sprite_code), .collides(collides)
    );

    v9938_layer layer (
        .clk(clk), .step(step), .rst(rst), .phase(phase), .dot(dot), .reload(reload), .text(text), .text2(text2),
        .bitmap(bitmap), .multicolour(multicolour), .graphic4(graphic4), .graphic5(graphic5), .graphic6(graphic6),
        .undefined(undefined), .byte_a_dot(graphic7 || yjk), .late(late), .display(display), .data(data),
        .got_pixels(got_pixels), .got_colour(got_colour),
        .scan_starts(scan_starts), .in_picture(layer_on), .pixel(layer_pixel), .lit(layer_lit), .blinks(layer_blinks)
    );

    v9938_scroll #(.V9958(V9958)) scroll (
        .clk(clk), .step(step), .phase(phase), .dot(dot[3:0]), .next_r27(next_r27), .msk(msk), .late(late), .yjk(yjk),
        .layer_on(layer_on), .layer_pixel(layer_pixel), .layer_lit(layer_lit), .layer_blinks(layer_blinks),
        .in_picture(in_picture), .masked(masked), .has_pixel(has_pixel), .pixel(pixel), .lit(lit), .blinks(blinks),
        .chroma(chroma)
    );

    v9938_display composer (
        .clk(clk), .step(step), .phase(phase), .text(text), .graphic5(graphic5), .direct(direct), .yjk(yjk), .yae(yae),
        .r7(r7), .r12(r12), .tp(tp), .blink(blink), .in_picture(in_picture), .has_pixel(has_pixel), .pixel(pixel),
        .lit(lit), .blinks(blinks), .external(external), .external_pixel(external_pixel),
        .sprite_solid(sprite_solid && !masked), .sprite_code(sprite_code),
        .code(code), .is_yjk_byte(is_yjk_byte)
    );

    v9938_palette palette (
        .clk(clk), .step(step), .reset(reset), .odd_position(phase[0]), .direct(direct), .code(code),
        .high_index(is_yjk_byte), .register_write(register_write), .register_number(register_number),
        .new_index(register_data[3:0]), .write(palette_write), .new_colour(palette_colour),
        .colour(pixel_colour)
    );

    v9938_rgb #(.V9958(V9958), .LEVEL_BITS(LEVEL_BITS)) rgb (
        .clk(clk), .step(step), .rst(rst), .odd_position(phase[0]), .colour(pixel_colour), .bleo_blank(bleo_blank),
        .is_yjk(is_yjk_byte && !(yae && code[3])), .y(code[7:3]), .chroma(chroma),
        .red(red), .green(green), .blue(blue), .blank(blank)
    );

    // ---- Status and peripherals

    wire [7:0] mouse_x, mouse_y, composite;
    wire [1:0] buttons;
    wire pen_stores, pen_interrupt, mouse_on;

    v9938_status status (
        .clk(clk), .ce(ce), .step(step), .rst(rst), .reset(reset), .phase(phase), .dot(dot), .reload(reload),
        .text(text), .active(active), .ending(ending), .picture_line(picture_line), .scrolled_line(scrolled_line),
        .r19(r19), .field(field), .chip_number(chip_number), .ie0(ie0), .ie1(ie1), .ie2(ie2), .pointing(ms || lp),
        .fifth(fifth), .fifth_number(fifth_number), .collides(collides), .tr(tr), .bd(bd), .command_busy(command_busy),
        .command_colour(command_colour), .command_x(command_x), .pen_stores(pen_stores), .pen_interrupt(pen_interrupt),
        .mouse_on(mouse_on), .buttons(buttons), .mouse_x(mouse_x), .mouse_y(mouse_y), .number(r15),
        .status_read(status_read), .clearing_s0(clearing_s0), .clearing_s1(clearing_s1), .samples(samples),
        .port(mode), .vram_byte(cpu_byte),
        .f(f), .cd_out(cd_out), .int_n(int_n)
    );

    v9938_pointer #(.LIGHT_PEN(LIGHT_PEN), .MOUSE(MOUSE)) pointer (
        .clk(clk), .step(step), .reset(reset), .phase(phase), .ms(ms), .lp(lp), .lps_n(lps_n), .lpd_n(lpd_n),
        .quadrature(c_in[7:4]), .status_number(r15), .status_read(status_read), .clearing_s1(clearing_s1),
        .pen_stores(pen_stores), .pen_interrupt(pen_interrupt), .mouse_on(mouse_on), .buttons(buttons),
        .mouse_x(mouse_x), .mouse_y(mouse_y)
    );

    v9938_colour_bus #(.COLOUR_BUS(COLOUR_BUS), .EXTERNAL_SYNC(EXTERNAL_SYNC)) colour_bus (
        .clk(clk), .step(step), .rst(rst), .phase(phase), .graphic5(graphic5), .graphic6(graphic6), .graphic7(graphic7),
        .interleaved(interleaved), .yjk(yjk), .ms(ms), .cb(cb), .dg(dg), .tp(tp), .sync_mode(sync_mode), .r7(r7),
        .vsync_n(vsync_n), .bleo_blank(bleo_blank), .blank(blank), .writing(vram_write),
        .byte_number(byte_number[1:0]), .code(code), .is_yjk_byte(is_yjk_byte), .c_in(c_in),
        .c_out(c_out), .cbdr(cbdr), .ys_n(ys_n), .external(external), .external_pixel(external_pixel),
        .digitizing(digitizing), .digitized(digitized)
    );

    v9938_composite encoder (
        .sixths(sixths), .red(red[2:0]), .green(green[2:0]), .blue(blue[2:0]), .csync_n(csync_n), .burst(burst),
        .bw(bw), .r20(r20), .r21(r21), .r22(r22),
        .video(composite)
    );

    assign video = COMPOSITE != 0 ? composite : 8'd0;
endmodule
`default_nettype wire
