/* A monitor on a host's video outputs. It knows only the syncs and DE. */
#ifndef MONITOR_H
#define MONITOR_H

#include "hosts/host.h"

enum { MOST_ROWS = 2 * PAL + 1 };

/* One field, from a fall of vertical sync to the next. A row begins as horizontal sync falls. */
typedef struct {
    video_t *samples;
    size_t clocks, vsync_clocks;
    size_t rows, row_clocks, hsync_clocks; /* the monitor fails the test unless all rows are alike */
    const video_t *row[MOST_ROWS];
} field_t;

/* Waits for the next field to begin, unless the last call's has just ended. */
field_t watch_field(host_t *host);
void field_free(field_t *field);

/* DE frames a rectangle of `rows` rows from row `top`, which begins `left` clocks after the sync. */
void assert_window(const field_t *field, size_t left, size_t top, size_t rows);

/* The field shows each line of the patient model's picture `copies` times, from row `top`. With one copy,
 * a black row comes first. */
void assert_doubled_picture(host_t *host, const field_t *field, size_t left, size_t top, unsigned copies);

/* A sample as the C model's frame would hold it, without the top byte. */
uint32_t colour_of(const video_t *sample);

#endif
