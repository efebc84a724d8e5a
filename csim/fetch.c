/* Walks the line's schedule: gives each cycle its address, and reads what the picture and the
 * sprites need. Nothing else can reach VRAM during a burst, so all its bytes are read as it begins. */
#include "command.h"
#include "units.h"
#include "vram.h"

#include <string.h>

enum { SPRITE_SEES_Y = 7 }; /* edges after the one that fixes the address */
enum { WORTH_CELLS = 128 }; /* positions; a shorter span is quicker cycle by cycle */

static NEVER_INLINE uint8_t read_scattered(const v9938_t *vdp, uint32_t address)
{
    return vram_read(vdp, vram_cell(address, vdp->derived.cycle_flags));
}

static ALWAYS_INLINE uint8_t read_byte(const v9938_t *vdp, uint32_t address)
{
    return vdp->derived.linear_ram ? vdp->vram[address] : read_scattered(vdp, address);
}

static ALWAYS_INLINE uint8_t fetch(v9938_t *vdp, v9938_owner_t owner, uint32_t address)
{
    vdp->cycle.address = address;
    vdp->cycle.owner = (uint8_t)owner;
    return read_byte(vdp, address);
}

static void fetch_line_dummy(v9938_t *vdp, unsigned offset)
{
    vdp->cycle.address = 128U * vdp->tables.line + offset;
    vdp->cycle.flags &= (uint8_t)~ROTATED;
}

static void refresh(v9938_t *vdp)
{
    const unsigned count = vdp->tables.refresh_count++;
    vdp->cycle.address = (count & 1) << 16 | count << 8 | (count & 0xc0) | 0x3f;
    vdp->cycle.owner = V9938_OWNER_REFRESH;
}

/* While digitizing, or from RAM that is not plain. */
static NEVER_INLINE void fetch_unusual_pixels(v9938_t *vdp, unsigned column, uint64_t end)
{
    const bool both = vdp->sequencer.interleaved;
    const unsigned count = both ? 8 : 4;
    const unsigned flags = (vdp->cycle.flags & LARGE_CHIPS) | (both ? BOTH_BANKS : 0);
    uint8_t *bytes = &vdp->display.bytes[count * column];
    vdp->cycle.flags = (uint8_t)flags;
    if (vdp->colour_bus.capturing && !(vdp->reg[8] & R8_MS)) {
        vdp->cycle.flags |= WRITES;
        vram_finish(vdp, vdp->cycle.start, end);
        memset(bytes, FLOATING_BUS, count);
        return;
    }
    for (unsigned n = 0; n < count; n++) {
        const uint32_t cell = vram_cell(vdp->cycle.address + (both ? n / 2 : n), flags);
        bytes[n] = vram_read(vdp, both ? (cell & 0xffff) | (n % 2) * BANK1 : cell);
    }
}

/* GRAPHIC 6 and 7 read both banks at the address at which GRAPHIC 4 reads one. */
static ALWAYS_INLINE void fetch_pixels(v9938_t *vdp, size_t column, uint64_t end)
{
    const uint32_t address = vdp->derived.pixels + 4 * (uint32_t)column;
    vdp->cycle.address = address;
    vdp->cycle.owner = V9938_OWNER_DISPLAY;
    if (vdp->colour_bus.capturing || !vdp->derived.plain_ram) {
        fetch_unusual_pixels(vdp, (unsigned)column, end);
    } else if (vdp->sequencer.interleaved) {
        vdp->cycle.flags = LARGE_CHIPS | BOTH_BANKS;
        vram_weave(&vdp->display.bytes[8 * column], &vdp->vram[address & 0xffff]);
    } else {
        memcpy(&vdp->display.bytes[4 * column], &vdp->vram[address], 4);
    }
}

static void fetch_text_names(v9938_t *vdp)
{
    const unsigned group = vdp->tables.group;
    vdp->tables.group = (group + 1) & 1023;
    if (!vdp->sequencer.display)
        return;
    const bool text1 = vdp->sequencer.mode == V9938_TEXT1;
    const uint32_t address = address_of_text_names(vdp, text1, group);
    vdp->tables.names[0] = fetch(vdp, V9938_OWNER_DISPLAY, address);
    for (unsigned n = 1; n < (text1 ? 2 : 4); n++)
        vdp->tables.names[n] = read_byte(vdp, address + n);
    vdp->cycle.flags |= text1 ? SECOND_HALF : 0;
}

