/* The DRAM cycles of the last whole field as a picture, a clock a pixel, coloured by owner. */
#ifndef SLOT_MAP_H
#define SLOT_MAP_H

#include "engine/session.h"

typedef struct slot_map slot_map_t;

/* Watches the session from its first clock. Free it when the session has stopped. */
slot_map_t *slot_map_start(session_t *session);
image_t slot_map_draw(const slot_map_t *map);

#endif
