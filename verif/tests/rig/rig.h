/* A test rig: one chip, a CPU at its ports and a logic analyser on its pins.
 *
 *     power_on();
 *     write_register(7, 0x04);
 *     EXPECT_EQ(colour_at(at(20, 300)), 0x117);
 *
 * The C model and the RTL run in lock-step, so a difference between them also ends the test.
 * Times are clocks since power-on. */
#ifndef RIG_H
#define RIG_H

#include "engine/session.h"
#include "rig/names.h"

typedef int64_t clock_number_t;

/* --- Power and time (rig.c) --- */

/* Replaces the chip by a new one at clock 0. With ENGINE_C the analyser sees nothing. */
void power_on(void);
void power_on_with(unsigned ram, engine_t engine);

/* Which chip the next power_on gives. At first it is a V9938. */
void choose_chip(v9938_chip_t chip);
bool is_v9958(void);

/* The program defines this. */
_Noreturn void rig_fail(const char *report);

clock_number_t now(void);
void run_to(clock_number_t clock); /* which must not have passed */
void run_for(clock_number_t clocks);

/* While lines have 1368 clocks. `line` goes on counting through the fields. */
static inline clock_number_t at(int line, int clock)
{
    return (clock_number_t)line * LINE + clock;
}

static inline int line_now(void)
{
    return (int)(now() / LINE);
}

void set_pin(input_pin_t pin, unsigned level);
void pulse_low(input_pin_t pin, int clocks);

/* One strobe of any width, which begins now and plays out as the chip runs on. */
void begin_write(unsigned port, unsigned value, unsigned width);
unsigned begin_read(unsigned port, unsigned width);

/* The C model, for what the pins cannot show. */
const v9938_t *model(void);

/* The RAM behind the chip's back. A cell is bank << 16 | row << 8 | column. The two models look at it
 * a few clocks apart, so change none that is just being fetched. */
const uint8_t *cells(void);
void set_cell(unsigned cell, unsigned value);

/* --- The analyser (analyser.c). It remembers two fields, and runs the chip on where it must. --- */

unsigned level_at(output_pin_t pin, clock_number_t clock);
unsigned levels_at(clock_number_t clock); /* 0xGGRRBB, as the pins have them */

/* The same as a palette's 0xGRB, or NO_COLOUR if no palette entry gives those levels; and the way back. */
enum { NO_COLOUR = 0xfff };
unsigned colour_at(clock_number_t clock);
unsigned levels_of(unsigned grb);

/* The first clock, from `from` on, on which the pin has this level; and on which it changes to it. */
clock_number_t first_level(output_pin_t pin, unsigned level, clock_number_t from);
clock_number_t next_edge(output_pin_t pin, unsigned level, clock_number_t from);

/* On how many of the clocks from `from` until before `to` it has this level. */
int count_level(output_pin_t pin, unsigned level, clock_number_t from, clock_number_t to);

typedef struct {
    clock_number_t fall, rise;
    unsigned cell;
    bool write;
    uint8_t data; /* of a write */
} column_t;

/* One pulse of /RAS, with the pulses of /CAS within it. */
typedef struct {
    clock_number_t ras, end;
    v9938_owner_t owner;
    unsigned row;
    int count;
    column_t columns[8];
} cycle_t;

/* The first whole cycle whose /RAS falls at `from` or later; and the first of one owner. */
cycle_t next_cycle(clock_number_t from);
cycle_t next_cycle_of(v9938_owner_t owner, clock_number_t from);
int count_cycles_of(v9938_owner_t owner, clock_number_t from, clock_number_t to);

/* For rig.c. */
void analyser_attach(session_t *session);
rtl_t *analyser_open_rtl(v9938_chip_t chip, uint32_t seed);

/* --- The CPU (cpu.c). Each access has arrived when the call returns. --- */

/* What the CPU has told the chip. */
typedef struct {
    uint8_t reg[64];
    uint16_t palette[16]; /* 0xGRB */
} settings_t;

extern settings_t settings;
void forget_settings(void);

void write_port(unsigned port, unsigned value);
void write_port_at(clock_number_t arrival, unsigned port, unsigned value);
unsigned read_port(unsigned port);

void write_register(unsigned number, unsigned value);
void write_register_at(clock_number_t arrival, unsigned number, unsigned value);
void set_bits(unsigned number, unsigned bits);
void clear_bits(unsigned number, unsigned bits);
void write_palette(unsigned index, unsigned grb);

/* Of S#1, these check the chip's number and leave it out. */
unsigned status(unsigned number);
unsigned status_at(clock_number_t sampling, unsigned number);

/* These leave SAFE_SPACING after each request. */
void set_read_address(unsigned address);
void set_write_address(unsigned address);
void write_data(unsigned value);
unsigned read_data(void);
void write_byte(unsigned address, unsigned value);
unsigned read_byte(unsigned address);

/* Where show() puts the sprite tables. */
enum { SPRITE_COLOURS = 0x1f400, SPRITE_ATTRIBUTES = 0x1f600, SPRITE_PATTERNS = 0x1f800 };

/* Changes the mode bits alone. */
void set_mode(v9938_mode_t mode);

/* Sets a mode, BL, VR and tables that are not masked, and waits until the line latch has them. */
void show(v9938_mode_t mode);

/* Sixteen different colours, none black. */
void set_distinct_palette(void);

typedef struct {
    unsigned sx, sy, dx, dy, nx, ny, colour, argument, code;
} command_t;

void prepare_command(command_t command); /* R#32 to R#45 */
void start_command(command_t command);
void finish_command(void);
void run_command(command_t command);

/* --- VRAM behind the chip's back, by the address that the CPU would use now (memory.c) --- */

unsigned cell_of(unsigned address);
unsigned expansion_cell_of(unsigned address);
unsigned peek(unsigned address);
void poke(unsigned address, unsigned value);
void fill(unsigned address, unsigned count, unsigned value);
void fill_with_noise(uint64_t seed);

/* Removes all sprites, and makes patterns 0 to 3 solid. */
void clear_sprites(void);

/* `colour` may include SPRITE_* bits. */
void put_sprite(unsigned number, unsigned x, unsigned y, unsigned colour);

#endif
