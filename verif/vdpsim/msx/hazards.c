#include "msx/hazards.h"

#include <string.h>

enum {
    R0_UNUSED = 0x01,
    R0_MODE = 0x0e,
    R1_MAG = 0x01,
    R1_SI = 0x02,
    R1_MODE = 0x18,
    R1_BL = 0x40,
    R2_A17 = 0x40,
    R8_SPD = 0x02,
    R9_DC = 0x01,
    R18_SIDEWAYS = 0x0f,
    R9_R15_TIMING = 0x40,
    R25_YJK = 0x08,
    R25_VDS = 0x20,
    S2_VR = 0x40,
    FIRST_WORKING_COMMAND = 4 /* the lower codes stop */
};

enum {
    /* A write that arrives before this clock of a line, with R#18 = 0, counts for that line. */
    ADJUST_LATCH = 109,
    LINE_LATCH = 126,
    DOT_CLOCKS = 4,
    REFRESH_LINES = 63,                          /* 4 ms, for which a DRAM keeps its data */
    DLCLK_START_CLOCKS = 262 * V9938_LINE_CLOCKS /* a trace may start the other chip this long after DC */
};

static void report(const hazards_t *hazards, fault_kind_t kind, const cpu_access_t *culprit)
{
    const fault_t fault = fault_of(kind, culprit);
    hazards->sink(hazards->context, &fault);
}

static void report_once(const hazards_t *hazards, fault_kind_t kind, suspect_t *suspect)
{
    if (suspect->open)
        report(hazards, kind, &suspect->access);
    suspect->open = false;
}

/* In dots to the left. */
static int adjust_of(uint8_t r18)
{
    return ((r18 & R18_SIDEWAYS) ^ 8) - 8;
}

void hazards_event(hazards_t *hazards, const event_t *event)
{
    const bool sets_pin = event->kind == EVENT_SET;
    if (sets_pin && event->target == IN_RESET_N && !event->value) {
        memset(hazards->written, 0, sizeof hazards->written);
        memset(hazards->taken, 0, sizeof hazards->taken);
    }
    if (event->kind == EVENT_DLCLK || (sets_pin && event->target == IN_DLCLK_N)) {
        if (hazards->dlclk_driven)
            hazards->dlclk_lately_until = event->clock + V9938_LINE_CLOCKS;
        hazards->dlclk_driven = !sets_pin || !event->value;
        hazards->dc.open &= !hazards->dlclk_driven;
    }
}

/* --- What is harmful at once --- */

static bool counts_for_this_line(const hazards_t *hazards, const cpu_access_t *access)
{
    const position_t now = session_position(hazards->session);
    const int latch = access->register_number == 18 ? ADJUST_LATCH : LINE_LATCH;
    return now.line_clock + (int)(access->arrival - now.clock) <
           latch - DOT_CLOCKS * adjust_of(hazards->taken[18]);
}

static void judge_adjust(hazards_t *hazards, const cpu_access_t *access)
{
    if (v9938_probe(session_model(hazards->session)).command >= FIRST_WORKING_COMMAND)
        report(hazards, FAULT_ADJUST_DURING_COMMAND, access);
    hazards->written_adjust = *access;
    if (counts_for_this_line(hazards, access))
        hazards->taken_adjust = *access;
}

static bool is_v9958(const hazards_t *hazards)
{
    return session_config(hazards->session)->chip == V9938_CHIP_V9958;
}

/* Programs for both chips clear R#25 to R#27 on a V9938 too, so only the bits that are set count. */
static void judge_for_the_chip(hazards_t *hazards, const cpu_access_t *access, uint8_t set)
{
    static const uint8_t NEW_BITS[REGISTERS] = {[25] = 0x7f, [26] = 0x3f, [27] = 0x07};
    const int number = access->register_number;
    if (!is_v9958(hazards)) {
        if (set & NEW_BITS[number])
            report(hazards, DOUBT_WANTS_V9958, access);
        return;
    }
    if ((number == 9 || number == 15) && set & R9_R15_TIMING)
        report(hazards, DOUBT_TIMING_BIT, access);
    if (number == 25 && set & R25_VDS)
        report(hazards, FAULT_VDS, access);
    if (number == 25 && set & R25_YJK)
        hazards->yjk = (suspect_t){*access, true};
}

void hazards_access(hazards_t *hazards, const cpu_access_t *access)
{
    const int number = access->register_number;
    if (number == NO_REGISTER)
        return;
    const uint8_t value = access->register_value, changed = value ^ hazards->written[number];
    const uint8_t set = changed & value;
    const suspect_t suspect = {*access, true};

    if (number == 0 && set & R0_UNUSED)
        report(hazards, DOUBT_R0_BIT_0, access);
    if ((number == 0 && changed & R0_MODE) || (number == 1 && changed & R1_MODE))
        hazards->mode = *access;
    if (number == 2 && set & R2_A17)
        hazards->r2 = suspect;
    if (number == 9 && set & R9_DC && !hazards->dc.open && !hazards->dlclk_driven &&
        access->arrival >= hazards->dlclk_lately_until)
        hazards->dc = suspect;
    if (number == 18 && changed & R18_SIDEWAYS)
        judge_adjust(hazards, access);
    judge_for_the_chip(hazards, access, set);

    hazards->written[number] = value;
    if (counts_for_this_line(hazards, access))
        hazards->taken[number] = value;
}

