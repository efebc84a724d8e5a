#include "check/judge.h"

#include "base/report.h"
#include "check/hash.h"

#include <inttypes.h>
#include <string.h>

enum { EDGE_PIXELS = 16 };

static void add_text(char *text, size_t room, const char *format, ...) PRINTF_LIKE(3, 4);
static void add_text(char *text, size_t room, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + strlen(text), room - strlen(text), format, arguments);
    va_end(arguments);
}

#define ADD(array, ...) add_text(array, sizeof(array), __VA_ARGS__)

static difference_t *add_difference(outcome_t *outcome, aspect_t aspect, uint64_t hash, const char *exhibit)
{
    difference_t *difference = &outcome->differences[aspect];
    *difference = (difference_t){.exists = true, .fingerprint = (uint32_t)(hash ^ hash >> 32)};
    ADD(difference->symptom, "%s", ASPECT_TEXT[aspect].title);
    ADD(difference->exhibit, "%s", exhibit);
    outcome->is_judged[aspect] = true;
    return difference;
}

/* --- Reads and /INT --- */

static uint8_t bits_of(const step_t *step, aspect_t aspect)
{
    if (step->kind == EVENT_EXPECT)
        return aspect == ASPECT_INT ? step->asked : 0;
    if (step->meaning.kind == MEANS_STATUS)
        return step->asked & aspect_bits(aspect, step->meaning.number);
    return aspect == (step->port == 0 ? ASPECT_PORT0 : ASPECT_OTHER_PORTS) ? step->asked : 0;
}

static uint8_t wrong_bits(const step_t *step, aspect_t aspect)
{
    return (step->core ^ step->model) & bits_of(step, aspect) & ~step->unsure;
}

bool step_is_wrong(const step_t *step)
{
    for (aspect_t aspect = 0; aspect < ASPECTS; aspect++)
        if (wrong_bits(step, aspect))
            return true;
    return false;
}

static void describe_step(difference_t *difference, const step_t *step, v9938_chip_t chip, uint8_t wrong)
{
    words_t words = {0};
    if (step->kind == EVENT_EXPECT)
        words_add(&words, "/INT");
    else if (step->meaning.kind == MEANS_STATUS)
        say_status_bits(&words, chip, step->meaning.number, wrong);
    else if (step->port == 0)
        say_subject(&words, &step->meaning);
    else
        words_add(&words, step->port == 2 ? "port 2" : "port 3");
    ADD(difference->detail,
        step->kind == EVENT_EXPECT ? "line %u: %s is %X in the core and %X in the model, in %s"
                                   : "line %u: %s: the core reads %02Xh and the model %02Xh, in %s",
        (unsigned)step->event->source_line, words.text, step->core, step->model, SCREEN_NAME[step->screen]);
}

static void judge_steps(const recording_t *recording, aspect_t aspect, outcome_t *outcome)
{
    const step_t *first = NULL;
    unsigned count = 0;
    uint64_t hash = HASH_START;
    for (const step_t *step = recording->steps; step < recording->steps + recording->step_count; step++) {
        const uint8_t bits = bits_of(step, aspect), wrong = wrong_bits(step, aspect);
        outcome->is_judged[aspect] |= bits & ~step->unsure;
        outcome->unsure_bits += (unsigned)__builtin_popcount(bits & step->unsure);
        if (!wrong)
            continue;
        hash = hash_number(hash_number(hash, (uint32_t)(step->event - recording->test->events)), wrong);
        first = count++ ? first : step;
    }
    if (!first)
        return;
    difference_t *difference = add_difference(outcome, aspect, hash, ".vcd");
    difference->step = (size_t)(first - recording->steps);
    describe_step(difference, first, recording->calibration->chip, wrong_bits(first, aspect));
    if (count > 1)
        ADD(difference->detail, "; %u more are wrong", count - 1);
}

static void judge_hang(const recording_t *recording, outcome_t *outcome)
{
    const writer_t *command = &recording->hung_command;
    const bool is_ce = recording->awaited == ASPECT_CE;
    difference_t *difference = add_difference(outcome, recording->awaited, HASH_START, ".vcd");
    difference->step = recording->step_count - 1;
    while (!recording->steps[difference->step].event)
        difference->step--;
    ADD(difference->symptom, is_ce ? ", stays set" : ", never rises");
    if (is_ce && is_transfer(command->command))
        ADD(difference->symptom, " after %s", command_name(command->command));
    ADD(difference->detail,
        "line %u: %s in %s hangs: S#2 bit %s %" PRIu64 " clocks after the model %s; the case ends there",
        (unsigned)command->source_line, command->words.text, SCREEN_NAME[command->screen],
        is_ce ? "0, CE, is still 1" : "7, TR, is still 0", recording->waited,
        is_ce ? "has ended it" : "is ready for the CPU");
}

/* --- VRAM --- */

bool byte_is_wrong(const recording_t *recording, uint32_t address)
{
    return recording->core_vram[address] != recording->model_vram[address] &&
           !recording->unsure_vram[address];
}

uint32_t first_wrong_byte(const recording_t *recording)
{
    uint32_t address = 0;
    while (address < VRAM_BYTES && !byte_is_wrong(recording, address))
        address++;
    return address;
}

dot_t dot_of_byte(uint32_t address, uint8_t screen)
{
    if (!is_interleaved(screen))
        return (dot_t){(address & 127) * (screen == V9938_GRAPHIC5 ? 4 : 2), address >> 7};
    const uint32_t logical = (address & 0xffff) << 1 | address >> 16;
    return (dot_t){(logical & 255) * (screen == V9938_GRAPHIC6 ? 2 : 1), logical >> 8};
}

