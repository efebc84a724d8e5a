`default_nettype none
// Calls the C model through DPI, and holds a design's pins to it on every clock. docs/python.md has the commands.
module dpi_bench #(
    parameter FAULT = 0
);
    // These are libv9938's own functions, so there is no C to write. The numbers are those of v9938.h.
    import "DPI-C" function chandle v9938_create(int chip, int unsigned ram);
    import "DPI-C" function void v9938_destroy(chandle vdp);
    import "DPI-C" function int unsigned v9938_tick_scalar(chandle vdp, int unsigned low, port, cd, c);
    import "DPI-C" function longint v9938_query(chandle vdp, int item);
    localparam int CHIP_V9938 = 0, RAM_128K = 128, INT_N_BIT = 8, HSYNC_N_BIT = 9;
    localparam int ITEM_CD = 1, ITEM_RED = 5, ITEM_GREEN = 6, ITEM_BLUE = 7, ITEM_CLOCKS = 9;

    logic       clk = 0, rst = 1, csr_n = 1, csw_n = 1;
    logic [1:0] mode = 0;
    logic [7:0] cd_in = 0;
    wire  [7:0] cd_out;
    wire  [2:0] red, green, blue;
    wire        int_n, hsync_n;
    chandle     model;

    my_vdp #(.FAULT(FAULT)) dut (.*);

    function automatic void compare(string pin, logic [63:0] level, right);
        if (level !== right)
            $fatal(1, "clock %0d: %s is %0h, but %0h in the model", v9938_query(model, ITEM_CLOCKS) - 1, pin, level, right);
    endfunction

    always @(posedge clk)
        if (!rst) begin
            automatic int unsigned high = v9938_tick_scalar(model, 32'({!csw_n, !csr_n}), 32'(mode), 32'(cd_in), 0);
            compare("int_n", 64'(int_n), 64'(high[INT_N_BIT]));
            compare("hsync_n", 64'(hsync_n), 64'(high[HSYNC_N_BIT]));
            compare("cd_out", 64'(cd_out), v9938_query(model, ITEM_CD));
            compare("red", 64'(red), v9938_query(model, ITEM_RED));
            compare("green", 64'(green), v9938_query(model, ITEM_GREEN));
            compare("blue", 64'(blue), v9938_query(model, ITEM_BLUE));
        end

    task automatic pass(int clocks);
        repeat (clocks) begin
            #1 clk = 1;
            #1 clk = 0;
        end
    endtask

    // As a Z80's OUT: a strobe of 15 clocks, and a pause.
    task automatic write(logic [1:0] port, logic [7:0] value);
        {csw_n, mode, cd_in} = {1'b0, port, value};
        pass(15);
        csw_n = 1;
        pass(57);
    endtask

    task automatic set_register(logic [5:0] number, logic [7:0] value);
        write(1, value);
        write(1, {2'b10, number});
    endtask

    initial begin
        model = v9938_create(CHIP_V9938, RAM_128K);
        for (int i = 0; i < 65536; i++) {dut.vram.bank0[i], dut.vram.bank1[i]} = 0;  // as the model's
        pass(1);
        rst = 0;

        set_register(8, 8'h0a);  // 64K chips, no sprites
        set_register(0, 8'h06);  // GRAPHIC 4
        set_register(2, 8'h1f);  // page 0
        write(1, 8'h00);         // write from address 0
        write(1, 8'h40);
        repeat (256) write(0, 8'($urandom));
        set_register(1, 8'h60);  // the picture and the interrupt are on
        pass(262 * 1368);

        $display("The design and the model agree on %0d clocks.", v9938_query(model, ITEM_CLOCKS));
        v9938_destroy(model);
        $finish;
    end
endmodule
`default_nettype wire
