/* The status registers and the interrupt. */
#include "units.h"

enum {
    VR_CHANGES = 134,
    F_RISES = 142,
    /* /INT follows F by 28 positions and FH by 22: shift registers that move once a dot. */
    F_DELAY = 0x7f,
    FH_DELAY = 0x3f,
    X_OFFSET = 12,
    Y_OFFSET = 7,
    S0_FLAGS = S0_F | S0_5S | S0_C,
    S1_FH = 0x01,
};

static unsigned fh_position(const v9938_t *vdp)
{
    return is_text(vdp->sequencer.mode) ? 1178 : 1206;
}

static bool line_matches(const v9938_t *vdp)
{
    return vdp->sequencer.picture_line < 256 && vdp->tables.line == vdp->reg[19];
}

static bool hr(const v9938_t *vdp)
{
    const unsigned position = vdp->sequencer.position;
    return is_text(vdp->sequencer.mode) ? position < 214 || position >= 1186
                                        : position < 182 || position >= 1238;
}

static bool is_changing(const v9938_t *vdp)
{
    return vdp->status.f_delay != (vdp->status.s0 & S0_F ? F_DELAY : 0) ||
           vdp->status.fh_delay != (vdp->status.fh ? FH_DELAY : 0) ||
           (vdp->bus.clearing_s0 && (vdp->status.s0 & S0_FLAGS)) ||
           (vdp->bus.clearing_s1 && (vdp->status.fh || vdp->pointer.fl));
}

unsigned status_quiet(const v9938_t *vdp)
{
    if (is_changing(vdp))
        return 1;
    const unsigned position = vdp->sequencer.position;
    unsigned quiet = line_matches(vdp) ? stop_at(UNLIMITED, position, fh_position(vdp)) : UNLIMITED;
    if (vdp->status.fh || vdp->status.vr == vdp->sequencer.active)
        quiet = stop_at(quiet, position, VR_CHANGES);
    return vdp->sequencer.ending ? stop_at(quiet, position, F_RISES) : quiet;
}

void status_edge(v9938_t *vdp)
{
    const unsigned position = vdp->sequencer.position;
    if (vdp->time.now % 4 == 2)
        vdp->status.fh_delay = (vdp->status.fh_delay << 1 | vdp->status.fh) & FH_DELAY;
    if (dot_ended(vdp))
        vdp->status.f_delay = (vdp->status.f_delay << 1 | vdp->status.s0 >> 7) & F_DELAY;

    if (position == VR_CHANGES) {
        vdp->status.vr = !vdp->sequencer.active;
        vdp->status.fh &= (vdp->reg[0] & R0_IE1) != 0;
    }
    if (position == F_RISES && vdp->sequencer.ending)
        vdp->status.s0 |= S0_F;
    if (position == fh_position(vdp) && line_matches(vdp))
        vdp->status.fh = true;

    /* A flag raised between a read's sampling and its arrival is lost. */
    if (vdp->bus.clearing_s0) {
        vdp->events.noted |= vdp->status.s0 & ~vdp->bus.sampled & S0_F ? F_LOST : 0;
        vdp->status.s0 &= S0_NUMBER;
    }
    if (vdp->bus.clearing_s1) {
        vdp->events.noted |= vdp->status.fh && !(vdp->bus.sampled & S1_FH) ? FH_LOST : 0;
        vdp->status.fh = vdp->pointer.fl = false;
    }
}

/* `position` lies in the dot that is on the pins. */
void status_store_beam(v9938_t *vdp, unsigned position, bool field)
{
    const unsigned dot = (position + GRID - 146) % GRID / 4; /* the count turns while the bus is idle */
    vdp->status.x = (dot - (PICTURE_START - 146) / 4 + X_OFFSET) & 511;
    vdp->status.y = (vdp->sequencer.picture_line + Y_OFFSET) & 511;
    vdp->status.y_field = field;
}