static unsigned listed_sprite(const v9938_t *vdp, unsigned place)
{
    return place < vdp->sprites.count             ? vdp->sprites.list[place]
           : is_sprite_mode2(vdp->sequencer.mode) ? 0
                                                  : 31;
}

static ALWAYS_INLINE void fetch_sprite_y(v9938_t *vdp, unsigned number, unsigned place, uint64_t end)
{
    vdp->sprites.y = fetch(vdp, V9938_OWNER_SPRITES, vdp->derived.attributes + 4 * number);
    vdp->sprites.y_number = (uint8_t)number;
    vdp->sprites.y_place = (uint8_t)place;
    vdp->sprites.y_due = vdp->cycle.start + SPRITE_SEES_Y;
    sprites_run(vdp, end);
}

static ALWAYS_INLINE void fetch_attributes(v9938_t *vdp, unsigned place, uint64_t end)
{
    fetch_sprite_y(vdp, listed_sprite(vdp, place), place, end);
    vdp->sprites.x[place] = read_byte(vdp, vdp->cycle.address + 1);
    vdp->sprites.name[place] = read_byte(vdp, vdp->cycle.address + 2);
    if (vdp->cycle.waveform == BURST6)
        vdp->sprites.colour[place] = read_byte(vdp, vdp->cycle.address + 3) & 0x8f;
    if (place < vdp->sprites.count)
        vdp->sprites.valid |= (uint8_t)(1U << place);
}

/* Sprite mode 1 has no second sprite in a round, and fetches the first one's pattern again. */
static unsigned place_in_round(const v9938_t *vdp, unsigned index)
{
    return is_sprite_mode2(vdp->sequencer.mode) ? index : index & ~1U;
}

static ALWAYS_INLINE void fetch_sprite_pattern(v9938_t *vdp, unsigned index)
{
    const unsigned place = place_in_round(vdp, index);
    const unsigned name = vdp->sprites.name[place];
    const unsigned row = vdp->sprites.row[place];
    const bool large = vdp->reg[1] & R1_SI;
    const uint32_t address = 2048U * vdp->reg[6] + (large ? 8 * (name & ~3U) + row : 8 * name + row % 8);
    const uint8_t left = fetch(vdp, V9938_OWNER_SPRITES, address);
    vdp->sprites.pattern[index] = (uint16_t)(left << 8 | (large ? read_byte(vdp, address + 16) : left));
    vdp->cycle.flags |= large ? SECOND_HALF : 0;
}

static ALWAYS_INLINE void fetch_sprite_colour(v9938_t *vdp, unsigned index)
{
    const uint32_t base = (uint32_t)vdp->reg[11] << 8 | vdp->reg[5];
    const unsigned row = vdp->sprites.row[place_in_round(vdp, index)];
    if (is_sprite_mode2(vdp->sequencer.mode))
        vdp->sprites.colour[index] =
            fetch(vdp, V9938_OWNER_SPRITES, masked(base, 7, 16 * listed_sprite(vdp, index) + row, 10));
    else /* there is no colour table, and the byte is not used */
        fetch(vdp, V9938_OWNER_SPRITES, 128 * base + 0x78 + row % 8);
}

static ALWAYS_INLINE bool is_slot(const planned_cycle_t *plan)
{
    return plan->purpose == SLOT || plan->purpose == COMMAND_SLOT;
}

static ALWAYS_INLINE bool has_effect(const planned_cycle_t *plan, uint32_t purposes)
{
    return purposes >> plan->purpose & 1;
}

/* Every cycle starts out as a dummy. */
static ALWAYS_INLINE void open_cycle(v9938_t *vdp, const planned_cycle_t *plan, uint64_t origin)
{
    vdp->cycle.start = origin + plan->edge;
    vdp->cycle.address = DUMMY_ADDRESS;
    vdp->cycle.waveform = plan->waveform;
    vdp->cycle.owner = V9938_OWNER_DUMMY;
    vdp->cycle.flags = vdp->derived.cycle_flags;
}

