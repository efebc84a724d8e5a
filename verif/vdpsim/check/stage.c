#include "check/stage.h"

#include "base/report.h"

#include <stdlib.h>
#include <string.h>

enum { LOCK_TOLERANCE = 8, LOCK_FIELDS = 5, ODD_RASTER = R9_SYNC | R9_IL };

static void add_edge(stage_t *stage, edge_t edge)
{
    recording_t *recording = stage->recording;
    if (recording->edge_count == stage->edge_room)
        recording->edges = reallocate(recording->edges, (stage->edge_room += 1024) * sizeof edge);
    recording->edges[recording->edge_count++] = edge;
}

static void on_core_change(void *context, uint64_t clock, uint32_t sample)
{
    stage_t *stage = context;
    const uint32_t changed = sample ^ stage->core->sample;
    if (changed & SAMPLE_INT_N)
        add_edge(stage, (edge_t){(int64_t)(clock - stage->skew), true, true, sample & SAMPLE_INT_N});
    if (changed & SAMPLE_BUSY)
        add_edge(stage, (edge_t){(int64_t)(clock - stage->skew), true, false, sample & SAMPLE_BUSY});
}

static void on_model_event(void *context, const v9938_event_t *event)
{
    stage_t *stage = context;
    const int64_t clock = (int64_t)event->clock + model_power_on(stage->recording->standard);
    if (event->kind == V9938_EVENT_INTERRUPT)
        add_edge(stage, (edge_t){clock, false, true, !event->value});
    if (event->kind == V9938_EVENT_COMMAND_START || event->kind == V9938_EVENT_COMMAND_END)
        add_edge(stage, (edge_t){clock, false, false, event->kind == V9938_EVENT_COMMAND_START});
}

void stage_open(stage_t *stage, recording_t *recording, driver_t *core)
{
    const int64_t field = (int64_t)field_clocks(recording->standard);
    *stage = (stage_t){.recording = recording,
                       .core = core,
                       .model = model_open(recording->calibration->chip, recording->standard),
                       .decoder.chip = recording->calibration->chip,
                       .skew = core->clock,
                       .last_field_start = -field,
                       .raster_bits = recording->standard == PAL ? R9_NT : 0,
                       .raster_changed = -field,
                       .is_locked = true};
    if (recording->test->has_picture)
        model_start_drawing(&stage->model);
    model_run_until(&stage->model, 0);
    v9938_set_event_callback(stage->model.vdp, on_model_event, stage);
    core->on_change = on_core_change;
    core->context = stage;
}

static bool is_quiet(const stage_t *stage, const shot_t *shot)
{
    return shot && stage->quiet_from <= shot->start + (VSYNC_CHECK_LINE + 1) * LINE;
}

void stage_close(stage_t *stage)
{
    recording_t *recording = stage->recording;
    /* A core that has drifted, and then run alone, raised its flags at other times than the model. */
    for (size_t i = stage->sure_steps; recording->relocks && i < recording->step_count; i++) {
        step_t *step = &recording->steps[i];
        if (step->kind == EVENT_EXPECT)
            step->asked = 0;
        else if (step->meaning.kind == MEANS_STATUS)
            step->asked &= (uint8_t)~beam_bits(step->meaning.number);
    }
    /* Two fields that alternate are both judged, if nothing happened in them. */
    const shot_t *older = recording->shots[1];
    const bool is_pair = model_register(&stage->model, 9) & (R9_IL | R9_EO) && is_quiet(stage, older) &&
                         stage->free_at <= older->start + VSYNC_CHECK_LINE * LINE;
    recording->shot_count = !recording->shots[0] ? 0 : is_pair ? 2 : 1;
    stage->core->on_change = NULL;
    model_close(&stage->model);
}

uint8_t stage_screen(const stage_t *stage)
{
    const v9938_mode_t mode = v9938_probe(stage->model.vdp).mode;
    return stage->yjk && (mode == V9938_GRAPHIC6 || mode == V9938_GRAPHIC7) ? YJK_SCREEN : (uint8_t)mode;
}

/* --- Pictures --- */

static void copy_row(const stage_t *stage, shot_t *shot, int y)
{
    const int line = shot->area.y + y;
    const uint32_t *frame = stage->model.frame + line * V9938_FRAME_WIDTH + shot->area.x;
    const uint8_t screen = shot->screens[y] = stage->screens[line];
    const int left = shot->area.x - PICTURE_LEFT + stage->recording->calibration->offsets[screen];
    shot->ramps |= screen == YJK_SCREEN ? 1 << YJK_RAMP : screen == V9938_GRAPHIC7 ? 1 << GRAPHIC7_RAMP : 0;
    for (int x = 0; x < PICTURE_WIDTH; x++) {
        shot->model[y][x] = frame[x] & SAMPLE_RGB;
        shot->core[y][x] =
            driver_pixel(stage->core, (uint64_t)stage->line_starts[line] + stage->skew, left + x);
    }
}

static void take_shot(stage_t *stage, int64_t end)
{
    recording_t *recording = stage->recording;
    shot_t *shot = recording->shots[1] ? recording->shots[1] : allocate(sizeof *shot);
    recording->shots[1] = recording->shots[0];
    recording->shots[0] = shot;
    shot->start = stage->line_starts[0];
    shot->end = end;
    shot->area = v9938_picture_rect(stage->model.vdp);
    shot->ramps = 1 << PALETTE_RAMP;
    for (int y = 0; y < shot->area.height; y++)
        copy_row(stage, shot, y);
}

