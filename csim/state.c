/* Saved states. A state is "V9938SAV", the version in four bytes, the members listed below, VRAM, and a
 * CRC-32 of all that. Numbers are little-endian. A V9938's is version 1. A V9958's is version 2, which has a
 * few more members. The list is the format: a change to it needs a new version, and a way to load the old
 * one. */
#include "shortcut.h"
#include "vram.h"

#include <string.h>

enum { LATEST_VERSION = 2, MAGIC_BYTES = 8, HEADER_BYTES = MAGIC_BYTES + 4, CRC_BYTES = 4 };
static const char magic[MAGIC_BYTES] = {'V', '9', '9', '3', '8', 'S', 'A', 'V'};

typedef struct {
    uint16_t offset, bytes, count;
    uint64_t most;
} member_t;

/* clang-format off */
#define SIZE(name)        sizeof(((v9938_t *)0)->name)
#define UP_TO(name, most) {offsetof(v9938_t, name), SIZE(name), 1, most}
#define ELEMENT(name)     sizeof(*((v9938_t *)0)->name)
#define ARRAY(name, most) {offsetof(v9938_t, name), ELEMENT(name), SIZE(name) / ELEMENT(name), most}
#define ANY(name)         UP_TO(name, UINT64_MAX)
#define FLAG(name)        UP_TO(name, 1)
#define TIME(name)        UP_TO(name, INT64_MAX)

static const member_t members[] = {
    ANY(ram), ANY(in.low), ANY(in.mode), ANY(in.cd), ANY(in.c), ARRAY(reg, 255),

    TIME(time.clocks), TIME(time.now), UP_TO(time.sixth, 5), FLAG(time.stalled), FLAG(time.extra),
    FLAG(time.reset_due), FLAG(time.reset_was_low),

    ANY(sync.fields), UP_TO(sync.x, GRID - 1), ANY(sync.clock), UP_TO(sync.line, 511),
    UP_TO(sync.visible_end, VISIBLE_END), UP_TO(sync.vertical, VSYNC), UP_TO(sync.adjust, 15),
    UP_TO(sync.vreset_lows, 3), FLAG(sync.field), FLAG(sync.last_line), FLAG(sync.hreset_was_low),

    UP_TO(sequencer.position, LINE_LATCH + GRID - 1), UP_TO(sequencer.picture_line, 511),
    UP_TO(sequencer.mode, V9938_UNDEFINED_MODE), UP_TO(sequencer.schedule, SCHEDULES - 1), FLAG(sequencer.waiting),
    FLAG(sequencer.interleaved), FLAG(sequencer.long_address), FLAG(sequencer.active), FLAG(sequencer.ending),
    FLAG(sequencer.display), FLAG(sequencer.sprites_shown), FLAG(sequencer.sprites_wanted),

    ANY(bus.early_at), ANY(bus.arrival_at), ANY(bus.script_start), UP_TO(bus.strobe_port, 3), ANY(bus.strobe_data),
    UP_TO(bus.port, 3), ANY(bus.data), ANY(bus.sampled), UP_TO(bus.script_port, 3), ANY(bus.script_data),
    FLAG(bus.strobe), FLAG(bus.strobe_writes), FLAG(bus.writes), FLAG(bus.scripted), FLAG(bus.script_writes),
    FLAG(bus.clearing_s0), FLAG(bus.clearing_s1),

    ANY(port.ready_at), ANY(port.free_at), ANY(port.lost_accesses), ANY(port.spoilt_writes),
    UP_TO(port.address, 0x3fff), ANY(port.latch), ANY(port.buffer), FLAG(port.second_byte),
    FLAG(port.second_colour), FLAG(port.writing), FLAG(port.buffer_unstored),

    UP_TO(status.x, 511), UP_TO(status.y, 511), ANY(status.s0), UP_TO(status.f_delay, 127),
    UP_TO(status.fh_delay, 63), FLAG(status.fh), FLAG(status.vr), FLAG(status.y_field),

    UP_TO(blink.ticks, 9), UP_TO(blink.tens, 15), FLAG(blink.off),

    UP_TO(tables.colour_base, 0x7ff), UP_TO(tables.group, 1023), UP_TO(tables.first_group, 1023), ANY(tables.line),
    UP_TO(tables.name_base, 0x7f), UP_TO(tables.pattern_base, 0x3f), ANY(tables.refresh_count),
    ARRAY(tables.names, 255), FLAG(tables.odd_page),

    TIME(cycle.start), UP_TO(cycle.address, DUMMY_ADDRESS), UP_TO(cycle.waveform, WAVEFORMS - 1),
    UP_TO(cycle.owner, V9938_OWNER_DUMMY), ANY(cycle.flags), ARRAY(cycle.data, 255), FLAG(cycle.unfinished),

    ANY(sprites.y_due), ANY(sprites.y), UP_TO(sprites.y_number, 31), UP_TO(sprites.y_place, SEARCHING),
    UP_TO(sprites.count, 8), ARRAY(sprites.list, 31), ANY(sprites.valid), UP_TO(sprites.group, 7),
    ARRAY(sprites.x, 255), ARRAY(sprites.row, 15), ARRAY(sprites.name, 255), ARRAY(sprites.colour, 255),
    ARRAY(sprites.pattern, 0xffff), FLAG(sprites.ended), FLAG(sprites.overflowed), FLAG(sprites.group_open),
    FLAG(sprites.any_overlap), ANY(sprites.cells), ARRAY(sprites.dots, 0xffff),

    ARRAY(display.bytes, 255), ARRAY(display.colours, 255), ARRAY(display.pixels, UINT32_MAX),

    ARRAY(palette.colours, 0x777), UP_TO(palette.waiting_colour, 0x777), FLAG(palette.waiting), FLAG(palette.loading),

    ANY(command.due), ANY(command.overruns), UP_TO(command.from_x, 1023), UP_TO(command.to_x, 1023),
    UP_TO(command.left, 1023), UP_TO(command.state, HOLD), ANY(command.source), ANY(command.destination),
    FLAG(command.has_work), FLAG(command.in_flight), FLAG(command.looks), FLAG(command.hit),
    FLAG(command.counted_out), FLAG(command.last_row), FLAG(command.y_major), FLAG(command.side_step),
    FLAG(command.borrows), FLAG(command.tr), FLAG(command.bd),

    UP_TO(pointer.phases, 15), ANY(pointer.mouse_x), ANY(pointer.mouse_y), FLAG(pointer.switch_down),
    FLAG(pointer.light), FLAG(pointer.fl), FLAG(pointer.position_held),

    ARRAY(colour_bus.samples, 255), FLAG(colour_bus.capturing), FLAG(colour_bus.listening), FLAG(colour_bus.was_vsync),

    /* Version 2 only. */
    FLAG(sequencer.late), FLAG(display.yae), TIME(port.busy_until), UP_TO(tables.scroll, 63), FLAG(tables.two_pages),
    ANY(display.solid_zeros),
};
/* clang-format on */