/* --- What is harmful only if it shows, or lasts --- */

static void judge_shown_line(hazards_t *hazards, v9938_mode_t mode)
{
    const bool moved_left = hazards->last_was_shown && adjust_of(hazards->taken[18]) > hazards->last_adjust;
    if ((mode == V9938_GRAPHIC4 || mode == V9938_GRAPHIC5) && moved_left)
        report(hazards, FAULT_ADJUST_MOVES_LEFT, &hazards->taken_adjust);

    const bool yjk = is_v9958(hazards) && hazards->taken[25] & R25_YJK;
    if (mode == V9938_GRAPHIC6 || mode == V9938_GRAPHIC7) {
        if (hazards->taken[2] & R2_A17)
            report_once(hazards, FAULT_R2_BIT_6, &hazards->r2);
    } else if (yjk && mode == V9938_TEXT1) {
        report_once(hazards, FAULT_YJK_IN_TEXT, &hazards->yjk);
    } else if (yjk) {
        report(hazards, DOUBT_YJK_MODE, &hazards->yjk.access);
    }
}

/* Cleared VRAM is 32 sprites at the top left, which nobody misses. */
static bool is_set_up(const v9938_t *model, uint32_t attributes)
{
    return v9938_peek_vram(model, attributes) || v9938_peek_vram(model, attributes + 1) ||
           v9938_peek_vram(model, attributes + 2) || v9938_peek_vram(model, attributes + 3);
}

/* The attributes of the first sprite for which the line has no room, or NO_ADDRESS. The chip's own flag 5S
 * cannot tell, as it stays clear while F is set. */
static int32_t dropped_sprite(const hazards_t *hazards, const v9938_probe_t *probe)
{
    enum { SPRITES = 32, ATTRIBUTE_BYTES = 4 };
    const v9938_t *model = session_model(hazards->session);
    const uint8_t *reg = hazards->taken;
    if (probe->mode >= V9938_TEXT1 || reg[8] & R8_SPD)
        return NO_ADDRESS;
    const bool mode_2 = probe->mode == V9938_GRAPHIC3 || probe->mode >= V9938_GRAPHIC4;
    const unsigned height = (reg[1] & R1_SI ? 16U : 8U) << (reg[1] & R1_MAG), end_mark = mode_2 ? 216 : 208;
    const uint32_t table = (reg[11] & 3U) << 15 | (reg[5] & (mode_2 ? 0xfcU : 0xffU)) << 7;
    int room = mode_2 ? 8 : 4;
    for (uint32_t address = table; address < table + SPRITES * ATTRIBUTE_BYTES; address += ATTRIBUTE_BYTES) {
        const uint8_t y = v9938_peek_vram(model, address);
        if (y == end_mark)
            break;
        if ((uint8_t)(probe->picture_line + reg[23] - y - 1) < height && room-- <= 0 &&
            is_set_up(model, address))
            return (int32_t)address;
    }
    return NO_ADDRESS;
}

/* One note serves for crowded lines that follow each other. */
static void judge_sprites(hazards_t *hazards, const v9938_probe_t *probe, bool shown)
{
    const int32_t address = shown ? dropped_sprite(hazards, probe) : NO_ADDRESS;
    if (address != NO_ADDRESS && !hazards->last_was_crowded) {
        position_t start = session_position(hazards->session);
        start.clock -= start.line_clock + V9938_LINE_CLOCKS;
        start.line = hazards->line;
        start.line_clock = 0;
        hazards->sink(hazards->context, &(fault_t){DOUBT_DROPPED_SPRITE, start, NO_PLACE, address});
    }
    hazards->last_was_crowded = address != NO_ADDRESS;
}

/* As a line begins, the model still has the mode and the picture line of the one that has ended. */
void hazards_line(hazards_t *hazards)
{
    const v9938_t *model = session_model(hazards->session);
    const v9938_probe_t probe = v9938_probe(model);
    if (probe.line == hazards->line)
        return;
    const bool in_picture = !(v9938_peek_status(model, 2) & S2_VR) && probe.picture_line != -1;
    const bool shown = in_picture && hazards->taken[1] & R1_BL;
    if (shown)
        judge_shown_line(hazards, probe.mode);
    judge_sprites(hazards, &probe, shown);

    hazards->undefined_lines = probe.mode == V9938_UNDEFINED_MODE ? hazards->undefined_lines + 1 : 0;
    if (hazards->undefined_lines == REFRESH_LINES + 1)
        report(hazards, FAULT_UNDEFINED_MODE, &hazards->mode);
    if (probe.clocks > hazards->dc.access.arrival + DLCLK_START_CLOCKS)
        report_once(hazards, FAULT_DC, &hazards->dc);

    hazards->line = probe.line;
    hazards->last_was_shown = shown;
    hazards->last_adjust = adjust_of(hazards->taken[18]);
    hazards->taken_adjust = hazards->written_adjust;
    memcpy(hazards->taken, hazards->written, sizeof hazards->taken);
}

void hazards_finish(hazards_t *hazards)
{
    report_once(hazards, FAULT_DC, &hazards->dc);
}
