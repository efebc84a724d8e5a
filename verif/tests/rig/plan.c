#include "rig/plan.h"

#include "rig/picture.h"

#include <limits.h>

/* In dots. `row` replaces `next` at the end of a row, and after a side step of LINE. */
static const struct gaps {
    int start, next, row, ce_hold;
} gaps_by_code[16] = {[CMD_HMMV >> 4] = {21, 12, 26, 20}, [CMD_HMMM >> 4] = {18, 15, 32, 26},
                      [CMD_YMMM >> 4] = {18, 9, 26, 21},  [CMD_LMMV >> 4] = {15, 18, 33, 20},
                      [CMD_LMMM >> 4] = {9, 15, 32, 27},  [CMD_LINE >> 4] = {21, 21, 30, 8},
                      [CMD_PSET >> 4] = {15, 0, 0, 33},   [CMD_POINT >> 4] = {9, 0, 0, 43},
                      [CMD_SRCH >> 4] = {15, 22, 0, 8},   [CMD_HMMC >> 4] = {21, 12, 26, 20},
                      [CMD_LMMC >> 4] = {15, 18, 33, 20}, [CMD_LMCM >> 4] = {12, 15, 32, 32}};

enum { READ_TO_WRITE = 6, SOURCE_TO_DESTINATION = 8 };

typedef struct {
    plan_t plan;
    command_t c;
    struct gaps gaps;
    unsigned kind;
    int gap, width, depth, step_x, step_y;
    const uint8_t *feed;
} walk_t;

static unsigned locate(const walk_t *w, int x, unsigned y, unsigned expansion_bit)
{
    unsigned address = y * bytes_per_row(current_mode()) + (unsigned)(x % w->width * w->depth / 8);
    return w->c.argument & expansion_bit ? expansion_cell_of(address) : cell_of(address);
}

static unsigned byte_in(const walk_t *w, unsigned cell)
{
    for (int i = w->plan.count; i--;)
        if (w->plan.steps[i].write && w->plan.steps[i].cell == cell)
            return w->plan.steps[i].data;
    return cells()[cell];
}

static void add_step(walk_t *w, unsigned cell, bool write, unsigned data)
{
    if (w->plan.count == PLAN_STEPS)
        w->plan.goes_on = true;
    else
        w->plan.steps[w->plan.count++] = (step_t){cell, data, write, w->gap};
    w->gap = write ? w->gaps.next : READ_TO_WRITE;
}

static unsigned pixel_mask(const walk_t *w)
{
    return (1U << w->depth) - 1;
}

static int pixel_shift(const walk_t *w, int x)
{
    return 8 - w->depth - x * w->depth % 8;
}

static unsigned read_pixel(walk_t *w, int x, unsigned y, unsigned expansion_bit)
{
    unsigned cell = locate(w, x, y, expansion_bit);
    unsigned pixel = byte_in(w, cell) >> pixel_shift(w, x) & pixel_mask(w);
    add_step(w, cell, false, pixel);
    return pixel;
}

static unsigned combine(unsigned operation, unsigned source, unsigned old)
{
    const unsigned results[8] = {source, source & old, source | old, source ^ old, ~source, old, old, old};
    return operation & OP_TRANSPARENT && !source ? old : results[operation & 7];
}

static void plot(walk_t *w, int x, unsigned colour)
{
    unsigned old = read_pixel(w, x, w->c.dy, ARG_MXD), cell = locate(w, x, w->c.dy, ARG_MXD);
    unsigned new = combine(w->c.code, colour & pixel_mask(w), old) & pixel_mask(w);
    add_step(w, cell, true, byte_in(w, cell) ^ (old ^ new) << pixel_shift(w, x));
}

static void move_unit(walk_t *w, int from, int to)
{
    if (w->kind == CMD_HMMC || w->kind == CMD_LMMC)
        w->c.colour = *w->feed++;
    unsigned value = w->c.colour;
    if (w->kind == CMD_HMMM || w->kind == CMD_YMMM) {
        unsigned cell = locate(w, from, w->c.sy, w->kind == CMD_YMMM ? ARG_MXD : ARG_MXS);
        value = byte_in(w, cell);
        add_step(w, cell, false, value);
    } else if (w->kind == CMD_LMMM || w->kind == CMD_LMCM) {
        value = read_pixel(w, from, w->c.sy, ARG_MXS);
        w->gap = w->kind == CMD_LMMM ? SOURCE_TO_DESTINATION : w->gaps.next;
    }
    if (w->kind == CMD_LMCM)
        w->c.colour = value;
    else if (w->kind >= CMD_HMMV)
        add_step(w, locate(w, to, w->c.dy, ARG_MXD), true, value);
    else
        plot(w, to, value);
}

