/* The command engine: which access comes next, and how many dots must pass before it. */
#include "command.h"

/* In dots, as measured on a real chip; docs/accuracy.md has the sources. `hold` keeps CE set after the last
 * access. */
static const struct {
    uint8_t first_state, start, next, row, hold;
} commands[16] = {
    [POINT] = {READ_SOURCE, 9, 0, 0, 43},
    [PSET] = {READ_DESTINATION, 15, 0, 0, 33},
    [SRCH] = {READ_SOURCE, 15, 22, 22, 8},
    [LINE] = {READ_DESTINATION, 21, 21, 30, 8},
    [LMMV] = {READ_DESTINATION, 15, 18, 33, 20},
    [LMMM] = {READ_SOURCE, 9, 15, 32, 27},
    [LMCM] = {READ_SOURCE, 12, 15, 32, 32},
    [LMMC] = {READ_DESTINATION, 15, 18, 33, 20},
    [HMMV] = {WRITE, 21, 12, 26, 20},
    [HMMM] = {READ_SOURCE, 18, 15, 32, 26},
    [YMMM] = {READ_SOURCE, 18, 9, 26, 21},
    [HMMC] = {WRITE, 21, 12, 26, 20},
};

enum {
    STOP_HOLD = 53,
    READ_TO_WRITE = 6,
    SOURCE_TO_DESTINATION = 8,
    READ_TO_USE = 6,
    FAST_TRANSFER = 6, /* the gap of a transfer under the option fast_commands */
    GRANT_AHEAD =
        2, /* a slot is granted in the dot before its own, so the wait ends with the dot before that */
    /* A transfer looks at TR four dots before its unit's first access: this many edges before it is ready. */
    LOOK_AHEAD = 11,
};

/* Waits for the end of the dot that lies `dots` after that of `edge`. */
static void wait_dots(v9938_t *vdp, unsigned state, uint64_t edge, unsigned dots)
{
    vdp->command.state = (uint8_t)state;
    vdp->command.due = (edge | 3) + 4ULL * dots;
}

static void wait_for_slot(v9938_t *vdp, unsigned state, uint64_t edge, unsigned gap)
{
    wait_dots(vdp, state, edge, gap - GRANT_AHEAD);
    if (vdp->options.fast_commands)
        vdp->command.due = edge + 1;
}

static void begin_unit(v9938_t *vdp, uint64_t edge, unsigned gap)
{
    const unsigned code = command_code(vdp);
    vdp->command.looks = code == HMMC || code == LMMC || code == LMCM;
    if (vdp->command.looks) {
        wait_dots(vdp, commands[code].first_state, edge,
                  (vdp->options.fast_commands ? FAST_TRANSFER : gap) - GRANT_AHEAD);
        vdp->command.due -= LOOK_AHEAD;
    } else {
        wait_for_slot(vdp, commands[code].first_state, edge, gap);
    }
}

/* The unit's last access was `elapsed` dots before `edge`. */
static void finish_unit(v9938_t *vdp, uint64_t edge, unsigned elapsed)
{
    const unsigned code = command_code(vdp);
    const walk_result_t result = command_walk_finish(vdp);
    if (result == WALK_ENDS || code == POINT || code == PSET || (code == SRCH && vdp->command.hit)) {
        vdp->command.has_work = false;
        wait_dots(vdp, HOLD, edge, commands[code].hold - elapsed - 1);
    } else {
        begin_unit(vdp, edge, (result == WALK_TURNS ? commands[code].row : commands[code].next) - elapsed);
    }
}

static void use_pixel(v9938_t *vdp)
{
    const unsigned code = command_code(vdp);
    const unsigned mask = (1U << command_geometry(vdp).pixel_bits) - 1;
    const bool is_colour = ((vdp->command.source ^ vdp->reg[CLR]) & mask) == 0;
    vdp->command.hit = code == POINT || (code == SRCH && is_colour != ((vdp->reg[ARG] & EQ) != 0));
    vdp->command.tr |= code == LMCM;
    if (code != SRCH)
        vdp->reg[CLR] = vdp->command.source & mask;
}

