#include "formats/trace.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum { NEWEST_VERSION = 2, MIN_STROBE = 4, MAX_STROBE = 42, STROBE_GAP = 9, MSX_FIRST_PORT = 0x98 };

typedef struct {
    const char *next, *end; /* what is left of the text */
    char word[32];          /* the word in hand; empty at the end of a line */
    uint32_t line;
    trace_info_t *info;
    event_sink_t *sink;
    void *context;

    uint64_t version, strobe;
    uint64_t clock;                    /* of the latest event */
    uint64_t step;                     /* N, if this line's time is +N */
    uint64_t last_access, next_access; /* the latest access's clock, and the earliest for the next */
    bool relative, started, ended;
} parser_t;

PRINTF_LIKE(2, 3) static bool error(parser_t *p, const char *format, ...)
{
    char *text = p->info->error;
    int used = snprintf(text, sizeof p->info->error, "%" PRIu32 ": ", p->line);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, sizeof p->info->error - (size_t)used, format, arguments);
    va_end(arguments);
    return false;
}

static bool expected(parser_t *p, const char *what)
{
    bool foreign_comment = *p->word == ';' || !strncmp(p->word, "//", 2);
    return *p->word ? error(p, "expected %s, not '%s'%s", what, p->word,
                            foreign_comment ? " (a comment starts with #)" : "")
                    : error(p, "expected %s before the end of the line", what);
}

/* --- Words --- */

static bool skip(parser_t *p, const char *text)
{
    size_t length = strlen(text);
    if ((size_t)(p->end - p->next) < length || memcmp(p->next, text, length) != 0)
        return false;
    p->next += length;
    return true;
}

/* Editors and web pages add byte-order marks and no-break spaces, and MS-DOS a final Ctrl-Z. */
static bool skip_space(parser_t *p)
{
    return skip(p, " ") || skip(p, "\t") || skip(p, "\xef\xbb\xbf") || skip(p, "\xc2\xa0") || skip(p, "\x1a");
}

static bool at_line_end(const parser_t *p)
{
    return p->next == p->end || *p->next == '\n' || *p->next == '\r';
}

/* A word that is too long or not printable is changed so that it matches nothing and can be shown. */
static void next_word(parser_t *p)
{
    while (skip_space(p)) {
    }
    size_t length = 0;
    for (; !at_line_end(p) && *p->next != '#' && !skip_space(p); p->next++) {
        if (length < sizeof p->word - 1)
            p->word[length++] = isgraph((unsigned char)*p->next) ? *p->next : '?';
        else
            memset(p->word + length - 3, '.', 3);
    }
    p->word[length] = 0;
}

static void next_line(parser_t *p)
{
    while (!at_line_end(p))
        p->next++;
    skip(p, "\r");
    skip(p, "\n");
}

static bool take_keyword(parser_t *p, const char *keyword)
{
    if (strcasecmp(p->word, keyword) != 0)
        return false;
    next_word(p);
    return true;
}

/* Returns what follows the digits, or NULL if there are none. A huge number comes out as a large one. */
static const char *scan(const char *text, unsigned base, uint64_t *number)
{
    const char *c = text;
    for (*number = 0; base == 16 ? isxdigit(*c) : isdigit(*c); c++)
        if (*number <= SESSION_MAX_CLOCKS)
            *number = *number * base + (unsigned)(isdigit(*c) ? *c - '0' : tolower(*c) - 'a' + 10);
    return c == text ? NULL : c;
}

static bool word_is_number(const parser_t *p, unsigned base, uint64_t *number)
{
    const char *rest = scan(p->word, base, number);
    return rest && !*rest;
}

static bool take_decimal(parser_t *p, uint64_t min, uint64_t max, uint64_t *number, const char *what)
{
    if (!word_is_number(p, 10, number) || *number < min || *number > max)
        return expected(p, what);
    next_word(p);
    return true;
}