enum { MEMBERS = sizeof members / sizeof members[0], VERSION_2_ONLY = 6 };

static unsigned version_of(v9938_chip_t chip)
{
    return chip == V9938_CHIP_V9958 ? 2 : 1;
}

static const member_t *end_of_members(v9938_chip_t chip)
{
    return &members[chip == V9938_CHIP_V9958 ? MEMBERS : MEMBERS - VERSION_2_ONLY];
}

static void put(uint8_t *out, uint64_t value, unsigned bytes)
{
    for (unsigned i = 0; i < bytes; i++)
        out[i] = (uint8_t)(value >> 8 * i);
}

static uint64_t get(const uint8_t *in, unsigned bytes)
{
    uint64_t value = 0;
    for (unsigned i = 0; i < bytes; i++)
        value |= (uint64_t)in[i] << 8 * i;
    return value;
}

/* Copies a number between this machine's byte order and the state's. */
static void copy_number(uint8_t *to, const uint8_t *from, unsigned bytes)
{
    const uint16_t one = 1;
    const bool little_endian = *(const uint8_t *)&one;
    for (unsigned i = 0; i < bytes; i++)
        to[i] = from[little_endian ? i : bytes - 1 - i];
}

static uint32_t crc32(const uint8_t *bytes, size_t size)
{
    uint32_t table[256];
    for (uint32_t byte = 0; byte < 256; byte++) {
        table[byte] = byte;
        for (unsigned bit = 0; bit < 8; bit++)
            table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? 0xedb88320 : 0);
    }
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++)
        crc = crc >> 8 ^ table[(crc ^ bytes[i]) & 0xff];
    return ~crc;
}

size_t v9938_state_size_of(v9938_chip_t chip)
{
    size_t size = HEADER_BYTES + V9938_VRAM_BYTES + CRC_BYTES;
    for (const member_t *member = members; member < end_of_members(chip); member++)
        size += (size_t)member->bytes * member->count;
    return size;
}

