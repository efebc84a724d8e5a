/* A debugger's changes, which take no time and use no port. */
#include "shortcut.h"
#include "vram.h"

void v9938_poke_vram(v9938_t *vdp, uint32_t address, uint8_t value)
{
    vram_write(vdp, vram_cpu_cell(vdp, address), value);
}

void v9938_poke_register(v9938_t *vdp, unsigned number, uint8_t value)
{
    shortcut_settle(vdp);
    if (number == 16)
        palette_finish(vdp);
    registers_write(vdp, number, value);
    shortcut_forget(vdp);
    events_end_clock(vdp);
}

void v9938_poke_palette(v9938_t *vdp, unsigned index, uint16_t colour)
{
    shortcut_settle(vdp);
    palette_finish(vdp);
    vdp->palette.colours[index & 15] = colour & 0x777;
    shortcut_forget(vdp);
}
