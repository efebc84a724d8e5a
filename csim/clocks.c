/* One master clock of the whole chip. Most clocks end a position; a stalled one does not. */
#include "units.h"

#include <string.h>

/* How often a line stalls by itself, a dot apart from FIRST_PAUSE on. */
unsigned clocks_pauses(const v9938_t *vdp)
{
    return vdp->reg[9] & R9_DC ? 0 : sync_mode_bits(vdp) ? 1 : 4;
}

bool clocks_stall_next(const v9938_t *vdp)
{
    const unsigned x = vdp->sync.x;
    const bool stalled = vdp->time.stalled;
    /* A leader's /DLCLK is high in the second position of a dot unless it has paused. */
    if (vdp->reg[9] & R9_DC)
        return (vdp->in.low & (V9938_IN_DLCLK | V9938_IN_RESET)) == V9938_IN_DLCLK && (stalled || x % 4 == 3);
    return !stalled && x % 4 == 1 && x + 1 >= FIRST_PAUSE && x + 1 < FIRST_PAUSE + 4 * clocks_pauses(vdp);
}

static void run_position(v9938_t *vdp)
{
    const uint64_t now = vdp->time.now;
    palette_step(vdp);
    vram_step(vdp, now);
    sprites_step(vdp, now);
    fetch_step(vdp);
    command_step(vdp, now);
    display_step(vdp);
    sprite_line_step(vdp);
    vdp->time.now++;
    vdp->sync.x++;
    vdp->sequencer.position++;
}

/* Each unit sees the state from before the edge, which gives this order. */
void clocks_raster_edge(v9938_t *vdp)
{
    status_edge(vdp);
    address_edge(vdp);
    sequencer_edge(vdp);
    sync_edge(vdp);
}

static void end_position(v9938_t *vdp)
{
    if (dot_ended(vdp)) {
        pointer_edge(vdp);
        colour_bus_edge(vdp);
    }
    clocks_raster_edge(vdp);
}

void clocks_reset(v9938_t *vdp)
{
    registers_reset(vdp);
    cpu_bus_reset(vdp);
    cpu_port_reset(vdp);
    status_reset(vdp);
    palette_reset(vdp);
    command_reset(vdp);
    memset(&vdp->pointer, 0, sizeof vdp->pointer);
}

static void reset_edge(v9938_t *vdp, bool stepped)
{
    const bool reset_low = vdp->in.low & V9938_IN_RESET;
    if (vdp->time.reset_due && stepped)
        clocks_reset(vdp);
    if (reset_low && !vdp->time.reset_was_low)
        vdp->time.sixth = 0;
    vdp->time.reset_due = reset_low || (vdp->time.reset_due && !stepped);
    vdp->time.reset_was_low = reset_low;
}

void clocks_run(v9938_t *vdp)
{
    const bool steps = !vdp->time.stalled;
    v9938_in_t cpu = cpu_bus_pins(vdp, vdp->time.clocks);
    if (cpu_bus_holds(vdp))
        cpu.low &= (uint8_t)~STROBES;
    cpu_bus_sample(vdp, cpu);
    frame_output(vdp, vdp->sequencer.position);

    vdp->time.stalled = clocks_stall_next(vdp);
    vdp->time.extra = !steps;
    vdp->time.clocks++;
    vdp->time.sixth = (vdp->time.sixth + 1) % 6;
    vdp->sync.clock = (uint16_t)lesser(vdp->sync.clock + 1U, UINT16_MAX);
    if (steps) {
        run_position(vdp);
        end_position(vdp);
    }
    cpu_bus_edge(vdp, cpu, steps);
    reset_edge(vdp, steps);
}
