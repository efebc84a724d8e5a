/* libv9938: a cycle-accurate model of the Yamaha V9938 and V9958, the video chips of the MSX2 and MSX2+.
 * MIT licence.
 *
 *     static v9938_t vdp;
 *     static uint8_t vram[V9938_VRAM_BYTES];
 *     static uint32_t frame[V9938_FRAME_HEIGHT][V9938_FRAME_WIDTH];
 *
 *     v9938_init(&vdp, vram, V9938_RAM_128K);
 *     v9938_set_frame(&vdp, frame[0], V9938_FRAME_WIDTH);
 *     v9938_write(&vdp, 1, 0x04);  // R#7 = 4: a blue backdrop
 *     v9938_write(&vdp, 1, 0x87);
 *     v9938_run(&vdp, v9938_clocks_to_field_end(&vdp));
 *
 * Time is the master clock, 21.477 MHz. The library has no global state and does no I/O. The caller
 * owns all memory, as above, or leaves that to v9938_create, the only call that allocates. */
#ifndef V9938_H
#define V9938_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define V9938_VERSION "1.0.0"

enum {
    V9938_CLOCK_HZ = 21477270,
    V9938_LINE_CLOCKS = 1368,
    V9938_STROBE_CLOCKS = 15, /* of v9938_read and v9938_write, as a Z80's */
    V9938_ACCESS_CLOCKS = 24, /* the least distance between two of them */
    V9938_FRAME_WIDTH = 684,
    V9938_FRAME_HEIGHT = 313,
    V9938_PICTURE_WIDTH = 512,
    V9938_PICTURE_BYTES = 424 * V9938_PICTURE_WIDTH * 3, /* the most that v9938_picture writes */
    V9938_BANK_BYTES = 0x10000,
    V9938_VRAM_BYTES = 3 * V9938_BANK_BYTES /* /CAS0, /CAS1, /CASX; within each, row * 256 + column */
};

typedef enum { V9938_CHIP_V9938, V9938_CHIP_V9958 } v9938_chip_t;

/* The RAM that is fitted: one size, plus V9938_RAM_EXPANSION if wanted. An absent bank reads FF.
 * 16 and 32 KB are 16K x 4 chips, which ignore column bits 7 and 0: a byte lies where VR = 0 puts
 * it, at (column & 7E) | 1 with bit 7 a copy of row bit 0. */
enum {
    V9938_RAM_16K = 16,
    V9938_RAM_32K = 32,
    V9938_RAM_64K = 64,
    V9938_RAM_128K = 128,
    V9938_RAM_EXPANSION = 0x100
};

/* The input pins. All zeros is an idle chip. */
typedef struct {
    uint8_t low;  /* the V9938_IN_* pins that are pulled low */
    uint8_t mode; /* MODE1-0: the port */
    uint8_t cd;   /* CPU data */
    uint8_t c;    /* colour bus; bits 7-4 are also the mouse's YB, YA, XB and XA */
} v9938_in_t;

enum {
    V9938_IN_CSR = 1 << 0,
    V9938_IN_CSW = 1 << 1,
    V9938_IN_RESET = 1 << 2,
    V9938_IN_LPS = 1 << 3, /* a V9958 has no light pen or mouse, and ignores these two */
    V9938_IN_LPD = 1 << 4,
    V9938_IN_HRESET = 1 << 5, /* HSYNC at its lowest level; a V9958's /HRESET */
    V9938_IN_VRESET = 1 << 6, /* CSYNC at its lowest level; a V9958's /VRESET */
    V9938_IN_DLCLK = 1 << 7
};

/* The output pins, named as the ports of the Verilog modules v9938_pins and v9958_pins. */
typedef struct {
    uint32_t high;            /* the V9938_OUT_* pins that are high */
    uint8_t cd;               /* the last byte read; driven with V9938_OUT_CD_OE */
    uint8_t ad;               /* DRAM row or column */
    uint8_t rd;               /* DRAM write data; 0 without V9938_OUT_RD_OE */
    uint8_t c;                /* colour bus; driven without V9938_OUT_CBDR */
    uint8_t red, green, blue; /* 0-7; on a V9958 0-31 */
    uint8_t video;            /* composite video sample; on a V9958 0 */
} v9938_out_t;