static ALWAYS_INLINE void open_slot(v9938_t *vdp, const planned_cycle_t *plan, uint64_t origin)
{
    open_cycle(vdp, plan, origin);
    vdp->cycle.owner = V9938_OWNER_NONE;
    vdp->cycle.flags |= UNUSED;
}

/* A cycle for which the line has no use is a dummy, but for these. */
static ALWAYS_INLINE void take_idle(v9938_t *vdp, const planned_cycle_t *plan, uint64_t origin)
{
    if (is_slot(plan)) {
        open_slot(vdp, plan, origin);
        return;
    }
    open_cycle(vdp, plan, origin);
    if (plan->purpose == LINE_DUMMY)
        fetch_line_dummy(vdp, plan->index);
    else if (plan->purpose == SPRITE_ATTRIBUTE && plan->index == 1 && is_bitmap(vdp->sequencer.mode))
        fetch_line_dummy(vdp, 0);
}

static ALWAYS_INLINE void take(v9938_t *vdp, const planned_cycle_t *plan, uint64_t origin, uint64_t end)
{
    const unsigned index = plan->index;
    uint8_t *names = vdp->tables.names;
    if (plan->purpose == PIXELS) { /* the commonest, ahead of the switch */
        open_cycle(vdp, plan, origin);
        fetch_pixels(vdp, index, end);
        return;
    }
    if (plan->purpose == SPRITE_DRAW) {
        if (vdp->sprites.valid >> index & 1)
            sprite_line_draw(vdp, index);
        return;
    }
    open_cycle(vdp, plan, origin);
    switch (plan->purpose) {
    case REFRESH:
        refresh(vdp);
        break;
    case NAME:
        names[0] = fetch(vdp, V9938_OWNER_DISPLAY, vdp->derived.names + index);
        break;
    case PATTERN:
        vdp->display.bytes[index] = fetch(vdp, V9938_OWNER_DISPLAY, vdp->derived.patterns + 8U * names[0]);
        break;
    case COLOUR:
        vdp->display.colours[index] =
            fetch(vdp, V9938_OWNER_DISPLAY,
                  vdp->derived.colours + (uint32_t)colour_index(vdp->derived.colour_mask, names[0]));
        break;
    case TEXT_NAMES:
        fetch_text_names(vdp);
        break;
    case TEXT_PATTERN:
        if (vdp->sequencer.mode == V9938_TEXT2 || index % 4 < 2)
            vdp->display.bytes[vdp->sequencer.mode == V9938_TEXT2 ? index : index / 4 * 2 + index % 4] =
                fetch(vdp, V9938_OWNER_DISPLAY, vdp->derived.patterns + 8U * names[index % 4]);
        break;
    case TEXT_BLINK:
        vdp->display.colours[index] =
            fetch(vdp, V9938_OWNER_DISPLAY, address_of_blink_marks(vdp, vdp->tables.group));
        break;
    case SPRITE_Y:
        fetch_sprite_y(vdp, index, SEARCHING, end);
        break;
    case SPRITE_ATTRIBUTE:
        fetch_attributes(vdp, index, end);
        break;
    case SPRITE_PATTERN:
        fetch_sprite_pattern(vdp, index);
        break;
    default:
        fetch_sprite_colour(vdp, index);
    }
}

/* The time of this line's position 0. */
static ALWAYS_INLINE uint64_t line_origin(const v9938_t *vdp)
{
    return vdp->time.now - vdp->sequencer.position;
}

/* The first edge on which the CPU or a command may want a slot, or `stop` if that is sooner. */
static ALWAYS_INLINE unsigned slots_wanted_from(const v9938_t *vdp, uint64_t origin, unsigned stop)
{
    const uint64_t first = vdp->port.ready_at < vdp->command.due ? vdp->port.ready_at : vdp->command.due;
    return first >= origin + stop ? stop : first > vdp->time.now ? (unsigned)(first - origin) : 0;
}

