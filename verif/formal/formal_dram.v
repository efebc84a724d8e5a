`default_nettype none
// The DRAM strobes keep the limits of a -12 part. Times are counted in grid positions, each of which
// lasts at least a clock of 46.6 ns.
module formal_dram (
    input wire       clk, rst, step,
    input wire       ras_n,
    input wire [2:0] cas_n,
    input wire       rw, rd_oe
);
    localparam LONGEST_RAS = 26;

    // Bit n: the strobe was low n positions ago.
    reg  [LONGEST_RAS:1] ras_before;
    wire [LONGEST_RAS:0] ras = {ras_before, !ras_n};
    wire [4:0]           ras_fell = ras[4:0] & ~ras[5:1];
    wire                 ras_rises = !ras[0] && ras[1];
    wire [2:0]           cas_low = ~cas_n;

    always @(posedge clk) if (rst || step) ras_before <= rst ? 0 : ras;

    always @* if (!rst) begin
        if (ras_fell[0]) begin
            t_rc: assert(ras_fell[4:1] == 0);
            t_rp: assert(ras[2:1] == 0);
            no_cas_before_ras: assert(cas_low == 0);
        end
        if (ras_rises) t_ras: assert(&ras[3:1]);
        ras_ends:     assert(!(&ras));
        one_bank:     assert($onehot0(cas_low));
        no_bus_fight: assert(!(rd_oe && rw && cas_low != 0));
    end

    genvar bank;
    generate for (bank = 0; bank < 3; bank = bank + 1) begin : banks
        reg  [3:1] cas_before;
        wire [3:0] cas = {cas_before, cas_low[bank]};
        wire [2:0] cas_fell = cas[2:0] & ~cas[3:1];

        always @(posedge clk) if (rst || step) cas_before <= rst ? 0 : cas;

        always @* if (!rst) begin
            if (cas_fell[0]) begin
                assert(&ras[1:0]);           // tRCD
                assert(cas[2:1] == 0);       // tCP, and with tCAS also tPC
                assert(rw || rd_oe);         // a write has its data
            end
            if (!cas[0] && cas[1]) assert(cas[2] && ras_fell[2:0] == 0);  // tCAS and tCSH
            if (ras_rises) assert(cas_fell[1:0] == 0);                    // tRSH
            cover(cas_fell[0] && !rw);
        end
    end endgenerate

    always @* if (!rst) a_burst: cover(&ras[12:0]);
endmodule
`default_nettype wire
