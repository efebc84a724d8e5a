`default_nettype none
// The chip with free inputs, and what is assumed of them. A wire marked hierconn is joined to the
// signal of its name as yosys flattens the design; this file holds all such names.
module formal_top #(
    parameter LATENCY = 0  // 1: the long proof of the CPU's bound; 0: all else
) (
    input wire       clk, reset_n, csr_n, csw_n, hreset_n, vreset_n,
    input wire [1:0] mode,
    input wire [7:0] cd_in, rd_in
);
    reg rst = 1'b1;
    always @(posedge clk) rst <= 1'b0;

    wire       ras_n, rw, rd_oe;
    wire [2:0] cas_n;

    // Induction cannot see across a pause of any length, so neither ce nor /DLCLK holds the chip up.
    v9938_pins vdp (
        .clk(clk), .ce(1'b1), .rst(rst), .reset_n(reset_n), .csr_n(csr_n), .csw_n(csw_n), .mode(mode),
        .cd_in(cd_in), .rd_in(rd_in), .dlclk_n_in(1'b1), .hreset_n(hreset_n || LATENCY),
        .vreset_n(vreset_n), .lps_n(1'b1), .lpd_n(1'b1), .c_in(8'd0),
        .ras_n(ras_n), .cas0_n(cas_n[0]), .cas1_n(cas_n[1]), .casx_n(cas_n[2]), .rw(rw), .rd_oe(rd_oe)
    );

    (* hierconn *) wire \vdp.core.step , \vdp.core.reset , \vdp.core.text ;
    (* hierconn *) wire [1:0] \vdp.core.phase , \vdp.core.schedule.third ;
    (* hierconn *) wire [2:0] \vdp.core.schedule.region , \vdp.core.vram_owner ;
    (* hierconn *) wire [3:0] \vdp.core.line_mode ;
    (* hierconn *) wire [5:0] \vdp.core.sync.reload_quad , \vdp.core.register_number , \vdp.core.command.timer ;
    (* hierconn *) wire [6:0] \vdp.core.command.state ;
    (* hierconn *) wire [8:0] \vdp.core.dot , \vdp.core.sync.quad ;
    (* hierconn *) wire \vdp.core.due , \vdp.core.bus_busy , \vdp.core.for_cpu , \vdp.core.for_command ;
    (* hierconn *) wire \vdp.core.slot , \vdp.core.refresh , \vdp.core.line_dummy , \vdp.core.pixels ;
    (* hierconn *) wire \vdp.core.name , \vdp.core.pattern , \vdp.core.colour , \vdp.core.sprite_y ;
    (* hierconn *) wire \vdp.core.sprite_attribute , \vdp.core.sprite_pattern , \vdp.core.sprite_colour ;
    (* hierconn *) wire \vdp.core.cpu_ready , \vdp.core.cpu_port.pending , \vdp.core.register_write ;
    (* hierconn *) wire \vdp.core.command_busy , \vdp.core.command_ready , \vdp.core.command_granted ;
    (* hierconn *) wire \vdp.core.command.in_flight , \vdp.core.command.looks , \vdp.core.tr ;

    wire step = \vdp.core.step ;

    formal_counters #(.FREE_RUNNING(LATENCY)) counters (
        .rst(rst), .phase(\vdp.core.phase ), .quad(\vdp.core.sync.quad ), .dot(\vdp.core.dot ),
        .reload_quad(\vdp.core.sync.reload_quad ), .region(\vdp.core.schedule.region ),
        .third(\vdp.core.schedule.third ), .mode(\vdp.core.line_mode ), .text(\vdp.core.text )
    );

    generate if (LATENCY) begin : long
        formal_latency latency (
            .clk(clk), .rst(rst), .step(step), .pending(\vdp.core.cpu_port.pending ), .granted(\vdp.core.for_cpu )
        );
    end else begin : short
        formal_dram dram (.clk(clk), .rst(rst), .step(step), .ras_n(ras_n), .cas_n(cas_n), .rw(rw), .rd_oe(rd_oe));

        formal_owners owners (
            .clk(clk), .rst(rst), .step(step), .due(\vdp.core.due ), .busy(\vdp.core.bus_busy ),
            .slot(\vdp.core.slot ), .for_cpu(\vdp.core.for_cpu ), .for_command(\vdp.core.for_command ),
            .refresh(\vdp.core.refresh ), .dummy(\vdp.core.line_dummy ),
            .display({\vdp.core.pixels , \vdp.core.name , \vdp.core.pattern , \vdp.core.colour }),
            .sprites({\vdp.core.sprite_y , \vdp.core.sprite_attribute , \vdp.core.sprite_pattern ,
                      \vdp.core.sprite_colour }),
            .owner(\vdp.core.vram_owner ), .ras_n(ras_n), .cas_n(cas_n), .rw(rw)
        );

        formal_command command (
            .clk(clk), .rst(rst), .step(step), .phase(\vdp.core.phase ),
            .restarts(\vdp.core.reset || (\vdp.core.register_write && \vdp.core.register_number == 6'd46)),
            .busy(\vdp.core.command_busy ), .state(\vdp.core.command.state ), .timer(\vdp.core.command.timer ),
            .ready(\vdp.core.command_ready ), .free_slot(\vdp.core.slot && !\vdp.core.cpu_ready ),
            .granted(\vdp.core.command_granted ), .in_flight(\vdp.core.command.in_flight ),
            .awaits_cpu(\vdp.core.command.looks && \vdp.core.tr )
        );
    end endgenerate
endmodule
`default_nettype wire
