/* The calls that set the chip up and make time pass. */
#include "options.h"
#include "shortcut.h"
#include "units.h"
#include "vram.h"

#include <string.h>

enum { V9958_NUMBER = 2 };                     /* in S#1 */
enum { LONGEST_WAIT = 2 * V9938_LINE_CLOCKS }; /* a running chip has a slot sooner */

void v9938_init_chip(v9938_t *vdp, uint8_t vram[V9938_VRAM_BYTES], unsigned ram, v9938_chip_t chip)
{
    memset(vdp, 0, sizeof *vdp);
    vdp->vram = vram;
    vdp->ram = (uint16_t)ram;
    vdp->chip = chip == V9938_CHIP_V9958 ? V9938_CHIP_V9958 : V9938_CHIP_V9938;
    vdp->options.chip_id = is_v9958(vdp) ? V9958_NUMBER : 0;
    /* Long after the last DRAM cycle. Dots start at positions that are 2 modulo 4. */
    vdp->time.now = GRID + 2;
    vdp->sync.vertical = VSYNC;
    vdp->colour_bus.was_vsync = true;
    vdp->sequencer.position = GRID;
    vdp->sequencer.picture_line = 219; /* as if a field of 192 lines had just ended */
    vdp->sequencer.schedule = CHAR1_SCHEDULE;
    vdp->status.vr = true;
    vdp->sprites.y_due = NEVER;
    vdp->bus.script_start = NEVER;
    vdp->cycle.address = DUMMY_ADDRESS;
    vdp->cycle.flags = UNUSED;
    clocks_reset(vdp);
    shortcut_forget(vdp);
}

void v9938_init(v9938_t *vdp, uint8_t vram[V9938_VRAM_BYTES], unsigned ram)
{
    v9938_init_chip(vdp, vram, ram, V9938_CHIP_V9938);
}

v9938_chip_t v9938_chip(const v9938_t *vdp)
{
    return (v9938_chip_t)vdp->chip;
}

void v9938_set_options(v9938_t *vdp, v9938_options_t options)
{
    shortcut_settle(vdp);
    vdp->options = options;
    shortcut_forget(vdp);
}

/* Otherwise these two are in shortcut_tick.c and shortcut_spans.c. */
#ifdef V9938_PLAIN
v9938_out_t v9938_tick(v9938_t *vdp, v9938_in_t in)
{
    vdp->in = in;
    const v9938_out_t out = pins_now(vdp);
    clocks_run(vdp);
    events_end_clock(vdp);
    return out;
}

void v9938_run(v9938_t *vdp, uint64_t clocks)
{
    for (; clocks > 0; clocks--) {
        clocks_run(vdp);
        events_end_clock(vdp);
    }
}
#endif

/* Returns the clocks that it took. */
static uint32_t run_until_ready(v9938_t *vdp)
{
    uint32_t clocks = 0;
    for (; cpu_bus_holds(vdp) && clocks < LONGEST_WAIT; clocks++)
        v9938_run(vdp, 1);
    return clocks;
}

/* It tries, on a copy that can write to no memory. What VRAM holds has no bearing on the CPU's slots. */
uint32_t v9938_clocks_to_ready(const v9938_t *vdp)
{
    if (!cpu_bus_holds(vdp))
        return 0;
    v9938_t copy = *vdp;
    v9938_set_frame(&copy, NULL, 0);
    copy.events.callback = NULL;
    copy.ram = NO_RAM;
    return run_until_ready(&copy);
}

/* False if the chip never gets ready. */
static bool await_turn(v9938_t *vdp)
{
    const uint64_t since_last = vdp->time.clocks - vdp->bus.script_start;
    if (since_last < V9938_ACCESS_CLOCKS && vdp->bus.script_start != NEVER)
        v9938_run(vdp, V9938_ACCESS_CLOCKS - since_last);
    return !cpu_bus_holds(vdp) || run_until_ready(vdp) < LONGEST_WAIT;
}

void v9938_write(v9938_t *vdp, unsigned port, uint8_t value)
{
    if (!await_turn(vdp))
        return;
    cpu_bus_begin_script(vdp, true, port & 3, value);
    shortcut_note_access(vdp, value);
}

uint8_t v9938_read(v9938_t *vdp, unsigned port)
{
    if (!await_turn(vdp))
        return FLOATING_BUS;
    cpu_bus_begin_script(vdp, false, port & 3, 0);
    const uint8_t value = cpu_bus_value(vdp, port & 3);
    shortcut_note_access(vdp, value);
    return value;
}

v9938_probe_t v9938_probe(const v9938_t *vdp)
{
    const int line = vdp->sequencer.picture_line;
    return (v9938_probe_t){
        .clocks = vdp->time.clocks,
        .fields = vdp->sync.fields,
        .lost_accesses = vdp->port.lost_accesses,
        .spoilt_writes = vdp->port.spoilt_writes,
        .overrun_commands = vdp->command.overruns,
        .line = vdp->sync.line,
        .clock = vdp->sync.clock,
        .picture_line = line >= 512 - 54 ? line - 512 : line,
        .mode = (v9938_mode_t)vdp->sequencer.mode,
        .interleaved = vdp->sequencer.interleaved,
        .owner = (v9938_owner_t)vdp->cycle.owner,
        .command = vdp->command.state == IDLE ? 0 : vdp->reg[CMD] >> 4,
    };
}
