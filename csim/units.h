/* What the model's units know of each other. They have the names of the Verilog modules.
 *
 * Start reading at clocks_run, in clocks.c, which is one clock of the chip. A *_step function does a unit's
 * work during a position. An *_edge function makes the changes that come as the position ends; an "edge" is
 * named by the position that it ends. A *_quiet function says for how many positions that *_edge function
 * will have nothing to do.
 *
 * These files hold every rule of the chip. The files named shortcut_* only reach the same results sooner. */
#ifndef V9938_UNITS_H
#define V9938_UNITS_H

#include "v9938.h"

#include "symbols.h"

BEGIN_PRIVATE

#define NEVER UINT64_MAX

enum {
    GRID = 1364, /* positions in a line */
    UNLIMITED = GRID,
    /* The sequencer counts from one line latch to the next: 126 to 1489, which is 125 of the next line. */
    LINE_LATCH = 126,
    RELOAD = GRID + 110,
    VISIBLE_START = 202,
    VISIBLE_END = 1338,
    PICTURE_START = 258,
    PICTURE_END = 1282,
    TEXT_START = 294,
    TEXT_END = 1254,
    PIXEL_DELAY = 20, /* from composing a pixel to showing it */
    YJK_DELAY = 16, /* with YJK set the picture comes later, since a dot needs all four bytes of its group */
};

/* Register bits, by the data book's names. */
enum { R0_IE1 = 0x10, R0_IE2 = 0x20, R0_DG = 0x40 };
enum { R1_MAG = 0x01, R1_SI = 0x02, R1_BLINK_BY_LINE = 0x04, R1_IE0 = 0x20, R1_BL = 0x40 };
enum { R8_BW = 0x01, R8_SPD = 0x02, R8_VR = 0x08, R8_CB = 0x10, R8_TP = 0x20, R8_LP = 0x40, R8_MS = 0x80 };
enum { R9_DC = 0x01, R9_NT = 0x02, R9_EO = 0x04, R9_IL = 0x08, R9_S0 = 0x10, R9_S1 = 0x20, R9_LN = 0x80 };
enum { R25_SP2 = 0x01, R25_MSK = 0x02, R25_WTE = 0x04, R25_YJK = 0x08 };
enum { R25_YAE = 0x10, R25_VDS = 0x20, R25_CMD = 0x40 };
enum { MAJ = 0x01, EQ = 0x02, DIX = 0x04, DIY = 0x08, MXS = 0x10, MXD = 0x20, MXC = 0x40 };
enum { S0_NUMBER = 0x1f, S0_C = 0x20, S0_5S = 0x40, S0_F = 0x80 };
enum { SX = 32, SY = 34, DX = 36, DY = 38, NX = 40, NY = 42, CLR = 44, ARG = 45, CMD = 46 };