static void look_at_tr(v9938_t *vdp)
{
    if (vdp->command.tr) { /* the CPU is not ready: look again in a dot */
        vdp->command.due += 4;
        return;
    }
    vdp->command.looks = false;
    vdp->command.due += LOOK_AHEAD;
    if (command_code(vdp) != LMCM) {
        command_pixel_take_colour(vdp);
        vdp->command.tr = true;
    }
}

/* Does what needs no slot. */
void command_step(v9938_t *vdp, uint64_t edge)
{
    if (edge < vdp->command.due || !command_needs_no_slot(vdp))
        return;
    const unsigned code = command_code(vdp);
    if (vdp->command.looks) {
        look_at_tr(vdp);
    } else if (vdp->command.state == BEGIN && code < POINT) {
        wait_dots(vdp, HOLD, edge, STOP_HOLD - 1);
    } else if (vdp->command.state == BEGIN) {
        command_walk_start(vdp);
        command_pixel_take_colour(vdp);
        begin_unit(vdp, edge, commands[code].start);
    } else if (vdp->command.state == USE_PIXEL) {
        use_pixel(vdp);
        vdp->command.state = STEP_X;
        vdp->command.due++;
    } else if (vdp->command.state == STEP_X) {
        vdp->command.bd |= vdp->command.hit && code == SRCH;
        if (!vdp->command.hit)
            command_walk_advance(vdp);
        wait_dots(vdp, NEXT_PIXEL, edge, 0);
    } else if (vdp->command.state == NEXT_PIXEL) {
        finish_unit(vdp, edge, READ_TO_USE);
    } else {
        vdp->command.state = IDLE;
        vdp->command.due = NEVER;
    }
}

command_access_t command_grant(v9938_t *vdp)
{
    const unsigned code = command_code(vdp);
    const bool uses_mxs = vdp->command.state == READ_SOURCE && code != YMMM && code != SRCH;
    command_access_t access = {
        .address = command_walk_address(vdp),
        .writes = vdp->command.state == WRITE,
        .expansion = vdp->reg[ARG] & (uses_mxs ? MXS : MXD),
    };
    if (access.writes)
        access.byte = command_pixel_result(vdp);
    vdp->command.in_flight = true;
    vdp->command.due = NEVER;
    return access;
}

void command_access_begun(v9938_t *vdp)
{
    if (vdp->command.state == WRITE)
        command_walk_advance(vdp);
}

void command_access_done(v9938_t *vdp, uint64_t edge, uint8_t byte)
{
    const unsigned code = command_code(vdp);
    vdp->command.in_flight = false;
    if (vdp->command.state == WRITE) {
        finish_unit(vdp, edge, 0);
    } else if (vdp->command.state == READ_DESTINATION) {
        vdp->command.destination = byte;
        if (code != LMMM && code != LMMC)
            command_pixel_take_colour(vdp);
        if (code == LINE)
            command_walk_weigh(vdp);
        wait_for_slot(vdp, WRITE, edge, READ_TO_WRITE);
    } else {
        command_pixel_take_source(vdp, byte);
        if (!command_has_destination(code))
            wait_dots(vdp, USE_PIXEL, edge, READ_TO_USE - 1);
        else if (code == LMMM)
            wait_for_slot(vdp, READ_DESTINATION, edge, SOURCE_TO_DESTINATION);
        else
            wait_for_slot(vdp, WRITE, edge, READ_TO_WRITE);
    }
}

/* R#46 has arrived. Its delay counts from the start of the next dot. */
void command_start(v9938_t *vdp)
{
    const bool overruns = command_code(vdp) >= POINT && vdp->command.has_work;
    vdp->command.overruns += overruns;
    vdp->events.noted |= overruns ? COMMAND_OVERRUN | COMMAND_STARTED : COMMAND_STARTED;
    vdp->command.has_work = command_code(vdp) >= POINT;
    vdp->command.in_flight = vdp->command.looks = false;
    wait_dots(vdp, BEGIN, vdp->time.now - 1, 1);
}

void command_reset(v9938_t *vdp)
{
    vdp->command.state = IDLE;
    vdp->command.due = NEVER;
    vdp->command.from_x = 0;
    vdp->command.in_flight = vdp->command.looks = vdp->command.has_work = vdp->command.tr = vdp->command.bd =
        false;
}
