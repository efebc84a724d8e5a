`default_nettype none
// The chip with free inputs, and each group of properties, joined to the signals that it watches.
// It is a V9938, or with FORMAL_V9958 defined a V9958.
module formal_top (
    input wire       clk, ce, reset_n, csr_n, csw_n, dlclk_n_in, hreset_n, vreset_n, lps_n, lpd_n,
    input wire [1:0] mode,
    input wire [5:0] guess,  // see formal_counters
    input wire [7:0] cd_in, rd_in, c_in
);
    // Every other register starts with any value, so this stands for a later `rst` too.
    reg rst;
    initial rst = 1'b1;
    always @(posedge clk) rst <= 1'b0;

    wire       enable = ce || !rst;  // see formal_pauses
    wire       ras_n, rw, rd_oe, cd_oe, wait_n;
    wire [2:0] cas_n;
    wire [7:0] cd_out;

    /* verilator lint_off PINMISSING */  // no property reads the other outputs
`ifdef FORMAL_V9958
    wire unused = lps_n && lpd_n;

    v9958_pins vdp (
        .wait_n(wait_n),
`else
    assign wait_n = 1'b1;

    v9938_pins vdp (
        .lps_n(lps_n), .lpd_n(lpd_n),
`endif
        .clk(clk), .ce(enable), .rst(rst), .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode),
        .cd_in(cd_in), .rd_in(rd_in), .dlclk_n_in(dlclk_n_in), .hreset_n(hreset_n), .vreset_n(vreset_n),
        .c_in(c_in), .cd_out(cd_out), .cd_oe(cd_oe),
        .ras_n(ras_n), .cas0_n(cas_n[0]), .cas1_n(cas_n[1]), .casx_n(cas_n[2]), .rw(rw), .rd_oe(rd_oe)
    );
    /* verilator lint_on PINMISSING */

    // Yosys follows a hierarchical name only if it is declared. prove.py writes the declarations.