static inline unsigned lesser(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

static inline unsigned greater(unsigned a, unsigned b)
{
    return a > b ? a : b;
}

/* Shortens `quiet` so that a wait from `here` does not run past `event`. */
static inline unsigned stop_at(unsigned quiet, unsigned here, unsigned event)
{
    return lesser(quiet - 1, event - here - 1) + 1; /* an event behind us wraps to a huge distance */
}

static inline int signed_nibble(unsigned nibble)
{
    return (int)(nibble ^ 8) - 8;
}

static inline bool is_bitmap(unsigned mode)
{
    return mode >= V9938_GRAPHIC4 && mode <= V9938_GRAPHIC7;
}

static inline bool is_text(unsigned mode)
{
    return mode == V9938_TEXT1 || mode == V9938_TEXT2;
}

static inline bool is_sprite_mode2(unsigned mode)
{
    return is_bitmap(mode) || mode == V9938_GRAPHIC3;
}

/* R#25 to R#27 stay 0 on a V9938, so the rules that depend on them need not ask this. */
static inline bool is_v9958(const v9938_t *vdp)
{
    return vdp->chip == V9938_CHIP_V9958;
}

/* R#8's MS and LP. A V9958 stores them, but has no mouse and no light pen. */
static inline unsigned pointer_bits(const v9938_t *vdp)
{
    return is_v9958(vdp) ? 0 : vdp->reg[8] & (R8_MS | R8_LP);
}

/* R#9's NT. */
static inline bool is_pal(const v9938_t *vdp)
{
    return vdp->options.force_rate ? vdp->options.forced_pal : vdp->reg[9] & R9_NT;
}

/* R#9's S1 and S0. */
static inline unsigned sync_mode_bits(const v9938_t *vdp)
{
    return vdp->options.fixed_lines ? 0 : vdp->reg[9] & (R9_S1 | R9_S0);
}

/* True if this line's bytes are YJK. In other modes the bit only delays the picture. */
static inline bool shows_yjk(const v9938_t *vdp)
{
    return vdp->sequencer.late &&
           (vdp->sequencer.mode == V9938_GRAPHIC6 || vdp->sequencer.mode == V9938_GRAPHIC7);
}

/* True if this line's colour codes are the 256 fixed colours of GRAPHIC 7, not palette entries. */
static inline bool shows_direct_colours(const v9938_t *vdp)
{
    return vdp->sequencer.mode == V9938_GRAPHIC7 && !vdp->sequencer.late;
}

/* True in an *_edge function if the edge ended a dot. */
static inline bool dot_ended(const v9938_t *vdp)
{
    return vdp->time.now % 4 == 0;
}

/* clocks.c */
enum { FIRST_PAUSE = 1322, LAST_PAUSE = 1334 };
unsigned clocks_pauses(const v9938_t *vdp);
bool clocks_stall_next(const v9938_t *vdp);
void clocks_raster_edge(v9938_t *vdp);
void clocks_reset(v9938_t *vdp);
void clocks_run(v9938_t *vdp);

/* sync.c */
enum { VISIBLE_LINE, BLANKED_LINE, EQUALISING, VSYNC };
unsigned sync_quiet(const v9938_t *vdp);
unsigned sync_reload_position(const v9938_t *vdp);
bool sync_is_line_ordinary(const v9938_t *vdp);
void sync_end_line(v9938_t *vdp);
void sync_edge(v9938_t *vdp);

/* True if RGB is not blanked at position `x` of this line. */
static inline bool sync_is_lit(const v9938_t *vdp, unsigned x)
{
    return x >= VISIBLE_START && x < vdp->sync.visible_end;
}

/* sequencer.c */
unsigned sequencer_quiet(const v9938_t *vdp);
void sequencer_edge(v9938_t *vdp);
void sequencer_count_line(v9938_t *vdp);
unsigned sequencer_load_line(const v9938_t *vdp);

/* cpu_bus.c */
enum {
    STROBES = V9938_IN_CSR | V9938_IN_CSW,
    EARLY_CLOCKS = 7,    /* from the start of a strobe, until port 0 has a write's byte */
    ARRIVAL_CLOCKS = 10, /* from its end, until the access takes effect */
};
void cpu_bus_begin_script(v9938_t *vdp, bool writes, unsigned port, uint8_t value);
v9938_in_t cpu_bus_pins(const v9938_t *vdp, uint64_t clock);
uint8_t cpu_bus_value(const v9938_t *vdp, unsigned port);
bool cpu_bus_holds(const v9938_t *vdp);
bool cpu_bus_waits(const v9938_t *vdp);
void cpu_bus_sample(v9938_t *vdp, v9938_in_t pins);
void cpu_bus_edge(v9938_t *vdp, v9938_in_t pins, bool stepped);
void cpu_bus_reset(v9938_t *vdp);

/* cpu_port.c */
void cpu_port_load(v9938_t *vdp, uint8_t value);
void cpu_port_arrive(v9938_t *vdp, uint64_t now, bool writes, unsigned port, uint8_t value);
bool cpu_port_will_request(const v9938_t *vdp, bool writes, unsigned port, uint8_t value);
bool cpu_port_is_busy(const v9938_t *vdp);
uint32_t cpu_port_grant(v9938_t *vdp, uint64_t edge);
void cpu_port_reset(v9938_t *vdp);

/* registers.c */
enum { REGISTERS = 48 };
uint8_t registers_bits(const v9938_t *vdp, unsigned number);
void registers_write(v9938_t *vdp, unsigned number, uint8_t value);
void registers_reset(v9938_t *vdp);
bool blink_is_on(const v9938_t *vdp);
void blink_tick(v9938_t *vdp);

/* status.c */
unsigned status_quiet(const v9938_t *vdp);
void status_edge(v9938_t *vdp);
void status_read_arrives(v9938_t *vdp);
void status_store_beam(v9938_t *vdp, unsigned position, bool field);
void status_reset(v9938_t *vdp);

/* schedule.c */
enum {
    BLANK_SCHEDULE,
    BITMAP_SCHEDULE,
    BITMAP_SPRITES_SCHEDULE,
    CHAR1_SCHEDULE,
    CHAR2_SCHEDULE,
    TEXT_SCHEDULE,
    SCHEDULES
};
enum { SINGLE, BURST2, BURST3, BURST4, BURST6, BLOCK, WAVEFORMS };
enum {
    SLOT,
    COMMAND_SLOT,
    REFRESH,
    DUMMY,
    LINE_DUMMY,
    PIXELS,
    NAME,
    PATTERN,
    COLOUR,
    TEXT_NAMES,
    TEXT_PATTERN,
    TEXT_BLINK,
    SPRITE_Y,
    SPRITE_ATTRIBUTE,
    SPRITE_PATTERN,
    SPRITE_COLOUR,
    SPRITE_DRAW, /* not a DRAM cycle */
};
enum { RAS_DELAY = 3 }; /* from the edge that fixes a cycle's address to its /RAS */
typedef struct v9938_planned_cycle {
    uint16_t edge;
    uint8_t purpose, waveform, index;
} planned_cycle_t;
const planned_cycle_t *schedule_end(const v9938_t *vdp);
const planned_cycle_t *schedule_next(const v9938_t *vdp);

/* True if each of the line's four rounds fetches two sprites, and not one. */
static inline bool has_sprite_pairs(const v9938_t *vdp)
{
    return vdp->sequencer.schedule != CHAR1_SCHEDULE;
}

static inline bool is_slot(const planned_cycle_t *plan)
{
    return plan->purpose == SLOT || plan->purpose == COMMAND_SLOT;
}

/* address.c */
typedef struct v9938_address_map address_map_t;
unsigned address_quiet(const v9938_t *vdp);
void address_sample(v9938_t *vdp);
void address_edge(v9938_t *vdp);
void address_new_line(v9938_t *vdp);
address_map_t address_map(const v9938_t *vdp);

/* fetch.c. `edge` is the time of the planned cycle. */
uint32_t fetch_purposes(const v9938_t *vdp);
void fetch_take(v9938_t *vdp, const planned_cycle_t *plan, uint64_t edge, const address_map_t *map);
void fetch_idle(v9938_t *vdp, const planned_cycle_t *plan, uint64_t edge, const address_map_t *map);
void fetch_step(v9938_t *vdp);

/* vram.c. A cycle's `age` counts the edges since the one that fixed its address. */
enum {
    COMMAND_STEPS = 1,
    TAKES_DATA = 2,
    CAS_FALLS = 4,
    CAS_RISES = 5,
    COMMAND_SEES_DATA = 6,
    SECOND_CAS_FALLS = 6,
    SLOT_ENDS = 6,
};
void vram_offer_slot(v9938_t *vdp, bool command_only);
void vram_serve_cpu(v9938_t *vdp, unsigned age);
void vram_serve_command(v9938_t *vdp, unsigned age);
void vram_step(v9938_t *vdp, uint64_t edge);

/* sprites.c */
enum { SEARCHING = 8 };       /* as y_place */
enum { SPRITE_SEES_Y = 7 };   /* edges after the one that fixes the address */
enum { MODE1_COLOUR = 0x8f }; /* EC and the colour: sprite mode 1 has no CC or IC */
uint8_t sprites_row(const v9938_t *vdp, unsigned y);
unsigned sprites_listed(const v9938_t *vdp, unsigned place);
unsigned sprites_height(const v9938_t *vdp);
unsigned sprites_end_mark(const v9938_t *vdp);
void sprites_step(v9938_t *vdp, uint64_t edge);
void sprites_found(v9938_t *vdp, unsigned number);
void sprites_judge_y(v9938_t *vdp);
void sprites_new_line(v9938_t *vdp);

/* sprite_line.c */
enum {
    DOT_COLOUR = 0x000f, /* with TP = 0 */
    DOT_GROUP = 0x0070,  /* the group of sprites that gives that colour */
    DOT_OCCUPIED = 0x0080,
    DOT_COVERED = 0x0100, /* an earlier group has a dot of colour 0 */
    DOT_ONE = 0x0200,     /* a sprite that can collide is here */
    DOT_ONE_SOLID = 0x0400,
    DOT_TWO = DOT_ONE << 2,
    DOT_TWO_SOLID = DOT_ONE_SOLID << 2,
};
typedef struct {
    unsigned x; /* huge, left of the picture */
    unsigned pattern, magnified;
    unsigned ink, colliders; /* what it adds to a dot */
} stroke_t;                  /* one line of one sprite */
stroke_t sprite_line_begin(v9938_t *vdp, unsigned place);
void sprite_line_draw(v9938_t *vdp, stroke_t stroke);
bool sprite_line_shows(const v9938_t *vdp, unsigned x);
unsigned sprite_line_colour(const v9938_t *vdp, unsigned x);
unsigned sprite_line_colliding_bit(const v9938_t *vdp);
void sprite_line_collide(v9938_t *vdp, unsigned x);
void sprite_line_step(v9938_t *vdp);
void sprite_line_clear(v9938_t *vdp, unsigned dots);

/* display.c. A composed pixel is 0xCCRRGGBB, where CC is its colour code. Pixels are numbered by the position
 * that shows them, over 2. R#18 can bring those from FIRST_VISIBLE up to LAST_VISIBLE into view. */
enum { FIRST_VISIBLE = (VISIBLE_START - 32) / 2, LAST_VISIBLE = (VISIBLE_END + 28) / 2 };
typedef struct {
    uint32_t on, off;
} pair_t;
unsigned display_picture_start(const v9938_t *vdp);
unsigned display_picture_pixels(const v9938_t *vdp);
bool display_is_marked(const v9938_t *vdp, unsigned character);
pair_t display_marked_colours(const v9938_t *vdp);
uint32_t display_sprite_pixel(const v9938_t *vdp, unsigned colour, unsigned half);
unsigned display_masked_pixels(const v9938_t *vdp);
unsigned display_shift(const v9938_t *vdp);
bool display_is_solid_zero(const v9938_t *vdp, unsigned number);
void display_compose(v9938_t *vdp, unsigned number);
void display_step(v9938_t *vdp);

/* yjk.c */
uint32_t yjk_pixel(const v9938_t *vdp, unsigned dot);

/* frame.c */
#define OPAQUE 0xff000000U
uint32_t frame_pixel(const v9938_t *vdp, unsigned x, unsigned position);
void frame_output(v9938_t *vdp, unsigned position);
void frame_end_row(v9938_t *vdp);

/* picture.c */
typedef struct v9938_own_fields {
    uint32_t *last, *before_last;
    struct v9938_picture_area before_last_area;
} own_fields_t; /* what a chip from v9938_create keeps, besides the frame that it draws */
void picture_note_registers(v9938_t *vdp);
void picture_restart(v9938_t *vdp);
void picture_end_field(v9938_t *vdp, unsigned lines);

/* events.c */
enum {
    ACCESS_LOST = 1,
    WRITE_SPOILT = 2,
    F_LOST = 4,
    FH_LOST = 8,
    COMMAND_OVERRUN = 16,
    COMMAND_STARTED = 32
};
void events_restart(v9938_t *vdp);
void events_report(v9938_t *vdp);

static inline void events_end_clock(v9938_t *vdp)
{
    if (vdp->events.callback)
        events_report(vdp);
}

/* palette.c */
extern const uint32_t graphic7_pixels[2][256]; /* by chip */
void palette_write(v9938_t *vdp, unsigned red_and_blue, unsigned green);
void palette_step(v9938_t *vdp);
void palette_finish(v9938_t *vdp);
uint32_t palette_pixel(const v9938_t *vdp, unsigned code);
uint32_t palette_backdrop(const v9938_t *vdp, unsigned half);
bool palette_is_transparent(const v9938_t *vdp, unsigned code);
uint32_t palette_ink(const v9938_t *vdp, unsigned code, unsigned half);
void palette_reset(v9938_t *vdp);

/* command.c */
enum { IDLE, READ_SOURCE, READ_DESTINATION, WRITE, BEGIN, USE_PIXEL, STEP_X, NEXT_PIXEL, HOLD };
typedef struct {
    uint32_t address; /* as the RAM sees it */
    bool writes, expansion;
    uint8_t byte;
} command_access_t;
void command_start(v9938_t *vdp);
void command_step(v9938_t *vdp, uint64_t edge);
command_access_t command_grant(v9938_t *vdp);
void command_access_begun(v9938_t *vdp);
void command_access_done(v9938_t *vdp, uint64_t edge, uint8_t byte);
void command_reset(v9938_t *vdp);

/* pointer.c */
bool pointer_is_quiet(const v9938_t *vdp);
void pointer_edge(v9938_t *vdp);
unsigned pointer_buttons(const v9938_t *vdp);
bool pointer_interrupts(const v9938_t *vdp);

/* colour_bus.c */
bool colour_bus_is_quiet(const v9938_t *vdp);
bool colour_bus_is_digitizing(const v9938_t *vdp);
void colour_bus_edge(v9938_t *vdp);
void colour_bus_digitize(const v9938_t *vdp, unsigned byte_number, uint8_t bytes[2]);
unsigned colour_bus_input(const v9938_t *vdp, unsigned half);

/* dram_pins.c */
v9938_out_t dram_pins_now(const v9938_t *vdp);

/* pins.c */
uint32_t pins_levels(const v9938_t *vdp);
bool pins_drive_cd(const v9938_t *vdp);
unsigned pins_colour_code(const v9938_t *vdp);
bool pins_show_through(const v9938_t *vdp);
bool pins_in_burst(const v9938_t *vdp);
uint8_t pins_burst_level(const v9938_t *vdp, unsigned sample);
v9938_out_t pins_now(const v9938_t *vdp);

END_PRIVATE

#endif
