/* The tables of measurements in verif/accuracy/data/. Programs that read them run in the project's root. */
#ifndef TABLE_H
#define TABLE_H

#include <stdbool.h>

enum { TABLE_COLUMNS = 24 };

typedef struct {
    const char *const *heading;
    const char *values[TABLE_COLUMNS];
} row_t;

/* The rows under the heading, and then one without any. Each file is read once. */
const row_t *table(const char *file);

#define FOR_EACH_ROW(row, file) for (const row_t *(row) = table(file); (row)->heading; (row)++)

const char *text_in(const row_t *row, const char *column);
int number_in(const row_t *row, const char *column);
bool row_has(const row_t *row, const char *column, const char *text);

#endif