bool stage_has_picture(const stage_t *stage)
{
    const recording_t *recording = stage->recording;
    const bool awaits_lock = !stage->is_locked && !stage->cannot_lock && !(stage->raster_bits & ODD_RASTER);
    return !awaits_lock && (!recording->test->has_picture || is_quiet(stage, recording->shots[0]));
}

/* --- The rasters. Some cores obey NT a field or two late, which would part them for good. --- */

/* `vsync_age` is how long ago vsync_n should have fallen. */
static void relock(stage_t *stage, standard_t standard, uint64_t vsync_age)
{
    driver_t *core = stage->core;
    const uint64_t deadline = core->clock + LOCK_FIELDS * field_clocks(PAL);
    core->on_change = NULL;
    while (driver_await_vsync(core, deadline) && core->vsync_gap != field_clocks(standard)) {
    }
    const uint64_t due = core->vsync_fall + vsync_age;
    driver_run_until(core, due < core->clock ? due + field_clocks(standard) : due);
    core->on_change = on_core_change;

    stage->cannot_lock = core->vsync_gap != field_clocks(standard);
    stage->skew = core->clock - (uint64_t)stage->model.clock;
    stage->quiet_from = stage->model.clock;
    stage->recording->relocks++;
}

static void check_lock(stage_t *stage, int into_line)
{
    recording_t *recording = stage->recording;
    const standard_t standard = stage->raster_bits & R9_NT ? PAL : NTSC;
    stage->cannot_lock |= !recording->calibration->lead[standard];
    if (stage->cannot_lock || stage->raster_bits & ODD_RASTER ||
        stage->raster_changed > stage->last_field_start)
        return;
    const uint64_t field = field_clocks(standard), since = stage->core->clock - stage->core->vsync_fall;
    const uint64_t vsync_age = recording->calibration->vsync_before[standard] + (uint64_t)into_line;
    const uint64_t drift = since + 2 * field + LOCK_TOLERANCE - vsync_age;
    if (drift % field > 2 * LOCK_TOLERANCE && !(stage->is_locked && stage->picture_has_moved))
        relock(stage, standard, vsync_age);
    stage->is_locked = true;
    if (!recording->relocks)
        stage->sure_steps = recording->step_count;
}

/* --- Time --- */

/* The model is `clock` clocks into `line`, which has just begun. */
static void begin_line(stage_t *stage, int line, int clock)
{
    const int64_t start = stage->model.clock - clock;
    if (stage->line < V9938_FRAME_HEIGHT)
        stage->screens[stage->line] = stage_screen(stage);
    stage->yjk = model_register(&stage->model, 25) & R25_YJK;
    if (line == 0 && stage->recording->test->has_picture && start - stage->line_starts[0] < TAPE_CLOCKS)
        take_shot(stage, start);
    if (line == 0)
        stage->last_field_start = stage->line_starts[0];
    if (line < V9938_FRAME_HEIGHT)
        stage->line_starts[line] = start;
    stage->line = line;

    const uint8_t raster_bits = model_register(&stage->model, 9) & (ODD_RASTER | R9_NT);
    if (raster_bits != stage->raster_bits) {
        stage->raster_bits = raster_bits;
        stage->raster_changed = start;
        stage->is_locked = false;
    }
    stage->picture_has_moved |= model_register(&stage->model, 9) & R9_LN || model_register(&stage->model, 18);
    if (line == VSYNC_CHECK_LINE)
        check_lock(stage, clock);
}

/* Brings the core up to the model. */
static void catch_up(stage_t *stage)
{
    driver_run_until(stage->core, (uint64_t)stage->model.clock + stage->skew);
    const v9938_probe_t probe = v9938_probe(stage->model.vdp);
    if (probe.line != stage->line)
        begin_line(stage, probe.line, probe.clock);
}

void stage_run_until(stage_t *stage, int64_t clock)
{
    while (stage->model.clock < clock) {
        const int64_t line_end = stage->model.clock + LINE - v9938_probe(stage->model.vdp).clock;
        model_run_until(&stage->model, line_end < clock ? line_end : clock);
        catch_up(stage);
    }
}

void stage_run_field(stage_t *stage)
{
    stage_run_until(stage, stage->model.clock + v9938_clocks_to_field_end(stage->model.vdp));
}

/* --- Steps --- */

static step_t *add_step(stage_t *stage, step_t step)
{
    recording_t *recording = stage->recording;
    if (recording->step_count == stage->step_room)
        recording->steps =
            reallocate(recording->steps, (stage->step_room = 2 * stage->step_room + 256) * sizeof step);
    step.screen = stage_screen(stage);
    recording->steps[recording->step_count] = step;
    return &recording->steps[recording->step_count++];
}

step_t *stage_access(stage_t *stage, bool writes, unsigned port, uint8_t value)
{
    stage_run_until(stage, stage->free_at);
    step_t step = {
        .clock = stage->model.clock, .kind = writes ? EVENT_WRITE : EVENT_READ, .port = (uint8_t)port};
    const uint8_t from_core = driver_strobe(stage->core, writes, port, value);
    const uint8_t from_model = model_strobe(&stage->model, writes, port, value);
    step.core = writes ? value : from_core;
    step.model = writes ? value : from_model;
    step.meaning = decode_access(&stage->decoder, writes, port, step.model);
    stage->free_at = step.clock + V9938_ACCESS_CLOCKS;
    catch_up(stage);
    return add_step(stage, step);
}

step_t *stage_look_at_int(stage_t *stage)
{
    return add_step(stage, (step_t){.clock = stage->model.clock,
                                    .kind = EVENT_EXPECT,
                                    .model = !v9938_interrupt(stage->model.vdp),
                                    .core = !driver_interrupts(stage->core)});
}
