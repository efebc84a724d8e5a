/* Follows the line's schedule: gives each cycle its address, and reads what the picture and the
 * sprites need. Nothing else can reach VRAM during a burst, so all its bytes are read as it begins. */
#include "address.h"
#include "vram.h"

#include <string.h>

/* Byte `n` of the cycle. */
static uint8_t burst_byte(const v9938_t *vdp, unsigned waveform, unsigned n)
{
    return vram_read(vdp, vram_cell(vram_burst_address(vdp, waveform, n), vdp->cycle.flags));
}

/* Gives the cycle its address, and returns its first byte. */
static uint8_t fetch(v9938_t *vdp, v9938_owner_t owner, size_t address)
{
    vdp->cycle.address = (uint32_t)address;
    vdp->cycle.owner = (uint8_t)owner;
    return burst_byte(vdp, SINGLE, 0);
}

static void refresh(v9938_t *vdp)
{
    const unsigned count = vdp->tables.refresh_count++;
    vdp->cycle.address = (count & 1) << 16 | count << 8 | (count & 0xc0) | 0x3f;
    vdp->cycle.owner = V9938_OWNER_REFRESH;
}

/* GRAPHIC 6 and 7 read both banks at the address at which GRAPHIC 4 reads one. */
static void fetch_pixels(v9938_t *vdp, const address_map_t *map, unsigned column)
{
    const bool both = vdp->sequencer.interleaved;
    const unsigned count = both ? 8 : 4;
    uint8_t *bytes = &vdp->display.bytes[count * column];
    vdp->cycle.address = address_of_pixels(map, column);
    vdp->cycle.owner = V9938_OWNER_DISPLAY;
    vdp->cycle.flags = (vdp->cycle.flags & LARGE_CHIPS) | (both ? BOTH_BANKS : 0);
    if (colour_bus_is_digitizing(vdp)) {
        vdp->cycle.flags |= WRITES;
        vdp->cycle.unfinished = true;
        memset(bytes, FLOATING_BUS, count);
        return;
    }
    for (unsigned n = 0; n < count; n++) {
        const uint32_t cell = vram_cell(vdp->cycle.address + (both ? n / 2 : n), vdp->cycle.flags);
        bytes[n] = vram_read(vdp, both ? (cell & 0xffff) | (n % 2) * BANK1 : cell);
    }
}

static void fetch_text_names(v9938_t *vdp)
{
    const unsigned group = vdp->tables.group;
    vdp->tables.group = (group + 1) & 1023;
    if (!vdp->sequencer.display)
        return;
    const bool text1 = vdp->sequencer.mode == V9938_TEXT1;
    vdp->tables.names[0] = fetch(vdp, V9938_OWNER_DISPLAY, address_of_text_names(vdp, text1, group));
    for (unsigned n = 1; n < (text1 ? 2 : 4); n++)
        vdp->tables.names[n] = burst_byte(vdp, BURST4, n);
    vdp->cycle.flags |= text1 ? SECOND_HALF : 0;
}

/* TEXT 1 uses the first two of a group's four cycles. */
static void fetch_text_pattern(v9938_t *vdp, const address_map_t *map, unsigned index)
{
    const bool text2 = vdp->sequencer.mode == V9938_TEXT2;
    if (text2 || index % 4 < 2)
        vdp->display.bytes[text2 ? index : index / 4 * 2 + index % 4] =
            fetch(vdp, V9938_OWNER_DISPLAY, address_of_pattern(map, vdp->tables.names[index % 4]));
}

static void fetch_sprite_y(v9938_t *vdp, const address_map_t *map, unsigned number, unsigned place)
{
    vdp->sprites.y = fetch(vdp, V9938_OWNER_SPRITES, map->attributes + 4 * number);
    vdp->sprites.y_number = (uint8_t)number;
    vdp->sprites.y_place = (uint8_t)place;
    vdp->sprites.y_due = vdp->cycle.start + SPRITE_SEES_Y;
}

/* The long burst ends with sprite 31, but stays in its row. With VR = 0 sprite 31 may lie in the next one. */
static uint8_t last_byte_of_long_burst(const v9938_t *vdp)
{
    enum { ROW = 0xff00 };
    const uint32_t first = vram_cell(vdp->cycle.address, vdp->cycle.flags);
    const uint32_t last = vram_cell(vram_burst_address(vdp, BURST6, 5), vdp->cycle.flags);
    return vram_read(vdp, (first & ROW) | (last & ~(uint32_t)ROW));
}

static void fetch_attributes(v9938_t *vdp, const address_map_t *map, unsigned place)
{
    fetch_sprite_y(vdp, map, sprites_listed(vdp, place), place);
    vdp->sprites.x[place] = burst_byte(vdp, BURST3, 1);
    vdp->sprites.name[place] = burst_byte(vdp, BURST3, 2);
    /* Sprite mode 1 has no second sprite in a round. The chip takes the rest of the burst for one all the
     * same, with the colour as its Y, and fetches a pattern that it never draws. */
    if (vdp->cycle.waveform == BURST6) {
        vdp->sprites.x[place + 1] = burst_byte(vdp, BURST6, 3);
        vdp->sprites.name[place + 1] = last_byte_of_long_burst(vdp);
        vdp->sprites.colour[place] = vdp->sprites.x[place + 1] & MODE1_COLOUR;
    }
    if (place < vdp->sprites.count)
        vdp->sprites.valid |= (uint8_t)(1U << place);
}

