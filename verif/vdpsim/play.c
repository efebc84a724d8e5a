/* `vdpsim play`: any INPUT on the C model, in a window, at the speed of the real chip. */
#include "base/seconds.h"
#include "inputs.h"
#include "msx/faults.h"
#include "msx/keyboard.h"
#include "output/window.h"
#include "verdict.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    /* The part of the raster in the window: the picture with a border, each line twice. */
    VIEW_LEFT = 101,
    VIEW_WIDTH = 568,
    VIEW_LINES = 243,
    NTSC_VIEW_TOP = 16,
    PAL_VIEW_TOP = 43,
    R9_IL = 0x08,
    S2_EO = 0x02,
    SCAN_FIELDS = 3, /* the BIOS reads the keyboard this often, so a key stays down, or up, this long */
    MOST_CHANGES = 4 /* of one key, waiting for that */
};

static const double MOST_LAG_SECONDS = 0.1;

typedef struct {
    bool down;   /* as the MSX sees it */
    int changes; /* that the user has made since */
    int fields_left;
} key_state_t;

typedef struct {
    session_t *session;
    image_t view;
    double power_on; /* in wall time, as far as the pace is concerned */
    bool paused, quit, failed;
    key_state_t keys[KEYS];
} player_t;

static const watcher_t *const WATCHERS[] = {&msx_watcher,    &cartridge_watcher, &com_watcher,
                                            &screen_watcher, &warn_watcher,      &record_watcher};

static void show_field(player_t *player)
{
    const v9938_t *vdp = session_model(player->session);
    const bool interlaced = v9938_peek_register(vdp, 9) & R9_IL;
    const int ended_field = !(v9938_peek_status(vdp, 2) & S2_EO); /* EO has moved on already */
    image_t raster = session_raster(player->session);
    const int top = raster.height == V9938_FRAME_HEIGHT ? PAL_VIEW_TOP : NTSC_VIEW_TOP;
    for (size_t y = 0; y < (size_t)player->view.height; y++)
        if (!interlaced || (int)y % 2 == ended_field)
            memcpy(player->view.pixels + y * VIEW_WIDTH,
                   raster.pixels + (top + y / 2) * raster.width + VIEW_LEFT,
                   VIEW_WIDTH * sizeof *raster.pixels);
    image_free(&raster);
    window_show(&player->view);
}

/* After a pause, or if the computer is too slow, time is not made up for. */
static void keep_pace(player_t *player)
{
    const double ahead = player->power_on + chip_seconds(session_clock(player->session)) - wall_seconds();
    if (ahead < -MOST_LAG_SECONDS)
        player->power_on -= ahead;
    else if (ahead > 0)
        usleep((useconds_t)(ahead * 1e6));
}

static void show_title(const player_t *player)
{
    const char *name = path_name(session_config(player->session)->name);
    char *title = player->paused ? format_string("%s, paused after field %u (F9 runs, F10 steps) - vdpsim",
                                                 name, session_position(player->session).field - 1)
                                 : format_string("%s (F9 pauses, F12 saves a picture) - vdpsim", name);
    window_set_title(title);
    free(title);
}

static void save_screenshot(player_t *player)
{
    char path[32];
    unsigned number = 0;
    do
        snprintf(path, sizeof path, "vdpsim-%04u.png", ++number);
    while (access(path, F_OK) == 0);

    image_t picture = session_picture(player->session);
    output_t *output = output_open(path);
    if (output && image_write(&picture, output))
        note("saved %s", path);
    else
        player->failed = true;
    image_free(&picture);
}

static void change_key(key_state_t *key, bool down)
{
    const bool was_down = key->down != (key->changes % 2 == 1);
    if (down != was_down)
        key->changes += key->changes < MOST_CHANGES ? 1 : -1;
}

