/* What the short cuts know of each other. A short cut adds no rule: it must leave the pins, the frame and the
 * saved state just as clocks_run would, and `make test-plain_model` checks that. Only the short cuts use the
 * member `derived`.
 *
 * They let time pass in spans. Within a span no register, input or line changes, so the DRAM bus, the picture
 * and the beam each take all of it at once. The units' *_quiet functions say how long a span may be, and
 * their *_edge functions end it. While the chip does anything unusual, the short cuts stand aside. */
#ifndef V9938_SHORTCUT_UNITS_H
#define V9938_SHORTCUT_UNITS_H

#include "shortcut.h"

#ifdef __GNUC__
#define ALWAYS_INLINE inline __attribute__((always_inline, flatten))
#define NEVER_INLINE  __attribute__((noinline))
#define FLATTEN       __attribute__((flatten))
#else
#define ALWAYS_INLINE inline
#define NEVER_INLINE
#define FLATTEN
#endif

/* As in symbols.h. */
#define shortcut_bus_is_idle         PRIVATE(shortcut_bus_is_idle)
#define shortcut_bus_meets_memory    PRIVATE(shortcut_bus_meets_memory)
#define shortcut_bus_play_ahead      PRIVATE(shortcut_bus_play_ahead)
#define shortcut_bus_quiet           PRIVATE(shortcut_bus_quiet)
#define shortcut_bus_unnoticed       PRIVATE(shortcut_bus_unnoticed)
#define shortcut_cells_between       PRIVATE(shortcut_cells_between)
#define shortcut_collide             PRIVATE(shortcut_collide)
#define shortcut_collision_quiet     PRIVATE(shortcut_collision_quiet)
#define shortcut_display_catch_up    PRIVATE(shortcut_display_catch_up)
#define shortcut_display_prepare     PRIVATE(shortcut_display_prepare)
#define shortcut_display_quiet       PRIVATE(shortcut_display_quiet)
#define shortcut_display_restart     PRIVATE(shortcut_display_restart)
#define shortcut_display_run         PRIVATE(shortcut_display_run)
#define shortcut_draw_sprite         PRIVATE(shortcut_draw_sprite)
#define shortcut_fetch               PRIVATE(shortcut_fetch)
#define shortcut_fetch_cells         PRIVATE(shortcut_fetch_cells)
#define shortcut_fetch_one           PRIVATE(shortcut_fetch_one)
#define shortcut_fetch_prepare       PRIVATE(shortcut_fetch_prepare)
#define shortcut_finish_cycle        PRIVATE(shortcut_finish_cycle)
#define shortcut_frame_output        PRIVATE(shortcut_frame_output)
#define shortcut_frame_output_pauses PRIVATE(shortcut_frame_output_pauses)
#define shortcut_must_stand_aside    PRIVATE(shortcut_must_stand_aside)
#define shortcut_overlay_sprites     PRIVATE(shortcut_overlay_sprites)
#define shortcut_pins                PRIVATE(shortcut_pins)
#define shortcut_pins_prepare        PRIVATE(shortcut_pins_prepare)
#define shortcut_repeat_round        PRIVATE(shortcut_repeat_round)
#define shortcut_run_one             PRIVATE(shortcut_run_one)
#define shortcut_settle_cpu_data     PRIVATE(shortcut_settle_cpu_data)
#define shortcut_shape_cycle         PRIVATE(shortcut_shape_cycle)
#define shortcut_stand_aside         PRIVATE(shortcut_stand_aside)
#define shortcut_weave               PRIVATE(shortcut_weave)

BEGIN_PRIVATE