enum {
    V9938_OUT_RAS_N = 1 << 0,
    V9938_OUT_CAS0_N = 1 << 1,
    V9938_OUT_CAS1_N = 1 << 2,
    V9938_OUT_CASX_N = 1 << 3,
    V9938_OUT_RW = 1 << 4,
    V9938_OUT_RD_OE = 1 << 5,
    V9938_OUT_VDS_N = 1 << 6,
    V9938_OUT_CD_OE = 1 << 7,
    V9938_OUT_INT_N = 1 << 8,
    V9938_OUT_HSYNC_N = 1 << 9,  /* plain line sync: low for the first 100 clocks of every line */
    V9938_OUT_VSYNC_N = 1 << 10, /* plain field sync: low for three lines */
    V9938_OUT_CSYNC_N = 1 << 11,
    V9938_OUT_HSYNC_PIN = 1 << 12,  /* the chip's HSYNC: burst flag or sync, by R#9 */
    V9938_OUT_BLANK = 1 << 13,      /* RGB is blanked */
    V9938_OUT_BLEO_BLANK = 1 << 14, /* BLEO is low; it leads V9938_OUT_BLANK by a pixel */
    V9938_OUT_FIELD = 1 << 15,
    V9938_OUT_PIXEL_EN = 1 << 16, /* the first clock of a 512-mode pixel: 682 a line */
    V9938_OUT_YS_N = 1 << 17,
    V9938_OUT_CBDR = 1 << 18,
    V9938_OUT_CPUCLK = 1 << 19, /* pin 8, which R#25 of a V9958 can turn into /VDS */
    V9938_OUT_DHCLK_N = 1 << 20,
    V9938_OUT_DLCLK_N = 1 << 21,
    V9938_OUT_DLCLK_OE = 1 << 22,
    V9938_OUT_WAIT = 1 << 23 /* set while a V9958 pulls /WAIT low; it answers the inputs of the same tick */
};

typedef enum {
    V9938_GRAPHIC1,
    V9938_GRAPHIC2,
    V9938_GRAPHIC3,
    V9938_MULTICOLOUR,
    V9938_GRAPHIC4,
    V9938_GRAPHIC5,
    V9938_GRAPHIC6,
    V9938_GRAPHIC7,
    V9938_TEXT1,
    V9938_TEXT2,
    V9938_UNDEFINED_MODE
} v9938_mode_t;

/* Whom a DRAM cycle serves. The Verilog port vram_owner has the same codes. */
typedef enum {
    V9938_OWNER_NONE, /* a slot that nobody took */
    V9938_OWNER_DISPLAY,
    V9938_OWNER_SPRITES,
    V9938_OWNER_REFRESH,
    V9938_OWNER_CPU,
    V9938_OWNER_COMMAND,
    V9938_OWNER_DUMMY
} v9938_owner_t;

/* What a debugger wants to know, as of the clock that runs next. */
typedef struct {
    uint64_t clocks;           /* since v9938_init */
    uint32_t fields;           /* times that `line` has returned to 0 */
    uint32_t lost_accesses;    /* VRAM requests dropped because they came too fast */
    uint32_t spoilt_writes;    /* bytes replaced by the next one before they reached VRAM */
    uint32_t overrun_commands; /* commands, other than STOP, started while one had work left */
    int line;                  /* 0 is the first line of vertical sync */
    int clock;                 /* within the line; 0 is the first clock of horizontal sync */
    int picture_line;          /* 0 is the first line of the picture; negative above it */
    v9938_mode_t mode;         /* as latched for this line */
    bool interleaved;          /* as latched for this line */
    v9938_owner_t owner;       /* of the latest DRAM cycle, from 2 positions before its /RAS */
    unsigned command;          /* the high nibble of R#46 while CE is set, otherwise 0 */
} v9938_probe_t;

/* A part of the frame, in its columns and rows. */
typedef struct {
    int x, y, width, height;
} v9938_rect_t;

/* The last four are a program's faults. Later versions may add kinds, so ignore those that you do not know.
 */