size_t v9938_state_size(void)
{
    return v9938_state_size_of(V9938_CHIP_V9938);
}

void v9938_save(const v9938_t *vdp, uint8_t *state)
{
    v9938_t saved = *vdp;
    shortcut_settle(&saved);
    /* These two share a byte, and `active` tells which it is. */
    saved.sequencer.ending |= saved.sequencer.sprites_closed;
    memcpy(state, magic, MAGIC_BYTES);
    put(state + MAGIC_BYTES, version_of(v9938_chip(vdp)), HEADER_BYTES - MAGIC_BYTES);
    uint8_t *out = state + HEADER_BYTES;
    for (const member_t *member = members; member < end_of_members(v9938_chip(vdp)); member++)
        for (size_t i = 0; i < member->count; i++, out += member->bytes)
            copy_number(out, (const uint8_t *)&saved + member->offset + i * member->bytes, member->bytes);
    memcpy(out, vdp->vram, V9938_VRAM_BYTES);
    out += V9938_VRAM_BYTES;
    put(out, crc32(state, (size_t)(out - state)), CRC_BYTES);
}

static bool read_members(v9938_t *vdp, const uint8_t *in)
{
    for (const member_t *member = members; member < end_of_members(v9938_chip(vdp)); member++) {
        for (size_t i = 0; i < member->count; i++, in += member->bytes) {
            if (get(in, member->bytes) > member->most)
                return false;
            copy_number((uint8_t *)vdp + member->offset + i * member->bytes, in, member->bytes);
        }
    }
    return true;
}

/* What the model relies on, beyond each member's range. */
static bool is_consistent(const v9938_t *vdp)
{
    for (unsigned number = 0; number < REGISTERS; number++)
        if (vdp->reg[number] & ~registers_bits(vdp, number))
            return false;
    const uint64_t now = vdp->time.now;
    const bool waits_for_slot = vdp->command.state < BEGIN && !vdp->command.looks;
    const bool has_command = vdp->reg[CMD] >= 0x40;
    const unsigned state = vdp->command.state;
    return (vdp->sync.x + 2U) % 4 == now % 4 && (vdp->sequencer.position + 2U) % 4 == now % 4 &&
           vdp->sequencer.position >= LINE_LATCH && vdp->cycle.start < now &&
           (!vdp->sequencer.waiting ||
            (vdp->sequencer.position >= RELOAD - 4 && vdp->sequencer.position < RELOAD)) &&
           vdp->port.busy_until < now + GRID && (waits_for_slot || vdp->command.due >= now) &&
           (has_command || state == IDLE || state == BEGIN || state == HOLD);
}

v9938_load_result_t v9938_load(v9938_t *vdp, const uint8_t *state, size_t size)
{
    if (size < HEADER_BYTES || memcmp(state, magic, MAGIC_BYTES) != 0)
        return V9938_NOT_A_STATE;
    const uint64_t version = get(state + MAGIC_BYTES, HEADER_BYTES - MAGIC_BYTES);
    if (version > LATEST_VERSION)
        return V9938_STATE_TOO_NEW;
    const v9938_chip_t chip = version == version_of(V9938_CHIP_V9958) ? V9938_CHIP_V9958 : V9938_CHIP_V9938;
    if (version != version_of(chip) || size != v9938_state_size_of(chip) ||
        get(state + size - CRC_BYTES, CRC_BYTES) != crc32(state, size - CRC_BYTES))
        return V9938_STATE_DAMAGED;
    if (chip != v9938_chip(vdp))
        return V9938_STATE_OTHER_CHIP;

    v9938_t loaded = {.chip = vdp->chip,
                      .options = vdp->options,
                      .vram = vdp->vram,
                      .frame = vdp->frame,
                      .pitch = vdp->pitch,
                      .output = vdp->output,
                      .events = vdp->events};
    if (!read_members(&loaded, state + HEADER_BYTES) || !is_consistent(&loaded))
        return V9938_STATE_DAMAGED;
    loaded.sequencer.sprites_closed = loaded.sequencer.ending && loaded.sequencer.active;
    loaded.sequencer.ending &= !loaded.sequencer.active;
    picture_restart(&loaded);
    events_restart(&loaded);
    shortcut_forget(&loaded);
    *vdp = loaded;
    memcpy(vdp->vram, state + size - CRC_BYTES - V9938_VRAM_BYTES, V9938_VRAM_BYTES);
    return V9938_LOADED;
}
