#include "check/known.h"

#include "base/report.h"
#include "formats/text.h"

#include <ctype.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LINE = 8192, FINGERPRINT_DIGITS = 8 };

static const char HEADING[] = "Differences that vdpsim check accepts: CASE-PATTERN ASPECT [FINGERPRINT]";

static bool matches(const char *pattern, const char *name)
{
    return !fnmatch(pattern, name, FNM_CASEFOLD);
}

static bool covers(const entry_t *entry, const char *name, const char *aspect)
{
    return entry->pattern && matches(entry->pattern, name) && matches(entry->aspect, aspect);
}

static bool accepts(const entry_t *entry, const finding_t *finding)
{
    return covers(entry, finding->name, finding->aspect) &&
           (!entry->has_fingerprint || entry->fingerprint == finding->difference.fingerprint);
}

/* --- Reading --- */

static bool names_an_aspect(const char *pattern)
{
    for (size_t i = 0; i < ASPECTS + PROBES; i++)
        if (matches(pattern, i < ASPECTS ? ASPECT_TEXT[i].name : PROBE[i - ASPECTS].name))
            return true;
    return false;
}

static char *trimmed(const char *text)
{
    size_t length = strlen(text += strspn(text, " \t"));
    while (length && isspace((unsigned char)text[length - 1]))
        length--;
    return format_string("%.*s", (int)length, text);
}

static bool parse_line(known_t *known, char *line, unsigned number)
{
    char *comment = line, *words[4], *place;
    strsep(&comment, "#");
    for (size_t i = 0; i < COUNT(words); i++)
        words[i] = strtok_r(i ? NULL : line, " \t\f\v", &place);
    if (!words[0] && !comment)
        return true;
    if (words[0] && (!words[1] || words[3]))
        return refuse("%s:%u: expected CASE-PATTERN ASPECT [FINGERPRINT], and # before any reason",
                      known->path, number);
    if (words[1] && !names_an_aspect(words[1]))
        return refuse("%s:%u: expected an aspect, such as vram, port0, picture, TR or *, not '%s'",
                      known->path, number, words[1]);
    if (words[2] &&
        (strlen(words[2]) != FINGERPRINT_DIGITS || words[2][strspn(words[2], "0123456789abcdefABCDEF")]))
        return refuse("%s:%u: expected a fingerprint of 8 hexadecimal digits, or # before a reason, not '%s'",
                      known->path, number, words[2]);

    known->entries = reallocate(known->entries, (known->count + 1) * sizeof(entry_t));
    known->entries[known->count++] =
        (entry_t){.pattern = words[0] ? trimmed(words[0]) : NULL,
                  .aspect = words[1] ? trimmed(words[1]) : NULL,
                  .reason = make_printable(trimmed(comment ? comment : "")),
                  .has_fingerprint = words[2],
                  .fingerprint = words[2] ? (uint32_t)strtoul(words[2], NULL, 16) : 0,
                  .line = number};
    return true;
}

static void make_blank(char *line, const char *sign)
{
    for (char *place; (place = strstr(line, sign));) {
        *place = ' ';
        memmove(place + 1, place + strlen(sign), strlen(place + strlen(sign)) + 1);
    }
}

/* Takes a line with its end, which may be LF, CRLF or CR. */
static bool read_line(const known_t *known, text_t *text, char line[LONGEST_LINE + 1], unsigned number)
{
    static const char MARK[] = "\xef\xbb\xbf", HARD_SPACE[] = "\xc2\xa0";
    size_t length = 0;
    for (int c; (c = text_peek(text)) != EOF && c != '\n' && c != '\r'; text->next++) {
        if (!c)
            return refuse("%s:%u: this is no text, or it is UTF-16 without a byte-order mark", known->path,
                          number);
        if (length == LONGEST_LINE)
            return refuse("%s:%u: a line may have %d bytes", known->path, number, LONGEST_LINE);
        line[length++] = (char)c;
    }
    line[length] = 0;
    make_blank(line, MARK);
    make_blank(line, HARD_SPACE);
    text->next += text_peek(text) == '\r';
    text->next += text_peek(text) == '\n';
    return true;
}

bool known_read(known_t *known, FILE *file, const char *path)
{
    text_t text;
    char line[LONGEST_LINE + 1];
    bool sound = true;
    known->path = path;
    text_open(&text, file, NULL);
    for (unsigned number = 1; sound && text_peek(&text) != EOF; number++)
        sound = read_line(known, &text, line, number) && parse_line(known, line, number);
    text_close(&text);
    return sound && (!text.error || refuse("%s: cannot read: %s", path, strerror(text.error)));
}

