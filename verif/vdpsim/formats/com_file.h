/* An MSX-DOS program (.COM) and its command line, laid out as they lie in memory. */
#ifndef COM_FILE_H
#define COM_FILE_H

#include <stdbool.h>
#include <stdint.h>

enum {
    COM_START = 0x0100,
    COM_END = 0xd5fe, /* where its stack begins */
    COM_MOST_ARGUMENT_BYTES = 125
};

/* The memory from address 0 to COM_END, for the caller to free; NULL after a refusal. */
uint8_t *com_load(const char *path, const char *arguments);

#endif