typedef enum {
    V9938_EVENT_INTERRUPT,       /* /INT has changed; `value` is 1 if it is now low */
    V9938_EVENT_COMMAND_START,   /* R#46 has been written with `value`; it replaces a command that ran */
    V9938_EVENT_COMMAND_END,     /* CE has fallen; `value` is R#46 */
    V9938_EVENT_LOST_ACCESS,     /* a write (`value` 1) or a read (0) came too fast, and got no slot */
    V9938_EVENT_SPOILT_WRITE,    /* the byte `value` has replaced one that was waiting for its slot */
    V9938_EVENT_OVERRUN_COMMAND, /* the command `value` starts next, while the last has work left */
    V9938_EVENT_LOST_FLAG        /* a read of S#`value` has cleared F or FH, but returned it as 0 */
} v9938_event_kind_t;

/* Later versions may add members at the end. */
typedef struct {
    uint64_t clock; /* the first on which the change shows; it runs next */
    v9938_event_kind_t kind;
    unsigned value;
    uint32_t address; /* of a lost access or a spoilt write: the first byte of VRAM that goes wrong */
} v9938_event_t;

typedef void v9938_event_callback_t(void *user, const v9938_event_t *event);

/* What v9938_query can tell. */
typedef enum {
    /* The members of v9938_out_t, from the last v9938_tick_scalar. */
    V9938_ITEM_HIGH = 0,
    V9938_ITEM_CD = 1,
    V9938_ITEM_AD = 2,
    V9938_ITEM_RD = 3,
    V9938_ITEM_C = 4,
    V9938_ITEM_RED = 5,
    V9938_ITEM_GREEN = 6,
    V9938_ITEM_BLUE = 7,
    V9938_ITEM_VIDEO = 8,
    /* The members of v9938_probe_t. */
    V9938_ITEM_CLOCKS = 9,
    V9938_ITEM_FIELDS = 10,
    V9938_ITEM_LOST_ACCESSES = 11,
    V9938_ITEM_SPOILT_WRITES = 12,
    V9938_ITEM_OVERRUN_COMMANDS = 13,
    V9938_ITEM_LINE = 14,
    V9938_ITEM_CLOCK = 15,
    V9938_ITEM_PICTURE_LINE = 16,
    V9938_ITEM_MODE = 17,
    V9938_ITEM_INTERLEAVED = 18,
    V9938_ITEM_OWNER = 19,
    V9938_ITEM_COMMAND = 20,
    /* The members of v9938_picture_rect and v9938_visible_rect. */
    V9938_ITEM_PICTURE_X = 21,
    V9938_ITEM_PICTURE_Y = 22,
    V9938_ITEM_PICTURE_WIDTH = 23,
    V9938_ITEM_PICTURE_HEIGHT = 24,
    V9938_ITEM_VISIBLE_X = 25,
    V9938_ITEM_VISIBLE_Y = 26,
    V9938_ITEM_VISIBLE_WIDTH = 27,
    V9938_ITEM_VISIBLE_HEIGHT = 28
} v9938_item_t;

/* Private: where a field's picture lies in its frame. */
struct v9938_picture_area {
    uint16_t lines; /* of the field; 0 until it has ended */
    uint8_t left, top, height;
    bool pal, interlaced, second;
};

/* Private: where one line's fetches find their tables. */
struct v9938_address_map {
    uint32_t names, pixels, patterns, colours, colour_mask, attributes;
    uint8_t flags, scroll;
    uint16_t left_page_clears;
};

/* Private: what the project's own test benches can change in the chip. */
struct v9938_options {
    uint8_t chip_id;
    int8_t vertical_offset;
    bool force_rate, forced_pal, fixed_lines, ignore_wte, fast_commands, eight_sprites, no_vectors;
};

/* The chip. Its members are private, and are here only so that the caller can own the memory.
 * A `uint64_t` time is a count of grid positions, as `now`, unless it is said to count clocks. */
