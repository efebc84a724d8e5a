/* The latest fields of a range, with all that it takes to run each again. */
#ifndef HISTORY_H
#define HISTORY_H

#include "output/timeline.h"

enum {
    INSPECTOR_FIELDS = 60,
    LONGEST_RECORD = 400 * V9938_LINE_CLOCKS /* a chip whose /DLCLK is held never ends its field */
};

typedef struct {
    uint32_t time; /* in clocks from the start of the field */
    v9938_in_t in;
} input_change_t;

typedef struct {
    position_t start;
    uint32_t clocks;
    bool whole;
    v9938_t chip;
    uint8_t vram[V9938_VRAM_BYTES];
    input_change_t *inputs; /* the first is at time 0 */
    size_t input_count, input_room;
    moment_t *moments;
    size_t moment_count, moment_room;
} field_record_t;

typedef struct history history_t;

/* Before the first clock of a session with the C model, and after its faults_finish. */
history_t *history_start(session_t *session, field_range_t fields);
void history_finish(history_t *history);
void history_free(history_t *history);

/* The oldest field is number 0. */
size_t history_count(const history_t *history);
const field_record_t *history_field(const history_t *history, size_t index);
const session_config_t *history_config(const history_t *history);

#endif
