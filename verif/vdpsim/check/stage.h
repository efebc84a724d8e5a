/* A core and the model side by side, given the same accesses at the same clocks. It keeps their rasters
 * together, and records what they do. */
#ifndef STAGE_H
#define STAGE_H

#include "check/model.h"
#include "check/recording.h"

typedef struct {
    recording_t *recording;
    driver_t *core;
    model_t model;
    decoder_t decoder;
    uint64_t skew;      /* the core's clock, less the model's */
    int64_t free_at;    /* no access may begin sooner */
    int64_t quiet_from; /* before it, the two may rightly have shown different pictures */
    size_t step_room, edge_room;

    /* The field that is being drawn. */
    int line;
    int64_t line_starts[V9938_FRAME_HEIGHT], last_field_start;
    uint8_t screens[V9938_FRAME_HEIGHT];
    bool yjk;

    /* Keeping the rasters together. */
    uint8_t raster_bits; /* of R#9 */
    int64_t raster_changed;
    bool is_locked, cannot_lock;
    bool picture_has_moved; /* which may take vsync_n along */
    size_t sure_steps;      /* those that came while the two were known to be together */
} stage_t;

void stage_open(stage_t *stage, recording_t *recording, driver_t *core);
void stage_close(stage_t *stage);

void stage_run_until(stage_t *stage, int64_t clock);
void stage_run_field(stage_t *stage);

/* These return their step, which lasts until the next. An access first waits for its turn. */
step_t *stage_access(stage_t *stage, bool writes, unsigned port, uint8_t value);
step_t *stage_look_at_int(stage_t *stage);

/* True if the last whole field can be judged, or would never be. */
bool stage_has_picture(const stage_t *stage);

uint8_t stage_screen(const stage_t *stage);

#endif
