/* A twin is the model, given the same accesses a little earlier or later. No core has the chip's timing to
 * the clock, so whatever a twin gives otherwise is not held against a core. */
#include "check/model.h"
#include "check/recording.h"

#include <string.h>

enum {
    NEAR = 120,
    FAR = 4 * LINE, /* for F, which many cores raise whole lines off */
    USUAL_STEP = 30,
    FINE_STEP = 3,  /* finds every slot that a hasty access can miss */
    SAFE_GAP = 140, /* between two accesses to VRAM, in every mode */
};

static bool needs_slot(const step_t *step)
{
    return step->kind != EVENT_EXPECT && (step->port == 0 || step->meaning.kind == MEANS_READ_ADDRESS);
}

static bool is_hasty(const recording_t *recording)
{
    int64_t last = -SAFE_GAP;
    for (const step_t *step = recording->steps; step < recording->steps + recording->step_count; step++) {
        if (!needs_slot(step))
            continue;
        if (step->clock - last < SAFE_GAP)
            return true;
        last = step->clock;
    }
    return false;
}

static void mark_pixels(shot_t *shot, const model_t *twin)
{
    for (int y = 0; y < shot->area.height; y++) {
        const uint32_t *row = twin->frame + (shot->area.y + y) * V9938_FRAME_WIDTH + shot->area.x;
        for (int x = 0; x < PICTURE_WIDTH; x++)
            shot->unsure[y][x] |= (row[x] & SAMPLE_RGB) != shot->model[y][x];
    }
}

static void run_past_shots(recording_t *recording, model_t *twin, int64_t clock)
{
    for (size_t i = recording->shot_count; i-- > 0;) {
        shot_t *shot = recording->shots[i];
        const int64_t whole = shot->end + LINE;
        if (twin->clock < whole && whole <= clock + V9938_ACCESS_CLOCKS) {
            model_run_until(twin, whole - V9938_ACCESS_CLOCKS);
            mark_pixels(shot, twin);
        }
    }
    model_run_until(twin, clock);
}

/* Returns the bits in which the twin answers otherwise. */
static uint8_t replay(model_t *twin, const step_t *step)
{
    if (step->kind == EVENT_EXPECT)
        return step->model == v9938_interrupt(twin->vdp);
    const uint8_t answer = model_strobe(twin, step->kind == EVENT_WRITE, step->port, step->model);
    return step->kind == EVENT_READ ? answer ^ step->model : 0;
}

static void run_near_twin(recording_t *recording, int shift)
{
    model_t twin = model_open(recording->calibration->chip, recording->standard);
    if (recording->shot_count)
        model_start_drawing(&twin);
    for (step_t *step = recording->steps; step < recording->steps + recording->step_count; step++) {
        run_past_shots(recording, &twin, step->clock + shift);
        step->unsure |= replay(&twin, step);
    }
    run_past_shots(recording, &twin, recording->end + LINE);

    const uint8_t *vram = v9938_vram(twin.vdp);
    if (memcmp(vram, recording->model_vram, VRAM_BYTES) != 0)
        for (size_t address = 0; address < VRAM_BYTES; address++)
            recording->unsure_vram[address] |= vram[address] != recording->model_vram[address];
    const v9938_probe_t probe = v9938_probe(twin.vdp);
    if ((probe.lost_accesses || probe.spoilt_writes) && !recording->caveat)
        recording->caveat = NEEDS_SLOTS;
    model_close(&twin);
}

/* F holds 5S and the sprite number back, so doubt about it reaches them too, until S#0 is next read. */
static void run_far_twin(recording_t *recording, int shift)
{
    model_t twin = model_open(recording->calibration->chip, recording->standard);
    bool was_unsure = false;
    for (step_t *step = recording->steps; step < recording->steps + recording->step_count; step++) {
        model_run_until(&twin, step->clock + shift);
        const uint8_t differs = replay(&twin, step);
        if (step->kind == EVENT_EXPECT) {
            const bool has_other_f = (v9938_peek_status(twin.vdp, 0) >> 7) == step->model;
            step->unsure |= differs && has_other_f && model_register(&twin, 1) & R1_IE0;
        } else if (step->meaning.kind == MEANS_STATUS && step->meaning.number == 0) {
            if (was_unsure || differs & S0_F)
                step->unsure |= aspect_bits(ASPECT_5S, 0) | aspect_bits(ASPECT_SPRITE_NUMBER, 0);
            was_unsure = differs & S0_F;
            step->unsure |= differs & S0_F;
        }
    }
    model_close(&twin);
}

void mark_with_twins(recording_t *recording)
{
    const int step = is_hasty(recording) ? FINE_STEP : USUAL_STEP;
    for (int shift = -NEAR; shift <= NEAR; shift += step)
        run_near_twin(recording, shift);
    run_far_twin(recording, -FAR);
    run_far_twin(recording, FAR);
}