void status_read_arrives(v9938_t *vdp)
{
    switch (vdp->reg[15]) {
    case 3:
        vdp->pointer.mouse_x = 0;
        break;
    case 5:
        vdp->status.x = vdp->status.y = vdp->pointer.mouse_y = 0;
        vdp->status.y_field = vdp->pointer.position_held = false;
        break;
    case 7:
        vdp->command.tr = false;
        break;
    case 9:
        vdp->command.bd = false;
        break;
    default:
        break;
    }
}

void status_reset(v9938_t *vdp)
{
    vdp->status.x = vdp->status.y = vdp->status.s0 = vdp->status.f_delay = vdp->status.fh_delay = 0;
    vdp->status.fh = vdp->status.y_field = false;
}

uint8_t v9938_peek_status(const v9938_t *vdp, unsigned number)
{
    const bool mouse = pointer_bits(vdp) & R8_MS;
    switch (number) {
    case 0:
        return vdp->status.s0;
    case 1:
        return (uint8_t)(pointer_buttons(vdp) << 6 | (vdp->options.chip_id & 31) << 1 | vdp->status.fh);
    case 2:
        return (uint8_t)(vdp->command.tr << 7 | vdp->status.vr << 6 | hr(vdp) << 5 | vdp->command.bd << 4 |
                         0x0c | vdp->sync.field << 1 | (vdp->command.state != IDLE));
    case 3:
        return mouse ? vdp->pointer.mouse_x : (uint8_t)vdp->status.x;
    case 4:
        return (uint8_t)(0xfe | (mouse ? 0 : vdp->status.x >> 8));
    case 5:
        return mouse ? vdp->pointer.mouse_y : (uint8_t)vdp->status.y;
    case 6:
        return (uint8_t)(0xfc | (mouse ? 0 : vdp->status.y_field << 1 | vdp->status.y >> 8));
    case 7:
        return vdp->reg[CLR];
    case 8:
        return (uint8_t)vdp->command.from_x;
    case 9:
        return (uint8_t)(0xfe | vdp->command.from_x >> 8);
    default:
        return 0xff;
    }
}

bool v9938_interrupt(const v9938_t *vdp)
{
    return (vdp->status.f_delay > F_DELAY / 2 && (vdp->reg[1] & R1_IE0)) ||
           (vdp->status.fh_delay > FH_DELAY / 2 && (vdp->reg[0] & R0_IE1)) || pointer_interrupts(vdp);
}

/* Whole lines that must pass before the one on which F or FH can next be set. */
static unsigned lines_to_a_flag(const v9938_t *vdp)
{
    const unsigned line = vdp->sequencer.picture_line;
    const unsigned load = sequencer_load_line(vdp);
    /* Beyond the load of the line counter, or the end of the field before it, nothing is promised. */
    unsigned lines =
        vdp->sync.line <= load ? load - vdp->sync.line : greater(vdp->sync.line, 261) - vdp->sync.line + load;
    if (vdp->reg[1] & R1_IE0)
        lines = lesser(lines, ((vdp->reg[9] & R9_LN ? 212 : 192) - line) & 511);
    if (vdp->reg[0] & R0_IE1)
        lines = lesser(lines, (vdp->reg[19] - vdp->reg[23] - line) & 255);
    return lines;
}

uint32_t v9938_clocks_to_interrupt(const v9938_t *vdp)
{
    const bool access_on_its_way = vdp->bus.scripted || vdp->bus.strobe || vdp->bus.arrival_at != NEVER;
    const bool pins_act =
        (vdp->in.low & ~(V9938_IN_LPS | V9938_IN_LPD | V9938_IN_DLCLK)) || vdp->time.reset_due;
    if (access_on_its_way || pins_act || is_changing(vdp) || !pointer_is_quiet(vdp))
        return 1;
    /* The line counter steps up to 60 positions sooner after a change of the horizontal adjust. */
    const unsigned lines = lines_to_a_flag(vdp);
    if (lines > 1)
        return (lines - 1) * GRID - 60;
    return lesser(lesser(sync_quiet(vdp), sequencer_quiet(vdp)),
                  lesser(status_quiet(vdp), address_quiet(vdp)));
}
