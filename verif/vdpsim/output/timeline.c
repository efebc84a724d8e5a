#include "output/timeline.h"

#include "msx/machine.h"

#include <stdlib.h>

enum {
    QUEUE = 1024,
    HOLD_CLOCKS = 3 * V9938_LINE_CLOCKS, /* for the faults that are blamed on an earlier access */
    ANSWER_BEFORE_ARRIVAL = 9,           /* clocks: by then the strobe has ended */
    INTERRUPT_LAG_CLOCKS = 32,           /* at most, from the arrival of an access until /INT follows */
    RASTER_LINES = 512,
    VRAM_MASK = 0x1ffff
};

struct timeline {
    session_t *session;
    const machine_t *machine; /* or NULL */
    field_range_t fields;
    moment_sink_t *sink;
    void *context;

    moment_t queue[QUEUE]; /* a ring, in order of time */
    size_t first, count;
    moment_t read; /* that waits for its answer */
    uint64_t answer_due;
    bool reading;

    int raster_line;
    int16_t picture_lines[RASTER_LINES];
    uint32_t shortfall;
    origin_t origins[ADDRESSES]; /* the latest at each address of the Z80 */
    origin_t command_giver, acknowledger;
    uint64_t acknowledger_clock;
    moment_t command, interrupt; /* their starts */
    bool command_runs;
};

/* --- The queue --- */

static moment_t *queued(timeline_t *t, size_t index)
{
    return &t->queue[(t->first + index) % QUEUE];
}

/* Until now its `line` has held R#23. */
static void pass_on_first(timeline_t *t)
{
    moment_t *moment = queued(t, 0);
    const int line = t->picture_lines[moment->at.line % RASTER_LINES];
    moment->line = line >= 0 && line < 256 ? (line + moment->line) % 256 : line;
    t->sink(t->context, moment);
    t->first++;
    t->count--;
}

static bool is_wanted(const timeline_t *t, position_t at)
{
    return at.field >= t->fields.first && at.field <= t->fields.last;
}

static void enqueue(timeline_t *t, const moment_t *moment)
{
    if (!is_wanted(t, moment->at))
        return;
    if (t->count == QUEUE)
        pass_on_first(t);
    size_t place = t->count++;
    for (; place && queued(t, place - 1)->at.clock > moment->at.clock; place--)
        *queued(t, place) = *queued(t, place - 1);
    *queued(t, place) = *moment;
}

static moment_t new_moment(const timeline_t *t, unsigned kind, position_t at, origin_t origin)
{
    return (moment_t){.at = at,
                      .line = v9938_peek_register(session_model(t->session), 23),
                      .kind = (uint8_t)kind,
                      .origin = origin};
}

/* --- Accesses --- */

static void take_answer(timeline_t *t)
{
    if (!t->reading)
        return;
    t->reading = false;
    t->read.access.meaning.value = session_answer(t->session);
    enqueue(t, &t->read);
}

static void take_answer_if_due(timeline_t *t)
{
    if (t->reading && session_clock(t->session) >= t->answer_due)
        take_answer(t);
}

static void on_event(void *context, const event_t *event)
{
    (void)event;
    take_answer_if_due(context);
}

static origin_t origin_of(timeline_t *t, const cpu_access_t *access)
{
    if (!t->machine)
        return (origin_t){.place = access->place ? access->place : NO_PLACE};
    return t->origins[access->place] =
               (origin_t){access->place, machine_io_opcode(t->machine), machine_io_in_bios(t->machine)};
}

static void follow_address(timeline_t *t, moment_t *moment)
{
    meaning_t *meaning = &moment->access.meaning;
    if (meaning->kind == MEANS_WRITE_ADDRESS || meaning->kind == MEANS_READ_ADDRESS)
        t->shortfall = 0;
    if (meaning->kind == MEANS_VRAM_WRITE || meaning->kind == MEANS_VRAM_READ) {
        moment->access.shortfall = t->shortfall;
        meaning->address = (meaning->address - t->shortfall) & VRAM_MASK;
    }
}

static void on_access(void *context, const cpu_access_t *access)
{
    timeline_t *t = context;
    const meaning_t *meaning = &access->meaning;
    take_answer(t);
    moment_t moment = new_moment(t, meaning->kind, access->position, origin_of(t, access));
    moment.access.meaning = *meaning;
    follow_address(t, &moment);

    if (starts_command(meaning))
        t->command_giver = moment.origin;
    /* S#0 and S#1 hold the flags, and R#0 and R#1 the bits that enable them. */
    if ((meaning->kind == MEANS_STATUS || meaning->kind == MEANS_REGISTER) && meaning->number < 2) {
        t->acknowledger = moment.origin;
        t->acknowledger_clock = access->arrival;
    }

    if (access->writes) {
        enqueue(t, &moment);
    } else {
        t->read = moment;
        t->reading = true;
        t->answer_due = access->arrival - ANSWER_BEFORE_ARRIVAL;
    }
}

/* --- What the chip does --- */

