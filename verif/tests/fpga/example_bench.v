// Drives the example of docs/integration.md as that page's diagram of the CPU bus does: with the shortest
// strobes, and with X on every input wherever the diagram has dashes.
module example_bench;
    localparam SAFE_DISTANCE = 150;

    reg        clk = 1'b0, rst = 1'b1, csr_n = 1'b1, csw_n = 1'b1;
    reg  [1:0] port;
    reg  [7:0] from_cpu;
    wire [7:0] to_cpu;

    my_vdp vdp (.clk(clk), .rst(rst), .csr_n(csr_n), .csw_n(csw_n), .port(port), .from_cpu(from_cpu), .to_cpu(to_cpu));

    always #1 clk = !clk;

    task write(input [1:0] number, input [7:0] value);
        begin
            {csw_n, port} = {1'b0, number};
            #2 port = 2'bx;
            #4 from_cpu = value;
            #2 {csw_n, from_cpu} = {1'b1, 8'bx};
            #(2 * SAFE_DISTANCE);
        end
    endtask

    task read(input [1:0] number, input [7:0] expected);
        begin
            {csr_n, port} = {1'b0, number};
            #2 port = 2'bx;
            if (to_cpu !== expected) $fatal(1, "read %h, not %h", to_cpu, expected);
            #6 csr_n = 1'b1;
            #(2 * SAFE_DISTANCE);
        end
    endtask

    initial begin
        #2 rst = 1'b0;
        write(1, 8'h34);
        write(1, 8'h52);
        write(0, 8'ha5);
        write(0, 8'h3c);
        write(1, 8'h34);
        write(1, 8'h12);
        read(0, 8'ha5);
        read(0, 8'h3c);
        $display("passed");
        $finish;
    end
endmodule
