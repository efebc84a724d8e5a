/* The inside of fuzz_generate: a random program of short scenes, and the bus that it drives. */
#ifndef GENERATOR_H
#define GENERATOR_H

#include "fuzz/fuzz.h"

enum { REGISTERS = 64 };

typedef struct {
    random_t *random;
    stimulus_t *stimulus;
    unsigned features;
    uint64_t clock; /* the earliest for the next access */
    uint32_t unit;  /* the source_line of the events being made */

    unsigned pace, jitter; /* clocks from access to access: at least, and at most how many more */
    uint8_t strobe;
    unsigned patience; /* log2 of the longest pause */

    /* What the program believes; unruly scenes can prove it wrong, which does no harm. */
    uint8_t registers[REGISTERS];
    uint8_t favourites[REGISTERS]; /* bits that are usually set, so that slow features get their time */
    uint64_t field_start;
} generator_t;

typedef void scene_t(generator_t *g);

/* bus.c */
void choose_pace(generator_t *g);
void pause_for(generator_t *g, unsigned clocks);
void pause_until_line_clock(generator_t *g, unsigned line_clock);
void port_write(generator_t *g, unsigned port, unsigned value);
void port_read(generator_t *g, unsigned port);
void set_register(generator_t *g, unsigned number, unsigned value);
void set_registers(generator_t *g, unsigned first, const uint8_t *values, size_t count);
void read_status(generator_t *g, unsigned number);
void set_address(generator_t *g, uint32_t address, bool for_writing);
void upload(generator_t *g, uint32_t address, const uint8_t *bytes, size_t count);
void add_event(generator_t *g, event_t event);
void pulse(generator_t *g, uint64_t clock, input_pin_t pin, unsigned clocks); /* low for that long */
void set_pin_at(generator_t *g, uint64_t clock, input_pin_t pin, unsigned level);

void aim_at_a_latch(generator_t *g); /* pauses until just before the chip looks at a register */

/* Where the beam should be, counted from the first line of the picture. */
int picture_line(generator_t *g);

/* screen_scenes.c */
scene_t new_screen, change_mode, tweak_register, set_palette, split_screen, overscan, place_sprites;
scene_t write_vram, read_vram, mix_vram, poll_status;

/* command_scenes.c */
scene_t run_command_scene, disturb_command;

/* pin_scenes.c */
scene_t flash_pen, move_mouse, feed_colour_bus, external_sync, drive_dlclk, pull_reset, send_garbage, glitch;

/* v9958_scenes.c */
scene_t tweak_v9958_register, show_yjk, scroll, command_in_any_mode, race_wait;

#endif
