/* The picture's table bases and line, as the fetches see them: sampled every 16 positions, which
 * is about 12 before each fetch. */
#include "units.h"

enum { SAMPLE_PERIOD = 16, SAMPLE_POSITION = 182 % SAMPLE_PERIOD };

static uint8_t scrolled_line(const v9938_t *vdp)
{
    return (uint8_t)(vdp->sequencer.picture_line + vdp->reg[23]);
}

static uint16_t colour_base(const v9938_t *vdp)
{
    return (uint16_t)(vdp->reg[10] << 8 | vdp->reg[3]);
}

static bool odd_page(const v9938_t *vdp)
{
    return (vdp->reg[2] & 0x20) && !blink_is_on(vdp) && !((vdp->reg[9] & R9_EO) && !vdp->sync.field);
}

/* The period does not divide a line; its count turns at position 146, while the bus is idle. */
static unsigned since_sample(unsigned position)
{
    return (position + (position <= 146 ? GRID : 0) - SAMPLE_POSITION) % SAMPLE_PERIOD;
}

unsigned address_quiet(const v9938_t *vdp)
{
    if (vdp->tables.line == scrolled_line(vdp) && vdp->tables.name_base == vdp->reg[2] &&
        vdp->tables.pattern_base == vdp->reg[4] && vdp->tables.colour_base == colour_base(vdp) &&
        vdp->tables.odd_page == odd_page(vdp))
        return UNLIMITED;
    return stop_at(SAMPLE_PERIOD - since_sample(vdp->sequencer.position), vdp->sequencer.position, 150);
}

void address_edge(v9938_t *vdp)
{
    if (since_sample(vdp->sequencer.position) != 0)
        return;
    vdp->tables.line = scrolled_line(vdp);
    vdp->tables.name_base = vdp->reg[2];
    vdp->tables.pattern_base = vdp->reg[4];
    vdp->tables.colour_base = colour_base(vdp);
    vdp->tables.odd_page = odd_page(vdp);
}

/* Text modes count their own way through the name table, and move on after every eighth line. */
void address_new_line(v9938_t *vdp)
{
    const unsigned line = vdp->sequencer.picture_line;
    if (line % 8 == 0)
        vdp->tables.first_group = line == 0 ? 0 : vdp->tables.group;
    vdp->tables.group = vdp->tables.first_group;
}