typedef struct {
    uint8_t *vram;
    uint32_t *frame;
    size_t pitch;
    uint16_t ram;
    v9938_in_t in;
    uint8_t reg[48];
    uint8_t chip;

    struct {
        uint64_t now;  /* modulo 4, the position within the dot */
        uint8_t sixth; /* of a period of CPUCLK */
        bool stalled;  /* the position goes on after this clock */
        bool extra;    /* the position began before this clock */
        bool reset_due, reset_was_low;
        uint64_t clocks;
    } time;

    struct {
        uint32_t fields;
        uint16_t x, line, clock;
        uint16_t visible_end; /* where this line's blanking starts */
        uint8_t vertical, adjust, vreset_lows;
        bool field, last_line, hreset_was_low;
    } sync;

    struct {
        uint16_t position, picture_line;
        uint8_t mode, schedule;
        bool waiting, interleaved, long_address;
        bool late; /* YJK, as latched */
        bool active, ending, display, sprites_shown, sprites_wanted, sprites_closed;
    } sequencer;

    struct {
        uint64_t early_at, arrival_at, script_start; /* in clocks */
        uint8_t strobe_port, strobe_data, port, data, sampled;
        uint8_t script_port, script_data;
        bool strobe, strobe_writes, writes, scripted, script_writes;
        bool clearing_s0, clearing_s1;
    } bus;

    struct {
        uint64_t ready_at, free_at, busy_until;
        uint32_t lost_accesses, spoilt_writes;
        uint16_t address;
        uint8_t latch, buffer;
        bool second_byte, second_colour, writing, buffer_unstored;
    } port;

    struct {
        uint16_t x, y;
        uint8_t s0, f_delay, fh_delay;
        bool fh, vr, y_field;
    } status;

    struct {
        uint8_t ticks, tens;
        bool off;
    } blink;

    struct {
        uint16_t colour_base, group, first_group;
        uint8_t line, name_base, pattern_base, refresh_count, names[4], scroll;
        bool odd_page, two_pages;
    } tables;

    struct {
        uint64_t start; /* the position before its address is on the pins */
        uint32_t address;
        uint8_t waveform, flags, data[2], owner;
        bool unfinished;
    } cycle;

    struct {
        uint64_t y_due;
        uint8_t y, y_number, y_place;
        uint8_t count, list[8], valid, group;
        uint8_t x[8], row[8], name[8], colour[8];
        uint16_t pattern[8];
        bool ended, overflowed, group_open, any_overlap;
        uint32_t cells; /* the groups of eight dots that have any */
        uint16_t dots[256];
    } sprites;

    struct {
        uint8_t bytes[256], colours[32];
        uint32_t pixels[748]; /* by the position that shows them, over 2 */
        uint16_t solid_zeros; /* a bit for each of the latest pixels: it is a YJK dot whose byte is 0 */
        bool yae;             /* as latched */
    } display;

    struct {
        uint16_t colours[16], waiting_colour;
        bool waiting, loading;
    } palette;

    struct {
        uint64_t due;
        uint32_t overruns;
        uint16_t from_x, to_x, left;
        uint8_t state, source, destination;
        bool has_work, in_flight, looks, hit, counted_out, last_row, y_major, side_step, borrows, tr, bd;
    } command;

    struct {
        uint8_t phases, mouse_x, mouse_y;
        bool switch_down, light, fl, position_held;
    } pointer;

    struct {
        uint8_t samples[12];
        bool capturing, listening, was_vsync;
    } colour_bus;

    struct v9938_options options;

    /* What the short cuts remember. It is worked out from the rest, and is not saved. */
    struct {
        uint32_t quiet_clocks; /* until something needs attention; 0 if not known */
        uint32_t purposes;     /* a bit for each kind of cycle that has an effect on this line */
        uint8_t span_kind;
        bool prepared; /* `map`, the inks and the like are up to date */
        bool plain_ram;
        bool regular;       /* up to the next line latch, nothing happens but what happens on every line */
        uint8_t read_value; /* what v9938_read last returned */
        const struct v9938_planned_cycle *next_cycle;
        const struct v9938_kernels *kernels;
        uint64_t pages_read; /* by this line's fetches */
        uint64_t next_event; /* of the counters and flags; 0 if not known */
        uint64_t next_fetch; /* the DRAM bus has nothing to do before this edge */

        struct v9938_address_map map;

        uint32_t sprite_inks[16], inks[16], border[2];
        uint16_t ink_recipe; /* what those three were mixed from; 0 if not known */
        uint16_t picture_start, picture_pixels;
        uint16_t composed; /* the first of `display.pixels` that is still owed */

        uint64_t idle_until, easy_until, steady_until;
        uint64_t shaped_cycle; /* the outline of the cycle that `dram_pins` shows */
        uint64_t steady_pins;
        uint64_t dram_pins[28];    /* by the cycle's age, up to `ages` */
        const uint8_t *vds_pulses; /* by position */
        uint16_t settled;          /* the first that `display.solid_zeros` does not count yet */
        uint8_t layer;
        bool moved; /* by R#27 or MSK */
        uint8_t ages;
        uint8_t video[6];   /* by `sixth`: the level, or in the picture which sample of the colour */
        bool ordinary_pins; /* a pixel's colour and code go to the pins as they are */
        bool bare_ticks;    /* besides, there is no frame */
    } derived;

    /* The last two are the caller's settings and what goes with them. They are not saved either. */
    struct {
        uint32_t *frame; /* even while it is skipped */
        struct v9938_own_fields *own;
        v9938_out_t pins;
        struct v9938_picture_area drawing, last;
        bool skipping, incomplete;
    } output;

    struct {
        v9938_event_callback_t *callback;
        void *user;
        uint8_t noted;
        bool interrupting, executing; /* as last reported */
    } events;

    uint8_t reserved[140 - 4 * sizeof(void *)]; /* keeps the size the same in later releases */
} v9938_t;

