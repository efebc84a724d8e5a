/* The command engine's walk through a rectangle or along a line.
 * SY, DY and NY are the counters themselves. SX, DX and NX are copied for each row. */
#include "command.h"

enum { TEN_BITS = 1023 };

static unsigned word(const v9938_t *vdp, unsigned number)
{
    return vdp->reg[number] | (unsigned)vdp->reg[number + 1] << 8;
}

static void add(v9938_t *vdp, unsigned number, unsigned amount)
{
    const unsigned sum = (word(vdp, number) + amount) & TEN_BITS;
    vdp->reg[number] = (uint8_t)sum;
    vdp->reg[number + 1] = (uint8_t)(sum >> 8);
}

static bool moves_source_x(unsigned code)
{
    return code == SRCH || code == LMMM || code == LMCM || code == HMMM;
}

static bool moves_source_y(unsigned code)
{
    return code == LMMM || code == LMCM || code == HMMM || code == YMMM;
}

static unsigned width(const v9938_t *vdp)
{
    return command_geometry(vdp).width;
}

static bool is_outside(const v9938_t *vdp, unsigned code)
{
    return (moves_source_x(code) && vdp->command.from_x >= width(vdp)) ||
           (command_has_destination(code) && vdp->command.to_x >= width(vdp));
}

/* LINE keeps its error term in from_x. That starts at (NX - 1) / 2: the first subtraction borrows
 * what NX / 2 has too much. */
void command_walk_start(v9938_t *vdp)
{
    const unsigned code = command_code(vdp);
    if (code == LINE)
        vdp->command.from_x = (uint16_t)(word(vdp, NX) / 2);
    else if (moves_source_x(code))
        vdp->command.from_x = (uint16_t)word(vdp, SX);
    vdp->command.to_x = (uint16_t)word(vdp, code == POINT ? SX : DX);
    vdp->command.left = (uint16_t)word(vdp, NX);
    vdp->command.borrows = word(vdp, NX) % 2 == 0;
}

unsigned command_walk_x(const v9938_t *vdp)
{
    const bool from = vdp->command.state == READ_SOURCE && moves_source_x(command_code(vdp));
    return from ? vdp->command.from_x : vdp->command.to_x;
}

/* GRAPHIC 6 and 7 have the even bytes of a row in bank 0 and the odd ones in bank 1. */
uint32_t command_walk_address(const v9938_t *vdp)
{
    const unsigned y = word(vdp, vdp->command.state == READ_SOURCE ? SY : DY);
    const unsigned x = (command_walk_x(vdp) >> width(vdp) / 512) & 255;
    if (vdp->sequencer.interleaved)
        return (x % 2) << 16 | y % 512 * 128 | x / 2;
    return is_bitmap(vdp->sequencer.mode) ? y * 128 | x / 2 : y % 512 * 256 | x;
}

/* LINE: decides whether this pixel steps along the short side. */
void command_walk_weigh(v9938_t *vdp)
{
    const unsigned owed = word(vdp, NY) + vdp->command.borrows;
    vdp->command.side_step = vdp->command.from_x < owed;
    vdp->command.from_x = (vdp->command.from_x - owed) & TEN_BITS;
    vdp->command.borrows = false;
}

/* Going up, a command ends at the top of VRAM. Going down, it wraps. */
static bool is_last_row(const v9938_t *vdp, unsigned code)
{
    if (code != LINE && word(vdp, NY) == 1)
        return true;
    return (vdp->reg[ARG] & DIY) && ((moves_source_y(code) && word(vdp, SY) == 0) ||
                                     (command_has_destination(code) && word(vdp, DY) == 0));
}

void command_walk_advance(v9938_t *vdp)
{
    const unsigned code = command_code(vdp);
    const unsigned unit = code >= HMMV ? command_geometry(vdp).byte_pixels : 1;
    const unsigned stride = vdp->reg[ARG] & DIX ? -unit : unit;
    const unsigned left = vdp->command.left;
    bool moves_x = true;
    vdp->command.last_row = is_last_row(vdp, code);
    vdp->command.y_major = vdp->reg[ARG] & MAJ;

    if (code == LINE) {
        vdp->command.counted_out = left == 0;
        moves_x = vdp->command.side_step || !(vdp->reg[ARG] & MAJ);
        if (vdp->command.side_step)
            vdp->command.from_x = (vdp->command.from_x + word(vdp, NX)) & TEN_BITS;
    } else {
        /* A row that starts beyond the right edge has one unit. */
        const bool counts = code >= LMMV && code != YMMM;
        vdp->command.counted_out = (counts && (left & -unit) == unit) || is_outside(vdp, code);
        if (moves_source_x(code))
            vdp->command.from_x = (vdp->command.from_x + stride) & TEN_BITS;
    }
    if (moves_x)
        vdp->command.to_x = (vdp->command.to_x + stride) & TEN_BITS;
    vdp->command.left = (left - unit) & TEN_BITS;
}

walk_result_t command_walk_finish(v9938_t *vdp)
{
    const unsigned code = command_code(vdp);
    const unsigned y_step = vdp->reg[ARG] & DIY ? TEN_BITS : 1;
    const bool row_ends = vdp->command.counted_out || is_outside(vdp, code);
    if (code == LINE) {
        const bool moves_y = vdp->command.y_major || (vdp->command.side_step && !row_ends);
        if (moves_y)
            add(vdp, DY, y_step);
        if (row_ends || (moves_y && vdp->command.last_row))
            return WALK_ENDS;
        return vdp->command.side_step ? WALK_TURNS : WALK_GOES_ON;
    }
    if (!row_ends)
        return WALK_GOES_ON;
    if (code < LMMV)
        return WALK_ENDS;

    command_walk_start(vdp);
    add(vdp, NY, TEN_BITS);
    if (moves_source_y(code))
        add(vdp, SY, y_step);
    if (command_has_destination(code))
        add(vdp, DY, y_step);
    return vdp->command.last_row ? WALK_ENDS : WALK_TURNS;
}
