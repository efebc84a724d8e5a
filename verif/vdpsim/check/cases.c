#include "check/cases.h"

#include "base/files.h"
#include "engine/decode.h"
#include "formats/trace.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TRACE_BYTES = 256 << 20, FIRST_FIELD_DECIDED = 261 * LINE };
enum { NAME, CHIPS, SET, KIND, PICTURE, EVIDENCE, RULE, TOPIC, COLUMNS }; /* of cases.tsv */

static void add(cases_t *cases, case_t test)
{
    cases->all = reallocate(cases->all, (cases->count + 1) * sizeof test);
    cases->all[cases->count++] = test;
}

/* --- Listing --- */

static bool split_row(char *line, const char *cells[COLUMNS])
{
    for (size_t i = 0; i < COLUMNS; i++)
        cells[i] = strsep(&line, "\t");
    return cells[COLUMNS - 1] != NULL;
}

bool cases_add_corpus(cases_t *cases, v9938_chip_t chip, bool quick)
{
    char *folder = data_path("corpus"), *path = format_string("%s/cases.tsv", folder);
    size_t size;
    char *rest = (char *)file_read(path, MOST_TRACE_BYTES, &size); /* the cases point into it */
    bool sound = strsep(&rest, "\n") != NULL;
    for (char *line; sound && (line = strsep(&rest, "\n")) && *line;) {
        const char *cells[COLUMNS];
        sound = split_row(line, cells) || refuse("%s: the row of %s is cut short", path, cells[NAME]);
        if (!sound || !strcmp(cells[CHIPS], chip == V9938_CHIP_V9938 ? "v9958" : "v9938") ||
            (quick && strcmp(cells[SET], "quick") != 0))
            continue;
        add(cases, (case_t){.name = cells[NAME],
                            .path = format_string("%s/%s.vdp", folder, cells[NAME]),
                            .stem = cells[NAME],
                            .topic = cells[TOPIC],
                            .rule = cells[RULE],
                            .evidence = cells[EVIDENCE],
                            .needs_chip_timing = !strcmp(cells[KIND], "timing"),
                            .v9938_only = !strcmp(cells[CHIPS], "v9938"),
                            .has_picture = !strcmp(cells[PICTURE], "yes")});
    }
    free(folder);
    free(path);
    return sound;
}

static void add_trace(cases_t *cases, const char *path)
{
    static unsigned own_traces;
    char *stem = format_string("trace_%u_%.100s", ++own_traces, path_name(path));
    for (char *c = stem; *c; c++)
        *c = isalnum((unsigned char)*c) || *c == '-' ? *c : '_';
    add(cases, (case_t){.name = make_printable(format_string("%s", path)),
                        .path = path,
                        .stem = stem,
                        .topic = "your traces",
                        .has_picture = true});
}

static int is_trace(const struct dirent *entry)
{
    return *entry->d_name != '.' && path_ends_with(entry->d_name, ".vdp");
}

bool cases_add_own(cases_t *cases, const char *file_or_folder)
{
    struct dirent **entries;
    const int count = scandir(file_or_folder, &entries, is_trace, alphasort);
    if (count < 0) {
        add_trace(cases, file_or_folder);
        return true;
    }
    for (int i = 0; i < count; i++) {
        add_trace(cases, format_string("%s%s%s", file_or_folder,
                                       path_ends_with(file_or_folder, "/") ? "" : "/", entries[i]->d_name));
        free(entries[i]);
    }
    free(entries);
    return count || refuse("%s: this folder has no .vdp trace in it", file_or_folder);
}

/* --- Loading --- */

typedef struct {
    case_t *test;
    decoder_t decoder;
    size_t room;
    bool unplayable;
} loader_t;

static const char *why_unplayable(const event_t *event)
{
    if (event->kind == EVENT_SET || event->kind == EVENT_DLCLK)
        return "it sets a pin, and an adapter has only the CPU's ports";
    if (event->kind == EVENT_NOISE)
        return "it asks for noise, and an adapter's VRAM starts with zeros";
    if ((event->kind == EVENT_WRITE || event->kind == EVENT_READ) && event->width != V9938_STROBE_CLOCKS)
        return "an adapter takes only strobes of 15 clocks";
    return NULL;
}

static void note_registers(loader_t *loader, const event_t *event)
{
    case_t *test = loader->test;
    const meaning_t meaning =
        decode_access(&loader->decoder, event->kind == EVENT_WRITE, event->target, event->value);
    const bool is_pal = loader->decoder.reg[9] & R9_NT;
    test->sets_pal |= is_pal;
    if (event->clock < FIRST_FIELD_DECIDED)
        test->standard = is_pal ? PAL : NTSC;
    if (meaning.kind == MEANS_REGISTER && meaning.value) {
        test->writes_v9958_registers |= meaning.number >= 25 && meaning.number <= 27;
        test->writes_missing_registers |=
            (meaning.number >= 24 && meaning.number < 32) || meaning.number > COMMAND_REGISTER;
    }
}

static void take_event(void *context, const event_t *event)
{
    loader_t *loader = context;
    case_t *test = loader->test;
    if (why_unplayable(event) && !loader->unplayable)
        loader->unplayable = !refuse("%s:%u: vdpsim check cannot play this line: %s", test->path,
                                     (unsigned)event->source_line, why_unplayable(event));
    if (event->kind == EVENT_END)
        test->end = event->clock;
    if (event->kind == EVENT_WRITE || event->kind == EVENT_READ)
        note_registers(loader, event);
    else if (event->kind != EVENT_EXPECT || event->target != OUT_INT_N)
        return;
    if (test->event_count == loader->room)
        test->events = reallocate(test->events, (loader->room = 2 * loader->room + 64) * sizeof *event);
    test->events[test->event_count++] = *event;
}

bool case_load(case_t *test, v9938_chip_t chip)
{
    test->text = (char *)file_read(test->path, MOST_TRACE_BYTES, &test->text_size);
    if (!test->text)
        return false;
    loader_t loader = {.test = test, .decoder.chip = chip};
    const trace_reading_t reading = {.file = fmemopen(test->text, test->text_size, "r"),
                                     .name = test->path,
                                     .sink = take_event,
                                     .context = &loader,
                                     .chip = chip,
                                     .chip_chosen = true};
    if (!reading.file)
        out_of_memory();
    trace_info_t info;
    const bool sound = trace_read(&reading, &info) || refuse("%s:%s", test->path, info.error);
    fclose(reading.file);
    return sound && !loader.unplayable &&
           (!info.ram || info.ram == V9938_RAM_128K ||
            refuse("%s: it asks for other RAM than an adapter has, which is 128 KB without expansion",
                   test->path));
}