/* Powers the chip on at clock 0 of line 0. `vram` keeps its contents and must outlive `vdp`. */
void v9938_init(v9938_t *vdp, uint8_t vram[V9938_VRAM_BYTES], unsigned ram);

/* The same for either chip; v9938_init makes a V9938. Every other call serves both. */
void v9938_init_chip(v9938_t *vdp, uint8_t vram[V9938_VRAM_BYTES], unsigned ram, v9938_chip_t chip);
v9938_chip_t v9938_chip(const v9938_t *vdp);

/* Makes a chip that has its own VRAM, all zeros, and its own frames. Returns NULL if there is no such chip or
 * RAM, or no memory. v9938_destroy takes only what v9938_create has returned, NULL included. */
v9938_t *v9938_create(v9938_chip_t chip, unsigned ram);
void v9938_destroy(v9938_t *vdp);

/* The chip's array of V9938_VRAM_BYTES. It may be changed between calls. */
uint8_t *v9938_vram(v9938_t *vdp);

/* From now on pixels go to `frame` as the beam passes, blanking included, as 0xFFRRGGBB: row y is
 * line y and column x its clocks 2x and 2x + 1. Rows are `pitch` pixels apart, and there must be
 * V9938_FRAME_HEIGHT of them. NULL stops the output. */
void v9938_set_frame(v9938_t *vdp, uint32_t *frame, size_t pitch);

/* While `skipping` is set no pixel is drawn, which saves time. All else goes on, the sprites' flags too.
 * Change it as a field ends: one that was skipped in part does not count as whole. */
void v9938_set_skipping(v9938_t *vdp, bool skipping);

/* The frame with the last whole field. A chip from v9938_create draws the next field elsewhere, so this one
 * stays as it is until that is whole. If you have set a frame of your own, it is that frame. */
const uint32_t *v9938_frame(const v9938_t *vdp);

/* Where the last whole field has its picture, and where its picture with the border. Until a field is whole,
 * these calls and v9938_picture take the one that is being drawn. */
v9938_rect_t v9938_picture_rect(const v9938_t *vdp);
v9938_rect_t v9938_visible_rect(const v9938_t *vdp);

/* Copies that picture as `vdpsim --png` has it: rows of V9938_PICTURE_WIDTH pixels, each a byte of red, green
 * and blue, with every line twice. Returns the number of rows: 384 or 424, or 0 if there is no frame. With
 * the frames of v9938_create, two interlaced fields are woven together. */
int v9938_picture(const v9938_t *vdp, uint8_t rgb[V9938_PICTURE_BYTES]);

/* Runs one clock: returns the pins driven during it, and samples `in` as it ends. */
v9938_out_t v9938_tick(v9938_t *vdp, v9938_in_t in);

