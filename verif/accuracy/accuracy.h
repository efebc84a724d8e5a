/* Repeats the published measurements on our chip, and prints both side by side. */
#ifndef ACCURACY_H
#define ACCURACY_H

#include "rig/grid.h"
#include "rig/measure.h"

/* Starts a table. Each of its rows is then printed with a verdict. */
void begin_table(const char *title, const char *heading);
void report(bool agrees, const char *format, ...) PRINTF_LIKE(2, 3);

void compare_slots(void);
void compare_fetches(void);
void compare_sprite_reads(void);
void compare_gaps(void);
void compare_captures(void);
void compare_fast_writes(void);

#endif
