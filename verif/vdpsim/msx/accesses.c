#include "msx/accesses.h"

enum { ARRIVAL_CLOCKS = 10 /* after the end of a strobe */ };

/* The model's registers cannot serve for this, as they lack the bits that it ignores. */
static void decode(accesses_t *accesses)
{
    cpu_access_t *access = &accesses->latest;
    access->meaning = decode_access(&accesses->decoder, access->writes, access->port, access->value);
    if (access->meaning.kind == MEANS_REGISTER) {
        access->register_number = access->meaning.number;
        access->register_value = (uint8_t)access->meaning.value;
    }
}

static bool is_whole_strobe(const event_t *event)
{
    return event->kind == EVENT_WRITE || event->kind == EVENT_READ;
}

static bool sets_strobe(const event_t *event, uint8_t level)
{
    return event->kind == EVENT_SET && (event->target == IN_CSR_N || event->target == IN_CSW_N) &&
           event->value == level;
}

static bool strobe_is_held(const accesses_t *accesses)
{
    return accesses->latest.arrival == NOT_YET;
}

static bool begins_strobe(const accesses_t *accesses, const event_t *event)
{
    return !strobe_is_held(accesses) && (is_whole_strobe(event) || sets_strobe(event, 0));
}

static void follow_inputs(accesses_t *accesses, const event_t *event)
{
    if (event->kind == EVENT_SET)
        pin_set(&accesses->pins, event->target, event->value);
    if (is_whole_strobe(event))
        accesses->pins.mode = event->target;
    if (event->kind == EVENT_WRITE)
        accesses->pins.cd = event->value;
    if (accesses->pins.low & V9938_IN_RESET)
        decode_reset(&accesses->decoder);
}

bool accesses_follow(accesses_t *accesses, session_t *session, const event_t *event, uint32_t place)
{
    cpu_access_t *latest = &accesses->latest;
    follow_inputs(accesses, event);
    if (begins_strobe(accesses, event)) {
        accesses->before_latest = *latest;
        *latest = (cpu_access_t){.position = session_position(session),
                                 .place = place,
                                 .arrival = NOT_YET,
                                 .writes = is_whole_strobe(event) ? event->kind == EVENT_WRITE
                                                                  : event->target == IN_CSW_N,
                                 .register_number = NO_REGISTER};
    }
    if (!strobe_is_held(accesses))
        return false;
    if (event->clock == latest->position.clock || is_whole_strobe(event)) {
        latest->port = accesses->pins.mode;
        latest->ready = event->clock + v9938_clocks_to_ready(session_model(session));
    }
    if (!is_whole_strobe(event) && !sets_strobe(event, 1))
        return false;

    latest->value = accesses->pins.cd;
    latest->arrival = event->clock + event->width + ARRIVAL_CLOCKS;
    latest->lost = latest->ready >= event->clock + event->width && latest->ready > latest->position.clock;
    if (!latest->lost && !(accesses->pins.low & V9938_IN_RESET))
        decode(accesses);
    else
        latest->meaning = (meaning_t){.kind = MEANS_NOTHING, .port = latest->port, .value = latest->value};
    return true;
}
