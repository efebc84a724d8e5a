`default_nettype none
// Puts v9938_lossless on a CPU's synchronised pins, beside the core, and queues its writes.
//
// A fast CPU writes every 36 clocks. Spare slots are up to 68 apart while the sprites are fetched, and 96 all
// through a line of TEXT 2. The queue bridges that. A lone write waits in it for the slot that the chip gives
// it; as soon as the CPU comes back, the queue takes every spare slot, and commands pause, so that they neither
// take a slot nor pass a write.
module v9938_fast_cpu (
    input  wire        clk,
    input  wire        reset,

    input  wire        csr_n, csw_n,
    input  wire [1:0]  mode,
    input  wire [7:0]  cd,
    output wire [7:0]  vram_byte,  // what a read of port 0 gives
    output wire        holding,    // a CPU that can wait should not make its next access yet

    // The core
    input  wire        second_byte, register_write, interleaved, long_address, vr, mxc,
    input  wire [5:0]  register_number,
    input  wire [2:0]  new_page,
    input  wire [7:0]  first_byte,
    output wire        pause_commands,

    // v9938_spare_slots
    input  wire        claimed, granted, word_arrives,
    input  wire [15:0] word,
    output wire        wants, write,
    output wire [16:0] address,
    output wire [7:0]  write_byte
);
    // ---- The accesses. A read is offered as its strobe begins, and a write as it ends.

    reg [7:0] last_cd, data, answer;
    reg [1:0] port;
    reg       csr_was_n, csw_was_n, read_waits, answered, write_offered, writes_vram, writes_address;

    wire [7:0] buffer;
    wire       accepted, stale;

    // No register lies on a read's way, in or out: each clock would lower the rate at which a CPU may read.
    wire read_offered = read_waits || (csr_was_n && !csr_n && mode == 2'd0);
    wire read_taken   = accepted && !write_offered;
    wire offered      = read_offered || write_offered;
    wire to_vram      = !write_offered || writes_vram;
    wire sets_address = write_offered && writes_address;
    assign vram_byte  = answered ? answer : buffer;

    always @(posedge clk) begin
        {csr_was_n, csw_was_n, last_cd} <= {csr_n, csw_n, cd};
        if (csw_was_n) port <= mode;

        if (accepted) write_offered <= 1'b0;
        if (!csw_was_n && csw_n) begin
            {write_offered, writes_vram, data} <= {1'b1, port == 2'd0, last_cd};
            writes_address <= port == 2'd1 && second_byte && !last_cd[7];
        end
        read_waits <= read_offered && !read_taken;
        answered   <= !csr_n && (answered || read_taken);
        answer     <= vram_byte;
        if (reset) {write_offered, read_waits} <= 2'b00;
    end

    // ---- The queue of writes

    (* no_rw_check *) reg [24:0] queue [0:31];
    reg [24:0] head;
    reg [4:0]  next_in, next_out;
    reg        hurried, filling;

    wire [16:0] unit_address;
    wire [7:0]  unit_byte;
    wire        unit_wants, unit_writing;

    wire [4:0] queued = next_in - next_out;
    wire       empty  = next_in == next_out;
    wire       pushes = unit_writing && !(&queued);

    reg head_valid;
    always @(posedge clk) begin
        if (pushes) queue[next_in] <= {unit_address, unit_byte};
        head <= queue[next_out];

        next_in    <= next_in + {4'd0, pushes};
        next_out   <= next_out + {4'd0, granted && write};
        head_valid <= !empty;
        hurried    <= !empty && (hurried || offered);
        filling    <= queued >= 5'd8;
        if (reset) {next_in, next_out, head_valid} <= 11'd0;
    end

    assign write                 = head_valid;
    assign wants                 = head_valid ? claimed || hurried : unit_wants && !unit_writing;
    assign {address, write_byte} = {head_valid ? head[24:8] : unit_address, head[7:0]};
    assign pause_commands        = hurried || stale;
    assign holding               = (stale || filling) && !answered;

    // To the unit every slot is as good as the chip's own: a read is made at once, and only once.
    v9938_lossless lossless (
        .clk(clk), .rst(reset), .offered(offered), .accepted(accepted), .is_write(write_offered),
        .to_vram(to_vram), .sets_address(sets_address), .requests(to_vram || (sets_address && !data[6])),
        .data(data), .buffer(buffer), .stale(stale), .first_byte(first_byte), .register_write(register_write),
        .register_number(register_number), .new_page(new_page), .interleaved(interleaved),
        .long_address(long_address), .vr(vr), .mxc(mxc),
        .wants_slot(unit_wants), .writing(unit_writing), .address(unit_address), .write_byte(unit_byte),
        .claimed(1'b1), .granted(unit_writing ? pushes : granted && !write), .word_arrives(word_arrives), .word(word)
    );
endmodule
`default_nettype wire
