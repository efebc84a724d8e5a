/* Words the report of a session's first failure. */
#include "engine/session_state.h"

#include <inttypes.h>
#include <stdlib.h>

static void print_position(FILE *text, position_t at)
{
    fprintf(text, "clock %" PRIu64 " (field %" PRIu32 ", line %d, dot %d, clock %d of the line)", at.clock,
            at.field, at.line, at.line_clock / 4, at.line_clock);
}

static void print_accesses(FILE *text, const session_t *s)
{
    fputs(s->access_count ? "\nThe last CPU accesses:" : "\nThere was no CPU access before it.", text);
    uint64_t first = s->access_count > RECENT_ACCESSES ? s->access_count - RECENT_ACCESSES : 0;
    for (uint64_t i = first; i < s->access_count; i++) {
        const access_t *access = &s->accesses[i % RECENT_ACCESSES];
        fprintf(text, "\n  %c %u ", access->write ? 'w' : 'r', access->meaning.port);
        if (access->write || access->answered)
            fprintf(text, "%02x at ", access->value);
        else
            fputs("   at ", text);
        print_position(text, access->at);

        words_t words = {0};
        if (access->write || access->answered)
            say_meaning(&words, s->config.chip, &access->meaning);
        else
            say_subject(&words, &access->meaning);
        fprintf(text, ": %s", words.text);
    }
}

static void print_command(FILE *text, session_t *s)
{
    if (s->command_clock == NEVER)
        return;
    words_t words = {0};
    say_command(&words, s->command);
    const char *heading = !session_model(s) ? "The last command"
                          : v9938_probe(&s->model).command
                              ? "The running command"
                              : "The last command, which is not running in the C model";
    fprintf(text, "\n%s: %s, given at clock %" PRIu64, heading, words.text, s->command_clock);
}

/* As " (S#2 bit 0, CE)": what these bits of a pin mean, if it carries the answer to a read. */
static words_t meaning_of_bits(const session_t *s, output_pin_t pin, uint8_t bits)
{
    const access_t *access = session_latest_access(s);
    words_t words = {0};
    if (pin != OUT_CD || !access || access->write || access->meaning.kind == MEANS_NOTHING)
        return words;
    words_add(&words, " (");
    if (access->meaning.kind == MEANS_STATUS)
        say_status_bits(&words, s->config.chip, access->meaning.number, bits);
    else
        say_subject(&words, &access->meaning);
    words_add(&words, ")");
    return words;
}

/* Frees `cause`. */
static void fail(session_t *s, failure_t failure, position_t at, uint32_t source_line, const char *what,
                 char *cause)
{
    size_t size;
    if (!session_failure(s)) {
        FILE *text = open_memstream(&failure.report, &size);
        if (!text)
            out_of_memory();
        char *name = format_string("%s", s->config.name ? s->config.name : "session");
        fputs(make_printable(name), text);
        free(name);
        if (source_line)
            fprintf(text, ":%" PRIu32, source_line);
        fprintf(text, ": %s at ", what);
        print_position(text, at);
        fprintf(text, ": %s", make_printable(cause));
        print_command(text, s);
        print_accesses(text, s);
        if (fclose(text) || !failure.report)
            out_of_memory();
        failure.clock = at.clock;
        s->failure = failure;
    }
    free(cause);
    if (!s->config.tolerant)
        session_stop(s);
}

static int digits(const session_t *s, output_pin_t pin)
{
    return pin_mask_out(s->config.chip, pin) < 0x10 ? 1 : 2;
}

void fail_mismatch(session_t *s, v9938_out_t model, v9938_out_t rtl)
{
    failure_t failure = {.kind = FAILURE_MISMATCH};
    char *cause = NULL;
    for (output_pin_t pin = 0; pin < OUTPUT_PINS; pin++) {
        uint8_t in_rtl = pin_get(&rtl, pin), in_model = pin_get(&model, pin);
        if (in_rtl == in_model)
            continue;
        char *before = cause;
        const words_t meaning = meaning_of_bits(s, pin, in_rtl ^ in_model);
        cause = format_string("%s%s%s is %0*x in the RTL, %0*x in the C model%s", before ? before : "",
                              before ? "; " : "", output_pins[pin].name, digits(s, pin), in_rtl,
                              digits(s, pin), in_model, meaning.text);
        free(before);
        failure.pins |= 1U << pin;
    }
    fail(s, failure, session_position(s), 0, "mismatch",
         cause ? cause : format_string("a bit that is no pin"));
}

void fail_dram(session_t *s)
{
    fail(s, (failure_t){.kind = FAILURE_DRAM}, session_position(s), 0, "broken DRAM limit",
         format_string("%s", s->dram.fault));
    *s->dram.fault = 0;
}

void fail_expectation(session_t *s, position_t at, const event_t *event, uint8_t found)
{
    bool is_read = event->kind == EVENT_READ;
    output_pin_t pin = is_read ? OUT_CD : event->target;
    char subject[24], mask[24] = "";
    if (is_read)
        snprintf(subject, sizeof subject, "port %u reads", event->target);
    else
        snprintf(subject, sizeof subject, "%s is", output_pins[pin].name);
    if (event->mask != pin_mask_out(s->config.chip, pin))
        snprintf(mask, sizeof mask, " under the mask %02x", event->mask);
    const words_t meaning = meaning_of_bits(s, pin, (found ^ event->value) & event->mask);
    fail(s, (failure_t){.kind = FAILURE_EXPECTATION, .pins = 1U << pin}, at, event->source_line,
         "failed expectation",
         format_string("%s %0*x, expected %0*x%s%s", subject, digits(s, pin), found, digits(s, pin),
                       event->value, mask, meaning.text));
}

void session_fail(session_t *s, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fail(s, (failure_t){.kind = FAILURE_OTHER}, session_position(s), 0, "failure",
         format_string_list(format, arguments));
    va_end(arguments);
}