/* Shortens a row to the units that lie between `x` and the edge. */
static int clip(const walk_t *w, int length, int x, int unit)
{
    int room = x >= w->width ? 1 : w->step_x < 0 ? x / unit + 1 : w->width / unit - x / unit;
    return room < length ? room : length;
}

/* True if that was the top row, going up. */
static bool step_y(const walk_t *w, unsigned *y)
{
    *y = (*y + (unsigned)w->step_y) & 1023;
    return w->step_y < 0 && *y == 1023;
}

static void walk_rectangle(walk_t *w)
{
    bool reads = w->kind == CMD_HMMM || w->kind == CMD_YMMM || w->kind == CMD_LMMM || w->kind == CMD_LMCM;
    bool writes = w->kind != CMD_LMCM, at_top;
    int unit = w->kind >= CMD_HMMV ? 8 / w->depth : 1;
    int dx = (int)w->c.dx, sx = w->kind == CMD_YMMM ? dx : (int)w->c.sx;
    int length = w->kind != CMD_YMMM && (int)w->c.nx >= unit ? (int)w->c.nx / unit : INT_MAX;
    length = reads ? clip(w, length, sx, unit) : length;
    length = writes ? clip(w, length, dx, unit) : length;
    do {
        for (int i = 0; i < length && !w->plan.goes_on; i++)
            move_unit(w, sx + i * unit * w->step_x, dx + i * unit * w->step_x);
        w->gap = w->gaps.row;
        w->c.ny = (w->c.ny - 1) & 1023;
        at_top = reads && step_y(w, &w->c.sy);
        at_top |= writes && step_y(w, &w->c.dy);
    } while (w->c.ny && !at_top && !w->plan.goes_on);
    if (reads && w->kind != CMD_YMMM)
        w->plan.source_x = sx;
}

static bool outside(const walk_t *w, int x)
{
    return x < 0 || x >= w->width;
}

static void walk_line(walk_t *w)
{
    bool steep = w->c.argument & ARG_MAJ;
    unsigned error = (w->c.nx - 1) / 2 & 1023;
    int x = (int)w->c.dx;
    for (unsigned k = 0; !w->plan.goes_on; k++) {
        plot(w, x, w->c.colour);
        bool side_step = error < w->c.ny;
        error = (error + (side_step ? w->c.nx : 0) - w->c.ny) & 1023;
        w->gap = side_step ? w->gaps.row : w->gaps.next;
        x += !steep || side_step ? w->step_x : 0;
        bool ends = k == w->c.nx || outside(w, x);
        if (steep)
            ends |= step_y(w, &w->c.dy);
        else if (side_step && w->step_y < 0 && w->c.dy == 0)
            ends = true;
        else if (side_step && !ends)
            step_y(w, &w->c.dy);
        if (ends)
            return;
    }
}

static void search(walk_t *w)
{
    int x = (int)w->c.sx;
    do {
        bool equal = read_pixel(w, x, w->c.sy, ARG_MXD) == (w->c.colour & pixel_mask(w));
        w->gap = w->gaps.next;
        w->plan.found = w->c.argument & ARG_EQ ? !equal : equal;
    } while (!w->plan.found && !outside(w, x += w->step_x));
    w->plan.source_x = x & 511;
}

plan_t plan_command(command_t command, const uint8_t *feed)
{
    walk_t w = {.plan.source_x = ANY_X,
                .c = command,
                .gaps = gaps_by_code[command.code >> 4],
                .kind = command.code & 0xf0,
                .depth = (int)bits_per_pixel(current_mode()),
                .step_x = command.argument & ARG_DIX ? -1 : 1,
                .step_y = command.argument & ARG_DIY ? -1 : 1,
                .feed = feed};
    w.width = (int)bytes_per_row(current_mode()) * 8 / w.depth;
    w.gap = w.gaps.start;
    if (w.kind == CMD_POINT)
        w.c.colour = read_pixel(&w, (int)command.sx, command.sy, ARG_MXS);
    else if (w.kind == CMD_PSET)
        plot(&w, (int)command.dx, command.colour);
    else if (w.kind == CMD_SRCH)
        search(&w);
    else if (w.kind == CMD_LINE)
        walk_line(&w);
    else
        walk_rectangle(&w);
    w.plan.after = w.c;
    w.plan.ce_hold = w.gaps.ce_hold;
    return w.plan;
}
