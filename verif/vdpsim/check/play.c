/* Plays a case, and stretches it wherever it counts on a command being done. A third chip, a model that keeps
 * the trace's own times, tells where that is. */
#include "check/stage.h"

#include "base/report.h"

#include <stdlib.h>
#include <string.h>

enum {
    ARRIVAL = 32,    /* by then an access has acted */
    LOOK_EVERY = 32, /* for the end of a command */
    POLL_GAP = 32,
    AFTER_TR =
        400, /* by then the chip has done the unit for which TR rose, and has dropped CE if that was all */
    BLIND_WAIT = 4 * LINE, /* and by then any core has */
    SLOWEST = 16,          /* times the chip's; it gets two fields on top of that */
    INT_SETTLES = 64,
};

typedef struct {
    stage_t stage;
    model_t punctual;
    int64_t delay; /* of the stage, in whole lines */

    /* The latest command, or the latest unit of a transfer. */
    writer_t command;
    int64_t began;   /* on the punctual model */
    bool is_pending; /* the stage has not yet waited for it */
    bool is_halfway; /* it has, and a transfer now waits for the CPU */
    bool waited_blind;

    uint8_t watched[2]; /* the byte on each side, when last looked at */
} player_t;

static uint8_t s2_of(const model_t *model)
{
    return v9938_peek_status(model->vdp, 2);
}

/* It has ended, or it needs the CPU. */
static bool is_at_rest(const player_t *player, uint8_t s2)
{
    return !(s2 & S2_CE) || (is_transfer(player->command.command) && s2 & S2_TR);
}

/* Blames `writer` for any change of the watched byte since the last call. */
static void watch(player_t *player, const writer_t *writer)
{
    stage_t *stage = &player->stage;
    writer_t *blamed = &stage->recording->writer;
    const uint32_t address = blamed->address;
    const uint8_t bytes[] = {v9938_vram(stage->model.vdp)[address], driver_peek(stage->core, address)};
    if (memcmp(bytes, player->watched, sizeof bytes) != 0) {
        *blamed = *writer;
        blamed->address = address;
    }
    memcpy(player->watched, bytes, sizeof bytes);
}

static void watch_port_or_command(player_t *player)
{
    const bool is_running = player->is_pending || player->is_halfway;
    watch(player, is_running ? &player->command : &(writer_t){.screen = stage_screen(&player->stage)});
}

/* --- Waiting --- */

static uint8_t own_access(stage_t *stage, bool writes, uint8_t value)
{
    const step_t *step = stage_access(stage, writes, 1, value);
    stage->free_at = step->clock + POLL_GAP;
    return step->core;
}

static void select_status(stage_t *stage, uint8_t number)
{
    own_access(stage, true, number);
    own_access(stage, true, 0x80 | 15);
}

/* Waits for the core to drop CE, or else to raise TR. */
static bool await_core(player_t *player, bool to_end, int64_t deadline)
{
    stage_t *stage = &player->stage;
    if (to_end && stage->recording->calibration->uses_busy) {
        while (stage->core->sample & SAMPLE_BUSY && stage->model.clock < deadline)
            stage_run_until(stage, stage->model.clock + LOOK_EVERY);
        return !(stage->core->sample & SAMPLE_BUSY);
    }
    const uint8_t r15 = stage->decoder.reg[15];
    if (r15 != 2)
        select_status(stage, 2);
    bool is_ready = false;
    for (int64_t polls = 0; !is_ready && stage->model.clock < deadline; polls++) {
        stage_run_until(stage, stage->model.clock + (polls < LINE ? polls : LINE));
        const uint8_t s2 = own_access(stage, false, 0);
        is_ready = to_end ? !(s2 & S2_CE) : s2 & S2_TR;
    }
    if (r15 != 2)
        select_status(stage, r15);
    return is_ready;
}

/* A poll would spoil a pair of bytes that is half written. */
static bool can_ask(const player_t *player)
{
    const stage_t *stage = &player->stage;
    return !(stage->decoder.second_byte || stage->decoder.second_colour) ||
           (stage->recording->calibration->uses_busy && !is_transfer(player->command.command));
}

