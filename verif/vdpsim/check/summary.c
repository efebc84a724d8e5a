#include "check/summary.h"

#include "base/report.h"
#include "check/findings.h"
#include "check/folders.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { CASES_IN_BRIEF = 6 };

#define FILE_LINE "         see "

typedef struct {
    const results_t *results;
    const char *folder; /* of the exhibits, or NULL */
    bool brief;
    FILE *file;
} page_t;

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* --- The table of cases --- */

enum { VRAM_COLUMN, PORT0_COLUMN, PICTURE_COLUMN, STATUS_COLUMN, INT_COLUMN, COLUMNS };

static unsigned column_of(aspect_t aspect)
{
    return aspect <= ASPECT_VRAM      ? VRAM_COLUMN
           : aspect == ASPECT_PORT0   ? PORT0_COLUMN
           : aspect == ASPECT_PICTURE ? PICTURE_COLUMN
           : aspect == ASPECT_INT     ? INT_COLUMN
                                      : STATUS_COLUMN;
}

static const char *group_of(const result_t *result)
{
    return result->outcome.caveat ? "not counted" : result->test->topic;
}

static void print_group(const page_t *page, const char *group, bool *is_listed)
{
    unsigned equal[COLUMNS] = {0}, judged[COLUMNS] = {0};
    for (size_t i = 0; i < page->results->case_count; i++) {
        const outcome_t *outcome = &page->results->cases[i].outcome;
        const char *own_group = group_of(&page->results->cases[i]);
        bool is_judged[COLUMNS] = {0}, differs[COLUMNS] = {0};
        for (aspect_t aspect = 0; aspect < ASPECTS && !strcmp(own_group, group); aspect++) {
            is_listed[i] = true;
            is_judged[column_of(aspect)] |= outcome->is_judged[aspect];
            differs[column_of(aspect)] |= outcome->differences[aspect].exists && aspect != ASPECT_LOOSE_BITS;
        }
        for (unsigned column = 0; column < COLUMNS; column++) {
            judged[column] += is_judged[column];
            equal[column] += is_judged[column] && !differs[column];
        }
    }
    fprintf(page->file, "  %-16s", group);
    for (unsigned column = 0; column < COLUMNS; column++) {
        char cell[32] = "-";
        if (judged[column])
            snprintf(cell, sizeof cell, "%u/%u", equal[column], judged[column]);
        fprintf(page->file, "%10s", cell);
    }
    fputc('\n', page->file);
}

static void print_table(const page_t *page)
{
    const results_t *results = page->results;
    bool *is_listed = allocate(results->case_count);
    uint64_t bits = 0, pixels = 0;
    fprintf(page->file, "\n%-18s%10s%10s%10s%10s%10s\n", "Cases that agree", "VRAM", "Port 0", "Picture",
            "Status", "/INT");
    for (size_t i = 0; i < results->case_count; i++) {
        const char *group = group_of(&results->cases[i]);
        if (!is_listed[i] && results->cases[i].has_run)
            print_group(page, group, is_listed);
        bits += results->cases[i].outcome.unsure_bits;
        pixels += results->cases[i].outcome.unsure_pixels;
    }
    free(is_listed);
    fprintf(page->file,
            "  Ignored, since a slight shift in time changes them: %" PRIu64 " bits read, %" PRIu64
            " pixels\n",
            bits, pixels);
    for (const result_t *result = results->cases; result < results->cases + results->case_count; result++) {
        const caveat_t caveat = result->outcome.caveat;
        if (caveat && !result->test->rule)
            fprintf(page->file, "  %s: %s, as %s\n", result->test->name,
                    caveat == FINE_FOR_V9958 ? "does not count" : "counts only with --strict",
                    CAVEAT_TEXT[caveat]);
        if (result->outcome.relocks)
            fprintf(page->file,
                    "  %s: the core's raster drifted from the model's, so it ran alone until they met\n",
                    result->test->name);
    }
}

/* --- The figures --- */

