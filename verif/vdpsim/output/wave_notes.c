#include "output/wave_notes.h"

#include "msx/faults.h"
#include "msx/machine.h"

/* The pulse ends before the next access can fail; the name stays long enough to be read. */
enum { PULSE_CLOCKS = 16, NAME_CLOCKS = V9938_LINE_CLOCKS / 4 };

static void on_event(void *context, const event_t *event)
{
    wave_notes_t *notes = context;
    const machine_t *machine = session_config(notes->session)->host;
    const bool lowers_strobe = event->kind == EVENT_SET && event->target <= IN_CSW_N && !event->value;
    if (event->kind == EVENT_WRITE || event->kind == EVENT_READ || lowers_strobe)
        notes->place = machine ? machine_io_address(machine) : event->source_line;
}

static void on_fault(void *context, const fault_t *fault)
{
    wave_notes_t *notes = context;
    if (fault->kind >= FIRST_DOUBT)
        return;
    notes->fault_name = FAULT_NAME[fault->kind];
    notes->fault_found = session_clock(notes->session);
    if (wave_notes_hold(notes, fault->position.clock) && notes->marker_count < GTKW_MARKERS)
        notes->markers[notes->marker_count++] = (marker_t){fault->position.clock, notes->fault_name};
}

void wave_notes_watch(wave_notes_t *notes, session_t *session)
{
    notes->session = session;
    session_observe(session, &(observer_t){.context = notes, .on_event = on_event});
    if (session_model(session))
        faults_listen(session, (listener_t){.context = notes, .on_fault = on_fault});
}

static void word_access(wave_notes_t *notes, const access_t *access)
{
    if (notes->words.length && access->at.clock == notes->worded.at.clock &&
        access->answered == notes->worded.answered)
        return;
    notes->worded = *access;
    words_clear(&notes->words);
    if (access->write || access->answered)
        say_access(&notes->words, session_decoder(notes->session), &access->meaning);
    else
        say_subject(&notes->words, &access->meaning);
}

void wave_notes_fill_in(wave_notes_t *notes, rtl_sample_t *sample)
{
    const access_t *access = session_latest_access(notes->session);
    if (!notes->has_samples)
        notes->first = sample->clock;
    notes->has_samples = true;
    notes->last = sample->clock;
    if (access)
        word_access(notes, access);
    if (access && access->at.clock == sample->clock && !notes->has_access) {
        notes->has_access = true;
        notes->first_access = sample->clock;
    }
    const uint64_t since_fault = notes->fault_name ? sample->clock - notes->fault_found : UINT64_MAX;
    sample->place = notes->place;
    sample->access = notes->words.text;
    sample->fault = since_fault < PULSE_CLOCKS;
    sample->fault_name = since_fault < NAME_CLOCKS ? notes->fault_name : "";
}
