/* The picture's table bases, line and scroll, as the fetches see them: sampled every 16 positions, which
 * is about 12 before each fetch. */
#include "address.h"

#include "vram.h"

enum { SAMPLE_PERIOD = 16, SAMPLE_POSITION = 182 % SAMPLE_PERIOD };
enum { ODD_PAGE = 0x20 }; /* in R#2 */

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
    return (vdp->reg[2] & ODD_PAGE) && !blink_is_on(vdp) && !((vdp->reg[9] & R9_EO) && !vdp->sync.field);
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
        vdp->tables.odd_page == odd_page(vdp) && vdp->tables.scroll == vdp->reg[26] &&
        vdp->tables.two_pages == (vdp->reg[25] & R25_SP2))
        return UNLIMITED;
    return stop_at(SAMPLE_PERIOD - since_sample(vdp->sequencer.position), vdp->sequencer.position, 150);
}

void address_sample(v9938_t *vdp)
{
    vdp->tables.line = scrolled_line(vdp);
    vdp->tables.name_base = vdp->reg[2];
    vdp->tables.pattern_base = vdp->reg[4];
    vdp->tables.colour_base = colour_base(vdp);
    vdp->tables.odd_page = odd_page(vdp);
    vdp->tables.scroll = vdp->reg[26];
    vdp->tables.two_pages = vdp->reg[25] & R25_SP2;
}

void address_edge(v9938_t *vdp)
{
    if (since_sample(vdp->sequencer.position) == 0)
        address_sample(vdp);
}

/* Text modes count their own way through the name table, and move on after every eighth line. */
void address_new_line(v9938_t *vdp)
{
    const unsigned line = vdp->sequencer.picture_line;
    if (line % 8 == 0)
        vdp->tables.first_group = line == 0 ? 0 : vdp->tables.group;
    vdp->tables.group = vdp->tables.first_group;
}

/* The part of each address that does not depend on the column or the name. */
address_map_t address_map(const v9938_t *vdp)
{
    const unsigned mode = vdp->sequencer.mode;
    const unsigned line = vdp->tables.line;
    const unsigned page =
        (vdp->tables.name_base & ~(unsigned)ODD_PAGE) | (vdp->tables.odd_page ? ODD_PAGE : 0);
    const unsigned row = (mode == V9938_MULTICOLOUR ? line / 4 : line) % 8;
    const bool thirds = mode == V9938_GRAPHIC2 || mode == V9938_GRAPHIC3;
    return (address_map_t){
        .names = 1024U * vdp->tables.name_base + line / 8 * 32,
        .pixels = masked(page, 10, 128 * line, 15),
        .patterns = masked(vdp->tables.pattern_base, 11, (thirds ? line / 64 : 3) * 2048 + row, 13),
        .colours = thirds ? masked(vdp->tables.colour_base, 6, line / 64 * 2048 + row, 13)
                          : 64U * vdp->tables.colour_base,
        .colour_mask = thirds ? 64U * vdp->tables.colour_base | 63 : 0,
        .attributes =
            is_sprite_mode2(mode) ? masked(attribute_base(vdp), 7, 512, 10) : 128 * attribute_base(vdp),
        .flags = (uint8_t)vram_flags(vdp),
        .scroll = vdp->tables.scroll,
        .left_page_clears = vdp->tables.two_pages ? ODD_PAGE << 10 : 0,
    };
}