/* Takes the cycles before `stop`. It skips those without effect, but for the last, which the pins show. */
static ALWAYS_INLINE void walk(v9938_t *vdp, unsigned stop, uint64_t end)
{
    const planned_cycle_t *const first = vdp->derived.next_cycle;
    if (first->edge >= stop)
        return;
    const planned_cycle_t *plan = first;
    const uint64_t origin = line_origin(vdp);
    const uint32_t purposes = vdp->derived.purposes;
    for (unsigned wanted = slots_wanted_from(vdp, origin, stop);; plan++) {
        while (plan->edge < wanted && !has_effect(plan, purposes))
            plan++;
        if (plan->edge >= stop)
            break;
        if (has_effect(plan, purposes)) {
            take(vdp, plan, origin, end);
        } else if (is_slot(plan)) {
            open_slot(vdp, plan, origin);
            vram_offer_slot(vdp, plan->purpose == COMMAND_SLOT, end);
            wanted = slots_wanted_from(vdp, origin, stop);
        }
    }
    vdp->derived.next_cycle = plan;

    const planned_cycle_t *last = plan - 1;
    if (last->purpose == SPRITE_DRAW && last > first)
        last--;
    if (last->purpose != SPRITE_DRAW && vdp->cycle.start != origin + last->edge)
        take_idle(vdp, last, origin);
}

/* Goes as far as the last whole cell before anyone wants a slot, if there is such a cell. */
static NEVER_INLINE void walk_by_cells(v9938_t *vdp, unsigned stop, uint64_t end)
{
    const cells_t cells = fetch_cells_between(vdp, vdp->derived.next_cycle->edge,
                                              slots_wanted_from(vdp, line_origin(vdp), stop));
    if (cells.first < cells.end) {
        walk(vdp, cells.edge, end);
        fetch_cells(vdp, cells);
    }
}

static ALWAYS_INLINE void finish_last_cycle(v9938_t *vdp, uint64_t end)
{
    if (vdp->cycle.unfinished)
        vram_finish(vdp, vdp->time.now, end);
    sprites_run(vdp, end);
}

static ALWAYS_INLINE void run_command(v9938_t *vdp, uint64_t end)
{
    if (vdp->command.due < end && command_needs_no_slot(vdp))
        command_run(vdp, end);
}

void fetch_run(v9938_t *vdp, unsigned positions)
{
    const uint64_t end = vdp->time.now + positions;
    const unsigned stop = vdp->sequencer.position + positions;
    finish_last_cycle(vdp, end);
    if (positions >= WORTH_CELLS && vdp->command.due > vdp->time.now + WORTH_CELLS)
        walk_by_cells(vdp, stop, end);
    walk(vdp, stop, end);
    run_command(vdp, end);
    vdp->derived.next_fetch = 0;
}

/* The same for one position. It also notes the next edge on which there is anything to do. */
void fetch_run_one(v9938_t *vdp)
{
    const uint64_t now = vdp->time.now;
    const uint64_t end = now + 1;
    const uint64_t origin = line_origin(vdp);
    const planned_cycle_t *plan = vdp->derived.next_cycle;
    finish_last_cycle(vdp, end);
    if (origin + plan->edge == now) {
        if (has_effect(plan, vdp->derived.purposes)) {
            take(vdp, plan, origin, end);
        } else {
            take_idle(vdp, plan, origin);
            if (is_slot(plan) && (now >= vdp->port.ready_at || now > vdp->command.due))
                vram_offer_slot(vdp, plan->purpose == COMMAND_SLOT, end);
        }
        vdp->derived.next_cycle = ++plan;
    }
    run_command(vdp, end);

    uint64_t next = origin + plan->edge;
    if (vdp->sprites.y_due < next)
        next = vdp->sprites.y_due;
    if (vdp->command.due < next && command_needs_no_slot(vdp))
        next = vdp->command.due;
    if (vdp->cycle.unfinished && vram_next_edge(vdp, end) < next)
        next = vram_next_edge(vdp, end);
    vdp->derived.next_fetch = next;
}
