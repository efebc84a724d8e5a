#include "rig/table.h"

#include "rig/rig.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static row_t *read_rows(const char *file)
{
    char *path = format_string("verif/accuracy/data/%s", file);
    FILE *stream = fopen(path, "r");
    if (!stream)
        rig_fail(format_string("%s: %s", path, strerror(errno)));
    row_t *rows = allocate(sizeof *rows);
    size_t count = 0;
    for (char line[256]; fgets(line, sizeof line, stream); count++) {
        rows = reallocate(rows, (count + 2) * sizeof *rows);
        rows[count + 1] = (row_t){0};
        char *rest = format_string("%.*s", (int)strcspn(line, "\r\n"), line);
        for (int i = 0; i < TABLE_COLUMNS; i++)
            rows[count].values[i] = strsep(&rest, ",");
    }
    if (count < 2)
        rig_fail(format_string("%s: the table is empty", path));
    for (size_t i = 1; i < count; i++)
        rows[i].heading = rows[0].values;
    fclose(stream);
    free(path);
    return rows;
}

const row_t *table(const char *file)
{
    static struct {
        const char *file;
        const row_t *rows;
    } loaded[16];
    size_t i = 0;
    while (loaded[i].file && strcmp(loaded[i].file, file) != 0)
        i++;
    if (!loaded[i].file) {
        loaded[i].file = file;
        loaded[i].rows = read_rows(file);
    }
    return loaded[i].rows + 1;
}

const char *text_in(const row_t *row, const char *column)
{
    for (int i = 0; i < TABLE_COLUMNS; i++)
        if (row->heading[i] && row->values[i] && !strcmp(row->heading[i], column))
            return row->values[i];
    rig_fail(format_string("the row that begins '%s' has no %s", row->values[0], column));
}

int number_in(const row_t *row, const char *column)
{
    const char *text = text_in(row, column);
    char *end;
    long number = strtol(text, &end, 0);
    if (end == text || *end)
        rig_fail(format_string("the row that begins '%s' has '%s' as its %s", row->values[0], text, column));
    return (int)number;
}

bool row_has(const row_t *row, const char *column, const char *text)
{
    return !strcmp(text_in(row, column), text);
}