`ifdef YOSYS
`include "probes.vh"
`endif

    wire       step  = vdp.core.step;
    wire       reset = vdp.core.reset;
    wire [1:0] phase = vdp.core.phase;

    wire        adjusted, before_reload;
    wire [10:0] to_reload;

    reg pulled;  // /HRESET has been low
    always @(posedge clk) if (rst || step) pulled <= !rst && (pulled || !hreset_n);

    formal_pauses pauses (.rst(rst), .step(step), .ce(enable));

    formal_counters counters (
        .clk(clk), .rst(rst), .step(step), .pulled(pulled), .phase(phase), .quad(vdp.core.sync.quad),
        .dot(vdp.core.dot), .guess(guess), .reload(vdp.core.reload), .reload_due(vdp.core.sync.reload_due),
        .line_end(vdp.core.line_end),
        .waiting(vdp.core.waiting), .region(vdp.core.schedule.region), .third(vdp.core.schedule.third),
        .mode(vdp.core.line_mode), .text(vdp.core.text), .bitmap(vdp.core.bitmap), .has_sprites(vdp.core.has_sprites),
        .adjusted(adjusted), .before_reload(before_reload), .to_reload(to_reload)
    );

    formal_lines lines (
        .clk(clk), .rst(rst), .step(step), .pal(vdp.core.pal), .interlaced(vdp.core.interlaced), .phase(phase),
        .quad(vdp.core.sync.quad), .line(vdp.core.line), .field(vdp.core.field), .last_line(vdp.core.sync.last_line),
        .field_end(vdp.core.field_end), .sprite_mode2(vdp.core.sprite_mode2), .sprites_found(vdp.core.sprites.count)
    );

    formal_bursts bursts (
        .rst(rst), .due(vdp.core.due), .busy(vdp.core.bus_busy), .next_byte(vdp.core.next_byte),
        .slot(vdp.core.slot), .extra_bytes(vdp.core.extra_bytes),
        .command_takes(vdp.core.vram.command_takes), .age(vdp.core.vram.age[5:0]), .kind(vdp.core.vram_kind[1:0]),
        .closing(vdp.core.vram.closing), .byte_number(vdp.core.byte_number), .last_byte(vdp.core.vram.last_byte)
    );

    formal_dram dram (.clk(clk), .rst(rst), .step(step), .ras_n(ras_n), .cas_n(cas_n), .rw(rw), .rd_oe(rd_oe));

    formal_owners owners (
        .clk(clk), .rst(rst), .step(step), .due(vdp.core.due), .busy(vdp.core.bus_busy), .slot(vdp.core.slot),
        .refresh(vdp.core.refresh), .dummy(vdp.core.line_dummy),
        .display({vdp.core.pixels, vdp.core.name, vdp.core.pattern, vdp.core.colour}),
        .sprites({vdp.core.sprite_y, vdp.core.sprite_attribute, vdp.core.sprite_pattern, vdp.core.sprite_colour}),
        .cpu_ready(vdp.core.cpu_ready), .for_cpu(vdp.core.for_cpu), .cpu_read_done(vdp.core.cpu_read_done),
        .command_ready(vdp.core.command_ready), .command_granted(vdp.core.command_granted),
        .for_command(vdp.core.for_command), .command_done(vdp.core.command_done), .owner(vdp.core.vram_owner),
        .ras_n(ras_n), .rw(rw)
    );

    formal_latency latency (
        .clk(clk), .rst(rst), .step(step), .reset(reset), .pulled(pulled), .adjusted(adjusted),
        .before_reload(before_reload), .waiting(vdp.core.waiting), .to_reload(to_reload), .now({vdp.core.dot, phase}),
        .third(vdp.core.schedule.third), .text(vdp.core.text), .bitmap(vdp.core.bitmap), .fetching(vdp.core.fetching),
        .sprite_slots(vdp.core.sprite_slots), .request(vdp.core.arriving && vdp.core.cpu_port.requests),
        .pending(vdp.core.cpu_port.pending), .served(vdp.core.cpu_port.served), .granted(vdp.core.for_cpu),
        .dots_waited(vdp.core.cpu_port.dots_waited)
    );

    wire [5:0] written  = vdp.core.register_write ? vdp.core.register_number : 6'd0;
    wire       restarts = reset || written == 46;

    /* verilator lint_off UNUSEDSIGNAL */  // covers.smtc reads them
    (* keep *) wire left_alone = !reset && !vdp.core.register_write && !vdp.core.status_read;
    (* keep *) wire steady     = hreset_n && vreset_n && vdp.core.r18 == 8'h0f && guess == 28;
    /* verilator lint_on UNUSEDSIGNAL */

    formal_command command (
        .clk(clk), .rst(rst), .step(step), .phase(phase), .restarts(restarts), .busy(vdp.core.command_busy),
        .code(vdp.core.command_code), .state(vdp.core.command.state), .timer(vdp.core.command.timer),
        .ready(vdp.core.command_ready), .free_slot(vdp.core.slot && !vdp.core.cpu_ready),
        .granted(vdp.core.command_granted), .in_flight(vdp.core.command.in_flight),
        .awaits_cpu(vdp.core.command.checks_tr && vdp.core.tr), .advancing(vdp.core.command.advancing)
    );

    formal_walk walk (
        .clk(clk), .rst(rst), .step(step), .restarts(restarts),
        .steered(written == 42 || written == 43 || written == 45), .wide(vdp.core.wide), .busy(vdp.core.command_busy),
        .code(vdp.core.command_code), .state(vdp.core.command.state[4:0]), .in_flight(vdp.core.command.in_flight),
        .advancing(vdp.core.command.advancing), .new_row(vdp.core.command.settles && vdp.core.command.walk.starts_row),
        .hit(vdp.core.command.hit), .dix(vdp.core.command.dix), .line(vdp.core.command.line),
        .source_x(vdp.core.command.moves_source_x), .destination(vdp.core.command.has_destination),
        .from_x(vdp.core.command.walk.from_x), .to_x(vdp.core.command.walk.to_x), .left(vdp.core.command.walk.left),
        .ny(vdp.core.command.walk.ny)
    );

    formal_waits waits (
        .clk(clk), .rst(rst), .step(step), .reset(reset), .wte(vdp.core.wte), .dc(vdp.core.dc),
        .csr_n(csr_n), .csw_n(csw_n), .wait_n(wait_n), .cd_oe(cd_oe), .mode(mode), .cd_in(cd_in), .cd_out(cd_out),
        .cpu_strobe(vdp.core.vram_strobe && vdp.core.vram_owner == 3'd4), .vram_write(vdp.core.vram_write),
        .read_done(vdp.core.cpu_read_done), .vram_wdata(vdp.core.vram_wdata), .read_byte(vdp.core.read_byte),
        .sees_strobe(vdp.core.cpu_bus.was_low), .strobe_write(vdp.core.cpu_bus.strobe_write),
        .early_due(vdp.core.early_due), .arriving(vdp.core.arriving), .second_byte(vdp.core.second_byte),
        .to_vram(vdp.core.cpu_bus.to_vram), .read_address(vdp.core.cpu_bus.read_address),
        .is_write(vdp.core.is_write), .access_port(vdp.core.port),
        .strobe_port(vdp.core.cpu_bus.strobe_port), .early_wait(vdp.core.cpu_bus.early_wait),
        .arrival_wait(vdp.core.cpu_bus.arrival_wait), .pending(vdp.core.cpu_port.pending),
        .served(vdp.core.cpu_port.served), .writing(vdp.core.cpu_writing), .in_cycle(vdp.core.cpu_port.in_cycle),
        .since_grant(vdp.core.cpu_port.since_grant), .dots_waited(vdp.core.cpu_port.dots_waited),
        .buffer(vdp.core.cpu_byte)
    );
endmodule
`default_nettype wire
