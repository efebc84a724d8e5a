`default_nettype none
// The VRAM port: hands out the slots, runs the bursts, and passes each byte read to its taker.
// A request begins at position P, two before its /RAS. Its data is sampled as P + 4 ends, and that
// of the second bank as P + 6 ends.
module v9938_vram #(
    parameter COLOUR_BUS    = 0,
    parameter EXPANSION_RAM = 0
) (
    input  wire        clk,
    input  wire        step,
    input  wire        rst,
    input  wire        interleaved, paired_sprites,
    input  wire        serves_commands,  // the mode is a bitmap mode, or CMD is set

    // The cycle that begins (see v9938_schedule).
    input  wire        due, slot, command_only, refresh, pixels, name, pattern, colour,
    input  wire        sprite_y, sprite_attribute, sprite_pattern, sprite_colour,
    input  wire [2:0]  extra_bytes,
    input  wire        block,
    output reg         busy,

    input  wire        cpu_ready, cpu_writing, cpu_expansion,
    input  wire [7:0]  cpu_byte,
    output reg         for_cpu,          // the cycle that begins is the CPU's
    output reg         cpu_read_done,    // the next step takes read_byte for the CPU
    output wire [7:0]  read_byte,

    input  wire        command_ready, command_writing, command_expansion,
    input  wire [7:0]  command_byte,
    output reg         command_granted,  // the slot is the command's,
    output reg         for_command,      // and it uses it
    output wire        command_done,     // `data` is the command's after this step

    input  wire        digitizing,
    input  wire [15:0] digitized,

    input  wire        bank,
    output reg         next_byte,        // the burst goes on
    output reg  [2:0]  byte_number,

    // `data` is new for one position, in which one of these says whose it is.
    output reg  [7:0]  data,
    output reg  [2:0]  data_number,
    output wire        got_pixels, got_name, got_colour,
    output wire        got_sprite_y, got_sprite_attribute, got_sprite_pattern, got_sprite_colour,

    output wire        vram_start,
    output wire        vram_strobe,
    output wire [2:0]  vram_banks,
    output reg         vram_write,
    output wire [2:0]  vram_kind,
    output reg  [2:0]  vram_owner,
    output reg  [15:0] vram_wdata,
    input  wire [15:0] vram_rdata
);
    localparam [2:0] NOBODY = 3'd0, DISPLAY = 3'd1, SPRITES = 3'd2, REFRESH = 3'd3;
    localparam [2:0] CPU = 3'd4, COMMAND = 3'd5, DUMMY = 3'd6;
    // What /RAS does after a request.
    localparam [1:0] CLOSES = 2'd0, STAYS_OPEN = 2'd1, CLOSES_EARLY = 2'd2, CLOSES_LATE = 2'd3;

    // ---- Whose cycle it is

    // The CPU always wins. Where it cannot use the slot, it spoils it. A command that is not served
    // runs on, but leaves its slots unused.
    reg for_nobody;

    always @* begin
        {for_cpu, command_granted, for_command, for_nobody} = 4'd0;
        if (slot) begin
            for_cpu         = cpu_ready && !command_only;
            command_granted = !cpu_ready && command_ready;
            for_command     = command_granted && serves_commands;
            for_nobody      = !cpu_ready && !for_command;
        end
    end

    wire for_display = pixels || name || pattern || colour;
    wire for_sprites = sprite_y || sprite_attribute || sprite_pattern || sprite_colour;

    reg [6:0] taker;  // in the order of the got_ outputs
    reg       command_takes;
    reg       no_bank, expansion, both_banks;
    reg       holds_cas1;  // as the dummy block of GRAPHIC 6 and 7 does

    always @(posedge clk) begin
        if (step && due) begin
            vram_owner    <= for_nobody ? NOBODY : for_cpu ? CPU : for_command ? COMMAND : refresh ? REFRESH
                           : for_display ? DISPLAY : for_sprites ? SPRITES : DUMMY;
            vram_write    <= (for_cpu && cpu_writing) || (for_command && command_writing) || (pixels && digitizing);
            no_bank       <= for_nobody;
            expansion     <= (for_cpu && cpu_expansion) || (for_command && command_expansion);
            both_banks    <= interleaved && pixels;
            holds_cas1    <= interleaved && block && !pixels;
            command_takes <= command_granted;
            taker         <= {pixels || pattern, name, colour, sprite_y, sprite_attribute, sprite_pattern,
                              sprite_colour && paired_sprites};
        end
        if (rst) begin
            vram_owner <= NOBODY;
            no_bank    <= 1'b1;
            {vram_write, expansion, both_banks, holds_cas1} <= 4'd0;
        end
    end

    assign vram_banks = no_bank    ? 3'b000
                      : expansion  ? {EXPANSION_RAM != 0, 2'b00}
                      : both_banks ? 3'b011 : bank ? 3'b010 : 3'b001;

    // ---- The requests: a cycle has one for each byte of its burst

    reg [6:0] age;        // bit n is high at P + n
    reg [2:0] last_byte;
    reg [1:0] row_after;  // this request,
    reg [1:0] closing;    // and the burst's last

    assign vram_start   = age[0];
    assign vram_strobe  = age[3];
    assign vram_kind    = {holds_cas1, row_after};
    assign command_done = age[4] && command_takes;

    always @(posedge clk) begin
        if (step) begin
            if (row_after != STAYS_OPEN) begin
                if (closing == CLOSES_EARLY ? age[2] : closing == CLOSES ? age[3] : age[5] && !age[1]) busy <= 1'b0;
            end
            next_byte <= age[2] && row_after == STAYS_OPEN;
            age       <= {age[5:0], due || next_byte};
            if (next_byte) begin
                if (byte_number + 3'd1 == last_byte) row_after <= closing;
                byte_number <= byte_number + 3'd1;
            end
            if (due) begin
                busy        <= 1'b1;
                byte_number <= 3'd0;
                last_byte   <= extra_bytes;
                row_after   <= extra_bytes != 3'd0 ? STAYS_OPEN : CLOSES;
                closing     <= block ? CLOSES_LATE : extra_bytes == 3'd2 ? CLOSES_EARLY : CLOSES;
            end
        end
        if (rst) {age, row_after, busy, next_byte} <= {7'd0, CLOSES, 2'b00};
    end

    // ---- The bytes that are read

    localparam [6:0] TO_PICTURE = 7'b100_0000;

    reg [6:0] got;
    reg       second_follows;  // bank 1's byte, after bank 0's
    reg       high_lane;       // of vram_rdata
    reg       floating;        // no RAM drives the bus

    assign read_byte = floating ? 8'hff : high_lane ? vram_rdata[15:8] : vram_rdata[7:0];
    assign {got_pixels, got_name, got_colour,
            got_sprite_y, got_sprite_attribute, got_sprite_pattern, got_sprite_colour} = got;

    always @(posedge clk) begin
        if (step) begin
            got <= 7'd0;
            if (age[4] || (age[6] && second_follows)) begin
                data          <= floating ? 8'hff : high_lane ? vram_rdata[15:8] : vram_rdata[7:0];
                got           <= age[4] ? taker : TO_PICTURE;
                high_lane     <= 1'b1;
                cpu_read_done <= 1'b0;
            end
            if (age[3]) begin
                data_number    <= byte_number;
                second_follows <= both_banks;
                high_lane      <= bank && !both_banks && !expansion;
                floating       <= no_bank || vram_write || (expansion && EXPANSION_RAM == 0);
                cpu_read_done  <= vram_owner == CPU && !vram_write;
            end
        end
        if (rst) {got, second_follows, cpu_read_done} <= 9'd0;
    end

    // ---- The bytes that are written. The CPU's is taken as /RAS falls, so one that comes too fast replaces it.

    always @(posedge clk) begin
        if (step) begin
            if (vram_write) begin
                if (age[1] && vram_owner != COMMAND)
                    vram_wdata <= COLOUR_BUS == 0 || vram_owner == CPU ? {2{cpu_byte}} : digitized;
            end
            if (for_command) vram_wdata <= {2{command_byte}};
        end
        if (rst) vram_wdata <= 16'd0;
    end
endmodule
`default_nettype wire
