#include "base/report.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static char refusal[1024];

static void remember(const char *text)
{
    if (!*refusal)
        snprintf(refusal, sizeof refusal, "%s", text);
}

const char *first_refusal(void)
{
    return refusal;
}

void out_of_memory(void)
{
    remember("out of memory");
    fputs("vdpsim: out of memory\n", stderr);
    exit(STATUS_BAD_INPUT);
}

static void *or_exit(void *block)
{
    if (!block)
        out_of_memory();
    return block;
}

void *allocate(size_t bytes)
{
    return or_exit(calloc(bytes ? bytes : 1, 1));
}

void *reallocate(void *block, size_t bytes)
{
    return or_exit(realloc(block, bytes ? bytes : 1));
}

char *format_string_list(const char *format, va_list arguments)
{
    char *text;
    return or_exit(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *format_string(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = format_string_list(format, arguments);
    va_end(arguments);
    return text;
}

char *make_printable(char *text)
{
    for (char *c = text; *c; c++)
        if (iscntrl((unsigned char)*c))
            *c = '?';
    return text;
}

static void print_line(char *text)
{
    fprintf(stderr, "vdpsim: %s\n", make_printable(text));
    free(text);
}

void note(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(format_string_list(format, arguments));
    va_end(arguments);
}

bool refuse(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = make_printable(format_string_list(format, arguments));
    va_end(arguments);
    remember(text);
    print_line(text);
    return false;
}
