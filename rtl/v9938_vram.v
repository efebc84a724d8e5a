`default_nettype none
// The VRAM port: hands out the slots, runs the bursts, and passes each byte read to its taker.
// A request begins at position P, two before its /RAS. Its data is sampled as P + 4 ends, and that
// of the second bank as P + 6 ends.
module v9938_vram #(
    parameter EXPANSION_RAM = 0
) (
    input  wire        clk,
    input  wire        step,
    input  wire        rst,
    input  wire        bitmap, interleaved, sprite_mode2,

    // The cycle that begins (see v9938_schedule).
    input  wire        due, slot, command_only, refresh, pixels, name, pattern, colour,
    input  wire        sprite_y, sprite_attribute, sprite_pattern, sprite_colour,
    input  wire [2:0]  extra_bytes,
    input  wire        block,
    output reg         busy,

    input  wire        cpu_ready, cpu_writing, cpu_expansion,
    input  wire [7:0]  cpu_byte,
    output wire        for_cpu,
    output wire        cpu_read_done,
    output wire [7:0]  read_byte,
    input  wire        command_ready, command_writing, command_expansion,
    input  wire [7:0]  command_byte,
    output wire        command_granted,
    output wire        for_command,
    input  wire        digitizing,
    input  wire [15:0] digitized,

    input  wire        bank,
    output wire        next_byte,
    output reg  [2:0]  byte_number,

    // `data` is new for one position, in which one of these says whose it is.
    output reg  [7:0]  data,
    output reg  [2:0]  data_number,
    output wire        got_command, got_pixels, got_name, got_colour,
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
    // vram_kind[1:0]: what /RAS does after this request.
    localparam [1:0] CLOSES = 2'd0, STAYS_OPEN = 2'd1, CLOSES_EARLY = 2'd2, CLOSES_LATE = 2'd3;

    reg [6:0] age;  // bit n is high at P + n
    reg [2:0] last_byte;
    reg [1:0] closing;
    reg       unused, expansion, both_banks, held;
    reg [7:0] taker, got;
    reg       second_taken, lane, floating, cpu_reads;

    // The CPU always wins. Where it cannot use the slot, it spoils it.
    assign for_cpu         = slot && cpu_ready && !command_only;
    assign command_granted = slot && !cpu_ready && command_ready;
    // Outside the bitmap modes a command runs on, but leaves its slots unused.
    assign for_command     = command_granted && bitmap;

    wire more         = byte_number != last_byte;
    wire captures     = pixels && digitizing;
    wire to_expansion = (for_cpu && cpu_expansion) || (for_command && command_expansion);
    wire nobody       = slot && !cpu_ready && !for_command;

    assign next_byte   = age[3] && more;
    assign vram_start  = age[0];
    assign vram_strobe = age[3];
    assign vram_kind   = {held, more ? STAYS_OPEN : closing};
    assign vram_banks  = unused ? 3'b000 : expansion ? {EXPANSION_RAM != 0, 2'b00} : both_banks ? 3'b011 : {1'b0, bank, !bank};

    assign read_byte     = floating ? 8'hff : lane ? vram_rdata[15:8] : vram_rdata[7:0];
    assign cpu_read_done = age[4] && cpu_reads;
    assign {got_command, got_pixels, got_name, got_colour,
            got_sprite_y, got_sprite_attribute, got_sprite_pattern, got_sprite_colour} = got;

    always @(posedge clk)
        if (rst) begin
            age          <= 7'd0;
            got          <= 8'd0;
            byte_number  <= 3'd0;
            last_byte    <= 3'd0;
            closing      <= CLOSES;
            vram_owner   <= NOBODY;
            vram_wdata   <= 16'd0;
            {busy, vram_write, second_taken}      <= 3'b000;
            {unused, expansion, both_banks, held} <= 4'b1000;
        end else if (step) begin
            got <= 8'd0;
            if (age[4] || (age[6] && second_taken)) begin
                data <= read_byte;
                got  <= age[4] ? taker : 8'b0100_0000;
                lane <= 1'b1;
            end
            if (age[3]) begin
                data_number  <= byte_number;
                second_taken <= both_banks;
                lane         <= vram_banks == 3'b010;
                floating     <= vram_banks == 3'b000 || vram_write;
                cpu_reads    <= vram_owner == CPU && !vram_write;
            end
            if (age[1] && vram_owner != COMMAND) vram_wdata <= vram_owner == DISPLAY && vram_write ? digitized : {2{cpu_byte}};

            if (!more && (closing == CLOSES_EARLY ? age[2] : closing == CLOSES ? age[3] : age[5] && !age[1])) busy <= 1'b0;
            age <= {age[5:0], due || next_byte};
            if (next_byte) byte_number <= byte_number + 3'd1;

            if (due) begin
                busy        <= 1'b1;
                byte_number <= 3'd0;
                last_byte   <= extra_bytes;
                closing     <= block ? CLOSES_LATE : extra_bytes == 3'd2 ? CLOSES_EARLY : CLOSES;
                unused      <= nobody;
                expansion   <= to_expansion;
                both_banks  <= pixels && interleaved;
                held        <= block && !pixels && interleaved;
                vram_write  <= (for_cpu && cpu_writing) || (for_command && command_writing) || captures;
                vram_owner  <= nobody ? NOBODY : for_cpu ? CPU : for_command ? COMMAND : refresh ? REFRESH
                             : pixels || name || pattern || colour ? DISPLAY
                             : sprite_y || sprite_attribute || sprite_pattern || sprite_colour ? SPRITES : DUMMY;
                taker       <= {command_granted, pixels || pattern, name, colour,
                                sprite_y, sprite_attribute, sprite_pattern, sprite_colour && sprite_mode2};
                if (for_command) vram_wdata <= {2{command_byte}};
            end
        end
endmodule
`default_nettype wire
