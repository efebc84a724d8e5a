`default_nettype none
// Lends the CPU every request on the VRAM port that the picture and the commands do not need.
//
// Those are the CPU's own slots, unused ones, dummy cycles and refreshes, and one more that fits where the
// chip's bus is idle. Each leaves room for a write, so the port keeps its spacing. A refresh that is lent is
// owed, and is made in the next spare request that the CPU does not want.
module v9938_spare_slots (
    input  wire        clk,
    input  wire        step,
    input  wire        rst,
    input  wire [8:0]  dot,

    input  wire        core_start, core_strobe, core_write,
    input  wire [1:0]  core_banks, core_kind,
    input  wire [15:0] core_address, core_wdata,
    input  wire [2:0]  core_owner,

    output wire        claimed,  // the request that begins is the one that the chip gives the CPU
    input  wire        cpu_wants, cpu_write,
    input  wire [16:0] cpu_address,  // {bank, row, column}
    input  wire [7:0]  cpu_byte,
    output wire        granted,
    output wire        word_arrives,

    output wire        start, strobe, write,
    output wire [1:0]  banks,
    output wire [15:0] address, wdata,
    output wire [2:0]  owner
);
    localparam [2:0] NOBODY = 3'd0, DISPLAY = 3'd1, SPRITES = 3'd2, REFRESH = 3'd3, CPU = 3'd4, COMMAND = 3'd5;
    localparam [8:0] IDLE_DOT = 9'd339;  // no mode has a cycle within three dots of it

    reg [4:0]  was_idle_dot;  // bit n: n + 1 positions ago
    reg        at_p4;
    // A CPU at full speed borrows up to 1,700 refreshes in a field. An SDRAM can spare 3,900 of the 8,000
    // that the chip makes in its 64 ms.
    reg [10:0] owed;

    wire extra_start = was_idle_dot[0] && !was_idle_dot[1];
    assign start  = core_start || extra_start;
    assign strobe = core_strobe || (was_idle_dot[3] && !was_idle_dot[4]);

    wire core_refreshes = core_start && core_owner == REFRESH;
    wire core_needs     = core_owner == DISPLAY || core_owner == SPRITES || core_owner == COMMAND;
    wire has_room       = core_kind[1] == core_kind[0];  // the others are followed sooner than a write may be
    wire spare          = extra_start || (core_start && has_room && !core_needs && !(core_refreshes && &owed));
    wire refreshes      = !cpu_wants && (core_refreshes || owed != 11'd0);

    assign claimed      = core_start && core_owner == CPU;
    assign granted      = step && spare && cpu_wants;
    assign word_arrives = step && at_p4;

    wire [21:0] fresh = cpu_wants ? {CPU, cpu_write, cpu_address[16], !cpu_address[16], cpu_address[15:0]}
                                  : {refreshes ? REFRESH : NOBODY, 3'b000, core_address};
    reg [21:0] held;
    reg [7:0]  held_byte;
    reg        borrowed;

    assign {owner, write, banks, address} = spare              ? fresh
                                          : borrowed && !start ? held
                                          : {core_owner, core_write, core_banks, core_address};
    assign wdata = borrowed ? {2{held_byte}} : core_wdata;

    always @(posedge clk) begin
        if (step) begin
            was_idle_dot <= {was_idle_dot[3:0], dot == IDLE_DOT};
            at_p4 <= strobe;
            if (start) {borrowed, held, held_byte} <= {spare, fresh, cpu_byte};
            if (spare && refreshes != core_refreshes) owed <= owed + {{10{refreshes}}, 1'b1};
        end
        if (rst) {was_idle_dot, at_p4, owed, borrowed} <= 18'd0;
    end
endmodule
`default_nettype wire