/* Waits until the model and the core are both at rest, as the punctual model is now. */
static void settle(player_t *player)
{
    stage_t *stage = &player->stage;
    recording_t *recording = stage->recording;
    const int64_t length = player->punctual.clock - player->began;
    const int64_t patience = SLOWEST * length + 2 * (int64_t)field_clocks(PAL);
    if (!can_ask(player)) {
        if (!player->waited_blind)
            stage_run_until(stage, stage->model.clock + BLIND_WAIT + SLOWEST / 2 * length);
        player->waited_blind = true;
        return;
    }
    const int64_t deadline = stage->model.clock + patience;
    while (!is_at_rest(player, s2_of(&stage->model)) && stage->model.clock < deadline)
        stage_run_until(stage, stage->model.clock + LOOK_EVERY);
    if (s2_of(&stage->model) & S2_CE)
        stage_run_until(stage, stage->model.clock + AFTER_TR);

    const bool has_ended = !(s2_of(&stage->model) & S2_CE);
    if (!await_core(player, has_ended, deadline)) {
        recording->has_hung = true;
        recording->awaited = has_ended ? ASPECT_CE : ASPECT_TR;
        recording->hung_command = player->command;
        recording->waited = (uint64_t)patience;
    }
    watch(player, &player->command);
    player->is_pending = false;
    player->is_halfway = !has_ended;
    stage->quiet_from = stage->model.clock + (has_ended ? 0 : BLIND_WAIT);
}

static bool is_due(const player_t *player)
{
    return player->punctual.clock >= player->began && is_at_rest(player, s2_of(&player->punctual));
}

/* Brings all three to the trace's `clock`. A wait costs nothing if the trace has left room for it. */
static void reach(player_t *player, int64_t clock)
{
    stage_t *stage = &player->stage;
    model_t *punctual = &player->punctual;
    while (player->is_pending && !is_due(player) && punctual->clock < clock)
        model_run_until(punctual,
                        punctual->clock + LOOK_EVERY < clock ? punctual->clock + LOOK_EVERY : clock);
    if (player->is_pending && is_due(player)) {
        stage_run_until(stage, punctual->clock + player->delay);
        settle(player);
        while (clock + player->delay < stage->model.clock || clock + player->delay < stage->free_at)
            player->delay += LINE;
    }
    model_run_until(punctual, clock);
    stage_run_until(stage, clock + player->delay);
}

/* --- Events --- */

static bool feeds_transfer(const player_t *player, const meaning_t *meaning)
{
    if (player->command.command == LMCM)
        return meaning->kind == MEANS_STATUS && meaning->number == 7;
    return is_transfer(player->command.command) && meaning->kind == MEANS_REGISTER && meaning->number == 44;
}

/* True if what the access does depends on how far a running command has come. */
static bool touches_command(const decoder_t *before, const meaning_t *meaning)
{
    static const uint8_t MODE_BITS[REGISTERS] = {[0] = 0x0e, [1] = 0x18, [8] = R8_VR, [25] = 0x40};
    if (meaning->kind == MEANS_REGISTER)
        return meaning->number >= 32 ||
               (before->reg[meaning->number] ^ meaning->value) & MODE_BITS[meaning->number];
    if (meaning->kind == MEANS_STATUS)
        return meaning->number == 7 || meaning->number == 9;
    return meaning->port == 0 || meaning->kind == MEANS_READ_ADDRESS;
}

static void begin_waiting(player_t *player, const event_t *event)
{
    player->began = (int64_t)event->clock + ARRIVAL;
    player->is_pending = true;
    player->is_halfway = player->waited_blind = false;
}

/* The corpus states the bits that its rule is about. In any other trace a bare read asks for all
 * that port 0 or 1 gives. */
static uint8_t bits_asked(const player_t *player, const event_t *event, const meaning_t *meaning)
{
    if (player->stage.recording->test->rule || event->target > 1)
        return event->mask;
    const bool is_unsettled = player->is_pending && meaning->kind == MEANS_STATUS;
    return (event->mask ? event->mask : 0xff) & ~(is_unsettled ? command_bits(meaning->number) : 0);
}