static void judge_vram(const recording_t *recording, outcome_t *outcome)
{
    const uint32_t first = first_wrong_byte(recording);
    outcome->is_judged[ASPECT_VRAM] = true;
    if (first == VRAM_BYTES)
        return;
    unsigned count = 0;
    uint64_t hash = HASH_START;
    for (uint32_t address = first; address < VRAM_BYTES; address++) {
        if (byte_is_wrong(recording, address)) {
            hash = hash_number(hash, address << 8 | recording->core_vram[address]);
            count++;
        }
    }
    const writer_t *writer = &recording->writer;
    difference_t *difference = add_difference(outcome, ASPECT_VRAM, hash, "-vram.png");
    ADD(difference->symptom, ", as %s writes it", writer->command ? command_name(writer->command) : "port 0");
    ADD(difference->detail, "%u wrong byte%s; at %05" PRIX32 "h", count, count > 1 ? "s" : "", first);
    if (is_interleaved(writer->screen) || writer->screen == V9938_GRAPHIC4 ||
        writer->screen == V9938_GRAPHIC5)
        ADD(difference->detail, " (X %u, Y %u)", dot_of_byte(first, writer->screen).x,
            dot_of_byte(first, writer->screen).y);
    ADD(difference->detail, " the core has %02Xh and the model %02Xh, last written in %s by ",
        recording->core_vram[first], recording->model_vram[first], SCREEN_NAME[writer->screen]);
    if (writer->command)
        ADD(difference->detail, "line %u: %s", (unsigned)writer->source_line, writer->words.text);
    else
        ADD(difference->detail, "port 0");
}

/* --- Pictures --- */

/* A core's sprites and palette colours may take another ramp than the rest of their line. */
bool pixel_is_wrong(const recording_t *recording, const shot_t *shot, int x, int y)
{
    for (ramp_kind_t kind = 0; kind < RAMPS; kind++) {
        uint32_t shown;
        if (shot->ramps >> kind & 1 &&
            ramp_apply(&recording->calibration->ramps[kind], shot->model[y][x], &shown) &&
            shown == shot->core[y][x])
            return false;
    }
    return !shot->unsure[y][x];
}

const shot_t *wrong_shot(const recording_t *recording)
{
    for (size_t i = 0; i < recording->shot_count; i++)
        for (int y = 0; y < recording->shots[i]->area.height; y++)
            for (int x = 0; x < PICTURE_WIDTH; x++)
                if (pixel_is_wrong(recording, recording->shots[i], x, y))
                    return recording->shots[i];
    return NULL;
}

static void judge_picture(const recording_t *recording, outcome_t *outcome)
{
    outcome->is_judged[ASPECT_PICTURE] = recording->shot_count;
    for (size_t i = 0; i < recording->shot_count; i++)
        for (int y = 0; y < recording->shots[i]->area.height; y++)
            for (int x = 0; x < PICTURE_WIDTH; x++)
                outcome->unsure_pixels += recording->shots[i]->unsure[y][x];
    const shot_t *shot = wrong_shot(recording);
    if (!shot)
        return;

    int left = PICTURE_WIDTH, right = 0, top = 0, bottom = 0, first_x = 0;
    unsigned count = 0;
    uint64_t hash = HASH_START;
    for (int y = 0; y < shot->area.height; y++) {
        for (int x = 0; x < PICTURE_WIDTH; x++) {
            if (!pixel_is_wrong(recording, shot, x, y))
                continue;
            if (!count++)
                first_x = x, top = y;
            left = x < left ? x : left;
            right = x > right ? x : right;
            bottom = y;
            hash =
                hash_number(hash_number(hash, (uint32_t)(y * PICTURE_WIDTH + x)),
                            ramp_undo(ramp_of(recording->calibration, shot->screens[y]), shot->core[y][x]));
        }
    }
    const uint8_t screen = shot->screens[top];
    difference_t *difference = add_difference(outcome, ASPECT_PICTURE, hash, ".png");
    if (right < EDGE_PIXELS || left >= PICTURE_WIDTH - EDGE_PIXELS)
        ADD(difference->symptom, ", at its %s edge only", right < EDGE_PIXELS ? "left" : "right");
    else
        ADD(difference->symptom, " of %s", SCREEN_NAME[screen]);
    ADD(difference->detail,
        "%u wrong pixel%s in columns %d-%d of lines %d-%d, in %s; at (%d, %d) the core shows %06" PRIX32
        " and the model %06" PRIX32 ", both in the model's levels",
        count, count > 1 ? "s" : "", left, right, top, bottom, SCREEN_NAME[screen], first_x, top,
        ramp_undo(ramp_of(recording->calibration, screen), shot->core[top][first_x]),
        shot->model[top][first_x]);
}

static caveat_t caveat_of(const recording_t *recording)
{
    const case_t *test = recording->test;
    const bool may_show =
        test->writes_v9958_registers || (test->writes_missing_registers && test->has_picture);
    if (may_show && recording->calibration->chip == V9938_CHIP_V9938)
        return FINE_FOR_V9958;
    return test->needs_chip_timing ? NEEDS_CHIP_TIMING : recording->caveat;
}

void judge(const recording_t *recording, outcome_t *outcome)
{
    *outcome = (outcome_t){
        .caveat = caveat_of(recording), .relocks = recording->relocks, .clocks = (uint64_t)recording->end};
    for (aspect_t aspect = 0; aspect < ASPECTS; aspect++)
        judge_steps(recording, aspect, outcome);
    if (recording->has_hung) {
        judge_hang(recording, outcome);
    } else {
        judge_vram(recording, outcome);
        judge_picture(recording, outcome);
    }
}