/* VALUE, or VALUE/MASK where the event is one that compares. */
static bool take_value(parser_t *p, event_t *event, uint8_t max)
{
    bool compares = event->kind == EVENT_READ || event->kind == EVENT_EXPECT;
    uint64_t value, mask = max;
    const char *rest = scan(p->word, 16, &value);
    if (compares && rest && *rest == '/')
        rest = scan(rest + 1, 16, &mask);
    if (!rest || *rest || value > max || mask > max) {
        char what[48];
        snprintf(what, sizeof what, "a hexadecimal value from 0 to %x", max);
        return expected(p, max == 1 ? "a level, 0 or 1" : what);
    }
    event->value = (uint8_t)value;
    event->mask = compares ? (uint8_t)mask : 0;
    next_word(p);
    return true;
}

static bool take_port(parser_t *p, event_t *event)
{
    uint64_t port;
    if (!word_is_number(p, 16, &port) || (port > 3 && port - MSX_FIRST_PORT > 3))
        return expected(p, "a port, 0 to 3 or 98 to 9b");
    event->target = port & 3;
    next_word(p);
    return true;
}

/* --- Events --- */

static bool advance(parser_t *p, uint64_t clock)
{
    if (clock > SESSION_MAX_CLOCKS)
        return error(p, "too late: a trace may last an hour, %" PRIu64 " clocks", SESSION_MAX_CLOCKS);
    if (clock < p->clock)
        return error(p, "time goes backwards, from %" PRIu64 " to %" PRIu64, p->clock, clock);
    p->clock = clock;
    return true;
}

static bool emit(parser_t *p, event_t event)
{
    event.clock = p->clock;
    event.source_line = p->line;
    if (p->sink)
        p->sink(p->context, &event);
    p->info->has_events = true;
    return true;
}

static bool emit_access(parser_t *p, event_t event)
{
    if (p->clock < p->next_access)
        return error(p,
                     "this access is %" PRIu64 " clocks after the one before; it must be at least %" PRIu64,
                     p->clock - p->last_access, p->next_access - p->last_access);
    p->last_access = p->clock;
    p->next_access = p->clock + p->strobe + STROBE_GAP;
    event.width = (uint8_t)p->strobe;
    return emit(p, event);
}

static bool parse_write(parser_t *p)
{
    event_t event = {.kind = EVENT_WRITE};
    if (!take_port(p, &event))
        return false;
    while (take_value(p, &event, 0xff) && emit_access(p, event)) {
        if (!isxdigit(*p->word))
            return true;
        if (!p->relative)
            return error(p, "several bytes on one line need a time of the form +N");
        if (!advance(p, p->clock + p->step))
            break;
    }
    return false;
}

static bool parse_read(parser_t *p)
{
    event_t event = {.kind = EVENT_READ};
    return take_port(p, &event) && (!*p->word || take_value(p, &event, 0xff)) && emit_access(p, event);
}

static bool parse_int(parser_t *p)
{
    event_t event = {.kind = EVENT_EXPECT, .target = OUT_INT_N};
    return take_value(p, &event, 1) && emit(p, event);
}

static bool parse_end(parser_t *p)
{
    p->ended = true;
    return emit(p, (event_t){.kind = EVENT_END});
}

static bool parse_pins(parser_t *p, event_kind_t kind, const pin_t *pins, size_t count, const char *what)
{
    do {
        event_t event = {.kind = kind};
        while (event.target < count && !take_keyword(p, pins[event.target].name))
            event.target++;
        if (event.target == count)
            return expected(p, what);
        if (!take_value(p, &event, pins[event.target].mask))
            return false;
        emit(p, event);
    } while (*p->word);
    return true;
}

static bool parse_set(parser_t *p)
{
    return parse_pins(p, EVENT_SET, input_pins, INPUT_PINS, "an input pin, such as reset_n");
}

static bool parse_expect(parser_t *p)
{
    return parse_pins(p, EVENT_EXPECT, output_pins, OUTPUT_PINS, "an output pin, such as ys_n");
}

