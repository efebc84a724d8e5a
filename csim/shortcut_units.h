/* What the short cuts know of each other. A short cut adds no rule: it must leave the pins, the frame and the
 * saved state just as clocks_run would, and `make test-plain_model` checks that. Only the short cuts use the
 * member `derived`.
 *
 * They let time pass in spans. Within a span no register, input or line changes, so the DRAM bus, the picture
 * and the beam each take all of it at once. The units' *_quiet functions say how long a span may be, and
 * their *_edge functions end it. Most lines need no such asking: see shortcut_lines.c. While the chip does
 * anything unusual, the short cuts stand aside. */
#ifndef V9938_SHORTCUT_UNITS_H
#define V9938_SHORTCUT_UNITS_H

#include "shortcut.h"

#ifdef __GNUC__
#define ALWAYS_INLINE inline __attribute__((always_inline, flatten))
#define NEVER_INLINE  __attribute__((noinline))
#define FLATTEN       __attribute__((flatten))
#define ASSUME(truth) ((truth) ? (void)0 : __builtin_unreachable())
#else
#define ALWAYS_INLINE inline
#define NEVER_INLINE
#define FLATTEN
#define ASSUME(truth) (void)0
#endif

/* As in symbols.h. */
#define shortcut_access_ahead         PRIVATE(shortcut_access_ahead)
#define shortcut_access_in_steps      PRIVATE(shortcut_access_in_steps)
#define shortcut_avx2_kernels         PRIVATE(shortcut_avx2_kernels)
#define shortcut_bus_is_idle          PRIVATE(shortcut_bus_is_idle)
#define shortcut_bus_may_fault        PRIVATE(shortcut_bus_may_fault)
#define shortcut_bus_meets_memory     PRIVATE(shortcut_bus_meets_memory)
#define shortcut_bus_quiet            PRIVATE(shortcut_bus_quiet)
#define shortcut_bus_unnoticed        PRIVATE(shortcut_bus_unnoticed)
#define shortcut_collide              PRIVATE(shortcut_collide)
#define shortcut_collision_quiet      PRIVATE(shortcut_collision_quiet)
#define shortcut_command_quiet        PRIVATE(shortcut_command_quiet)
#define shortcut_command_steps        PRIVATE(shortcut_command_steps)
#define shortcut_display_catch_up     PRIVATE(shortcut_display_catch_up)
#define shortcut_display_prepare      PRIVATE(shortcut_display_prepare)
#define shortcut_display_quiet        PRIVATE(shortcut_display_quiet)
#define shortcut_display_restart      PRIVATE(shortcut_display_restart)
#define shortcut_display_run          PRIVATE(shortcut_display_run)
#define shortcut_draw_sprites         PRIVATE(shortcut_draw_sprites)
#define shortcut_fetch                PRIVATE(shortcut_fetch)
#define shortcut_fetch_before         PRIVATE(shortcut_fetch_before)
#define shortcut_fetch_cells          PRIVATE(shortcut_fetch_cells)
#define shortcut_fetch_one            PRIVATE(shortcut_fetch_one)
#define shortcut_fetch_prepare        PRIVATE(shortcut_fetch_prepare)
#define shortcut_fetch_rounds         PRIVATE(shortcut_fetch_rounds)
#define shortcut_fetch_singly         PRIVATE(shortcut_fetch_singly)
#define shortcut_fetch_text           PRIVATE(shortcut_fetch_text)
#define shortcut_find_regular         PRIVATE(shortcut_find_regular)
#define shortcut_finish_cycle         PRIVATE(shortcut_finish_cycle)
#define shortcut_frame_output         PRIVATE(shortcut_frame_output)
#define shortcut_frame_output_regular PRIVATE(shortcut_frame_output_regular)
#define shortcut_must_stand_aside     PRIVATE(shortcut_must_stand_aside)
#define shortcut_pins                 PRIVATE(shortcut_pins)
#define shortcut_pins_prepare         PRIVATE(shortcut_pins_prepare)
#define shortcut_portable_kernels     PRIVATE(shortcut_portable_kernels)
#define shortcut_prepare              PRIVATE(shortcut_prepare)
#define shortcut_run_lines            PRIVATE(shortcut_run_lines)
#define shortcut_run_one              PRIVATE(shortcut_run_one)
#define shortcut_run_slots            PRIVATE(shortcut_run_slots)
#define shortcut_settle_cpu_data      PRIVATE(shortcut_settle_cpu_data)
#define shortcut_shape_cycle          PRIVATE(shortcut_shape_cycle)
#define shortcut_stand_aside          PRIVATE(shortcut_stand_aside)
#define shortcut_weave                PRIVATE(shortcut_weave)

BEGIN_PRIVATE

/* shortcut_spans.c */
enum {
    CALM_SPAN,
    BUSY_SPAN,    /* the CPU's strobe or a VRAM access changes within it */
    STALLED_SPAN, /* some clocks may not end a position */
    NEW_ACCESS,   /* as planned, but for a strobe that begins now */
};
bool shortcut_must_stand_aside(const v9938_t *vdp);
void shortcut_stand_aside(v9938_t *vdp);
void shortcut_prepare(v9938_t *vdp);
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

static ALWAYS_INLINE unsigned lowest_bit(uint32_t bits)
{
#ifdef __GNUC__
    return (unsigned)__builtin_ctz(bits);
#else
    unsigned bit = 0;
    while (!(bits >> bit & 1))
        bit++;
    return bit;
#endif
}

/* shortcut_lines.c */
bool shortcut_find_regular(v9938_t *vdp);
uint64_t shortcut_run_lines(v9938_t *vdp, uint64_t clocks);

/* How many clocks before `clock` of a regular line are stalled. From FIRST_PAUSE on, every fifth is. */
static ALWAYS_INLINE unsigned stalls_before(unsigned clock)
{
    return clock <= FIRST_PAUSE ? 0 : lesser((clock - FIRST_PAUSE + 4) / 5, 4);
}

/* shortcut_bus.c */
enum { ACCESS_ARRIVES = V9938_STROBE_CLOCKS + ARRIVAL_CLOCKS }; /* clocks after v9938_read or v9938_write */
bool shortcut_bus_is_idle(const v9938_t *vdp);
unsigned shortcut_bus_quiet(const v9938_t *vdp);
unsigned shortcut_bus_unnoticed(const v9938_t *vdp);
bool shortcut_bus_meets_memory(const v9938_t *vdp);
bool shortcut_bus_may_fault(const v9938_t *vdp);

/* shortcut_access.c */
bool shortcut_access_ahead(v9938_t *vdp, unsigned positions, bool foreseen);
unsigned shortcut_access_in_steps(v9938_t *vdp, unsigned clocks, unsigned positions);

/* shortcut_slots.c */
unsigned shortcut_command_quiet(const v9938_t *vdp);

/* shortcut_fetch.c */
void shortcut_fetch_prepare(v9938_t *vdp);
void shortcut_finish_cycle(v9938_t *vdp, uint64_t from, uint64_t end);
void shortcut_fetch(v9938_t *vdp, unsigned positions);
void shortcut_fetch_one(v9938_t *vdp);

/* shortcut_sprites.c */
void shortcut_draw_sprites(v9938_t *vdp);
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
void shortcut_frame_output_regular(v9938_t *vdp, int lead, unsigned clock, unsigned end_clock);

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
