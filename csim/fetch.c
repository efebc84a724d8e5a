/* Walks the line's schedule: gives each cycle its address, and reads what the picture and the
 * sprites need. Nothing else can reach VRAM during a burst, so all its bytes are read as it begins. */
#include "units.h"
#include "vram.h"

#include <string.h>

enum { SPRITE_SEES_Y = 7 }; /* edges after the one that fixes the address */

static ALWAYS_INLINE uint8_t read_byte(const v9938_t *vdp, uint32_t address)
{
    if (vdp->derived.plain_ram && !vdp->sequencer.interleaved)
        return vdp->vram[address];
    return vram_read(vdp, vram_cell(address, vram_flags(vdp)));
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

/* GRAPHIC 6 and 7 read both banks at the address at which GRAPHIC 4 reads one. */
static ALWAYS_INLINE void fetch_pixels(v9938_t *vdp, unsigned column, uint64_t end)
{
    const uint32_t address = vdp->derived.pixels + 4 * column;
    const bool both = vdp->sequencer.interleaved;
    const unsigned flags = (vdp->cycle.flags & LARGE_CHIPS) | (both ? BOTH_BANKS : 0);
    uint8_t *bytes = &vdp->display.bytes[both ? 8 * column : 4 * column];
    vdp->cycle.address = address;
    vdp->cycle.owner = V9938_OWNER_DISPLAY;
    vdp->cycle.flags = (uint8_t)flags;

    if (vdp->colour_bus.capturing && !(vdp->reg[8] & R8_MS)) {
        vdp->cycle.flags |= WRITES;
        vram_finish(vdp, vdp->cycle.start, end);
        memset(bytes, FLOATING_BUS, both ? 8 : 4);
    } else if (!vdp->derived.plain_ram) {
        for (unsigned n = 0; n < (both ? 8 : 4); n++) {
            const uint32_t cell = vram_cell(address + (both ? n / 2 : n), flags);
            bytes[n] = vram_read(vdp, both ? (cell & 0xffff) | (n % 2) * BANK1 : cell);
        }
    } else if (both) {
        const uint8_t *even = &vdp->vram[address & 0xffff];
        const uint8_t *odd = even + BANK1;
        const uint8_t woven[8] = {even[0], odd[0], even[1], odd[1], even[2], odd[2], even[3], odd[3]};
        memcpy(bytes, woven, sizeof woven);
    } else {
        memcpy(bytes, &vdp->vram[address], 4);
    }
}

static ALWAYS_INLINE uint32_t colour_address(const v9938_t *vdp, unsigned name)
{
    const uint32_t mask = vdp->derived.colour_mask;
    return vdp->derived.colours + (mask ? 8 * name & mask : name / 8);
}

static void fetch_text_names(v9938_t *vdp)
{
    const unsigned group = vdp->tables.group;
    vdp->tables.group = (group + 1) & 1023;
    if (!vdp->sequencer.display)
        return;
    const bool text1 = vdp->sequencer.mode == V9938_TEXT1;
    const uint32_t address =
        masked(vdp->tables.name_base, 10, text1 ? (0xc00 + 2 * group) & 0xfff : 4 * group, 12);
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

static void fetch_attributes(v9938_t *vdp, unsigned place, uint64_t end)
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

static void fetch_sprite_pattern(v9938_t *vdp, unsigned index)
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

static void fetch_sprite_colour(v9938_t *vdp, unsigned index)
{
    const uint32_t base = (uint32_t)vdp->reg[11] << 8 | vdp->reg[5];
    const unsigned row = vdp->sprites.row[place_in_round(vdp, index)];
    if (is_sprite_mode2(vdp->sequencer.mode))
        vdp->sprites.colour[index] =
            fetch(vdp, V9938_OWNER_SPRITES, masked(base, 7, 16 * listed_sprite(vdp, index) + row, 10));
    else /* there is no colour table, and the byte is not used */
        fetch(vdp, V9938_OWNER_SPRITES, 128 * base + 0x78 + row % 8);
}

static ALWAYS_INLINE void begin_slot(v9938_t *vdp, const planned_cycle_t *plan, uint64_t end)
{
    vdp->cycle.owner = V9938_OWNER_NONE;
    vdp->cycle.flags |= UNUSED;
    if (vdp->cycle.start >= vdp->port.ready_at || vdp->cycle.start > vdp->command.due)
        vram_offer_slot(vdp, plan->purpose == COMMAND_SLOT, end);
}

/* A cycle for which the line has no use is a dummy, but for these. */
static void begin_idle_cycle(v9938_t *vdp, const planned_cycle_t *plan)
{
    if (plan->purpose == LINE_DUMMY)
        fetch_line_dummy(vdp, plan->index);
    else if (plan->purpose == SPRITE_ATTRIBUTE && plan->index == 1 && is_bitmap(vdp->sequencer.mode))
        fetch_line_dummy(vdp, 0);
}

static ALWAYS_INLINE void begin_cycle(v9938_t *vdp, const planned_cycle_t *plan, uint64_t end)
{
    const unsigned index = plan->index;
    uint8_t *names = vdp->tables.names;
    switch (plan->purpose) {
    case REFRESH:
        refresh(vdp);
        break;
    case PIXELS:
        fetch_pixels(vdp, index, end);
        break;
    case NAME:
        names[0] = fetch(vdp, V9938_OWNER_DISPLAY, vdp->derived.names + index);
        break;
    case PATTERN:
        vdp->display.bytes[index] = fetch(vdp, V9938_OWNER_DISPLAY, vdp->derived.patterns + 8U * names[0]);
        break;
    case COLOUR:
        vdp->display.colours[index] = fetch(vdp, V9938_OWNER_DISPLAY, colour_address(vdp, names[0]));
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
            fetch(vdp, V9938_OWNER_DISPLAY, masked(vdp->tables.colour_base, 6, vdp->tables.group / 2U, 9));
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

/* Character modes, when nothing wants their slots: a cell's five cycles at once, for as many cells as
 * end before `stop`. Returns the first cycle that is left. */
static const planned_cycle_t *fetch_cells(v9938_t *vdp, const planned_cycle_t *plan, unsigned stop,
                                          uint64_t end)
{
    enum { CELL_CYCLES = 5 };
    const uint8_t *names = &vdp->vram[vdp->derived.names];
    const uint8_t *patterns = &vdp->vram[vdp->derived.patterns];
    const bool has_colours = vdp->derived.purposes & 1 << COLOUR;
    const uint64_t origin = vdp->time.now - vdp->sequencer.position;
    /* The last cell is left to the caller, so that it leaves the same trace as single steps. */
    for (; plan[2 * CELL_CYCLES].purpose == NAME && plan[2 * CELL_CYCLES].edge < stop; plan += CELL_CYCLES) {
        const size_t name = names[plan->index];
        vdp->tables.refresh_count += plan[1].purpose == REFRESH;
        if (vdp->sequencer.sprites_wanted && !vdp->sprites.ended) {
            vdp->cycle.start = origin + plan[2].edge;
            fetch_sprite_y(vdp, plan[2].index, SEARCHING, end);
        }
        vdp->display.bytes[plan->index] = patterns[8 * name];
        if (has_colours)
            vdp->display.colours[plan->index] = vdp->vram[colour_address(vdp, (unsigned)name)];
    }
    return plan;
}

static ALWAYS_INLINE bool has_effect(const v9938_t *vdp, const planned_cycle_t *plan)
{
    return vdp->derived.purposes >> plan->purpose & 1;
}

static ALWAYS_INLINE void take(v9938_t *vdp, const planned_cycle_t *plan, uint64_t origin, uint64_t end)
{
    if (plan->purpose == SPRITE_DRAW) {
        if (vdp->sprites.valid >> plan->index & 1)
            sprite_line_draw(vdp, plan->index);
        return;
    }
    vdp->cycle.start = origin + plan->edge;
    vdp->cycle.address = DUMMY_ADDRESS;
    vdp->cycle.waveform = plan->waveform;
    vdp->cycle.owner = V9938_OWNER_DUMMY;
    vdp->cycle.flags = (uint8_t)vram_flags(vdp);
    if (plan->purpose == SLOT || plan->purpose == COMMAND_SLOT)
        begin_slot(vdp, plan, end);
    else if (has_effect(vdp, plan))
        begin_cycle(vdp, plan, end);
    else
        begin_idle_cycle(vdp, plan);
}

/* The first edge on which the CPU or a command may want a slot, or `stop` if that is sooner. */
static ALWAYS_INLINE unsigned slots_wanted_from(const v9938_t *vdp, uint64_t origin, unsigned stop)
{
    const uint64_t first = vdp->port.ready_at < vdp->command.due ? vdp->port.ready_at : vdp->command.due;
    return first >= origin + stop ? stop : first > vdp->time.now ? (unsigned)(first - origin) : 0;
}

/* A cycle without effect is skipped, unless it is the one that the pins show as the span ends. */
static void walk(v9938_t *vdp, const planned_cycle_t *plan, unsigned positions)
{
    const planned_cycle_t *const first = plan;
    const unsigned stop = vdp->sequencer.position + positions;
    const uint64_t origin = vdp->time.now - vdp->sequencer.position;
    const uint64_t end = origin + stop;
    const uint32_t purposes = vdp->derived.purposes;
    unsigned wanted = slots_wanted_from(vdp, origin, stop);
    const bool by_cells =
        wanted == stop && vdp->derived.plain_ram && !vdp->sequencer.interleaved && positions > 3 * 32;

    for (; plan->edge < stop; plan++) {
        while (!(purposes >> plan->purpose & 1) && plan[1].edge < wanted && plan[1].purpose != SPRITE_DRAW)
            plan++;
        if (plan->purpose == NAME && by_cells && has_effect(vdp, plan))
            plan = fetch_cells(vdp, plan, stop, end);
        take(vdp, plan, origin, end);
        if (plan->purpose == SLOT || plan->purpose == COMMAND_SLOT)
            wanted = slots_wanted_from(vdp, origin, stop);
    }
    vdp->derived.next_cycle = (uint16_t)(vdp->derived.next_cycle + (plan - first));
}

static const planned_cycle_t *next_cycle(const v9938_t *vdp)
{
    return &schedules[vdp->sequencer.schedule][vdp->derived.next_cycle];
}

static bool command_needs_no_slot(const v9938_t *vdp)
{
    return vdp->command.state >= BEGIN || vdp->command.looks;
}

/* Notes the first edge, from `from` on, on which fetch_run has anything to do. */
inline void fetch_plan(v9938_t *vdp, uint64_t from)
{
    uint64_t next = vdp->time.now - vdp->sequencer.position + next_cycle(vdp)->edge;
    if (vdp->sprites.y_due < next)
        next = vdp->sprites.y_due;
    if (vdp->command.due < next && command_needs_no_slot(vdp))
        next = vdp->command.due;
    if (vdp->cycle.unfinished && vram_next_edge(vdp, from) < next)
        next = vram_next_edge(vdp, from);
    vdp->derived.next_fetch = next;
}

static ALWAYS_INLINE void run(v9938_t *vdp, unsigned positions, bool skipping)
{
    const uint64_t end = vdp->time.now + positions;
    const unsigned stop = vdp->sequencer.position + positions;
    if (vdp->cycle.unfinished)
        vram_finish(vdp, vdp->time.now, end);
    sprites_run(vdp, end);
    if (!skipping)
        for (const planned_cycle_t *plan = next_cycle(vdp); plan->edge < stop;
             plan++, vdp->derived.next_cycle++)
            take(vdp, plan, end - stop, end);
    else if (next_cycle(vdp)->edge < stop)
        walk(vdp, next_cycle(vdp), positions);
    if (vdp->command.due < end && command_needs_no_slot(vdp))
        command_run(vdp, end);
    fetch_plan(vdp, end);
}

NEVER_INLINE void fetch_run(v9938_t *vdp, unsigned positions)
{
    run(vdp, positions, true);
}

void fetch_run_one(v9938_t *vdp)
{
    run(vdp, 1, false);
}
