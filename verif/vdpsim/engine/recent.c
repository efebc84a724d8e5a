#include "engine/session_state.h"

enum { R25_WTE = 0x04 };

static size_t latest(const session_t *s)
{
    return (s->access_count - 1) % RECENT_ACCESSES;
}

const access_t *session_latest_access(const session_t *s)
{
    return s->access_count ? &s->accesses[latest(s)] : NULL;
}

const decoder_t *session_decoder(const session_t *s)
{
    return &s->decoder;
}

/* A strobe of unknown length is taken to last until /WAIT lets it in. */
static bool is_ignored(session_t *s)
{
    if (s->in.low & V9938_IN_RESET)
        return true;
    return s->decoder.reg[25] & R25_WTE && session_model(s) &&
           v9938_clocks_to_ready(&s->model) >= s->strobe_due - s->clock;
}

/* SY, DY and NY count as a command works, so the model knows them better, unless a write is on its way. */
static void note_command(session_t *s, const meaning_t *before)
{
    static const uint8_t COUNTING[] = {34, 35, 38, 39, 42, 43};
    for (size_t i = 0; session_model(s) && i < COUNT(COUNTING); i++)
        if (before->kind != MEANS_REGISTER || before->number != COUNTING[i])
            s->decoder.reg[COUNTING[i]] = v9938_peek_register(&s->model, COUNTING[i]);
    memcpy(s->command, s->decoder.reg, sizeof s->command);
    s->command_clock = s->clock;
}

void recent_add(session_t *s, bool write)
{
    const access_t *before = &s->accesses[latest(s)];
    access_t *access = &s->accesses[s->access_count++ % RECENT_ACCESSES];
    access->at = session_position(s);
    access->write = write;
    access->answered = false;
    access->value = s->in.cd;
    access->meaning = is_ignored(s) ? (meaning_t){MEANS_NOTHING, s->in.mode, .value = s->in.cd}
                                    : decode_access(&s->decoder, write, s->in.mode, s->in.cd);
    /* A write of R#15 may not have arrived yet. */
    if (access->meaning.kind == MEANS_STATUS && s->config.engine != ENGINE_RTL)
        access->meaning.number = v9938_peek_register(&s->model, 15);
    if (starts_command(&access->meaning))
        note_command(s, &before->meaning);
}

void recent_answer(session_t *s, uint8_t value)
{
    access_t *access = &s->accesses[latest(s)];
    if (access->write)
        return;
    access->meaning.value = access->value = value;
    access->answered = true;
}