/* Returns when the next field is to run. */
static void serve_requests(player_t *player)
{
    for (;;) {
        const request_t request = window_request(player->paused);
        switch (request.ask) {
        case ASKS_NOTHING:
            return;
        case ASKS_KEY_DOWN:
        case ASKS_KEY_UP:
            change_key(&player->keys[request.key], request.ask == ASKS_KEY_DOWN);
            break;
        case ASKS_PAUSE:
            player->paused = !player->paused;
            show_title(player);
            break;
        case ASKS_STEP:
            player->paused = true;
            return;
        case ASKS_SCREENSHOT:
            save_screenshot(player);
            break;
        case ASKS_QUIT:
            player->quit = true;
            session_stop(player->session);
            return;
        }
    }
}

static void pass_keys_on(player_t *player, machine_t *machine)
{
    for (int number = 0; number < KEYS; number++) {
        key_state_t *key = &player->keys[number];
        if (key->fields_left > 0)
            key->fields_left--;
        if (key->changes > 0 && key->fields_left == 0) {
            *key = (key_state_t){!key->down, key->changes - 1, SCAN_FIELDS};
            machine_set_key(machine, number, key->down);
        }
    }
}

static void on_field(void *context)
{
    player_t *player = context;
    outputs_exit_if_broken();
    keep_pace(player);
    show_field(player);
    if (player->paused)
        show_title(player);
    serve_requests(player);
    if (machine_of(player->session))
        pass_keys_on(player, machine_of(player->session));
    if (session_clock(player->session) >= clocks_chosen(UINT64_MAX))
        session_stop(player->session);
}

/* What a trace or a screen file has left stays in the window. After a trace's `end` it stands still. */
static void go_on_showing(player_t *player)
{
    session_run_until(player->session, clocks_chosen(UINT64_MAX));
    if (clocks_chosen(0) || player->quit || session_failure(player->session))
        return;
    window_set_title("The trace has ended - vdpsim");
    for (ask_t ask; (ask = window_request(true).ask) != ASKS_QUIT;)
        if (ask == ASKS_SCREENSHOT)
            save_screenshot(player);
}

static status_t play_session(session_t *session, const source_t *source, void *input)
{
    for (size_t i = 0; i < COUNT(WATCHERS); i++)
        if (!WATCHERS[i]->start(session))
            return STATUS_BAD_INPUT;
    if (!window_open(VIEW_WIDTH, 2 * VIEW_LINES))
        return STATUS_BAD_INPUT;

    player_t player = {.session = session, .view = image_new(VIEW_WIDTH, 2 * VIEW_LINES)};
    player.power_on = wall_seconds();
    show_title(&player);
    session_observe(session, &(observer_t){.context = &player, .on_field = on_field});
    source->drive(input, session);
    go_on_showing(&player);
    window_close();
    image_free(&player.view);

    faults_finish(session);
    for (size_t i = 0; i < COUNT(WATCHERS); i++)
        if (WATCHERS[i]->finish && !WATCHERS[i]->finish(session))
            player.failed = true;
    const failure_t *failure = session_failure(session);
    if (failure)
        fprintf(stderr, "vdpsim: %s\n", failure->report);
    return verdict_of_run(failure ? failure->report : NULL, !player.failed, false);
}

static status_t play(const char *path)
{
    session_config_t config = config_chosen();
    config.engine = ENGINE_C;
    config.pictures = true;
    config.name = path ? path : "C-BIOS";
    run_machine_endlessly();
    const source_t *source = source_for(path);
    void *input = source ? source->load(path, &config) : NULL;
    if (!input)
        return STATUS_BAD_INPUT;
    session_t *session = session_open(&config);
    const status_t status = play_session(session, source, input);
    session_close(session);
    source->unload(input);
    return status;
}

static const option_t *const OPTION_TABLES[] = {msx_options,    cartridge_options, com_options,
                                                screen_options, chip_options,      ram_options,
                                                warn_options,   record_options,    NULL};

const command_t play_command = {.name = "play",
                                .operand = "[INPUT]",
                                .summary = "Show INPUT in a window at true speed, on the C model.",
                                .options = OPTION_TABLES,
                                .run = play};
