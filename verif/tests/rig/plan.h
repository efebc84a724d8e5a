/* What a command should do: its accesses in order, and the registers that it leaves. Like the renderer,
 * this is plain loops that share no code with the models. */
#ifndef PLAN_H
#define PLAN_H

#include "rig/rig.h"

enum { PLAN_STEPS = 96, ANY_X = -1 };

typedef struct {
    unsigned cell, data; /* a read's data is the pixel */
    bool write;
    int gap; /* in dots, from the access before or from the arrival of R#46 */
} step_t;

typedef struct {
    step_t steps[PLAN_STEPS];
    int count;
    bool goes_on; /* beyond the steps listed, so that what follows is not known */
    int ce_hold;  /* in dots */
    command_t after;
    bool found;   /* by SRCH */
    int source_x; /* S#8 and S#9; ANY_X if they keep their value or hold no coordinate */
} plan_t;

/* From VRAM and the mode as they are now. HMMC and LMMC take their units from `feed`. */
plan_t plan_command(command_t command, const uint8_t *feed);

#endif
