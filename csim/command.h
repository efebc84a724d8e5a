/* What the three parts of the command engine share, with each other and with the DRAM bus. */
#ifndef V9938_COMMAND_H
#define V9938_COMMAND_H

#include "units.h"

enum { POINT = 4, PSET, SRCH, LINE, LMMV, LMMM, LMCM, LMMC, HMMV, HMMM, YMMM, HMMC };

static inline unsigned command_code(const v9938_t *vdp)
{
    return vdp->reg[CMD] >> 4;
}

static ALWAYS_INLINE bool command_needs_no_slot(const v9938_t *vdp)
{
    return vdp->command.state >= BEGIN || vdp->command.looks;
}

static inline bool command_has_destination(unsigned code)
{
    return code != POINT && code != SRCH && code != LMCM;
}

/* Outside the bitmap modes the geometry is that of GRAPHIC 7. */
static inline unsigned command_pixel_bits(const v9938_t *vdp)
{
    const unsigned mode = vdp->sequencer.mode;
    return mode == V9938_GRAPHIC5 ? 2 : mode == V9938_GRAPHIC4 || mode == V9938_GRAPHIC6 ? 4 : 8;
}

#ifdef __GNUC__
#pragma GCC visibility push(hidden)
#endif

/* command_walk.c */
typedef enum { WALK_GOES_ON, WALK_TURNS, WALK_ENDS } walk_result_t;
void command_walk_start(v9938_t *vdp);
unsigned command_walk_x(const v9938_t *vdp);
uint32_t command_walk_address(const v9938_t *vdp);
void command_walk_weigh(v9938_t *vdp);
void command_walk_advance(v9938_t *vdp);
walk_result_t command_walk_finish(v9938_t *vdp);

/* command_pixel.c */
void command_pixel_take_colour(v9938_t *vdp);
void command_pixel_take_source(v9938_t *vdp, uint8_t byte);
uint8_t command_pixel_result(const v9938_t *vdp);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#endif