static void play_access(player_t *player, const event_t *event)
{
    stage_t *stage = &player->stage;
    recording_t *recording = stage->recording;
    const bool writes = event->kind == EVENT_WRITE;
    decoder_t after = stage->decoder;
    const meaning_t meaning = decode_access(&after, writes, event->target, event->value);
    const bool starts = meaning.kind == MEANS_REGISTER && meaning.number == COMMAND_REGISTER;
    const bool was_waited_for = player->is_halfway || (player->is_pending && player->waited_blind);
    const bool feeds = feeds_transfer(player, &meaning) && (player->is_pending || player->is_halfway);

    if (touches_command(&stage->decoder, &meaning)) {
        if (player->is_halfway && !feeds && stage->model.clock < stage->quiet_from) {
            player->delay += BLIND_WAIT;
            stage_run_until(stage, stage->model.clock + BLIND_WAIT);
        }
        if (player->is_pending && !was_waited_for && !recording->test->rule)
            recording->caveat = NEEDS_SPEED;
    }
    if (starts)
        watch_port_or_command(player);

    step_t *step = stage_access(stage, writes, event->target, event->value);
    step->event = event;
    step->asked = writes ? 0 : bits_asked(player, event, &meaning);
    model_strobe(&player->punctual, writes, event->target, event->value);

    if (starts) {
        player->command = (writer_t){
            .command = meaning.value >> 4, .source_line = event->source_line, .screen = stage_screen(stage)};
        say_command(&player->command.words, stage->decoder.reg);
    }
    if ((starts || feeds) && !recording->test->needs_chip_timing)
        begin_waiting(player, event);
}

/* Cores differ in how soon they act on an access, so /INT says nothing just after one. */
static void play_look(player_t *player, const event_t *event)
{
    stage_t *stage = &player->stage;
    step_t *step = stage_look_at_int(stage);
    step->event = event;
    step->asked = step->clock >= stage->free_at - V9938_ACCESS_CLOCKS + INT_SETTLES;
}

/* Without `end`, a trace goes on through the first whole field after its last event. */
static int64_t end_of(const player_t *player, const case_t *test)
{
    if (test->end)
        return (int64_t)test->end;
    const model_t *punctual = &player->punctual;
    const standard_t standard = model_register(punctual, 9) & R9_NT ? PAL : NTSC;
    return punctual->clock + v9938_clocks_to_field_end(punctual->vdp) + (int64_t)field_clocks(standard);
}

/* A command that is still running is given its time. The picture that counts comes after every wait. */
static void finish(player_t *player, int64_t end)
{
    enum { MOST_FIELDS = 6 };
    stage_t *stage = &player->stage;
    const recording_t *recording = stage->recording;
    reach(player, end);
    while (player->is_pending && !player->waited_blind)
        reach(player, end += LINE);
    if (recording->has_hung)
        return;
    if (player->is_pending)
        stage->quiet_from = stage->model.clock;
    const int64_t last_access_done = stage->free_at + LINE;
    stage_run_until(stage, stage->quiet_from > last_access_done ? stage->quiet_from : last_access_done);

    /* The end of the trace may have slipped into the field before the one that it was to show. */
    const shot_t *shot = recording->shots[0];
    if (player->delay && recording->test->has_picture && shot && shot->start < stage->free_at)
        stage_run_field(stage);
    for (int fields = 0; fields < MOST_FIELDS && !stage_has_picture(stage); fields++)
        stage_run_field(stage);
}

recording_t *play_case(const case_t *test, const calibration_t *calibration, driver_t *core, uint32_t watched)
{
    recording_t *recording = allocate(sizeof *recording);
    recording->test = test;
    recording->calibration = calibration;
    recording->standard = standard_for(test, calibration);
    recording->writer.address = watched;

    player_t player = {.punctual = model_open(calibration->chip, recording->standard)};
    stage_t *stage = &player.stage;
    stage_open(stage, recording, core);
    for (const event_t *event = test->events; event < test->events + test->event_count; event++) {
        reach(&player, (int64_t)event->clock);
        if (recording->has_hung)
            break;
        (event->kind == EVENT_EXPECT ? play_look : play_access)(&player, event);
    }
    if (!recording->has_hung)
        finish(&player, end_of(&player, test));

    watch_port_or_command(&player);
    recording->end = stage->model.clock;
    memcpy(recording->model_vram, v9938_vram(stage->model.vdp), VRAM_BYTES);
    for (uint32_t address = 0; address < VRAM_BYTES; address++)
        recording->core_vram[address] = driver_peek(core, address);
    stage_close(stage);
    model_close(&player.punctual);
    return recording;
}

void recording_free(recording_t *recording)
{
    free(recording->steps);
    free(recording->edges);
    free(recording->shots[0]);
    free(recording->shots[1]);
    free(recording);
}