static void end_command(timeline_t *t, position_t at, bool replaced)
{
    if (!t->command_runs)
        return;
    moment_t end = new_moment(t, MOMENT_COMMAND_END, at, t->command.origin);
    end.command = t->command.command;
    end.command.replaced = replaced;
    end.duration = at.clock - t->command.at.clock;
    t->command_runs = false;
    enqueue(t, &end);
}

static void start_command(timeline_t *t, position_t at)
{
    end_command(t, at, true);
    t->command = new_moment(t, MOMENT_COMMAND_START, at, t->command_giver);
    for (unsigned i = 0; i < OPERANDS; i++)
        t->command.command.reg[i] = v9938_peek_register(session_model(t->session), FIRST_OPERAND + i);
    t->command_runs = true;
    enqueue(t, &t->command);
}

static void start_interrupt(timeline_t *t, position_t at)
{
    const v9938_t *model = session_model(t->session);
    const uint8_t r0 = v9938_peek_register(model, 0), r1 = v9938_peek_register(model, 1);
    const uint8_t s0 = v9938_peek_status(model, 0), s1 = v9938_peek_status(model, 1);
    t->interrupt = new_moment(t, MOMENT_INTERRUPT, at, (origin_t){.place = NO_PLACE});
    t->interrupt.flags = (s0 & 0x80 && r1 & 0x20 ? INTERRUPT_F : 0) |
                         (s1 & 0x01 && r0 & 0x10 ? INTERRUPT_FH : 0) |
                         (s1 & 0x80 && r0 & 0x20 ? INTERRUPT_FL : 0);
    enqueue(t, &t->interrupt);
}

static void end_interrupt(timeline_t *t, position_t at)
{
    const bool by_access = at.clock < t->acknowledger_clock + INTERRUPT_LAG_CLOCKS; /* and not by a reset */
    moment_t end =
        new_moment(t, MOMENT_ACKNOWLEDGE, at, by_access ? t->acknowledger : (origin_t){.place = NO_PLACE});
    end.flags = t->interrupt.flags;
    end.duration = at.clock - t->interrupt.at.clock;
    enqueue(t, &end);
}

static void on_chip_event(void *context, const v9938_event_t *event)
{
    timeline_t *t = context;
    const v9938_probe_t probe = v9938_probe(session_model(t->session));
    const position_t at = {event->clock, probe.fields, probe.line, probe.clock};
    if (event->kind == V9938_EVENT_COMMAND_START)
        start_command(t, at);
    else if (event->kind == V9938_EVENT_COMMAND_END)
        end_command(t, at, false);
    else if (event->kind == V9938_EVENT_INTERRUPT)
        (event->value ? start_interrupt : end_interrupt)(t, at);
    else if (event->kind == V9938_EVENT_LOST_ACCESS)
        t->shortfall++;
}

static void on_fault(void *context, const fault_t *fault)
{
    timeline_t *t = context;
    const origin_t origin = t->machine && fault->place != NO_PLACE
                                ? t->origins[fault->place]
                                : (origin_t){.place = fault->place ? fault->place : NO_PLACE};
    moment_t moment =
        new_moment(t, fault->kind < FIRST_DOUBT ? MOMENT_FAULT : MOMENT_NOTE, fault->position, origin);
    moment.fault.kind = fault->kind;
    moment.fault.address = fault->vram_address;
    if (t->reading && t->read.at.clock == fault->position.clock)
        take_answer(t); /* the culprit goes first */
    enqueue(t, &moment);
}

/* --- Lines --- */

/* The chip counts a line some 30 dots into it. Here the count goes for the whole line, so that dots only rise
 * within it. So as a line begins, the model tells the number of the last; this one's is a guess until it
 * ends. */
static void on_line(void *context)
{
    timeline_t *t = context;
    const position_t now = session_position(t->session);
    if (now.line != t->raster_line) {
        const int last = v9938_probe(session_model(t->session)).picture_line;
        t->picture_lines[t->raster_line % RASTER_LINES] = (int16_t)last;
        t->picture_lines[now.line % RASTER_LINES] = (int16_t)(last + 1);
        t->raster_line = now.line;
    }
    take_answer_if_due(t);
    while (t->count && queued(t, 0)->at.clock + HOLD_CLOCKS < now.clock)
        pass_on_first(t);
}

timeline_t *timeline_start(session_t *session, field_range_t fields, moment_sink_t *sink, void *context)
{
    timeline_t *t = allocate(sizeof *t);
    t->session = session;
    t->machine = session_config(session)->host;
    t->fields = fields;
    t->sink = sink;
    t->context = context;
    t->picture_lines[0] = (int16_t)(v9938_probe(session_model(session)).picture_line + 1);
    t->command_giver.place = t->acknowledger.place = NO_PLACE;
    session_observe(session, &(observer_t){.context = t, .on_event = on_event, .on_line = on_line});
    faults_listen(session, (listener_t){.context = t,
                                        .on_access = on_access,
                                        .on_fault = on_fault,
                                        .on_chip_event = on_chip_event});
    return t;
}

void timeline_finish(timeline_t *t)
{
    if (!t)
        return;
    take_answer(t);
    while (t->count)
        pass_on_first(t);
    free(t);
}
