/* Grid positions since power-on, and the measured slots among them. Lines have 1368 clocks here. */
#ifndef GRID_H
#define GRID_H

#include "rig/rig.h"

typedef int64_t grid_t;

static inline grid_t grid(int line, int position)
{
    return (grid_t)line * GRID + position;
}

/* A position's first clock; and the position that a clock counts for, which on an extra clock is the next. */
clock_number_t clock_of(grid_t position);
grid_t grid_of(clock_number_t clock);

/* The same while R#9's S1 or S0 makes every line 1365 clocks. */
static inline clock_number_t short_clock_of(grid_t position)
{
    return position + position / GRID + (position % GRID > 1322);
}

/* Dots start at the positions that are 2 modulo 4. */
static inline grid_t dot_start(grid_t position)
{
    return position - (position + 2) % 4;
}

static inline grid_t next_dot_start(grid_t position)
{
    return dot_start(position + 3);
}

/* The first slot of a schedule whose dot starts at `earliest` or later. */
grid_t command_slot(const char *schedule, grid_t earliest);
grid_t cpu_slot(const char *schedule, grid_t earliest);

/* The ways to get each schedule of access-slots.csv on the lines of the picture. */
typedef struct {
    const char *slots, *fetches;
    v9938_mode_t mode;
    bool blanked, sprites_off;
} setting_t;

enum { BLANK_SETTING, BITMAP_SETTING, SPRITES_SETTING, CHAR1_SETTING, CHAR2_SETTING, TEXT_SETTING, SETTINGS };
extern const setting_t schedule_settings[SETTINGS];

void show_setting(setting_t setting);

#endif
