#include "output/junit.h"

#include <string.h>

/* The length of the UTF-8 sequence at `text`, or 0 if it is no character that XML allows. */
static size_t character_length(const uint8_t *text)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (*text < 0x80)
        return *text >= ' ' || *text == '\n' || *text == '\t';
    size_t length = *text >= 0xf8 ? 0 : *text >= 0xf0 ? 4 : *text >= 0xe0 ? 3 : *text >= 0xc0 ? 2 : 0;
    uint32_t code = *text & 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3f);
    }
    bool allowed = code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code >= 0x10000 && code < 0x110000);
    return allowed && code >= smallest[length] ? length : 0;
}

static void put_text(FILE *file, const char *before, const char *text, size_t size)
{
    fputs(before, file);
    for (const char *end = text + size; text < end;) {
        size_t length = character_length((const uint8_t *)text);
        if (!length)
            fputc('?', file);
        else if (strchr("<>&\"", *text))
            fprintf(file, "&#%d;", *text);
        else
            fwrite(text, 1, length, file);
        text += length ? length : 1;
    }
}

static void put_problem(FILE *file, const char *element, const char *text)
{
    if (!text)
        return;
    fprintf(file, "      <%s", element);
    put_text(file, " message=\"", text, strcspn(text, "\n"));
    put_text(file, "\">", text, strlen(text));
    fprintf(file, "</%s>\n", element);
}

bool junit_write(output_t *output, const char *suite, const junit_case_t *cases, size_t count)
{
    size_t failures = 0, errors = 0, skipped = 0;
    for (size_t i = 0; i < count; i++) {
        failures += cases[i].failure != NULL;
        errors += cases[i].error != NULL;
        skipped += cases[i].skipped != NULL;
    }

    FILE *file = output_stream(output);
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n", file);
    put_text(file, "  <testsuite name=\"", suite, strlen(suite));
    fprintf(file, "\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\">\n", count, failures,
            errors, skipped);
    for (const junit_case_t *c = cases; c < cases + count; c++) {
        const char *group = c->group ? c->group : suite;
        put_text(file, "    <testcase classname=\"", group, strlen(group));
        put_text(file, "\" name=\"", c->name, strlen(c->name));
        bool is_empty = !c->failure && !c->error && !c->skipped && !c->printed;
        fprintf(file, "\" time=\"%.3f\"%s\n", c->seconds, is_empty ? "/>" : ">");
        put_problem(file, "failure", c->failure);
        put_problem(file, "error", c->error);
        put_problem(file, "skipped", c->skipped);
        if (c->printed) {
            put_text(file, "      <system-out>", c->printed, strlen(c->printed));
            fputs("</system-out>\n", file);
        }
        fputs(is_empty ? "" : "    </testcase>\n", file);
    }
    fputs("  </testsuite>\n</testsuites>\n", file);
    return output_commit(output);
}
