`default_nettype none
// The top of the traced model: the chip, and beside it the C model's pins, the place of the beam and
// what the program does, which come in only to be seen in the waveform.
module vdpsim_wave (
    input  wire        clk,
    input  wire        rst,
    input  wire [31:0] inputs,
    input  wire [7:0]  rd_in,
    output wire [31:0] pins_high,
    output wire [63:0] pins_bytes,
    output wire [47:0] probe,

    input  wire [63:0] at_clock,
    input  wire [31:0] at_field,
    input  wire [15:0] at_line,
    input  wire [15:0] at_line_clock,
    input  wire [31:0] model_high,
    input  wire [63:0] model_bytes,
    input  wire [2:0]  model_owner,
    input  wire [3:0]  model_mode,
    input  wire [3:0]  model_command,

    /* verilator lint_off UNUSEDSIGNAL */  // some numbers have no register
    input  wire [8*48-1:0] all_registers,
    input  wire [8*12-1:0] all_status,
    /* verilator lint_on UNUSEDSIGNAL */
    input  wire [31:0]     access_place,
    input  wire [8*64-1:0] access_text,
    input  wire [8*24-1:0] fault_text,
    input  wire            fault_found
);
    vdpsim_chip chip (
        .clk(clk), .ce(1'b1), .rst(rst), .inputs(inputs), .rd_in(rd_in),
        .pins_high(pins_high), .pins_bytes(pins_bytes), .probe(probe)
    );
    vdpsim_view rtl (
        .high(pins_high), .bytes(pins_bytes),
        .owner_code(probe[34:32]), .mode_code(probe[38:35]), .command_code(probe[47:44])
    );
    vdpsim_view model (
        .high(model_high), .bytes(model_bytes),
        .owner_code(model_owner), .mode_code(model_mode), .command_code(model_command)
    );

    /* verilator lint_off UNUSEDSIGNAL */  // these wires are for the eye
    generate
        if (1) begin : lockstep
            wire mismatch = pins_high != model_high || pins_bytes != model_bytes;
        end
        if (1) begin : beam
            wire        master_clock = clk;
            wire [63:0] clock        = at_clock;
            wire [31:0] field        = at_field;
            wire [15:0] line         = at_line;
            wire [15:0] line_clock   = at_line_clock;
            wire [13:0] dot          = at_line_clock[15:2];
        end
        if (1) begin : cpu
            wire [8*64-1:0] access = access_text;
        end
        if (1) begin : z80
            wire [15:0] z80_address = access_place[15:0];
        end
        if (1) begin : trace
            wire [31:0] trace_line = access_place;
        end
        if (1) begin : faults
            wire            fault      = fault_found;
            wire [8*24-1:0] fault_kind = fault_text;
        end
        if (1) begin : registers
            wire [7:0] r0, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12, r13, r14, r15;
            wire [7:0] r16, r17, r18, r19, r20, r21, r22, r23;
            wire [7:0] r32, r33, r34, r35, r36, r37, r38, r39, r40, r41, r42, r43, r44, r45, r46;
            assign {r15, r14, r13, r12, r11, r10, r9, r8, r7, r6, r5, r4, r3, r2, r1, r0} = all_registers[0 +: 8*16];
            assign {r23, r22, r21, r20, r19, r18, r17, r16} = all_registers[8*16 +: 8*8];
            assign {r46, r45, r44, r43, r42, r41, r40, r39, r38, r37, r36, r35, r34, r33, r32} =
                all_registers[8*32 +: 8*15];
`ifdef VDPSIM_V9958
            wire [7:0] r25, r26, r27;
            assign {r27, r26, r25} = all_registers[8*25 +: 8*3];
`endif
        end
        if (1) begin : status
            wire [7:0] s0, s1, s2, s3, s4, s5, s6, s7, s8, s9;
            assign {s9, s8, s7, s6, s5, s4, s3, s2, s1, s0} = all_status[0 +: 8*10];
            wire F = s0[7], FIFTH = s0[6], C = s0[5], FH = s1[0];
            wire TR = s2[7], VR = s2[6], HR = s2[5], BD = s2[4], EO = s2[1], CE = s2[0];
        end
        if (1) begin : in
            wire       csr_n, csw_n, reset_n, lps_n, lpd_n, hreset_n, vreset_n, dlclk_n_in;
            wire [1:0] mode  = inputs[9:8];
            wire [7:0] cd_in = inputs[23:16];
            wire [7:0] c_in  = inputs[31:24];
            wire [7:0] dram_data = rd_in;
            assign {dlclk_n_in, vreset_n, hreset_n, lpd_n, lps_n, reset_n, csw_n, csr_n} = ~inputs[7:0];
        end
    endgenerate
    /* verilator lint_on UNUSEDSIGNAL */
endmodule
`default_nettype wire
