#include "formats/trace.h"
#include "formats/trace_words.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum { NEWEST_VERSION = 3, MIN_STROBE = 4, MAX_STROBE = 42, STROBE_GAP = 9, MSX_FIRST_PORT = 0x98 };
enum { LISTED_WARNINGS = 10 };

typedef struct {
    const trace_reading_t *reading;
    trace_info_t *info;
    words_t words;
    const char *word; /* the one in hand */
    uint32_t line, warnings;

    uint64_t version, strobe;
    uint64_t clock;                    /* of the latest event */
    uint64_t step;                     /* N, if this line's time is +N */
    uint64_t last_access, next_access; /* the latest access's clock, and the earliest for the next */
    bool relative, started, ended, named_chip;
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

static const char *hint(parser_t *p)
{
    if (*p->word == ';' || !strncmp(p->word, "//", 2))
        return " (a comment starts with #)";
    if (strchr(p->word, '?'))
        return " (? stands for a control code, such as a terminal's colour, or what is not ASCII)";
    const bool lacks_a_number = !*p->word || p->word[strlen(p->word) - 1] == '/';
    return lacks_a_number && words_comment_is_number(&p->words) ? " (# starts a comment, not a number)" : "";
}

static bool expected(parser_t *p, const char *what)
{
    return *p->word ? error(p, "expected %s, not '%s'%s", what, p->word, hint(p))
                    : error(p, "expected %s before the end of the line%s", what, hint(p));
}

/* Where a byte may follow, "#80" was probably meant as one. It has always been a comment, and stays one. */
static void warn_of_number_in_comment(parser_t *p)
{
    if (p->reading->name && !*p->word && words_comment_is_number(&p->words) &&
        ++p->warnings <= LISTED_WARNINGS)
        note("%s:%" PRIu32 ": warning: # starts a comment, so the byte after it is ignored; "
             "if it is meant as a number, leave the # out",
             p->reading->name, p->line);
}

/* --- Words --- */

static void next_word(parser_t *p)
{
    words_next(&p->words);
}

static bool take_keyword(parser_t *p, const char *keyword)
{
    if (strcasecmp(p->word, keyword) != 0)
        return false;
    next_word(p);
    return true;
}

static bool is_all(const char *rest)
{
    return rest && !*rest;
}

static bool take_decimal(parser_t *p, uint64_t min, uint64_t max, uint64_t *number, const char *what)
{
    if (!is_all(scan_decimal(p->word, number)) || *number < min || *number > max)
        return expected(p, what);
    next_word(p);
    return true;
}

/* VALUE, or VALUE/MASK where the event is one that compares. */
static bool take_value(parser_t *p, event_t *event, uint8_t max)
{
    bool compares = event->kind == EVENT_READ || event->kind == EVENT_EXPECT;
    uint64_t value, mask = max;
    const char *rest = scan_hexadecimal(p->word, &value);
    if (compares && rest && *rest == '/')
        rest = scan_hexadecimal(rest + 1, &mask);
    if (!is_all(rest) || value > max || mask > max) {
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
    if (!is_all(scan_hexadecimal(p->word, &port)) || (port > 3 && port - MSX_FIRST_PORT > 3))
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
    if (p->reading->sink)
        p->reading->sink(p->reading->context, &event);
    p->info->events++;
    p->info->last_clock = p->clock;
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
        warn_of_number_in_comment(p);
        uint64_t next;
        if (!scan_hexadecimal(p->word, &next))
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
    if (!take_port(p, &event))
        return false;
    warn_of_number_in_comment(p);
    return (!*p->word || take_value(p, &event, 0xff)) && emit_access(p, event);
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
        const uint8_t bits =
            kind == EVENT_SET ? pins[event.target].mask : trace_output_bits(p->info->chip, event.target);
        if (!bits)
            return error(p, "only a V9958 has the pin %s: add the line 'chip v9958', or --chip v9958",
                         pins[event.target].name);
        if (!take_value(p, &event, bits))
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
    if (!is_all(scan_decimal(p->word + p->relative, &p->step)))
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
    return take_decimal(p, 1, NEWEST_VERSION, &p->version, "a version that this vdpsim knows, 1 to 3");
}

static bool parse_ram(parser_t *p)
{
    if (p->info->events || p->info->ram)
        return error(p, "'ram' must come once, before the first event");
    uint64_t size;
    if (!is_all(scan_decimal(p->word, &size)) || !ram_size_exists(size))
        return expected(p, "16, 32, 64 or 128");
    next_word(p);
    p->info->ram = (unsigned)size | (take_keyword(p, "xram") ? V9938_RAM_EXPANSION : 0);
    return true;
}

static bool parse_chip(parser_t *p)
{
    static const char *const NAMES[] = {[V9938_CHIP_V9938] = "v9938", [V9938_CHIP_V9958] = "v9958"};
    if (p->info->events || p->named_chip)
        return error(p, "'chip' must come once, before the first event");
    v9938_chip_t chip = 0;
    while (chip < COUNT(NAMES) && !take_keyword(p, NAMES[chip]))
        chip++;
    if (chip == COUNT(NAMES))
        return expected(p, "v9938 or v9958");
    if (p->reading->chip_chosen && chip != p->reading->chip)
        return error(p, "the trace is for the chip %s, but --chip asks for %s; leave the option out",
                     NAMES[chip], NAMES[p->reading->chip]);
    p->named_chip = true;
    p->info->chip = chip;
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
    if (take_keyword(p, "chip"))
        return needs_version(p, 3, "chip") && parse_chip(p);
    if (take_keyword(p, "strobe"))
        return take_decimal(p, MIN_STROBE, MAX_STROBE, &p->strobe, "a strobe's width, 4 to 42 clocks");
    return parse_event(p);
}

static bool parse_lines(parser_t *p)
{
    do {
        p->line++;
        next_word(p);
        if (!*p->word)
            continue;
        if (!parse_line(p) || (*p->word && !expected(p, "the end of the line")))
            return false;
        p->started = true;
    } while (!p->reading->stop && words_next_line(&p->words));
    return true;
}

bool trace_read(const trace_reading_t *reading, trace_info_t *info)
{
    *info = (trace_info_t){.chip = reading->chip};
    parser_t p = {.reading = reading, .info = info, .version = 1, .strobe = V9938_STROBE_CLOCKS};
    p.word = p.words.word;
    text_open(&p.words.text, reading->file, reading->copy);
    const bool sound = parse_lines(&p);
    text_close(&p.words.text);

    if (p.words.text.error)
        return error(&p, "cannot %s: %s", ferror(reading->file) ? "read" : "keep a copy of the pipe",
                     strerror(p.words.text.error));
    if (p.words.word_has_nul)
        return error(&p, "the file has NUL bytes, so it is probably UTF-16 without a byte-order mark; "
                         "save it as UTF-8");
    if (sound && reading->name && p.words.comment_has_nul)
        note("%s: warning: a comment has NUL bytes; the file may be damaged, or UTF-16 without a byte-order "
             "mark",
             reading->name);
    if (p.warnings > LISTED_WARNINGS)
        note("%s: %" PRIu32 " lines in all have such a comment", reading->name, p.warnings);
    return sound;
}

bool trace_parse(const char *text, size_t size, trace_info_t *info, event_sink_t *sink, void *context)
{
    const trace_reading_t reading = {
        .file = fmemopen((char *)text, size, "r"), .sink = sink, .context = context};
    const bool sound = trace_read(&reading, info);
    fclose(reading.file);
    return sound;
}
