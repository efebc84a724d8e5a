`default_nettype none
// The Yamaha V9938, with a synchronous VRAM port in place of its DRAM pins.
// docs/integration.md describes every port and parameter; docs/architecture.md the units.
module v9938 #(
    // Rarely used parts. Each costs nothing when it is 0.
    parameter LIGHT_PEN     = 0,
    parameter MOUSE         = 0,
    parameter COLOUR_BUS    = 0,
    parameter EXTERNAL_SYNC = 0,
    parameter EXPANSION_RAM = 0,
    parameter COMPOSITE     = 0
) (
    input  wire        clk,
    input  wire        ce,           // one pulse per master clock
    input  wire        rst,          // power-on; synchronous, and needs no ce
    input  wire        reset_n,      // the chip's pin: the raster and CPUCLK run through it
    output wire        step,         // ce, less the stall: this clock ends a grid position

    // CPU port, synchronous to clk.
    input  wire        csr_n,
    input  wire        csw_n,
    input  wire [1:0]  mode,
    input  wire [7:0]  cd_in,
    output wire [7:0]  cd_out,
    output wire        cd_oe,
    output wire        int_n,

    // VRAM port. Times are grid positions from P, the start of a request.
    output wire        vram_start,   // P
    output wire        vram_strobe,  // P + 3: all that a synchronous RAM needs as its enable
    output wire [2:0]  vram_banks,   // P to P + 3, as the next five: {expansion, bank 1, bank 0}
    output wire [7:0]  vram_row,
    output wire [7:0]  vram_column,
    output wire        vram_write,
    output wire [2:0]  vram_kind,
    output wire [2:0]  vram_owner,
    output wire [15:0] vram_wdata,   // P + 2 to P + 5: {bank 1, bank 0 or expansion}
    input  wire [15:0] vram_rdata,   // needed from P + 4 to P + 6
    output wire        vds_n,

    // Video.
    output wire [2:0]  red,
    output wire [2:0]  green,
    output wire [2:0]  blue,
    output wire        hsync_n,
    output wire        vsync_n,
    output wire        blank,
    output wire        field,
    output wire        pixel_en,
    output wire        pal,
    output wire        interlaced,
    output wire        short_lines,

    // The chip's other pins.
    output wire        csync_n,
    output wire        hsync_pin,
    output wire        bleo_blank,
    output wire        ys_n,
    output wire [7:0]  video,
    output wire        cpuclk,
    output wire        dhclk_n,
    output wire        dlclk_n_out,
    output wire        dlclk_oe,
    input  wire        dlclk_n_in,
    input  wire        hreset_n,
    input  wire        vreset_n,
    input  wire        lps_n,
    input  wire        lpd_n,
    input  wire [7:0]  c_in,
    output wire [7:0]  c_out,
    output wire        cbdr
);
    // ---- Registers, and their bits by the data book's names

    /* verilator lint_off UNUSEDSIGNAL */  // the chip lacks some bits of these
    wire [7:0] r0, r1, r8, r9;
    /* verilator lint_on UNUSEDSIGNAL */
    wire [7:0] r3, r5, r7, r12, r13, r18, r19, r23;
    wire [6:0] r2;
    wire [5:0] r4, r6, r20, r21, r22;
    wire [3:0] r15;
    wire [2:0] r10;
    wire [1:0] r11;

    wire [4:0] mode_bits = {r0[3:1], r1[3], r1[4]};
    wire dg = r0[6], ie2 = r0[5], ie1 = r0[4];
    wire bl = r1[6], ie0 = r1[5], blink_by_line = r1[2], large_sprites = r1[1], magnified = r1[0];
    wire ms = r8[7], lp = r8[6], tp = r8[5], cb = r8[4], vr = r8[3], spd = r8[1], bw = r8[0];
    wire ln = r9[7], alternate_fields = r9[2], dc = EXTERNAL_SYNC != 0 && r9[0];

    assign pal         = r9[1];
    assign interlaced  = r9[3];
    assign short_lines = r9[5] || r9[4];
    assign dlclk_oe    = !dc;

    // ---- Time

    wire [1:0] phase;
    wire [2:0] sixths;
    wire [3:0] line_mode;
    wire [8:0] line, dot, picture_line;
    wire reset, pause_ahead, reload, jump, line_end, field_end, burst, waiting, line_latch;
    wire text, bitmap, sprite_mode2, two_bits, four_bits, wide, interleaved, long_address;
    wire active, ending, fetching, display, sprite_slots, sprites_shown, sprites_wanted;

    assign cpuclk = sixths[2];

    v9938_clocks clocks (
        .clk(clk), .ce(ce), .rst(rst), .reset_n(reset_n), .pause_ahead(pause_ahead), .dc(dc), .dlclk_n_in(dlclk_n_in),
        .phase(phase), .step(step), .reset(reset), .pixel_en(pixel_en), .dhclk_n(dhclk_n), .dlclk_n_out(dlclk_n_out),
        .sixths(sixths)
    );

    v9938_sync #(.EXTERNAL_SYNC(EXTERNAL_SYNC)) sync (
        .clk(clk), .step(step), .rst(rst), .pal(pal), .interlaced(interlaced), .short_lines(short_lines),
        .adjust(r18[3:0]), .hreset_n(hreset_n), .vreset_n(vreset_n), .phase(phase),
        .line(line), .field(field), .pause_ahead(pause_ahead), .reload(reload), .line_end(line_end),
        .field_end(field_end), .hsync_n(hsync_n), .vsync_n(vsync_n), .csync_n(csync_n), .hsync_pin(hsync_pin),
        .burst(burst), .bleo_blank(bleo_blank)
    );

    v9938_sequencer sequencer (
        .clk(clk), .step(step), .rst(rst), .phase(phase), .reload(reload), .line(line), .adjust(r18[7:4]),
        .mode_bits(mode_bits), .bl(bl), .spd(spd), .ln(ln), .pal(pal),
        .dot(dot), .waiting(waiting), .jump(jump), .picture_line(picture_line), .line_latch(line_latch),
        .mode(line_mode), .text(text), .bitmap(bitmap), .sprite_mode2(sprite_mode2), .two_bits(two_bits),
        .four_bits(four_bits), .wide(wide), .interleaved(interleaved), .long_address(long_address), .active(active),
        .ending(ending), .fetching(fetching), .display(display), .sprite_slots(sprite_slots),
        .sprites_shown(sprites_shown), .sprites_wanted(sprites_wanted)
    );

    // ---- The CPU's side

    wire [16:0] cpu_address;
    wire [7:0]  cpu_byte, early_data, access_data, register_data, read_byte;
    /* verilator lint_off UNUSEDSIGNAL */  // the palette takes six of its bits
    wire [7:0]  latch;
    /* verilator lint_on UNUSEDSIGNAL */
    wire [5:0]  register_number;
    wire [1:0]  port;
    wire clearing_s0, clearing_s1, samples, early_due, approaching, replaced, arriving, is_write;
    wire register_write, palette_write, status_read, cpu_ready, cpu_writing, for_cpu, cpu_read_done, blink;

    v9938_cpu_bus cpu_bus (
        .clk(clk), .ce(ce), .step(step), .reset(reset), .csr_n(csr_n), .csw_n(csw_n), .mode(mode), .cd_in(cd_in),
        .status_number(r15), .arriving(arriving),
        .cd_oe(cd_oe), .samples(samples), .clearing_s0(clearing_s0), .clearing_s1(clearing_s1), .early_due(early_due),
        .early_data(early_data), .approaching(approaching), .replaced(replaced), .is_write(is_write), .port(port),
        .data(access_data)
    );

    v9938_cpu_port cpu_port (
        .clk(clk), .ce(ce), .step(step), .reset(reset), .phase(phase), .long_address(long_address),
        .early_due(early_due), .early_data(early_data), .approaching(approaching), .replaced(replaced),
        .is_write(is_write), .port(port), .data(access_data), .granted(for_cpu), .read_done(cpu_read_done),
        .read_data(read_byte),
        .arriving(arriving), .register_write(register_write), .palette_write(palette_write), .status_read(status_read),
        .register_number(register_number), .register_data(register_data), .latch(latch), .ready(cpu_ready),
        .writing(cpu_writing), .address(cpu_address), .buffer(cpu_byte)
    );

    v9938_registers registers (
        .clk(clk), .step(step), .reset(reset), .write(register_write), .number(register_number), .data(register_data),
        .r0(r0), .r1(r1), .r2(r2), .r3(r3), .r4(r4), .r5(r5), .r6(r6), .r7(r7), .r8(r8), .r9(r9), .r10(r10), .r11(r11),
        .r12(r12), .r13(r13), .r15(r15), .r18(r18), .r19(r19), .r20(r20), .r21(r21), .r22(r22), .r23(r23)
    );

    v9938_blink blink_timer (
        .clk(clk), .step(step), .reset(reset), .write(register_write), .number(register_number),
        .new_on_time(register_data[7:4]), .tick(blink_by_line ? line_end : field_end), .r13(r13),
        .on(blink)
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
    wire bus_busy, next_byte, bank, mxc, digitizing;
    wire command_ready, command_writing, command_expansion, command_granted, for_command;
    wire command_done, got_pixels, got_name, got_colour;
    wire got_sprite_y, got_sprite_attribute, got_sprite_pattern, got_sprite_colour;

    v9938_schedule schedule (
        .clk(clk), .step(step), .rst(rst), .phase(phase), .dot(dot), .reload(reload), .bus_free(!bus_busy && !waiting),
        .mode(line_mode), .text(text), .bitmap(bitmap), .sprite_mode2(sprite_mode2), .fetching(fetching),
        .display(display), .sprite_slots(sprite_slots), .sprites_wanted(sprites_wanted),
        .due(due), .slot(slot), .command_only(command_only), .refresh(refresh), .line_dummy(line_dummy),
        .pixels(pixels), .name(name), .pattern(pattern), .colour(colour), .sprite_y(sprite_y),
        .sprite_attribute(sprite_attribute), .sprite_pattern(sprite_pattern), .sprite_colour(sprite_colour),
        .extra_bytes(extra_bytes), .block(block), .vds_n(vds_n)
    );

    v9938_address addresses (
        .clk(clk), .step(step), .rst(rst), .phase(phase), .dot(dot[7:0]), .line_latch(line_latch),
        .picture_line(picture_line), .mode(line_mode), .text(text), .sprite_mode2(sprite_mode2),
        .interleaved(interleaved), .r2(r2), .r3(r3), .r4(r4), .r5(r5), .r6(r6), .r10(r10), .r11(r11), .r23(r23),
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
        .clk(clk), .step(step), .rst(rst), .bitmap(bitmap), .interleaved(interleaved), .sprite_mode2(sprite_mode2),
        .due(due), .slot(slot), .command_only(command_only), .refresh(refresh), .pixels(pixels), .name(name),
        .pattern(pattern), .colour(colour), .sprite_y(sprite_y), .sprite_attribute(sprite_attribute),
        .sprite_pattern(sprite_pattern), .sprite_colour(sprite_colour), .extra_bytes(extra_bytes), .block(block),
        .cpu_ready(cpu_ready), .cpu_writing(cpu_writing), .cpu_expansion(mxc), .cpu_byte(cpu_byte),
        .command_ready(command_ready), .command_writing(command_writing), .command_expansion(command_expansion),
        .command_byte(command_byte), .digitizing(digitizing), .digitized(digitized), .bank(bank),
        .vram_rdata(vram_rdata),
        .busy(bus_busy), .for_cpu(for_cpu), .cpu_read_done(cpu_read_done), .cpu_read_byte(read_byte),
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
    /* verilator lint_off UNUSEDSIGNAL */  // for waveforms
    wire [3:0] command_code;
    /* verilator lint_on UNUSEDSIGNAL */
    wire command_busy, tr, bd;

    v9938_command command (
        .clk(clk), .step(step), .reset(reset), .phase(phase), .two_bits(two_bits), .four_bits(four_bits), .wide(wide),
        .interleaved(interleaved), .register_write(register_write), .register_number(register_number),
        .register_data(register_data), .status_read(status_read), .status_number(r15), .granted(command_granted),
        .done(command_done), .data(data),
        .ready(command_ready), .writing(command_writing), .expansion(command_expansion), .address(command_address),
        .write_byte(command_byte), .code(command_code), .busy(command_busy), .tr(tr), .bd(bd), .colour(command_colour),
        .found_x(command_x), .mxc(mxc)
    );

    // ---- The picture

    wire [15:0] drawn_pattern;
    wire [7:0]  drawn_x, code, external_code, composite;
    wire [6:0]  drawn_colour;
    wire [3:0]  sprite_code;
    wire [4:0]  fifth_number;
    wire f, fifth, hand_over, scan_starts, sprite_solid, collides, external;

    v9938_sprites sprites (
        .clk(clk), .step(step), .rst(rst), .reset(reset), .phase(phase), .dot(dot[5:0]), .in_rounds(dot[8]),
        .line_latch(line_latch), .jump(jump), .wanted(sprites_wanted), .mode2(sprite_mode2),
        .large_sprites(large_sprites), .magnified(magnified), .scrolled_line(scrolled_line), .cell_number(cell_number),
        .data(data), .data_number(data_number), .got_y(got_sprite_y), .got_attribute(got_sprite_attribute),
        .got_pattern(got_sprite_pattern), .got_colour(got_sprite_colour), .f(f), .clearing_s0(clearing_s0),
        .fifth(fifth), .fifth_number(fifth_number), .number(sprite_number), .name(sprite_name), .row(sprite_row),
        .hand_over(hand_over), .x(drawn_x), .pattern(drawn_pattern), .colour(drawn_colour)
    );

    v9938_sprite_line sprite_line (
        .clk(clk), .step(step), .rst(rst), .phase(phase), .reload(reload), .scan_starts(scan_starts),
        .shown(sprites_shown), .tp(tp), .large_sprites(large_sprites), .magnified(magnified), .hand_over(hand_over),
        .sprite_x(drawn_x), .sprite_pattern(drawn_pattern), .sprite_colour(drawn_colour),
        .solid(sprite_solid), .code(sprite_code), .collides(collides)
    );

    v9938_display composer (
        .clk(clk), .step(step), .rst(rst), .phase(phase), .dot(dot), .reload(reload), .mode(line_mode), .text(text),
        .display(display), .r7(r7), .r12(r12), .tp(tp), .blink(blink), .data(data), .got_pixels(got_pixels),
        .got_colour(got_colour), .external(external), .external_code(external_code), .sprite_solid(sprite_solid),
        .sprite_code(sprite_code),
        .scan_starts(scan_starts), .code(code)
    );

    v9938_palette palette (
        .clk(clk), .step(step), .rst(rst), .reset(reset), .odd(phase[0]), .direct(&line_mode[2:0]), .code(code),
        .bleo_blank(bleo_blank), .register_write(register_write), .register_number(register_number),
        .new_index(register_data[3:0]), .write(palette_write), .new_colour({access_data[2:0], latch[6:4], latch[2:0]}),
        .red(red), .green(green), .blue(blue), .blank(blank)
    );

    // ---- Status and peripherals

    wire [7:0] mouse_x, mouse_y;
    wire [1:0] buttons;
    wire pen_stores, pen_interrupt, mouse_on;

    v9938_status status (
        .clk(clk), .ce(ce), .step(step), .rst(rst), .reset(reset), .phase(phase), .dot(dot), .reload(reload),
        .text(text), .active(active), .ending(ending), .picture_line(picture_line), .scrolled_line(scrolled_line),
        .r19(r19), .field(field), .ie0(ie0), .ie1(ie1), .ie2(ie2), .pointing(ms || lp), .fifth(fifth),
        .fifth_number(fifth_number), .collides(collides), .tr(tr), .bd(bd), .command_busy(command_busy),
        .command_colour(command_colour), .command_x(command_x), .pen_stores(pen_stores), .pen_interrupt(pen_interrupt),
        .mouse_on(mouse_on), .buttons(buttons), .mouse_x(mouse_x), .mouse_y(mouse_y), .number(r15),
        .read_arrives(status_read), .clearing_s0(clearing_s0), .clearing_s1(clearing_s1), .samples(samples),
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
        .clk(clk), .step(step), .rst(rst), .phase(phase), .mode(line_mode), .ms(ms), .cb(cb), .dg(dg), .tp(tp),
        .sync_mode(r9[5:4]), .r7(r7), .vsync_n(vsync_n), .bleo_blank(bleo_blank), .blank(blank), .writing(vram_write),
        .byte_number(byte_number[1:0]), .code(code), .c_in(c_in),
        .c_out(c_out), .cbdr(cbdr), .ys_n(ys_n), .external(external), .external_code(external_code),
        .digitizing(digitizing), .digitized(digitized)
    );

    v9938_composite encoder (
        .sixths(sixths), .red(red), .green(green), .blue(blue), .csync_n(csync_n), .burst(burst), .bw(bw), .r20(r20),
        .r21(r21), .r22(r22),
        .video(composite)
    );

    assign video = COMPOSITE != 0 ? composite : 8'd0;
endmodule
`default_nettype wire
