/* Puts the files of page/ and the data together. No text of the user's is in the HTML: it is all in the data.
 */
#include "inspector/inspector.h"

#include "inspector/study.h"

#include <stdlib.h>

/* As base 64, this leaves the rest of the page room below 10 MB. */
enum { MOST_DATA_BYTES = 7400000 };

/* mk/inspector.mk knows that this file depends on those. */
#define EMBED(symbol, file)                                                                                  \
    __asm__(".pushsection .rodata\n" #symbol ": .incbin \"verif/vdpsim/inspector/page/" file "\"\n"          \
            ".byte 0\n.popsection");                                                                         \
    extern const char(symbol)[] __attribute__((visibility("hidden")))

EMBED(page_html, "page.html");
EMBED(page_css, "page.css");
EMBED(data_js, "data.js");
EMBED(events_js, "events.js");
EMBED(raster_js, "raster.js");
EMBED(memory_js, "memory.js");
EMBED(panels_js, "panels.js");
EMBED(main_js, "main.js");

#define SCRIPT(file, text)                                                                                   \
    {                                                                                                        \
        "<script src=\"" file "\"></script>", "<script>\n", text, "</script>"                                \
    }

/* In the order of page.html. */
static const struct {
    const char *link, *before, *text, *after;
} PARTS[] = {
    {"<link rel=\"stylesheet\" href=\"page.css\">", "<style>\n", page_css, "</style>"},
    {"<script id=\"data\" type=\"text/plain\"></script>", "<script id=\"data\" type=\"text/plain\">", NULL,
     "</script>"},
    SCRIPT("data.js", data_js),
    SCRIPT("events.js", events_js),
    SCRIPT("raster.js", raster_js),
    SCRIPT("memory.js", memory_js),
    SCRIPT("panels.js", panels_js),
    SCRIPT("main.js", main_js),
};

static void write_base64(FILE *file, const uint8_t *bytes, size_t size)
{
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < size ? bytes[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            putc_unlocked(at + i <= size ? DIGITS[group >> (18 - 6 * i) & 63] : '=', file);
    }
}

/* Only pictures that are new noise in every field come near the limit. */
static uint8_t *pack_what_fits(const history_t *history, symbols_t *symbols, size_t *size)
{
    const size_t count = history_count(history);
    for (size_t kept = count;;) {
        columns_t *columns = study_history(history, count - kept, symbols);
        uint8_t *data = columns_pack(columns, size);
        columns_free(columns);
        if (*size <= MOST_DATA_BYTES || kept == 1) {
            if (kept < count)
                note("the page holds only the last %zu of the %zu fields, to stay under 10 MB", kept, count);
            return data;
        }
        free(data);
        const size_t estimate = kept * MOST_DATA_BYTES / *size;
        kept = estimate > 1 ? estimate - 1 : 1;
    }
}

void inspector_write(FILE *file, const history_t *history, symbols_t *symbols)
{
    size_t size;
    uint8_t *data = pack_what_fits(history, symbols, &size);
    const char *rest = page_html;
    for (size_t i = 0; i < COUNT(PARTS); i++) {
        const char *link = strstr(rest, PARTS[i].link);
        fprintf(file, "%.*s%s", (int)(link - rest), rest, PARTS[i].before);
        if (PARTS[i].text)
            fputs(PARTS[i].text, file);
        else
            write_base64(file, data, size);
        fputs(PARTS[i].after, file);
        rest = link + strlen(PARTS[i].link);
    }
    fputs(rest, file);
    free(data);
}