static void print_figure(FILE *file, int32_t figure, bool is_difference, bool in_percent)
{
    if (figure == NO_FIGURE)
        fprintf(file, "%9s", "none");
    else
        fprintf(file, in_percent ? "%+8d%%" : is_difference ? "%+9d" : "%9d", figure);
}

static void print_figures(const page_t *page)
{
    const figures_t *figures = &page->results->figures;
    fprintf(page->file, "\n%-17s%9s%9s%9s\n", "Timing, in clocks", "Chip", "Core", "Off by");
    for (size_t i = 0; i < PROBES; i++) {
        fprintf(page->file, "  %-15s", PROBE[i].name);
        print_figure(page->file, figures->model[i], false, false);
        print_figure(page->file, figures->core[i], false, false);
        print_figure(page->file, probe_difference(figures, i), true, PROBE[i].in_percent);
        fprintf(page->file, "  %s%s\n", PROBE[i].what,
                strcmp(PROBE[i].evidence, "choice") ? "" : " (the chip's figure is our guess)");
    }
}

/* --- The causes --- */

static void print_file(const page_t *page, const finding_t *finding, const char *ending)
{
    if (page->folder && finding->stem && *ending)
        fprintf(page->file, FILE_LINE "%s/%s%s\n", page->folder, finding->stem, ending);
}

static void print_finding(const page_t *page, const finding_t *finding, const finding_t *before)
{
    const bool is_same_case = before && before->name == finding->name;
    if (!is_same_case)
        fprintf(page->file, "\n     %s\n", finding->name);
    if (!is_same_case || before->rule != finding->rule)
        fprintf(page->file, "       Rule: %s\n       Evidence: %s (%s)\n", finding->rule, finding->evidence,
                evidence_meaning(finding->evidence));
    if (!is_same_case)
        print_file(page, finding, ".vdp");
    fprintf(page->file, "       %s%s: %s\n", finding->aspect,
            finding->standing == CHANGED ? ", known but changed" : "", finding->difference.detail);
    if (*finding->reason)
        fprintf(page->file, "       %s: %s\n", finding->standing == NOT_COUNTED ? "Not counted" : "Known as",
                finding->reason);
    print_file(page, finding, finding->difference.exhibit);
}

static void print_cause(const page_t *page, const finding_t *lead, size_t number)
{
    const finding_t *const end = page->results->findings + page->results->finding_count, *before = NULL;
    size_t cases = 0, shown = 0;
    for (const finding_t *finding = lead; finding < end; finding++) {
        if (has_same_cause(finding, lead)) {
            cases += !before || before->name != finding->name;
            before = finding;
        }
    }
    const size_t room = !page->brief ? SIZE_MAX : fails(lead) ? CASES_IN_BRIEF : 0;
    fprintf(page->file, "%s%3zu. %s: %zu case%s\n", room ? "\n" : "", number, lead->cause, cases,
            plural(cases));
    before = NULL;
    for (const finding_t *finding = lead; finding < end; finding++) {
        if (!has_same_cause(finding, lead))
            continue;
        const bool is_next_case = !before || before->name != finding->name;
        shown += is_next_case;
        if (shown <= room)
            print_finding(page, finding, before);
        else if (is_next_case && room)
            fprintf(page->file, "%s%s", shown == room + 1 ? "\n     Also: " : ", ", finding->name);
        before = finding;
    }
    if (room && shown > room)
        fputc('\n', page->file);
}

/* Returns the number of causes. CHANGED goes with NEW. */
static size_t print_causes(const page_t *page, standing_t standing, const char *heading)
{
    const results_t *results = page->results;
    size_t count = 0;
    for (const finding_t *lead = results->findings; lead < results->findings + results->finding_count;
         lead++) {
        const finding_t *first = results->findings;
        while (!has_same_cause(first, lead))
            first++;
        if (first != lead || (fails(lead) ? NEW : lead->standing) != standing)
            continue;
        if (!count++)
            fprintf(page->file, "\n%s\n", heading);
        print_cause(page, lead, count);
    }
    return count;
}