/* shortcut_spans.c */
enum {
    CALM_SPAN,
    BUSY_SPAN,    /* the CPU's strobe or a VRAM access changes within it */
    STALLED_SPAN, /* some clocks may not end a position */
    NEW_ACCESS,   /* as planned, but for a strobe that begins now */
};
enum { PAUSE_POSITIONS = LAST_PAUSE - FIRST_PAUSE + 2, PAUSE_CLOCKS = PAUSE_POSITIONS + 4 };
bool shortcut_must_stand_aside(const v9938_t *vdp);
void shortcut_stand_aside(v9938_t *vdp);
void shortcut_run_one(v9938_t *vdp);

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

/* shortcut_bus.c */
enum { ACCESS_ARRIVES = V9938_STROBE_CLOCKS + ARRIVAL_CLOCKS }; /* clocks after v9938_read or v9938_write */
bool shortcut_bus_is_idle(const v9938_t *vdp);
unsigned shortcut_bus_quiet(const v9938_t *vdp);
unsigned shortcut_bus_unnoticed(const v9938_t *vdp);
bool shortcut_bus_meets_memory(const v9938_t *vdp);
bool shortcut_bus_play_ahead(v9938_t *vdp);

/* shortcut_fetch.c */
void shortcut_fetch_prepare(v9938_t *vdp);
void shortcut_finish_cycle(v9938_t *vdp, uint64_t from, uint64_t end);
void shortcut_fetch(v9938_t *vdp, unsigned positions);
void shortcut_fetch_one(v9938_t *vdp);

/* shortcut_cells.c */
typedef struct {
    unsigned first, end;
    unsigned edge; /* on which the first begins */
} cells_t;
cells_t shortcut_cells_between(const v9938_t *vdp, unsigned from, unsigned stop);
void shortcut_fetch_cells(v9938_t *vdp, cells_t cells);
enum { ROUND_POSITIONS = 64, ROUNDS_END = 1238 + 4 * ROUND_POSITIONS - 8 };
void shortcut_repeat_round(v9938_t *vdp);
void shortcut_weave(uint8_t out[8], const uint8_t *even);

static ALWAYS_INLINE unsigned round_edge(unsigned round)
{
    return 1238 - RAS_DELAY + ROUND_POSITIONS * round;
}

/* shortcut_sprites.c */
void shortcut_draw_sprite(v9938_t *vdp, unsigned place);
void shortcut_overlay_sprites(v9938_t *vdp, unsigned first, unsigned end);
unsigned shortcut_collision_quiet(const v9938_t *vdp);
void shortcut_collide(v9938_t *vdp, unsigned position, unsigned positions);

/* shortcut_display.c */
void shortcut_display_prepare(v9938_t *vdp);
unsigned shortcut_display_quiet(const v9938_t *vdp);
void shortcut_display_run(v9938_t *vdp);
void shortcut_display_catch_up(v9938_t *vdp);
void shortcut_display_restart(v9938_t *vdp);

/* shortcut_frame.c */
void shortcut_frame_output(v9938_t *vdp, unsigned position, unsigned clocks);
void shortcut_frame_output_pauses(v9938_t *vdp, unsigned position);

/* shortcut_pins.c and shortcut_dram_pins.c */
void shortcut_settle_cpu_data(v9938_t *vdp);
void shortcut_shape_cycle(v9938_t *vdp);
void shortcut_pins_prepare(v9938_t *vdp);
v9938_out_t shortcut_pins(const v9938_t *vdp, bool extra, bool ordinary);

/* The pins are gathered in two words that lie over v9938_out_t: compilers fill a struct byte by byte. */
static ALWAYS_INLINE uint64_t placed(uint64_t value, size_t offset, size_t bytes, size_t word_bytes)
{
    const uint16_t one = 1;
    return value << 8 * (*(const uint8_t *)&one ? offset : word_bytes - offset - bytes);
}

#define BUSES(member, value) placed(value, offsetof(v9938_out_t, member), sizeof((v9938_out_t *)0)->member, 8)
#define VIDEO(member, value) (uint32_t) placed(value, offsetof(v9938_out_t, member) - 8, 1, 4)

END_PRIVATE

#endif
