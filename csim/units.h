/* What the model's units know of each other. They have the names of the Verilog modules.
 *
 * Time passes in spans. Within a span no register, input or line changes, so each unit takes all of
 * it at once: those are the *_run functions. Whatever does change something happens as a span ends,
 * in the *_edge functions, and the *_quiet functions say how long a span may be. An "edge" is named
 * by the position that it ends. */
#ifndef V9938_UNITS_H
#define V9938_UNITS_H

#include "v9938.h"

#ifdef __GNUC__
#pragma GCC visibility push(hidden)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NEVER_INLINE  __attribute__((noinline))
#define FLATTEN       __attribute__((flatten))
#else
#define ALWAYS_INLINE inline
#define NEVER_INLINE
#define FLATTEN
#endif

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
};

enum {
    PLAIN_SPAN,
    BUSY_SPAN,    /* the CPU's strobe or a VRAM access changes within it */
    STALLED_SPAN, /* some clocks may not end a position */
    NEW_ACCESS,   /* as planned, but for a strobe that begins now */
};

/* Register bits, by the data book's names. */
enum { R0_IE1 = 0x10, R0_IE2 = 0x20, R0_DG = 0x40 };
enum { R1_MAG = 0x01, R1_SI = 0x02, R1_BLINK_BY_LINE = 0x04, R1_IE0 = 0x20, R1_BL = 0x40 };
enum { R8_BW = 0x01, R8_SPD = 0x02, R8_VR = 0x08, R8_CB = 0x10, R8_TP = 0x20, R8_LP = 0x40, R8_MS = 0x80 };
enum { R9_DC = 0x01, R9_NT = 0x02, R9_EO = 0x04, R9_IL = 0x08, R9_S0 = 0x10, R9_S1 = 0x20, R9_LN = 0x80 };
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

/* Shortens `quiet` so that a span from `here` does not run past `event`. */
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

/* True in an *_edge function if the edge ended a dot. */
static inline bool dot_ended(const v9938_t *vdp)
{
    return vdp->time.now % 4 == 0;
}

static ALWAYS_INLINE bool has_four_pauses(const v9938_t *vdp)
{
    return !(vdp->reg[9] & (R9_DC | R9_S1 | R9_S0));
}

static ALWAYS_INLINE void pass_positions(v9938_t *vdp, unsigned positions)
{
    vdp->time.now += positions;
    vdp->sequencer.position = (uint16_t)(vdp->sequencer.position + positions);
}

static ALWAYS_INLINE uint8_t next_sixth(const v9938_t *vdp)
{
    static const uint8_t next[6] = {1, 2, 3, 4, 5, 0};
    return next[vdp->time.sixth];
}

/* v9938.c */
void span_run_one(v9938_t *vdp);

/* sync.c */
enum { VISIBLE_LINE, BLANKED_LINE, EQUALISING, VSYNC };
enum { FIRST_PAUSE = 1322, LAST_PAUSE = 1334 };
enum { PAUSE_POSITIONS = LAST_PAUSE - FIRST_PAUSE + 2, PAUSE_CLOCKS = PAUSE_POSITIONS + 4 };
unsigned sync_quiet(const v9938_t *vdp);
bool sync_reloads(const v9938_t *vdp);
bool sync_is_regular(const v9938_t *vdp);
void sync_edge(v9938_t *vdp);

/* sequencer.c */
unsigned sequencer_quiet(const v9938_t *vdp);
void sequencer_edge(v9938_t *vdp);
void sequencer_count_line(v9938_t *vdp);
int sequencer_first_line(const v9938_t *vdp);
unsigned sequencer_load_line(const v9938_t *vdp);

/* cpu_bus.c */
enum { ACCESS_ARRIVES = V9938_STROBE_CLOCKS + 10 }; /* clocks after v9938_read or v9938_write */
bool cpu_bus_is_idle(const v9938_t *vdp);
bool cpu_bus_play_ahead(v9938_t *vdp);
unsigned cpu_bus_quiet(const v9938_t *vdp);
unsigned cpu_bus_unnoticed(const v9938_t *vdp);
bool cpu_bus_meets_memory(const v9938_t *vdp);
void cpu_bus_sample(v9938_t *vdp);
void cpu_bus_edge(v9938_t *vdp, bool stepped);
void cpu_bus_reset(v9938_t *vdp);

/* cpu_port.c */
void cpu_port_load(v9938_t *vdp, uint8_t value);
void cpu_port_arrive(v9938_t *vdp, uint64_t now, bool writes, unsigned port, uint8_t value);
bool cpu_port_is_private(const v9938_t *vdp, bool writes, unsigned port, uint8_t value);
uint32_t cpu_port_grant(v9938_t *vdp, uint64_t edge);
void cpu_port_reset(v9938_t *vdp);

