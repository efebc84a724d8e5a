/* The keyboard matrix of an international MSX. A key is the number 8 * row + bit. */
#ifndef KEYBOARD_H
#define KEYBOARD_H

#include <stddef.h>

enum { KEYBOARD_ROWS = 9, KEYBOARD_KEYS = 8 * KEYBOARD_ROWS, NO_KEY = -1 };

/* The key named by the first `length` characters of `name`, in either case, or NO_KEY. */
int key_named(const char *name, size_t length);

#endif
