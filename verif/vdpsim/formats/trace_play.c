/* Plays a trace on a session. */
#include "formats/trace.h"

typedef struct {
    trace_reading_t reading;
    session_t *session;
} player_t;

static void play_event(void *context, const event_t *event)
{
    player_t *player = context;
    player->reading.stop = !session_apply(player->session, event);
}

void trace_play_file(FILE *file, uint64_t events, session_t *session)
{
    player_t player = {
        {.file = file, .sink = play_event, .context = &player, .chip = session_config(session)->chip},
        session};
    trace_info_t info;
    const bool sound = fseek(file, 0, SEEK_SET) == 0 && trace_read(&player.reading, &info);
    if (!session_stopped(session) && (!sound || info.events != events))
        session_fail(session, "the trace was changed, or could not be read, after it had been checked");
    if (events)
        session_run_field(session);
    session_run_field(session);
}

void trace_play(const char *text, size_t size, session_t *session)
{
    trace_info_t info;
    FILE *file = fmemopen((char *)text, size, "r");
    trace_read(&(trace_reading_t){.file = file, .chip = session_config(session)->chip}, &info);
    trace_play_file(file, info.events, session);
    fclose(file);
}