/* registers.c */
enum { REGISTERS = 48 };
extern const uint8_t register_bits[REGISTERS];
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
extern const planned_cycle_t *const schedules[SCHEDULES];
/* The part of a schedule that repeats. In text modes a cell is a group of characters. */
typedef struct {
    uint8_t first_edge, positions, cycles, count;
} cell_layout_t;
extern const cell_layout_t cell_layouts[SCHEDULES];
void schedule_seek(v9938_t *vdp);

/* address.c. Tables are masked, not added: base bits that the data book draws as 1 AND the index. */
static inline uint32_t masked(uint32_t base, unsigned shift, unsigned index, unsigned index_bits)
{
    return (base << shift | ((1U << shift) - 1)) & (index | ~0U << index_bits);
}

static inline size_t colour_index(uint32_t colour_mask, size_t name)
{
    return colour_mask ? 8 * name & colour_mask : name / 8;
}

static inline uint32_t address_of_text_names(const v9938_t *vdp, bool text1, unsigned group)
{
    return masked(vdp->tables.name_base, 10, text1 ? (0xc00 + 2 * group) & 0xfff : 4 * group, 12);
}

static inline uint32_t address_of_blink_marks(const v9938_t *vdp, unsigned next_group)
{
    return masked(vdp->tables.colour_base, 6, next_group / 2, 9);
}

unsigned address_quiet(const v9938_t *vdp);
void address_sample(v9938_t *vdp);
void address_edge(v9938_t *vdp);
void address_new_line(v9938_t *vdp);
void address_prepare(v9938_t *vdp);

/* fetch.c */
void fetch_run(v9938_t *vdp, unsigned positions);
void fetch_run_one(v9938_t *vdp);

/* fetch_cells.c */
typedef struct {
    unsigned first, end;
    unsigned edge; /* on which the first begins */
} cells_t;
cells_t fetch_cells_between(const v9938_t *vdp, unsigned from, unsigned stop);
void fetch_cells(v9938_t *vdp, cells_t cells);

/* sprites.c */
enum { SEARCHING = 8 }; /* as y_place */
void sprites_run(v9938_t *vdp, uint64_t end);
void sprites_search(v9938_t *vdp, const uint8_t *ys, size_t stride, unsigned first, unsigned end);
void sprites_new_line(v9938_t *vdp);

/* sprite_line.c */
void sprite_line_draw(v9938_t *vdp, unsigned place);
void sprite_line_overlay_one(v9938_t *vdp, unsigned n);
void sprite_line_overlay(v9938_t *vdp, unsigned first, unsigned end);
unsigned sprite_line_quiet(const v9938_t *vdp);
void sprite_line_collide(v9938_t *vdp, unsigned position, unsigned positions);
void sprite_line_clear(v9938_t *vdp, unsigned dots);

/* display.c */
unsigned display_quiet(const v9938_t *vdp);
void display_run(v9938_t *vdp);
void display_catch_up(v9938_t *vdp);
void display_restart(v9938_t *vdp);

/* frame.c */
void frame_output(v9938_t *vdp, unsigned position, unsigned clocks);
void frame_output_one(v9938_t *vdp, unsigned position);
void frame_output_pauses(v9938_t *vdp, unsigned position);
void frame_end_row(v9938_t *vdp);

/* palette.c. A composed pixel is 0xCCRRGGBB, where CC is its colour code. */
extern const uint32_t graphic7_pixels[256];
void palette_write(v9938_t *vdp, unsigned red_and_blue, unsigned green);
void palette_store(v9938_t *vdp);
void palette_mix_inks(v9938_t *vdp);
void palette_reset(v9938_t *vdp);

/* command.c */
enum { IDLE, READ_SOURCE, READ_DESTINATION, WRITE, BEGIN, USE_PIXEL, STEP_X, NEXT_PIXEL, HOLD };
typedef struct {
    uint32_t address; /* as the RAM sees it */
    bool writes, expansion;
    uint8_t byte;
} command_access_t;
void command_start(v9938_t *vdp);
void command_run(v9938_t *vdp, uint64_t end);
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
void colour_bus_edge(v9938_t *vdp);
void colour_bus_digitize(const v9938_t *vdp, unsigned byte_number, uint8_t bytes[2]);
unsigned colour_bus_input(const v9938_t *vdp, unsigned half);

/* dram_pins.c */
void dram_pins_prepare(v9938_t *vdp);

/* pins.c */
void pins_settle_cpu_data(v9938_t *vdp);
void pins_prepare(v9938_t *vdp);
v9938_out_t pins_now(const v9938_t *vdp, bool extra, bool ordinary);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#endif
