`default_nettype none
// The DRAM strobes keep the limits of a -12 part, as in verif/vdpsim/engine/dram.c. Times are counted in grid
// positions, each of which lasts at least a clock of 46.6 ns.
module formal_dram (
    input wire       clk, rst, step,
    input wire       ras_n,
    input wire [2:0] cas_n,
    input wire       rw, rd_oe
);
    localparam LONGEST_RAS = 24;

    // Bit n of `ras`, and casN: the strobe was low n positions ago.
    reg  [LONGEST_RAS:1] ras_before;
    wire [LONGEST_RAS:0] ras  = {ras_before, !ras_n};
    wire [2:0]           cas0 = ~cas_n;
    reg  [2:0]           cas1, cas2;
    reg                  rw_before;

    wire [4:0] ras_fell  = ras[4:0] & ~ras[5:1];
    wire       ras_rises = !ras[0] && ras[1];
    wire [2:0] cas_falls = cas0 & ~cas1;
    wire [2:0] cas_rises = ~cas0 & cas1;

    always @(posedge clk)
        if (rst)       {ras_before, cas2, cas1, rw_before} <= 0;
        else if (step) {ras_before, cas2, cas1, rw_before} <= {ras[LONGEST_RAS - 1:0], cas1, cas0, rw};

    always @* if (!rst) begin
        if (ras_fell[0]) begin
            t_rc:              assert(ras_fell[4:1] == 0);
            t_rp:              assert(ras[2:1] == 0);
            no_cas_before_ras: assert(cas0 == 0);
        end
        if (ras_rises) begin
            t_ras: assert(&ras[3:1]);
            t_rsh: assert((cas1 & ~cas2) == 0);
        end
        if (cas_falls != 0) begin
            t_rcd:          assert(&ras[1:0]);
            t_cp:           assert((cas_falls & cas2) == 0);  // and with tCAS, tPC
            write_has_data: assert(rw || rd_oe);
        end
        if (cas_rises != 0) begin
            t_cas: assert((cas_rises & ~cas2) == 0);
            t_csh: assert(ras_fell[2:0] == 0);
        end
        if ((cas0 & cas1) != 0) rw_holds: assert(rw == rw_before);
        ras_ends:     assert(!(&ras));
        one_bank:     assert($onehot0(cas0));
        no_bus_fight: assert(!(rd_oe && rw && cas0 != 0));

        writes_bank_0:    cover(cas_falls[0] && !rw);
        writes_bank_1:    cover(cas_falls[1] && !rw);
        writes_expansion: cover(cas_falls[2] && !rw);
        longest_burst:    cover(&ras[LONGEST_RAS - 1:0]);
    end
endmodule
`default_nettype wire
