/* Messages and exit statuses. */
#ifndef REPORT_H
#define REPORT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#define COUNT(array)               (sizeof(array) / sizeof((array)[0]))

typedef enum {
    STATUS_OK,
    STATUS_FAILED,           /* a mismatch, a broken DRAM limit or a failed expectation */
    STATUS_BAD_INPUT,        /* or bad usage, or an output that could not be written */
    STATUS_INTERRUPTED = 130 /* as a shell reports Ctrl-C */
} status_t;

/* Prints "vdpsim: " and a line on stderr, with control characters made harmless. */
void note(const char *format, ...) PRINTF_LIKE(1, 2);

/* The same, for a reason to give up: `return refuse("%s: no header", path);`. Always false. */
bool refuse(const char *format, ...) PRINTF_LIKE(1, 2);

/* The text of the first refusal, or "". */
const char *first_refusal(void);

/* Ends the program with STATUS_BAD_INPUT. */
_Noreturn void out_of_memory(void);

/* Zeroed memory, more memory, and a new string. They end the program if there is none. */
void *allocate(size_t bytes);
void *reallocate(void *block, size_t bytes);
char *format_string(const char *format, ...) PRINTF_LIKE(1, 2);
char *format_string_list(const char *format, va_list arguments) PRINTF_LIKE(1, 0);

/* Turns the control characters of `text` into question marks, and returns it. */
char *make_printable(char *text);

#endif
