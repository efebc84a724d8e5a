#include "verdict.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

picoseconds_t now;

void board_fails(const char *format, ...)
{
    fflush(stdout);
    fprintf(stderr, "FAILED at %.6f ms: ", (double)now / MS);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(1);
}

uint32_t scramble(uint32_t value)
{
    for (int round = 0; round < 3; round++)
        value = (value ^ value >> 15) * 0x9E3779B1U + 1;
    return value ^ value >> 16;
}

uint32_t noise(void)
{
    static uint32_t calls;
    return scramble(~calls++);
}