/* For languages that cannot pass a struct. The first is v9938_tick: it takes the members of v9938_in_t, and
 * returns `high`. The second gives every other member, and -1 for an item that it does not know. */
uint32_t v9938_tick_scalar(v9938_t *vdp, unsigned low, unsigned mode, unsigned cd, unsigned c);
int64_t v9938_query(const v9938_t *vdp, v9938_item_t item);

/* Equals `clocks` ticks with the inputs of the last tick, but is far faster. */
void v9938_run(v9938_t *vdp, uint64_t clocks);

/* Begin a strobe of V9938_STROBE_CLOCKS on port 0-3 with the next clock. It plays out as the chip
 * runs on, and overrides the CPU pins meanwhile. If the last one began less than
 * V9938_ACCESS_CLOCKS ago, the chip first runs for the rest of that time. These calls obey a
 * V9958's /WAIT: it then also runs for v9938_clocks_to_ready. */
void v9938_write(v9938_t *vdp, unsigned port, uint8_t value);
uint8_t v9938_read(v9938_t *vdp, unsigned port);

/* For how many clocks /WAIT would hold a strobe that began now. It is 0 unless WTE is set on a V9958.
 * A chip that /DLCLK has stopped never gets ready. Then this gives up and returns two lines' clocks, and
 * a v9938_write is lost after that time, or a v9938_read returns FF. */
uint32_t v9938_clocks_to_ready(const v9938_t *vdp);

/* True while /INT is low. */
bool v9938_interrupt(const v9938_t *vdp);

/* Without a further access or change of input, /INT keeps its level for at least this many
 * clocks. At least 1. */
uint32_t v9938_clocks_to_interrupt(const v9938_t *vdp);

/* The clocks until line 0 next begins, if R#9 and the inputs stay as they are. At least 1. */
uint32_t v9938_clocks_to_field_end(const v9938_t *vdp);

/* Peeks have no side effects. A palette entry is 0x0GRB. `address` is the CPU's, 17 bits. */
uint8_t v9938_peek_register(const v9938_t *vdp, unsigned number);
uint8_t v9938_peek_status(const v9938_t *vdp, unsigned number);
uint16_t v9938_peek_palette(const v9938_t *vdp, unsigned index);
uint8_t v9938_peek_vram(const v9938_t *vdp, uint32_t address);
uint32_t v9938_peek_vram_pointer(const v9938_t *vdp); /* the address for the CPU's next slot */
v9938_probe_t v9938_probe(const v9938_t *vdp);

/* Pokes act at once, and leave the ports alone. A register has the effect that it has when the CPU writes it:
 * R#46 starts a command, and a new mode, which can change where an address lies, holds from the next line. */
void v9938_poke_register(v9938_t *vdp, unsigned number, uint8_t value);
void v9938_poke_palette(v9938_t *vdp, unsigned index, uint16_t colour);
void v9938_poke_vram(v9938_t *vdp, uint32_t address, uint8_t value);

/* From now on `callback` gets every event, in order; NULL stops that. It is called between two clocks. It may
 * use the calls that take a const chip, which show that very moment, and no others. */
void v9938_set_event_callback(v9938_t *vdp, v9938_event_callback_t *callback, void *user);

/* A saved state has a version number, includes VRAM and does not depend on byte order. */
typedef enum {
    V9938_LOADED,
    V9938_NOT_A_STATE,
    V9938_STATE_TOO_NEW,
    V9938_STATE_DAMAGED,
    V9938_STATE_OTHER_CHIP
} v9938_load_result_t;

/* The size of a V9938's state, and of either chip's. */
size_t v9938_state_size(void);
size_t v9938_state_size_of(v9938_chip_t chip);

/* Writes v9938_state_size_of(v9938_chip(vdp)) bytes. */
void v9938_save(const v9938_t *vdp, uint8_t *state);

/* `vdp` must have been initialised, and keeps its VRAM array, its frame, its callback and its kind of chip.
 * On failure nothing changes. */
v9938_load_result_t v9938_load(v9938_t *vdp, const uint8_t *state, size_t size);

#ifdef __cplusplus
}
#endif
#endif
