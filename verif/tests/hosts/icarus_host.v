// v9958_ese in a simulator that knows X: one clock of RESET must be enough to keep it from every output.
// The run reaches the picture, with sprites, a command, and VRAM written and read at full speed.
module icarus_host;
    reg        CLK21M = 1'b0, RESET = 1'b1, REQ = 1'b0, DISPRESO = 1'b0;
    reg        WRT;
    reg [15:0] ADR, PRAMDBI;
    reg [7:0]  DBO;

    wire        ACK, INT_N, WAIT_N, PRAMOE_N, PRAMWE_N, PVIDEODHCLK, PVIDEODLCLK, PVIDEODE, PVIDEOHS_N, PVIDEOVS_N;
    wire        PVIDEOCS_N, BLANK_O, HBLANK, VBLANK, INTERLACEMODE, PAL_MODE, HDMI_RESET;
    wire [7:0]  DBI, PRAMDBO;
    wire [16:0] PRAMADR;
    wire [5:0]  PVIDEOR, PVIDEOG, PVIDEOB;
    wire [10:0] CX, CY;

    wire       VDPSPEEDMODE = 1'b0, NTSC_PAL_TYPE = 1'b1, FORCED_V_MODE = 1'b0, LEGACY_VGA = 1'b1, VGA_INT_FIELD = 1'b1;
    wire       SPMAXSPR = 1'b0, BORDER = 1'b0, CENTERYJK_R25_N = 1'b1;
    wire [2:0] RATIOMODE = 3'd0;
    wire [4:0] VDP_ID = 5'd2;
    wire [6:0] OFFSET_Y = 7'd16;

    v9958_ese vdp (.*);

    always #1 CLK21M = !CLK21M;
    always #6 DISPRESO = !DISPRESO;  // so that one run looks at both rates

    reg [7:0] vram [0:17'h1ffff];

    always @(posedge CLK21M) begin
        if (PVIDEODHCLK && PVIDEODLCLK) begin
            if (PRAMWE_N) PRAMDBI <= {vram[{1'b1, PRAMADR[15:0]}], vram[{1'b0, PRAMADR[15:0]}]};
            else          vram[PRAMADR] <= PRAMDBO;
        end
        if (!RESET && ^{ACK, INT_N, WAIT_N, PRAMOE_N, PRAMWE_N, PVIDEODHCLK, PVIDEODLCLK, PVIDEODE, PVIDEOHS_N,
                        PVIDEOVS_N, PVIDEOCS_N, BLANK_O, HBLANK, VBLANK, INTERLACEMODE, PAL_MODE, HDMI_RESET, DBI,
                        PRAMDBO, PRAMADR, PVIDEOR, PVIDEOG, PVIDEOB, CX, CY} === 1'bx)
            $fatal(1, "an output is X in clock %0d", $time / 2);
    end

    // The bus is X between requests.
    task access(input writes, input [1:0] port, input [7:0] value);
        begin
            {REQ, WRT, ADR, DBO} = {1'b1, writes, 14'bx, port, value};
            #2 {REQ, WRT, ADR, DBO} = {1'b0, 25'bx};
            #70;
        end
    endtask

    task write_pair(input [7:0] first, second);
        begin
            access(1, 1, first);
            access(1, 1, second);
        end
    endtask

    integer i;
    initial begin
        for (i = 0; i < 'h20000; i = i + 1) vram[i] = 8'(i * 37 + i / 251);
        #2 RESET = 1'b0;

        write_pair(8'h0e, 8'h80);  // GRAPHIC 7, as high on the screen as it goes
        write_pair(8'h63, 8'h81);
        write_pair(8'h08, 8'h88);
        write_pair(8'h80, 8'h89);
        write_pair(8'h70, 8'h92);
        write_pair(8'h01, 8'ha7);  // LMMM to the second page
        write_pair(8'h90, 8'hae);
        #(2 * 1368 * 21);

        write_pair(8'h00, 8'h40);
        for (i = 0; i < 40; i = i + 1) access(1, 0, 8'(i));
        write_pair(8'h00, 8'h00);
        for (i = 0; i < 40; i = i + 1) begin
            access(0, 0, 8'bx);
            if (DBI !== 8'(i)) $fatal(1, "byte %0d reads as %h", i, DBI);
        end
        for (i = 0; i < 10; i = i + 1) begin
            write_pair(8'(i), 8'h8f);
            access(0, 1, 8'bx);
        end
        wait (!VBLANK && PVIDEOR != 0);
        $display("passed");
        $finish;
    end
endmodule