/* --- Using --- */

void known_apply(const known_t *known, finding_t *finding)
{
    for (const entry_t *entry = known->entries; fails(finding) && entry < known->entries + known->count;
         entry++) {
        if (covers(entry, finding->name, finding->aspect)) {
            finding->standing = accepts(entry, finding) ? KNOWN : CHANGED;
            finding->reason = entry->reason;
        }
    }
}

/* A case that hangs or crashes never comes to its VRAM, and says nothing of most other aspects. */
static bool has_verdict(const outcome_t *outcome, const char *aspects)
{
    for (aspect_t aspect = 0; aspect < ASPECTS; aspect++)
        if (outcome->differences[aspect].exists && matches(aspects, ASPECT_TEXT[aspect].name))
            return true;
    return outcome->is_judged[ASPECT_VRAM];
}

/* True if the entry covers something, and all of that has a verdict. Another shard may have the rest. */
static bool was_tried(const entry_t *entry, const results_t *results)
{
    size_t covered = 0, tried = 0;
    for (size_t i = 0; i < results->listed.count; i++)
        covered += matches(entry->pattern, results->listed.all[i].name);
    for (const result_t *result = results->cases; result < results->cases + results->case_count; result++)
        tried += matches(entry->pattern, result->test->name) && has_verdict(&result->outcome, entry->aspect);
    for (size_t i = 0; i < PROBES; i++) {
        const bool is_limited = results->limits[i] >= 0 && covers(entry, TIMING_CASE, PROBE[i].name);
        covered += is_limited;
        tried += is_limited && results->has_figures;
    }
    return covered && tried == covered;
}

static bool is_stale(const entry_t *entry, const results_t *results, bool even_if_changed)
{
    for (const finding_t *f = results->findings; f < results->findings + results->finding_count; f++)
        if (even_if_changed ? accepts(entry, f) : covers(entry, f->name, f->aspect))
            return false;
    return entry->pattern && was_tried(entry, results);
}

void known_print_stale(const known_t *known, const results_t *results, FILE *file)
{
    const char *heading = "\nKnown differences that now pass\n";
    for (const entry_t *entry = known->entries; entry < known->entries + known->count; entry++) {
        if (is_stale(entry, results, false)) {
            char *line =
                format_string("%s:%u: %s %s", known->path, entry->line, entry->pattern, entry->aspect);
            fprintf(file, "%s  %s\n", heading, make_printable(line));
            free(line);
            heading = "";
        }
    }
}

/* --- Writing --- */

static void write_entry(FILE *file, const entry_t *entry)
{
    if (entry->pattern)
        fprintf(file, "%-39s %-13s ", entry->pattern, entry->aspect);
    if (entry->has_fingerprint)
        fprintf(file, "%08" PRIx32 "  ", entry->fingerprint);
    fprintf(file, *entry->reason ? "# %s\n" : "%s\n", entry->reason);
}

/* A pattern that is one word and matches `name`. */
static char *pattern_for(const char *name)
{
    char *pattern = allocate(2 * strlen(name) + 1), *end = pattern;
    for (; *name; name++) {
        if (strchr("*?[\\", *name))
            *end++ = '\\';
        *end++ = *name == ' ' || *name == '#' || *name & 0x80 ? '?' : *name;
    }
    return pattern;
}

bool known_write(const known_t *old, const results_t *results, output_t *output)
{
    FILE *file = output_stream(output);
    if (!old->count)
        fprintf(file, "# %s\n", HEADING);
    for (const entry_t *entry = old->entries; entry < old->entries + old->count; entry++)
        if (!is_stale(entry, results, true) || (strpbrk(entry->pattern, "*[") && !entry->has_fingerprint))
            write_entry(file, entry);

    for (size_t i = 0; i < results->finding_count; i++) {
        finding_t finding = results->findings[i];
        if (finding.standing == NOT_COUNTED)
            continue;
        finding.standing = NEW;
        finding.reason = finding.cause;
        known_apply(old, &finding);
        char *pattern = pattern_for(finding.name);
        if (finding.standing != KNOWN)
            write_entry(file, &(entry_t){pattern, (char *)finding.aspect, (char *)finding.reason, true,
                                         finding.difference.fingerprint, 0});
        free(pattern);
    }
    return output_commit(output);
}
