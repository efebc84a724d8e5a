/* What the three parts of the command engine share, with each other and with the DRAM bus. */
#ifndef V9938_COMMAND_H
#define V9938_COMMAND_H

#include "units.h"

enum { POINT = 4, PSET, SRCH, LINE, LMMV, LMMM, LMCM, LMMC, HMMV, HMMM, YMMM, HMMC };

static inline unsigned command_code(const v9938_t *vdp)
{
    return vdp->reg[CMD] >> 4;
}

static inline bool command_needs_no_slot(const v9938_t *vdp)
{
    return vdp->command.state >= BEGIN || vdp->command.looks;
}

static inline bool command_has_destination(unsigned code)
{
    return code != POINT && code != SRCH && code != LMCM;
}

typedef struct {
    uint16_t width;
    uint8_t pixel_bits, byte_pixels;
} geometry_t;

/* Outside the bitmap modes the geometry is that of GRAPHIC 7. */
static inline geometry_t command_geometry(const v9938_t *vdp)
{
    static const geometry_t by_mode[V9938_UNDEFINED_MODE + 1] = {
        [V9938_GRAPHIC1] = {256, 8, 1},       [V9938_GRAPHIC2] = {256, 8, 1},
        [V9938_GRAPHIC3] = {256, 8, 1},       [V9938_MULTICOLOUR] = {256, 8, 1},
        [V9938_GRAPHIC4] = {256, 4, 2},       [V9938_GRAPHIC5] = {512, 2, 4},
        [V9938_GRAPHIC6] = {512, 4, 2},       [V9938_GRAPHIC7] = {256, 8, 1},
        [V9938_TEXT1] = {256, 8, 1},          [V9938_TEXT2] = {256, 8, 1},
        [V9938_UNDEFINED_MODE] = {256, 8, 1},
    };
    return by_mode[vdp->sequencer.mode];
}

BEGIN_PRIVATE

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

END_PRIVATE

#endif
