`default_nettype none
// A CPU that obeys the V9958's /WAIT loses nothing. Each access arrives, and each request for VRAM has one cycle
// of its own, at an address that nothing has moved. A write stores its byte, and a read gets the last one fetched.
// This proof counts master clocks, stalls among them. formal_latency bounds the wait.
module formal_waits (
    input wire        clk, rst, step, reset,
    input wire        wte, dc,
    input wire        csr_n, csw_n, wait_n, cd_oe,
    input wire [1:0]  mode,
    input wire [7:0]  cd_in, cd_out,

    // The CPU's cycle on the VRAM port.
    input wire        cpu_strobe, vram_write, read_done,
    input wire [15:0] vram_wdata,
    input wire [7:0]  read_byte,

    // The chip's own state.
    input wire        sees_strobe, strobe_write, early_due, arriving, second_byte, to_vram, read_address,
    input wire        is_write,
    input wire [1:0]  strobe_port, access_port,
    input wire [2:0]  early_wait,
    input wire [3:0]  arrival_wait,
    input wire        pending, served, writing, in_cycle,
    input wire [9:0]  since_grant,
    input wire [3:0]  dots_waited,
    input wire [7:0]  buffer
);
    localparam [3:0] SHORTEST_ACCESS = 10;  // clocks from the end of one strobe to the end of the next

    // ---- The CPU. Its strobes have any length, down to one clock.

    reg       was_low, was_held, wrote;
    reg [1:0] port;
    reg [7:0] value;
    reg [3:0] since_end;

    wire low  = !csr_n || !csw_n;
    wire seen = was_low && !was_held;
    wire ends = was_low && !low;

    always @(posedge clk) begin
        {was_low, was_held}  <= rst ? 2'b00 : {low, !wait_n};
        {wrote, port, value} <= {!csw_n, mode, cd_in};
        since_end            <= rst ? SHORTEST_ACCESS : ends ? 1 : since_end + {3'd0, since_end < SHORTEST_ACCESS};
    end

    always @* if (!rst) begin
        chip_is_set_up: assume(wte && !dc && !reset);
        one_strobe:     assume(csr_n || csw_n);
        if (was_low && low) pins_are_steady: assume({wrote, port, value} == {!csw_n, mode, cd_in});
        if (was_held)       obeys_wait:      assume(low);
        if (ends)           within_limits:   assume(since_end >= SHORTEST_ACCESS);
    end

    // ---- What the chip owes it

    reg       owed, owes_write;
    reg       second;     // the next write to port 1 completes a pair
    reg [7:0] last_byte;  // that was written to port 0, or fetched for it

    wire requests = port == 0 || (port == 1 && wrote && second && value[7:6] == 0);
    wire accesses = step && cpu_strobe;
    wire fetches  = step && read_done;

    always @(posedge clk) begin
        if (fetches || (accesses && vram_write)) owed <= 1'b0;
        if (fetches) last_byte <= read_byte;
        if (ends && requests) {owed, owes_write} <= {1'b1, wrote && port == 0};
        if (ends && wrote && port == 0) last_byte <= value;
        if (ends && !port[1]) second <= port == 1 && wrote && !second;
        if (rst) {owed, second, last_byte} <= 10'd0;
    end

    wire on_its_way = arrival_wait != 0 || arriving;
    wire reads_vram = seen && !wrote && port == 0;

    always @* if (!rst) begin
        if (ends)                   last_has_arrived:  assert(arrival_wait == 0 && (!arriving || step));
        if (arriving)               address_stands:    assert(!pending && !in_cycle);
        if (owed)                   next_one_waits:    assert(!low || !wait_n);
        if (owed)                   is_not_forgotten:  assert(on_its_way || pending || in_cycle);
        if (accesses || fetches)    was_asked_for:     assert(owed && vram_write == owes_write);
        if (accesses && vram_write) stores_its_byte:   assert(vram_wdata == {2{last_byte}});
        if (reads_vram)             reads_fresh_byte:  assert(cd_oe && cd_out == last_byte);
        if (!wait_n)                waits_for_a_cause: assert(!seen && (owed || in_cycle));
    end

    reg has_waited;  // the strobe that was seen last
    always @(posedge clk) has_waited <= !rst && (low && wait_n && !seen ? was_held : has_waited);

    always @* if (!rst) begin
        write_holds_the_next: cover(!wait_n && accesses && vram_write && last_byte == 8'ha5);
        held_read_is_fresh:   cover(has_waited && reads_vram && !owes_write && cd_out == 8'h5a);
        read_address_holds:   cover(!wait_n && read_address && !to_vram);
        arrives_in_a_stall:   cover(arriving && !step && !wait_n);
    end

    // ---- What the induction needs to know of the states that can last for any time

    wire is_loading = seen && wrote && port == 0;
    wire pairs_up   = access_port == 1 && is_write && !second_byte;

    always @* if (!rst) begin
        since_in_range:  assert(since_end <= SHORTEST_ACCESS);
        sees_the_strobe: assert(sees_strobe == seen && (was_low || !was_held));
        if (seen) knows_the_access: assert({strobe_write, strobe_port} == {wrote, port});
        if (!on_its_way) nothing_to_come: assert(!to_vram && !read_address);
        follows_pairs: assert(second == (on_its_way && !access_port[1] ? pairs_up : second_byte));
        if (arrival_wait != 0) arrives_on_time: assert({1'b0, arrival_wait} + {1'b0, since_end} == 9);
        if (on_its_way)
            has_the_port: assert(!pending && !in_cycle && owed == (to_vram || (read_address && second_byte)));
        if (seen) owes_nothing: assert(!owed && !pending && !in_cycle);
        if (!is_loading) loads_nothing: assert(early_wait == 0);
        if (!early_due && early_wait == 0) buffer_is_right: assert(buffer == (is_loading ? value : last_byte));
        if (pending && !served) request_is_right: assert(owed && writing == owes_write && !in_cycle);
        if (!pending) port_is_idle: assert(!served && dots_waited == 0);
        cycle_ends: assert(in_cycle == (since_grant != 0) && $onehot0(since_grant));
    end
endmodule
`default_nettype wire
