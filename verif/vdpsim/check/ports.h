/* The ports that an adapter must have. */
#ifndef PORTS_H
#define PORTS_H

#include <stdbool.h>

/* Checks those that Verilator declares in `header`. It refuses each that is missing or of the wrong kind. */
bool ports_are_right(const char *header, const char *top, bool *has_busy);

#endif