static void print_totals(const page_t *page, size_t causes)
{
    const results_t *results = page->results;
    size_t counts[NOT_COUNTED + 1] = {0}, run = 0;
    for (size_t i = 0; i < results->finding_count; i++)
        counts[results->findings[i].standing]++;
    for (size_t i = 0; i < results->case_count; i++)
        run += results->cases[i].has_run;
    fprintf(page->file, "\n%zu case%s", run, plural(run));
    if (run < results->case_count)
        fprintf(page->file, " of %zu", results->case_count);
    if (causes)
        fprintf(page->file, ": %zu new and %zu changed differences, from %zu cause%s", counts[NEW],
                counts[CHANGED], causes, plural(causes));
    else
        fputs(counts[KNOWN] ? ": no new difference" : ": no difference", page->file);
    if (counts[KNOWN])
        fprintf(page->file, "; %zu known", counts[KNOWN]);
    fputc('\n', page->file);
}

static void print_page(const page_t *page, const known_t *known)
{
    if (page->results->case_count)
        print_table(page);
    if (page->results->has_figures)
        print_figures(page);
    const size_t causes = print_causes(page, NEW, "Differences, by cause");
    print_causes(page, KNOWN, "Known differences, by cause");
    if (!page->brief)
        print_causes(page, NOT_COUNTED, "Not counted, since a sound core may differ here");
    known_print_stale(known, page->results, page->file);
    print_totals(page, causes);
}

void summary_print(const results_t *results, const known_t *known, const char *report, FILE *file)
{
    char *folder = report ? make_printable(format_string("%s/" EXHIBITS_FOLDER, report)) : NULL;
    print_page(&(page_t){results, folder, true, file}, known);
    free(folder);
}

/* --- Files --- */

static void put_html_line(FILE *file, const char *line)
{
    const bool is_heading = *line > ' ' || (strlen(line) > 4 && line[3] == '.' && line[4] == ' ');
    if (!strncmp(line, FILE_LINE, strlen(FILE_LINE))) {
        const char *name = line + strlen(FILE_LINE); /* of our own making */
        fprintf(file, FILE_LINE "<a href=\"%s\">%s</a>\n", name, name);
        if (path_ends_with(name, ".png"))
            fprintf(file, "<img src=\"%s\" alt=\"model, core and difference\" loading=\"lazy\">\n", name);
        return;
    }
    fputs(is_heading ? "<b>" : "", file);
    for (; *line; line++)
        fprintf(file, strchr("<>&", *line) ? "&#%d;" : "%c", *line);
    fputs(is_heading ? "</b>\n" : "\n", file);
}

static bool write_html(const char *path, char *text)
{
    output_t *output = output_open(path);
    if (!output)
        return false;
    FILE *file = output_stream(output);
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>vdpsim check</title>\n"
          "<style>pre { white-space: pre-wrap } img { max-width: 100%; margin-top: 0.5em }</style>\n<pre>\n",
          file);
    text[strlen(text) - 1] = 0;
    put_html_line(file, strrchr(text, '\n') + 1); /* the totals, which end the text */
    fputc('\n', file);
    for (const char *line; (line = strsep(&text, "\n"));)
        put_html_line(file, line);
    fputs("</pre>\n</html>\n", file);
    return output_commit(output);
}

bool summary_write(const results_t *results, const known_t *known, const char *report)
{
    char *text = NULL, *plain = format_string("%s/report.txt", report),
         *html = format_string("%s/index.html", report);
    size_t size;
    FILE *file = open_memstream(&text, &size);
    if (!file)
        out_of_memory();
    calibration_print(&results->calibration, file);
    print_page(&(page_t){results, EXHIBITS_FOLDER, false, file}, known);
    fclose(file);
    const bool written = file_put(plain, text, size) && write_html(html, text);
    free(text);
    free(plain);
    free(html);
    return written;
}