static void fetch_sprite_pattern(v9938_t *vdp, unsigned place)
{
    const bool large = vdp->reg[1] & R1_SI;
    const uint32_t address =
        address_of_sprite_pattern(vdp, vdp->sprites.name[place], vdp->sprites.row[place]);
    const uint8_t left = fetch(vdp, V9938_OWNER_SPRITES, address);
    vdp->cycle.flags |= large ? SECOND_HALF : 0;
    vdp->sprites.pattern[place] = (uint16_t)(left << 8 | (large ? burst_byte(vdp, BURST2, 1) : left));
}

static void fetch_sprite_colour(v9938_t *vdp, const address_map_t *map, unsigned place)
{
    const unsigned row = vdp->sprites.row[place];
    if (is_sprite_mode2(vdp->sequencer.mode))
        vdp->sprites.colour[place] =
            fetch(vdp, V9938_OWNER_SPRITES, address_of_sprite_colour(vdp, sprites_listed(vdp, place), row));
    else if (has_sprite_pairs(vdp)) /* the option eight_sprites */
        vdp->sprites.colour[place] =
            fetch(vdp, V9938_OWNER_SPRITES, map->attributes + 4 * sprites_listed(vdp, place) + 3) &
            MODE1_COLOUR;
    else /* there is no colour table, and the byte is not used */
        fetch(vdp, V9938_OWNER_SPRITES, 128 * attribute_base(vdp) + 0x78 + row % 8);
}

/* A bit for each purpose that this line has a use for. */
uint32_t fetch_purposes(const v9938_t *vdp)
{
    const unsigned mode = vdp->sequencer.mode;
    uint32_t purposes = 1 << REFRESH | 1 << TEXT_NAMES | 1 << SPRITE_DRAW;
    if (vdp->sequencer.display && mode != V9938_UNDEFINED_MODE)
        purposes |= 1 << PIXELS | 1 << NAME | 1 << PATTERN | (mode != V9938_MULTICOLOUR) << COLOUR |
                    1 << TEXT_PATTERN | (mode == V9938_TEXT2) << TEXT_BLINK;
    if (vdp->sequencer.sprites_wanted)
        purposes |= 1 << SPRITE_Y | 1 << SPRITE_ATTRIBUTE | 1 << SPRITE_PATTERN | 1 << SPRITE_COLOUR;
    return purposes;
}

/* Begins a cycle that the line has a use for. */
void fetch_take(v9938_t *vdp, const planned_cycle_t *plan, uint64_t edge, const address_map_t *map)
{
    const unsigned index = plan->index;
    if (plan->purpose == SPRITE_DRAW) {
        if (vdp->sprites.valid >> index & 1)
            sprite_line_draw(vdp, sprite_line_begin(vdp, index));
        return;
    }
    vram_open_cycle(vdp, plan, edge, map->flags);
    switch (plan->purpose) {
    case REFRESH:
        refresh(vdp);
        break;
    case PIXELS:
        fetch_pixels(vdp, map, index);
        break;
    case NAME:
        vdp->tables.names[0] = fetch(vdp, V9938_OWNER_DISPLAY, address_of_name(map, index));
        break;
    case PATTERN:
        vdp->display.bytes[index] =
            fetch(vdp, V9938_OWNER_DISPLAY, address_of_pattern(map, vdp->tables.names[0]));
        break;
    case COLOUR:
        vdp->display.colours[index] =
            fetch(vdp, V9938_OWNER_DISPLAY, address_of_colour(map, vdp->tables.names[0]));
        break;
    case TEXT_NAMES:
        fetch_text_names(vdp);
        break;
    case TEXT_PATTERN:
        fetch_text_pattern(vdp, map, index);
        break;
    case TEXT_BLINK:
        vdp->display.colours[index] =
            fetch(vdp, V9938_OWNER_DISPLAY, address_of_blink_marks(vdp, vdp->tables.group));
        break;
    case SPRITE_Y:
        fetch_sprite_y(vdp, map, index, SEARCHING);
        break;
    case SPRITE_ATTRIBUTE:
        fetch_attributes(vdp, map, index);
        break;
    case SPRITE_PATTERN:
        fetch_sprite_pattern(vdp, index);
        break;
    default:
        fetch_sprite_colour(vdp, map, index);
    }
}

static void fetch_line_dummy(v9938_t *vdp, unsigned offset)
{
    vdp->cycle.address = 128U * vdp->tables.line + offset;
    vdp->cycle.flags &= (uint8_t)~ROTATED;
}

/* Begins any other cycle: a slot, which nobody has taken yet, or a dummy. */
void fetch_idle(v9938_t *vdp, const planned_cycle_t *plan, uint64_t edge, const address_map_t *map)
{
    if (is_slot(plan)) {
        vram_open_slot(vdp, plan, edge, map->flags);
        return;
    }
    vram_open_cycle(vdp, plan, edge, map->flags);
    if (plan->purpose == LINE_DUMMY)
        fetch_line_dummy(vdp, plan->index);
    else if (plan->purpose == SPRITE_ATTRIBUTE && plan->index == 1 && is_bitmap(vdp->sequencer.mode))
        fetch_line_dummy(vdp, 0);
}

void fetch_step(v9938_t *vdp)
{
    const planned_cycle_t *plan = schedule_next(vdp);
    if (plan->edge != vdp->sequencer.position)
        return;
    const address_map_t map = address_map(vdp);
    if (fetch_purposes(vdp) >> plan->purpose & 1)
        fetch_take(vdp, plan, vdp->time.now, &map);
    else
        fetch_idle(vdp, plan, vdp->time.now, &map);
    if (is_slot(plan))
        vram_offer_slot(vdp, plan->purpose == COMMAND_SLOT);
}