static bool parse_dlclk(parser_t *p)
{
    const char *what = "a number of clocks, 1 to 255";
    uint64_t low, high;
    return take_decimal(p, 1, 255, &low, what) && take_decimal(p, 1, 255, &high, what) &&
           emit(p, (event_t){.kind = EVENT_DLCLK, .width = (uint8_t)low, .value = (uint8_t)high});
}

static bool parse_noise(parser_t *p)
{
    if (p->clock)
        return error(p, "'noise' is what VRAM holds at power-on, so its time must be 0");
    uint64_t seed;
    return take_decimal(p, 0, 255, &seed, "a seed, 0 to 255") &&
           emit(p, (event_t){.kind = EVENT_NOISE, .value = (uint8_t)seed});
}

static bool needs_version(parser_t *p, unsigned version, const char *keyword)
{
    return p->version >= version || error(p, "'%s' needs the line 'version %u' at the top", keyword, version);
}

static bool parse_event(parser_t *p)
{
    static const struct {
        const char *keyword;
        unsigned version;
        bool (*parse)(parser_t *);
    } events[] = {
        {"w", 1, parse_write},     {"r", 1, parse_read},      {"int", 1, parse_int},
        {"end", 1, parse_end},     {"set", 2, parse_set},     {"expect", 2, parse_expect},
        {"dlclk", 2, parse_dlclk}, {"noise", 2, parse_noise},
    };
    p->relative = *p->word == '+';
    const char *rest = scan(p->word + p->relative, 10, &p->step);
    if (!rest || *rest)
        return expected(p, "a time in clocks, such as 1000 or +180");
    if (!advance(p, p->relative ? p->clock + p->step : p->step))
        return false;
    next_word(p);
    for (size_t i = 0; i < COUNT(events); i++)
        if (take_keyword(p, events[i].keyword))
            return needs_version(p, events[i].version, events[i].keyword) && events[i].parse(p);
    return expected(p, p->version == 1 ? "w, r, int or end" : "w, r, int, set, expect, dlclk, noise or end");
}

/* --- Lines without a time --- */

static bool parse_version(parser_t *p)
{
    if (p->started)
        return error(p, "'version' must come first");
    return take_decimal(p, 1, NEWEST_VERSION, &p->version, "a version that this vdpsim knows, 1 or 2");
}

static bool parse_ram(parser_t *p)
{
    if (p->info->has_events || p->info->ram)
        return error(p, "'ram' must come once, before the first event");
    uint64_t size;
    if (!word_is_number(p, 10, &size) || !ram_size_exists(size))
        return expected(p, "16, 32, 64 or 128");
    next_word(p);
    p->info->ram = (unsigned)size | (take_keyword(p, "xram") ? V9938_RAM_EXPANSION : 0);
    return true;
}

static bool parse_line(parser_t *p)
{
    if (p->ended)
        return error(p, "nothing may follow 'end'");
    if (take_keyword(p, "version"))
        return parse_version(p);
    if (take_keyword(p, "ram"))
        return needs_version(p, 2, "ram") && parse_ram(p);
    if (take_keyword(p, "strobe"))
        return take_decimal(p, MIN_STROBE, MAX_STROBE, &p->strobe, "a strobe's width, 4 to 42 clocks");
    return parse_event(p);
}

bool trace_parse(const char *text, size_t size, trace_info_t *info, event_sink_t *sink, void *context)
{
    *info = (trace_info_t){0};
    parser_t p = {
        .next = text,
        .end = text + size,
        .info = info,
        .sink = sink,
        .context = context,
        .version = 1,
        .strobe = V9938_STROBE_CLOCKS,
    };
    for (p.line = 1; p.next < p.end; p.line++, next_line(&p)) {
        next_word(&p);
        if (!*p.word)
            continue;
        if (!parse_line(&p))
            return false;
        if (*p.word)
            return expected(&p, "the end of the line");
        p.started = true;
    }
    return true;
}
